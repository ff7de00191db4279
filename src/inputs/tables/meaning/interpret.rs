//! From a grid to a problem's data: the roles of the columns, their numbers, the gaps, and returns.

use super::names::takes_returns;
use super::roles::{self, Assignment};
use super::timeline::DateColumn;
use super::{classes, gaps, labels, long, predictors, quantity, quotes, returns, suits};
use crate::core::error::Result;
use crate::inputs::data::{Dataset, Holds, Part, has_predictors, takes_classes};
use crate::inputs::tables::cells::values::{self, Coding};
use crate::inputs::tables::cells::{Content, Grid, Levels, Mark, decimal_mark};
use crate::inputs::tables::choices::Choices;
use crate::inputs::tables::notes::{Notes, counted};
use crate::inputs::tables::reading::{Quantity, Reading};
use std::sync::Arc;

pub fn interpret(grid: &Grid, layout: &[Part], choices: &Choices, mut notes: Notes) -> Reading {
    let Assignment { roles, verdict } = roles::assign(grid, layout, choices, &mut notes);
    let mark = decimal_mark::settle(grid, &roles, choices.decimal_comma, &mut notes);
    let preview = values::preview(grid, &roles, mark.as_ref().ok().copied());
    let samples = grid
        .check_shape()
        .and(verdict)
        .and(mark)
        .and_then(|mark| read_samples(grid, layout, &roles, mark, choices, &mut notes));
    let response_part = roles::response_part(layout);
    let response = roles.iter().position(|&role| role.is_some() && role == response_part);
    let is_category = |column: usize| Some(column) != response && labels::holds_categories(grid, column);
    Reading {
        names: (0..grid.width()).map(|column| grid.name(column)).collect(),
        response,
        roles,
        preview,
        rows: grid.row_count,
        rows_left_out: samples.as_ref().map_or(0, |samples| samples.rows_left_out),
        transposed: false,
        quantity: samples.as_ref().ok().and_then(|samples| samples.quantity),
        has_categories: has_predictors(layout) && (0..grid.width()).any(is_category),
        suits: suits::problems(grid, choices.decimal_comma),
        sheets: Vec::new(),
        sheet: 0,
        notes: notes.finish(),
        dataset: samples.map(|samples| samples.dataset),
    }
}

struct Samples {
    dataset: Dataset,
    rows_left_out: usize,
    quantity: Option<Quantity>,
}

fn read_samples(
    grid: &Grid,
    layout: &[Part],
    roles: &[Option<usize>],
    mark: Mark,
    choices: &Choices,
    notes: &mut Notes,
) -> Result<Samples> {
    let sources = roles::sources(grid, layout, roles, notes);
    let columns = &sources[0];
    let response = roles::response_part(layout).map(|part| sources[part][0]);
    let labels = response.filter(|_| takes_classes(layout));
    let mut codings = Coding::all_numbers(grid);
    for &column in columns.iter().filter(|_| has_predictors(layout)) {
        codings[column] = predictors::coding(grid, column, choices.day_first)?;
    }
    if let Some(column) =
        labels.filter(|&column| matches!(grid.content(column), Content::Words | Content::Booleans))
    {
        codings[column] = Coding::Levels(Levels::default());
    }
    let mut parts = values::read(grid, &sources, &mut codings, mark, notes)?;
    let kept_rows = gaps::leave_out(grid, &sources, &mut parts, choices.missing_codes, notes)?;

    let mut names = predictors::expand(grid, columns, &codings, &mut parts[0], notes)?;
    let mut quantity = None;
    if takes_returns(layout) {
        let dates = DateColumn::find(grid, |column| roles[column].is_none());
        long::check_one_row_a_date(grid, dates)?;
        let series = returns::Series { grid, columns, kept_rows: &kept_rows, dates };
        let found = quantity::find(grid, columns, &parts[0], choices)?;
        parts[0] = series.returns(&parts[0], &found, notes)?;
        quantity = Some(found.quantity());
        names = columns.iter().map(|&column| quotes::asset_name(grid, column)).collect();
    }
    // Calling the predictors a1, a2, … would mislead once some are skipped or recoded.
    let is_in_place =
        |(index, &column): (usize, &usize)| index == column && matches!(codings[column], Coding::Numbers);
    if !grid.has_header() && (!has_predictors(layout) || columns.iter().enumerate().all(is_in_place)) {
        names.clear();
    }
    let classes = match labels {
        Some(column) => classes::read(grid, column, &codings[column], &mut parts[1], choices.classes, notes)?,
        None => Vec::new(),
    };
    if layout.iter().any(|part| part.holds == Holds::Response) && parts[0].rows() <= parts[0].columns() {
        notes.add(format!(
            "With {} and an intercept, there are fewer rows than unknowns. Many different answers fit exactly.",
            counted(parts[0].columns(), "predictor")
        ));
    }
    let response_name =
        response.filter(|&column| !grid.heading(column).is_empty()).map(|column| grid.name(column));
    let dataset = Dataset::new(layout, parts.into_iter().map(Arc::new).collect(), names)?;
    let dataset = Dataset { response_name, ..dataset }.with_classes(layout, classes)?;
    Ok(Samples { dataset, rows_left_out: grid.row_count - kept_rows.len(), quantity })
}
