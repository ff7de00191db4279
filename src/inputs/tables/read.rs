//! From a file's bytes to its reading.

use super::cells::{self, Grid, Hints, Rewrite, array, separator};
use super::meaning::{self, long, names, wide};
use super::notes::Notes;
use super::{Choices, Reading};
use crate::core::error::{Result, refuse};
use crate::inputs::data::Part;

const MEGABYTE: usize = 1_000_000;

pub const MOST_BYTES: usize = 32 * MEGABYTE;

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MOST_BYTES {
        // Rounded up, so that a file just past the limit does not seem to meet it.
        let (size, limit) = (bytes.div_ceil(MEGABYTE / 10) as f64 / 10.0, MOST_BYTES / MEGABYTE);
        refuse!("bytes", "the file is {size} MB and the limit is {limit} MB; keep fewer rows or columns");
    }
    Ok(())
}

/// Fails outright only when there is no table to show.
pub fn read(layout: &[Part], bytes: &[u8], choices: &Choices) -> Result<Reading> {
    check_size(bytes.len())?;
    if layout.is_empty() {
        refuse!("data", "this problem takes no table");
    }
    let mut notes = Notes::default();
    let text = cells::decode(bytes, choices.code_page, &mut notes)?;
    let array = array::as_rows(&text)?;
    let is_expected_name = &|name: &str| names::is_expected(layout, name);
    let hints = Hints { fewest_columns: layout.len(), is_expected_name };
    let records =
        separator::split(array.as_deref().unwrap_or(&text), hints, choices.decimal_comma, &mut notes);
    let header = choices.header.or(array.is_some().then_some(false));
    let header_in_file = if choices.transposed == Some(true) && array.is_none() { None } else { header };
    let grid = Grid::find(records, hints, header_in_file, &mut notes)?;

    let takes_returns = names::takes_returns(layout);
    // Rearranging ragged rows would hide their damage.
    let is_whole = grid.check_shape().is_ok();
    if is_whole && choices.transposed.unwrap_or_else(|| takes_returns && wide::has_dates_across(&grid)) {
        notes.add("Transposed the table. Row and column numbers from here on are those after transposing.");
        let rewrite = Rewrite::transposed(&grid);
        let grid = rewrite.grid(hints, header, &mut notes)?;
        return Ok(Reading { transposed: true, ..meaning::interpret(&grid, layout, choices, notes) });
    }
    if is_whole
        && takes_returns
        && let Some(rewrite) = long::pivot(&grid, &mut notes)
    {
        let grid = rewrite.grid(hints, Some(true), &mut notes)?;
        return Ok(meaning::interpret(&grid, layout, choices, notes));
    }
    Ok(meaning::interpret(&grid, layout, choices, notes))
}
