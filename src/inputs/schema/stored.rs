//! The types that a setting can have, to and from plain data.

use super::{FactorCount, Value};
use crate::core::error::{Error, Result};
use crate::core::methods::{METHODS, MethodKind, RULE};
use crate::core::solver::Batch;
use std::borrow::Cow;
use strum::{EnumMessage, VariantArray};

/// The type of a setting.
pub trait Stored: Sized {
    /// Whether the setting may be left unset.
    const IS_OPTIONAL: bool = false;

    fn to_value(&self) -> Value;

    /// Converts a value that the setting's field has accepted.
    fn from_value(value: &Value) -> Result<Self>;

    /// The name and the label of each value, for a type that is a choice.
    fn choices() -> Vec<(&'static str, String)> {
        Vec::new()
    }
}

/// An enum whose variants have a name for links and a label for menus.
pub trait Choice: Copy + EnumMessage + VariantArray + Into<&'static str> {
    fn id(self) -> &'static str {
        self.into()
    }

    fn label(self) -> &'static str {
        self.get_message().unwrap_or(self.id())
    }
}

fn mismatch(value: &Value) -> Error {
    Error::new("settings", format!("{} does not fit the setting’s type", value.described()))
}

impl<T: Choice> Stored for T {
    fn to_value(&self) -> Value {
        self.id().into()
    }

    fn from_value(value: &Value) -> Result<Self> {
        Self::VARIANTS
            .iter()
            .copied()
            .find(|choice| choice.id() == value.text())
            .ok_or_else(|| mismatch(value))
    }

    fn choices() -> Vec<(&'static str, String)> {
        Self::VARIANTS.iter().map(|choice| (choice.id(), choice.label().into())).collect()
    }
}

impl Stored for MethodKind {
    fn to_value(&self) -> Value {
        self.id.into()
    }

    fn from_value(value: &Value) -> Result<Self> {
        METHODS
            .iter()
            .copied()
            .chain([RULE])
            .find(|method| method.id == value.text())
            .ok_or_else(|| mismatch(value))
    }

    fn choices() -> Vec<(&'static str, String)> {
        METHODS
            .iter()
            .chain([&RULE])
            .map(|method| (method.id, crate::core::text::capitalized(method.name)))
            .collect()
    }
}

impl<T: Stored> Stored for Option<T> {
    const IS_OPTIONAL: bool = true;

    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::to_value)
    }

    fn from_value(value: &Value) -> Result<Self> {
        if *value == Value::Null { Ok(None) } else { T::from_value(value).map(Some) }
    }

    fn choices() -> Vec<(&'static str, String)> {
        T::choices()
    }
}

macro_rules! stored_as_number {
    ($($number:ty),+) => {$(
        impl Stored for $number {
            fn to_value(&self) -> Value {
                Value::Number(*self as f64)
            }

            fn from_value(value: &Value) -> Result<Self> {
                value.as_number().map(|number| number as Self).ok_or_else(|| mismatch(value))
            }
        }
    )+};
}
stored_as_number!(f64, u64, usize);

/// Implements [`Stored`] for an enum with the variants `Of(usize)` and `All`.
macro_rules! stored_as_count_or_all {
    ($($count:ty),+) => {$(
        impl Stored for $count {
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
    )+};
}
stored_as_count_or_all!(Batch, FactorCount);

impl Stored for bool {
    fn to_value(&self) -> Value {
        Value::Flag(*self)
    }

    fn from_value(value: &Value) -> Result<Self> {
        if let Value::Flag(flag) = value { Ok(*flag) } else { Err(mismatch(value)) }
    }
}

impl Stored for Cow<'static, str> {
    fn to_value(&self) -> Value {
        Value::Text(self.to_string())
    }

    fn from_value(value: &Value) -> Result<Self> {
        if let Value::Text(text) = value { Ok(text.clone().into()) } else { Err(mismatch(value)) }
    }
}

/// A list that a preset can hold.
impl Stored for Cow<'static, [f64]> {
    fn to_value(&self) -> Value {
        Value::Numbers(self.to_vec())
    }

    fn from_value(value: &Value) -> Result<Self> {
        Vec::from_value(value).map(Cow::Owned)
    }
}

impl Stored for Vec<f64> {
    fn to_value(&self) -> Value {
        Value::Numbers(self.clone())
    }

    fn from_value(value: &Value) -> Result<Self> {
        if let Value::Numbers(numbers) = value { Ok(numbers.clone()) } else { Err(mismatch(value)) }
    }
}
