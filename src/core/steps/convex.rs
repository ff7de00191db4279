//! Minimizes weight·Σ h(c + J(y − anchor)) + r(y) + ‖y − centre‖²/(2α), through its dual.
//!
//! Multipliers s give the point y(s) = prox_αr(centre − α·weight·Jᵀs). With z = c + J(y(s) − anchor),
//! the dual's gradient is weight·(z − ∇h*(s)) and the duality gap is weight·(Σ h(z) + Σ h*(s) − ⟨s, z⟩).

use super::coordinates::CoordinateSolver;
use super::{Linearization, Penalty};
use crate::core::kernels::{axpy, dot, find_root, refill, squared_distance};

/// Everything in the subproblem but the linearization.
pub struct Proximity<'a> {
    pub anchor: &'a [f64],
    pub centre: &'a [f64],
    pub alpha: f64,
    pub weight: f64,
    pub penalty: &'a dyn Penalty,
}

/// When the iteration for several rows stops. One row is always solved to rounding level.
#[derive(Clone, Copy)]
pub struct Accuracy {
    pub gap: f64,
    pub iterations: usize,
}

impl Accuracy {
    /// Zero if it asks for rounding level, which the coordinate solver judges by the size of the numbers.
    fn loose_gap(self) -> f64 {
        if self.gap > 1e-15 { self.gap } else { 0.0 }
    }
}

#[derive(Clone, Default)]
pub struct ConvexSolver {
    /// The last solution's, and the next solve's first guess. Clear them to start cold.
    pub multipliers: Vec<f64>,
    /// Skips the coordinate solver, whose work `Accuracy::iterations` does not bound.
    pub only_ascends: bool,
    coordinates: CoordinateSolver,
    shift: Vec<f64>,
    z: Vec<f64>,
    scales: Vec<f64>,
    ascent: [Iterate; 3],
}

/// Multipliers s, with Jᵀs.
#[derive(Clone, Default)]
struct Iterate {
    s: Vec<f64>,
    image: Vec<f64>,
}

impl Iterate {
    fn update_image(&mut self, model: &Linearization, dimension: usize) {
        self.image.clear();
        self.image.resize(dimension, 0.0);
        model.add_gradients(1.0, &self.s, &mut self.image);
    }

    /// self ← to + momentum·(to − from)
    fn extrapolate(&mut self, from: &Self, to: &Self, momentum: f64) {
        for (out, from, to) in [(&mut self.s, &from.s, &to.s), (&mut self.image, &from.image, &to.image)] {
            out.clear();
            out.extend(from.iter().zip(to).map(|(from, to)| to + momentum * (to - from)));
        }
    }
}

impl ConvexSolver {
    /// Writes the minimizer to `y` and returns the duality gap, which bounds its excess value.
    pub fn solve(
        &mut self,
        model: &Linearization,
        near: &Proximity,
        accuracy: Accuracy,
        y: &mut [f64],
    ) -> f64 {
        let is_plain_row = model.values.len() == 1 && model.terms[0].outer.conjugate_curvature() == Some(0.0);
        if !self.only_ascends
            && !is_plain_row
            && self.solve_by_coordinates(model, near, accuracy.loose_gap(), y)
        {
            return 0.0;
        }
        if self.multipliers.len() != model.values.len() {
            model.subgradient_multipliers(&mut self.multipliers);
        }
        let mut ascent = std::mem::take(&mut self.ascent);
        refill(&mut ascent[0].s, &self.multipliers);
        if is_plain_row {
            self.solve_one_row(model, near, &mut ascent[0], y);
        } else {
            self.ascend(model, near, accuracy, &mut ascent, y);
        }
        let gap = self.gap(model, near, &ascent[0], y);
        refill(&mut self.multipliers, &ascent[0].s);
        self.ascent = ascent;
        gap
    }

    /// Where r is zero and the dual is a quadratic over a box. Returns whether it wrote the minimizer to `y`.
    pub fn solve_by_coordinates(
        &mut self,
        model: &Linearization,
        near: &Proximity,
        gap: f64,
        y: &mut [f64],
    ) -> bool {
        if !(near.penalty.is_zero() && model.has_quadratic_dual()) {
            return false;
        }
        y.copy_from_slice(near.centre);
        self.coordinates.solve(
            model,
            near.anchor,
            near.alpha * near.weight,
            gap / near.weight,
            &mut self.multipliers,
            y,
        )
    }

    /// Sets y to y(s) and `self.z` to its z.
    fn respond(&mut self, model: &Linearization, near: &Proximity, at: &Iterate, y: &mut [f64]) {
        y.copy_from_slice(near.centre);
        axpy(-near.alpha * near.weight, &at.image, y);
        near.penalty.prox(near.alpha, y);
        refill(&mut self.shift, y);
        axpy(-1.0, near.anchor, &mut self.shift);
        model.predict(&self.shift, &mut self.z);
    }

    fn gap(&mut self, model: &Linearization, near: &Proximity, at: &Iterate, y: &mut [f64]) -> f64 {
        self.respond(model, near, at, y);
        near.weight * (model.outer_sum(&self.z) - dot(&at.s, &self.z) + model.conjugate_sum(&at.s))
    }

    /// z falls as s grows, so the best s is its root or an end of the multipliers' interval.
    fn solve_one_row(&mut self, model: &Linearization, near: &Proximity, at: &mut Iterate, y: &mut [f64]) {
        let [low, high] = model.terms[0].outer.interval();
        let mut slope = |s: f64| {
            at.s[0] = s;
            at.update_image(model, y.len());
            self.respond(model, near, at, y);
            self.z[0]
        };
        let rest = 0f64.clamp(low, high);
        let at_rest = slope(rest);
        let end = if at_rest > 0.0 { high } else { low };
        if at_rest != 0.0 && end != rest {
            let at_end = slope(end);
            if (at_end > 0.0) != (at_rest > 0.0) {
                let [root, _] = find_root(&mut slope, (rest, at_rest), (end, at_end));
                slope(root);
            }
        }
    }

    /// Accelerated projected ascent, scaled term by term, with backtracking and restarts.
    fn ascend(
        &mut self,
        model: &Linearization,
        near: &Proximity,
        accuracy: Accuracy,
        [current, ahead, next]: &mut [Iterate; 3],
        y: &mut [f64],
    ) {
        model.squared_row_norms(&mut self.scales);
        for term in &model.terms {
            let scales = &mut self.scales[term.rows.clone()];
            let largest = scales.iter().copied().fold(1e-100, f64::max);
            scales.fill(largest);
        }
        let response =
            near.alpha * near.weight / (1.0 - near.alpha * near.penalty.weak_convexity()).max(1e-3);
        let (mut overlap, mut age) = (1.0, 0.0);
        current.update_image(model, y.len());
        ahead.extrapolate(current, current, 0.0);
        for iteration in 0..accuracy.iterations {
            if iteration % 6 == 0 {
                let gap = self.gap(model, near, current, y);
                if gap <= accuracy.gap || gap.is_nan() {
                    return;
                }
            }
            self.respond(model, near, ahead, y);
            loop {
                refill(&mut next.s, &ahead.s);
                for ((s, z), scale) in next.s.iter_mut().zip(&self.z).zip(&self.scales) {
                    *s += z / (response * overlap * scale);
                }
                for term in &model.terms {
                    let stiffness = response * overlap * self.scales[term.rows.start];
                    term.outer.conjugate_prox(stiffness, &mut next.s[term.rows.clone()]);
                }
                next.update_image(model, y.len());
                let allowed = overlap * self.scaled_product(next, ahead, next, ahead);
                let too_long = squared_distance(&next.image, &ahead.image) > allowed * (1.0 + 1e-9) + 1e-24;
                // Rows of unit length cannot overlap by more than their number.
                if !too_long || overlap >= next.s.len() as f64 {
                    break;
                }
                overlap *= 1.5;
            }
            let turned_back = self.scaled_product(next, ahead, next, current) < 0.0;
            age = if turned_back { 0.0 } else { age + 1.0 };
            ahead.extrapolate(current, next, age / (age + 3.0));
            std::mem::swap(current, next);
        }
    }

    /// ⟨a − b, c − d⟩ in the metric of the scales.
    fn scaled_product(&self, a: &Iterate, b: &Iterate, c: &Iterate, d: &Iterate) -> f64 {
        self.scales.iter().enumerate().map(|(k, scale)| scale * (a.s[k] - b.s[k]) * (c.s[k] - d.s[k])).sum()
    }
}
