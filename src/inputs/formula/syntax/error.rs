//! Why a text is not a formula, and where.

use crate::core::error::Error;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub message: String,
    /// In characters. Empty, and at the end of the text, when something is missing there.
    pub at: Range<usize>,
    pub offer: Option<Offer>,
}

/// A way to mend a text in which some names have no value.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// The names that have no value, as they are shown.
    pub names: Vec<String>,
    /// The whole text, with a value for each of them.
    pub text: String,
}

impl SyntaxError {
    /// The refusal of the setting that holds the text.
    pub fn of_setting(&self, field: &str) -> Error {
        Error::new(field, format!("{field}, at character {}: {}", self.at.start + 1, self.message))
    }
}

pub fn fail<T>(at: Range<usize>, message: impl Into<String>) -> Result<T, SyntaxError> {
    Err(SyntaxError { message: message.into(), at, offer: None })
}
