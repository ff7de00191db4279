//! A user's data, to and from the form that scripts and saved files use.

use super::{Settings, Value};
use crate::error::{Result, refuse};
use crate::kernels::Matrix;
use crate::problems::{Dataset, Kind, Part};
use crate::text::quoted;
use std::rc::Rc;

fn layout(kind: &Kind) -> Result<&'static [Part]> {
    if kind.layout.is_empty() {
        refuse!("data", "data does not apply to the problem {}", kind.id);
    }
    Ok(kind.layout)
}

pub fn read_dataset(kind: &Kind, data: &Value) -> Result<Dataset> {
    let layout = layout(kind)?;
    let expected = layout.iter().map(|part| part.name).collect::<Vec<_>>().join(", ");
    let is_known = |key: &str| key == "names" || layout.iter().any(|part| part.name == key);
    if !matches!(data, Value::Record(_)) {
        refuse!("data", "data must be an object with {expected}; got {}", data.described());
    } else if let Some((key, _)) = data.fields().iter().find(|(key, _)| !is_known(key)) {
        refuse!("data", "data has an unknown field {}; for {} it takes {expected}", quoted(key), kind.id);
    }
    let parts = layout.iter().map(|part| read_part(part, data.get(part.name))).collect::<Result<_>>()?;
    let names = match data.get("names") {
        Value::Null => Vec::new(),
        Value::Numbers(none) if none.is_empty() => Vec::new(),
        Value::List(names) if names.iter().all(|name| matches!(name, Value::Text(_))) => {
            names.iter().map(|name| name.text().into()).collect()
        }
        _ => refuse!("data", "data.names must be a list of texts"),
    };
    Dataset::new(layout, parts, names)
}

fn read_part(&Part { name, single }: &Part, value: &Value) -> Result<Rc<Matrix>> {
    Ok(match value {
        Value::Matrix(matrix) if !single || matrix.columns() == 1 => matrix.clone(),
        Value::Numbers(numbers) if single || numbers.is_empty() => {
            Rc::new(Matrix::new(numbers.len(), 1, numbers.clone()))
        }
        Value::List(rows) if !single && !rows.is_empty() => {
            let width = rows[0].numbers().len();
            for (index, row) in rows.iter().enumerate() {
                let (number, length) = (index + 1, row.numbers().len());
                if !matches!(row, Value::Numbers(_)) {
                    refuse!(
                        "data",
                        "row {number} of data.{name} must be a list of numbers; got {}",
                        row.described()
                    );
                } else if length != width {
                    refuse!(
                        "data",
                        "row {number} of data.{name} has {length} numbers, but row 1 has {width}"
                    );
                }
            }
            Rc::new(Matrix::new(rows.len(), width, rows.iter().flat_map(Value::numbers).copied().collect()))
        }
        _ => {
            let shape = if single { "numbers" } else { "rows of numbers" };
            refuse!(
                "data",
                "data.{name} must be a list of {shape}, one for each sample; got {}",
                value.described()
            )
        }
    })
}

pub fn write_dataset(kind: &Kind, data: &Dataset) -> Value {
    let parts = kind.layout.iter().zip(&data.parts).map(|(part, matrix)| {
        (
            part.name,
            if part.single { Value::Numbers(matrix.entries().into()) } else { Value::Matrix(matrix.clone()) },
        )
    });
    Value::record(parts.chain((!data.names.is_empty()).then(|| ("names", Value::texts(&data.names)))))
}

pub(super) fn split_columns(settings: &Settings, columns: usize, entries: &[f64]) -> Result<Dataset> {
    let layout = layout(settings.kind())?;
    let vectors = layout.iter().filter(|part| !part.single).count();
    let first = if vectors > 1 { settings.count("d1") } else { 0 };
    let fixed = layout.len() - vectors + first;
    if columns <= fixed || !entries.len().is_multiple_of(columns) {
        refuse!(
            "data",
            "data needs whole rows of more than {fixed} columns; got {} numbers in {columns}",
            entries.len()
        );
    }
    let mut left = 0;
    let parts = layout.iter().map(|part| {
        let width = if part.single {
            1
        } else if left == 0 && first > 0 {
            first
        } else {
            columns - fixed
        };
        left += width;
        Rc::new(Matrix::from_fn(entries.len() / columns, width, |i, j| {
            entries[i * columns + left - width + j]
        }))
    });
    Dataset::new(layout, parts.collect(), Vec::new())
}
