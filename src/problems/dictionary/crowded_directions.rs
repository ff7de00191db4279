//! A start for dictionary learning. Sparse combinations crowd around their atoms, and outliers do not crowd.

use crate::core::kernels::{Matrix, dot, norm, scale};

const MOST_PROBES: usize = 400;
/// The multiplications in comparing the probes.
const WORK: usize = 100_000_000;

/// Unit vectors along `count` of the points. Each is where most points lie that the earlier ones do not explain.
pub fn crowded_directions(points: &Matrix, count: usize) -> Vec<Vec<f64>> {
    let probes = (WORK / points.columns()).isqrt().clamp(1, MOST_PROBES);
    let direction = |point: &[f64]| {
        let mut direction = point.to_vec();
        scale(1.0 / norm(point).max(1e-200), &mut direction);
        direction
    };
    // Not evenly spaced rows, which a periodic table could defeat.
    let rows = points.rows();
    let row = |k: usize| {
        if rows <= probes { k } else { (k as f64 * 0.618_033_988_75 % 1.0 * rows as f64) as usize }
    };
    let directions: Vec<Vec<f64>> = (0..probes.min(rows)).map(|k| direction(points.row(row(k)))).collect();
    let size = directions.len();
    let cosines = Matrix::from_fn(size, size, |i, j| dot(&directions[i], &directions[j]));
    let nearness = Matrix::from_fn(size, size, |i, j| f64::from(i != j) * libm::pow(cosines.row(i)[j], 8.0));

    let mut unexplained = vec![1.0; size];
    let mut chosen = Vec::new();
    for _ in 0..count {
        let crowds: Vec<f64> =
            (0..size).map(|i| unexplained[i] * dot(nearness.row(i), &unexplained)).collect();
        let best = (0..size).fold(0, |best, i| if crowds[i] > crowds[best] { i } else { best });
        unexplained
            .iter_mut()
            .zip(cosines.row(best))
            .for_each(|(share, cosine)| *share *= 1.0 - cosine * cosine);
        chosen.push(directions[best].clone());
    }
    chosen
}
