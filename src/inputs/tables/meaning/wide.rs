//! Recognizes a table with a row for each asset and a column for each date.

use super::timeline::{holds_dates, is_excel_day, is_year};
use crate::inputs::tables::cells::{Content, Date, Grid, integer};

pub fn has_dates_across(grid: &Grid) -> bool {
    const FEWEST_DATES: usize = 3;
    // Dates written as numbers look like a row of data, unless a column of names stands beside them.
    let top = |column: usize| if grid.has_header() { grid.heading(column) } else { grid.first_cell(column) };
    if !grid.has_header() && grid.content(0) != Content::Words {
        return false;
    }
    let names = (0..grid.width()).filter(|&column| grid.content(column) == Content::Numbers).map(top);
    let names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
    let is_date = |name: &&str| Date::spelled(name).or_else(|| Date::compact(integer(name)?)).is_some();
    let run = |is_in_range: fn(f64) -> bool, longest_step: u64| {
        let value = |name: &str| integer(name).filter(|&number| is_in_range(number as f64));
        let step = |pair: &[&str]| Some(value(pair[0])?.abs_diff(value(pair[1])?));
        names.windows(2).all(|pair| step(pair).is_some_and(|step| (1..=longest_step).contains(&step)))
    };
    names.len() >= FEWEST_DATES
        && (names.iter().all(is_date) || run(is_year, 1) || (top(0).is_empty() && run(is_excel_day, 35)))
        // Futures are named after dates, and have dates down the side too.
        && !(0..grid.width()).any(|column| holds_dates(grid, column))
}
