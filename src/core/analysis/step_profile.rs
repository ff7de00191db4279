//! One step of a method, and its model along the line that the step takes.
//!
//! The next iterate minimizes the subproblem over the whole space, and so also along that line.

use crate::core::kernels::{axpy, distance, norm, scale, squared_distance};
use crate::core::methods::{Method, ModelFunction, Step, Tangent};

/// A place on the line is the coordinate itself in one dimension, and the distance along the step in more.
pub struct StepProfile<'a> {
    pub step: Step<'a>,
    /// The next iterate.
    pub next: Vec<f64>,
    /// The places of this iterate and the next.
    pub from: f64,
    pub to: f64,
    /// The point at place zero.
    origin: Vec<f64>,
    direction: Vec<f64>,
    /// The centre of the parabola that the step adds to the model.
    centre: Vec<f64>,
    /// None for a method that has no model.
    model: Option<ModelFunction<'a>>,
}

impl<'a> StepProfile<'a> {
    /// The step that a method takes from x.
    pub fn new(mut method: Box<dyn Method>, step: Step<'a>, x: &[f64]) -> Self {
        let mut next = x.to_vec();
        method.step(&step, &mut next);
        Self::taken(&*method, step, x, next)
    }

    /// A step that has been taken from x.
    pub fn taken(method: &dyn Method, step: Step<'a>, x: &[f64], next: Vec<f64>) -> Self {
        let model = method.model(&step, x);
        let centre = step.centre.unwrap_or(x).to_vec();
        if let (&[from], &[to]) = (x, &next[..]) {
            return Self { step, from, to, next, origin: vec![0.0], direction: vec![1.0], centre, model };
        }
        let length = distance(x, &next);
        let mut direction = next.clone();
        axpy(-1.0, x, &mut direction);
        // A step that stays put is shown along the subgradient, or failing that along the first axis.
        if !length.is_normal() {
            let mut tangent = Tangent::default();
            tangent.update(&step, x);
            direction = tangent.gradient().iter().map(|slope| -slope).collect();
        }
        if !norm(&direction).is_normal() {
            direction.fill(0.0);
            direction[0] = 1.0;
        }
        scale(1.0 / norm(&direction), &mut direction);
        Self { step, next, from: 0.0, to: length, origin: x.to_vec(), direction, centre, model }
    }

    fn evaluate(&self, place: f64, function: &dyn Fn(&[f64]) -> f64) -> f64 {
        let value = if self.origin.len() == 1 {
            function(&[place])
        } else {
            let mut point = self.origin.clone();
            axpy(place, &self.direction, &mut point);
            function(&point)
        };
        if value.is_finite() { value } else { f64::INFINITY }
    }

    /// The mean loss of the step's samples. Infinite outside the domain.
    pub fn loss(&self, place: f64) -> f64 {
        self.evaluate(place, &|point| self.step.loss(point))
    }

    pub fn has_model(&self) -> bool {
        self.model.is_some()
    }

    /// The method's model at this place on the line. Infinite for a method that has none.
    pub fn model(&self, place: f64) -> f64 {
        self.model.as_ref().map_or(f64::INFINITY, |model| self.evaluate(place, model))
    }

    /// What the step minimizes: the model, the regularizer and the parabola.
    pub fn subproblem(&self, place: f64) -> f64 {
        self.model(place) + self.added_terms(place)
    }

    /// The regularizer and the parabola.
    pub fn added_terms(&self, place: f64) -> f64 {
        let Step { instance, alpha, .. } = self.step;
        let rest = |point: &[f64]| {
            instance.penalty().value(point) + squared_distance(point, &self.centre) / (2.0 * alpha)
        };
        self.evaluate(place, &rest)
    }
}
