//! Turns prices and percentages into returns.

use super::quantity::Found;
use super::timeline::{DateColumn, Direction, direction};
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::exact;
use crate::inputs::tables::cells::{Date, Grid};
use crate::inputs::tables::notes::{Notes, counted};

/// Where in the grid a matrix of returns or prices came from.
pub struct Series<'a> {
    pub grid: &'a Grid<'a>,
    /// For each column of the matrix, that of the grid.
    pub columns: &'a [usize],
    /// For each row of the matrix, its index among the data rows.
    pub kept_rows: &'a [usize],
    pub dates: Option<DateColumn>,
}

impl Series<'_> {
    pub fn returns(&self, values: &Matrix, found: &Found, notes: &mut Notes) -> Result<Matrix> {
        let dates = self.read_dates()?;
        match found {
            Found::Prices => self.returns_of_prices(values, &dates, notes),
            Found::Returns { in_percent } => Ok(as_fractions(values, in_percent, notes)),
        }
    }

    /// A row without a date is refused, since it is often a row of totals.
    fn read_dates(&self) -> Result<Vec<Date>> {
        let mut found = Vec::new();
        let Some(dates) = self.dates else { return Ok(found) };
        let mut index = 0;
        self.grid.each_row(usize::MAX, |row| {
            if self.kept_rows.get(found.len()) == Some(&index) {
                let cell = row.cell(dates.column);
                found.push(dates.date(cell).ok_or_else(|| self.grid.not_a_date(row, dates.column))?);
            }
            index += 1;
            Ok(())
        })?;
        Ok(found)
    }

    fn returns_of_prices(&self, prices: &Matrix, dates: &[Date], notes: &mut Notes) -> Result<Matrix> {
        let rows = prices.rows();
        let width = prices.columns();
        if let Some(at) = prices.entries().iter().position(|&price| price <= 0.0) {
            let price = exact(prices.entries()[at]);
            let complaint = format!(
                "holds {price}, but a price must be positive; correct it or read the table as returns"
            );
            return Err(self.grid.fault_at(self.kept_rows[at / width], self.columns[at % width], &complaint));
        } else if rows < 2 {
            refuse!("data", "one row of prices gives no return; add rows or read the table as returns");
        }
        notes.add(format!("Read the numbers as prices, which give {} of returns.", counted(rows - 1, "row")));
        if 2 * dates.windows(2).filter(|pair| pair[0] == pair[1]).count() >= rows {
            notes.add("Most dates repeat. If the rows are of several assets, add a column of their tickers.");
        }
        let newest_first = self.is_newest_first(dates, notes)?;
        let price = |period: usize, asset: usize| {
            prices.row(if newest_first { rows - 1 - period } else { period })[asset]
        };
        Ok(Matrix::from_fn(rows - 1, width, |period, asset| {
            price(period + 1, asset) / price(period, asset) - 1.0
        }))
    }

    fn is_newest_first(&self, dates: &[Date], notes: &mut Notes) -> Result<bool> {
        match (direction(dates), self.dates) {
            (Direction::OldestFirst, _) => {}
            (Direction::NewestFirst, _) => {
                notes.add("Reversed the rows, since the newest date comes first.");
                return Ok(true);
            }
            (Direction::BrokenAt(index), Some(DateColumn { column, .. })) => {
                let complaint = "is out of order; sort the prices by date, with one row per date";
                return Err(self.grid.fault_at(self.kept_rows[index], column, complaint));
            }
            _ => notes.add("Assumed that the oldest prices come first."),
        }
        Ok(false)
    }
}

fn as_fractions(values: &Matrix, in_percent: &[bool], notes: &mut Notes) -> Matrix {
    let divided = in_percent.iter().filter(|&&percent| percent).count();
    if divided > 0 {
        notes.add(format!("Read the numbers as returns, with {} in percent.", counted(divided, "column")));
        return Matrix::from_fn(values.rows(), values.columns(), |row, asset| {
            values.row(row)[asset] / if in_percent[asset] { 100.0 } else { 1.0 }
        });
    }
    notes.add("Read the numbers as returns.");
    let large = values.entries().iter().filter(|value| value.abs() > 1.0).count();
    if 10 * large > values.entries().len() {
        notes.add("Many returns exceed 100%. If they are percentages, choose percent.");
    }
    values.clone()
}
