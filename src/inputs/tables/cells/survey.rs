//! Tallies of what each column holds.

use super::cell::{Cell, boolean, integer};
use super::date::{Date, READINGS};
use super::records::Record;

/// A column's distinct cells are counted up to one more than this.
pub const MOST_LEVELS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Nothing,
    Dates,
    Words,
    Booleans,
    /// Numbers, or anything in doubt, so that a damaged column is reported and not dropped.
    Numbers,
}

#[derive(Clone, Default)]
pub struct Column {
    /// The cells that are not gaps.
    filled: usize,
    missing: usize,
    numbers: usize,
    dates: usize,
    last_date: Option<Date>,
    /// Under each reading, the dates that are later and earlier than the one above.
    rises: [usize; READINGS],
    falls: [usize; READINGS],
    words: usize,
    /// The words that have digits in them, as codes do.
    codes: usize,
    /// The hashes of the first distinct cells that are not gaps.
    levels: Vec<u32>,
    booleans: usize,
    compact_dates: usize,
    integers: usize,
    first_integer: i64,
    last_integer: i64,
    pub least_integer: i64,
    /// The integers that are one more than the one above, and the others that are 0 or 1.
    increments: usize,
    restarts: usize,
    /// The least and greatest difference between successive integers.
    steps: Option<(i64, i64)>,
    pub has_percent: bool,
    /// The numbers that make sense with only a decimal point, and with only a decimal comma.
    pub need_point: usize,
    pub need_comma: usize,
    pub has_ambiguous: bool,
}

impl Column {
    fn add(&mut self, text: &str) {
        let cell = Cell::of(text);
        self.filled += usize::from(!cell.is_gap());
        if self.levels.len() <= MOST_LEVELS && is_level(text, cell) {
            self.add_level(text);
        }
        match cell {
            Cell::Number(numeral) => {
                self.numbers += 1;
                self.has_percent |= numeral.percent;
                self.has_ambiguous |= numeral.is_ambiguous();
                self.need_point += usize::from(!numeral.fits_comma);
                self.need_comma += usize::from(!numeral.fits_point);
                if self.integers + 1 == self.numbers {
                    self.add_integer(text);
                }
            }
            Cell::Date(date) => self.add_date(date),
            Cell::Word if boolean(text).is_some() => self.booleans += 1,
            Cell::Word | Cell::Other if is_text(text) => {
                self.words += 1;
                self.codes += usize::from(is_code(text));
            }
            Cell::Missing => self.missing += 1,
            Cell::Empty | Cell::Failed | Cell::Word | Cell::Other => {}
        }
    }

    fn add_level(&mut self, text: &str) {
        // FNV-1a.
        let hash = text
            .bytes()
            .fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        if !self.levels.contains(&hash) {
            self.levels.push(hash);
        }
    }

    fn add_date(&mut self, date: Date) {
        self.dates += 1;
        let Some(last) = self.last_date.replace(date) else { return };
        for reading in 0..READINGS {
            if let (Some(last), Some(days)) = (last.days(reading), date.days(reading)) {
                self.rises[reading] += usize::from(days > last);
                self.falls[reading] += usize::from(days < last);
            }
        }
    }

    /// Whether its dates or integers only rise or only fall, so that none comes twice.
    pub fn is_strictly_ordered(&self) -> bool {
        let is_every_step = |&steps: &usize| steps + 1 == self.dates;
        self.rises.iter().chain(&self.falls).any(is_every_step) || self.runs_one_way(i64::MAX)
    }

    fn add_integer(&mut self, text: &str) {
        let Some(value) = integer(text) else { return };
        if self.integers == 0 {
            (self.first_integer, self.least_integer) = (value, value);
        } else {
            let step = value.saturating_sub(self.last_integer);
            let (least, greatest) = self.steps.unwrap_or((step, step));
            self.steps = Some((least.min(step), greatest.max(step)));
            self.least_integer = self.least_integer.min(value);
            self.increments += usize::from(step == 1);
            self.restarts += usize::from(step != 1 && matches!(value, 0 | 1));
        }
        self.compact_dates += usize::from(Date::compact(value).is_some());
        (self.integers, self.last_integer) = (self.integers + 1, value);
    }

    pub fn content(&self) -> Content {
        if self.filled + self.missing == 0 {
            Content::Nothing
        } else if 2 * self.dates > self.filled {
            Content::Dates
        } else if 2 * self.booleans > self.filled {
            Content::Booleans
        } else if self.numbers == 0 && 2 * (self.words + self.dates + self.booleans) > self.filled {
            Content::Words
        } else if (self.codes >= 3 && 5 * self.codes >= self.filled) || self.words > 10 * self.numbers.max(1)
        {
            // Some codes have no letters. A stray word among numbers is damage.
            Content::Words
        } else {
            Content::Numbers
        }
    }

    pub fn is_all_gaps(&self) -> bool {
        self.filled == 0
    }

    /// The number of distinct cells, or one more than [`MOST_LEVELS`].
    pub fn level_count(&self) -> usize {
        self.levels.len()
    }

    /// Whether it has from two to `most` distinct cells, and some come more than once.
    pub fn has_few_levels(&self, most: usize) -> bool {
        (2..=most).contains(&self.levels.len()) && 3 * self.levels.len() <= 2 * (self.filled + self.missing)
    }

    /// Whether no cell repeats, as far as they were counted.
    pub fn is_all_distinct(&self) -> bool {
        self.levels.len() == self.filled.min(MOST_LEVELS + 1)
    }

    pub fn has_no_gap_in(&self, rows: usize) -> bool {
        self.filled == rows
    }

    /// Whether it runs 1, 2, 3, … and starts again for each group of rows.
    pub fn counts_within_groups(&self) -> bool {
        self.is_integers()
            && self.levels.len() > 2
            && self.increments + self.restarts + 1 == self.integers
            && self.increments > self.restarts
    }

    pub fn is_integers(&self) -> bool {
        self.numbers > 0 && self.integers == self.numbers
    }

    /// Whether it runs 0, 1, 2, … or 1, 2, 3, …
    pub fn counts_rows(&self) -> bool {
        self.is_integers() && matches!(self.first_integer, 0 | 1) && matches!(self.steps, None | Some((1, 1)))
    }

    /// Whether it holds integers that run one way, in steps of at most `longest`.
    pub fn runs_one_way(&self, longest: i64) -> bool {
        let (least, greatest) = self.steps.unwrap_or_default();
        self.is_integers() && ((least > 0 && greatest <= longest) || (greatest < 0 && least >= -longest))
    }

    /// Whether it holds integers that rise or fall by the same amount in every row.
    pub fn has_even_steps(&self) -> bool {
        self.is_integers() && self.steps.is_some_and(|(least, greatest)| least == greatest && least != 0)
    }

    pub fn could_be_compact_dates(&self) -> bool {
        self.has_compact_dates() && (self.first_integer >= 10_000_000 || self.runs_one_way(100))
    }

    /// Whether every number is like 20240131 or 202401.
    pub fn has_compact_dates(&self) -> bool {
        self.numbers > 0 && self.compact_dates == self.numbers
    }
}

/// Whether a cell of this kind can name a category. `None` is a gap only among numbers.
pub fn is_level(text: &str, cell: Cell) -> bool {
    !cell.is_gap() || text.eq_ignore_ascii_case("none")
}

/// Digits with only marks between them, as in 1.2.3, are a damaged number.
fn is_text(cell: &str) -> bool {
    !cell.trim_start_matches('-').chars().all(|symbol| symbol.is_ascii_digit() || ".,± ".contains(symbol))
}

/// Letters with digits, such as KX 717. A limit of detection, such as <0.5, is none.
fn is_code(cell: &str) -> bool {
    cell.contains(char::is_uppercase)
        && cell.starts_with(char::is_alphabetic)
        && cell.contains(|symbol: char| symbol.is_ascii_digit())
}

/// Adds a row to the tallies. Cells past the last column are left to the check for ragged rows.
pub fn add_row(columns: &mut [Column], row: &Record) {
    columns.iter_mut().zip(&row.cells).for_each(|(column, cell)| column.add(cell));
}
