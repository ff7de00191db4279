//! The methods. A new one is one file and one entry in [`METHODS`], as `docs/extending.md` shows.

mod kind;
mod list;
mod method;
mod parameter;
mod tangent;

mod adam;
mod prox_linear;
mod proximal_point;
mod rule;
mod subgradient;
mod truncated;

pub use kind::{MethodChoice, MethodKind};
pub use list::METHODS;
pub use method::{Method, ModelFunction, Step};
pub use parameter::{Parameter, Slider};
pub use tangent::Tangent;

pub use adam::{Adam, KIND as ADAM};
pub use prox_linear::{KIND as PROX_LINEAR, ProxLinear};
pub use proximal_point::{KIND as PROXIMAL_POINT, ProximalPoint};
pub use rule::{KIND as RULE, program};
pub use subgradient::{KIND as SUBGRADIENT, Subgradient};
pub use truncated::{KIND as TRUNCATED, Truncated};
