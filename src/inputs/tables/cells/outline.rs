//! Finds where the data starts, and which of the rows above it is the header.

use super::body::Body;
use super::boundary;
use super::header;
use super::hints::Hints;
use super::records::{MOST_COLUMNS, OPENING_ROWS, Record, Records};
use crate::core::error::{Result, refuse};
use crate::core::text::{grouped, quoted};
use crate::inputs::tables::notes::Notes;

pub struct Outline<'a> {
    pub header: Option<Record<'a>>,
    /// Further rows with a cell for each column, such as group names and units.
    pub header_companions: Vec<Record<'a>>,
    /// All other text above the data, comments included.
    pub title: String,
    pub first_data_line: usize,
    pub width: usize,
}

pub fn find<'a>(
    records: Records<'a>,
    hints: Hints,
    wants_header: Option<bool>,
    notes: &mut Notes,
) -> Result<Outline<'a>> {
    let mut rows = records.opening();
    if let Some(row) = rows.iter().find(|row| row.cells.len() > MOST_COLUMNS) {
        refuse!(
            "bytes",
            "row {} has more than {} columns, which is the limit",
            row.line,
            grouped(MOST_COLUMNS)
        );
    }
    if let Some(last) = rows.drain(..boundary::rows_of_preamble(&rows)).next_back() {
        notes.add(format!("Skipped a preamble, up to row {}.", last.line));
    }
    rows.truncate(boundary::rows_of_first_table(&rows));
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
        header = header::among(&body, above, hints, notes);
        let is_numbered = header.is_none()
            && wants_header.is_none()
            && header::is_numbered(&body, &rows[start..], hints, notes);
        if header.is_none() && !is_numbered {
            header = header::ragged(above, records.separator, hints)
                .or_else(|| header::in_comment(&body, records, rows[start].line, notes));
        }
        if is_numbered || (header.is_none() && wants_header == Some(true)) {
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
    // The last columns may be empty in most rows.
    let whole_rows = rows[start..].iter().filter(|row| row.length == body.length);
    let width = whole_rows.chain(&header).map(|row| row.cells.len()).fold(body.width(), usize::max);
    let companions = |header| header::companions(&body, above, header, records.separator);
    let header_companions = header.as_ref().map(companions).unwrap_or_default();
    let header_lines: Vec<usize> = header.iter().chain(&header_companions).map(|row| row.line).collect();
    let title = title(records, first_data.line, &header_lines);
    Ok(Outline { header, header_companions, title, first_data_line: first_data.line, width })
}

fn title(mut records: Records, first_data_line: usize, header_lines: &[usize]) -> String {
    const LONGEST_TITLE: usize = 20_000;
    let mut title = String::new();
    let mut row = Record::default();
    while title.len() < LONGEST_TITLE && records.advance(&mut row) && row.line < first_data_line {
        if !header_lines.contains(&row.line) {
            title.extend([row.text.trim_start_matches([' ', '%']), "\n"]);
        }
    }
    title
}
