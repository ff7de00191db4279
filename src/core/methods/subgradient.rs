//! The stochastic subgradient method.

use super::{Method, MethodKind, ModelFunction, Step, Tangent};
use crate::core::oracle::Model;
use crate::core::steps::Workspace;

pub const KIND: MethodKind = MethodKind {
    id: "subgradient",
    name: "subgradient",
    parameters: &[],
    step_caption: "The model is the tangent, which knows of no kink.",
    create: |_| Box::new(Subgradient::default()),
};

/// Models the loss by its tangent: x⁺ = prox_αr(x − αg), for a subgradient g.
///
/// With momentum this is the heavy ball.
#[derive(Clone, Default)]
pub struct Subgradient {
    work: Workspace,
}

impl Method for Subgradient {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        // Completing the square turns a linear model's subproblem into a plain step and then r's proximal map.
        if step.take_closed_form(Model::Tangent, x, &mut self.work) {
            if step.is_regularized() {
                step.instance.penalty().prox(step.alpha, x);
            }
            return;
        }
        let Workspace { model, vectors: [multipliers, ..], .. } = &mut self.work;
        step.linearize(x, model);
        model.subgradient_multipliers(multipliers);
        if let Some(centre) = step.centre {
            x.copy_from_slice(centre);
        }
        model.add_gradients(-step.alpha * step.weight(), multipliers, x);
        step.instance.penalty().prox(step.alpha, x);
    }

    fn model<'a>(&self, step: &Step<'a>, x: &[f64]) -> Option<ModelFunction<'a>> {
        Some(Box::new(Tangent::function(step, x)))
    }

    fn takes_momentum(&self) -> bool {
        true
    }

    fn paper_model(&self) -> Option<Model> {
        Some(Model::Tangent)
    }
}
