//! Values with an estimate of their rounding error. Far out, x² − 2xy + y² computes as hugely negative, and a
//! search for the minimum must not believe it.

use super::evaluate::{Dual, elementary, power};
use super::{Node, Op, Point};
use crate::core::kernels::Elementary::{Arccos, Arcosh, Arcsin, Cbrt, Sqrt};

#[derive(Clone, Copy)]
pub struct Rounded {
    pub value: f64,
    pub error: f64,
}

impl Rounded {
    /// The result of one operation, which adds its own rounding to what its arguments bring.
    fn after(value: f64, inherited: f64) -> Self {
        Self { value, error: inherited + f64::EPSILON * value.abs() }
    }

    /// The error that passes through a function with this derivative.
    fn passed(self, derivative: f64) -> f64 {
        if self.error == 0.0 { 0.0 } else { self.error * derivative.abs() }
    }

    fn raised(self, exponent: Self) -> Self {
        let result = power(Dual { value: self.value, slope: [1.0, 0.0] }, Dual::constant(exponent.value));
        let mut error = self.passed(result.slope[0]);
        if exponent.value > 0.0 && exponent.value < 1.0 {
            error = error.min(libm::pow(self.error, exponent.value));
        }
        if exponent.error > 0.0 && self.value > 0.0 {
            error += exponent.passed(result.value * libm::log(self.value));
        }
        Self::after(result.value, error)
    }
}

impl Node {
    pub fn rounded(&self, point: Point) -> Rounded {
        let args = self.args.iter().map(|arg| arg.rounded(point));
        let zero = Rounded { value: 0.0, error: 0.0 };
        match (self.op, &self.args[..]) {
            (Op::Number(value), _) => Rounded { value, error: 0.0 },
            (_, []) | (Op::Compare(_) | Op::And | Op::Or, _) => {
                Rounded { value: self.at(point).value, error: 0.0 }
            }
            (Op::Cases, _) => {
                self.case_at(point).map_or(Rounded::after(f64::NAN, 0.0), |case| case.rounded(point))
            }
            (Op::Sum, _) => {
                args.reduce(|a, b| Rounded::after(a.value + b.value, a.error + b.error)).unwrap_or(zero)
            }
            (Op::Product | Op::Quotient | Op::Power, [a, b]) => {
                let a = a.rounded(point);
                let b = b.rounded(point);
                match self.op {
                    Op::Product => Rounded::after(a.value * b.value, a.passed(b.value) + b.passed(a.value)),
                    // xˣ has values at the negative integers, which no run could follow.
                    Op::Power if a.value < 0.0 && self.args[1].constant().is_none() => {
                        Rounded::after(f64::NAN, 0.0)
                    }
                    Op::Power => a.raised(b),
                    _ if b.value == 0.0 => Rounded::after(f64::NAN, 0.0),
                    _ => {
                        let ratio = a.value / b.value;
                        Rounded::after(ratio, (a.error + b.passed(ratio)) / b.value.abs())
                    }
                }
            }
            (op, [only]) => {
                let inner = only.rounded(point);
                let (value, derivative) = elementary(op, inner.value);
                // A root's slope is infinite at zero, and its error is not.
                match op {
                    Op::Negate | Op::Norm => Rounded { value, ..inner },
                    Op::Apply(Sqrt) => {
                        Rounded::after(value, inner.passed(derivative).min(inner.error.sqrt()))
                    }
                    Op::Apply(Cbrt) => {
                        Rounded::after(value, inner.passed(derivative).min(libm::cbrt(inner.error)))
                    }
                    Op::Apply(Arcsin | Arccos | Arcosh) => {
                        Rounded::after(value, inner.passed(derivative).min(2.0 * inner.error.sqrt()))
                    }
                    _ => Rounded::after(value, inner.passed(derivative)),
                }
            }
            (Op::Norm, _) => {
                args.fold(zero, |a, b| Rounded::after(libm::hypot(a.value, b.value), a.error + b.error))
            }
            (op, _) => {
                let side = if op == Op::Max { 1.0 } else { -1.0 };
                let winner = |a: Rounded, b: Rounded| {
                    if b.value.is_nan() || side * b.value > side * a.value { b } else { a }
                };
                args.reduce(winner).unwrap_or(zero)
            }
        }
    }
}
