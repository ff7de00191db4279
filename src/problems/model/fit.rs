//! The best fit: a tournament of descents from seeded starts, and what can be said of its winner.

use super::descent::{Descended, Steps, descend, with_linear_unknowns_fitted};
use super::residuals::{Residuals, root_mean_square};
use super::starts::{defined_start, lively_starts};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Basis, Matrix, Random, Stream};
use crate::core::text::listed;
use crate::problems::Recipe;

/// The early rounds see at most this many rows.
const SAMPLED_ROWS: usize = 120;
/// The starts in the first round, for each unknown.
const STARTS: usize = 50;
/// The steps of each early round, and how many descents go on from it.
const ROUNDS: [(usize, usize); 2] = [(15, 20), (100, 4)];
/// The steps of the last round, on all rows.
const FINAL_STEPS: usize = 2000;
/// In the last round, the rows times the steps of one descent stay below this, and a large table has one descent.
const FINAL_WORK: usize = 20_000_000;
const LARGE_TABLE: usize = 5000;
/// Objectives within this share of each other are the same.
const TIE: f64 = 1e-9;
/// An unknown is not determined if the others leave less than this share of its effect unexplained.
const LEAST_OWN_EFFECT: f64 = 1e-6;

/// The best fit of a typed model that was found.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Fit {
    /// The unknowns, in the order in which they first appear in the model.
    pub names: Vec<String>,
    /// Their values, in the table's units.
    pub x: Vec<f64>,
    /// The mean loss of the rows.
    pub objective: f64,
    /// Whether no step improves it. That makes it a local minimum, and the best of many, but proves no more.
    pub settled: bool,
    /// The unknowns that could take other values and fit as well.
    pub undetermined: Vec<String>,
    /// Sentences on how the model was read and how far the fit can be trusted.
    pub notes: Vec<String>,
}

/// Any `x0` among the recipe's values is tried beside the seeded starts.
pub fn best_fit(recipe: &Recipe) -> Result<Fit> {
    let residuals = Residuals::new(recipe)?;
    let (names, given) = (&residuals.model.unknowns, recipe.values.x0.as_deref());
    if let Some(x0) = given.filter(|x0| x0.len() != names.len()) {
        refuse!("x0", "x0 must have an entry for each of {}; it has {}", listed(names), x0.len());
    }
    Ok(judged(&residuals, search(&residuals, given)?))
}

/// A search's winner, with what can be said of it.
pub fn judged(residuals: &Residuals, Descended { x, objective, is_settled }: Descended) -> Fit {
    let names = residuals.model.unknowns.clone();
    let undetermined: Vec<String> =
        undetermined(residuals, &x).into_iter().map(|j| names[j].clone()).collect();
    let mut notes = residuals.model.warnings.clone();
    if residuals.count() < names.len() {
        notes.push(format!("There are fewer rows than the {} unknowns.", names.len()));
    }
    if !undetermined.is_empty() {
        notes.push(format!("The data do not determine {}: other values fit as well.", listed(&undetermined)));
    }
    if !is_settled {
        notes.push("The fit was still improving when the search ended. The model may have no best fit to these data.".into());
    }
    Fit { names, x, objective, settled: is_settled, undetermined, notes }
}

pub fn search(residuals: &Residuals, given: Option<&[f64]>) -> Result<Descended> {
    let given = given.filter(|x| residuals.is_defined_at(x));
    let fallback = given.map_or_else(|| defined_start(residuals), |x| Ok(x.to_vec()))?;
    let sampled = sample(residuals);
    let mut points: Vec<Vec<f64>> = lively_starts(&sampled)
        .take(STARTS * residuals.dimension())
        .map(|x| with_linear_unknowns_fitted(&sampled, x))
        .collect();
    for (steps, kept) in ROUNDS {
        let mut ends: Vec<Descended> =
            points.into_iter().map(|x| descend(&sampled, x, steps, Steps::Rough)).collect();
        ends.sort_by(|a, b| a.objective.total_cmp(&b.objective));
        // Descents that have met would crowd out the other valleys.
        ends.dedup_by(|a, b| a.objective <= b.objective * (1.0 + 1e-4));
        points =
            ends.into_iter().map(|end| end.x).filter(|x| residuals.is_defined_at(x)).take(kept).collect();
    }
    // A valley that is far higher on the sample will not be the lowest on all rows.
    let least = points.first().map_or(0.0, |x| residuals.objective(x));
    points.retain(|x| residuals.objective(x) <= 1.5 * least);
    points.truncate(if residuals.count() > LARGE_TABLE { 1 } else { usize::MAX });

    let steps = (FINAL_WORK / residuals.count()).clamp(30, FINAL_STEPS);
    let finish = |x: Vec<f64>| {
        let rough = descend(residuals, x, steps, Steps::Rough);
        descend(residuals, rough.x, steps / 10 + 20, Steps::Exact)
    };
    let first = if given.is_some() || points.is_empty() { fallback } else { points.remove(0) };
    let better = |best: Descended, next: Descended| {
        if next.objective < best.objective * (1.0 - TIE) { next } else { best }
    };
    let best = points.into_iter().map(finish).fold(finish(first), better);
    Ok(if given.is_some() { best } else { with_fewest_signs(residuals, best) })
}

/// Some rows at random, with those where a predictor is least or greatest, since a domain ends there first.
fn sample(residuals: &Residuals) -> Residuals {
    let count = residuals.count();
    let mut chosen = Random::new(0, 0, Stream::Samples).choose(SAMPLED_ROWS.min(count), count);
    for j in &residuals.model.predictors {
        let order = |a: &usize, b: &usize| residuals.rows.row(*a)[*j].total_cmp(&residuals.rows.row(*b)[*j]);
        chosen.extend([(0..count).min_by(order), (0..count).max_by(order)].into_iter().flatten());
    }
    chosen.sort_unstable();
    chosen.dedup();
    residuals.on_rows(&chosen)
}

/// Makes one or two unknowns positive wherever that fits as well, as it does for the σ of a bell curve.
fn with_fewest_signs(residuals: &Residuals, mut best: Descended) -> Descended {
    let dimension = best.x.len();
    for (j, k) in (0..dimension).flat_map(|j| (j..dimension).map(move |k| (j, k))) {
        let mut x = best.x.clone();
        (x[j], x[k]) = (-best.x[j], -best.x[k]);
        if x[j] > 0.0 && x[k] > 0.0 && residuals.objective(&x) <= best.objective {
            (best.objective, best.x) = (residuals.objective(&x), x);
        }
    }
    best
}

/// The unknowns that change nothing at x, or nothing that the others could not undo.
fn undetermined(residuals: &Residuals, x: &[f64]) -> Vec<usize> {
    let (_, jacobian) = residuals.linearized(x);
    let (columns, last, spread) = (jacobian.to_columns(), x.len() - 1, residuals.spread());
    let is_undetermined = |&j: &usize| {
        let effect = root_mean_square(&columns[j]);
        // With this column last, the basis measures what the others leave of it.
        let swapped = |k: usize| {
            if k == last {
                j
            } else if k == j {
                last
            } else {
                k
            }
        };
        let reordered = Matrix::from_fn(jacobian.rows(), x.len(), |i, k| columns[swapped(k)][i]);
        let (_, q) = Basis::of(&reordered, 0, usize::MAX);
        let own = q.each_row().zip(&columns[j]).map(|(row, entry)| row[last] * entry).sum::<f64>()
            / q.rows() as f64;
        own <= LEAST_OWN_EFFECT * effect || effect * x[j].abs().max(1.0) <= 1e-12 * spread
    };
    (0..x.len()).filter(is_undetermined).collect()
}
