//! Settles whether the file's decimal mark is a point or a comma.

use super::grid::Grid;
use super::number::{Mark, Numeral};
use super::records::Separator;
use crate::core::error::Result;
use crate::core::text::quoted;
use crate::inputs::tables::notes::Notes;

pub fn settle(
    grid: &Grid,
    roles: &[Option<usize>],
    decimal_comma: Option<bool>,
    notes: &mut Notes,
) -> Result<Mark> {
    if let Some(comma) = decimal_comma {
        return Ok(if comma { Mark::Comma } else { Mark::Point });
    }
    let used = || grid.columns.iter().zip(roles).filter_map(|(column, role)| role.map(|_| column));
    let need_point: usize = used().map(|column| column.need_point).sum();
    let need_comma: usize = used().map(|column| column.need_comma).sum();
    // The minority is reported cell by cell when the values are read.
    if need_comma > need_point {
        notes.add("Read commas as decimal marks.");
        return Ok(Mark::Comma);
    } else if need_point == 0 && used().any(|column| column.has_ambiguous) {
        refuse_ambiguous(grid, roles)?;
    }
    Ok(Mark::Point)
}

fn refuse_ambiguous(grid: &Grid, roles: &[Option<usize>]) -> Result<()> {
    // Only spreadsheets group with points, and those that do separate cells by semicolons or tabs.
    let may_group_with_points = matches!(grid.separator(), Separator::Symbol(symbol) if symbol != b',');
    grid.each_row(usize::MAX, |row| {
        let is_ambiguous = |cell: &str| {
            (may_group_with_points || cell.contains(','))
                && Numeral::of(cell).is_some_and(|numeral| numeral.is_ambiguous())
        };
        match row.cells.iter().zip(roles).position(|(cell, role)| role.is_some() && is_ambiguous(cell)) {
            None => Ok(()),
            Some(column) => {
                let cell = quoted(row.cell(column));
                let complaint =
                    format!("is ambiguous: {cell} may have decimals or thousands; choose the decimal mark");
                Err(grid.fault(row, column, &complaint))
            }
        }
    })
}
