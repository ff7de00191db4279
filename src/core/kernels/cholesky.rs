//! The normal equations of a weighted least-squares problem.

use super::{Matrix, axpy, dot};

/// The lower triangular L with LLᵀ = Σ wᵢaᵢaᵢᵀ.
pub struct Cholesky {
    /// Row j has j + 1 entries.
    rows: Vec<Vec<f64>>,
}

impl Cholesky {
    /// A direction that rounding has left without curvature gets an infinite pivot, so solutions avoid it.
    pub fn of_weighted_rows(a: &Matrix, weights: &[f64]) -> Self {
        let mut rows: Vec<Vec<f64>> = (1..=a.columns()).map(|length| vec![0.0; length]).collect();
        for (row, weight) in a.each_row().zip(weights) {
            for (sums, entry) in rows.iter_mut().zip(row) {
                axpy(weight * entry, &row[..sums.len()], sums);
            }
        }
        Self::of_lower_triangle(rows)
    }

    /// Factors a positive semidefinite matrix, of whose row j the first j + 1 entries are given.
    pub fn of_lower_triangle(mut rows: Vec<Vec<f64>>) -> Self {
        for j in 0..rows.len() {
            let (earlier, rest) = rows.split_at_mut(j);
            let row = &mut rest[0];
            for (k, other) in earlier.iter().enumerate() {
                row[k] = (row[k] - dot(&row[..k], &other[..k])) / other[k];
            }
            let pivot = row[j] - dot(&row[..j], &row[..j]);
            row[j] = if pivot > 1e-15 * row[j] { pivot.sqrt() } else { f64::INFINITY };
        }
        Self { rows }
    }

    /// x ← (LLᵀ)⁻¹x
    pub fn solve(&self, x: &mut [f64]) {
        for (j, row) in self.rows.iter().enumerate() {
            x[j] = (x[j] - dot(&row[..j], &x[..j])) / row[j];
        }
        for (j, row) in self.rows.iter().enumerate().rev() {
            x[j] /= row[j];
            axpy(-x[j], &row[..j], &mut x[..j]);
        }
    }
}
