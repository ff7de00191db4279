//! The language of typed functions of x and y, which `docs/formulas.md` describes: syntax, tree and evaluation.

mod evaluate;
mod function;
mod rounding;
mod shape;
mod syntax;
#[cfg(test)]
pub mod tests;
mod tree;

pub use function::Formula;
pub use syntax::reading::differs_as_code;
pub use tree::{Node, Op, Point};
