//! Takes units, as in `5 kg`, and statistical offices' flags, as in `5 p`, off the numbers of a table.

use super::cell::{is_flag, is_number};
use super::date::Date;
use super::records::{Record, Records};
use crate::core::text::quoted;
use crate::inputs::tables::notes::Notes;

/// The units that count without a space before them. Other letters there make a label, such as `3rd` or `4WD`.
const ATTACHED_UNITS: &str =
    "mg g kg lb lbs nm µm mm cm m km ft ms s min h ml mV V mA W kW kWh Hz kHz Pa kPa K ° °C °F";
const LONGEST_UNIT: usize = 12;
/// A column with more kinds of suffix holds text, such as addresses.
const MOST_UNITS: usize = 3;

/// The number and what follows it, for a cell such as `5 kg`, `5kg` or `5 (p)`.
pub fn split(cell: &str) -> Option<(&str, &str)> {
    if is_number(cell) {
        return None;
    }
    let spaced = || {
        cell.rsplit_once([' ', '\u{a0}', '\u{202f}']).filter(|(_, suffix)| is_unit(suffix) || is_flag(suffix))
    };
    let attached = || {
        let number = cell.trim_end_matches(|symbol: char| symbol.is_alphabetic() || "°*".contains(symbol));
        let suffix = &cell[number.len()..];
        let is_known = suffix.starts_with('*') || ATTACHED_UNITS.split(' ').any(|unit| unit == suffix);
        is_known.then_some((number, suffix))
    };
    let (number, suffix) = spaced().or_else(attached)?;
    (is_number(number) && Date::spelled(cell).is_none()).then_some((number, suffix))
}

fn is_unit(text: &str) -> bool {
    text.len() <= LONGEST_UNIT && text.starts_with(|symbol: char| symbol.is_alphabetic() || symbol == '°')
}

/// So that `1 year` and `2 years` have one unit. In `ms` the s is no plural.
fn singular(unit: &str) -> &str {
    unit.strip_suffix('s').filter(|stem| stem.len() > 1).unwrap_or(unit)
}

#[derive(Clone, Copy, PartialEq)]
enum Suffix<'a> {
    Unit(&'a str),
    Flags,
}

#[derive(Clone, Default)]
struct Tally<'a> {
    /// The numbers without a suffix, but for zeros, which need no unit.
    bare: usize,
    flagged: usize,
    /// The first few kinds of suffix, with how often each comes.
    units: Vec<(&'a str, usize)>,
}

impl<'a> Tally<'a> {
    fn add(&mut self, cell: &'a str) {
        let Some((_, suffix)) = split(cell) else {
            self.bare += usize::from(cell != "0" && is_number(cell));
            return;
        };
        self.flagged += usize::from(is_flag(suffix));
        if let Some((_, count)) = self.units.iter_mut().find(|(unit, _)| *unit == singular(suffix)) {
            *count += 1;
        } else if self.units.len() <= MOST_UNITS {
            self.units.push((singular(suffix), 1));
        }
    }

    /// Only the commonest unit is dropped, and none beside bare numbers, so that mixed units are reported.
    fn suffix(&self) -> Option<Suffix<'a>> {
        if self.bare > 0 {
            return (self.flagged > 0).then_some(Suffix::Flags);
        }
        let &(unit, count) = self.units.iter().max_by_key(|(_, count)| count)?;
        (count > 1 && self.units.len() <= MOST_UNITS).then_some(Suffix::Unit(unit))
    }
}

/// The text of the `records` with the suffixes taken off, if any column has them.
pub fn strip(records: Records, notes: &mut Notes) -> Option<String> {
    let opening = records.opening();
    let has_suffix = |row: &Record| row.cells.iter().any(|cell| split(cell).is_some());
    let text = records.text();
    // Flags may start far down. Nearly every large file is spared the search by this.
    let may_have_flags = || {
        text.contains('*')
            || text.as_bytes().windows(2).any(|pair| pair[0] == b' ' && pair[1] > b'9' || pair == b" (")
    };
    if !opening.iter().any(has_suffix) && !may_have_flags() {
        return None;
    }
    // Titles and footers seldom have as many cells as the row in the middle.
    let width = opening.get(opening.len() / 2)?.cells.len();
    let mut tallies = vec![Tally::default(); width];
    for row in records.rows().filter(|row| row.cells.len() >= width) {
        tallies.iter_mut().zip(row.cells).for_each(|(tally, cell)| tally.add(cell));
    }
    let suffixes: Vec<Option<Suffix>> = tallies.iter().map(Tally::suffix).collect();
    suffixes.iter().flatten().next()?;

    let (mut stripped, mut copied) = (String::with_capacity(text.len()), 0);
    let mut examples = vec![None; width];
    for row in records.rows() {
        for (column, (cell, wanted)) in row.cells.into_iter().zip(&suffixes).enumerate() {
            let Some((number, suffix)) = wanted.and_then(|_| split(cell)) else { continue };
            if *wanted == Some(Suffix::Unit(singular(suffix)))
                || (*wanted == Some(Suffix::Flags) && is_flag(suffix))
            {
                // Each cell is a slice of the text.
                let start = cell.as_ptr().addr() - text.as_ptr().addr();
                stripped += &text[copied..start + number.len()];
                copied = start + cell.len();
                examples[column].get_or_insert((cell, number));
            }
        }
    }
    let describe = |column: usize| {
        let (cell, number) = examples[column]?;
        let kind = if suffixes[column] == Some(Suffix::Flags) { "flags" } else { "unit" };
        Some(format!("Skipped the {kind} in column {}: {} is {number}.", column + 1, quoted(cell)))
    };
    notes.add_skipped("units or flags", (0..width).filter_map(describe));
    Some(stripped + &text[copied..])
}
