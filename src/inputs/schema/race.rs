//! The setting `runs`, written as `subgradient,prox-linear/stepSize:0.5`.

use super::stored::Stored;
use super::{Key, Race, RaceEntry, Setting, Value};
use crate::core::error::{Error, Result, refuse};
use crate::core::methods::{MethodKind, PROX_LINEAR};
use crate::core::text::quoted;

impl Race {
    /// As many as a plot can tell apart.
    pub const MOST_RUNS: usize = 6;
}

impl RaceEntry {
    /// The settings that a run can have for itself.
    pub const KEYS: &[Key] = &[Key::StepSize, Key::Schedule, Key::Decay, Key::Momentum, Key::Batch];

    pub fn new(method: MethodKind) -> Self {
        Self { method, own: Vec::new() }
    }

    /// `setting` is the method or one of [`Self::KEYS`].
    pub fn set(&mut self, setting: Setting) -> Result<()> {
        let key = setting.key();
        if let Setting::Method(method) = setting {
            self.method = method;
        } else if Self::KEYS.contains(&key) {
            self.forget(key);
            self.own.insert(self.own.partition_point(|own| (own.key() as usize) < key as usize), setting);
        } else {
            let names: Vec<&str> = Self::KEYS.iter().map(|key| key.name()).collect();
            refuse!(
                key.name(),
                "{} is shared by all runs; a run has its own {}",
                key.name(),
                names.join(", ")
            );
        }
        Ok(())
    }

    pub fn forget(&mut self, key: Key) {
        self.own.retain(|own| own.key() != key);
    }

    fn parse(text: &str) -> Result<Self> {
        let mut parts = text.split('/').map(str::trim);
        let mut entry = Self::new(PROX_LINEAR);
        entry.set(Setting::from_text(Key::Method, parts.next().unwrap_or_default())?)?;
        for part in parts {
            let Some((name, value)) = part.split_once(':') else {
                refuse!("runs", "{} must be a name and a value, as in stepSize:0.5", quoted(part));
            };
            entry.set(Setting::from_text(Key::named(name)?, value)?)?;
        }
        Ok(entry)
    }

    fn written(&self) -> String {
        let own =
            self.own.iter().map(|setting| format!("/{}:{}", setting.key().name(), setting.value().written()));
        format!("{}{}", self.method.id, own.collect::<String>())
    }
}

impl Stored for Race {
    fn to_value(&self) -> Value {
        Value::Text(self.0.iter().map(RaceEntry::written).collect::<Vec<_>>().join(","))
    }

    fn from_value(value: &Value) -> Result<Self> {
        let texts: Vec<&str> = value.text().split(',').collect();
        if texts.len() > Self::MOST_RUNS {
            refuse!("runs", "runs lists {} runs; the limit is {}", texts.len(), Self::MOST_RUNS);
        }
        let parse = |(index, text): (usize, &&str)| {
            RaceEntry::parse(text)
                .map_err(|error| Error::new("runs", format!("runs, in run {}: {error}", index + 1)))
        };
        texts.iter().enumerate().map(parse).collect::<Result<_>>().map(Self)
    }
}
