//! The setting `parameters`: the values chosen for a method's own parameters.

use super::Value;
use super::stored::Stored;
use crate::core::error::Result;

/// Names with values. The method that they are for checks them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameters(pub Vec<(String, f64)>);

impl Parameters {
    /// Takes these values in place of any under the same names. Names stay sorted, so equal choices compare equal.
    pub fn merge(&mut self, other: &Self) {
        for (name, value) in &other.0 {
            match self.0.binary_search_by(|(known, _)| known.cmp(name)) {
                Ok(index) => self.0[index].1 = *value,
                Err(index) => self.0.insert(index, (name.clone(), *value)),
            }
        }
    }
}

impl Stored for Parameters {
    fn to_value(&self) -> Value {
        Value::record(self.0.iter().map(|(name, value)| (name.as_str(), Value::Number(*value))))
    }

    fn from_value(value: &Value) -> Result<Self> {
        let named = |(name, value): &(String, Value)| Ok((name.clone(), f64::from_value(value)?));
        value.fields().iter().map(named).collect::<Result<_>>().map(Self)
    }
}
