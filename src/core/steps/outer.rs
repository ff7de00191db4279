//! The convex function h in a loss h(c(x)), and its conjugate h*.

use super::entropy::{entropy_prox, logistic_multiplier, x_log_x};
use super::regularizer::{project_on_ball, project_on_simplex};
use crate::core::kernels::{log_sum_exp, norm, sigmoid, sign, softplus};

/// The convex function h. Each is h(z) = max ⟨s, z⟩ − h*(s) over a set of multipliers s.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outer {
    /// The Euclidean norm, which for one row is the absolute value.
    Norm,
    /// max(z, 0), of one row.
    Hinge,
    /// z itself, of one row: a smooth loss is its own c.
    Identity,
    /// The largest row.
    Max,
    /// z², of one row. Its prox-linear step is a damped Gauss–Newton step.
    Square,
    /// z²/2 for |z| ≤ 1 and |z| − ½ beyond, of one row: Huber's loss.
    Huber,
    /// log(1 + eᶻ), of one row: the logistic loss.
    Softplus,
    /// log Σ exp(zₖ) over the rows: the logistic loss of several classes.
    LogSumExp,
}

impl Outer {
    pub(crate) fn value(self, z: &[f64]) -> f64 {
        match (self, z) {
            (Self::Norm, [only]) => only.abs(),
            (Self::Norm, _) => norm(z),
            (Self::Hinge, _) if z[0] < 0.0 => 0.0,
            (Self::Hinge | Self::Identity, _) => z[0],
            (Self::Square, _) => z[0] * z[0],
            (Self::Huber, _) if z[0].abs() <= 1.0 => z[0] * z[0] / 2.0,
            (Self::Huber, _) => z[0].abs() - 0.5,
            (Self::Max, _) => z.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            (Self::Softplus, _) => softplus(z[0]),
            (Self::LogSumExp, _) => log_sum_exp(z),
        }
    }

    /// Replaces z with a subgradient of h there: zero at a kink where that is one.
    pub(crate) fn subgradient(self, z: &mut [f64]) {
        let top = self.value(z);
        match self {
            Self::Norm | Self::Hinge if top == 0.0 => z.fill(0.0),
            Self::Norm if z.len() > 1 => z.iter_mut().for_each(|entry| *entry /= top),
            Self::Norm | Self::Hinge => z[0] = sign(z[0]),
            Self::Identity => z[0] = 1.0,
            Self::Square => z[0] *= 2.0,
            Self::Huber => z[0] = z[0].clamp(-1.0, 1.0),
            Self::Max => {
                let winner = z.iter().position(|entry| *entry == top).unwrap_or(0);
                z.fill(0.0);
                z[winner] = 1.0;
            }
            Self::Softplus => z[0] = sigmoid(z[0]),
            Self::LogSumExp => z.iter_mut().for_each(|entry| *entry = libm::exp(*entry - top)),
        }
    }

    /// For one row, the s in ∂h(c − qs). With q = α‖∇c‖², the prox-linear step is x − αs∇c.
    pub(crate) fn step_multiplier(self, c: f64, q: f64) -> f64 {
        let [low, high] = self.interval();
        match self.conjugate_curvature() {
            Some(curvature) => (c / (q + curvature)).clamp(low, high),
            None => logistic_multiplier(c, q),
        }
    }

    /// h*(s), for multipliers s.
    pub(super) fn conjugate(self, s: &[f64]) -> f64 {
        match self {
            Self::Norm | Self::Hinge | Self::Identity | Self::Max => 0.0,
            Self::Square => s[0] * s[0] / 4.0,
            Self::Huber => s[0] * s[0] / 2.0,
            Self::Softplus => x_log_x(s[0]) + x_log_x(1.0 - s[0]),
            Self::LogSumExp => s.iter().copied().map(x_log_x).sum(),
        }
    }

    /// Moves s to the multipliers that minimize h* + stiffness·‖· − s‖²/2.
    pub(super) fn conjugate_prox(self, stiffness: f64, s: &mut [f64]) {
        match (self, s) {
            (Self::Norm, [only]) => *only = only.clamp(-1.0, 1.0),
            (Self::Norm, s) => project_on_ball(1.0, s),
            (Self::Hinge, s) => s[0] = s[0].clamp(0.0, 1.0),
            (Self::Identity, s) => s[0] = 1.0,
            (Self::Max, s) => project_on_simplex(s),
            (Self::Square, s) => s[0] /= 1.0 + 0.5 / stiffness,
            (Self::Huber, s) => s[0] = (s[0] / (1.0 + 1.0 / stiffness)).clamp(-1.0, 1.0),
            (Self::Softplus, s) => s[0] = logistic_multiplier(stiffness * s[0], stiffness),
            (Self::LogSumExp, s) => entropy_prox(1.0 / stiffness, s),
        }
    }

    /// The multipliers of a term with one row.
    pub(super) fn interval(self) -> [f64; 2] {
        match self {
            Self::Norm | Self::Huber => [-1.0, 1.0],
            Self::Hinge | Self::Softplus => [0.0, 1.0],
            Self::Identity | Self::Max | Self::LogSumExp => [1.0, 1.0],
            Self::Square => [f64::NEG_INFINITY, f64::INFINITY],
        }
    }

    /// For one row, the second derivative of h* on the multipliers. None if that is not constant.
    pub(super) fn conjugate_curvature(self) -> Option<f64> {
        match self {
            Self::Square => Some(0.5),
            Self::Huber => Some(1.0),
            Self::Softplus => None,
            _ => Some(0.0),
        }
    }
}
