#![doc = include_str!("../README.md")]
#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "web"),
    allow(
        dead_code,
        unused_imports,
        reason = "only a build with the page uses everything, and that one is checked"
    )
)]

// Each folder uses only those before it.
mod core;

mod inputs;

mod problems;

mod settings;

#[cfg(feature = "web")]
mod page;

#[cfg(all(test, feature = "web"))]
mod tests;

pub use crate::core::analysis::envelope::Envelope;
pub use crate::core::analysis::study::{StudiedRun, Study};
pub use crate::core::analysis::sweep::Trial;
pub use crate::core::error::Error;
pub use crate::core::kernels::Random;
pub use crate::core::methods::{
    Adam, Method, ModelFunction, ProxLinear, ProximalPoint, Step, Subgradient, Tangent, Truncated,
};
pub use crate::core::oracle::{
    Accuracies, Certainty, ClosedForms, Constants, Cost, Instance, KnownPoints, Minimum, Model, Planted,
    Problem, Start, Units,
};
pub use crate::core::solver::{
    Batch, Experiment, Length, Outcome, Output, Plan, Run, RunSpec, Schedule, Status,
};
pub use crate::core::steps::{Linearization, Outer, Penalty, Regularizer, Workspace};
pub use crate::problems::Fit;
pub use crate::settings::Settings;
pub use crate::settings::calls::{envelopes, fit, run, study};
pub use crate::settings::formula_reading::{FormulaReading, read_formula};
