//! Reading a table as a task, so that a large file does not hold up the page.

use super::Pending;
use super::cache::Cache;
use super::task::{Task, TaskKind};
use crate::core::error::{Error, Result, refuse};
use crate::core::text::quoted;
use crate::inputs::schema::{Choice, Key, ProblemId, Setting, Value};
use crate::inputs::tables::{self, Choices, Reading, SheetChoice};
use crate::settings::{Settings, write_dataset};
use serde::{Deserialize, Deserializer, Serialize};
use std::rc::Rc;
use std::sync::Arc;

const CHOICES: &[&str] = &[
    "sheet",
    "decimalComma",
    "header",
    "transposed",
    "roles",
    "response",
    "missingCodes",
    "indicators",
    "dayFirst",
    "classes",
    "prices",
    "percent",
    "codePage",
];

/// Reads a table. The output holds the preview, and either the data or an error that the user can correct.
#[derive(Serialize, Deserialize)]
pub struct TableTask {
    pub choices: Choices,
    #[serde(serialize_with = "write_bytes", deserialize_with = "read_bytes")]
    pub bytes: Arc<[u8]>,
}

// Left to itself, serde would take them one at a time.
fn write_bytes<S: serde::Serializer>(bytes: &[u8], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

fn read_bytes<'a, D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Arc<[u8]>, D::Error> {
    <&[u8]>::deserialize(deserializer).map(Arc::from)
}

impl Task for TableTask {
    const KIND: TaskKind = TaskKind::Table;
    type Output = Reading;

    fn perform(self, settings: &Settings, _: &mut Cache) -> Result<Reading> {
        tables::read(settings.kind().layout, &self.bytes, &self.choices)
    }
}

pub fn start_reading(problem: ProblemId, task: &TableTask) -> Result<Pending<Reading>> {
    tables::check_size(task.bytes.len())?;
    let mut settings = Settings::default();
    settings.choose(Setting::Problem(problem))?;
    Ok(Pending::new(task, &Rc::new(settings)))
}

/// Reads a script's `{ problem, bytes, ...choices }`.
pub fn read_request(request: &Value) -> Result<(ProblemId, TableTask)> {
    let mut settings = Settings::default();
    for (key, value) in request.fields() {
        match key.as_str() {
            "problem" => settings.choose(Setting::from_value(Key::Problem, value)?)?,
            key if key == "bytes" || CHOICES.contains(&key) => {}
            _ => refuse!(
                key,
                "{} is not a field of readTable; it takes problem, bytes, {}",
                quoted(key),
                CHOICES.join(", ")
            ),
        }
    }
    let problem = settings.values().problem;
    if settings.kind().layout.is_empty() {
        refuse!("problem", "the problem {} takes no table", problem.id());
    }
    match request.get("bytes") {
        Value::Bytes(bytes) => {
            Ok((problem, TableTask { choices: read_choices(problem, request)?, bytes: bytes.clone() }))
        }
        other => {
            refuse!("bytes", "bytes must be a file’s contents as a Uint8Array; got {}", other.described())
        }
    }
}

pub fn read_choices(problem: ProblemId, request: &Value) -> Result<Choices> {
    let flag = |key: &str| match request.get(key) {
        Value::Null => Ok(None),
        Value::Flag(flag) => Ok(Some(*flag)),
        other => refuse!(key, "{key} must be true or false; got {}", other.described()),
    };
    let parts: Vec<&str> = problem.kind().layout.iter().map(|part| part.name).collect();
    let role = |role: &Value| match parts.iter().position(|name| *name == role.text()) {
        None if role.text() != "skip" => {
            refuse!("roles", "roles must list one of {}, skip for each column", parts.join(", "))
        }
        part => Ok(part),
    };
    let roles = match request.get("roles") {
        Value::Null => None,
        Value::List(roles) => Some(roles.iter().map(role).collect::<Result<_>>()?),
        _ => refuse!("roles", "roles must be a list with a name for each column"),
    };
    let code_page = match request.get("codePage") {
        Value::Null => None,
        Value::Number(page) if page.fract() == 0.0 => Some(*page as u16),
        other => refuse!("codePage", "codePage must be a number such as 1252; got {}", other.described()),
    };
    let response = match request.get("response") {
        Value::Null => None,
        Value::Number(column) if column.fract() == 0.0 && *column >= 0.0 => Some(*column as usize),
        other => refuse!("response", "response must be a column’s number, from 0; got {}", other.described()),
    };
    let sheet = match request.get("sheet") {
        Value::Null => None,
        Value::Text(name) => Some(SheetChoice::Named(name.clone())),
        Value::Number(index) if index.fract() == 0.0 && *index >= 0.0 => {
            Some(SheetChoice::At(*index as usize))
        }
        other => {
            refuse!("sheet", "sheet must be a sheet’s name, or its number from 0; got {}", other.described())
        }
    };
    Ok(Choices {
        sheet,
        indicators: flag("indicators")?.unwrap_or(false),
        day_first: flag("dayFirst")?,
        decimal_comma: flag("decimalComma")?,
        header: flag("header")?,
        prices: flag("prices")?,
        roles,
        code_page,
        response,
        transposed: flag("transposed")?,
        missing_codes: flag("missingCodes")?,
        classes: flag("classes")?,
        percent: flag("percent")?,
    })
}

/// `{ data, notes, names, rowsLeftOut, suits, sheets, predictors }`, with the names beside the data so that `data` holds only what a run needs.
pub(super) fn for_script(problem: ProblemId, reading: Reading) -> Result<Value> {
    let mut data = reading.dataset.map_err(|error| Error::new("bytes", error.to_string()))?;
    let predictors = std::mem::take(&mut data.names);
    data.response_name = None;
    let suits: Vec<String> = reading.suits.iter().map(|problem| problem.id().into()).collect();
    Ok(Value::record([
        ("data", write_dataset(problem, &data)),
        ("notes", Value::texts(&reading.notes)),
        ("names", Value::texts(&reading.names)),
        ("rowsLeftOut", (reading.rows_left_out as f64).into()),
        ("suits", Value::texts(&suits)),
        ("sheets", Value::texts(&reading.sheets)),
        ("predictors", Value::texts(&predictors)),
    ]))
}
