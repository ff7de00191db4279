//! From text to a tree, and from a tree to MathML. `reading.rs` has the stages in order.

mod characters;
mod code;
pub mod error;
mod heading;
mod latex;
mod lexer;
pub mod mathml;
#[cfg(test)]
mod notation_tests;
mod parser;
pub mod reading;
mod surroundings;
mod tokens;
mod variables;
