//! A user's data, to and from the form that scripts and saved files use.

use super::given_data::{from_columns, layout};
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::quoted;
use crate::inputs::data::{Dataset, Part};
use crate::inputs::schema::{Choice, ProblemId, Value};
use std::sync::Arc;

/// The optional fields that stand beside a problem's parts.
const NAME_FIELDS: [&str; 3] = ["names", "responseName", "classes"];

pub fn read_dataset(problem: ProblemId, data: &Value) -> Result<Dataset> {
    if let ([(field, Value::Record(columns))], ProblemId::Model) = (data.fields(), problem)
        && field == "columns"
    {
        if let Some((name, other)) = columns.iter().find(|(_, column)| !matches!(column, Value::Numbers(_))) {
            refuse!(
                "data",
                "data.columns: {} must be a list of numbers; got {}",
                quoted(name),
                other.described()
            );
        }
        let columns: Vec<_> =
            columns.iter().map(|(name, column)| (name.as_str(), column.numbers())).collect();
        return from_columns(problem, &columns);
    }
    let layout = layout(problem)?;
    let expected = layout.iter().map(|part| part.name).collect::<Vec<_>>().join(", ");
    let is_known = |key: &str| NAME_FIELDS.contains(&key) || layout.iter().any(|part| part.name == key);
    if !matches!(data, Value::Record(_)) {
        refuse!("data", "data must be an object with {expected}; got {}", data.described());
    } else if let Some((key, _)) = data.fields().iter().find(|(key, _)| !is_known(key)) {
        refuse!(
            "data",
            "data has an unknown field {}; for {} it takes {expected}",
            quoted(key),
            problem.id()
        );
    }
    let parts = layout.iter().map(|part| read_part(part, data.get(part.name))).collect::<Result<_>>()?;
    let response_name = match data.get("responseName") {
        Value::Null => None,
        Value::Text(name) => Some(name.clone()),
        other => refuse!("data", "data.responseName must be a text; got {}", other.described()),
    };
    let dataset = Dataset::new(layout, parts, read_texts(data, "names")?)?;
    Dataset { response_name, ..dataset }.with_classes(layout, read_texts(data, "classes")?)
}

fn read_texts(data: &Value, field: &str) -> Result<Vec<String>> {
    Ok(match data.get(field) {
        Value::Null => Vec::new(),
        Value::Numbers(none) if none.is_empty() => Vec::new(),
        Value::List(texts) if texts.iter().all(|text| matches!(text, Value::Text(_))) => {
            texts.iter().map(|text| text.text().into()).collect()
        }
        _ => refuse!("data", "data.{field} must be a list of texts"),
    })
}

fn read_part(part: &Part, value: &Value) -> Result<Arc<Matrix>> {
    let (name, single) = (part.name, part.is_single());
    Ok(match value {
        Value::Matrix(matrix) if !single || matrix.columns() == 1 => matrix.clone(),
        Value::Numbers(numbers) if single || numbers.is_empty() => {
            Arc::new(Matrix::new(numbers.len(), 1, numbers.clone()))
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
            Arc::new(Matrix::new(rows.len(), width, rows.iter().flat_map(Value::numbers).copied().collect()))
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

pub fn write_dataset(problem: ProblemId, data: &Dataset) -> Value {
    let parts = problem.kind().layout.iter().zip(&data.parts).map(|(part, matrix)| {
        (
            part.name,
            if part.is_single() {
                Value::Numbers(matrix.entries().into())
            } else {
                Value::Matrix(matrix.clone())
            },
        )
    });
    let lists = [("names", &data.names), ("classes", &data.classes)].into_iter();
    let lists = lists.filter(|(_, list)| !list.is_empty()).map(|(field, list)| (field, Value::texts(list)));
    let response_name = data.response_name.as_deref().map(|name| ("responseName", name.into()));
    Value::record(parts.chain(lists).chain(response_name))
}
