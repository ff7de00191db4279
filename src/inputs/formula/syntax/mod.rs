//! From text to trees, and from a tree to MathML. `reading.rs` has the stages in order.

mod characters;
pub mod error;
mod functions;
pub mod heading;
mod latex;
mod lexer;
pub mod mathml;
pub mod name;
#[cfg(test)]
pub mod notation_tests;
mod parser;
pub mod reading;
mod spelling;
pub mod statements;
mod subscripts;
mod surroundings;
mod tokens;
mod words;

pub use tokens::Dialect;
