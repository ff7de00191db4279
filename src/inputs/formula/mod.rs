//! The language of typed functions, update rules and models, which `docs/formulas.md` describes.

mod constant;
mod evaluate;
mod function;
mod model;
mod recent;
mod rounding;
mod rule;
mod shape;
mod syntax;
#[cfg(test)]
pub mod tests;
mod tree;

pub use constant::Constant;
pub use function::Formula;
pub use model::TypedModel;
pub use rule::{MOMENTUM_RULE, OFFERED_RULES, UpdateRule};
pub use syntax::error::{Offer, SyntaxError};
pub use tree::{Node, Op, Point};
