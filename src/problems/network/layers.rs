//! A fully connected network with a linear last layer: its outputs, and their gradients by backpropagation.
//!
//! x goes layer by layer and unit by unit: a unit's input weights, then its bias. A buffer of `values` holds the
//! inputs and then each layer's units, with a 1 after every layer for the biases to multiply. A buffer of `slopes`
//! has the same layout, and holds derivatives with respect to the units' weighted sums.

use crate::core::kernels::{Random, axpy, dot, softplus, tanh_in_place};
use crate::inputs::schema::Activation;
use std::ops::Range;

/// Where one layer stands in x and in a buffer.
pub struct Layer {
    pub weights: Range<usize>,
    /// The layer before, with its 1.
    pub below: Range<usize>,
    pub units: Range<usize>,
}

pub struct Layers {
    pub activation: Activation,
    /// The hidden layers, and then the outputs.
    pub all: Vec<Layer>,
}

impl Layers {
    pub fn new(inputs: usize, hidden: &[usize], outputs: usize, activation: Activation) -> Self {
        let mut all = Vec::new();
        let (mut below, mut weights) = (0..inputs + 1, 0..0);
        for size in hidden.iter().chain([&outputs]) {
            weights = weights.end..weights.end + size * below.len();
            let units = below.end..below.end + size;
            all.push(Layer { weights: weights.clone(), below, units: units.clone() });
            below = units.start..units.end + 1;
        }
        Self { activation, all }
    }

    pub fn last(&self) -> &Layer {
        &self.all[self.all.len() - 1]
    }

    pub fn inputs(&self) -> usize {
        self.all[0].below.len() - 1
    }

    pub fn outputs(&self) -> Range<usize> {
        self.last().units.clone()
    }

    /// The length of x.
    pub fn weight_count(&self) -> usize {
        self.last().weights.end
    }

    /// The length of a buffer of values or slopes.
    pub fn buffer_length(&self) -> usize {
        self.last().units.end
    }

    /// Weights from N(0, 1/inputs), and biases of zero.
    pub fn random_weights(&self, random: &mut Random) -> Vec<f64> {
        let mut x = Vec::new();
        for layer in &self.all {
            let inputs = layer.below.len() - 1;
            for _ in layer.units.clone() {
                x.extend(random.normals(inputs).iter().map(|weight| weight / (inputs as f64).sqrt()));
                x.push(0.0);
            }
        }
        x
    }

    /// Fills `values` for this input.
    pub fn forward(&self, x: &[f64], input: &[f64], values: &mut [f64]) {
        values[..input.len()].copy_from_slice(input);
        for (depth, layer) in self.all.iter().enumerate() {
            let (below, units) = values[layer.below.start..layer.units.end].split_at_mut(layer.below.len());
            below[below.len() - 1] = 1.0;
            let mut weights = &x[layer.weights.clone()];
            for unit in &mut *units {
                let (own, rest) = weights.split_at(below.len());
                (*unit, weights) = (dot(own, below), rest);
            }
            match self.activation {
                _ if depth + 1 == self.all.len() => {}
                Activation::Tanh => tanh_in_place(units),
                Activation::Softplus => units.iter_mut().for_each(|unit| *unit = softplus(*unit)),
                Activation::Relu => units.iter_mut().filter(|unit| **unit < 0.0).for_each(|unit| *unit = 0.0),
            }
        }
    }

    /// Given the `slopes` at the outputs, fills in those of the hidden units.
    pub fn backward(&self, x: &[f64], values: &[f64], slopes: &mut [f64]) {
        for layer in self.all[1..].iter().rev() {
            let (below, units) = slopes[layer.below.start..layer.units.end].split_at_mut(layer.below.len());
            below.fill(0.0);
            for (slope, weights) in units.iter().zip(x[layer.weights.clone()].chunks_exact(below.len())) {
                axpy(*slope, weights, below);
            }
            for (slope, value) in below.iter_mut().zip(&values[layer.below.clone()]) {
                *slope *= match self.activation {
                    Activation::Tanh => 1.0 - value * value,
                    Activation::Softplus => -libm::expm1(-value),
                    Activation::Relu => f64::from(*value > 0.0),
                };
            }
        }
    }

    /// out ← out + factor · the gradient with respect to x
    pub fn add_gradient(&self, factor: f64, values: &[f64], slopes: &[f64], out: &mut [f64]) {
        for layer in &self.all {
            let below = &values[layer.below.clone()];
            let units = out[layer.weights.clone()].chunks_exact_mut(below.len());
            for (slope, weights) in slopes[layer.units.clone()].iter().zip(units) {
                axpy(factor * slope, below, weights);
            }
        }
    }

    /// A layer's gradient is the outer product of its slopes and its inputs, so its length needs no pass over x.
    pub fn squared_gradient_norm(&self, values: &[f64], slopes: &[f64]) -> f64 {
        let mut sum = 0.0;
        for layer in &self.all {
            let (below, units) = (&values[layer.below.clone()], &slopes[layer.units.clone()]);
            sum += dot(below, below) * dot(units, units);
        }
        sum
    }
}
