//! The subproblem behind every step: minimize model(y) + r(y) + ‖y − x‖²/(2α).

mod convex;
mod coordinates;
mod descent;
mod entropy;
mod linearization;
mod outer;
pub mod quadratic;
mod regularizer;
mod ridge;
mod workspace;

pub use convex::{Accuracy, ConvexSolver, Proximity};
pub use descent::{Descent, Subproblem};
pub use linearization::Linearization;
pub use outer::Outer;
pub use regularizer::{Penalty, Regularizer, project_on_ball, project_on_simplex};
pub use ridge::{RidgeLoss, ridge_step};
pub use workspace::Workspace;
