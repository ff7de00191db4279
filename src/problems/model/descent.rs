//! The full-batch prox-linear method, with an α that grows after a success and shrinks after a failure.
//!
//! Each unknown is measured by the size of its column of the Jacobian, so no unit matters. For the square loss this
//! is the Levenberg–Marquardt method.

use super::loss::Loss;
use super::residuals::{Residuals, root_mean_square};
use crate::core::analysis::interior_point::{Term, minimize};
use crate::core::kernels::{Cholesky, Matrix, axpy, dot};

const FIRST_ALPHA: f64 = 10.0;
/// With a longer step the parabola is lost in the rounding of the normal equations.
const LONGEST_ALPHA: f64 = 1e14;
/// A gain below this share of the objective is not worth a step.
const LEAST_GAIN: f64 = 1e-12;
/// The reweighted solves in one exact step on Huber's loss.
const MOST_REWEIGHTINGS: usize = 30;

/// How well each step's convex subproblem is solved. For the square loss both are exact.
#[derive(Clone, Copy, PartialEq)]
pub enum Steps {
    /// By one weighted least-squares solve.
    Rough,
    Exact,
}

#[derive(Clone)]
pub struct Descended {
    pub x: Vec<f64>,
    pub objective: f64,
    /// Whether it ended because no step of any length helps, and not for want of steps.
    pub is_settled: bool,
}

/// The residuals' tangents at a point, in unknowns that are divided by their scales.
struct Tangents {
    loss: Loss,
    values: Vec<f64>,
    jacobian: Matrix,
    /// The mean size of the residuals.
    typical: f64,
}

impl Tangents {
    /// Also brings the `scales` up to date. One falls by half at most, so that an unknown whose slopes vanish for a
    /// moment is not thrown far away.
    fn new(residuals: &Residuals, x: &[f64], scales: &mut [f64]) -> Self {
        let (values, slopes) = residuals.linearized(x);
        for (scale, column) in scales.iter_mut().zip(slopes.to_columns()) {
            *scale = root_mean_square(&column).max(*scale / 2.0).max(1e-150);
        }
        let jacobian = Matrix::from_fn(slopes.rows(), slopes.columns(), |i, j| slopes.row(i)[j] / scales[j]);
        let typical = values.iter().map(|value| value.abs()).sum::<f64>() / values.len() as f64;
        Self { loss: residuals.loss, values, jacobian, typical }
    }

    fn after(&self, shift: &[f64]) -> Vec<f64> {
        self.jacobian.each_row().zip(&self.values).map(|(row, value)| value + dot(row, shift)).collect()
    }

    /// The prox-linear model after this move.
    fn model(&self, shift: &[f64]) -> f64 {
        self.loss.mean(self.after(shift).into_iter())
    }

    /// The move that minimizes the model plus the parabola of step size α.
    fn step(&self, alpha: f64, steps: Steps) -> Vec<f64> {
        // With the loss's own curvature as its unit, α means the same for every loss.
        let stiffness = self.values.len() as f64 * self.loss.curvature(self.typical) / alpha;
        if (self.loss, steps) == (Loss::Absolute, Steps::Exact) {
            return self.absolute_step(stiffness);
        }
        let mut shift = self.reweighted_step(&self.values, stiffness);
        if matches!((self.loss, steps), (Loss::Huber(_), Steps::Exact)) {
            for _ in 0..MOST_REWEIGHTINGS {
                let next = self.reweighted_step(&self.after(&shift), stiffness);
                let gain = self.model(&shift) - self.model(&next);
                shift = next;
                if gain.abs() <= LEAST_GAIN * self.model(&shift) {
                    break;
                }
            }
        }
        shift
    }

    /// Replaces each row's loss by the parabola that touches it at the residual in `near`.
    fn reweighted_step(&self, near: &[f64], stiffness: f64) -> Vec<f64> {
        let dimension = self.jacobian.columns();
        let mut triangle: Vec<Vec<f64>> =
            (0..dimension).map(|j| [vec![0.0; j], vec![stiffness]].concat()).collect();
        let mut shift = vec![0.0; dimension];
        // The absolute value's weights are bounded, or a row that happens to fit would pin the step.
        let least = if self.loss == Loss::Absolute { 0.05 * self.typical } else { 0.0 };
        for ((row, value), near) in self.jacobian.each_row().zip(&self.values).zip(near) {
            let weight = self.loss.curvature(near.abs().max(least));
            axpy(-weight * value, row, &mut shift);
            for (sums, entry) in triangle.iter_mut().zip(row) {
                axpy(weight * entry, &row[..sums.len()], sums);
            }
        }
        Cholesky::of_lower_triangle(triangle).solve(&mut shift);
        shift
    }

    fn absolute_step(&self, stiffness: f64) -> Vec<f64> {
        let (count, dimension) = (self.jacobian.rows(), self.jacobian.columns());
        let entry = |i: usize, j: usize| match i.checked_sub(count) {
            None => self.jacobian.row(i)[j],
            Some(k) => f64::from(k == j) * stiffness.sqrt(),
        };
        let targets: Vec<f64> = self.values.iter().map(|value| -value).chain(vec![0.0; dimension]).collect();
        let terms =
            [vec![Term::Kink { low: -1.0, high: 1.0 }; count], vec![Term::Square; dimension]].concat();
        let rows = Matrix::from_fn(count + dimension, dimension, entry);
        minimize(&rows, &targets, &terms, &vec![0.0; dimension], self.typical).x
    }
}

/// Fits the unknowns that enter linearly, such as a curve's height, and holds the others. A height that is far off
/// would otherwise throw the others away in the first step.
pub fn with_linear_unknowns_fitted(residuals: &Residuals, x: Vec<f64>) -> Vec<f64> {
    let is_linear = |j: usize| {
        let mut moved = x.clone();
        moved[j] *= 1.5;
        let (mut here, mut there) = (x.clone(), x.clone());
        (0..residuals.count()).step_by(residuals.count().div_ceil(8)).all(|i| {
            residuals.gradient(i, &x, &mut here);
            residuals.gradient(i, &moved, &mut there);
            here[j] == there[j]
        })
    };
    // An infinite scale holds an unknown where it is.
    let mut scales: Vec<f64> = (0..x.len()).map(|j| if is_linear(j) { 0.0 } else { f64::INFINITY }).collect();
    let tangents = Tangents::new(residuals, &x, &mut scales);
    let trial = moved(&x, &tangents.step(1e6, Steps::Rough), &scales);
    if residuals.objective(&trial) < tangents.model(&vec![0.0; x.len()]) { trial } else { x }
}

fn moved(x: &[f64], shift: &[f64], scales: &[f64]) -> Vec<f64> {
    x.iter().zip(shift).zip(scales).map(|((x, shift), scale)| x + shift / scale).collect()
}

/// Goes downhill from x, trying at most this many steps.
pub fn descend(residuals: &Residuals, x: Vec<f64>, most_steps: usize, steps: Steps) -> Descended {
    let mut best = Descended { objective: residuals.objective(&x), x, is_settled: false };
    let rounding = residuals.loss.mean([1e-15 * residuals.size()].into_iter());
    if !best.objective.is_finite() {
        return best;
    }
    let mut scales = vec![0.0; best.x.len()];
    let mut tangents = Tangents::new(residuals, &best.x, &mut scales);
    let (mut alpha, mut has_failed) = (FIRST_ALPHA, false);
    for _ in 0..most_steps {
        best.is_settled = best.objective <= rounding;
        if best.is_settled {
            break;
        }
        let shift = tangents.step(alpha, steps);
        let promised = best.objective - tangents.model(&shift);
        if promised <= LEAST_GAIN * best.objective {
            // A short step promises little in a long valley too, so longer ones are tried first.
            best.is_settled = has_failed || alpha >= LONGEST_ALPHA;
            if best.is_settled {
                break;
            }
            alpha = (1e3 * alpha).min(LONGEST_ALPHA);
            continue;
        }
        let trial = moved(&best.x, &shift, &scales);
        let objective = residuals.objective(&trial);
        let share = (best.objective - objective) / promised;
        let is_success = share > 1e-4;
        alpha *= match share {
            0.75.. => 5.0,
            0.25.. => 1.0,
            _ if is_success => 0.5,
            _ if has_failed => 0.1,
            _ => 0.3,
        };
        (alpha, has_failed) = (alpha.min(LONGEST_ALPHA), !is_success);
        if is_success {
            (best.x, best.objective) = (trial, objective);
            tangents = Tangents::new(residuals, &best.x, &mut scales);
        }
    }
    best
}
