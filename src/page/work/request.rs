//! Reads the object of settings that a script passes.

use crate::core::error::{Error, Result, refuse};
use crate::core::text::quoted;
use crate::inputs::schema::{Choice, Group, Key, RegularizerKind, Setting, Value, written_in_run};
use crate::settings::{Settings, read_dataset};
use std::sync::Arc;
use strum::VariantArray;

/// What a function of `window.proxlab` takes, besides the problem and its regularizer.
pub struct Signature {
    pub name: &'static str,
    pub groups: &'static [Group],
    /// Fields that the caller reads itself.
    pub extras: &'static [&'static str],
}

impl Signature {
    fn takes(&self, key: Key, settings: &Settings) -> bool {
        let kind = settings.kind();
        match (key, key.field().group) {
            (Key::Problem | Key::Seed | Key::Regularizer, _) => true,
            // A study has many.
            (Key::Round, _) => !self.groups.contains(&Group::Study),
            (Key::D, _) if kind.generated_from.contains(&Key::D1) => true,
            (_, Group::Problem) => kind.generated_from.contains(&key) || kind.parameters.contains(&key),
            (_, group) => self.groups.contains(&group),
        }
    }

    /// The `changes` to `settings` that the function takes, as the fields of a request.
    pub fn write(&self, changes: &[Setting], settings: &Settings) -> Result<Value> {
        let mut changed = settings.clone();
        changed.choose_all(changes)?;
        let field = |setting: &Setting| match setting {
            Setting::Regularizer(_) => {
                let parameters = changed
                    .regularizer_keys()
                    .iter()
                    .map(|key| (key.name(), changed.values().get(*key).value()));
                Value::record([("kind", setting.value())].into_iter().chain(parameters))
            }
            _ => setting.value(),
        };
        let taken = changes.iter().filter(|setting| self.takes(setting.key(), settings));
        Ok(Value::record(taken.map(|setting| (setting.key().name(), field(setting)))))
    }

    /// The request's settings, over `settings`.
    pub fn read(&self, request: &Value, mut settings: Settings) -> Result<Settings> {
        let call = self.name;
        if !matches!(request, Value::Record(_) | Value::Null) {
            refuse!(call, "{call} takes an object of settings; got {}", request.described());
        }
        if let Some((_, problem)) = request.fields().iter().find(|(name, _)| name == Key::Problem.name()) {
            settings.choose(Setting::from_value(Key::Problem, problem)?)?;
        }
        let problem = settings.values().problem;
        let accepted: Vec<Key> =
            Key::VARIANTS.iter().copied().filter(|key| self.takes(*key, &settings)).collect();
        for (name, value) in request.fields().iter().filter(|(name, _)| !self.extras.contains(&name.as_str()))
        {
            match accepted.iter().find(|key| key.name() == name) {
                Some(Key::Regularizer) => read_regularizer(&mut settings, value)?,
                Some(Key::Runs) => settings.choose(Setting::from_value(Key::Runs, &runs_as_text(value))?)?,
                Some(&key) => settings.choose(Setting::from_value(key, value)?)?,
                None if name == "data" => settings.data = Some(Arc::new(read_dataset(problem, value)?)),
                None => refuse!(
                    name,
                    "{} is not a field of {call} for {}; it takes {}, data",
                    quoted(name),
                    problem.id(),
                    listed(&accepted)
                ),
            }
        }
        check_against_data(&settings)?;
        Ok(settings)
    }
}

/// A script may list the runs as objects, or as the names of their methods.
fn runs_as_text(runs: &Value) -> Value {
    let Value::List(runs) = runs else { return runs.clone() };
    let written = |run: &Value| {
        let own = run.fields().iter().filter(|(name, _)| name != Key::Method.name());
        let own: String = own.map(|(name, value)| written_in_run(name, value)).collect();
        format!("{}{}{own}", run.text(), run.get(Key::Method.name()).text())
    };
    Value::Text(runs.iter().map(written).collect::<Vec<_>>().join(","))
}

fn listed(keys: &[Key]) -> String {
    keys.iter().map(|key| key.name()).collect::<Vec<_>>().join(", ")
}

fn read_regularizer(settings: &mut Settings, regularizer: &Value) -> Result<()> {
    let nested = |key: Key, value: &Value| {
        Setting::from_value(key, value).map_err(|error| {
            Error::new("regularizer", format!("regularizer.{error}").replace(".regularizer", ".kind"))
        })
    };
    match regularizer {
        Value::Null => return settings.choose(Setting::Regularizer(RegularizerKind::None)),
        Value::Record(_) => settings.choose(nested(Key::Regularizer, regularizer.get("kind"))?)?,
        _ => refuse!(
            "regularizer",
            "regularizer must be an object such as {{ kind: \"ball\", radius: 1 }}; got {}",
            regularizer.described()
        ),
    }
    let keys = settings.regularizer_keys();
    for (name, value) in regularizer.fields().iter().filter(|(name, _)| name != "kind") {
        let Some(&key) = keys.iter().find(|key| key.name() == name) else {
            let kind = settings.values().regularizer.id();
            let others = keys.iter().map(|key| format!(", {}", key.name())).collect::<String>();
            refuse!(
                "regularizer",
                "the regularizer {kind} has no field {}; it takes kind{others}",
                quoted(name)
            );
        };
        settings.choose(nested(key, value)?)?;
    }
    Ok(())
}

/// With data, a setting that shapes generated instances would be ignored, so it may only repeat the data's size.
fn check_against_data(settings: &Settings) -> Result<()> {
    let Some(data) = &settings.data else { return Ok(()) };
    let first = &data.parts[0];
    let second = data.parts.get(1);
    for setting in settings.chosen().filter(|setting| setting.key().field().group == Group::Problem) {
        let implied = match setting.key() {
            Key::Problem | Key::Seed | Key::Round => continue,
            key if settings.kind().parameters.contains(&key) => continue,
            Key::M => first.rows(),
            Key::D1 if second.is_none() => first.rows(),
            Key::D | Key::D1 => first.columns(),
            Key::D2 => second.unwrap_or(first).columns(),
            _ => 0,
        };
        if setting.value().as_number() != Some(implied as f64) {
            let name = setting.key().name();
            refuse!(
                name,
                "{name} = {} contradicts data; leave it out when data is given",
                setting.value().written()
            );
        }
    }
    Ok(())
}
