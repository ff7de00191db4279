//! What the solver may ask of a problem, and a problem made ready to run.

mod accuracies;
mod closed_forms;
mod constants;
mod instance;
mod known_points;
mod minimum;
mod piecewise_linear;
mod problem;
mod units;

pub use accuracies::Accuracies;
pub use closed_forms::{ClosedForms, LaneProblem, Model};
pub use constants::Constants;
pub use instance::{Instance, Seed, Start};
pub use known_points::{KnownPoints, Planted};
pub use minimum::{Certainty, Minimum};
pub use piecewise_linear::PiecewiseLinear;
pub use problem::{Cost, Problem};
pub use units::Units;
