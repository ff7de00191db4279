//! The dual of a subproblem whose terms each have one row and whose r is zero: a quadratic over a box.
//!
//! Sweeps of coordinate ascent find which multipliers lie on the box, and conjugate gradients solve for the rest.

use super::Linearization;
use super::linearization::Term;
use crate::core::kernels::{axpy, dot, refill};

/// The duality gap that counts as closed, as a share of the size of c.
const RELATIVE_GAP: f64 = 1e-14;
const MOST_ROUNDS: usize = 60;
const MOST_CONJUGATE_STEPS: usize = 50;

/// Works on the move from the parabola's centre, which is −σJᵀs for the multipliers s and σ = α·weight.
#[derive(Clone, Default)]
pub struct CoordinateSolver {
    /// The tangents of c at the centre.
    at_centre: Vec<f64>,
    /// σ‖Jₖ‖², plus the curvature of h's conjugate.
    curvatures: Vec<f64>,
    shift: Vec<f64>,
    residual: Vec<f64>,
    direction: Vec<f64>,
    image: Vec<f64>,
    product: Vec<f64>,
}

/// This solver is given only terms whose conjugate is a quadratic.
fn curvature_of(term: &Term) -> f64 {
    term.outer.conjugate_curvature().unwrap_or_default()
}

impl CoordinateSolver {
    /// `y` comes in as the centre and leaves as the minimizer. `s` is a first guess, or empty. Returns whether
    /// the gap fell to `tolerance` or to rounding level; if not, `s` is still a good first guess.
    pub fn solve(
        &mut self,
        model: &Linearization,
        anchor: &[f64],
        sigma: f64,
        tolerance: f64,
        s: &mut Vec<f64>,
        y: &mut [f64],
    ) -> bool {
        refill(&mut self.shift, y);
        axpy(-1.0, anchor, &mut self.shift);
        model.predict(&self.shift, &mut self.at_centre);
        model.squared_row_norms(&mut self.curvatures);
        for (curvature, term) in self.curvatures.iter_mut().zip(&model.terms) {
            *curvature = sigma * *curvature + curvature_of(term);
        }
        self.shift.fill(0.0);
        if s.len() == model.terms.len() {
            model.add_gradients(-sigma, s, &mut self.shift);
        } else {
            s.clear();
            s.resize(model.terms.len(), 0.0);
        }
        self.sweep(model, sigma, s);
        // One row is solved by one sweep.
        let mut is_solved = s.len() == 1;
        for _ in 0..MOST_ROUNDS {
            if is_solved {
                break;
            }
            self.conjugate_gradients(model, sigma, s);
            self.sweep(model, sigma, s);
            is_solved = self.gap_has_closed(model, s, tolerance);
        }
        axpy(1.0, &self.shift, y);
        is_solved
    }

    /// The dual's slope in multiplier k.
    fn slope(&self, model: &Linearization, k: usize, s: &[f64]) -> f64 {
        self.at_centre[k] + model.row_dot(k, &self.shift) - curvature_of(&model.terms[k]) * s[k]
    }

    fn sweep(&mut self, model: &Linearization, sigma: f64, s: &mut [f64]) {
        for k in 0..s.len() {
            let [low, high] = model.terms[k].outer.interval();
            // A flat row moves nothing, and its multiplier goes to the end that its sign picks.
            let best = (s[k] + self.slope(model, k, s) / self.curvatures[k].max(1e-300)).clamp(low, high);
            if best != s[k] {
                model.add_row(k, -sigma * (best - s[k]), &mut self.shift);
                s[k] = best;
            }
        }
    }

    /// On the multipliers strictly inside the box, until they are optimal or one reaches its end.
    fn conjugate_gradients(&mut self, model: &Linearization, sigma: f64, s: &mut [f64]) {
        let is_free = |k: usize, s: &[f64]| {
            let [low, high] = model.terms[k].outer.interval();
            low < s[k] && s[k] < high
        };
        self.residual.clear();
        for k in 0..s.len() {
            self.residual.push(if is_free(k, s) { self.slope(model, k, s) } else { 0.0 });
        }
        refill(&mut self.direction, &self.residual);
        let free = (0..s.len()).filter(|&k| is_free(k, s)).count();
        let mut squared_residual = dot(&self.residual, &self.residual);
        let negligible = 1e-32 * dot(&self.at_centre, &self.at_centre);
        for _ in 0..free.min(MOST_CONJUGATE_STEPS) {
            if squared_residual <= negligible || squared_residual.is_nan() {
                return;
            }
            self.image.clear();
            self.image.resize(self.shift.len(), 0.0);
            model.add_gradients(1.0, &self.direction, &mut self.image);
            self.product.clear();
            let mut room = f64::INFINITY;
            for (k, (term, along)) in model.terms.iter().zip(&self.direction).enumerate() {
                let curved = curvature_of(term) * along;
                self.product.push(if is_free(k, s) {
                    sigma * model.row_dot(k, &self.image) + curved
                } else {
                    0.0
                });
                let [low, high] = term.outer.interval();
                if *along != 0.0 {
                    room = room.min((if *along > 0.0 { high } else { low } - s[k]) / along);
                }
            }
            let length = (squared_residual / dot(&self.direction, &self.product).max(0.0)).min(room);
            if !length.is_finite() {
                return;
            }
            axpy(length, &self.direction, s);
            axpy(-sigma * length, &self.image, &mut self.shift);
            if length == room {
                return;
            }
            axpy(-length, &self.product, &mut self.residual);
            let before = std::mem::replace(&mut squared_residual, dot(&self.residual, &self.residual));
            for (along, residual) in self.direction.iter_mut().zip(&self.residual) {
                *along = residual + squared_residual / before * *along;
            }
        }
    }

    fn gap_has_closed(&self, model: &Linearization, s: &[f64], tolerance: f64) -> bool {
        let mut gap = 0.0;
        let mut size = 0.0;
        for (k, term) in model.terms.iter().enumerate() {
            let z = self.at_centre[k] + model.row_dot(k, &self.shift);
            let curvature = curvature_of(term);
            if curvature > 0.0 {
                // A square's gap is the square of its slope, which rounding would hide.
                gap += (z - curvature * s[k]).abs();
            } else {
                gap += term.outer.value(&[z]) - s[k] * z;
            }
            size += self.at_centre[k].abs() + (z - self.at_centre[k]).abs();
        }
        // An overflow is the run's to notice.
        gap <= tolerance.max(RELATIVE_GAP * size) || !gap.is_finite()
    }
}
