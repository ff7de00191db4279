//! Arithmetic on a rule's values, each operation of which appends instructions to a program.
//!
//! A vector's factor and offset are put off until an instruction can take them along. So `β m + (1 − β) g` is one
//! pass over the coordinates, not three.

use crate::core::kernels::Elementary;
use crate::core::methods::program::{
    Binary, Instruction, Number, Program, Scaled, ToNumber, ToVector, Unary, Vector,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Number(Number),
    /// A multiple of a vector, plus a number in every coordinate.
    Vector(Scaled, Number),
}

impl From<Vector> for Value {
    fn from(vector: Vector) -> Self {
        Self::Vector((Number::ONE, vector), Number::ZERO)
    }
}

impl Value {
    pub fn is_vector(self) -> bool {
        matches!(self, Self::Vector(..))
    }
}

pub struct Arithmetic {
    pub program: Program,
    /// The numbers that are the same in every step, and so are computed before the first.
    fixed: Vec<Number>,
}

impl Arithmetic {
    pub fn new() -> Self {
        Self { program: Program::default(), fixed: vec![Number::ZERO, Number::ONE] }
    }

    pub fn new_number(&mut self, value: f64) -> Number {
        self.program.numbers.push(value);
        Number(self.program.numbers.len() - 1)
    }

    pub fn new_vector(&mut self) -> Vector {
        self.program.vectors += 1;
        Vector(self.program.vectors - 1)
    }

    pub fn literal(&mut self, value: f64) -> Number {
        let number = self.new_number(value);
        self.fixed.push(number);
        number
    }

    pub fn number(&mut self, operation: ToNumber) -> Number {
        let is_fixed = match operation {
            ToNumber::Unary(_, a) => self.fixed.contains(&a),
            ToNumber::Binary(_, a, b) => self.fixed.contains(&a) && self.fixed.contains(&b),
            _ => false,
        };
        let to = if is_fixed { self.literal(0.0) } else { self.new_number(0.0) };
        let list = if is_fixed { &mut self.program.setup } else { &mut self.program.step };
        list.push(Instruction::Number(to, operation));
        to
    }

    pub fn vector(&mut self, operation: ToVector) -> Vector {
        let to = self.new_vector();
        let is_fixed = matches!(operation, ToVector::Fill(number) if self.fixed.contains(&number));
        let list = if is_fixed { &mut self.program.setup } else { &mut self.program.step };
        list.push(Instruction::Vector(to, operation));
        to
    }

    /// A register that holds the value. A number goes into every coordinate.
    pub fn stored(&mut self, value: Value) -> Vector {
        match value {
            Value::Number(number) => self.vector(ToVector::Fill(number)),
            Value::Vector((Number::ONE, vector), Number::ZERO) => vector,
            Value::Vector(scaled, offset) => self.vector(ToVector::Affine(scaled, offset)),
        }
    }

    /// The value with no offset left over. Multiplying one out would lose digits to cancellation.
    fn scaled(&mut self, value: Value) -> Scaled {
        match value {
            Value::Vector(scaled, Number::ZERO) => scaled,
            _ => (Number::ONE, self.stored(value)),
        }
    }

    fn of_numbers(&mut self, operation: Binary, a: Number, b: Number) -> Number {
        match (operation, a, b) {
            (Binary::Multiply | Binary::Divide, only, Number::ONE)
            | (Binary::Multiply, Number::ONE, only) => only,
            _ => self.number(ToNumber::Binary(operation, a, b)),
        }
    }

    pub fn unary(&mut self, operation: Unary, a: Value) -> Value {
        let operation = match (operation, a) {
            (_, Value::Number(a)) => return Value::Number(self.number(ToNumber::Unary(operation, a))),
            (Unary::Of(Elementary::Sqrt), _) => ToVector::Root(self.scaled(a)),
            _ => ToVector::Unary(operation, self.stored(a)),
        };
        self.vector(operation).into()
    }

    pub fn binary(&mut self, operation: Binary, a: Value, b: Value) -> Value {
        let multiple = |factor, vector| Value::Vector((factor, vector), Number::ZERO);
        match (operation, a, b) {
            (_, Value::Number(a), Value::Number(b)) => Value::Number(self.of_numbers(operation, a, b)),
            (Binary::Add, vector, Value::Number(offset)) | (Binary::Add, Value::Number(offset), vector) => {
                Value::Vector(self.scaled(vector), offset)
            }
            (Binary::Add, ..) => {
                let terms = ToVector::Combine(self.scaled(a), self.scaled(b));
                self.vector(terms).into()
            }
            (Binary::Multiply | Binary::Divide, vector, Value::Number(number))
            | (Binary::Multiply, Value::Number(number), vector) => {
                let (factor, vector) = self.scaled(vector);
                multiple(self.of_numbers(operation, factor, number), vector)
            }
            (Binary::Multiply, ..) => {
                let ((a, u), (b, v)) = (self.scaled(a), self.scaled(b));
                multiple(self.of_numbers(operation, a, b), self.vector(ToVector::Multiply(u, v)))
            }
            (Binary::Divide, _, Value::Vector(below, offset)) => {
                let (factor, above) = self.scaled(a);
                multiple(factor, self.vector(ToVector::Divide(above, below, offset)))
            }
            _ => {
                let entries = ToVector::Binary(operation, self.stored(a), self.stored(b));
                self.vector(entries).into()
            }
        }
    }

    pub fn choose(&mut self, parts: [Value; 3]) -> Value {
        if let [Value::Number(condition), Value::Number(then), Value::Number(otherwise)] = parts {
            return Value::Number(self.number(ToNumber::Choose([condition, then, otherwise])));
        }
        let vectors = parts.map(|part| self.stored(part));
        self.vector(ToVector::Choose(vectors)).into()
    }

    /// A vector's entries combined into one number. A number stays as it is.
    pub fn fold(&mut self, operation: Binary, value: Value) -> Value {
        if !value.is_vector() {
            return value;
        }
        let vector = self.stored(value);
        Value::Number(self.number(ToNumber::Fold(operation, vector)))
    }

    pub fn length(&mut self, value: Value) -> Value {
        if !value.is_vector() {
            return self.unary(Unary::Abs, value);
        }
        let vector = self.stored(value);
        let square = self.number(ToNumber::Dot(vector, vector));
        self.unary(Unary::Of(Elementary::Sqrt), Value::Number(square))
    }
}
