//! What one run does: its method, step sizes, length and answer.

use crate::steps::Method;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Schedule {
    /// The schedules that depend only on the horizon T come to this too.
    Constant { alpha: f64 },
    /// γ/√(t + 1)
    Diminishing { gamma: f64 },
    /// 1/βₜ with βₜ = μ(t + 1)/2
    StronglyConvex { mu: f64 },
    /// α·decayᵏ throughout epoch k
    Geometric { alpha: f64, decay: f64, epoch_length: u64 },
}

impl Schedule {
    /// αₜ, for t from 0.
    #[inline(always)]
    pub fn at(&self, t: u64) -> f64 {
        match *self {
            Self::Constant { alpha } => alpha,
            Self::Diminishing { gamma } => gamma / ((t + 1) as f64).sqrt(),
            Self::StronglyConvex { mu } => 2.0 / (mu * (t + 1) as f64),
            // The floor keeps 1/α finite.
            Self::Geometric { alpha, decay, epoch_length } => {
                (alpha * libm::pow(decay, (t / epoch_length) as f64)).max(1e-200)
            }
        }
    }

    pub fn is_constant_within_epochs(&self) -> bool {
        matches!(self, Self::Constant { .. } | Self::Geometric { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Output {
    Last,
    /// xₜ for a random t, with weights 1/(βₜ − η). With η = 0 they are the subgradient algorithm's, αₜ.
    Random {
        eta: f64,
    },
    /// Σ αₜxₜ₊₁ / Σ αₜ
    Average,
    /// Σ (t + 1)xₜ / Σ (t + 1), over t from 1
    WeightedAverage,
}

impl Output {
    /// The weight of step t, whose size is α.
    pub(super) fn weight(self, t: u64, alpha: f64) -> f64 {
        match self {
            Self::Last => 0.0,
            Self::Random { eta } => alpha / (1.0 - alpha * eta),
            Self::Average => alpha,
            Self::WeightedAverage => (t + 2) as f64,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub method: Method,
    pub schedule: Schedule,
    pub output: Output,
    /// T + 1
    pub steps: u64,
    /// The samples to take in place of random ones.
    pub samples: Option<Rc<[usize]>>,
}
