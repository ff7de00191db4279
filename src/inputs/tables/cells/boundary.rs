//! Finds where a file's preamble ends, and where its first table ends and another begins.

use super::body::has_number;
use super::cell::{Cell, integer, is_number, is_value};
use super::records::Record;

/// Whether `row` is no longer part of the table whose last row so far is `last`.
///
/// `spacing` is the number of lines from the row before `last` to it, and `next_length` gives the length of
/// the row after `row`.
pub fn ends_table(
    last: &Record,
    spacing: usize,
    row: &Record,
    next_length: impl FnOnce() -> Option<usize>,
) -> bool {
    let is_set_apart = row.line - last.line > spacing;
    if is_set_apart && row.length != last.length {
        // One row of numbers with the wrong length is damage, and must be reported.
        return is_word(row.cell(0)) || !has_value(row) || next_length() == Some(row.length);
    }
    // Numbers are the quickest to recognize, and settle nearly every row.
    if has_number(row) || has_value(row) {
        return false;
    }
    let under_values = last.cells.iter().zip(&row.cells).filter(|(above, _)| is_value(above));
    let mut names: Vec<&str> = under_values.map(|(_, cell)| *cell).filter(|cell| is_word(cell)).collect();
    // A word that fills the row, such as "closed", stands for missing numbers.
    names.dedup();
    names.len() >= if is_set_apart { 1 } else { 2 }
}

fn has_value(row: &Record) -> bool {
    row.cells.iter().any(|cell| is_value(cell))
}

fn is_word(cell: &str) -> bool {
    matches!(Cell::of(cell), Cell::Word) && !is_value(cell)
}

/// How many of a file's opening `rows` come before a second table, whose shape must not outvote the first.
pub fn rows_of_first_table(rows: &[Record]) -> usize {
    // Lines such as "Rows,3" above the header make no table.
    let is_data = |row: &Record| {
        let mut numbers = row.cells.iter().filter(|cell| is_number(cell));
        numbers.next().is_some() && (Cell::of(row.cell(0)).is_number_or_date() || numbers.next().is_some())
    };
    let mut last: Option<&Record> = None;
    let mut spacing = None;
    for (index, row) in rows.iter().enumerate() {
        let next_length = || rows.get(index + 1).map(|next| next.length);
        if last.zip(spacing).is_some_and(|(last, spacing)| ends_table(last, spacing, row, next_length)) {
            return index;
        } else if is_data(row) {
            spacing = last.filter(|last| last.length == row.length).map(|last| row.line - last.line);
            last = Some(row);
        }
    }
    rows.len()
}

/// How many of a file's opening `rows` are a preamble, whose labelled numbers must not pass for the table.
///
/// It ends at a header, under which come more rows of plain numbers than it has rows of any one length.
pub fn rows_of_preamble(rows: &[Record]) -> usize {
    if starts_with_size(rows) {
        return 1;
    }
    let is_plain = |row: &Record| {
        let values = row.cells.iter().filter(|cell| is_value(cell)).count();
        row.cells.len() > 1 && Cell::of(row.cell(0)).is_number_or_date() && 2 * values > row.cells.len()
    };
    let Some(start) = rows.iter().position(is_plain) else { return 0 };
    let plain_rows = rows[start..].iter().take_while(|row| is_plain(row)).count();
    let end = rows[..start].iter().rposition(has_number).map_or(0, |last| last + 1);
    let mut lengths: Vec<usize> =
        rows[..end].iter().filter(|row| has_number(row)).map(|row| row.cells.len()).collect();
    lengths.sort_unstable();
    let is_outweighed = lengths.chunk_by(usize::eq).all(|alike| alike.len() < plain_rows);
    if lengths.len() > 1 && end < start && is_outweighed { end } else { 0 }
}

/// scikit-learn's files start with the numbers of samples and features, and the names of the classes.
fn starts_with_size(rows: &[Record]) -> bool {
    let [first, second, ..] = rows else { return false };
    let [samples, features, classes @ ..] = &first.cells[..] else { return false };
    integer(samples).is_some_and(|samples| samples >= rows.len() as i64 - 1)
        && integer(features) == Some(second.cells.len() as i64 - 1)
        && classes.len() > 1
        && classes.iter().all(|cell| is_word(cell))
        && second.cells.iter().all(|cell| is_number(cell))
}
