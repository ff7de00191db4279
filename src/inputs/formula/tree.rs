//! The expression tree.

/// A point of the plane. A function of x alone ignores the second entry.
pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    /// Never negative.
    Number(f64),
    Pi,
    E,
    X,
    Y,
    Sum,
    Negate,
    Product,
    Quotient,
    Power,
    /// The Euclidean norm of its arguments, which for one argument is the absolute value.
    Norm,
    Max,
    Min,
    Sqrt,
    /// Unlike a power of 1/3, defined for negative numbers.
    Cbrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Tanh,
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
        [offset(Op::X, a), offset(Op::Y, b)]
    }

    pub fn size(&self) -> usize {
        1 + self.args.iter().map(Self::size).sum::<usize>()
    }

    /// The rough cost of one evaluation, in additions.
    pub fn work(&self) -> usize {
        let own = match (self.op, &self.args[..]) {
            (Op::Power, [_, power]) if matches!(power.op, Op::Number(2.0 | 3.0)) => 1,
            (Op::Power, _) => 16,
            (Op::Cbrt | Op::Exp | Op::Log | Op::Sin | Op::Cos | Op::Tan | Op::Tanh, _) => 4,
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
