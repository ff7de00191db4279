//! The methods. A new one is one file, and one entry in [`METHODS`].

mod list;
mod method;
mod tangent;

mod adam;
mod prox_linear;
mod proximal_point;
mod subgradient;
mod truncated;

pub use adam::Adam;
pub use list::{ADAM, TRUNCATED};
pub use list::{METHODS, MethodKind, PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT};
pub use method::{Method, ModelFunction, Step};
pub use prox_linear::ProxLinear;
pub use proximal_point::ProximalPoint;
pub use subgradient::Subgradient;
pub use tangent::Tangent;
pub use truncated::Truncated;
