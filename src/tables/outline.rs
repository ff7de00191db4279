//! Finds where the data starts, and which of the rows above it is the header.

use super::cell::{Cell, integer, is_number, is_one_of};
use super::notes::Notes;
use super::records::{MOST_COLUMNS, OPENING_ROWS, Record, Records, Separator};
use super::roles::{RESPONSE_NAMES, named_part};
use super::survey::{self, Column, Content};
use crate::error::{Result, refuse};
use crate::problems::Part;
use crate::text::{grouped, quoted};

pub struct Outline<'a> {
    pub header: Option<Record<'a>>,
    pub first_data_line: usize,
    pub width: usize,
}

pub fn find<'a>(
    records: Records<'a>,
    layout: &[Part],
    wants_header: Option<bool>,
    notes: &mut Notes,
) -> Result<Outline<'a>> {
    let rows = records.opening();
    if let Some(row) = rows.iter().find(|row| row.cells.len() > MOST_COLUMNS) {
        refuse!(
            "bytes",
            "row {} has more than {} columns, which is the limit",
            row.line,
            grouped(MOST_COLUMNS)
        );
    }
    let Some(body) = Body::of(&rows) else {
        let within =
            if rows.len() == OPENING_ROWS { format!(" in the first {OPENING_ROWS}") } else { String::new() };
        let start = rows.first().map(|row| format!(" (row {} is {})", row.line, quoted(row.text)));
        refuse!(
            "bytes",
            "found no rows of numbers{within}{}; a table needs one for each sample",
            start.unwrap_or_default()
        );
    };
    let mut start = body.start(&rows);
    let above = &rows[..start];
    let mut header = None;
    if wants_header != Some(false) {
        let is_spaced = records.separator == Separator::Spaces;
        header = body
            .best_header(above, layout)
            .or_else(|| above.last().filter(|row| is_ragged_header(row, layout, is_spaced)).cloned());
        if let Some(row) =
            header.as_ref().filter(|row| row.cells.iter().all(|cell| !cell.starts_with(char::is_alphabetic)))
        {
            notes.add(format!("Took row {} as the header: {}.", row.line, quoted(row.text)));
        }
        if wants_header.is_none()
            && header.is_none()
            && body.is_header_with_numbers(&rows[start..], layout, notes)
        {
            header = Some(rows[start].clone());
            start += 1;
        }
        header = header.or_else(|| body.commented_header(records, rows[start].line, notes));
        if wants_header == Some(true) && header.is_none() {
            header = Some(rows[start].clone());
            start += 1;
        }
    }
    let Some(first_data) = rows.get(start) else {
        refuse!("bytes", "the file has a header but no rows of numbers below it");
    };
    let skipped = above.iter().filter(|row| header.as_ref().is_none_or(|header| header.line != row.line));
    let describe = |row: &Record| format!("Skipped row {}, above the data: {}.", row.line, quoted(row.text));
    notes.add_skipped("rows above the data", skipped.map(describe));
    let width = body.columns.len().max(header.as_ref().map_or(0, |header| header.cells.len()));
    Ok(Outline { header, first_data_line: first_data.line, width })
}

fn has_number(row: &Record) -> bool {
    row.cells.iter().any(|cell| is_number(cell))
}

/// Names that do not match the rows below are worth an error, where a title is not.
fn is_ragged_header(row: &Record, layout: &[Part], is_spaced: bool) -> bool {
    let names_parts = row.cells.iter().filter(|cell| named_part(layout, cell).is_some()).count() > 1;
    names_parts || (row.cells.len() > 1 && !is_spaced && !row.text.contains(", "))
}

/// What the data rows are like, judged from the opening of the file.
struct Body {
    columns: Vec<Column>,
    /// The cells of a row with the empty ones at its end, which a header may still name.
    length: usize,
    /// R leaves the column of row names out of the header.
    has_row_names: bool,
}

impl Body {
    fn of(rows: &[Record]) -> Option<Self> {
        let support = |width: usize| -> usize {
            let weight = |row: &Record| {
                1 + usize::from(row.cells.iter().take(2).all(|cell| Cell::of(cell).is_number_or_date()))
            };
            rows.iter().filter(|row| row.cells.len() == width).map(weight).sum()
        };
        let numeric: Vec<&Record> = rows.iter().filter(|row| has_number(row)).collect();
        let mut widths: Vec<usize> = numeric.iter().map(|row| row.cells.len()).collect();
        widths.dedup();
        let width = widths.into_iter().rev().max_by_key(|&width| support(width))?;
        let typical: Vec<&Record> = numeric.into_iter().filter(|row| row.cells.len() == width).collect();
        // The first may be a header of numbers.
        let later = &typical[usize::from(typical.len() > 1)..];
        let mut columns = vec![Column::default(); width];
        later.iter().for_each(|row| survey::add_row(&mut columns, row));
        let starts_quoted = |row: &Record| {
            row.text.starts_with('"')
                && row.text.matches('"').count() < 2 * width
                && integer(row.cell(0)).is_some()
        };
        let counts = typical.iter().zip(1..).all(|(row, count)| integer(row.cell(0)) == Some(count));
        let counts_from_zero =
            typical.iter().zip(0..).all(|(row, count)| integer(row.cell(0)) == Some(count));
        let has_row_names = columns[0].content() != Content::Numbers
            || starts_quoted(later[0])
            || (typical.len() > 1 && (counts || counts_from_zero));
        Some(Self { columns, length: later[0].length, has_row_names })
    }

    fn cells<'a>(&self, row: &Record<'a>, content: Content) -> impl Iterator<Item = &'a str> {
        let columns = self.columns.iter().enumerate().filter(move |(_, column)| column.content() == content);
        columns.map(|(index, _)| row.cell(index))
    }

    fn is_sound_data(&self, row: &Record) -> bool {
        row.cells.len() == self.columns.len()
            && self.cells(row, Content::Numbers).all(is_number)
            && self.cells(row, Content::Dates).all(|cell| matches!(Cell::of(cell), Cell::Date))
            && has_number(row)
    }

    /// Damaged rows count, since they must be reported and not passed over as titles.
    fn could_be_data(&self, row: &Record) -> bool {
        let is_sentence =
            row.cells.len() != self.columns.len() && matches!(Cell::of(row.cell(0)), Cell::Word);
        let has_value = |cell: &&str| Cell::of(cell).is_number_or_date();
        let is_gap = |cell: &&str| matches!(Cell::of(cell), Cell::Missing | Cell::Empty);
        let words = row.cells.iter().filter(|cell| matches!(Cell::of(cell), Cell::Word)).count();
        (row.cells.iter().any(has_value) && !(is_sentence && 2 * words > row.cells.len()))
            || row.cells.iter().all(is_gap)
    }

    /// The index of the first row of data, or of a header that has numbers in it.
    fn start(&self, rows: &[Record]) -> usize {
        let sound = rows.iter().position(|row| self.is_sound_data(row));
        let known = sound.or_else(|| rows.iter().rposition(has_number)).unwrap_or_default();
        rows[..known].iter().rposition(|row| !self.could_be_data(row)).map_or(0, |text| text + 1)
    }

    /// The row with a name for each column, if it has the right length.
    fn fitted<'a>(&self, row: &Record<'a>) -> Option<Record<'a>> {
        let (mut row, width) = (row.clone(), self.columns.len());
        if row.length + 1 == width && self.has_row_names {
            row.cells.insert(0, "");
            row.length += 1;
        }
        let is_padded_title = row.cells.len() == 1 && width > 1;
        (row.cells.len() <= self.length && row.length >= width && !is_padded_title).then_some(row)
    }

    /// Tells the column names from rows of group names, which repeat, and of units.
    fn best_header<'a>(&self, above: &[Record<'a>], layout: &[Part]) -> Option<Record<'a>> {
        let merit = |row: &Record| {
            let mut names = row.cells.clone();
            names.retain(|name| name.starts_with(char::is_alphanumeric));
            names.dedup();
            (names.iter().filter(|name| named_part(layout, name).is_some()).count(), names.len())
        };
        above.iter().filter_map(|row| self.fitted(row)).max_by_key(merit)
    }

    /// NumPy writes its header as a comment, and separates the names as it is told to.
    fn commented_header<'a>(
        &self,
        mut records: Records<'a>,
        data_line: usize,
        notes: &mut Notes,
    ) -> Option<Record<'a>> {
        let (mut record, mut last) = (Record::default(), None);
        while records.advance(&mut record) && record.line < data_line {
            last = record.comment.map(|comment| (record.line, comment)).or(last);
        }
        let (line, comment) = last.filter(|_| self.columns.len() > 1)?;
        let header =
            [records.separator, Separator::COMMA, Separator::Spaces].into_iter().find_map(|separator| {
                let row = Records::new(comment, separator).opening().pop()?;
                (row.cells.len() == self.columns.len() && !has_number(&row)).then_some(Record { line, ..row })
            })?;
        notes.add(format!("Took the column names from the comment in row {line}."));
        Some(header)
    }

    /// Whether the first of `rows` names columns by numbers: pandas' 0, 1, 2, years, or numeric tickers.
    fn is_header_with_numbers(&self, rows: &[Record], layout: &[Part], notes: &mut Notes) -> bool {
        let [row, next, ..] = rows else { return false };
        let is_name = |cell: &str| matches!(Cell::of(cell), Cell::Word | Cell::Empty);
        if row.cells.len() != self.columns.len()
            || !row.cells.iter().all(|cell| is_name(cell) || integer(cell).is_some())
        {
            return false;
        }
        let numbers: Vec<i64> = row.cells.iter().filter_map(|cell| integer(cell)).collect();
        let counts = matches!(numbers.first(), Some(0 | 1900..2100))
            && numbers.iter().zip(numbers[0]..).all(|(a, b)| *a == b);
        let first = &self.columns[0];
        let has_index = first.counts_rows() || (row.cell(0).is_empty() && first.is_integers());
        let heads_labels = is_name(row.cell(0))
            && (first.content() == Content::Dates || first.could_be_compact_dates() || (has_index && counts));
        let names: Vec<&str> = self.cells(row, Content::Numbers).filter(|cell| is_name(cell)).collect();
        let fractions = self.cells(next, Content::Numbers).filter(|cell| integer(cell).is_none()).count();
        // Whole-number data may well start 0, 1, 2, but seldom goes on to 4 unless the next row counts on.
        let counts_on = integer(next.cell(0)) == Some(numbers.len() as i64);
        let stands_out =
            fractions > 1 || (fractions > 0 && numbers.len() > 2) || (numbers.len() > 4 && !counts_on);
        let is_response = |name: &&str| named_part(layout, name).is_some() || is_one_of(name, RESPONSE_NAMES);
        let is_header = heads_labels
            || names.iter().filter(|name| !name.is_empty()).count() > numbers.len()
            || (counts && numbers.len() > 1 && names.iter().all(is_response) && stands_out);
        if is_header {
            notes.add(format!("Took row {} as the header, though it has numbers in it.", row.line));
        } else if counts && names.is_empty() && numbers[0] == 0 {
            notes.add(format!(
                "Took row {} as data. If it numbers the columns, set the header to yes.",
                row.line
            ));
        }
        is_header
    }
}
