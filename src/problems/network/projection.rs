//! The plane in which a network's inputs are drawn.

use super::samples::Samples;
use super::standardizing::Standard;
use crate::core::kernels::{Matrix, axpy, dot, top_eigenpair};

/// Principal components are found from at most this many rows.
const MOST_ROWS: usize = 2000;

/// One or two inputs are their own coordinates. More are standardized, and seen along two principal components.
pub struct Projection {
    /// The input at the plane's origin, and what a unit along each coordinate adds to it.
    origin: Vec<f64>,
    strides: [Vec<f64>; 2],
    /// What each coordinate takes of an input's difference from the origin.
    weights: [Vec<f64>; 2],
}

impl Projection {
    pub fn new(Samples { inputs, .. }: &Samples) -> Self {
        let count = inputs.columns();
        if count <= 2 {
            let axes = [0, 1].map(|axis| (0..count).map(|j| f64::from(j == axis)).collect::<Vec<f64>>());
            return Self { origin: vec![0.0; count], strides: axes.clone(), weights: axes };
        }
        let columns = Standard::of_columns(inputs, inputs.rows());
        let every = inputs.rows().div_ceil(MOST_ROWS);
        let rows =
            Matrix::from_fn(inputs.rows() / every, count, |i, j| columns[j].apply(inputs.row(i * every)[j]));
        let (_, first) = rows.top_weighted_direction(&|_| 1.0);
        let (_, second) = top_eigenpair(count, &|x, out| {
            let along_first = dot(&first, x);
            rows.each_row().for_each(|row| axpy(dot(row, x) - along_first * dot(row, &first), row, out));
        });
        let scaled = |power: i32| {
            [&first, &second].map(|direction| {
                direction
                    .iter()
                    .zip(&columns)
                    .map(|(entry, column)| entry * column.deviation.powi(power))
                    .collect()
            })
        };
        Self {
            origin: columns.iter().map(|column| column.mean).collect(),
            strides: scaled(1),
            weights: scaled(-1),
        }
    }

    pub fn place(&self, input: &[f64]) -> [f64; 2] {
        self.weights.each_ref().map(|weights| dot(weights, input) - dot(weights, &self.origin))
    }

    /// Writes the input that lies in the plane at this place.
    pub fn input_at(&self, place: [f64; 2], input: &mut [f64]) {
        for (j, entry) in input.iter_mut().enumerate() {
            *entry = self.origin[j] + place[0] * self.strides[0][j] + place[1] * self.strides[1][j];
        }
    }
}
