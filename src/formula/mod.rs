//! Typed functions of x and y. `docs/formulas.md` describes the language.

mod estimate;
mod evaluate;
mod mathml;
mod parser;
mod search;
mod summands;
#[cfg(test)]
mod tests;
mod tokens;
mod tree;

pub use estimate::Window;
pub use search::Sample;
pub use summands::Summand;

use std::ops::Range;
use tree::{Node, Op};

/// A point of the plane. A function of x alone ignores the second entry.
pub type Point = [f64; 2];

#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Node);

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub message: String,
    /// In characters. Empty, and at the end of the text, when something is missing there.
    pub at: Range<usize>,
}

fn fail<T>(at: Range<usize>, message: impl Into<String>) -> Result<T, SyntaxError> {
    Err(SyntaxError { message: message.into(), at })
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        parser::parse(&tokens::read(text)?).map(Self)
    }

    /// A whole `<math>` element. Its children are an `<mrow>` for each summand and the signs between them.
    pub fn mathml(&self) -> String {
        mathml::write(&self.0)
    }

    pub fn dimension(&self) -> usize {
        1 + usize::from(self.0.contains(&|node| node.op == Op::Y))
    }

    pub fn summands(&self) -> Vec<Summand> {
        summands::split(&self.0)
    }
}
