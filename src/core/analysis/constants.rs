//! The constants of the paper's assumptions, computed from an instance. One that is not known is infinite.

use crate::core::error::{Result, refuse};
use crate::core::oracle::{Instance, Model};

#[derive(Clone, Copy, Debug)]
pub struct ModelConstants {
    /// The weak convexity of φ.
    pub rho: f64,
    /// How far a model may rise above f, in expectation: by (τ/2)‖y − x‖².
    pub tau: f64,
    /// The weak convexity of a model plus r.
    pub eta: f64,
    /// The root mean square of the models' Lipschitz constants on the domain of r. May be infinite.
    pub lipschitz: f64,
    /// Bounds the standard deviation of a sampled gradient. At most L, since a variance is at most a second moment.
    pub sigma: f64,
    /// The strong convexity of r.
    pub mu: f64,
    /// The diameter of the domain of r, which may be infinite.
    pub diameter: f64,
}

impl ModelConstants {
    pub fn of(instance: &Instance, model: Model) -> Self {
        let problem = &instance.problem;
        let samples = 0..problem.samples();
        let (radius, diameter) = instance.regularizer.extent(problem.dimension());
        let slopes =
            samples.clone().map(|i| problem.constants().sample_lipschitz(i, radius).unwrap_or(f64::INFINITY));
        let squares = slopes.map(|slope| slope * slope);
        let (tau, model_eta) = match model {
            Model::Exact => (0.0, samples.map(|i| instance.sample_weak_convexity(i)).fold(0.0, f64::max)),
            Model::Tangent | Model::ProxLinear => (instance.loss_weak_convexity(), 0.0),
        };
        let lipschitz = (squares.sum::<f64>() / problem.samples() as f64).sqrt();
        let deviation = problem.constants().gradient_deviation().or((problem.samples() == 1).then_some(0.0));
        Self {
            rho: instance.weak_convexity(),
            tau,
            eta: model_eta + instance.penalty().weak_convexity(),
            lipschitz,
            sigma: deviation.map_or(lipschitz, |deviation| deviation.min(lipschitz)),
            mu: instance.regularizer.strong_convexity(),
            diameter,
        }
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
        if instance.problem.constants().lower_bound().is_none_or(|bound| bound < 0.0) || !gamma.is_normal() {
            refuse!(
                "optimalGamma",
                "optimalGamma needs an objective that cannot be negative, and a feasible start above zero"
            );
        }
        Ok(gamma)
    }
}
