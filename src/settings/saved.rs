//! An experiment as one document, with the user's own data.

use super::{Settings, read_dataset, write_dataset};
use crate::core::error::{Result, refuse};
use crate::inputs::schema::{Key, Setting, Value};
use std::sync::Arc;

const VERSION: f64 = 1.0;

/// Room for the largest data set in full precision.
pub const MOST_BYTES: usize = 160_000_000;

pub fn write_list<'a>(settings: impl Iterator<Item = &'a Setting>) -> Value {
    Value::record(settings.map(|setting| (setting.key().name(), setting.value())))
}

pub fn read_list(record: &Value) -> Result<Vec<Setting>> {
    record.fields().iter().map(|(name, value)| Setting::from_value(Key::named(name)?, value)).collect()
}

pub fn read_settings(record: &Value) -> Result<Settings> {
    let mut list = read_list(record)?;
    // In the order of the table, whatever an editor has made of the file's.
    list.sort_by_key(|setting| setting.key() as usize);
    let mut settings = Settings::default();
    settings.choose_all(&list)?;
    Ok(settings)
}

pub fn write(settings: &Settings) -> Value {
    let data =
        settings.data.as_ref().map_or(Value::Null, |data| write_dataset(settings.values().problem, data));
    Value::record([
        ("format", "proxlab".into()),
        ("version", VERSION.into()),
        ("settings", write_list(settings.chosen())),
        ("data", data),
    ])
}

/// Refuses a document whose version is not the one that this page `reads`.
pub fn check_version(found: Option<f64>, reads: f64) -> Result<()> {
    match found {
        Some(version) if version == reads => Ok(()),
        Some(newer) if newer > reads => {
            refuse!("file", "it has version {newer}, from a newer proxlab; this page reads version {reads}")
        }
        _ => refuse!("file", "its version is missing or damaged"),
    }
}

pub fn read(document: &Value) -> Result<Settings> {
    if document.get("format").text() != "proxlab" {
        refuse!("file", "it is not a saved proxlab experiment");
    }
    check_version(document.get("version").as_number(), VERSION)?;
    if !matches!(document.get("settings"), Value::Record(_)) {
        refuse!("file", "its settings are missing or damaged");
    }
    let mut settings = read_settings(document.get("settings"))?;
    match document.get("data") {
        Value::Null if settings.is_chosen(Key::Source) => refuse!("file", "its data is missing"),
        Value::Null => {}
        data => settings.data = Some(Arc::new(read_dataset(settings.values().problem, data)?)),
    }
    Ok(settings)
}
