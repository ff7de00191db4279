//! Judges which problems a table suits, whatever problem it is being read for.

use super::names::{CLASSIFIER, REGRESSION, RETURNS, is_numbered, response_rank, split_number};
use super::quantity::{self, Found};
use super::roles::{self, Assignment};
use super::timeline::{DateColumn, is_year};
use super::{long, response, wide};
use crate::core::kernels::Matrix;
use crate::inputs::data::{MOST_CLASSES, Part};
use crate::inputs::schema::ProblemId::{self, *};
use crate::inputs::tables::cells::values::{self, Coding};
use crate::inputs::tables::cells::{Content, Grid, decimal_mark};
use crate::inputs::tables::choices::Choices;
use crate::inputs::tables::notes::Notes;

/// Enough to judge by, and cheap however large the file is.
const CELLS_TRIED: usize = 20_000;

const MEASUREMENTS: &[Part] = &[Part::vectors("a"), Part::numbers("b")];

/// The names that sample files give their columns, before the number.
const STEMS: [(&str, ProblemId); 4] =
    [("u", BlindDeconvolution), ("returns", Cvar), ("matrix", RobustPca), ("points", Dictionary)];

/// How well a table suits a problem, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// The table looks made for it.
    Evident,
    /// It is the usual thing to do with a table.
    Usual,
    Possible,
}

fn evident_if(condition: bool) -> Fit {
    if condition { Fit::Evident } else { Fit::Possible }
}

/// Best first.
pub fn problems(grid: &Grid, decimal_comma: Option<bool>) -> Vec<ProblemId> {
    let head = &grid.head((CELLS_TRIED / grid.width()).max(3));
    let names_response = (0..grid.width())
        .any(|column| response_rank(grid.heading(column)).is_some() || grid.heading(column) == "b");
    let regression = (is_assignable(grid, REGRESSION) || wide::has_dates_across(grid)).then_some(Fit::Usual);
    let intensities = as_intensities(head, decimal_comma);
    let is_numeric = (0..grid.width()).all(|column| grid.content(column) == Content::Numbers);
    let fewest_columns = if grid.has_header() { 3 } else { 2 };
    let matrix = (is_numeric && !names_response && grid.width() >= fewest_columns).then_some(Fit::Possible);
    let unnamed_matrix = matrix.filter(|_| !grid.has_header());
    let named = STEMS
        .iter()
        .filter(|(stem, _)| has_numbered(grid, stem))
        .map(|&(_, problem)| (problem, Some(Fit::Evident)));
    let judged = [
        (Network, as_classes(grid)),
        (Cvar, as_portfolio(grid, head, decimal_comma).filter(|_| !names_response)),
        (PhaseRetrieval, intensities),
        (LeastAbsoluteDeviations, regression),
        (ProblemId::Model, regression),
        (SmoothRegression, regression),
        (Covariance, intensities.and(Some(Fit::Possible))),
        (RobustPca, matrix),
        (Dictionary, matrix),
        (BlindDeconvolution, unnamed_matrix.filter(|_| grid.width() % 2 == 1)),
        (Picture, unnamed_matrix),
    ];
    let mut fits: Vec<(ProblemId, Fit)> =
        named.chain(judged).filter_map(|(problem, fit)| Some((problem, fit?))).collect();
    fits.sort_by_key(|&(_, fit)| fit);
    let mut problems = Vec::new();
    for (problem, _) in fits {
        if !problems.contains(&problem) {
            problems.push(problem);
        }
    }
    problems
}

fn has_numbered(grid: &Grid, stem: &str) -> bool {
    (0..grid.width())
        .map(|column| grid.heading(column))
        .any(|name| is_numbered(name) && split_number(name).0 == stem)
}

fn assignment(grid: &Grid, layout: &[Part]) -> Option<Vec<Option<usize>>> {
    let Assignment { roles, verdict } =
        roles::assign(grid, layout, &Choices::default(), &mut Notes::default());
    verdict.ok().map(|()| roles)
}

fn is_assignable(grid: &Grid, layout: &[Part]) -> bool {
    assignment(grid, layout).is_some()
}

/// The columns of the first part, and the numbers of every part with NaN for a gap.
fn numbers(grid: &Grid, layout: &[Part], decimal_comma: Option<bool>) -> Option<(Vec<usize>, Vec<Matrix>)> {
    let (roles, notes) = (assignment(grid, layout)?, &mut Notes::default());
    let mark = decimal_mark::settle(grid, &roles, decimal_comma, notes).ok()?;
    let mut sources = roles::sources(grid, layout, &roles, notes);
    let parts = values::read(grid, &sources, &mut Coding::all_numbers(grid), mark, notes).ok()?;
    Some((sources.swap_remove(0), parts))
}

fn has_both_signs(values: &[f64]) -> bool {
    values.iter().any(|&value| value < 0.0) && values.iter().any(|&value| value > 0.0)
}

/// A few whole numbers may also be counts or marks, so more than two need a name or a zero to speak for them.
/// Too many classes are still possible, so that a user who is on the network learns why they are refused.
fn as_classes(grid: &Grid) -> Option<Fit> {
    let column = assignment(grid, CLASSIFIER)?.iter().position(|&role| role == Some(1))?;
    let (tally, is_words) = (&grid.columns[column], grid.content(column) == Content::Words);
    let has_few = tally.has_few_levels(MOST_CLASSES);
    let is_named =
        response::is_named_as_classes(grid, column) || response_rank(grid.heading(column)).is_some();
    let is_last = (column + 1..grid.width()).all(|later| grid.columns[later].is_all_gaps());
    let repeats = grid.row_count >= 4 * tally.level_count();
    let are_codes =
        tally.level_count() == 2 || (tally.is_integers() && (is_named || tally.least_integer == 0));
    let is_evident = if is_words {
        is_named || is_last || (!grid.has_header() && tally.level_count() == 2)
    } else {
        repeats && are_codes
    };
    Some(evident_if(has_few && is_evident))
}

/// Evident for several dated series that move as prices or returns do. `head` is the first rows of `grid`.
fn as_portfolio(grid: &Grid, head: &Grid, decimal_comma: Option<bool>) -> Option<Fit> {
    if wide::has_dates_across(grid) {
        let has_years = (0..grid.width()).any(|column| grid.heading(column).parse().is_ok_and(is_year));
        return Some(evident_if(grid.row_count > 1 && !has_years));
    }
    let dates = DateColumn::find(grid, |_| true).filter(DateColumn::is_calendar);
    if let Some(has_tickers) = long::has_tickers(grid, dates) {
        return Some(evident_if(has_tickers));
    }
    let (columns, parts) = numbers(head, RETURNS, decimal_comma)?;
    let mut series = parts[0].to_columns();
    series.iter_mut().for_each(|values| values.retain(|value| !value.is_nan()));
    let is_like_assets = match quantity::find(grid, &columns, &parts[0], &Choices::default()).ok()? {
        Found::Prices => series.iter().all(|prices| quantity::is_steady(prices, 1.3)),
        Found::Returns { .. } => {
            2 * series.iter().filter(|returns| has_both_signs(returns)).count() >= series.len()
        }
    };
    let numeric = (0..grid.width()).filter(|&column| grid.content(column) == Content::Numbers);
    let has_several = numeric.filter(|&column| dates.is_none_or(|dates| dates.column != column)).count() > 1;
    let is_ordered = dates.is_some_and(|dates| grid.columns[dates.column].is_strictly_ordered());
    // Most yearly statistics are as steady as prices, and their changes look like returns.
    let is_statistic = dates.is_some_and(|dates| dates.is_years()) && !quantity::is_named(grid, &columns);
    let has_words = (0..grid.width()).any(|column| grid.content(column) == Content::Words);
    (is_ordered || (is_like_assets && !has_words))
        .then_some(evident_if(is_like_assets && has_several && is_ordered && !is_statistic))
}

/// Intensities are never negative, and since they are even in the vectors, no linear function follows them.
fn as_intensities(grid: &Grid, decimal_comma: Option<bool>) -> Option<Fit> {
    let (_, parts) = numbers(grid, MEASUREMENTS, decimal_comma)?;
    let (vectors, intensities) = (&parts[0], parts[1].entries());
    let is_named = has_numbered(grid, "a");
    let is_centred = vectors.to_columns().iter().all(|column| has_both_signs(column));
    if intensities.iter().any(|&value| value < 0.0) {
        return is_named.then_some(Fit::Possible);
    }
    let by_chance = 3.0 * vectors.columns() as f64 / vectors.rows() as f64;
    let is_even = vectors.squared_correlations(intensities).iter().sum::<f64>() < 0.3 + by_chance;
    let is_like_design = is_named || (is_centred && !grid.has_header() && vectors.columns() > 1);
    (is_named || is_centred).then_some(evident_if(is_like_design && is_even))
}
