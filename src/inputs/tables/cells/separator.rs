//! Finds what separates the cells.

use super::cell::{Cell, integer, is_number};
use super::hints::Hints;
use super::records::{Record, Records, Separator};
use super::suffixes;
use crate::inputs::tables::notes::Notes;

/// The rows of `text`, under the separator that it declares or shows.
pub fn split<'a>(text: &'a str, hints: Hints, decimal_comma: Option<bool>, notes: &mut Notes) -> Records<'a> {
    if let Some(symbol) = declared(text) {
        let mut records = Records::new(text, Separator::Symbol(symbol));
        records.advance(&mut Record::default());
        notes.add("Took the separator from the sep= line.");
        return records;
    }
    let opening = |separator| Records::new(text, separator).opening();
    // A tab, a semicolon or a bar never occurs inside a number, so its presence decides.
    let mut plain = [b'\t', b';', b'|'].map(Separator::Symbol).into_iter();
    let separator = plain.find(|&separator| splits(&opening(separator))).unwrap_or_else(|| {
        let (by_commas, by_spaces) = (opening(Separator::COMMA), opening(Separator::Spaces));
        let commas_do_better = splits(&by_commas)
            && (matches_header(&by_commas) || digits_understood(&by_commas) >= digits_understood(&by_spaces));
        if commas_do_better && !is_one_column(&by_commas, hints, decimal_comma, notes) {
            Separator::COMMA
        } else if splits(&by_spaces) {
            Separator::Spaces
        } else {
            Separator::Absent
        }
    });
    Records::new(text, separator)
}

/// Excel's first line `sep=;`.
fn declared(text: &str) -> Option<u8> {
    let (key, rest) = text.trim_start_matches('"').as_bytes().split_at_checked(4)?;
    let symbol = *rest.first()?;
    (key.eq_ignore_ascii_case(b"sep=") && (symbol.is_ascii_punctuation() || symbol == b'\t'))
        .then_some(symbol)
}

/// The later half of the rows with digits, which leaves out titles and the header.
fn likely_data<'r, 'a>(rows: &'r [Record<'a>]) -> Vec<&'r Record<'a>> {
    let mut rows: Vec<_> =
        rows.iter().filter(|row| row.text.bytes().any(|byte| byte.is_ascii_digit())).collect();
    rows.split_off(rows.len().saturating_sub(1) / 2)
}

fn has_value(row: &Record) -> bool {
    row.cells.iter().any(|cell| Cell::of(cell).is_number_or_date() || suffixes::split(cell).is_some())
}

/// Whether the rows of data all have as many cells as the last row of names above them.
fn matches_header(rows: &[Record]) -> bool {
    let data = likely_data(rows);
    let header =
        rows.iter().rfind(|row| data.first().is_some_and(|first| row.line < first.line) && !has_value(row));
    // A title has a space after its commas.
    header.is_some_and(|header| {
        !header.text.contains(", ") && data.iter().all(|row| row.length == header.length)
    })
}

fn splits(rows: &[Record]) -> bool {
    let rows = likely_data(rows);
    let split = rows.iter().filter(|row| row.length > 1 && has_value(row)).count();
    split > 0 && 2 * split >= rows.len()
}

/// The digits that fall in numbers and dates.
fn digits_understood(rows: &[Record]) -> usize {
    let is_understood = |cell: &&&str| match Cell::of(cell) {
        // Splitting "100,5 200,5" at commas gives "5 200", which only looks like a grouped number.
        Cell::Number(_) => !cell.contains(char::is_whitespace) || cell.contains(['.', ',', '%', '€']),
        kind => kind.is_number_or_date() || suffixes::split(cell).is_some(),
    };
    let in_row = |row: &&Record| {
        let understood: Vec<_> = row.cells.iter().filter(is_understood).collect();
        let digits = understood.iter().flat_map(|cell| cell.bytes()).filter(u8::is_ascii_digit).count();
        // A sentence with a number in it is no evidence.
        if 2 * understood.len() >= row.cells.len() { digits } else { 0 }
    };
    likely_data(rows).iter().map(in_row).sum()
}

/// Whether rows such as `0,05` are one number with a decimal comma, and not two whole numbers.
fn is_one_column(by_commas: &[Record], hints: Hints, decimal_comma: Option<bool>, notes: &mut Notes) -> bool {
    let (data, text): (Vec<_>, Vec<_>) =
        by_commas.iter().partition(|row| row.cells.iter().any(|cell| is_number(cell)));
    if !data.iter().all(|row| row.length <= 2 && is_number(row.text.trim()) && !row.cell(1).contains('.')) {
        return false;
    }
    let is_fraction = |row: &&Record| {
        let (whole, fraction) = (row.cell(0), row.cell(1));
        whole == "-0"
            || (fraction.starts_with('0') && fraction.len() > 1)
            || (fraction.ends_with('%') && integer(whole).is_some())
    };
    match (decimal_comma, text.last()) {
        (_, Some(header)) if header.cells.len() == 2 => false,
        (Some(chosen), _) => chosen,
        _ if data.iter().any(is_fraction) => true,
        _ if hints.fewest_columns > 1 => false,
        (None, Some(_)) => true,
        (None, None) => {
            notes.add(
                "Read each row as two whole numbers. If it is one number, set the decimal mark to comma.",
            );
            false
        }
    }
}
