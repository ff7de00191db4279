//! Typed functions of x and y. `docs/formulas.md` describes the language.

mod characters;
mod code;
mod direct_search;
mod error;
mod estimate;
mod evaluate;
mod function;
mod heading;
mod landmarks;
mod latex;
mod lexer;
mod loss;
mod mathml;
mod minimum;
#[cfg(test)]
mod notation_tests;
mod objective;
mod parser;
mod point;
mod reading;
mod rounding;
mod search;
mod shape;
mod summands;
mod surroundings;
mod survey;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;
mod variables;

pub use estimate::Window;
pub use function::Formula;
pub use loss::Loss;
pub use minimum::{Minima, is_pole};
pub use objective::Objective;
pub use point::{GraphPoint, Point, between, directions, moved};
pub use reading::differs_as_code;
pub use search::Sample;
pub use summands::Summand;
