//! Measures of stationarity besides the envelope's gradient, and the minimizer of a convex objective.

use super::envelope::{Envelope, EnvelopeSolver, linearize_all};
use crate::core::error::Result;
use crate::core::kernels::distance;
use crate::core::oracle::Instance;
use crate::core::steps::{Accuracy, ConvexSolver, Linearization, Proximity};

/// The theorems begin in the domain of r, and a given start may lie outside it.
pub fn feasible_start(instance: &Instance) -> Vec<f64> {
    let mut x = instance.start.clone();
    instance.penalty().prox(0.0, &mut x);
    x
}

/// dist(0, ∂φ(x)): the speed of a full prox-linear step of vanishing length.
/// A kink within about 10⁻⁹ of x counts as passing through it.
pub fn subdifferential_distance(instance: &Instance, x: &[f64]) -> f64 {
    const LENGTH: f64 = 1e-9;
    let (mut model, mut y) = (Linearization::default(), x.to_vec());
    linearize_all(instance, x, &mut model);
    let weight = 1.0 / instance.problem.samples() as f64;
    let near = Proximity { anchor: x, centre: x, alpha: LENGTH, weight, penalty: instance.penalty() };
    let mut solver = ConvexSolver::default();
    solver.only_ascends = true;
    solver.solve(&model, &near, Accuracy { gap: 1e-8 * LENGTH, iterations: 300 }, &mut y);
    distance(x, &y) / LENGTH
}

/// ‖x − prox_αr(x − α∇f(x))‖/α, the size of the prox-gradient mapping of a smooth f.
pub fn prox_gradient_norm(instance: &Instance, alpha: f64, x: &[f64]) -> f64 {
    let (mut model, mut multipliers, mut y) = (Linearization::default(), Vec::new(), x.to_vec());
    linearize_all(instance, x, &mut model);
    model.subgradient_multipliers(&mut multipliers);
    model.add_gradients(-alpha / instance.problem.samples() as f64, &multipliers, &mut y);
    instance.penalty().prox(alpha, &mut y);
    distance(x, &y) / alpha
}

/// A minimizer of a convex φ, by the deterministic proximal point method with growing steps.
pub fn convex_minimizer(instance: &Instance) -> Result<Vec<f64>> {
    let (mut x, mut steepest) = (feasible_start(instance), 0f64);
    let mut solver = EnvelopeSolver::new(instance, 0.25, 1e-12)?;
    for _ in 0..60 {
        let Envelope { prox, gradient_norm, .. } = solver.evaluate(&x);
        x = prox;
        steepest = steepest.max(gradient_norm);
        // A large λ slows the inner solver, so it is kept for a minimizer that is still far off.
        if solver.lambda < 64.0 || gradient_norm > 1e-4 * steepest {
            solver.lambda *= 2.0;
        }
        if gradient_norm < 1e-8 {
            break;
        }
    }
    Ok(x)
}
