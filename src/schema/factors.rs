//! How much of the assets' correlation is whitened.

use super::Value;
use super::stored::Stored;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FactorCount {
    /// What so many principal components explain.
    Of(usize),
    All,
}

impl FactorCount {
    pub const MOST: usize = 40;
}

impl Stored for FactorCount {
    fn to_value(&self) -> Value {
        match self {
            Self::Of(count) => count.to_value(),
            Self::All => "all".into(),
        }
    }

    fn from_value(value: &Value) -> Result<Self> {
        if value.text() == "all" { Ok(Self::All) } else { usize::from_value(value).map(Self::Of) }
    }
}
