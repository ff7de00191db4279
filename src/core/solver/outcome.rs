//! What a run comes to.

use crate::core::oracle::Accuracies;
/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Status {
    /// The run took every step.
    Finished,
    /// The run stopped early with the objective at rounding level.
    Converged,
    /// The run stopped early because the objective overflowed or left its domain.
    Diverged,
}

impl Status {
    /// The name that the scripting interface uses.
    pub fn id(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::Converged => "converged",
            Self::Diverged => "diverged",
        }
    }
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The answer: the last iterate, unless the output rule says otherwise.
    pub x: Vec<f64>,
    /// The objective at `x`. Infinite if the run diverged.
    pub objective: f64,
    /// The objective at the start and after each epoch. It is the gap if `minimum_known`, or if
    /// `minimum` has been subtracted.
    pub gaps: Vec<f64>,
    /// Whether the objective's minimum is known to be zero.
    pub minimum_known: bool,
    /// With the setting `trueGap`, the least value found by a separate search.
    pub minimum: Option<f64>,
    /// The relative distance from `x` to the planted solution, up to the problem's symmetry.
    pub distance: Option<f64>,
    /// For a classifier, the shares of its points that `x` gets right.
    pub accuracies: Option<Accuracies>,
    /// How the run ended.
    pub status: Status,
}
