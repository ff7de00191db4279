//! The setting `runs`, written as `subgradient,adam/beta2:0.9/stepSize:0.5`.
//!
//! A value that holds a comma, a slash or a quotation mark stands in quotation marks, with its own doubled.

use super::stored::Stored;
use super::{Key, Parameters, Race, RaceEntry, Setting, Value};
use crate::core::error::{Error, Result, refuse};
use crate::core::methods::{MethodKind, RULE};
use crate::core::text::quoted;
use crate::inputs::formula::UpdateRule;

impl Race {
    /// The most runs that a plot can tell apart.
    pub const MOST_RUNS: usize = 6;
}

impl RaceEntry {
    /// The settings that a run can have for itself.
    pub const KEYS: &[Key] = &[Key::StepSize, Key::Schedule, Key::Decay, Key::Momentum, Key::Batch];

    pub fn new(method: MethodKind) -> Self {
        Self { method, parameters: Parameters::default(), own: Vec::new() }
    }

    /// `setting` is the method, its rule, some of its parameters, or one of [`Self::KEYS`].
    pub fn set(&mut self, setting: Setting) -> Result<()> {
        let key = setting.key();
        if let Setting::Method(method) = setting {
            if method != self.method {
                (self.method, self.parameters) = (method, Parameters::default());
                self.forget(Key::Rule);
            }
        } else if let Setting::Rule(text) = &setting {
            if self.method != RULE {
                refuse!("rule", "rule is a setting of the method “rule”, not of {}", self.method.name);
            }
            UpdateRule::parse(text).map_err(|error| error.of_setting("rule"))?;
            // A new text brings its own constants and their values.
            if self.rule() != Some(text) {
                self.parameters = Parameters::default();
            }
            self.put(setting);
        } else if let Setting::Parameters(parameters) = setting {
            // The constants of a rule that all runs share are checked when the race is put together.
            if self.method != RULE {
                self.method.with_defaults().with_values(&parameters.0)?;
            } else if let Some(Ok(rule)) = self.rule().map(UpdateRule::parse) {
                rule.with_values(&parameters.0)?;
            }
            self.parameters.merge(&parameters);
        } else if Self::KEYS.contains(&key) {
            self.put(setting);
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

    fn put(&mut self, setting: Setting) {
        let key = setting.key();
        self.forget(key);
        self.own.insert(self.own.partition_point(|own| (own.key() as usize) < key as usize), setting);
    }

    /// The text of this run's own rule.
    pub fn rule(&self) -> Option<&str> {
        self.own.iter().find_map(|own| if let Setting::Rule(text) = own { Some(&**text) } else { None })
    }

    /// Whether `name:value` in this run sets a parameter of its method, and not a setting.
    fn has_parameter(&self, name: &str) -> bool {
        let key = Key::named(name).ok();
        if self.method != RULE {
            let parameters = self.method.parameters;
            return parameters.iter().any(|parameter| parameter.name == name)
                || key.is_none() && !parameters.is_empty();
        }
        let is_constant = |rule: UpdateRule| rule.constants().iter().any(|constant| constant.name == name);
        match key {
            Some(Key::Rule) => false,
            Some(key) if Self::KEYS.contains(&key) => {
                self.rule().is_some_and(|text| UpdateRule::parse(text).is_ok_and(is_constant))
            }
            _ => true,
        }
    }

    pub fn forget(&mut self, key: Key) {
        self.own.retain(|own| own.key() != key);
    }

    fn parse(text: &str) -> Result<Self> {
        let mut parts = split_outside_quotes(text, '/');
        let method = Setting::from_text(Key::Method, parts[0])?;
        let mut entry = Self::new(MethodKind::from_value(&method.value())?);
        // The rule says which parameters there are.
        parts[1..].sort_by_key(|part| !part.starts_with("rule:"));
        for part in &parts[1..] {
            let Some((name, value)) = part.split_once(':') else {
                refuse!("runs", "{} must be a name and a value, as in stepSize:0.5", quoted(part));
            };
            entry.set(match entry.has_parameter(name) {
                true => Setting::from_text(Key::Parameters, part)?,
                false => Setting::from_text(Key::named(name)?, &unquoted(value))?,
            })?;
        }
        Ok(entry)
    }

    fn written(&self) -> String {
        let own = self.own.iter().map(|setting| written_in_run(setting.key().name(), &setting.value()));
        let parameters = written_in_run(Key::Parameters.name(), &self.parameters.to_value());
        let (rule, others): (Vec<_>, Vec<_>) = own.partition(|written| written.starts_with("/rule:"));
        format!("{}{}{parameters}{}", self.method.id, rule.concat(), others.concat())
    }
}

/// One field of a run as `/name:value`. Each of a record's fields stands on its own.
pub fn written_in_run(name: &str, value: &Value) -> String {
    if let Value::Record(fields) = value {
        return fields.iter().map(|(name, value)| written_in_run(name, value)).collect();
    }
    match value.written() {
        text if text.contains([',', '/', '"']) || text.trim() != text => {
            format!("/{name}:\"{}\"", text.replace('"', "\"\""))
        }
        text => format!("/{name}:{text}"),
    }
}

fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let mut is_quoted = false;
    let is_boundary = |symbol: char| {
        is_quoted ^= symbol == '"';
        symbol == separator && !is_quoted
    };
    text.split(is_boundary).map(str::trim).collect()
}

fn unquoted(text: &str) -> String {
    match text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(inside) => inside.replace("\"\"", "\""),
        None => text.into(),
    }
}

impl Stored for Race {
    fn to_value(&self) -> Value {
        Value::Text(self.0.iter().map(RaceEntry::written).collect::<Vec<_>>().join(","))
    }

    fn from_value(value: &Value) -> Result<Self> {
        let texts = split_outside_quotes(value.text(), ',');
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::Random;

    #[test]
    fn any_text_survives_inside_a_run() {
        let mut random = Random::for_test(1);
        let pieces = ["x ← x − α g", ",", "/", ":", "\"", "\"\"", "max(a, b)/2", ";"];
        for _ in 0..500 {
            let formula: String = (0..=random.index(6)).map(|_| pieces[random.index(pieces.len())]).collect();
            let text = format!("first{}/batch:2,second", written_in_run("rule", &formula.as_str().into()));
            let runs = split_outside_quotes(&text, ',');
            let parts = split_outside_quotes(runs[0], '/');
            assert_eq!((runs.len(), parts.len()), (2, 3), "{text}");
            assert_eq!(unquoted(parts[1].split_once(':').unwrap().1), formula);
        }
    }
}
