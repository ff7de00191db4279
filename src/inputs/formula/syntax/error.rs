//! Why a text is not a formula, and where.

use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub message: String,
    /// In characters. Empty, and at the end of the text, when something is missing there.
    pub at: Range<usize>,
}

pub fn fail<T>(at: Range<usize>, message: impl Into<String>) -> Result<T, SyntaxError> {
    Err(SyntaxError { message: message.into(), at })
}
