//! An experiment as one document, with the user's own data.

use crate::error::{Result, refuse};
use crate::settings::{Settings, Value, read_dataset, write_dataset};
use std::rc::Rc;

const VERSION: f64 = 1.0;

/// Room for the largest data set in full precision.
pub const MOST_BYTES: usize = 160_000_000;

pub fn write_settings(settings: &Settings) -> Value {
    Value::record(settings.chosen().map(|(field, value)| (field.key, value.clone())))
}

pub fn read_settings(record: &Value) -> Result<Settings> {
    let mut settings = Settings::default();
    record.fields().iter().try_for_each(|(key, value)| settings.choose(key, value.clone()))?;
    Ok(settings)
}

pub fn write(settings: &Settings) -> Value {
    let data = settings.data.as_ref().map_or(Value::Null, |data| write_dataset(settings.kind(), data));
    Value::record([
        ("format", "proxlab".into()),
        ("version", VERSION.into()),
        ("settings", write_settings(settings)),
        ("data", data),
    ])
}

pub fn read(document: &Value) -> Result<Settings> {
    if document.get("format").text() != "proxlab" {
        refuse!("file", "it is not a saved proxlab experiment");
    }
    match document.get("version").as_number() {
        Some(VERSION) => {}
        Some(newer) if newer > VERSION => {
            refuse!("file", "it has version {newer}, from a newer proxlab; this page reads version {VERSION}")
        }
        _ => refuse!("file", "its version is missing or damaged"),
    }
    if !matches!(document.get("settings"), Value::Record(_)) {
        refuse!("file", "its settings are missing or damaged");
    }
    let mut settings = read_settings(document.get("settings"))?;
    match document.get("data") {
        Value::Null if settings.is_chosen("source") => refuse!("file", "its data is missing"),
        Value::Null => {}
        data => settings.data = Some(Rc::new(read_dataset(settings.kind(), data)?)),
    }
    Ok(settings)
}
