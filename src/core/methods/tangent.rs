//! The first-order information that a step's samples give.

use super::Step;
use crate::core::kernels::{axpy, dot};
use crate::core::steps::Linearization;

/// The mean loss of a step's samples at a point, and a subgradient there. On a kink of |·| it takes slope zero.
///
/// Keep one in a method and update it at each step, which then allocates nothing.
#[derive(Clone, Default)]
pub struct Tangent {
    linearization: Linearization,
    multipliers: Vec<f64>,
    value: f64,
    gradient: Vec<f64>,
}

impl Tangent {
    /// Becomes the tangent at x.
    pub fn update(&mut self, step: &Step, x: &[f64]) {
        step.linearize(x, &mut self.linearization);
        self.value = step.weight() * self.linearization.loss();
        self.sum_rows(step, x);
    }

    /// A factor and a vector whose product is the subgradient at x. For one row that saves two passes over it.
    pub(super) fn factored_gradient(&mut self, step: &Step, x: &[f64]) -> (f64, &[f64]) {
        step.linearize(x, &mut self.linearization);
        if step.samples.len() > 1 || self.linearization.only_row(x.len()).is_none() {
            self.sum_rows(step, x);
            return (1.0, &self.gradient);
        }
        self.linearization.only_row(x.len()).unwrap_or_default()
    }

    fn sum_rows(&mut self, step: &Step, x: &[f64]) {
        self.linearization.subgradient_multipliers(&mut self.multipliers);
        self.gradient.clear();
        self.gradient.resize(x.len(), 0.0);
        self.linearization.add_gradients(step.weight(), &self.multipliers, &mut self.gradient);
    }

    /// The mean loss.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The subgradient.
    pub fn gradient(&self) -> &[f64] {
        &self.gradient
    }

    /// The tangent at x as a function of y.
    pub(super) fn function(step: &Step, x: &[f64]) -> impl Fn(&[f64]) -> f64 + use<> {
        let mut tangent = Self::default();
        tangent.update(step, x);
        let x = x.to_vec();
        move |y| {
            let mut shift = y.to_vec();
            axpy(-1.0, &x, &mut shift);
            tangent.value + dot(&tangent.gradient, &shift)
        }
    }
}
