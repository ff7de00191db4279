//! The data rows of a file, their header, and what each column holds.

use super::body::has_number;
use super::boundary;
use super::cell::{Cell, is_one_of};
use super::hints::Hints;
use super::outline;
use super::records::{Record, Records, Separator};
use super::survey::{self, Column, Content};
use crate::core::error::{Error, Result, refuse};
use crate::core::text::quoted;
use crate::inputs::tables::notes::{Notes, counted};

const LONGEST_NAME: usize = 80;

const SUMMARY_WORDS: &str = "total totals totale totaal sum summe somme suma gesamt razem \
    итого всего grand mean average mittelwert moyenne";

#[derive(Clone)]
pub struct Grid<'a> {
    records: Records<'a>,
    header: Option<Record<'a>>,
    header_companions: Vec<Record<'a>>,
    /// The text above the data, without the header.
    pub title: String,
    first_line: usize,
    first_row: Record<'a>,
    pub row_count: usize,
    pub columns: Vec<Column>,
    first_ragged: Option<Record<'a>>,
}

impl<'a> Grid<'a> {
    pub fn find(
        records: Records<'a>,
        hints: Hints,
        wants_header: Option<bool>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let outline = outline::find(records, hints, wants_header, notes)?;
        let mut grid = Self {
            records,
            header: outline.header,
            header_companions: outline.header_companions,
            title: outline.title,
            first_line: outline.first_data_line,
            first_row: Record::default(),
            row_count: 0,
            columns: vec![Column::default(); outline.width],
            first_ragged: None,
        };
        grid.survey(notes);
        Ok(grid)
    }

    fn survey(&mut self, notes: &mut Notes) {
        const LONGEST_FOOTER: usize = 10;
        let mut records = self.records;
        let mut row = Record::default();
        let mut last = Record::default();
        let mut spacing = 0;
        let mut comments = 0;
        let mut empty = 0;
        let mut trailing_empty = 0;
        let mut footer = Vec::new();
        while records.advance(&mut row) {
            if row.comment.is_some() {
                comments += usize::from(self.header.as_ref().is_none_or(|header| header.line != row.line));
            } else if row.cells.is_empty() {
                trailing_empty += 1;
            } else if row.line >= self.first_line {
                let next_length = || records.rows().next().map(|next| next.length);
                if self.row_count > 1 && boundary::ends_table(&last, spacing, &row, next_length) {
                    if records.rows().any(|later| has_number(&later)) {
                        notes.add(format!(
                            "Read only the first table of the file. Skipped everything from row {} on: {}.",
                            row.line,
                            quoted(row.text.trim())
                        ));
                    } else {
                        footer.push(row);
                        footer.extend(records.rows().take(LONGEST_FOOTER));
                    }
                    break;
                }
                empty += std::mem::take(&mut trailing_empty);
                if self.row_count > 0 && footer.len() < LONGEST_FOOTER && self.could_be_footer(&row) {
                    footer.push(row.clone());
                } else {
                    footer.drain(..).for_each(|earlier| self.add_row(&earlier));
                    self.add_row(&row);
                    spacing = row.line - last.line;
                    std::mem::swap(&mut last, &mut row);
                }
            }
        }
        for (count, noun) in [(comments, "comment line"), (empty, "empty row")] {
            if count > 0 {
                notes.add(format!("Skipped {}.", counted(count, noun)));
            }
        }
        let describe =
            |row: &Record| format!("Skipped row {}, below the data: {}.", row.line, quoted(row.text));
        notes.add_skipped("rows below the data", footer.iter().map(describe));
    }

    /// A row of totals, or a remark such as "Source: ECB".
    fn could_be_footer(&self, row: &Record) -> bool {
        let first = row.cells.iter().find(|cell| !cell.is_empty()).copied().unwrap_or_default();
        if !first.starts_with(char::is_alphabetic) || !matches!(Cell::of(first), Cell::Word) {
            return false;
        }
        let word = first.split([' ', ':']).next().unwrap_or_default();
        let is_remark =
            (row.cells.len() == 1 && self.width() > 1 && first.contains(' ')) || first.ends_with(':');
        is_remark || is_one_of(word, SUMMARY_WORDS)
    }

    fn add_row(&mut self, row: &Record<'a>) {
        if self.row_count == 0 {
            self.first_row = row.clone();
        }
        self.row_count += 1;
        survey::add_row(&mut self.columns, row);
        if self.first_ragged.is_none() && (row.length < self.width() || row.cells.len() > self.width()) {
            self.first_ragged = Some(row.clone());
        }
    }

    /// Refuses ragged rows and a header of the wrong length.
    pub fn check_shape(&self) -> Result<()> {
        let width = self.width();
        let ragged_at_once =
            self.first_ragged.as_ref().filter(|row| row.line == self.first_line && row.length < width);
        if let Some(header) =
            self.header.as_ref().filter(|header| header.length < width || ragged_at_once.is_some())
        {
            refuse!(
                "data",
                "the header in row {} has {} but row {} has {}; give each column one name and each row one cell for it, or set the header to no",
                header.line,
                counted(header.cells.len(), "name"),
                self.first_line,
                counted(ragged_at_once.map_or(width, |row| row.length), "cell")
            );
        }
        let Some(row) = &self.first_ragged else { return Ok(()) };
        let length = if row.length < width { row.length } else { row.cells.len() };
        refuse!(
            "data",
            "row {} has {} but the table has {}; give every row the same number of cells",
            row.line,
            counted(length, "cell"),
            counted(width, "column")
        )
    }

    /// Visits the first `limit` data rows, and stops at an error.
    pub fn each_row(&self, limit: usize, mut visit: impl FnMut(&Record<'a>) -> Result<()>) -> Result<()> {
        self.call_for_rows(limit, &mut visit)
    }

    fn call_for_rows(&self, limit: usize, visit: &mut dyn FnMut(&Record<'a>) -> Result<()>) -> Result<()> {
        let (mut records, mut row) = (self.records, Record::default());
        let mut left = limit.min(self.row_count);
        while left > 0 && records.advance(&mut row) {
            if row.line >= self.first_line && !row.cells.is_empty() {
                visit(&row)?;
                left -= 1;
            }
        }
        Ok(())
    }

    /// Visits the first `limit` data rows.
    pub fn visit_rows(&self, limit: usize, mut visit: impl FnMut(&Record<'a>)) {
        let _ = self.each_row(limit, |row| {
            visit(row);
            Ok(())
        });
    }

    /// The first `rows` data rows, with the tallies of them all.
    pub fn head(&self, rows: usize) -> Self {
        Self { row_count: rows.min(self.row_count), ..self.clone() }
    }

    pub fn first_cell(&self, column: usize) -> &'a str {
        self.first_row.cell(column)
    }

    pub fn content(&self, column: usize) -> Content {
        self.columns[column].content()
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn separator(&self) -> Separator {
        self.records.separator
    }

    pub fn has_header(&self) -> bool {
        self.header.is_some()
    }

    /// The header's cell, or nothing.
    pub fn heading(&self, column: usize) -> &'a str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    /// The column's cell in each row of the header, starting with its [`heading`](Self::heading).
    pub fn headings(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.header.iter().chain(&self.header_companions).map(move |row| row.cell(column))
    }

    pub fn name(&self, column: usize) -> String {
        match self.heading(column) {
            "" => format!("column {}", column + 1),
            heading => displayed(heading),
        }
    }

    /// `column 3 (“b”)`, for messages.
    pub fn label(&self, column: usize) -> String {
        match self.heading(column) {
            "" => self.name(column),
            _ => format!("column {} ({})", column + 1, quoted(&self.name(column))),
        }
    }

    /// An error that starts with a cell's place.
    pub fn fault(&self, row: &Record, column: usize, complaint: &str) -> Error {
        Error::new("data", format!("row {}, {} {complaint}", row.line, self.label(column)))
    }

    pub fn not_a_date(&self, row: &Record, column: usize) -> Error {
        let cell = quoted(row.cell(column));
        self.fault(row, column, &format!("holds {cell}, which is not a date; correct it or delete the row"))
    }

    /// An error that starts with the place of a cell, given by its index among the data rows.
    pub fn fault_at(&self, index: usize, column: usize, complaint: &str) -> Error {
        self.fault(&Record { line: self.line_of(index), ..Record::default() }, column, complaint)
    }

    /// The line of the file that holds the data row with this index.
    pub fn line_of(&self, index: usize) -> usize {
        let mut line = 0;
        self.visit_rows(index + 1, |row| line = row.line);
        line
    }
}

/// A cell's text on one line and of bounded length, with doubled quotes undone.
pub fn displayed(cell: &str) -> String {
    let short: String = cell.chars().take(LONGEST_NAME).collect();
    let pieces: Vec<&str> = short.split(char::is_control).filter(|piece| !piece.is_empty()).collect();
    pieces.join(" ").replace("\"\"", "\"")
}
