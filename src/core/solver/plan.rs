//! A run's step sizes, length and answer.

use crate::core::error::{Result, refuse};
use crate::core::text::exact;
use std::sync::Arc;

/// How αₜ follows from a plan's step size s, in a run of T + 1 steps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Schedule {
    /// s
    Constant,
    /// s/√(T + 1)
    Horizon,
    /// 1/(ρ̄ + √(T + 1)/s)
    DampedHorizon {
        /// ρ̄
        rho_bar: f64,
    },
    /// s/√(t + 1)
    Diminishing,
    /// 2/(μ(t + 1)), whatever s is.
    StronglyConvex {
        /// The strong convexity μ.
        mu: f64,
    },
    /// s·decayᵏ for a step whose first draw is in epoch k
    Geometric {
        /// The factor from one epoch to the next.
        decay: f64,
    },
}

impl Schedule {
    pub(crate) fn is_constant_within_epochs(self) -> bool {
        !matches!(self, Self::Diminishing | Self::StronglyConvex { .. })
    }
}

/// Which point is a run's answer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Output {
    /// The last iterate.
    Last,
    /// xₜ for a random t, with weights 1/(1/αₜ − η).
    Random {
        /// The models' weak convexity η. With zero the weights are the subgradient algorithm's, αₜ.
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

    pub(crate) fn is_average(self) -> bool {
        matches!(self, Self::Average | Self::WeightedAverage)
    }
}

/// How many samples a run takes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Length {
    /// This many times m random draws.
    Epochs(u64),
    /// This many random draws.
    Draws(u64),
    /// Exactly these samples, in this order.
    Samples(Arc<[usize]>),
}

/// How many samples make one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Batch {
    /// This many consecutive draws. Any that are left over at the end of a run make no step.
    Of(usize),
    /// Each sample once in every step: the deterministic method.
    All,
}

impl Batch {
    /// The number of samples in a step, on a problem with m samples.
    pub(crate) fn size(self, m: usize) -> usize {
        match self {
            Self::Of(size) => size,
            Self::All => m,
        }
    }
}

/// Everything about a run but its method.
///
/// ```
/// use proxlab::{Length, Plan, Schedule};
///
/// let plan = Plan::new(0.1).with_schedule(Schedule::Geometric { decay: 0.9 }).with_length(Length::Epochs(50));
/// assert_eq!(plan.step_size, 0.1);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// α or γ, whichever the schedule has.
    pub step_size: f64,
    /// How the step size changes.
    pub schedule: Schedule,
    /// How long the run is.
    pub length: Length,
    /// Which point is the run's answer.
    pub output: Output,
    /// β in [0, 1). Each step's parabola is centred at x + β(x − the iterate before x).
    pub momentum: f64,
    /// How many samples make one step.
    pub batch: Batch,
}

impl Plan {
    /// A constant step size for 100 epochs, one sample at a time, with the last iterate as the answer.
    pub fn new(step_size: f64) -> Self {
        Self {
            step_size,
            schedule: Schedule::Constant,
            length: Length::Epochs(100),
            output: Output::Last,
            momentum: 0.0,
            batch: Batch::Of(1),
        }
    }

    /// With another schedule.
    pub fn with_schedule(self, schedule: Schedule) -> Self {
        Self { schedule, ..self }
    }

    /// With another length.
    pub fn with_length(self, length: Length) -> Self {
        Self { length, ..self }
    }

    /// With another output rule.
    pub fn with_output(self, output: Output) -> Self {
        Self { output, ..self }
    }

    /// With this momentum β.
    pub fn with_momentum(self, momentum: f64) -> Self {
        Self { momentum, ..self }
    }

    /// With another batch.
    pub fn with_batch(self, batch: Batch) -> Self {
        Self { batch, ..self }
    }

    /// Whether each step takes one sample and no momentum, as in the paper.
    pub(crate) fn is_plain(&self) -> bool {
        self.momentum == 0.0 && self.batch == Batch::Of(1)
    }

    /// How many samples are drawn in all, on a problem that has m.
    pub(crate) fn draws(&self, m: usize) -> u64 {
        match &self.length {
            Length::Epochs(epochs) => epochs.saturating_mul(m as u64),
            Length::Draws(draws) => *draws,
            Length::Samples(samples) => samples.len() as u64,
        }
    }

    /// αₜ, for t from 0, on a problem with m samples.
    pub(crate) fn alpha(&self, t: u64, m: usize) -> f64 {
        let batch = self.batch.size(m) as u64;
        let root_of_steps = || ((self.draws(m) / batch).max(1) as f64).sqrt();
        match self.schedule {
            Schedule::Constant => self.step_size,
            Schedule::Horizon => self.step_size / root_of_steps(),
            Schedule::DampedHorizon { rho_bar } => 1.0 / (rho_bar + root_of_steps() / self.step_size),
            Schedule::Diminishing => self.step_size / ((t + 1) as f64).sqrt(),
            Schedule::StronglyConvex { mu } => 2.0 / (mu * (t + 1) as f64),
            // The floor keeps 1/α finite.
            Schedule::Geometric { decay } => {
                (self.step_size * libm::pow(decay, (t * batch / m as u64) as f64)).max(1e-200)
            }
        }
    }

    /// Refuses a plan that cannot be followed on a problem with m samples.
    pub(super) fn check(&self, m: usize) -> Result<()> {
        let parameter = match self.schedule {
            Schedule::DampedHorizon { rho_bar } => Some(("rhoBar", rho_bar)),
            Schedule::StronglyConvex { mu } => Some(("mu", mu)),
            Schedule::Geometric { decay } => Some(("decay", decay)),
            Schedule::Constant | Schedule::Horizon | Schedule::Diminishing => None,
        };
        for (field, value) in [("stepSize", self.step_size)].into_iter().chain(parameter) {
            if !(value > 0.0 && value.is_finite()) {
                refuse!(field, "{field} must be a positive, finite number; got {}", exact(value));
            }
        }
        if !(0.0..1.0).contains(&self.momentum) {
            refuse!("momentum", "momentum must be at least 0 and below 1; got {}", exact(self.momentum));
        }
        self.check_batch(m)?;
        if let Length::Samples(samples) = &self.length
            && let Some(stray) = samples.iter().find(|&&i| i >= m)
        {
            refuse!("samples", "samples must be whole numbers from 0 to {}; got {stray}", m - 1);
        }
        if let Output::Random { eta } = self.output
            && !(0.0..1.0).contains(&(eta * self.alpha(0, m)))
        {
            refuse!("output", "output weighs by 1/(1/α − η), so it needs 0 ≤ αη < 1; got η = {}", exact(eta));
        }
        Ok(())
    }

    fn check_batch(&self, m: usize) -> Result<()> {
        let draws = self.draws(m);
        match (self.batch, &self.length) {
            (Batch::Of(0), _) => refuse!("batch", "batch must be at least 1"),
            (Batch::All, Length::Samples(_)) => {
                refuse!("batch", "batch “all” takes every sample, so leave out samples")
            }
            (Batch::Of(size), Length::Samples(_)) if !draws.is_multiple_of(size as u64) => {
                refuse!("batch", "batch ({size}) must divide the number of samples given ({draws})")
            }
            (batch, _) if draws > 0 && batch.size(m) as u64 > draws => {
                refuse!("batch", "batch ({}) exceeds the {draws} draws of the whole run", batch.size(m))
            }
            _ => Ok(()),
        }
    }
}
