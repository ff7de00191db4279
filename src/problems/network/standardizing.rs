//! Shifts and scales each column to mean 0 and deviation 1, and folds that into the first and last layers.

use super::layers::Layers;
use crate::core::kernels::{Matrix, dot, scale};

/// The user's number is `mean` + `deviation` × the solver's.
#[derive(Clone, Copy)]
pub struct Standard {
    pub mean: f64,
    pub deviation: f64,
}

impl Standard {
    pub const AS_GIVEN: Self = Self { mean: 0.0, deviation: 1.0 };

    /// Values that are all the same are only shifted.
    pub fn of(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let deviation = (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt();
        Self { mean, deviation: if deviation > 1e-13 * mean.abs() + 1e-100 { deviation } else { 1.0 } }
    }

    /// One for each column, from the first so many rows.
    pub fn of_columns(matrix: &Matrix, rows: usize) -> Vec<Self> {
        matrix.to_columns().iter().map(|column| Self::of(&column[..rows])).collect()
    }

    pub fn apply(self, value: f64) -> f64 {
        (value - self.mean) / self.deviation
    }

    pub fn undo(self, value: f64) -> f64 {
        self.mean + self.deviation * value
    }

    fn inverse(self) -> Self {
        Self { mean: -self.mean / self.deviation, deviation: 1.0 / self.deviation }
    }
}

pub struct Standardizing {
    pub inputs: Vec<Standard>,
    pub response: Standard,
}

impl Standardizing {
    pub fn inverse(&self) -> Self {
        Self {
            inputs: self.inputs.iter().map(|input| input.inverse()).collect(),
            response: self.response.inverse(),
        }
    }

    /// Turns the weights of a network between standardized numbers into those of the same network between raw ones.
    pub fn fold_into(&self, layers: &Layers, x: &mut [f64]) {
        let means: Vec<f64> = self.inputs.iter().map(|input| input.mean).collect();
        for unit in x[layers.all[0].weights.clone()].chunks_exact_mut(means.len() + 1) {
            let (weights, bias) = unit.split_at_mut(means.len());
            weights.iter_mut().zip(&self.inputs).for_each(|(weight, input)| *weight /= input.deviation);
            bias[0] -= dot(weights, &means);
        }
        scale(self.response.deviation, &mut x[layers.last().weights.clone()]);
        x[layers.weight_count() - 1] += self.response.mean;
    }
}
