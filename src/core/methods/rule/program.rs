//! A rule as a list of operations on numbers and whole vectors. It has no jumps, so a step's time is bounded.

use crate::core::kernels::{Elementary, Relation};
use crate::core::methods::Parameter;

#[derive(Debug, PartialEq)]
pub struct CompiledRule {
    pub program: Program,
    /// One for each of the program's constants.
    pub parameters: Vec<Parameter<String>>,
    /// The name of the known method that it is.
    pub name: Option<&'static str>,
}

/// A register that holds a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(pub usize);

impl Number {
    pub const ALPHA: Self = Self(0);
    /// The step's number, from 1.
    pub const T: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const ONE: Self = Self(3);
}

/// A register that holds a vector as long as x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vector(pub usize);

impl Vector {
    /// The iterate when the step began.
    pub const X: Self = Self(0);
    pub const START: Self = Self(1);
}

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    /// What each number register holds at first. Every vector register starts at zero.
    pub numbers: Vec<f64>,
    pub vectors: usize,
    /// The registers that take the values of the rule's parameters.
    pub constants: Vec<Number>,
    /// Runs once, before the first step.
    pub setup: Vec<Instruction>,
    pub step: Vec<Instruction>,
    /// The next iterate, before the regularizer's proximal map.
    pub result: Vector,
}

/// The program with no operations, which leaves x where it is.
impl Default for Program {
    fn default() -> Self {
        Self {
            numbers: vec![0.0, 0.0, 0.0, 1.0],
            vectors: 2,
            constants: Vec::new(),
            setup: Vec::new(),
            step: Vec::new(),
            result: Vector::X,
        }
    }
}

/// An operation, and the register that takes its result. A vector's register is never among its own operands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Instruction {
    Number(Number, ToNumber),
    Vector(Vector, ToVector),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ToNumber {
    Unary(Unary, Number),
    Binary(Binary, Number, Number),
    /// The second if the first is not zero, and else the third.
    Choose([Number; 3]),
    /// The entries, combined from the first to the last.
    Fold(Binary, Vector),
    Dot(Vector, Vector),
    /// The samples' mean loss at a point.
    Loss(Vector),
    /// This number, unless it is undefined. Then the register stays as it was.
    Keep(Number),
}

/// A number times a vector. Most operations take their factors along, which saves a pass over the vector.
pub type Scaled = (Number, Vector);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ToVector {
    Fill(Number),
    /// a·u + c
    Affine(Scaled, Number),
    /// a·u + b·v
    Combine(Scaled, Scaled),
    Multiply(Vector, Vector),
    /// u/(b·v + c)
    Divide(Vector, Scaled, Number),
    /// √(a·u)
    Root(Scaled),
    Unary(Unary, Vector),
    Binary(Binary, Vector, Vector),
    Choose([Vector; 3]),
    /// The samples' mean subgradient at a point.
    Gradient(Vector),
    /// This vector, but an entry that is undefined leaves the register's as it was.
    Keep(Vector),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Abs,
    Of(Elementary),
}

impl Unary {
    pub fn of(self, a: f64) -> f64 {
        match self {
            Self::Abs => a.abs(),
            Self::Of(function) => function.at(a).0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Multiply,
    Divide,
    Power,
    Max,
    Min,
    Compare(Relation),
}

impl Binary {
    /// Undefined if either operand is.
    #[inline(always)]
    pub fn of(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Self::Power => power(a, b),
            Self::Max => {
                if a < b {
                    b
                } else {
                    a
                }
            }
            Self::Min => {
                if b < a {
                    b
                } else {
                    a
                }
            }
            Self::Compare(relation) => relation.between(a, b),
        }
    }
}

/// A whole exponent, as in βᵗ, goes by repeated squaring, which takes a fraction of the time of `pow`.
fn power(base: f64, exponent: f64) -> f64 {
    let mut bits = exponent as u32;
    if f64::from(bits) != exponent {
        return libm::pow(base, exponent);
    }
    let (mut result, mut square) = (1.0, base);
    loop {
        result *= if bits & 1 == 1 { square } else { 1.0 };
        bits >>= 1;
        if bits == 0 {
            return result;
        }
        square *= square;
    }
}
