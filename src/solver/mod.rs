//! The one loop behind every method: draw a sample, build its model, take the proximal step.

mod instance;
mod plan;
mod run;
mod step;

pub use instance::{Instance, Start};
pub use plan::{Output, Plan, Schedule};
pub use run::{Outcome, Run, Status};
