//! The named functions of one number, and comparisons of two. Only `libm` is used, so all machines agree.

use super::{sigmoid, sign, softplus};
use std::f64::consts::FRAC_2_SQRT_PI;

#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Elementary {
    Sqrt,
    /// Unlike a power of 1/3, defined for negative numbers.
    Cbrt,
    Exp,
    Expm1,
    Log,
    Log1p,
    Sin,
    Cos,
    Tan,
    Arcsin,
    Arccos,
    Arctan,
    Sinh,
    Cosh,
    Tanh,
    Arsinh,
    Arcosh,
    Artanh,
    Sigmoid,
    Softplus,
    Erf,
    Sign,
    Floor,
    Ceil,
    /// Halves go to the even neighbour, as in NumPy.
    Round,
}

impl Elementary {
    /// The value and the derivative. The value is NaN outside the domain.
    pub fn at(self, t: f64) -> (f64, f64) {
        let with = |value: f64, derivative: fn(f64) -> f64| (value, derivative(value));
        match self {
            _ if t.is_nan() => (t, 0.0),
            Self::Sqrt => with(libm::sqrt(t), |root| 0.5 / root),
            Self::Cbrt => with(libm::cbrt(t), |root| 1.0 / (3.0 * root * root)),
            Self::Exp => with(libm::exp(t), |value| value),
            Self::Expm1 => (libm::expm1(t), libm::exp(t)),
            Self::Log if t > 0.0 => (libm::log(t), 1.0 / t),
            Self::Log1p if t > -1.0 => (libm::log1p(t), 1.0 / (1.0 + t)),
            Self::Artanh if t.abs() < 1.0 => (libm::atanh(t), 1.0 / (1.0 - t * t)),
            Self::Log | Self::Log1p | Self::Artanh => (f64::NAN, 0.0),
            Self::Sin => libm::sincos(t),
            Self::Cos => {
                let (sin, cos) = libm::sincos(t);
                (cos, -sin)
            }
            Self::Tan => with(libm::tan(t), |tan| 1.0 + tan * tan),
            Self::Arcsin => (libm::asin(t), 1.0 / libm::sqrt(1.0 - t * t)),
            Self::Arccos => (libm::acos(t), -1.0 / libm::sqrt(1.0 - t * t)),
            Self::Arctan => (libm::atan(t), 1.0 / (1.0 + t * t)),
            Self::Sinh => (libm::sinh(t), libm::cosh(t)),
            Self::Cosh => (libm::cosh(t), libm::sinh(t)),
            Self::Tanh => with(libm::tanh(t), |tanh| 1.0 - tanh * tanh),
            Self::Arsinh => (libm::asinh(t), 1.0 / libm::hypot(1.0, t)),
            Self::Arcosh if t >= 1.0 => (libm::acosh(t), 1.0 / libm::sqrt(t * t - 1.0)),
            Self::Arcosh => (f64::NAN, 0.0),
            Self::Sigmoid => with(sigmoid(t), |value| value * (1.0 - value)),
            Self::Softplus => (softplus(t), sigmoid(t)),
            Self::Erf => (libm::erf(t), FRAC_2_SQRT_PI * libm::exp(-t * t)),
            Self::Sign => (sign(t), 0.0),
            Self::Floor => (t.floor(), 0.0),
            Self::Ceil => (t.ceil(), 0.0),
            Self::Round => (t.round_ties_even(), 0.0),
        }
    }

    /// Whether it is constant between jumps.
    pub fn jumps(self) -> bool {
        matches!(self, Self::Sign | Self::Floor | Self::Ceil | Self::Round)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Relation {
    /// 1 if it holds, 0 if not, and NaN if either side is.
    pub fn between(self, a: f64, b: f64) -> f64 {
        let Some(order) = a.partial_cmp(&b) else { return f64::NAN };
        f64::from(match self {
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
        })
    }
}
