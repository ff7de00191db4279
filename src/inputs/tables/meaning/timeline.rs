//! The column of dates: which it is, and which way it runs.

use super::names::{has_word, is_listed, words};
use crate::inputs::tables::cells::{Content, Date, Grid, READINGS, integer};

const DATE_WORDS: &str = "date dates datum data fecha дата day week month quarter year time timestamp datetime \
    period ts unix epoch";

/// Fewer rows than this run in order by chance too easily.
pub const CONVINCING_ROWS: usize = 8;

const SECONDS_A_DAY: f64 = 86_400.0;

/// Whether a column of a table of returns or prices holds dates, be they spelled out or numbers.
pub fn holds_dates(grid: &Grid, column: usize) -> bool {
    if grid.content(column) != Content::Numbers || grid.width() == 1 {
        return grid.content(column) == Content::Dates;
    }
    let tally = &grid.columns[column];
    let heading = grid.heading(column);
    let is_convincing = heading.is_empty() || grid.row_count >= CONVINCING_ROWS;
    let first_number = number(grid.first_cell(column)).unwrap_or_default();
    let runs_like_dates = tally.could_be_compact_dates()
        || (is_convincing && is_excel_day(first_number) && tally.runs_one_way(35))
        || (grid.row_count > 2 && is_year(first_number) && tally.runs_one_way(1))
        || (unix_ticks_a_second(first_number).is_some() && tally.is_strictly_ordered());
    // Tickers such as DAY and TIME exist, so a name counts only in front or over whole numbers.
    let is_named = || matches!(words(heading).as_slice(), [word] if is_listed(word, DATE_WORDS));
    let is_in_place = column == 0 || (grid.has_header() && heading.is_empty());
    (is_in_place && runs_like_dates)
        || ((column == 0 || tally.is_integers()) && is_named())
        || holds_date_codes(grid, column)
}

/// Whether a column holds numbers that in any table can only be dates: Unix times, the likes of 20240131, or a
/// spreadsheet's day numbers under the name "date".
pub fn holds_date_codes(grid: &Grid, column: usize) -> bool {
    let tally = &grid.columns[column];
    let first = number(grid.first_cell(column));
    let is_unix = first.and_then(unix_ticks_a_second).is_some();
    let is_day_number =
        first.is_some_and(is_excel_day) && has_word(grid.heading(column), "date datum fecha дата");
    let is_named = || has_word(grid.heading(column), DATE_WORDS);
    let ticks = is_unix && tally.has_even_steps() && grid.row_count > 3;
    ticks || is_day_number || ((is_unix || tally.has_compact_dates()) && is_named())
}

/// Whether a column holds dates in a table of any kind, where a year or a counter is a number like any other.
pub fn surely_holds_dates(grid: &Grid, column: usize) -> bool {
    match grid.content(column) {
        Content::Dates => true,
        Content::Numbers => holds_date_codes(grid, column),
        _ => false,
    }
}

fn number(cell: &str) -> Option<f64> {
    let value: Option<f64> = cell.parse().ok().or_else(|| cell.replace(',', ".").parse().ok());
    value.filter(|value| value.is_finite())
}

pub fn is_year(number: f64) -> bool {
    (1700.0..2100.0).contains(&number)
}

/// Whether this is a spreadsheet's number for a day from 1954 to 2064.
pub fn is_excel_day(number: f64) -> bool {
    (20_000.0..60_000.0).contains(&number)
}

/// For a time from 1985 to 2065 in seconds, milliseconds, microseconds or nanoseconds.
fn unix_ticks_a_second(number: f64) -> Option<f64> {
    [1.0, 1e3, 1e6, 1e9].into_iter().find(|ticks| (4.7e8..3e9).contains(&(number / ticks)))
}

#[derive(Clone, Copy)]
enum Notation {
    Spelled,
    /// 20240131 or 202401.
    Compact,
    Years,
    /// Excel's days or Unix time.
    Units {
        days_each: f64,
    },
    /// Numbers that give only the order.
    Ordinal,
}

#[derive(Clone, Copy)]
pub struct DateColumn {
    pub column: usize,
    notation: Notation,
}

impl DateColumn {
    pub fn at(grid: &Grid, column: usize) -> Self {
        Self { column, notation: notation(grid, column) }
    }

    /// The first column of dates that is `eligible`.
    pub fn find(grid: &Grid, eligible: impl Fn(usize) -> bool) -> Option<Self> {
        let candidates = (0..grid.width()).filter(|&column| eligible(column) && holds_dates(grid, column));
        let candidates = candidates.map(|column| Self::at(grid, column));
        candidates.min_by_key(|dates| !dates.is_calendar())
    }

    pub fn is_calendar(&self) -> bool {
        !matches!(self.notation, Notation::Ordinal)
    }

    pub fn is_years(&self) -> bool {
        matches!(self.notation, Notation::Years)
    }

    pub fn date(&self, cell: &str) -> Option<Date> {
        match self.notation {
            Notation::Spelled => Date::spelled(cell),
            Notation::Compact => Date::compact(integer(cell)?),
            Notation::Units { days_each } => Some(Date::from_days(number(cell)? * days_each)),
            Notation::Years | Notation::Ordinal => number(cell).map(Date::from_days),
        }
    }
}

fn notation(grid: &Grid, column: usize) -> Notation {
    if grid.content(column) == Content::Dates {
        return Notation::Spelled;
    }
    let first = number(grid.first_cell(column)).unwrap_or_default();
    if grid.columns[column].has_compact_dates() {
        Notation::Compact
    } else if let Some(ticks) = unix_ticks_a_second(first) {
        Notation::Units { days_each: 1.0 / (ticks * SECONDS_A_DAY) }
    } else if is_year(first) {
        Notation::Years
    } else if is_excel_day(first) {
        Notation::Units { days_each: 1.0 }
    } else {
        Notation::Ordinal
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    OldestFirst,
    NewestFirst,
    /// The order depends on whether day or month comes first, or all dates are the same.
    Open,
    /// Under no reading do the dates run one way as far as this index.
    BrokenAt(usize),
}

pub fn direction(dates: &[Date]) -> Direction {
    let run_length = |reading: usize, rising: bool| {
        let continues = |pair: &&[Date]| match (pair[0].days(reading), pair[1].days(reading)) {
            (Some(this), Some(next)) => this == next || (this < next) == rising,
            _ => false,
        };
        1 + dates.windows(2).take_while(continues).count()
    };
    let longest_run = |rising| (0..READINGS).map(|reading| run_length(reading, rising)).fold(0, usize::max);
    let rising = longest_run(true);
    let falling = longest_run(false);
    match (rising >= dates.len(), falling >= dates.len()) {
        (true, true) => Direction::Open,
        (true, false) => Direction::OldestFirst,
        (false, true) => Direction::NewestFirst,
        (false, false) => Direction::BrokenAt(rising.max(falling)),
    }
}
