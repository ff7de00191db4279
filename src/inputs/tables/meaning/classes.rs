//! Turns a response of words, or of a few numbers, into classes.

use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::{exact, grouped, quoted};
use crate::inputs::data::{MOST_CLASSES, class_code};
use crate::inputs::tables::cells::values::Coding;
use crate::inputs::tables::cells::{Grid, displayed};
use crate::inputs::tables::notes::Notes;

/// Replaces the `response` read from `column` by the codes of its classes, and returns their names.
///
/// Numbers that name no classes stay as they are. `chosen` is the user's word on whether they do.
pub fn encode(
    grid: &Grid,
    column: usize,
    coding: &Coding,
    response: &mut Matrix,
    chosen: Option<bool>,
    notes: &mut Notes,
) -> Result<Vec<String>> {
    let mut values = response.entries().to_vec();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    let names: Vec<String> = if let Coding::Levels(levels) = coding {
        values.sort_by_key(|&level| levels.distinct[level as usize]);
        values.iter().map(|&level| displayed(levels.distinct[level as usize])).collect()
    } else if chosen.unwrap_or_else(|| are_classes(&values, response.rows())) {
        values.iter().copied().map(exact).collect()
    } else {
        return Ok(Vec::new());
    };
    let (label, count) = (grid.label(column), names.len());
    if let [only] = &names[..] {
        refuse!("data", "{label} has only one class, {}; choose a response with two or more", quoted(only));
    } else if count > MOST_CLASSES {
        refuse!(
            "data",
            "{label} has {} classes and the limit is {MOST_CLASSES}; merge some, or choose another response",
            grouped(count)
        );
    }
    let class = |row: usize| values.iter().position(|&value| value == response.row(row)[0]);
    *response =
        Matrix::from_fn(response.rows(), 1, |row, _| class_code(class(row).unwrap_or_default(), count));
    let listed: Vec<String> = names.iter().map(|name| quoted(name)).collect();
    notes.add(format!("Read {label} as {count} classes: {}.", listed.join(", ")));
    Ok(names)
}

/// Whether the `distinct` numbers of a column of this many `rows` are few, and repeat as labels do.
fn are_classes(distinct: &[f64], rows: usize) -> bool {
    let are_whole = distinct.iter().all(|value| value.fract() == 0.0);
    distinct.len() <= 2 || (are_whole && distinct.len() <= MOST_CLASSES && rows >= 3 * distinct.len())
}
