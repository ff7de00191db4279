//! Finds the columns that are left out unless the user asks for them: dates, indices, text and the like.

use super::names::{has_word, is_listed, named_part, response_rank, takes_returns, words};
use super::timeline;
use crate::inputs::data::{Holds, Part, has_predictors};
use crate::inputs::tables::cells::{Content, Grid, MOST_LEVELS, is_one_of};
use crate::inputs::tables::notes::Notes;

/// Names of numbers that identify a row, in whatever order they come.
const IDENTIFIER_NAMES: &str = "# rowid rownames row.names row_names rowname permno";
/// Words that also name data, such as a stock index, and so count only if the column counts the rows.
const INDEX_WORDS: &str = "index idx id no nr num number row obs observation sample case record serial";
const CODE_WORDS: &str = "id code zip zipcode postcode fips phone";
const ERROR_WORDS: &str =
    "sigma σ err error errors xerr yerr unc uncertainty sd std stdev stddev stderr se sem";

/// Why a column is left out.
#[derive(Clone, Copy, PartialEq)]
enum Reason {
    Empty,
    OnlyGaps,
    Dates,
    Categories,
    Text,
    Booleans,
    Index,
    Identifiers,
    Constant,
    ErrorBars,
}

impl Reason {
    fn in_words(self) -> &'static str {
        match self {
            Self::Empty => "it is empty",
            Self::OnlyGaps => "it has only gaps",
            Self::Dates => "it holds dates",
            Self::Categories => "it holds categories",
            Self::Text => "it holds text",
            Self::Booleans => "it holds True and False",
            Self::Index => "it looks like a row index",
            Self::Identifiers => "it looks like identifiers",
            Self::Constant => "it is constant",
            Self::ErrorBars => "it looks like error bars",
        }
    }
}

/// The columns that hold data, with the `response` if that is known. The others are noted.
///
/// With `indicators`, the columns of categories are among them, for a problem that has predictors.
pub fn data_columns(
    grid: &Grid,
    layout: &[Part],
    response: Option<usize>,
    indicators: bool,
    notes: &mut Notes,
) -> Vec<usize> {
    let is_claimed =
        |column: usize| named_part(layout, grid.heading(column)).is_some() || Some(column) == response;
    let first = (0..grid.width()).find(|&column| grid.content(column) != Content::Nothing);
    let reason = |column: usize| {
        why_no_data(grid, layout, column, Some(column) == first).filter(|_| !is_claimed(column))
    };
    let mut reasons: Vec<Option<Reason>> = (0..grid.width()).map(reason).collect();
    if has_predictors(layout) {
        let is_exempt = |column: usize| is_claimed(column) || response_rank(grid.heading(column)).is_some();
        choose_predictors(grid, layout, &is_exempt, indicators, &mut reasons);
    }
    let describe = |(column, reason): (usize, &Option<Reason>)| {
        Some(format!("Skipped {}: {}.", grid.label(column), (*reason)?.in_words()))
    };
    notes.add_skipped("columns", reasons.iter().enumerate().filter_map(describe));
    if reasons[0].is_none() && !is_claimed(0) && grid.row_count > 2 && grid.columns[0].counts_rows() {
        notes.add("Kept column 1 as data, though it counts the rows. Skip it if it is an index.");
    }
    (0..grid.width()).filter(|&column| reasons[column].is_none()).collect()
}

pub fn holds_categories(grid: &Grid, column: usize) -> bool {
    grid.content(column) == Content::Words && grid.columns[column].has_few_levels(MOST_LEVELS)
}

fn why_no_data(grid: &Grid, layout: &[Part], column: usize, is_first: bool) -> Option<Reason> {
    // A table of times and measurements has no other predictor.
    let can_spare_one = grid.width() > layout.len();
    // Without its response a table must be refused, and not fitted to another column.
    let may_be_response = || {
        layout.iter().any(Part::is_single)
            && (column + 1 == grid.width() || response_rank(grid.heading(column)).is_some())
    };
    let holds_dates = if takes_returns(layout) { timeline::holds_dates } else { timeline::holds_date_codes };
    match grid.content(column) {
        Content::Nothing if grid.heading(column).is_empty() => {
            (grid.row_count > 1 || grid.has_header()).then_some(Reason::Empty)
        }
        Content::Nothing => (!may_be_response()).then_some(Reason::Empty),
        Content::Numbers if grid.columns[column].is_all_gaps() => {
            (!may_be_response()).then_some(Reason::OnlyGaps)
        }
        Content::Dates => Some(Reason::Dates),
        Content::Words if has_predictors(layout) && holds_categories(grid, column) => {
            Some(Reason::Categories)
        }
        Content::Words => (grid.row_count > 1 || is_first).then_some(Reason::Text),
        Content::Booleans => takes_returns(layout).then_some(Reason::Booleans),
        Content::Numbers if can_spare_one && holds_dates(grid, column) => Some(Reason::Dates),
        Content::Numbers => {
            (can_spare_one && is_index(grid, layout, column, is_first)).then_some(Reason::Index)
        }
    }
}

/// Leaves out the numbers that explain nothing, but never the last predictor. Dates or categories stand in for
/// predictors if there are no others.
fn choose_predictors(
    grid: &Grid,
    layout: &[Part],
    is_exempt: &dyn Fn(usize) -> bool,
    indicators: bool,
    reasons: &mut [Option<Reason>],
) {
    let stand_in =
        [Reason::Dates, Reason::Categories].into_iter().find(|&reason| reasons.contains(&Some(reason)));
    let fewest = if stand_in.is_some() { 1 } else { 2 };
    let mut kept = reasons.iter().filter(|reason| reason.is_none()).count();
    for (column, reason) in reasons.iter_mut().enumerate().rev() {
        if kept > fewest && reason.is_none() && !is_exempt(column) {
            *reason = why_no_predictor(grid, layout, column);
            kept -= usize::from(reason.is_some());
        }
    }
    if indicators || (kept == 1 && stand_in == Some(Reason::Categories)) {
        reasons
            .iter_mut()
            .filter(|reason| **reason == Some(Reason::Categories))
            .for_each(|reason| *reason = None);
    }
    if let Some(dates) = reasons.iter_mut().find(|reason| kept == 1 && **reason == Some(Reason::Dates)) {
        *dates = None;
    }
}

fn why_no_predictor(grid: &Grid, layout: &[Part], column: usize) -> Option<Reason> {
    const FEWEST_ROWS: usize = 4;
    const LEAST_IDENTIFIER: i64 = 10_000;
    let (heading, tally) = (grid.heading(column), &grid.columns[column]);
    let is_last = column + 1 == grid.width();
    // Ones are a way to ask for the intercept.
    let is_intercept = || {
        !is_last
            && tally.has_no_gap_in(grid.row_count)
            && grid.first_cell(column).replace(',', ".").parse() == Ok(1.0)
    };
    let is_unnamed_code = || {
        !grid.has_header()
            && column == 0
            && tally.least_integer >= LEAST_IDENTIFIER
            && tally.is_all_distinct()
    };
    if tally.is_all_gaps() {
        grid.has_header().then_some(Reason::Empty)
    } else if grid.row_count < FEWEST_ROWS {
        None
    } else if tally.level_count() == 1 {
        (!is_intercept()).then_some(Reason::Constant)
    } else if tally.counts_within_groups() && has_word(heading, INDEX_WORDS) {
        Some(Reason::Index)
    } else if tally.is_integers() && (has_word(heading, CODE_WORDS) || is_unnamed_code()) {
        Some(Reason::Identifiers)
    } else {
        // The spread of a measurement may well tell classes apart.
        let is_error = has_word(heading, ERROR_WORDS) || heading.starts_with('±');
        (is_error && column > 0 && layout[1].holds == Holds::Response).then_some(Reason::ErrorBars)
    }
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
