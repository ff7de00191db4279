//! How robust PCA rescales a matrix whose columns differ in size.

use crate::core::kernels::{Matrix, median_size};
use crate::inputs::schema::DataScaling;

pub struct ColumnUnits {
    /// The factor from the solver's objective to the user's.
    pub unit: f64,
    pub columns: Vec<ColumnUnit>,
}

#[derive(Clone, Copy)]
pub struct ColumnUnit {
    /// The user's size of one unit of the solver's entries.
    pub unit: f64,
    /// The factor on its entries' losses.
    pub weight: f64,
    /// The size of its entries for the solver, against an ordinary column's.
    pub size: f64,
}

/// Each column's median size. A column of zeros gets the others'.
pub fn column_sizes(matrix: &Matrix) -> Vec<f64> {
    let size = |j: usize| median_size(matrix.each_row().map(|row| row[j]));
    let sizes: Vec<Option<f64>> = (0..matrix.columns()).map(size).collect();
    let ordinary = median_size(sizes.iter().flatten().copied()).unwrap_or(1.0);
    sizes.into_iter().map(|size| size.unwrap_or(ordinary)).collect()
}

impl ColumnUnits {
    pub fn new(matrix: &Matrix, scaling: DataScaling) -> Self {
        if scaling == DataScaling::None {
            let raw = ColumnUnit { unit: 1.0, weight: 1.0, size: 1.0 };
            return Self { unit: 1.0, columns: vec![raw; matrix.columns()] };
        }
        let sizes = column_sizes(matrix);
        let unit = sizes.iter().sum::<f64>() / sizes.len() as f64;
        let column = |size: f64| {
            if scaling == DataScaling::Whiten {
                return ColumnUnit { unit: size, weight: 1.0, size: 1.0 };
            }
            // The loss stays the user's. With the square root, a step moves every row of V by the same share.
            let root = (size / unit).sqrt();
            ColumnUnit { unit: unit * root, weight: root, size: root }
        };
        Self { unit, columns: sizes.into_iter().map(column).collect() }
    }

    /// The factor to the user's units for each row of U and then of V.
    pub fn row_factors(&self, rows: usize) -> impl Iterator<Item = f64> {
        let root = self.unit.sqrt();
        std::iter::repeat_n(root, rows).chain(self.columns.iter().map(move |column| column.unit / root))
    }
}
