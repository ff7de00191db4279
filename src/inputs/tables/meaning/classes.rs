//! Turns a response of words, or of a few numbers, into classes.

use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::{exact, grouped, quoted};
use crate::inputs::data::{MOST_CLASSES, class_code};
use crate::inputs::tables::cells::Grid;
use crate::inputs::tables::cells::values::Coding;
use crate::inputs::tables::notes::Notes;

/// Each class's value in a response, and its name, in the order of the names.
pub struct Classes(Vec<(f64, String)>);

impl Classes {
    /// The classes that a response of numbers names, if the numbers are few and repeat as labels do.
    /// `chosen` is the user's word on that.
    pub fn of_numbers(response: &Matrix, chosen: Option<bool>) -> Option<Self> {
        let mut values = response.entries().to_vec();
        values.sort_unstable_by(f64::total_cmp);
        values.dedup();
        let (count, are_whole) = (values.len(), values.iter().all(|value| value.fract() == 0.0));
        let are_labels = count <= 2 || (are_whole && count <= MOST_CLASSES && response.rows() >= 3 * count);
        chosen
            .unwrap_or(are_labels)
            .then(|| Self(values.into_iter().map(|value| (value, exact(value))).collect()))
    }

    /// The response as the codes of its classes, and their names.
    pub fn encode(self, response: &Matrix) -> (Matrix, Vec<String>) {
        let class = |row: usize| self.0.iter().position(|(value, _)| *value == response.row(row)[0]);
        let codes = Matrix::from_fn(response.rows(), 1, |row, _| {
            class_code(class(row).unwrap_or_default(), self.0.len())
        });
        (codes, self.0.into_iter().map(|(_, name)| name).collect())
    }
}

/// Replaces the `response` read from `column` by the codes of its classes, and returns their names.
/// Numbers that name no classes stay as they are.
pub fn read(
    grid: &Grid,
    column: usize,
    coding: &Coding,
    response: &mut Matrix,
    chosen: Option<bool>,
    notes: &mut Notes,
) -> Result<Vec<String>> {
    let classes = match coding {
        Coding::Levels(levels) => Some(Classes(levels.sorted(response.entries().iter().copied()))),
        _ => Classes::of_numbers(response, chosen),
    };
    let Some(classes) = classes else { return Ok(Vec::new()) };
    let (label, count) = (grid.label(column), classes.0.len());
    if let [(_, only)] = &classes.0[..] {
        refuse!("data", "{label} has only one class, {}; choose a response with two or more", quoted(only));
    } else if count > MOST_CLASSES {
        refuse!(
            "data",
            "{label} has {} classes and the limit is {MOST_CLASSES}; merge some, or choose another response",
            grouped(count)
        );
    }
    let listed: Vec<String> = classes.0.iter().map(|(_, name)| quoted(name)).collect();
    notes.add(format!("Read {label} as {count} classes: {}.", listed.join(", ")));
    let (codes, names) = classes.encode(response);
    *response = codes;
    Ok(names)
}
