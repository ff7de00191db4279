//! Descends on weight·Σ h(c(y)) + r(y) + ‖y − x‖²/(2α) by damped prox-linear steps.

use super::{Accuracy, ConvexSolver, Linearization, Penalty, Proximity};
use crate::core::kernels::{dot, refill, squared_distance};

const MOST_STEPS: usize = 400;
const BATCH_ITERATIONS: usize = 500;
const INNER: Accuracy = Accuracy { gap: 1e-15, iterations: 2000 };

pub struct Subproblem<'a> {
    /// Appends the linearization of the loss at a point.
    pub linearize: &'a dyn Fn(&[f64], &mut Linearization),
    pub weight: f64,
    pub penalty: &'a dyn Penalty,
    pub x: &'a [f64],
    pub alpha: f64,
}

impl Subproblem<'_> {
    /// Enough to make each inner problem strongly convex.
    fn least_damping(&self) -> f64 {
        (1.25 * self.penalty.weak_convexity() - 1.0 / self.alpha).max(0.0)
    }

    /// The value at y. Leaves the linearization at y in `model`.
    pub fn value(&self, y: &[f64], model: &mut Linearization) -> f64 {
        model.clear();
        (self.linearize)(y, model);
        let value = self.weight * model.loss()
            + self.penalty.value(y)
            + squared_distance(y, self.x) / (2.0 * self.alpha);
        if value.is_nan() { f64::INFINITY } else { value }
    }
}

#[derive(Clone, Default)]
pub struct Descent {
    pub model: Linearization,
    pub solver: ConvexSolver,
    trial_model: Linearization,
    centre: Vec<f64>,
    trial: Vec<f64>,
}

impl Descent {
    /// Minimizes `self.model`, anchored at y, in place of the loss, plus (damping/2)‖· − y‖².
    /// Moves y there unless that raises the `value`, and then returns the new value and the squared move.
    pub fn attempt(
        &mut self,
        problem: &Subproblem,
        damping: f64,
        accuracy: Accuracy,
        y: &mut [f64],
        value: f64,
    ) -> Option<(f64, f64)> {
        let alpha = problem.alpha / (1.0 + problem.alpha * damping);
        self.centre.clear();
        self.centre.extend(problem.x.iter().zip(&*y).map(|(x, y)| x + alpha * damping * (y - x)));
        refill(&mut self.trial, y);
        let near = Proximity {
            anchor: y,
            centre: &self.centre,
            alpha,
            weight: problem.weight,
            penalty: problem.penalty,
        };
        self.solver.solve(&self.model, &near, accuracy, &mut self.trial);
        let reached = problem.value(&self.trial, &mut self.trial_model);
        (reached.is_finite() && reached <= value + 1e-15 * value.abs()).then(|| {
            let moved = squared_distance(y, &self.trial);
            y.copy_from_slice(&self.trial);
            std::mem::swap(&mut self.model, &mut self.trial_model);
            (reached, moved)
        })
    }

    /// Moves y downhill to a stationary point and returns its value.
    /// Damping rises when a step fails or gains little, and falls when it succeeds.
    pub fn settle(&mut self, problem: &Subproblem, y: &mut [f64]) -> f64 {
        self.settle_within(MOST_STEPS, problem, y)
    }

    /// [`Self::settle`] for a loss of many terms. Each inner solve starts from the last, and is only as exact as the
    /// last step's gain calls for.
    pub fn settle_batch(&mut self, problem: &Subproblem, y: &mut [f64]) -> f64 {
        let least_damping = problem.least_damping();
        let (mut value, mut damping) = (problem.value(y, &mut self.model), least_damping);
        let finest = 1e-14 * value.abs();
        let mut gap = 1e-2 * value.abs();
        self.solver.multipliers.clear();
        for _ in 0..MOST_STEPS {
            let stiffness = damping + 1.0 / problem.alpha;
            let step =
                self.attempt(problem, damping, Accuracy { gap, iterations: BATCH_ITERATIONS }, y, value);
            let (reached, moved) = step.unwrap_or((value, squared_distance(y, &self.trial)));
            let gain = std::mem::replace(&mut value, reached) - reached;
            let is_at_rest = moved <= 1e-26 * dot(y, y) || stiffness * moved <= finest && gain <= finest;
            if is_at_rest && gap <= finest || stiffness * problem.alpha > 1e12 || !value.is_finite() {
                break;
            }
            let promised = stiffness * moved / 2.0;
            if gain >= promised / 2.0 {
                damping = (damping / 2.0).max(least_damping);
            } else if gap < promised {
                // Otherwise the loose solve may be to blame, and not the model.
                damping += stiffness;
            }
            gap = (0.05 * gain).clamp(gap / 100.0, gap).max(finest);
        }
        value
    }

    /// Like [`Self::settle`], giving up after this many steps.
    pub fn settle_within(&mut self, steps: usize, problem: &Subproblem, y: &mut [f64]) -> f64 {
        let least_damping = problem.least_damping();
        let (mut value, mut damping) = (problem.value(y, &mut self.model), least_damping);
        for _ in 0..steps {
            self.solver.multipliers.clear();
            let stiffness = damping + 1.0 / problem.alpha;
            let Some((reached, moved)) = self.attempt(problem, damping, INNER, y, value) else {
                if squared_distance(y, &self.trial) <= 1e-26 * dot(y, y) || stiffness * problem.alpha > 1e12 {
                    break;
                }
                damping += stiffness;
                continue;
            };
            let gain = std::mem::replace(&mut value, reached) - reached;
            if moved <= 1e-26 * dot(y, y) || gain <= 0.0 {
                break;
            }
            let promised = stiffness * moved / 2.0;
            damping =
                if gain < promised / 2.0 { damping + stiffness } else { (damping / 2.0).max(least_damping) };
        }
        value
    }
}
