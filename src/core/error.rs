//! The one error type: what was wrong, and in which field.

use std::fmt;

/// Input that proxlab refuses. The message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Error {
    field: String,
    message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A refusal of the setting or input named `field`.
    pub fn new(field: &str, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into() }
    }

    /// The setting or input at fault.
    pub fn field(&self) -> &str {
        &self.field
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Returns early with an [`Error`] about a field and a formatted message.
macro_rules! refuse {
    ($field:expr, $($message:tt)+) => {
        return Err($crate::core::error::Error::new($field, format!($($message)+)))
    };
}
pub(crate) use refuse;
