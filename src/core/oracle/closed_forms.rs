//! Optional shortcuts to the steps of the paper's three models.

use super::PiecewiseLinear;
use crate::core::kernels::lanes::{Lanes, WIDTH};
use crate::core::steps::{Regularizer, RidgeLoss, Workspace};

/// The paper's three models of a loss h(c(x)).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The tangent of the loss, as in the subgradient method.
    Tangent,
    /// h of the tangent of c.
    ProxLinear,
    /// The loss itself, as in the proximal point method.
    Exact,
}

/// Steps that a problem can take itself. Whatever it leaves out is solved from its linearization.
#[allow(unused_variables)]
pub trait ClosedForms {
    /// Replaces x with the minimizer of model(y) + ‖y − x‖²/(2α) for sample i, plus the problem's own penalty
    /// if it has one. Returns false, with x unchanged, where there is no closed form.
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        false
    }

    /// The step on [`Model::Exact`] with a regularizer inside the subproblem. Returns false if it has no closed form.
    fn regularized_step(
        &self,
        i: usize,
        r: &Regularizer,
        alpha: f64,
        x: &mut [f64],
        work: &mut Workspace,
    ) -> bool {
        false
    }

    /// Whether cᵢ is affine, so that the prox-linear model is the loss itself.
    fn is_affine(&self, i: usize) -> bool {
        false
    }

    /// Whether the step on [`Model::Exact`] is only a descent from x, because no search could find the global one.
    fn exact_step_is_local(&self) -> bool {
        false
    }

    /// Whether every loss is one absolute value |cᵢ| with the lower bound zero.
    fn is_absolute_value(&self) -> bool {
        false
    }

    /// If fᵢ(y) = ℓ(⟨a, y⟩), writes a and returns ℓ. That gives a surer regularized proximal step.
    #[doc(hidden)]
    fn ridge(&self, i: usize, a: &mut Vec<f64>) -> Option<RidgeLoss> {
        None
    }

    /// The problem as a linear program, whose minimum can be found and proven.
    #[doc(hidden)]
    fn piecewise_linear(&self) -> Option<PiecewiseLinear<'_>> {
        None
    }

    /// The form that takes eight step sizes at once, where there is one.
    #[doc(hidden)]
    fn lanes(&self) -> Option<Box<dyn LaneProblem + '_>> {
        None
    }
}

impl ClosedForms for () {}

/// Eight runs on one stream of samples.
pub trait LaneProblem {
    /// x in every lane.
    fn spread(&self, x: &[f64]) -> Vec<Lanes>;

    fn advance(&self, model: Model, samples: &[usize], alphas: Lanes, x: &mut [Lanes]);

    /// Each lane's mean loss. Once every lane is sure to exceed its `cutoff` the sum stops, and the results
    /// are then lower bounds that exceed the cutoffs too.
    fn mean_losses(&self, x: &[Lanes], cutoffs: &[f64; WIDTH]) -> [f64; WIDTH];
}
