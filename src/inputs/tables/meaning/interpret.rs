//! From a grid to a problem's data: the roles of the columns, their numbers, the gaps, and returns.

use super::dated_series::is_dated_series;
use super::names::takes_returns;
use super::roles::{self, Assignment};
use super::timeline::DateColumn;
use super::{classes, gaps, long, quantity, quotes, returns};
use crate::core::error::Result;
use crate::inputs::data::{Dataset, Part};
use crate::inputs::tables::cells::values::Coding;
use crate::inputs::tables::cells::{Content, Grid, Levels, Mark, decimal_mark, values};
use crate::inputs::tables::choices::Choices;
use crate::inputs::tables::notes::Notes;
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
    let dates = DateColumn::find(grid, |_| true);
    Reading {
        names: (0..grid.width()).map(|column| grid.name(column)).collect(),
        response: roles.iter().position(|&role| role.is_some() && role == response_part),
        roles,
        preview,
        rows: grid.row_count,
        rows_left_out: samples.as_ref().map_or(0, |samples| samples.rows_left_out),
        transposed: false,
        quantity: samples.as_ref().ok().and_then(|samples| samples.quantity),
        period: dates.and_then(|dates| dates.period(grid)),
        is_dated_series: is_dated_series(grid, layout, dates, choices.decimal_comma),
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
    let labels = layout.iter().position(|part| part.takes_classes).map(|part| (part, sources[part][0]));
    let mut codings = Coding::all_numbers(grid);
    if let Some((_, column)) = labels
        && matches!(grid.content(column), Content::Words | Content::Booleans)
    {
        codings[column] = Coding::Levels(Levels::default());
    }
    let mut parts = values::read(grid, &sources, &mut codings, mark, notes)?;
    let kept_rows = gaps::leave_out(grid, &sources, &mut parts, choices.missing_codes, notes)?;
    let columns = &sources[0];
    let mut names: Vec<String> = columns.iter().map(|&column| grid.name(column)).collect();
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
    if !grid.has_header() {
        names.clear();
    }
    let classes = match labels {
        Some((part, column)) => {
            classes::encode(grid, column, &codings[column], &mut parts[part], choices.classes, notes)?
        }
        None => Vec::new(),
    };
    let response = roles::response_part(layout).map(|part| sources[part][0]);
    let response_name =
        response.filter(|&column| !grid.heading(column).is_empty()).map(|column| grid.name(column));
    let dataset = Dataset::new(layout, parts.into_iter().map(Arc::new).collect(), names)?;
    let dataset = Dataset { response_name, ..dataset }.with_classes(layout, classes)?;
    Ok(Samples { dataset, rows_left_out: grid.row_count - kept_rows.len(), quantity })
}
