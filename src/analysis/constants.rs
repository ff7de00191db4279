//! The constants of the paper's assumptions, computed from an instance.

use crate::error::{Result, refuse};
use crate::solver::Instance;
use crate::steps::Method;

#[derive(Clone, Copy, Debug)]
pub struct Constants {
    /// The weak convexity of φ.
    pub rho: f64,
    /// How far a model may rise above f, in expectation: by (τ/2)‖y − x‖².
    pub tau: f64,
    /// The weak convexity of a model plus r.
    pub eta: f64,
    /// The root mean square of the models' Lipschitz constants on the domain of r. May be infinite.
    pub lipschitz: f64,
    /// The strong convexity of r.
    pub mu: f64,
    /// Of the domain of r. May be infinite.
    pub diameter: f64,
}

impl Constants {
    pub fn of(instance: &Instance, method: Method) -> Self {
        let (problem, samples) = (&instance.problem, 0..instance.problem.samples());
        let (radius, diameter) = instance.regularizer.extent(problem.dimension());
        let squares = samples.clone().map(|i| problem.sample_lipschitz(i, radius)).map(|slope| slope * slope);
        let (tau, model_eta) = match method {
            Method::ProximalPoint => {
                (0.0, samples.map(|i| problem.sample_weak_convexity(i)).fold(0.0, f64::max))
            }
            _ => (instance.loss_weak_convexity(), 0.0),
        };
        Self {
            rho: instance.weak_convexity(),
            tau,
            eta: model_eta + instance.penalty().weak_convexity(),
            lipschitz: (squares.sum::<f64>() / problem.samples() as f64).sqrt(),
            mu: instance.regularizer.strong_convexity(),
            diameter,
        }
    }

    /// Bounds the deviation of a sampled gradient, since a variance is at most a second moment.
    pub fn sigma(&self) -> f64 {
        self.lipschitz
    }

    /// 2(τ + η). A convex problem may take any positive value, and takes 2.
    pub fn rho_bar(&self) -> f64 {
        if self.tau + self.eta > 0.0 { 2.0 * (self.tau + self.eta) } else { 2.0 }
    }

    /// The paper's √(Δ/(ρL²)), with ρ = ρ̄/2 and Δ = φ(x₀) ≥ φ_λ(x₀) − min φ.
    pub fn optimal_gamma(&self, instance: &Instance) -> Result<f64> {
        if self.lipschitz.is_infinite() {
            refuse!(
                "optimalGamma",
                "optimalGamma needs a finite Lipschitz constant L; choose the regularizer ball or box"
            );
        }
        let gamma = (instance.objective(&instance.start) * 2.0 / self.rho_bar()).sqrt() / self.lipschitz;
        if instance.problem.rounding_scale().is_none() || !gamma.is_normal() {
            refuse!(
                "optimalGamma",
                "optimalGamma needs an objective that cannot be negative, and a feasible start above zero"
            );
        }
        Ok(gamma)
    }
}
