//! The stochastic prox-linear method.

use super::{Method, MethodKind, ModelFunction, Step};
use crate::core::kernels::{axpy, refill};
use crate::core::oracle::Model;
use crate::core::steps::{Accuracy, Linearization, Proximity, Subproblem, Workspace};

pub const KIND: MethodKind = MethodKind {
    id: "prox-linear",
    name: "prox-linear",
    parameters: &[],
    step_caption: "The model keeps the kink, and straightens what is inside it.",
    create: |_| Box::new(ProxLinear::default()),
};

const ONE_SAMPLE: Accuracy = Accuracy { gap: 1e-15, iterations: 2000 };
const MOST_BATCH_ITERATIONS: usize = 5000;

/// Models a loss h(c(y)) by h of the tangent of c.
///
/// For h = |·| and no regularizer, x⁺ = x − α·clip(c/(α‖∇c‖²), −1, 1)·∇c.
#[derive(Clone, Default)]
pub struct ProxLinear {
    work: Workspace,
}

impl Method for ProxLinear {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        if step.is_regularized() || !step.take_closed_form(Model::ProxLinear, x, &mut self.work) {
            step.linearize(x, &mut self.work.model);
            minimize_model(step, step.weight(), x, &mut self.work);
        }
    }

    fn model<'a>(&self, step: &Step<'a>, x: &[f64]) -> Option<ModelFunction<'a>> {
        let mut linearization = Linearization::default();
        step.linearize(x, &mut linearization);
        let weight = step.weight();
        let x = x.to_vec();
        Some(Box::new(move |y| {
            let mut shift = y.to_vec();
            axpy(-1.0, &x, &mut shift);
            weight * linearization.model(&shift, &mut Vec::new())
        }))
    }

    fn takes_momentum(&self) -> bool {
        true
    }

    fn paper_model(&self) -> Option<Model> {
        Some(Model::ProxLinear)
    }
}

/// Takes the step whose model is `weight` times `work.model`, a linearization at x.
pub(super) fn minimize_model(step: &Step, weight: f64, x: &mut [f64], work: &mut Workspace) {
    let Workspace { descent, vectors: [anchor, other, ..], model } = work;
    let (alpha, penalty) = (step.alpha, step.instance.penalty());
    refill(anchor, x);
    descent.solver.multipliers.clear();
    let centre = step.centre.unwrap_or(anchor);
    let near = Proximity { anchor, centre, alpha, weight, penalty };
    if step.centre.is_some() && descent.solver.solve_by_coordinates(model, &near, 0.0, x) {
        return;
    }
    let accuracy = match step.samples {
        [_] => ONE_SAMPLE,
        // Relative, so that a batch is solved alike in any unit and however near the solution.
        _ => Accuracy { gap: 1e-14 * weight * model.loss().abs(), iterations: MOST_BATCH_ITERATIONS },
    };
    let gap = descent.solver.solve(model, &near, accuracy, x);
    // With MCP and a long step the dual can leave a gap. Then descend from its answer and from x.
    if alpha * penalty.weak_convexity() >= 1.0 && gap > 1e-13 {
        let linearize = |y: &[f64], out: &mut Linearization| out.copy_moved(model, anchor, y);
        let problem = Subproblem { linearize: &linearize, weight, penalty, x: centre, alpha };
        refill(other, anchor);
        if descent.settle(&problem, other) < descent.settle(&problem, x) {
            x.copy_from_slice(other);
        }
    }
}
