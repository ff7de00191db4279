//! Decides which part of the problem's data each column belongs to.

use super::names::{is_numbered, named_part, split_number, takes_returns};
use super::{labels, quotes, response};
use crate::core::error::{Result, refuse};
use crate::inputs::data::{Part, takes_classes};
use crate::inputs::tables::cells::Grid;
use crate::inputs::tables::choices::Choices;
use crate::inputs::tables::notes::{Notes, counted};

pub struct Assignment {
    /// For each column, an index into the layout. They are shown even if they do not make it up.
    pub roles: Vec<Option<usize>>,
    pub verdict: Result<()>,
}

pub fn assign(grid: &Grid, layout: &[Part], choices: &Choices, notes: &mut Notes) -> Assignment {
    let mut roles = vec![None; grid.width()];
    let verdict = fill(grid, layout, choices, &mut roles, notes).and_then(|()| check(layout, &roles));
    Assignment { roles, verdict }
}

/// The part that takes one number a sample.
pub fn response_part(layout: &[Part]) -> Option<usize> {
    layout.iter().position(Part::is_single)
}

fn fill(
    grid: &Grid,
    layout: &[Part],
    choices: &Choices,
    roles: &mut [Option<usize>],
    notes: &mut Notes,
) -> Result<()> {
    let part = response_part(layout);
    let response = part.and(choices.response);
    if response.is_some_and(|column| column >= roles.len()) {
        refuse!(
            "data",
            "the chosen response is not in this table of {}; choose it again",
            counted(roles.len(), "column")
        );
    }
    let Some(chosen) = &choices.roles else {
        return detect(grid, layout, response, choices.indicators, roles, notes);
    };
    adopt(layout, chosen, roles)?;
    if let Some(column) = response {
        // The former response takes the place of the new one.
        let vacated = roles[column].filter(|&role| Some(role) != part).or(Some(0));
        roles.iter_mut().filter(|role| **role == part).for_each(|role| *role = vacated);
        roles[column] = part;
    }
    Ok(())
}

fn adopt(layout: &[Part], chosen: &[Option<usize>], roles: &mut [Option<usize>]) -> Result<()> {
    if chosen.len() != roles.len() || chosen.iter().flatten().any(|&part| part >= layout.len()) {
        refuse!(
            "data",
            "the chosen roles do not fit this table of {}; choose them again",
            counted(roles.len(), "column")
        );
    }
    roles.copy_from_slice(chosen);
    Ok(())
}

fn detect(
    grid: &Grid,
    layout: &[Part],
    chosen_response: Option<usize>,
    indicators: bool,
    roles: &mut [Option<usize>],
    notes: &mut Notes,
) -> Result<()> {
    let classes =
        (chosen_response.is_none() && takes_classes(layout)).then(|| response::find_classes(grid)).flatten();
    if let Some(column) = classes {
        response::note(grid, layout, column, notes);
    }
    let chosen_response = chosen_response.or(classes);
    let mut open = labels::data_columns(grid, layout, chosen_response, indicators, notes);
    if takes_returns(layout) {
        open = quotes::one_column_an_asset(grid, open, notes);
    }
    let response = chosen_response.or_else(|| response::find(grid, layout, &open, notes));
    if let Some(column) = response {
        roles[column] = response_part(layout);
        open.retain(|&other| other != column);
    }

    let vectors: Vec<usize> = (0..layout.len()).filter(|&part| !layout[part].is_single()).collect();
    let named =
        |column: usize| named_part(layout, grid.heading(column)).filter(|part| vectors.contains(part));
    let unnamed_parts: Vec<usize> = vectors
        .iter()
        .copied()
        .filter(|&part| open.iter().all(|&column| named(column) != Some(part)))
        .collect();
    let (known, mut rest): (Vec<usize>, Vec<usize>) =
        open.iter().partition(|&&column| named(column).is_some());
    known.iter().for_each(|&column| roles[column] = named(column));
    if unnamed_parts.is_empty() {
        // A column to the right of a1, a2, b is something else. One to the left may be an intercept.
        let is_closed = response.is_some()
            && chosen_response.is_none()
            && known.iter().all(|&column| is_numbered(grid.heading(column)));
        let end =
            if is_closed { roles.iter().rposition(Option::is_some).unwrap_or_default() } else { roles.len() };
        let strangers =
            rest.split_off(if vectors.len() > 1 { 0 } else { rest.partition_point(|&column| column < end) });
        let describe =
            |&column: &usize| format!("Skipped {}: the header names the data elsewhere.", grid.label(column));
        notes.add_skipped("columns", strangers.iter().map(describe));
        return share(layout, &vectors[..vectors.len().min(1)], &rest, roles, notes);
    }
    share(layout, &unnamed_parts, &rest, roles, notes)
}

/// Gives each of `parts` an equal run of `columns`.
fn share(
    layout: &[Part],
    parts: &[usize],
    columns: &[usize],
    roles: &mut [Option<usize>],
    notes: &mut Notes,
) -> Result<()> {
    for (index, &column) in columns.iter().enumerate() {
        roles[column] = parts.get(index * parts.len() / columns.len()).copied();
    }
    if parts.len() > 1 && columns.len() >= parts.len() {
        let listed = |suffix: &str| {
            parts
                .iter()
                .map(|&part| format!("{}{suffix}", layout[part].name))
                .collect::<Vec<_>>()
                .join(" and ")
        };
        if !columns.len().is_multiple_of(parts.len()) {
            refuse!(
                "data",
                "{} cannot be split evenly between {}; name them {} in a header, or choose each column's role",
                counted(columns.len(), "column"),
                listed(""),
                listed("1, …")
            );
        }
        notes.add(format!(
            "Split the columns evenly between {}: {} each.",
            listed(""),
            columns.len() / parts.len()
        ));
    }
    Ok(())
}

fn check(layout: &[Part], roles: &[Option<usize>]) -> Result<()> {
    for (index, part) in layout.iter().enumerate() {
        let name = part.name;
        let count = roles.iter().filter(|&&role| role == Some(index)).count();
        if count == 0 {
            let describe = |part: &Part| {
                format!(
                    "{} for {}",
                    if part.is_single() { "one column" } else { "one or more columns" },
                    part.name
                )
            };
            let expected = layout.iter().map(describe).collect::<Vec<_>>().join(", then ");
            refuse!("data", "no column holds {name}; the table needs {expected}");
        } else if part.is_single() && count > 1 {
            refuse!("data", "{count} columns are marked as {name}; it takes exactly one");
        }
    }
    Ok(())
}

/// The columns of each part: in the file's order, unless the header numbers them all, as in a2, a1.
pub fn sources(grid: &Grid, layout: &[Part], roles: &[Option<usize>], notes: &mut Notes) -> Vec<Vec<usize>> {
    let of_part = |part: usize| {
        let mut columns: Vec<usize> =
            (0..roles.len()).filter(|&column| roles[column] == Some(part)).collect();
        let number = |&column: &usize| {
            let heading = grid.heading(column);
            split_number(heading).1.filter(|_| named_part(layout, heading) == Some(part))
        };
        if columns.iter().all(|column| number(column).is_some()) && !columns.is_sorted_by_key(number) {
            columns.sort_by_key(|column| number(column).unwrap_or_default());
            notes.add(format!("Put the columns of {} in the order of their numbers.", layout[part].name));
        }
        columns
    };
    (0..layout.len()).map(of_part).collect()
}
