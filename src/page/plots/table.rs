//! Named rows of numbers, which a panel shows in place of a plot.

use super::Ink;
use crate::core::text::{exact, significant};

/// More would not be read on a page, and are in the copy and the file.
const MOST_ON_PAGE: usize = 60;

#[derive(Clone, Default, PartialEq)]
pub struct Table {
    pub row_names: Vec<String>,
    pub columns: Vec<TableColumn>,
}

#[derive(Clone, PartialEq)]
pub struct TableColumn {
    pub name: String,
    pub ink: Ink,
    /// One for each row. One that is not finite is left blank.
    pub values: Vec<f64>,
}

impl TableColumn {
    /// A cell as a reader sees it.
    pub fn shown(&self, row: usize) -> String {
        let value = self.values[row];
        if value.is_finite() { significant(value, 5) } else { String::new() }
    }
}

impl Table {
    /// The first rows, and always the last two.
    pub fn rows_within(&self, most: usize) -> Vec<usize> {
        let count = self.row_names.len();
        (0..count).filter(|row| *row < most - 2 || row + 2 >= count).collect()
    }

    pub fn rows_on_page(&self) -> Vec<usize> {
        self.rows_within(MOST_ON_PAGE)
    }

    /// Every row in full precision, under a header.
    pub fn delimited(&self, separator: &str) -> String {
        let header =
            ["name"].into_iter().chain(self.columns.iter().map(|column| &*column.name)).map(cell).collect();
        let row = |(index, name): (usize, &String)| -> Vec<String> {
            let values = self.columns.iter().map(|column| column.values[index]);
            [cell(name)]
                .into_iter()
                .chain(values.map(|value| if value.is_finite() { exact(value) } else { String::new() }))
                .collect()
        };
        let rows = [header].into_iter().chain(self.row_names.iter().enumerate().map(row));
        rows.map(|cells| cells.join(separator) + "\n").collect()
    }
}

/// A spreadsheet runs a cell that starts like a formula, even in quotes, so such text gets an apostrophe.
/// So does what follows a semicolon, where a spreadsheet in another locale would begin a cell.
pub(super) fn cell(text: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    let parts: Vec<String> = text.replace(char::is_control, " ").split(';').map(guarded).collect();
    format!("\"{}\"", parts.join(";").replace('"', "\"\""))
}
