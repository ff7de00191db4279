//! The regularized proximal point step for a loss ℓ(⟨a, y⟩).
//!
//! For a fixed ⟨a, y⟩ the best y is y(ν) = prox_αr(x − α·ν·a) for some ν, so the search is along one curve.
//! A point of it is stationary when ν is a subgradient of ℓ at ⟨a, y(ν)⟩.

use super::Penalty;
use crate::core::kernels::{axpy, dot, find_root, squared_distance};

/// How many cells of the curve are searched for stationary points when there may be several.
const CELLS: usize = 48;

/// A nonnegative, weakly convex function ℓ of one variable.
#[derive(Clone, Copy)]
pub enum RidgeLoss {
    /// |p² − b|
    Phase { b: f64 },
    /// ½·log(1 + (p − b)²)
    Cauchy { b: f64 },
}

impl RidgeLoss {
    pub fn value(self, p: f64) -> f64 {
        match self {
            Self::Phase { b } => (p * p - b).abs(),
            Self::Cauchy { b } => libm::log1p((p - b) * (p - b)) / 2.0,
        }
    }

    fn weak_convexity(self) -> f64 {
        match self {
            Self::Phase { .. } => 2.0,
            Self::Cauchy { .. } => 0.125,
        }
    }

    /// A bound on |ν| at a stationary point, given p = ⟨a, y(0)⟩.
    fn steepest(self, p: f64) -> f64 {
        match self {
            Self::Phase { b } => 2.0 * p.abs().max(b.max(0.0).sqrt()),
            Self::Cauchy { .. } => 0.5,
        }
    }

    /// Continuous, zero when ν is a subgradient at p, and otherwise of the sign of ℓ′(p) − ν.
    fn mismatch(self, p: f64, nu: f64) -> f64 {
        match self {
            // p − prox_εℓ(p + εν), with ε = 1/4.
            Self::Phase { b } => {
                let shifted = p + nu / 4.0;
                let size = b.max(0.0).sqrt().max(shifted.abs() / 1.5).min(shifted.abs() / 0.5);
                p - size.copysign(shifted)
            }
            Self::Cauchy { b } => (p - b) / (1.0 + (p - b) * (p - b)) - nu,
        }
    }
}

/// Writes the best point found to y. The result is the global minimizer when the subproblem is convex.
pub fn ridge_step(loss: RidgeLoss, a: &[f64], penalty: &dyn Penalty, alpha: f64, x: &[f64], y: &mut [f64]) {
    let along = |nu: f64, y: &mut [f64]| {
        y.copy_from_slice(x);
        axpy(-alpha * nu, a, y);
        penalty.prox(alpha, y);
        dot(a, y)
    };
    let value = |nu: f64, y: &mut [f64]| {
        loss.value(along(nu, y)) + penalty.value(y) + squared_distance(x, y) / (2.0 * alpha)
    };
    let convex = alpha * (loss.weak_convexity() * dot(a, a) + penalty.weak_convexity()) < 1.0;
    let cells = if convex { 1 } else { CELLS };
    let reach = 1.001 * loss.steepest(along(0.0, y));
    let mut best = (0.0, value(0.0, y));
    let at_rest = (0.0, loss.mismatch(along(0.0, y), 0.0));
    for side in [reach, -reach] {
        let mut inner = at_rest;
        for cell in 1..=cells {
            // Long steps cross the whole landscape at small ν, so the cells are finest there.
            let share = cell as f64 / cells as f64;
            let nu = side * share * share;
            let outer = (nu, loss.mismatch(along(nu, y), nu));
            // A minimum, not a maximum: the mismatch falls through zero as ν grows.
            if inner.1 * side >= 0.0 && outer.1 * side <= 0.0 {
                let ends = find_root(&mut |nu| loss.mismatch(along(nu, y), nu), inner, outer);
                if convex {
                    along(ends[0], y);
                    return;
                }
                for end in ends {
                    let reached = value(end, y);
                    if reached < best.1 {
                        best = (end, reached);
                    }
                }
            }
            inner = outer;
        }
    }
    along(best.0, y);
}
