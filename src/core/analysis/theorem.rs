//! The paper's guarantees, with corrected constants: their hypotheses, step sizes and bounds.
//!
//! A run has n = T + 1 steps. The envelope's parameter is λ = 1/ρ̄ with ρ̄ = 2ρ throughout.

use super::constants::ModelConstants;
use super::envelope::EnvelopeSolver;
use super::guarantee::Guarantee::{self, *};
use super::minimum::find_minimum;
use super::stationarity::{convex_minimizer, feasible_start};
use crate::core::error::Result;
use crate::core::kernels::distance;
use crate::core::methods::{MethodChoice, SUBGRADIENT};
use crate::core::oracle::{Certainty, Instance, Model};
use crate::core::solver::{Length, Plan, Schedule};
use crate::core::text::Tex;
use serde::{Deserialize, Serialize};

impl Guarantee {
    /// Whether it covers the paper's three methods, and not the subgradient method alone.
    pub fn covers_every_model(self) -> bool {
        matches!(self, ModelBased | Convex | StronglyConvex)
    }

    /// Whether it bounds the function gap, and not the envelope's squared gradient.
    pub fn bounds_the_gap(self) -> bool {
        matches!(self, Convex | StronglyConvex)
    }

    pub fn statement(self) -> Tex {
        match self {
            Projected => Tex(
                r"\mathbb E\|\nabla\varphi_\lambda\|^2\le 2\,\frac{\Delta+\rho L^2\gamma^2}{\gamma\sqrt{T+1}}",
            ),
            Proximal => Tex(
                r"\mathbb E\|\nabla\varphi_\lambda\|^2\le 2\,\frac{\Delta+4\rho L^2\gamma^2}{\gamma\sqrt{T+1}}",
            ),
            Smooth => Tex(
                r"\mathbb E\|\nabla\varphi_\lambda\|^2\le 4\,\frac{\Delta+\rho\sigma^2\gamma^2}{\gamma\sqrt{T+1}}",
            ),
            ModelBased => Tex(
                r"\begin{gathered}\mathbb E\|\nabla\varphi_\lambda\|^2\le 4(\Delta+2\bar\rho L^2\gamma^2)\\\times\left(\frac{\bar\rho-\eta}{T+1}+\frac1{\gamma\sqrt{T+1}}\right)\end{gathered}",
            ),
            Convex => Tex(r"\mathbb E\,\text{gap}\le\frac{R^2/2+2L^2\gamma^2}{\gamma\sqrt{T+1}}"),
            StronglyConvex => Tex(r"\mathbb E\,\text{gap}\le\frac{\mu R^2}{(T+2)^2}+\frac{16L^2}{\mu(T+2)}"),
            TwoRound => Tex(r"\mathbb E\|\nabla\varphi_\lambda\|^2\le\frac{4\sqrt{\rho L^3D}}{(T+1)^{3/4}}"),
            MultiRound => Tex(
                r"\mathbb E\|\nabla\varphi_\lambda\|\le\varepsilon\ \text{ in }\tilde O(\varepsilon^{-2})\text{ steps}",
            ),
        }
    }
}

/// A hypothesis that an instance can fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hypothesis {
    PaperMethod,
    CertainConstants,
    WeakConvexity,
    ConvexLoss,
    ConvexModels,
    SmoothLoss,
    Lipschitz,
    ConvexRegularizer,
    SetConstraint,
    BoundedSet,
    StrongConvexity,
    BoundedBelow,
    ShortSteps,
}

#[derive(Clone, Debug)]
pub struct Theorem {
    pub guarantee: Guarantee,
    pub method: MethodChoice,
    pub constants: ModelConstants,
    /// The theorem's ρ: τ + η, or for a smooth f its gradient's Lipschitz constant, or 1 if both are zero.
    pub rho: f64,
    /// The first hypothesis that fails.
    pub unmet: Option<Hypothesis>,
    chosen_gamma: Option<f64>,
}

/// What a bound needs to know about the start. It takes an inner solver to find.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Calibration {
    /// Δ ≥ φ_λ(x₀) − min φ
    pub delta: f64,
    /// R = ‖x₀ − x*‖, for a convex problem.
    pub radius: f64,
    /// min φ for a convex problem, the best value found for a typed one, and otherwise the losses' lower bound.
    pub minimum: f64,
}

/// What bounds the samples' slopes: their deviation σ for a smooth f, and otherwise their size L.
fn noise_scale(guarantee: Guarantee, constants: &ModelConstants) -> f64 {
    if guarantee == Smooth { constants.sigma } else { constants.lipschitz }
}

/// Whether a convex function of one variable is still falling very far out.
fn falls_without_end(instance: &Instance) -> bool {
    let falls = |far: f64| instance.objective(&[2.0 * far]) < instance.objective(&[far]);
    instance.problem.dimension() == 1 && (falls(1e30) || falls(-1e30))
}

impl Theorem {
    pub fn new(
        instance: &Instance,
        guarantee: Guarantee,
        method: MethodChoice,
        chosen_gamma: Option<f64>,
    ) -> Self {
        let method = if guarantee.covers_every_model() { method } else { SUBGRADIENT.with_defaults() };
        let model = method.kind.paper_model();
        let known = instance.problem.constants();
        let constants = ModelConstants::of(instance, model.unwrap_or(Model::Tangent));
        let smoothness = known.smoothness().filter(|smoothness| guarantee == Smooth && *smoothness > 0.0);
        let rho = smoothness.map_or(constants.rho_bar() / 2.0, |smoothness| smoothness + constants.eta);
        let is = |these: &[Guarantee]| these.contains(&guarantee);
        let is_nonconvex = instance.loss_weak_convexity() > 0.0;
        let has_nonconvex_models = constants.eta > instance.penalty().weak_convexity();
        let is_bounded_below =
            known.lower_bound().is_some() || constants.rho == 0.0 && !falls_without_end(instance);
        let failures = [
            (Hypothesis::PaperMethod, model.is_none()),
            (Hypothesis::CertainConstants, known.are_estimates()),
            (Hypothesis::WeakConvexity, !(rho + constants.rho).is_finite()),
            (Hypothesis::ConvexLoss, is(&[Convex, StronglyConvex, TwoRound, MultiRound]) && is_nonconvex),
            (Hypothesis::ConvexModels, is(&[Convex, StronglyConvex]) && has_nonconvex_models),
            (Hypothesis::SmoothLoss, is(&[Smooth]) && known.smoothness().is_none()),
            (Hypothesis::Lipschitz, noise_scale(guarantee, &constants).is_infinite()),
            (Hypothesis::StrongConvexity, is(&[StronglyConvex]) && constants.mu == 0.0),
            (
                Hypothesis::SetConstraint,
                is(&[Projected, TwoRound, MultiRound]) && !instance.penalty().is_indicator(),
            ),
            (Hypothesis::BoundedSet, is(&[TwoRound, MultiRound]) && !constants.diameter.is_normal()),
            (Hypothesis::ConvexRegularizer, !is(&[ModelBased]) && instance.penalty().weak_convexity() > 0.0),
            (Hypothesis::BoundedBelow, !is_bounded_below),
            (
                Hypothesis::ShortSteps,
                is(&[Proximal, Smooth]) && chosen_gamma.is_some_and(|gamma| gamma > 0.5 / rho),
            ),
        ];
        let unmet = failures.into_iter().find(|(_, fails)| *fails).map(|(hypothesis, _)| hypothesis);
        Self { guarantee, method, constants, rho, unmet, chosen_gamma }
    }

    /// Whether it is the scheme of many rounds, on a problem where that can run.
    pub fn has_many_rounds(&self) -> bool {
        self.guarantee == MultiRound && self.unmet.is_none()
    }

    pub fn lambda(&self) -> f64 {
        0.5 / self.rho
    }

    fn noise_scale(&self) -> f64 {
        noise_scale(self.guarantee, &self.constants)
    }

    pub fn calibrate(&self, instance: &Instance) -> Result<Calibration> {
        let start = feasible_start(instance);
        let (radius, minimum) = if self.constants.rho == 0.0 && !instance.problem.constants().are_estimates()
        {
            let minimizer = convex_minimizer(instance)?;
            (distance(&minimizer, &start), instance.objective(&minimizer))
        } else if let Some(found) =
            find_minimum(instance).filter(|found| found.certainty != Certainty::LooksUnbounded)
        {
            (
                found.points.iter().map(|point| distance(point, &start)).fold(f64::INFINITY, f64::min),
                found.value,
            )
        } else {
            (f64::NAN, instance.problem.constants().lower_bound().unwrap_or(0.0))
        };
        let at_start = EnvelopeSolver::new(instance, self.lambda(), 1e-10)?.evaluate(&start).value;
        Ok(Calibration { delta: (at_start - minimum).max(0.0), radius, minimum })
    }

    /// The chosen γ, or the one that minimizes the bound's leading term. With no bound to minimize, 0.1.
    pub fn gamma(&self, &Calibration { delta, radius, .. }: &Calibration) -> f64 {
        let (rho, lipschitz) = (self.rho, self.noise_scale());
        let papers = (delta / rho).sqrt() / lipschitz;
        let optimal = match self.guarantee {
            Projected | TwoRound | MultiRound | StronglyConvex => papers,
            Proximal => (papers / 2.0).min(0.5 / rho),
            Smooth => papers.min(0.5 / rho),
            ModelBased => papers / 2.0,
            Convex => radius / (2.0 * lipschitz),
        };
        self.chosen_gamma.unwrap_or(if optimal.is_normal() { optimal } else { 0.1f64.min(0.5 / rho) })
    }

    /// The plan of a run of n steps, or of the second of two rounds.
    pub fn plan(&self, calibration: &Calibration, steps: u64) -> Plan {
        let n = steps as f64;
        let lasting = |step_size| Plan::new(step_size).with_length(Length::Draws(steps));
        let (gamma, ModelConstants { mu, lipschitz, diameter, .. }) =
            (self.gamma(calibration), self.constants);
        let alpha = match self.guarantee {
            StronglyConvex if mu > 0.0 => {
                return lasting(gamma).with_schedule(Schedule::StronglyConvex { mu });
            }
            ModelBased => 1.0 / (2.0 * self.rho + n.sqrt() / gamma),
            // The first round brings Δ down to LD/√n, and the second takes the optimal γ for that.
            TwoRound if self.unmet.is_none() => {
                (diameter / (n.sqrt() * self.rho * lipschitz)).sqrt() / n.sqrt()
            }
            _ => gamma / n.sqrt(),
        };
        lasting(alpha)
    }

    /// The bound after n steps, if the hypotheses hold. None has been derived here for many rounds.
    pub fn bound(&self, calibration: &Calibration, n: f64) -> Option<f64> {
        let ModelConstants { eta, lipschitz, mu, diameter, .. } = self.constants;
        let (Calibration { delta, radius, .. }, gamma, rho) =
            (*calibration, self.gamma(calibration), self.rho);
        let scale = self.noise_scale();
        let (noise, pace) = (scale * scale * gamma * gamma, gamma * n.sqrt());
        let bound = match self.guarantee {
            MultiRound => return None,
            Projected => 2.0 * (delta + rho * noise) / pace,
            Proximal => 2.0 * (delta + 4.0 * rho * noise) / pace,
            Smooth => 4.0 * (delta + rho * noise) / pace,
            ModelBased => 4.0 * (delta + 4.0 * rho * noise) * ((2.0 * rho - eta) / n + 1.0 / pace),
            Convex => (radius * radius / 2.0 + 2.0 * noise) / pace,
            StronglyConvex => {
                mu * radius * radius / ((n + 1.0) * (n + 1.0))
                    + 16.0 * lipschitz * lipschitz / (mu * (n + 1.0))
            }
            TwoRound => 4.0 * lipschitz * (rho * lipschitz * diameter / (n * n.sqrt())).sqrt(),
        };
        self.unmet.is_none().then_some(bound)
    }

    /// The steps, both rounds counted, after which the expected gradient norm or gap is at most ε.
    pub fn steps_for(&self, calibration: &Calibration, epsilon: f64) -> Option<f64> {
        let goal = if self.guarantee.bounds_the_gap() { epsilon } else { epsilon * epsilon };
        let (mut too_few, mut enough) = (0.5f64, 1e150);
        for _ in 0..80 {
            let middle = (too_few * enough).sqrt();
            if self.bound(calibration, middle)? <= goal { enough = middle } else { too_few = middle }
        }
        Some(enough.ceil() * if self.guarantee == TwoRound { 2.0 } else { 1.0 })
    }

    /// The longest step that the descent inequality allows.
    pub fn longest_step(&self) -> f64 {
        if matches!(self.guarantee, Projected | TwoRound | MultiRound) {
            f64::INFINITY
        } else {
            self.lambda()
        }
    }

    /// The γ of a run with steps γ/√(t + 1). Unless it was chosen, its first step is one that the theorem allows.
    pub fn diminishing_gamma(&self, calibration: &Calibration) -> f64 {
        let gamma = self.gamma(calibration);
        let is_capped = self.guarantee.covers_every_model() && self.chosen_gamma.is_none();
        if is_capped { gamma.min(self.lambda() / 2.0) } else { gamma }
    }

    /// The descent inequality for one step of size α, if the hypotheses hold and it allows that step.
    pub fn descent_terms(&self, alpha: f64) -> Option<DescentTerms> {
        let ModelConstants { tau, eta, .. } = self.constants;
        let (rho_bar, scale) = (2.0 * self.rho, self.noise_scale());
        let noise = alpha * alpha * rho_bar * scale * scale;
        let (gain, error) = match self.guarantee {
            Projected | TwoRound | MultiRound => (alpha / 2.0, noise / 2.0),
            Proximal => (alpha / 2.0, 2.0 * noise),
            Smooth => (alpha / 4.0, noise / 2.0),
            ModelBased | Convex | StronglyConvex => (
                alpha * (rho_bar - tau - eta) / (2.0 * rho_bar) / (1.0 - alpha * eta),
                2.0 * noise / (1.0 - alpha * rho_bar) / (1.0 - alpha * eta),
            ),
        };
        let is_allowed = alpha <= self.longest_step() && error.is_finite();
        (self.unmet.is_none() && is_allowed).then_some(DescentTerms { gain, error })
    }

    /// The bound on E φ_λ(x⁺) − φ_λ(x) for one step of size α, on the same terms.
    pub fn descent_bound(&self, alpha: f64, gradient_norm: f64) -> Option<f64> {
        self.descent_terms(alpha).map(|terms| terms.error - terms.gain * gradient_norm * gradient_norm)
    }
}

/// E φ_λ(x⁺) ≤ φ_λ(x) − gain·‖∇φ_λ(x)‖² + error. Summed over a run, it gives the paper's bound for any steps.
#[derive(Clone, Copy, Default)]
pub struct DescentTerms {
    pub gain: f64,
    pub error: f64,
}

/// The prox-gradient mapping at step 1/ρ lies between these multiples of the envelope's gradient.
///
/// They are the paper's. The upper one could be lowered to 3/2, which f = ρx²/2 attains.
pub const PROX_GRADIENT_FACTORS: [f64; 2] = [0.25, 1.5 * (1.0 + std::f64::consts::FRAC_1_SQRT_2)];
