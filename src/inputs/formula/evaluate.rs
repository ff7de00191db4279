//! Values with their gradients, by forward differentiation.

use super::{Node, Op, Point};
use crate::core::kernels::sign;
use std::f64::consts::{E, PI};

/// The value is NaN outside the domain.
#[derive(Clone, Copy)]
pub struct Dual {
    pub value: f64,
    pub slope: Point,
}

impl Dual {
    pub(super) fn constant(value: f64) -> Self {
        Self { value, slope: [0.0; 2] }
    }

    /// Adds the chain rule's term for one argument. A zero slope stays zero under an infinite derivative.
    fn through(mut self, derivative: f64, inner: Self) -> Self {
        let term = |slope: f64| if slope == 0.0 { 0.0 } else { derivative * slope };
        self.slope = [self.slope[0] + term(inner.slope[0]), self.slope[1] + term(inner.slope[1])];
        self
    }

    pub fn along(self, direction: Point) -> f64 {
        self.slope[0] * direction[0] + self.slope[1] * direction[1]
    }
}

pub(super) fn power(a: Dual, b: Dual) -> Dual {
    let (base, exponent) = (a.value, b.value);
    let (value, lower) = match exponent {
        2.0 => (base * base, base),
        3.0 => (base * base * base, base * base),
        // `pow` would hide these.
        _ if base.is_nan() || exponent.is_nan() || base == 0.0 && exponent < 0.0 => (f64::NAN, 0.0),
        _ => (libm::pow(base, exponent), libm::pow(base, exponent - 1.0)),
    };
    let result = Dual::constant(value).through(exponent * lower, a);
    if b.slope == [0.0; 2] { result } else { result.through(value * libm::log(base), b) }
}

/// The value and derivative of a function of one argument.
pub(super) fn elementary(op: Op, t: f64) -> (f64, f64) {
    match op {
        Op::Negate => (-t, -1.0),
        Op::Norm => (t.abs(), sign(t)),
        Op::Apply(function) => function.at(t),
        _ => (f64::NAN, 0.0),
    }
}

impl Node {
    /// Which of the cases applies. None does where an earlier condition is undefined.
    pub(super) fn case_at(&self, point: Point) -> Option<&Self> {
        let (cases, otherwise) = self.args.as_chunks::<2>();
        for [condition, value] in cases {
            let truth = condition.at(point).value;
            if truth != 0.0 {
                return (!truth.is_nan()).then_some(value);
            }
        }
        otherwise.first()
    }

    /// At a kink, |·| and norms have slope zero, and max and min follow their first extreme argument.
    pub fn at(&self, point: Point) -> Dual {
        let args = self.args.iter().map(|arg| arg.at(point));
        let zero = Dual::constant(0.0);
        match (self.op, &self.args[..]) {
            (Op::Number(value), _) => Dual::constant(value),
            (Op::Pi, _) => Dual::constant(PI),
            (Op::E, _) => Dual::constant(E),
            (Op::Name(0), _) => Dual { value: point[0], slope: [1.0, 0.0] },
            (Op::Name(_), _) => Dual { value: point[1], slope: [0.0, 1.0] },
            (Op::Compare(relation), [a, b]) => {
                Dual::constant(relation.between(a.at(point).value, b.at(point).value))
            }
            (Op::And, _) => Dual::constant(args.map(|a| a.value).product()),
            (Op::Or, _) => Dual::constant(1.0 - args.map(|a| 1.0 - a.value).product::<f64>()),
            (Op::Cases, _) => self.case_at(point).map_or(Dual::constant(f64::NAN), |case| case.at(point)),
            (Op::Written(_), _) => Dual::constant(f64::NAN),
            (Op::Sum, _) => {
                args.fold(zero, |sum, a| Dual { value: sum.value + a.value, ..sum }.through(1.0, a))
            }
            (Op::Product | Op::Quotient | Op::Power, [a, b]) => {
                let (a, b) = (a.at(point), b.at(point));
                match self.op {
                    Op::Product => Dual::constant(a.value * b.value).through(b.value, a).through(a.value, b),
                    Op::Power => power(a, b),
                    _ if b.value == 0.0 => Dual::constant(f64::NAN),
                    _ => {
                        let ratio = a.value / b.value;
                        Dual::constant(ratio).through(1.0 / b.value, a).through(-ratio / b.value, b)
                    }
                }
            }
            (op, [only]) => {
                let inner = only.at(point);
                let (value, derivative) = elementary(op, inner.value);
                Dual::constant(value).through(derivative, inner)
            }
            (Op::Norm, _) => {
                let add_square = |sum: Dual, a: Dual| {
                    Dual { value: sum.value + a.value * a.value, ..sum }.through(a.value, a)
                };
                let squares = args.fold(zero, add_square);
                let length = libm::sqrt(squares.value);
                Dual::constant(length).through(1.0 / length, squares)
            }
            (op, _) => {
                let side = if op == Op::Max { 1.0 } else { -1.0 };
                let beats = |a: Dual, best: Dual| a.value.is_nan() || side * a.value > side * best.value;
                args.reduce(|best, a| if beats(a, best) { a } else { best }).unwrap_or(zero)
            }
        }
    }
}
