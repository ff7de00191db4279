//! The point of a simplex that is nearest in a given metric, by principal pivoting.

use crate::core::kernels::{axpy, dot, scale};

/// The optimality conditions of min (z − z₀)ᵀG(z − z₀) with z ≥ 0 and ⟨s, z⟩ = 1, solved for one support.
/// They give the entries in the support, and the others' multipliers. The last index is the equation's.
pub struct SimplexProjection {
    columns: Vec<Vec<f64>>,
    in_support: Vec<bool>,
    coefficients: Vec<f64>,
}

/// One step of Gauss–Jordan elimination, with this column's entry p as the pivot.
fn eliminate(p: usize, pivot_column: &[f64], column: &mut [f64]) {
    let multiple = column[p] / pivot_column[p];
    axpy(-multiple, pivot_column, column);
    column[p] = multiple;
}

impl SimplexProjection {
    /// G is positive definite, and s positive. It starts each projection from the support of the least point.
    pub fn new(metric: Vec<Vec<f64>>, coefficients: &[f64]) -> Self {
        let size = coefficients.len();
        let mut columns = metric;
        columns.iter_mut().zip(coefficients).for_each(|(column, s)| column.push(*s));
        columns.push([coefficients, &[0.0]].concat());
        let mut projection =
            Self { columns, in_support: vec![false; size + 1], coefficients: coefficients.into() };
        projection.exchange(
            (0..size).fold(0, |best, j| if coefficients[j] > coefficients[best] { j } else { best }),
        );
        projection.exchange(size);

        let mut least = vec![0.0; size];
        projection.project(&mut least);
        // The support must never be empty, so entries join it before any leaves.
        for joins in [true, false] {
            for (j, entry) in least.iter().enumerate() {
                if (*entry > 0.0) == joins && projection.in_support[j] != joins {
                    projection.exchange(j);
                }
            }
        }
        projection
    }

    fn exchange(&mut self, p: usize) {
        let mut pivot_column = vec![0.0; self.columns.len()];
        pivot_column[p] = -1.0;
        std::mem::swap(&mut pivot_column, &mut self.columns[p]);
        scale(-1.0, &mut pivot_column);
        self.columns.iter_mut().for_each(|column| eliminate(p, &pivot_column, column));
        self.in_support[p] ^= true;
    }

    pub fn project(&self, z: &mut [f64]) {
        let size = z.len();
        let mut solution = self.columns[size].clone();
        scale(1.0 - dot(&self.coefficients, z), &mut solution);
        for (j, entry) in z.iter().enumerate() {
            if self.in_support[j] {
                solution[j] += entry
            } else {
                axpy(-entry, &self.columns[j], &mut solution)
            }
        }

        // Exchanges are kept as a product, since a few of them cost far less than one change of all the columns.
        let mut exchanges: Vec<(usize, Vec<f64>)> = Vec::new();
        let mut in_support = self.in_support.clone();
        while exchanges.len() < 10 * size + 20 {
            let mut negative = (0..size).filter(|j| solution[*j] < -1e-20);
            // The most negative first is quick. Murty's rule, the lowest index, cannot cycle.
            let next = match exchanges.len() < 3 * size {
                true => negative.min_by(|a, b| solution[*a].total_cmp(&solution[*b])),
                false => negative.next(),
            };
            let Some(p) = next else { break };
            let mut column = vec![0.0; size + 1];
            if in_support[p] == self.in_support[p] {
                axpy(-1.0, &self.columns[p], &mut column)
            } else {
                column[p] = 1.0
            }
            exchanges
                .iter()
                .for_each(|(earlier, pivot_column)| eliminate(*earlier, pivot_column, &mut column));
            eliminate(p, &column, &mut solution);
            in_support[p] ^= true;
            exchanges.push((p, column));
        }
        z.iter_mut()
            .enumerate()
            .for_each(|(j, entry)| *entry = if in_support[j] { solution[j].max(0.0) } else { 0.0 });
        scale(1.0 / dot(&self.coefficients, z), z);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::{Matrix, Random, norm};

    /// A point is the projection if no vertex lies in a direction of descent from it.
    #[test]
    fn no_vertex_is_downhill_from_the_projection() {
        let mut random = Random::for_test(1);
        for size in (1..40).chain([2; 20]) {
            let factors = Matrix::normal(size, 3, &mut random);
            let entry = |j: usize, k: usize| dot(factors.row(j), factors.row(k)) + 1e-4 * f64::from(j == k);
            let metric: Vec<Vec<f64>> = (0..size).map(|j| (0..size).map(|k| entry(j, k)).collect()).collect();
            let coefficients: Vec<f64> = (0..size).map(|_| 0.01 + random.uniform()).collect();
            let projection = SimplexProjection::new(metric.clone(), &coefficients);
            for length in [1e-2, 1.0, 1e2] {
                let mut from = random.normals(size);
                scale(length, &mut from);
                let mut z = from.clone();
                projection.project(&mut z);
                assert!(z.iter().all(|entry| *entry >= 0.0) && (dot(&coefficients, &z) - 1.0).abs() < 1e-12);
                let moved: Vec<f64> = z.iter().zip(&from).map(|(z, from)| z - from).collect();
                let gradient: Vec<f64> = metric.iter().map(|row| dot(row, &moved)).collect();
                let least = (0..size).map(|j| gradient[j] / coefficients[j]).fold(f64::INFINITY, f64::min);
                let excess = dot(&gradient, &z) - least;
                assert!(excess <= 1e-5 * norm(&gradient), "size {size}, length {length}: {excess}");
            }
        }
    }
}
