//! Cells in a new arrangement, written as text so that they are read as any file is.

use super::grid::Grid;
use super::hints::Hints;
use super::records::{Records, Separator};
use super::survey::Content;
use crate::core::error::Result;
use crate::inputs::tables::notes::Notes;

pub struct Rewrite {
    text: String,
    separator: u8,
    title: String,
}

impl Rewrite {
    /// Starts with no rows, and with the title of `source`.
    pub fn of(source: &Grid) -> Self {
        // The separator is kept, since it tells whether 1.234 may be a thousand.
        let separator = if let Separator::Symbol(symbol) = source.separator() { symbol } else { b',' };
        Self { text: String::new(), separator, title: source.title.clone() }
    }

    /// `corner` names the column that the header becomes, in place of the names of the rows' labels.
    pub fn transposed(source: &Grid, corner: Option<&str>) -> Self {
        let mut columns: Vec<Vec<&str>> = vec![Vec::new(); source.width()];
        if source.has_header() {
            let name = |index: usize| {
                corner.filter(|_| source.content(index) == Content::Words).unwrap_or(source.heading(index))
            };
            columns.iter_mut().enumerate().for_each(|(index, column)| column.push(name(index)));
        }
        source.visit_rows(usize::MAX, |row| {
            columns.iter_mut().enumerate().for_each(|(index, column)| column.push(row.cell(index)));
        });
        let mut rewrite = Self::of(source);
        columns.into_iter().for_each(|column| rewrite.add_row(column));
        rewrite
    }

    pub fn add_title(&mut self, line: &str) {
        self.title.extend(["\n", line]);
    }

    pub fn add_row<'c>(&mut self, cells: impl IntoIterator<Item = &'c str>) {
        for cell in cells {
            self.text.push('"');
            self.text.extend(cell.split('"'));
            self.text.extend(['"', char::from(self.separator)]);
        }
        self.text.pop();
        self.text.push('\n');
    }

    pub fn grid(&self, hints: Hints, wants_header: Option<bool>, notes: &mut Notes) -> Result<Grid<'_>> {
        let records = Records::new(&self.text, Separator::Symbol(self.separator));
        let mut grid = Grid::find(records, hints, wants_header, notes)?;
        grid.title.extend(["\n", &self.title]);
        Ok(grid)
    }
}
