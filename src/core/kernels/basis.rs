//! An orthogonal basis for a matrix's columns, by modified Gram–Schmidt.

use super::{Matrix, axpy, dot, scale};

/// A column depends on the earlier ones if they leave less than this share of it.
const DEPENDENT: f64 = 1e-10;
/// Below this share, cancellation has spoilt the orthogonality and a second sweep restores it.
const CANCELLED: f64 = 1e-4;
/// The number of columns swept together, which reads each earlier column from memory once for all of them.
const BLOCK: usize = 8;

/// The triangular R of A = QR. It is invertible whatever the rank of A, and Ax = Q(Rx).
#[derive(Clone, serde::Serialize, serde::Deserialize)]
pub struct Basis {
    /// The columns, in the order in which they were taken.
    columns: Vec<Column>,
    /// The columns of Q that later ones were made orthogonal to.
    pivots: Vec<usize>,
}

#[derive(Clone, serde::Serialize, serde::Deserialize)]
struct Column {
    index: usize,
    /// The root mean square of what the pivots leave of it. For a dependent column, that of the whole.
    size: f64,
    /// The column's dot product with each pivot before it.
    overlaps: Vec<f64>,
}

fn root_mean_square(values: &[f64]) -> f64 {
    (dot(values, values) / values.len() as f64).sqrt()
}

/// Removes the part along a column of Q, and returns its size.
fn remove(pivot: &[f64], values: &mut [f64]) -> f64 {
    let overlap = dot(pivot, values) / values.len() as f64;
    axpy(-overlap, pivot, values);
    overlap
}

impl Basis {
    /// Returns R and Q. Each column of Q has a root mean square of one, or is zero if it depends on earlier
    /// ones. Column `first` is taken first, and only the first `most_pivots` are removed from the later ones.
    pub fn of(a: &Matrix, first: usize, most_pivots: usize) -> (Self, Matrix) {
        let others = (0..a.columns()).filter(|j| *j != first);
        let order: Vec<usize> = std::iter::once(first).chain(others).collect();
        let mut basis = Self { columns: Vec::new(), pivots: Vec::new() };
        let mut q = a.to_columns();
        for indices in order.chunks(BLOCK) {
            let mut block = Vec::new();
            for &index in indices {
                let values = std::mem::take(&mut q[index]);
                block.push((Column { index, size: root_mean_square(&values), overlaps: Vec::new() }, values));
            }
            for &pivot in &basis.pivots {
                for (column, values) in &mut block {
                    column.overlaps.push(remove(&q[pivot], values));
                }
            }
            for (column, mut values) in block {
                let index = column.index;
                if basis.append(column, &mut values, &q) && basis.pivots.len() < most_pivots {
                    basis.pivots.push(index);
                }
                q[index] = values;
            }
        }
        (basis, Matrix::from_fn(a.rows(), a.columns(), |i, j| q[j][i]))
    }

    /// Turns `values` into a column of Q. Returns whether it is independent of the pivots.
    fn append(&mut self, mut column: Column, values: &mut [f64], q: &[Vec<f64>]) -> bool {
        for &pivot in &self.pivots[column.overlaps.len()..] {
            column.overlaps.push(remove(&q[pivot], values));
        }
        let has_room = self.pivots.len() < values.len();
        if has_room && root_mean_square(values) < CANCELLED * column.size {
            for (overlap, &pivot) in column.overlaps.iter_mut().zip(&self.pivots) {
                *overlap += remove(&q[pivot], values);
            }
        }
        let left = root_mean_square(values);
        let is_independent = has_room && left > DEPENDENT * column.size;
        if is_independent {
            column.size = left;
            scale(1.0 / left, values);
        } else {
            values.fill(0.0);
        }
        if column.size == 0.0 {
            column.size = 1.0;
        }
        self.columns.push(column);
        is_independent
    }

    pub fn dimension(&self) -> usize {
        self.columns.len()
    }

    /// With no limit on their number, these are all the columns of Q that are not zero.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// x ← Rx
    pub fn multiply(&self, x: &mut [f64]) {
        for Column { index, size, overlaps } in &self.columns {
            let entry = x[*index];
            x[*index] = size * entry;
            overlaps.iter().zip(&self.pivots).for_each(|(overlap, &pivot)| x[pivot] += overlap * entry);
        }
    }

    /// x ← R⁻¹x
    pub fn solve(&self, x: &mut [f64]) {
        for Column { index, size, overlaps } in self.columns.iter().rev() {
            let entry = x[*index] / size;
            x[*index] = entry;
            overlaps.iter().zip(&self.pivots).for_each(|(overlap, &pivot)| x[pivot] -= overlap * entry);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::{Random, distance};

    #[test]
    fn duplicate_zero_and_surplus_columns_leave_an_invertible_factor() {
        let mut random = Random::for_test(1);
        for (rows, rank) in [(40, 18), (6, 6)] {
            let free = Matrix::normal(rows, 20, &mut random);
            let a = Matrix::from_fn(rows, 20, |i, j| match j {
                3 => 0.0,
                11 => 5.0 * free.row(i)[2],
                _ => free.row(i)[j],
            });
            let (basis, q) = Basis::of(&a, 19, usize::MAX);
            assert_eq!(basis.pivots().len(), rank);
            assert!((q.squared_spectral_norm() / rows as f64 - 1.0).abs() < 1e-9);
            let x = random.normals(20);
            let mut z = x.clone();
            basis.multiply(&mut z);
            assert!((0..rows).all(|i| (dot(a.row(i), &x) - dot(q.row(i), &z)).abs() < 1e-11));
            basis.solve(&mut z);
            assert!(distance(&x, &z) < 1e-11);
        }
    }
}
