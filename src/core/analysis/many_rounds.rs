//! Logarithmically many rounds of the subgradient method on regularized problems, for a convex f on a bounded set.
//!
//! The paper cites this scheme from a separate report. This is a reconstruction that was not checked against it.

use super::stationarity::feasible_start;
use super::theorem::Theorem;
use crate::core::kernels::{Stream, axpy};
use crate::core::methods::{Step, Tangent};
use crate::core::oracle::Instance;

/// The quadratics μᵢ‖x − cᵢ‖²/2 added so far. Their gradient is `curvature`·x − `weighted_centres`.
struct Quadratics {
    curvature: f64,
    weighted_centres: Vec<f64>,
}

/// The scheme's answer after at most this many steps in all. It aims at the accuracy ε = L/√steps.
pub fn many_rounds(instance: &Instance, theorem: &Theorem, steps: u64) -> Vec<f64> {
    let (rho, diameter) = (theorem.rho, theorem.constants.diameter);
    let epsilon =
        (theorem.constants.lipschitz / (steps as f64).sqrt()).clamp(1e-12 * rho * diameter, rho * diameter);
    let mu = epsilon / (2.0 * diameter);
    let rounds = 1 + libm::log2(0.75 + rho * diameter / epsilon).ceil() as u64;
    let length = (steps / rounds).max(1);

    let start = feasible_start(instance);
    let mut random = instance.seed.random(Stream::Samples);
    let mut added = Quadratics { curvature: 0.0, weighted_centres: vec![0.0; start.len()] };
    let (mut centre, mut weight) = (start.clone(), mu);
    for _ in 0..rounds {
        added.curvature += weight;
        axpy(weight, &centre, &mut added.weighted_centres);
        centre =
            one_round(instance, &added, centre, length, &mut || random.index(instance.problem.samples()));
        weight *= 2.0;
    }

    // The mean of the centres after the start, in which the last weighs λ/2, and then a slight pull to the start.
    let lambda = 2.0 * rho - mu;
    let total = added.curvature - mu + lambda / 2.0;
    let answer = |j: usize| {
        let mean = (added.weighted_centres[j] - mu * start[j] + lambda / 2.0 * centre[j]) / total;
        (mu * start[j] + lambda * mean) / (mu + lambda)
    };
    (0..start.len()).map(answer).collect()
}

/// Projected subgradient steps for a strongly convex objective, and their mean with weights t + 1.
fn one_round(
    instance: &Instance,
    added: &Quadratics,
    mut x: Vec<f64>,
    steps: u64,
    draw: &mut dyn FnMut() -> usize,
) -> Vec<f64> {
    let (mut mean, mut tangent) = (vec![0.0; x.len()], Tangent::default());
    let total_weight = steps as f64 * (steps as f64 + 1.0) / 2.0;
    for weight in (1..=steps).map(|t| t as f64) {
        axpy(weight / total_weight, &x, &mut mean);
        let alpha = 2.0 / (added.curvature * weight);
        tangent.update(&Step::new(instance, &[draw()], alpha), &x);
        for ((x, slope), pull) in x.iter_mut().zip(tangent.gradient()).zip(&added.weighted_centres) {
            *x -= alpha * (slope + added.curvature * *x - pull);
        }
        instance.penalty().prox(0.0, &mut x);
    }
    mean
}
