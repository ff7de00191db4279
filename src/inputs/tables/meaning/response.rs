//! Finds the column that holds the response, b.

use super::names::{is_numbered, named_part, response_rank};
use crate::inputs::data::Part;
use crate::inputs::tables::cells::{Content, Grid, is_one_of};
use crate::inputs::tables::notes::Notes;

/// The response among the data `columns`: the one with its name or a usual name, or else the last.
pub fn find(grid: &Grid, layout: &[Part], columns: &[usize], notes: &mut Notes) -> Option<usize> {
    let part = layout.iter().find(|part| part.single)?;
    let last = *columns.last()?;
    let names = || columns.iter().map(|&column| grid.heading(column));
    let named = |column: usize| named_part(layout, grid.heading(column)).map(|index| layout[index].name);

    // In A, B, C or R, G, B the letter is one of a series.
    let is_series = names().any(|name| is_one_of(name, "c g"));
    let has_numbered_parts = names().any(|name| is_numbered(name) && named_part(layout, name).is_some());
    let called_b = columns.iter().copied().rfind(|&column| named(column) == Some(part.name));
    let surely_b = called_b.filter(|&column| has_numbered_parts || (column == last && !is_series));
    let likely_b = called_b.filter(|&column| column == last || !is_series);
    let unnamed_last = (columns.len() > 1 && named(last).is_none()).then_some(last);

    let column = surely_b.or_else(|| by_usual_name(grid, columns)).or(likely_b).or(unnamed_last)?;
    if Some(column) != called_b || column != last {
        notes.add(format!("Took {} as {}.", grid.label(column), part.name));
    }
    Some(column)
}

/// For a problem that takes classes, the column of words that has a usual name or comes last.
pub fn in_words(grid: &Grid, layout: &[Part]) -> Option<usize> {
    layout.iter().find(|part| part.takes_classes)?;
    let filled: Vec<usize> =
        (0..grid.width()).filter(|&column| grid.content(column) != Content::Nothing).collect();
    by_usual_name(grid, &filled)
        .or(filled.last().copied())
        .filter(|&column| grid.content(column) == Content::Words)
}

fn by_usual_name(grid: &Grid, columns: &[usize]) -> Option<usize> {
    // In x, y, height the y is a coordinate.
    let is_coordinate = |column: usize| {
        column > 0
            && Some(&column) != columns.last()
            && is_one_of(grid.heading(column), "y")
            && is_one_of(grid.heading(column - 1), "x")
    };
    let rank = |column: usize| response_rank(grid.heading(column)).filter(|_| !is_coordinate(column));
    let candidates = columns.iter().rev().copied().filter(|&column| rank(column).is_some());
    candidates.min_by_key(|&column| rank(column)).filter(|_| columns.len() > 1)
}
