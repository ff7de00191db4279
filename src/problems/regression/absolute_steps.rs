//! The steps that suit least absolute deviations on a user's table.

use crate::core::kernels::{Matrix, axpy, dot};
use crate::inputs::schema::StartKind;
use crate::problems::shared::recipe::mean_size;
use crate::problems::shared::step_search::StepSearch;

/// The optimum fits as many rows as there are unknowns. The fewer rows are left, the harder it is to reach.
fn hardness(a: &Matrix) -> f64 {
    let (rows, columns) = (a.rows() as f64, a.columns() as f64);
    if rows > columns { rows / (rows - columns) } else { 1.0 }
}

pub fn by_pilots(a: &Matrix) -> StepSearch {
    StepSearch {
        fewest_steps_per_unknown: 800.0 * hardness(a),
        ..StepSearch::starting_at(&[StartKind::Zero])
    }
}

/// The columns are orthogonal, with a root mean square of one or zero, and the median size of b is one.
pub fn for_whitened(a: &Matrix, b: &[f64]) -> StepSearch {
    let (rows, unknowns) = (a.rows() as f64, a.columns() as f64);
    let squared_norms = a.squared_row_norms();
    let rank = mean_size(&squared_norms).max(1.0);
    let longest = squared_norms.into_iter().fold(rank, f64::max);
    // A row of leverage one decides a direction alone, and is drawn only once in an epoch.
    let leverage = longest / rows;

    // The mean, since the optimum may fit a response that is far larger than the median.
    let size = mean_size(b).max(1e-9);
    let first = size * (1.0 / rank).max(0.3 * leverage);
    // A close fit needs shorter steps at the end than its start could tell.
    let last = (1e-4 * least_squares_error(a, b)).min(1e-5 * size.min(1.0)).max(1e-16 * size) / rank;
    let wanted = (600.0 * longest / unknowns.max(30.0)).max(2000.0);
    let fewest = (50.0 * longest / unknowns).max(160.0 * hardness(a));
    StepSearch::between(first, last, wanted, fewest)
}

/// The mean absolute residual, which the optimum cannot exceed.
fn least_squares_error(a: &Matrix, b: &[f64]) -> f64 {
    let rows = a.rows() as f64;
    let mut x = vec![0.0; a.columns()];
    a.each_row().zip(b).for_each(|(row, b)| axpy(b / rows, row, &mut x));
    a.each_row().zip(b).map(|(row, b)| (dot(row, &x) - b).abs()).sum::<f64>() / rows
}
