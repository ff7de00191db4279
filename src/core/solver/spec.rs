//! A run before it has begun.

use super::Plan;
use crate::core::error::{Result, refuse};
use crate::core::methods::Method;
use crate::core::oracle::{Instance, Model};
use crate::core::steps::Regularizer;

/// A method with its plan.
#[derive(Clone)]
#[non_exhaustive]
pub struct RunSpec {
    /// The method, in the state in which the run begins.
    pub method: Box<dyn Method>,
    /// The run's step sizes, length and output rule.
    pub plan: Plan,
}

impl RunSpec {
    /// This method, on this plan.
    pub fn new(method: impl Method + 'static, plan: Plan) -> Self {
        Self { method: Box::new(method), plan }
    }

    pub(crate) fn at_step_size(&self, step_size: f64) -> Self {
        Self { method: self.method.clone(), plan: Plan { step_size, ..self.plan.clone() } }
    }

    /// Which of the paper's methods this run is, with no momentum and no batch.
    pub(crate) fn paper_model(&self) -> Option<Model> {
        self.method.paper_model().filter(|_| self.plan.is_plain())
    }

    pub(crate) fn check(&self, instance: &Instance) -> Result<()> {
        if self.plan.momentum != 0.0 && !self.method.takes_momentum() {
            refuse!(
                "momentum",
                "momentum moves the parabola of a model-based step, and this method has no such model"
            );
        }
        self.method.check(instance)?;
        self.plan.check(instance.problem.samples())
    }

    /// About how many multiplications a sample costs, overhead included.
    pub(crate) fn sample_cost(&self, instance: &Instance) -> f64 {
        let problem = &instance.problem;
        let model = self.method.paper_model();
        let is_batched = self.plan.batch.size(problem.samples()) > 1;
        let passes = match (instance.regularizer, model) {
            (_, Some(Model::Exact)) if problem.closed_forms().exact_step_is_local() => 300,
            (Regularizer::None, Some(_)) if self.plan.is_plain() => 0,
            (Regularizer::None, _) | (_, Some(Model::Tangent)) => 2,
            (_, Some(Model::ProxLinear) | None) => 40,
            (_, Some(Model::Exact)) => 300,
        };
        // An inner solver goes over a batch's rows many times, and r's proximal map is shared among them.
        let row_passes = match model {
            Some(Model::ProxLinear) if is_batched => 60,
            Some(Model::Exact) if is_batched => 600,
            _ => 0,
        };
        let cost = problem.cost();
        let batch = self.plan.batch.size(problem.samples());
        (40 + cost.step + self.method.own_cost(instance, batch) / batch) as f64
            + f64::from(passes) * (problem.dimension() + 20) as f64 / batch as f64
            + f64::from(row_passes) * (cost.jacobian_entries + 20) as f64
    }
}
