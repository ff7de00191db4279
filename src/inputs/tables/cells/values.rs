//! Reads the numbers of the chosen columns.

use super::cell::{Cell, boolean};
use super::grid::{Grid, displayed};
use super::levels::Levels;
use super::number::{Mark, Numeral};
use super::survey::{Content, is_level};
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::{exact, grouped, quoted};
use crate::inputs::data::{LARGEST_ENTRY, MOST_ENTRIES};
use crate::inputs::tables::notes::Notes;

const PREVIEW_ROWS: usize = 6;

/// Cells that are skipped or not understood stay as written, as do all while the mark is unsettled.
pub fn preview(grid: &Grid, roles: &[Option<usize>], mark: Option<Mark>) -> Vec<Vec<String>> {
    let mut rows = Vec::new();
    grid.visit_rows(PREVIEW_ROWS, |row| {
        let show = |(column, role): (usize, &Option<usize>)| {
            let cell = row.cell(column);
            let value = role.and_then(|_| match Numeral::of(cell) {
                Some(numeral) => numeral.value(mark?, &mut String::new()),
                None => boolean(cell).map(f64::from),
            });
            value.map_or_else(|| displayed(cell), exact)
        };
        rows.push(roles.iter().enumerate().map(show).collect());
    });
    rows
}

type DayCounter = Box<dyn Fn(&str) -> Option<f64>>;

/// How the cells of a column become numbers.
pub enum Coding<'a> {
    Numbers,
    /// Each cell gives its index among the levels, which are gathered as the column is read.
    Levels(Levels<'a>),
    /// The function gives a date's days since the date that is spelled `origin`.
    Days {
        origin: &'a str,
        since_origin: DayCounter,
    },
}

impl Coding<'_> {
    /// For a table in which every column holds numbers.
    pub fn all_numbers(grid: &Grid) -> Vec<Self> {
        (0..grid.width()).map(|_| Self::Numbers).collect()
    }
}

/// A matrix for each list of columns in `sources`, with NaN for a gap. `codings` has one for each column.
pub fn read<'a>(
    grid: &Grid<'a>,
    sources: &[Vec<usize>],
    codings: &mut [Coding<'a>],
    mark: Mark,
    notes: &mut Notes,
) -> Result<Vec<Matrix>> {
    check_size(grid.row_count, sources.iter().map(Vec::len).sum())?;
    let mut parts: Vec<Vec<f64>> =
        sources.iter().map(|columns| Vec::with_capacity(columns.len() * grid.row_count)).collect();
    let (mut scratch, mut first_grouped) = (String::new(), None);
    grid.each_row(usize::MAX, |row| {
        for (entries, columns) in parts.iter_mut().zip(sources) {
            for &column in columns {
                let cell = row.cell(column);
                match &mut codings[column] {
                    Coding::Numbers => {}
                    Coding::Levels(levels) => {
                        let level = is_level(cell, Cell::of(cell)).then(|| levels.index(cell) as f64);
                        entries.push(level.unwrap_or(f64::NAN));
                        continue;
                    }
                    Coding::Days { since_origin, .. } => {
                        let days = since_origin(cell).or_else(|| Cell::of(cell).is_gap().then_some(f64::NAN));
                        entries.push(days.ok_or_else(|| grid.not_a_date(row, column))?);
                        continue;
                    }
                }
                let refusal = || grid.fault(row, column, &complaint(cell, mark));
                let Some(numeral) = Numeral::of(cell) else {
                    let gap = Cell::of(cell).is_gap().then_some(f64::NAN);
                    entries.push(gap.or_else(|| boolean(cell).map(f64::from)).ok_or_else(refusal)?);
                    continue;
                };
                let value = numeral.value(mark, &mut scratch).filter(|value| value.abs() <= LARGEST_ENTRY);
                let value = value.ok_or_else(refusal)?;
                if first_grouped.is_none() && numeral.is_grouped(mark) {
                    first_grouped = Some((cell, value));
                }
                entries.push(value);
            }
        }
        Ok(())
    })?;
    if let Some((cell, value)) = first_grouped {
        notes.add(format!("Dropped thousands separators: {} is {}.", quoted(cell), exact(value)));
    }
    let numeric = || sources.iter().flatten().filter(|&&column| matches!(codings[column], Coding::Numbers));
    if numeric().any(|&column| grid.columns[column].has_percent) {
        notes.add("Divided the numbers with a percent sign by 100.");
    }
    if numeric().any(|&column| grid.content(column) == Content::Booleans) {
        notes.add("Read True as 1 and False as 0.");
    }
    let matrix =
        |(entries, columns): (Vec<f64>, &Vec<usize>)| Matrix::new(grid.row_count, columns.len(), entries);
    Ok(parts.into_iter().zip(sources).map(matrix).collect())
}

pub fn check_size(rows: usize, columns: usize) -> Result<()> {
    let size = rows.saturating_mul(columns);
    if size > MOST_ENTRIES {
        refuse!(
            "data",
            "the table holds {} numbers and the limit is {}; keep fewer rows or columns",
            grouped(size),
            grouped(MOST_ENTRIES)
        );
    }
    Ok(())
}

fn complaint(cell: &str, mark: Mark) -> String {
    const REMEDY: &str = "put a number there, delete the row or skip the column";
    let shown = quoted(cell);
    match Cell::of(cell) {
        Cell::Number(numeral) if numeral.value(mark, &mut String::new()).is_some() => {
            format!("holds {shown}, which is past the limit of 1e40; rescale the data")
        }
        Cell::Number(_) => format!(
            "holds {shown}, which is not a number when the decimal mark is a {}; correct it or choose the other decimal mark",
            mark.name()
        ),
        Cell::Date(_) => format!("holds {shown}, which is a date and not a number; {REMEDY}"),
        _ => format!("holds {shown}, which is not a number; {REMEDY}"),
    }
}
