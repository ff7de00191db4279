//! Seeded starts for the search. They know the sizes of the table's columns, and nothing of the model's form.

use super::residuals::Residuals;
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Basis, Random, Stream};

/// How many starts are tried before a model counts as undefined.
const TRIED: usize = 300;
const MOST_PASSED_OVER: usize = 6;

/// Ones, and then draws without end. They are the same for every seed, so a table has one best fit.
pub fn starts(residuals: &Residuals) -> impl Iterator<Item = Vec<f64>> {
    let mut random = Random::new(0, 0, Stream::Start);
    let draws =
        (0..).map(move |k| (0..residuals.dimension()).map(|_| entry(residuals, k, &mut random)).collect());
    std::iter::once(vec![1.0; residuals.dimension()]).chain(draws)
}

/// Like [`starts`], but passes over a few draws at which some unknown has no effect of its own, as on a peak that
/// lies far from the data. No descent leaves such a place.
pub fn lively_starts(residuals: &Residuals) -> impl Iterator<Item = Vec<f64>> {
    let mut draws = starts(residuals);
    let is_lively = |x: &Vec<f64>| {
        residuals.is_defined_at(x)
            && Basis::of(&residuals.linearized(x).1, 0, usize::MAX).0.pivots().len() == x.len()
    };
    std::iter::from_fn(move || draws.by_ref().take(MOST_PASSED_OVER).find(is_lively).or_else(|| draws.next()))
}

/// An entry of the kth start. An unknown is usually a pure number, or has the unit of a column or of its inverse.
fn entry(residuals: &Residuals, k: usize, random: &mut Random) -> f64 {
    let predictors = &residuals.model.predictors;
    let [i, other] = [(); 2].map(|()| random.index(residuals.count()));
    let column = predictors.get(random.index(predictors.len().max(1)));
    let [place, elsewhere] = [i, other].map(|row| column.map_or(1.0, |j| residuals.rows.row(row)[*j]));
    let (distance, factor) = ((place - elsewhere).abs(), libm::exp10(2.0 * random.uniform() - 1.0));
    let size = match random.index(if k.is_multiple_of(4) { 1 } else { 6 }) {
        0 => factor * factor,
        1 => factor.sqrt(),
        2 => place,
        3 => distance * factor.min(1.0),
        4 => factor / distance,
        _ => residuals.responses[i],
    };
    let sign = if k % 2 == 1 && random.index(3) == 0 { -1.0 } else { 1.0 };
    sign * if size.is_normal() { size } else { factor }
}

/// The first start at which the model is defined on every row.
pub fn defined_start(residuals: &Residuals) -> Result<Vec<f64>> {
    if let Some(found) = starts(residuals).take(TRIED).find(|x| residuals.is_defined_at(x)) {
        return Ok(found);
    }
    let undefined =
        |x: Vec<f64>| (0..residuals.count()).filter(|i| residuals.at(*i, &x).is_nan()).collect::<Vec<_>>();
    let fewest = starts(residuals).take(20).map(undefined).min_by_key(Vec::len).unwrap_or_default();
    refuse!(
        "formula",
        "formula is undefined, for all values of the unknowns that were tried, {}",
        residuals.describe(&fewest)
    )
}
