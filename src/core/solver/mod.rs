//! The one loop behind every method: draw a sample, take a step, and measure after each epoch.

mod experiment;
mod outcome;
mod plan;
mod resuming;
mod run;
mod spec;

pub use experiment::Experiment;
pub use outcome::{Outcome, Status};
pub use plan::{Batch, Length, Output, Plan, Schedule};
pub use resuming::RunState;
pub use run::Run;
pub use spec::RunSpec;
