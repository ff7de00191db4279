//! One step, with the regularizer inside the subproblem.

use super::Instance;
use crate::kernels::{axpy, dot, scale};
use crate::steps::{
    Accuracy, Linearization, Method, Penalty, Proximity, Regularizer, Subproblem, Workspace, refill,
    ridge_step,
};

const EXACT: Accuracy = Accuracy { gap: 1e-15, iterations: 2000 };

impl Instance {
    /// Replaces x with the minimizer of model(y) + r(y) + ‖y − x‖²/(2α) for sample i.
    #[inline(always)]
    pub fn step(&self, method: Method, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        match self.regularizer {
            Regularizer::None => self.problem.step(method, i, alpha, x, work),
            _ => self.regularized_step(method, i, alpha, x, work),
        }
    }

    /// About how many multiplications a step takes, its overhead included.
    pub fn step_cost(&self, method: Method) -> f64 {
        let passes = match (self.regularizer, method) {
            (Regularizer::None, _) => 0,
            (_, Method::Subgradient) => 2,
            (_, Method::ProxLinear) => 40,
            (_, Method::ProximalPoint) => 300,
        };
        (40 + self.problem.step_cost()) as f64 + f64::from(passes) * (self.problem.dimension() + 20) as f64
    }

    fn regularized_step(&self, method: Method, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        match method {
            // Completing the square turns a linear model's subproblem into exactly this.
            Method::Subgradient => {
                self.problem.step(method, i, alpha, x, work);
                self.regularizer.prox(alpha, x);
            }
            Method::ProximalPoint if self.problem.regularized_prox(i, &self.regularizer, alpha, x, work) => {}
            Method::ProximalPoint if !self.problem.is_affine() => self.proximal_point_step(i, alpha, x, work),
            _ => self.prox_linear_step(i, alpha, x, work),
        }
    }

    fn prox_linear_step(&self, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        let Workspace { descent, vectors: [anchor, other, ..], model, .. } = work;
        refill(anchor, x);
        model.clear();
        self.problem.linearize(i, anchor, model);
        let penalty = &self.regularizer;
        descent.solver.multipliers.clear();
        let gap = descent.solver.solve(
            model,
            &Proximity { anchor, centre: anchor, alpha, weight: 1.0, penalty },
            EXACT,
            x,
        );
        // With MCP and a long step the dual can leave a gap. Then descend from its answer and from x.
        if alpha * penalty.weak_convexity() >= 1.0 && gap > 1e-13 {
            let linearize = |y: &[f64], out: &mut Linearization| out.copy_moved(model, anchor, y);
            let problem = Subproblem { linearize: &linearize, weight: 1.0, penalty, x: anchor, alpha };
            refill(other, anchor);
            if descent.settle(&problem, other) < descent.settle(&problem, x) {
                x.copy_from_slice(other);
            }
        }
    }

    fn proximal_point_step(&self, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        let (penalty, sample_rho) = (&self.regularizer, self.problem.sample_weak_convexity(i));
        let [mut origin, mut trial] = std::mem::take(&mut work.starts);
        refill(&mut origin, x);
        let ridge = self.problem.ridge(i, &mut trial);
        match ridge {
            Some(loss) => ridge_step(loss, &trial, penalty, alpha, &origin, x),
            None => self.problem.step(Method::ProximalPoint, i, alpha, x, work),
        }
        let convex_penalty = alpha * penalty.weak_convexity() < 1.0;
        if ridge.is_none() || !convex_penalty {
            let linearize = |y: &[f64], out: &mut Linearization| self.problem.linearize(i, y, out);
            let problem = Subproblem { linearize: &linearize, weight: 1.0, penalty, x: &origin, alpha };
            let mut least = f64::INFINITY;
            for attempt in 0..ATTEMPTS {
                refill(&mut trial, x);
                restart(attempt, &origin, &mut trial);
                penalty.make_feasible(&mut trial);
                let value = work.descent.settle(&problem, &mut trial);
                if value < least {
                    least = value;
                    x.copy_from_slice(&trial);
                }
                // A stationary point is the global minimizer if the Lagrangian at its multiplier s is convex.
                let s = &work.descent.solver.multipliers;
                if value.is_finite()
                    && alpha * (dot(s, s).sqrt() * sample_rho + penalty.weak_convexity()) < 1.0
                {
                    break;
                }
            }
        }
        work.starts = [origin, trial];
    }
}

const ATTEMPTS: usize = 5;

/// Turns the best point so far into the start of an attempt: itself, x, its mirror image, its mirror image
/// in x, and itself with the first half of its coordinates mirrored.
fn restart(attempt: usize, x: &[f64], best: &mut [f64]) {
    match attempt {
        0 => {}
        1 => best.copy_from_slice(x),
        2 => scale(-1.0, best),
        3 => {
            scale(-1.0, best);
            axpy(2.0, x, best);
        }
        _ => scale(-1.0, &mut best[..x.len() / 2]),
    }
}
