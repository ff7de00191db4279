//! Recognizes dated returns or prices in a file that may have been read for another problem.

use super::names::{RETURNS, is_numbered, named_part, response_rank, takes_returns};
use super::roles::{self, Assignment};
use super::timeline::DateColumn;
use super::{long, quantity, wide};
use crate::core::error::Result;
use crate::inputs::data::Part;
use crate::inputs::tables::cells::{Content, Grid, decimal_mark, values};
use crate::inputs::tables::choices::Choices;
use crate::inputs::tables::notes::Notes;

/// Enough to judge by, and cheap however large the file is.
const CELLS_TRIED: usize = 4_000;

/// Whether the table has calendar dates, is not named for the `layout`, and starts as returns or prices do.
pub fn is_dated_series(
    grid: &Grid,
    layout: &[Part],
    dates: Option<DateColumn>,
    decimal_comma: Option<bool>,
) -> bool {
    // A year among the columns, or one that repeats, is a variable like any other.
    let orders_rows = |dates: &DateColumn| {
        grid.content(dates.column) == Content::Dates
            || (dates.is_calendar() && dates.column == 0 && grid.columns[0].is_strictly_ordered())
    };
    let Some(dates) = dates.filter(orders_rows) else { return wide::has_dates_across(grid) };
    let is_meant_for_layout = |column: usize| {
        let name = grid.heading(column);
        response_rank(name).is_some() || (is_numbered(name) && named_part(layout, name).is_some())
    };
    if takes_returns(layout) {
        // The full reading will tell what is wrong with it.
        return true;
    } else if (0..grid.width()).any(is_meant_for_layout) {
        return false;
    }
    let head = grid.head((CELLS_TRIED / grid.width()).max(3));
    let is_long = long::check_one_row_a_date(&head, Some(dates)).is_err();
    is_long || try_as_returns(&head, decimal_comma).is_ok()
}

/// Gaps are no reason against, since some assets may have no numbers yet in the first rows.
fn try_as_returns(grid: &Grid, decimal_comma: Option<bool>) -> Result<()> {
    let choices = &Choices::default();
    let notes = &mut Notes::default();
    let Assignment { roles, verdict } = roles::assign(grid, RETURNS, choices, notes);
    verdict?;
    let mark = decimal_mark::settle(grid, &roles, decimal_comma, notes)?;
    let sources = roles::sources(grid, RETURNS, &roles, notes);
    let parts = values::read(grid, &sources, &mut values::Coding::all_numbers(grid), mark, notes)?;
    quantity::find(grid, &sources[0], &parts[0], choices).map(drop)
}
