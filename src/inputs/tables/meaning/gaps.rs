//! Leaves out the rows that have gaps.

use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::{exact, grouped};
use crate::inputs::tables::cells::Grid;
use crate::inputs::tables::notes::{Notes, counted};

/// Numbers that data libraries write where they have none.
const MISSING_CODES: [f64; 3] = [-99.99, -999.0, -9999.0];

/// Takes every row with a gap out of `parts`, and returns the indices of the others.
///
/// The parts were read from the columns in `sources`, with NaN for a gap.
pub fn leave_out(
    grid: &Grid,
    sources: &[Vec<usize>],
    parts: &mut [Matrix],
    missing_codes: Option<bool>,
    notes: &mut Notes,
) -> Result<Vec<usize>> {
    let is_suspect = |&value: &f64| value.is_nan() || is_code(value);
    if !parts.iter().any(|matrix| matrix.entries().iter().any(is_suspect)) {
        return Ok((0..grid.row_count).collect());
    }
    let mut has_gap = vec![false; grid.row_count];
    let mut gaps_by_column = vec![0; grid.width()];
    let mut first_code = None;
    for (matrix, columns) in parts.iter().zip(sources) {
        let uses_codes = columns_with_codes(matrix, missing_codes);
        for (row, entries) in matrix.each_row().enumerate() {
            for (index, &value) in entries.iter().enumerate() {
                if value.is_nan() || (uses_codes[index] && is_code(value)) {
                    has_gap[row] = true;
                    gaps_by_column[columns[index]] += 1;
                    first_code = first_code.or(is_code(value).then_some(value));
                }
            }
        }
    }
    let kept: Vec<usize> = (0..grid.row_count).filter(|&row| !has_gap[row]).collect();
    let Some(first_gap) = has_gap.iter().position(|&gap| gap) else { return Ok(kept) };

    let worst = (0..grid.width()).rev().max_by_key(|&column| gaps_by_column[column]).unwrap_or_default();
    let most = format!("{} has the most, {}", grid.label(worst), grouped(gaps_by_column[worst]));
    if kept.is_empty() {
        refuse!("data", "every row has a gap, and {most}; fill them in or skip the column");
    }
    if let Some(code) = first_code {
        notes.add(format!("Took {} as the code for a missing value.", exact(code)));
    }
    notes.add(format!(
        "Left out {} of {} for gaps, starting with row {}; {most}.",
        counted(grid.row_count - kept.len(), "row"),
        grouped(grid.row_count),
        grid.line_of(first_gap)
    ));
    for matrix in parts {
        *matrix = Matrix::from_fn(kept.len(), matrix.columns(), |row, column| matrix.row(kept[row])[column]);
    }
    Ok(kept)
}

pub fn is_code(value: f64) -> bool {
    value < 0.0 && MISSING_CODES.contains(&value)
}

/// A code lies well below all true values of its column. Among its like, -999 is a number.
fn columns_with_codes(matrix: &Matrix, chosen: Option<bool>) -> Vec<bool> {
    if let Some(chosen) = chosen {
        return vec![chosen; matrix.columns()];
    }
    let mut least_value = vec![f64::INFINITY; matrix.columns()];
    let mut greatest_code = vec![f64::NEG_INFINITY; matrix.columns()];
    for entries in matrix.each_row() {
        for (index, &value) in entries.iter().enumerate() {
            if is_code(value) {
                greatest_code[index] = greatest_code[index].max(value);
            } else {
                least_value[index] = least_value[index].min(value);
            }
        }
    }
    least_value
        .iter()
        .zip(greatest_code)
        .map(|(&least, code)| code.is_finite() && least > 0.9 * code)
        .collect()
}
