//! The ways in which a file names its columns.

use super::body::{Body, has_number};
use super::cell::{Cell, boolean, integer};
use super::hints::Hints;
use super::records::{Record, Records, Separator};
use super::survey::Content;
use crate::core::text::quoted;
use crate::inputs::tables::notes::Notes;

/// The header among the rows of text above the data.
pub fn among<'a>(body: &Body, above: &[Record<'a>], hints: Hints, notes: &mut Notes) -> Option<Record<'a>> {
    let row = best_fitting(body, above, hints)?;
    if !row.cells.iter().any(|cell| cell.starts_with(char::is_alphabetic)) {
        notes.add(format!("Took row {} as the header: {}.", row.line, quoted(row.text)));
    }
    Some(row)
}

/// Names that do not match the rows below are worth an error, where a title is not.
pub fn ragged<'a>(above: &[Record<'a>], separator: Separator, hints: Hints) -> Option<Record<'a>> {
    let row = above.last()?;
    let names_parts = row.cells.iter().filter(|cell| (hints.is_expected_name)(cell)).count() > 1;
    let is_list = row.cells.len() > 1 && separator != Separator::Spaces && !row.text.contains(", ");
    (names_parts || is_list).then(|| row.clone())
}

/// The row with a name for each column, if it has the right length.
fn fitted<'a>(body: &Body, row: &Record<'a>) -> Option<Record<'a>> {
    let (mut row, width) = (row.clone(), body.width());
    if row.length + 1 == width && body.has_row_names {
        row.cells.insert(0, "");
        row.length += 1;
    } else if row.cells.len() == width + 1 && row.cell(0).ends_with(':') {
        // A caption stands before the names, as in "Data: y x".
        row.cells.remove(0);
        row.length -= 1;
    }
    let is_padded_title = row.cells.len() == 1 && width > 1;
    (row.cells.len() <= body.length && row.length >= width && !is_padded_title).then_some(row)
}

/// The rows above the data that say something of each column, as group names and units do.
pub fn companions<'a>(
    body: &Body,
    above: &[Record<'a>],
    header: &Record,
    separator: Separator,
) -> Vec<Record<'a>> {
    if separator == Separator::Spaces {
        // A title may have as many words as there are columns.
        return Vec::new();
    }
    let others = above.iter().filter(|row| row.line != header.line && !body.is_prose(row));
    let mut rows: Vec<Record> = others.filter_map(|row| fitted(body, row)).collect();
    // A spreadsheet saves a merged group name in its first column only.
    for row in rows.iter_mut().filter(|row| row.line < header.line) {
        row.cells.resize(body.width(), "");
        for column in 2..row.cells.len() {
            if row.cells[column].is_empty() {
                row.cells[column] = row.cells[column - 1];
            }
        }
    }
    rows
}

/// Tells the column names from rows of group names, which repeat, and of units.
fn best_fitting<'a>(body: &Body, above: &[Record<'a>], hints: Hints) -> Option<Record<'a>> {
    let merit = |row: &Record| {
        let mut names = row.cells.clone();
        names.retain(|name| name.starts_with(char::is_alphanumeric));
        names.dedup();
        let expected = names.iter().filter(|name| (hints.is_expected_name)(name)).count();
        (!body.is_prose(row), expected, names.len())
    };
    above.iter().filter_map(|row| fitted(body, row)).max_by_key(merit)
}

/// NumPy writes its header as a comment, and separates the names as it is told to.
pub fn in_comment<'a>(
    body: &Body,
    mut records: Records<'a>,
    data_line: usize,
    notes: &mut Notes,
) -> Option<Record<'a>> {
    let (mut record, mut last) = (Record::default(), None);
    while records.advance(&mut record) && record.line < data_line {
        last = record.comment.map(|comment| (record.line, comment)).or(last);
    }
    let (line, comment) = last.filter(|_| body.width() > 1)?;
    let header =
        [records.separator, Separator::COMMA, Separator::Spaces].into_iter().find_map(|separator| {
            let row = Records::new(comment, separator).opening().pop()?;
            (row.cells.len() == body.width() && !has_number(&row)).then_some(Record { line, ..row })
        })?;
    notes.add(format!("Took the column names from the comment in row {line}."));
    Some(header)
}

/// Whether the first of `rows` names columns by numbers: pandas' 0, 1, 2, years, or numeric tickers.
pub fn is_numbered(body: &Body, rows: &[Record], hints: Hints, notes: &mut Notes) -> bool {
    let [row, next, ..] = rows else { return false };
    let is_name = |cell: &str| matches!(Cell::of(cell), Cell::Word | Cell::Empty) && boolean(cell).is_none();
    if !(body.width()..=body.length).contains(&row.cells.len())
        || !row.cells.iter().all(|cell| is_name(cell) || integer(cell).is_some())
    {
        return false;
    }
    let numbers: Vec<i64> = row.cells.iter().filter_map(|cell| integer(cell)).collect();
    let counts = matches!(numbers.first(), Some(0 | 1900..2100))
        && numbers.iter().zip(numbers[0]..).all(|(a, b)| *a == b);
    let first = &body.columns[0];
    let has_index = first.counts_rows() || (row.cell(0).is_empty() && first.is_integers());
    let heads_labels = is_name(row.cell(0))
        && (first.content() == Content::Dates || first.could_be_compact_dates() || (has_index && counts));
    let names: Vec<&str> = body.cells(row, Content::Numbers).filter(|cell| is_name(cell)).collect();
    let fractions = body.cells(next, Content::Numbers).filter(|cell| integer(cell).is_none()).count();
    // Whole-number data may well start 0, 1, 2, but seldom goes on to 4 unless the next row counts on.
    let counts_on = integer(next.cell(0)) == Some(numbers.len() as i64);
    let stands_out =
        fractions > 1 || (fractions > 0 && numbers.len() > 2) || (numbers.len() > 4 && !counts_on);
    let is_response = |name: &&str| (hints.is_expected_name)(name);
    let is_header = heads_labels
        || names.iter().filter(|name| !name.is_empty()).count() > numbers.len()
        || (counts && numbers.len() > 1 && names.iter().all(is_response) && stands_out);
    if is_header {
        notes.add(format!("Took row {} as the header, though it has numbers in it.", row.line));
    } else if counts && names.is_empty() && numbers[0] == 0 {
        notes
            .add(format!("Took row {} as data. If it numbers the columns, set the header to yes.", row.line));
    }
    is_header
}
