//! Finds the columns that label the rows and hold no data: dates, indices and text.

use super::names::{has_word, is_listed, named_part, response_rank, takes_returns, words};
use super::timeline;
use crate::inputs::data::Part;
use crate::inputs::tables::cells::{Content, Grid, is_one_of};
use crate::inputs::tables::notes::Notes;

/// Names of numbers that identify a row, in whatever order they come.
const IDENTIFIER_NAMES: &str = "# rowid rownames row.names row_names rowname permno";
/// Words that also name data, such as a stock index, and so count only if the column counts the rows.
const INDEX_WORDS: &str = "index idx id no nr num number row obs observation sample case record serial";

/// The columns that hold data, with the one that the user has `chosen`. The others are noted.
pub fn data_columns(grid: &Grid, layout: &[Part], chosen: Option<usize>, notes: &mut Notes) -> Vec<usize> {
    let first = (0..grid.width()).find(|&column| grid.content(column) != Content::Nothing);
    // A table of times and measurements has no other predictor.
    let can_spare_one = grid.width() > layout.len();
    // Without its response a table must be refused, and not fitted to another column.
    let may_be_response = |column: usize| {
        layout.iter().any(|part| part.single)
            && (column + 1 == grid.width() || response_rank(grid.heading(column)).is_some())
    };
    let reason = |column: usize| {
        let heading = grid.heading(column);
        let is_first = Some(column) == first;
        if named_part(layout, heading).is_some() || Some(column) == chosen {
            return None;
        }
        let holds_dates = || {
            if takes_returns(layout) {
                timeline::holds_dates(grid, column)
            } else {
                timeline::holds_date_codes(grid, column)
            }
        };
        match grid.content(column) {
            Content::Nothing if heading.is_empty() => {
                (grid.row_count > 1 || grid.has_header()).then_some("it is empty")
            }
            Content::Nothing => (!may_be_response(column)).then_some("it is empty"),
            Content::Numbers if grid.columns[column].is_all_gaps() => {
                (!may_be_response(column)).then_some("it has only gaps")
            }
            Content::Dates => Some("it holds dates"),
            Content::Words => (grid.row_count > 1 || is_first).then_some("it holds text"),
            Content::Booleans => takes_returns(layout).then_some("it holds True and False"),
            Content::Numbers if can_spare_one && holds_dates() => Some("it holds dates"),
            Content::Numbers => (can_spare_one && is_index(grid, layout, column, is_first))
                .then_some("it looks like a row index"),
        }
    };
    let reasons: Vec<Option<&str>> = (0..grid.width()).map(reason).collect();
    let describe = |(column, reason): (usize, &Option<&str>)| {
        Some(format!("Skipped {}: {}.", grid.label(column), (*reason)?))
    };
    notes.add_skipped("columns", reasons.iter().enumerate().filter_map(describe));
    let is_unclaimed = named_part(layout, grid.heading(0)).is_none();
    if reasons[0].is_none() && is_unclaimed && grid.row_count > 2 && grid.columns[0].counts_rows() {
        notes.add("Kept column 1 as data, though it counts the rows. Skip it if it is an index.");
    }
    (0..grid.width()).filter(|&column| reasons[column].is_none()).collect()
}

/// Whether the column has a name such as `rownames`, or holds whole numbers under one such as `firm_id`.
pub fn is_identifier(grid: &Grid, column: usize) -> bool {
    let heading = grid.heading(column);
    // "Unnamed: 0" is what pandas calls an index that it has read back as a column.
    let is_named = || {
        heading.starts_with("Unnamed: ")
            || words(heading).last().is_some_and(|word| is_listed(word, "id identifier"))
    };
    is_one_of(heading, IDENTIFIER_NAMES) || (grid.columns[column].is_integers() && is_named())
}

fn is_index(grid: &Grid, layout: &[Part], column: usize, is_first: bool) -> bool {
    let heading = grid.heading(column);
    let counts_for = |rows: usize| grid.columns[column].counts_rows() && grid.row_count >= rows;
    if !grid.has_header() {
        let has_fractions =
            |other: usize| grid.content(other) == Content::Numbers && !grid.columns[other].is_integers();
        let stands_out = is_first && (0..grid.width()).any(has_fractions);
        return is_first && counts_for(if stands_out { 3 } else { timeline::CONVINCING_ROWS });
    }
    // R's readr calls an unnamed first column "...1".
    (is_first && matches!(heading, "" | "...1"))
        || is_identifier(grid, column)
        || (counts_for(if is_first { 1 } else { 3 }) && (heading.is_empty() || has_word(heading, INDEX_WORDS)))
        // 1, 2, 3, … may be a predictor, but no asset's price.
        || (counts_for(4) && takes_returns(layout))
}
