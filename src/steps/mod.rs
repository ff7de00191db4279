//! The subproblem behind every step: minimize model(y) + r(y) + ‖y − x‖²/(2α).

mod convex;
mod descent;
mod linearization;
pub mod quadratic;
mod regularizer;
mod ridge;

pub use convex::{Accuracy, ConvexSolver, Proximity};
pub use descent::{Descent, Subproblem};
pub use linearization::{Linearization, Outer};
pub use regularizer::{Penalty, Regularizer, project_on_ball, project_on_simplex};
pub use ridge::{RidgeLoss, ridge_step};

/// The model that a step builds from a sample's loss h(c(x)).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The tangent of the loss.
    Subgradient,
    /// h of the tangent of c.
    ProxLinear,
    /// The loss itself.
    ProximalPoint,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Subgradient, Self::ProxLinear, Self::ProximalPoint];

    pub const fn id(self) -> &'static str {
        ["subgradient", "prox-linear", "proximal-point"][self as usize]
    }

    pub const fn name(self) -> &'static str {
        ["subgradient", "prox-linear", "proximal point"][self as usize]
    }
}

/// Buffers that a run reuses, so that a step allocates nothing.
#[derive(Clone, Default)]
pub struct Workspace {
    pub descent: Descent,
    pub model: Linearization,
    pub vectors: [Vec<f64>; 4],
    /// The regularized step's own, kept apart because it calls the problem's step.
    pub starts: [Vec<f64>; 2],
}

/// Overwrites a reused buffer.
pub fn refill(buffer: &mut Vec<f64>, values: &[f64]) {
    buffer.clear();
    buffer.extend_from_slice(values);
}
