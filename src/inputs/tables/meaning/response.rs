//! Finds the column that holds the response, b.

use super::names::{has_word, is_numbered, named_part, response_rank, words};
use super::timeline::surely_holds_dates;
use crate::inputs::data::{MOST_CLASSES, Part, has_predictors};
use crate::inputs::tables::cells::{Content, Grid, is_one_of};
use crate::inputs::tables::notes::Notes;

/// Names that say when a sample was taken, which nobody sets out to explain.
const CALENDAR_WORDS: &str = "year yr month jahr monat année mois año mes";
const CLASS_WORDS: &str = "class classes label species variety diagnosis survived";

/// The response among the data `columns`: the one with its name or a usual name, or else the last.
pub fn find(grid: &Grid, layout: &[Part], columns: &[usize], notes: &mut Notes) -> Option<usize> {
    let part = layout.iter().find(|part| part.is_single())?;
    let has_others = columns.len() > 1;
    let is_number = |&column: &usize| {
        !has_predictors(layout)
            || !(grid.content(column) == Content::Words || surely_holds_dates(grid, column))
    };
    let columns: &[usize] = &columns.iter().copied().filter(is_number).collect::<Vec<_>>();
    let is_calendar =
        |column: usize| has_predictors(layout) && is_one_of(grid.heading(column), CALENDAR_WORDS);
    let last = *columns.iter().rfind(|&&column| !is_calendar(column)).or(columns.last())?;
    let names = || columns.iter().map(|&column| grid.heading(column));
    let named = |column: usize| named_part(layout, grid.heading(column)).map(|index| layout[index].name);

    // In A, B, C or R, G, B the letter is one of a series.
    let is_series = names().any(|name| is_one_of(name, "c g"));
    let has_numbered_parts = names().any(|name| is_numbered(name) && named_part(layout, name).is_some());
    let called_b = columns.iter().copied().rfind(|&column| named(column) == Some(part.name));
    let surely_b = called_b.filter(|&column| has_numbered_parts || (column == last && !is_series));
    let likely_b = called_b.filter(|&column| column == last || !is_series);
    let unnamed_last = (has_others && named(last).is_none()).then_some(last);

    let column = surely_b.or_else(|| by_usual_name(grid, columns)).or(likely_b).or(unnamed_last)?;
    if Some(column) != called_b || column != last {
        note(grid, layout, column, notes);
    }
    Some(column)
}

pub fn note(grid: &Grid, layout: &[Part], column: usize, notes: &mut Notes) {
    let role = if has_predictors(layout) { "the response" } else { "b" };
    notes.add(format!("Took {} as {role}.", grid.label(column)));
}

/// The column that a classifier should predict, unless that is the usual response among the numbers.
pub fn find_classes(grid: &Grid) -> Option<usize> {
    let filled: Vec<usize> =
        (0..grid.width()).filter(|&column| !grid.columns[column].is_all_gaps()).collect();
    let is_words = |&column: &usize| grid.content(column) == Content::Words;
    let has_few = |&column: &usize| grid.columns[column].has_few_levels(MOST_CLASSES);
    let last = filled.last().copied();
    if let Some(column) = by_usual_name(grid, &filled) {
        return Some(column).filter(is_words);
    }
    let named =
        filled.iter().copied().filter(|&column| is_named_as_classes(grid, column)).min_by_key(|&column| {
            // "Survived" is surer than "Passenger class".
            (!has_few(&column), words(grid.heading(column)).len(), grid.columns[column].level_count())
        });
    match last.filter(has_few) {
        _ if named.is_some_and(|column| has_few(&column) || Some(column) == last) => named,
        Some(last) => Some(last).filter(is_words),
        // With too many classes or only one, the last column is still taken, so that the refusal names it.
        None => filled.iter().copied().filter(is_words).find(has_few).or(last.filter(is_words)),
    }
}

pub fn is_named_as_classes(grid: &Grid, column: usize) -> bool {
    has_word(grid.heading(column), CLASS_WORDS)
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
