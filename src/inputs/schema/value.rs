//! Plain data, as it crosses to scripts, workers and saved files.

use crate::core::kernels::Matrix;
use crate::core::text::{exact, quoted};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Value {
    #[default]
    Null,
    Flag(bool),
    Number(f64),
    Text(String),
    Numbers(Vec<f64>),
    Matrix(Arc<Matrix>),
    Bytes(Arc<[u8]>),
    List(Vec<Value>),
    Record(Vec<(String, Value)>),
}

impl Value {
    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Self {
        Self::Record(fields.into_iter().map(|(key, value)| (key.to_string(), value)).collect())
    }

    /// A list, in its compact form if it holds only numbers.
    pub fn list(items: Vec<Value>) -> Self {
        let numbers: Option<Vec<f64>> = items.iter().map(Self::as_number).collect();
        numbers.map_or(Self::List(items), Self::Numbers)
    }

    pub fn texts(items: &[String]) -> Self {
        Self::List(items.iter().cloned().map(Self::Text).collect())
    }

    /// A record's field, or Null if there is no such field.
    pub fn get(&self, key: &str) -> &Value {
        self.fields().iter().find(|(name, _)| name == key).map_or(&Self::Null, |(_, value)| value)
    }

    pub fn fields(&self) -> &[(String, Value)] {
        if let Self::Record(fields) = self { fields } else { &[] }
    }

    pub fn items(&self) -> &[Value] {
        if let Self::List(items) = self { items } else { &[] }
    }

    pub fn numbers(&self) -> &[f64] {
        if let Self::Numbers(numbers) = self { numbers } else { &[] }
    }

    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }

    pub fn as_number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// The value as a link or a text box holds it.
    pub fn written(&self) -> String {
        match self {
            Self::Flag(flag) => flag.to_string(),
            Self::Number(number) => exact(*number),
            Self::Numbers(numbers) => {
                numbers.iter().map(|number| exact(*number)).collect::<Vec<_>>().join(",")
            }
            Self::Record(fields) => {
                let named = fields.iter().map(|(name, value)| format!("{name}:{}", value.written()));
                named.collect::<Vec<_>>().join(",")
            }
            _ => self.text().into(),
        }
    }

    /// The value as an error message names it.
    pub fn described(&self) -> String {
        match self {
            Self::Null => "nothing".into(),
            Self::Flag(_) | Self::Number(_) => self.written(),
            Self::Text(text) => format!("the text {}", quoted(text)),
            Self::Numbers(numbers) => format!(
                "the list {}",
                quoted(&Self::Numbers(numbers[..numbers.len().min(9)].into()).written())
            ),
            Self::Matrix(_) | Self::List(_) => "a list that is not all numbers".into(),
            Self::Bytes(_) => "bytes".into(),
            Self::Record(_) => "an object".into(),
        }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Option<f64>> for Value {
    fn from(number: Option<f64>) -> Self {
        number.map_or(Self::Null, Self::Number)
    }
}
