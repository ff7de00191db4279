//! The expression tree.

use crate::core::kernels::{Elementary, Relation};

/// A point of the plane. A function of one variable ignores the second entry.
pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    /// Never negative.
    Number(f64),
    Pi,
    E,
    /// A place in a table of names. In a function's own tree, 0 is the first variable and 1 the second.
    Name(usize),
    Sum,
    Negate,
    Product,
    Quotient,
    Power,
    /// The Euclidean norm of its arguments, which for one argument is the absolute value.
    Norm,
    Max,
    Min,
    Apply(Elementary),
    /// 1 where the relation holds, and 0 elsewhere.
    Compare(Relation),
    And,
    Or,
    /// Conditions, each followed by its value, and perhaps a last value for the rest. The first that holds counts.
    Cases,
    /// Has no value in the plane. A function's tree is rid of these before it is evaluated.
    Written(Written),
}

/// Notation that is written out for a function, or that needs the vectors of a rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Written {
    /// The index, the values that it takes, and the term.
    Series(Accumulation),
    /// The whole numbers from one argument to the other, both included.
    Range,
    List,
    /// The Euclidean norm of a vector.
    Length,
    /// The sum of a vector's entries.
    Total,
    Mean,
    Dot,
    /// The samples' subgradient at a point.
    Gradient,
    /// The samples' loss at a point.
    Loss,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accumulation {
    Sum,
    Product,
    Mean,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    pub op: Op,
    pub args: Vec<Node>,
}

impl Op {
    pub fn of(self, args: impl Into<Vec<Node>>) -> Node {
        Node { op: self, args: args.into() }
    }
}

impl Node {
    pub fn number(value: impl Into<f64>) -> Self {
        let value: f64 = value.into();
        let size = Op::Number(value.abs()).of([]);
        if value < 0.0 { Op::Negate.of([size]) } else { size }
    }

    pub fn minus(self, other: Self) -> Self {
        Op::Sum.of([self, Op::Negate.of([other])])
    }

    pub fn is_condition(&self) -> bool {
        matches!(self.op, Op::Compare(_) | Op::And | Op::Or)
    }

    pub fn times(self, factor: f64) -> Self {
        if factor < 0.0 {
            Op::Negate.of([self.times(-factor)])
        } else if factor == 1.0 {
            self
        } else {
            Op::Product.of([Op::Number(factor).of([]), self])
        }
    }

    /// x − a and y − b for the point (a, b).
    pub fn offsets_from([a, b]: Point) -> [Self; 2] {
        let offset =
            |variable: Op, from: f64| Op::Sum.of([variable.of([]), Op::Number(1.0).of([]).times(-from)]);
        [offset(Op::Name(0), a), offset(Op::Name(1), b)]
    }

    pub fn size(&self) -> usize {
        1 + self.args.iter().map(Self::size).sum::<usize>()
    }

    /// The rough cost of one evaluation, in additions.
    pub fn work(&self) -> usize {
        let own = match (self.op, &self.args[..]) {
            (Op::Power, [_, power]) if matches!(power.op, Op::Number(2.0 | 3.0)) => 1,
            (Op::Power, _) => 16,
            (Op::Apply(function), _) if function != Elementary::Sqrt => 4,
            _ => 1,
        };
        own + self.args.iter().map(Self::work).sum::<usize>()
    }

    pub fn contains(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.args.iter().any(|arg| arg.contains(test))
    }

    pub fn terms(&self) -> &[Self] {
        if self.op == Op::Sum { &self.args } else { std::slice::from_ref(self) }
    }
}
