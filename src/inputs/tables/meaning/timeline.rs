//! The column of dates: which it is, which way it runs, and how far apart its dates are.

use super::names::{has_word, is_listed, words};
use crate::inputs::tables::cells::{Content, Date, Grid, READINGS, integer};
use crate::inputs::tables::reading::Period;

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

/// Whether a column holds numbers that in any table can only be dates: Unix times, or the likes of 20240131.
pub fn holds_date_codes(grid: &Grid, column: usize) -> bool {
    let tally = &grid.columns[column];
    let is_unix = number(grid.first_cell(column)).and_then(unix_ticks_a_second).is_some();
    let is_named = || has_word(grid.heading(column), DATE_WORDS);
    let ticks = is_unix && tally.has_even_steps() && grid.row_count > 3;
    ticks || ((is_unix || tally.has_compact_dates()) && is_named())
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
    /// Years, Excel's days or Unix time.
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
    /// The first column of dates that is `eligible`.
    pub fn find(grid: &Grid, eligible: impl Fn(usize) -> bool) -> Option<Self> {
        let candidates = (0..grid.width()).filter(|&column| eligible(column) && holds_dates(grid, column));
        let candidates = candidates.map(|column| Self { column, notation: notation(grid, column) });
        candidates.min_by_key(|dates| !dates.is_calendar())
    }

    pub fn is_calendar(&self) -> bool {
        !matches!(self.notation, Notation::Ordinal)
    }

    pub fn date(&self, cell: &str) -> Option<Date> {
        match self.notation {
            Notation::Spelled => Date::spelled(cell),
            Notation::Compact => Date::compact(integer(cell)?),
            Notation::Units { days_each } => Some(Date::from_days(number(cell)? * days_each)),
            Notation::Ordinal => number(cell).map(Date::from_days),
        }
    }

    /// Judged from the first rows. None if it depends on whether day or month comes first.
    pub fn period(&self, grid: &Grid) -> Option<Period> {
        const ROWS_TRIED: usize = 100;
        if !self.is_calendar() {
            return None;
        }
        let mut dates = Vec::new();
        grid.visit_rows(ROWS_TRIED, |row| dates.extend(self.date(row.cell(self.column))));
        let spacings: Vec<Spacing> =
            (0..READINGS).filter_map(|reading| Spacing::of(&dates, reading)).collect();
        // The first of each month, read the wrong way round, is twelve days and then a leap.
        let least = spacings.iter().map(|spacing| spacing.unevenness).fold(f64::INFINITY, f64::min);
        let mut periods = spacings.iter().filter(|spacing| spacing.unevenness == least).map(Spacing::period);
        let period = periods.next()?;
        period.filter(|_| periods.all(|other| other == period))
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
        Notation::Units { days_each: 365.0 }
    } else if is_excel_day(first) {
        Notation::Units { days_each: 1.0 }
    } else {
        Notation::Ordinal
    }
}

struct Spacing {
    median_days: f64,
    /// The longest step over the median one.
    unevenness: f64,
}

impl Spacing {
    fn of(dates: &[Date], reading: usize) -> Option<Self> {
        let step = |pair: &[Date]| Some((pair[1].days(reading)? - pair[0].days(reading)?).abs());
        let mut steps: Vec<f64> = dates.windows(2).map(step).collect::<Option<_>>()?;
        steps.sort_unstable_by(f64::total_cmp);
        let longest = *steps.last()?;
        let median_days = steps[(steps.len() - 1) / 2];
        Some(Self { median_days, unevenness: longest / median_days })
    }

    fn period(&self) -> Option<Period> {
        match self.median_days {
            0.9..1.1 => Some(Period::Day),
            6.0..9.0 => Some(Period::Week),
            27.0..35.0 => Some(Period::Month),
            88.0..97.0 => Some(Period::Quarter),
            360.0..380.0 => Some(Period::Year),
            _ => None,
        }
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
