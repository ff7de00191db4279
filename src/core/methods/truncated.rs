//! The truncated model of Asi and Duchi, arXiv 1903.08619, whose step is a capped Polyak step.

use super::prox_linear::minimize_model;
use super::{Method, MethodKind, ModelFunction, Step, Tangent};
use crate::core::error::{Result, refuse};
use crate::core::oracle::{Instance, Model};
use crate::core::steps::{Outer, Workspace};

pub const KIND: MethodKind = MethodKind {
    id: "truncated",
    name: "truncated",
    parameters: &[],
    step_caption: "The model is the tangent, cut off at the least possible loss.",
    create: |_| Box::new(Truncated::default()),
};

/// Models the loss by its tangent, cut off at the problem's known lower bound.
///
/// With no regularizer and the bound zero, x⁺ = x − min(α, f/‖g‖²)·g. A batch cuts off the tangent of its mean.
#[derive(Clone, Default)]
pub struct Truncated {
    tangent: Tangent,
    work: Workspace,
}

fn lower_bound(instance: &Instance) -> f64 {
    instance.problem.constants().lower_bound().unwrap_or(f64::NEG_INFINITY)
}

impl Method for Truncated {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        // Heading for zero, the tangent of one |c| and |the tangent of c| agree until both stop there.
        let equals_prox_linear = !step.is_regularized() && step.closed_forms.is_absolute_value();
        if equals_prox_linear && step.take_closed_form(Model::ProxLinear, x, &mut self.work) {
            return;
        }
        self.tangent.update(step, x);
        let excess = self.tangent.value() - lower_bound(step.instance);
        self.work.model.clear();
        self.work.model.term(Outer::Hinge).row(excess).gradient(0, 1.0, self.tangent.gradient());
        minimize_model(step, 1.0, x, &mut self.work);
    }

    fn model<'a>(&self, step: &Step<'a>, x: &[f64]) -> Option<ModelFunction<'a>> {
        let tangent = Tangent::function(step, x);
        let bound = lower_bound(step.instance);
        Some(Box::new(move |y| tangent(y).max(bound)))
    }

    fn takes_momentum(&self) -> bool {
        true
    }

    fn check(&self, instance: &Instance) -> Result<()> {
        if instance.problem.constants().lower_bound().is_none() {
            refuse!(
                "method",
                "method “truncated” cuts the tangent off at a lower bound of the loss, and this loss has none that is known"
            );
        }
        Ok(())
    }
}
