//! Turns the predictors that are not numbers into numbers: categories into indicators, and dates into days.

use super::timeline::{DateColumn, surely_holds_dates};
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::text::quoted;
use crate::inputs::tables::cells::values::{self, Coding};
use crate::inputs::tables::cells::{Content, Date, Grid, Levels, MOST_LEVELS, READINGS, displayed};
use crate::inputs::tables::notes::{Notes, counted};

/// How to read a column that is a predictor. `day_first` is the user's word on dates such as 01/02/2024.
pub fn coding<'a>(grid: &Grid<'a>, column: usize, day_first: Option<bool>) -> Result<Coding<'a>> {
    if surely_holds_dates(grid, column) {
        days(grid, DateColumn::at(grid, column), day_first)
    } else if grid.content(column) != Content::Words {
        Ok(Coding::Numbers)
    } else if grid.columns[column].level_count() > MOST_LEVELS {
        refuse!(
            "data",
            "{} has more than {MOST_LEVELS} categories, which is the limit; skip it",
            grid.label(column)
        )
    } else {
        Ok(Coding::Levels(Levels::default()))
    }
}

fn days<'a>(grid: &Grid<'a>, column: DateColumn, day_first: Option<bool>) -> Result<Coding<'a>> {
    let mut dates: Vec<(&str, Date)> = Vec::new();
    grid.visit_rows(usize::MAX, |row| {
        let cell = row.cell(column.column);
        dates.extend(column.date(cell).map(|date| (cell, date)));
    });
    let reading = settle_order(grid, column.column, &dates, day_first)?;
    let in_days = dates.iter().filter_map(|(cell, date)| Some((*cell, date.days(reading)?)));
    let (origin, first) = in_days.min_by(|(_, a), (_, b)| a.total_cmp(b)).unwrap_or_default();
    let since_origin = Box::new(move |cell: &str| Some(column.date(cell)?.days(reading)? - first));
    Ok(Coding::Days { origin, since_origin })
}

/// The one of the [`READINGS`] under which most dates exist. Two that do equally well and differ are refused.
fn settle_order(
    grid: &Grid,
    column: usize,
    dates: &[(&str, Date)],
    day_first: Option<bool>,
) -> Result<usize> {
    let existing = |reading: usize| dates.iter().filter(|(_, date)| date.days(reading).is_some()).count();
    let most = (0..READINGS).map(existing).max().unwrap_or(0);
    let best: Vec<usize> = (0..READINGS).filter(|&reading| existing(reading) == most).collect();
    if let Some(chosen) = day_first.map(Date::reading_with_day_first).filter(|chosen| best.contains(chosen)) {
        return Ok(chosen);
    }
    let is_ambiguous = |date: &Date| best.iter().any(|&reading| date.days(reading) != date.days(best[0]));
    if let Some((cell, _)) = dates.iter().find(|(_, date)| is_ambiguous(date)) {
        refuse!(
            "data",
            "{} is ambiguous: {} may start with the day or the month; choose the order of dates",
            grid.label(column),
            quoted(cell)
        );
    }
    Ok(best[0])
}

/// The predictors with an indicator for each category but the first in sorted order, and their names.
///
/// `read` has a column for each of the grid's `columns`, as its coding gave it.
pub fn expand(
    grid: &Grid,
    columns: &[usize],
    codings: &[Coding],
    read: &mut Matrix,
    notes: &mut Notes,
) -> Result<Vec<String>> {
    // For each new column, the one that it comes from, and the level that it indicates.
    let mut sources: Vec<(usize, Option<f64>)> = Vec::new();
    let (mut names, mut coded) = (Vec::new(), Vec::new());
    for (index, &column) in columns.iter().enumerate() {
        let (name, label) = (grid.name(column), grid.label(column));
        match &codings[column] {
            Coding::Numbers => {
                sources.push((index, None));
                names.push(name);
            }
            Coding::Days { origin, .. } => {
                sources.push((index, None));
                names.push(format!("days since {}", displayed(origin)));
                notes.add(format!("Read {label} as days since {}.", displayed(origin)));
            }
            Coding::Levels(levels) => {
                let present = levels.sorted(read.each_row().map(|row| row[index]));
                let (_, base) = &present[0];
                if present.len() == 1 {
                    refuse!(
                        "data",
                        "{label} has only one category, {}, in the rows that are used; skip it",
                        quoted(base)
                    );
                }
                sources.extend(present[1..].iter().map(|(level, _)| (index, Some(*level))));
                names.extend(present[1..].iter().map(|(_, category)| format!("{name} = {category}")));
                coded.push(format!(
                    "{label} into {}, measured from {}",
                    counted(present.len() - 1, "indicator"),
                    quoted(base)
                ));
            }
        }
    }
    if let Some(first) = coded.first() {
        let others = if coded.len() > 1 {
            format!(", and {} likewise", counted(coded.len() - 1, "more column"))
        } else {
            String::new()
        };
        notes.add(format!("Turned {first}{others}."));
        values::check_size(read.rows(), sources.len())?;
        *read = Matrix::from_fn(read.rows(), sources.len(), |row, column| {
            let (index, level) = sources[column];
            let value = read.row(row)[index];
            level.map_or(value, |level| f64::from(value == level))
        });
    }
    Ok(names)
}
