//! The stochastic proximal point method.

use super::prox_linear::minimize_model;
use super::{Method, MethodKind, ModelFunction, Step};
use crate::core::kernels::{axpy, norm, refill, scale, squared_distance};
use crate::core::oracle::Model;
use crate::core::steps::{Linearization, Subproblem, Workspace, ridge_step};

pub const KIND: MethodKind = MethodKind {
    id: "proximal-point",
    name: "proximal point",
    parameters: &[],
    step_caption: "The model is the loss itself.",
    create: |_| Box::new(ProximalPoint::default()),
};

/// Takes the loss itself as its model: x⁺ minimizes fᵢ(y) + r(y) + ‖y − x‖²/(2α).
///
/// Without a closed form it descends from several starts, so a subproblem that is not convex may end at a
/// local minimum.
#[derive(Clone, Default)]
pub struct ProximalPoint {
    work: Workspace,
    /// The iterate before the step. It is kept outside `work`, which a closed form may overwrite.
    origin: Vec<f64>,
    trial: Vec<f64>,
}

impl Method for ProximalPoint {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        // The model does not depend on x, so momentum only moves the point that the step is taken from.
        if let Some(centre) = step.centre {
            x.copy_from_slice(centre);
        }
        let step = &Step { centre: None, ..*step };
        let forms = step.closed_forms;
        let is_taken = match *step.samples {
            [i] if step.is_regularized() => {
                forms.regularized_step(i, &step.instance.regularizer, step.alpha, x, &mut self.work)
            }
            _ => step.take_closed_form(Model::Exact, x, &mut self.work),
        };
        if !is_taken {
            self.step_without_closed_form(step, x);
        }
    }

    fn model<'a>(&self, step: &Step<'a>, _: &[f64]) -> Option<ModelFunction<'a>> {
        let step = *step;
        Some(Box::new(move |y| step.loss(y)))
    }

    fn takes_momentum(&self) -> bool {
        true
    }

    fn paper_model(&self) -> Option<Model> {
        Some(Model::Exact)
    }
}

impl ProximalPoint {
    fn step_without_closed_form(&mut self, step: &Step, x: &mut [f64]) {
        if step.samples.iter().all(|&i| step.closed_forms.is_affine(i)) {
            step.linearize(x, &mut self.work.model);
            minimize_model(step, step.weight(), x, &mut self.work);
        } else {
            self.search(step, x);
        }
    }

    fn search(&mut self, step: &Step, x: &mut [f64]) {
        let (alpha, penalty) = (step.alpha, step.instance.penalty());
        refill(&mut self.origin, x);
        let ridge = match *step.samples {
            [i] => step.closed_forms.ridge(i, &mut self.trial),
            _ => None,
        };
        match ridge {
            Some(loss) => ridge_step(loss, &self.trial, penalty, alpha, &self.origin, x),
            // The unregularized step, where it is known, is the first guess.
            None => _ = step.take_closed_form(Model::Exact, x, &mut self.work),
        }
        if ridge.is_none() || alpha * penalty.weak_convexity() >= 1.0 {
            self.descend_from_several_starts(step, x);
        }
    }

    /// `best` is the first start, and becomes the best point found.
    fn descend_from_several_starts(&mut self, step: &Step, best: &mut [f64]) {
        let Self { work, origin, trial } = self;
        let (alpha, penalty) = (step.alpha, step.instance.penalty());
        let linearize = |y: &[f64], out: &mut Linearization| step.linearize(y, out);
        let problem = Subproblem { linearize: &linearize, weight: step.weight(), penalty, x: origin, alpha };
        let rho =
            step.weight() * step.samples.iter().map(|&i| step.instance.sample_weak_convexity(i)).sum::<f64>();
        let floor = step.instance.problem.constants().lower_bound().unwrap_or(f64::NEG_INFINITY);
        let mut least = f64::INFINITY;
        for start in Restart::ALL {
            refill(trial, best);
            start.apply(origin, trial);
            penalty.make_feasible(trial);
            let value = match step.samples {
                [_] => work.descent.settle(&problem, trial),
                // The parabola alone keeps any better point much nearer than this start.
                _ if squared_distance(trial, origin) > 32.0 * alpha * (least - floor) => continue,
                _ => work.descent.settle_batch(&problem, trial),
            };
            if value < least {
                least = value;
                best.copy_from_slice(trial);
            }
            // A stationary point is the global minimizer if the Lagrangian at its multiplier s is convex.
            let multiplier =
                if step.samples.len() == 1 { norm(&work.descent.solver.multipliers) } else { 1.0 };
            let curvature = multiplier * rho + penalty.weak_convexity();
            if value.is_finite() && alpha * curvature < 1.0 || step.closed_forms.exact_step_is_local() {
                break;
            }
        }
    }
}

/// Where a descent begins, given x and the best point so far.
#[derive(Clone, Copy)]
enum Restart {
    Best,
    Iterate,
    BestNegated,
    BestMirroredInIterate,
    BestHalfNegated,
}

impl Restart {
    const ALL: [Self; 5] =
        [Self::Best, Self::Iterate, Self::BestNegated, Self::BestMirroredInIterate, Self::BestHalfNegated];

    fn apply(self, x: &[f64], best: &mut [f64]) {
        match self {
            Self::Best => {}
            Self::Iterate => best.copy_from_slice(x),
            Self::BestNegated => scale(-1.0, best),
            Self::BestMirroredInIterate => {
                scale(-1.0, best);
                axpy(2.0, x, best);
            }
            Self::BestHalfNegated => scale(-1.0, &mut best[..x.len() / 2]),
        }
    }
}
