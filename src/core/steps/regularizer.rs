//! The term r of φ = f + r, with its proximal map.

use crate::core::error::{Result, refuse};
use crate::core::kernels::{dot, norm, scale, sign};
use crate::core::text::exact;
use std::cmp::Ordering;

/// How far outside a set rounding may leave a projected point.
const SLACK: f64 = 1e-9;

/// The term r of the objective f + r: a penalty, or the indicator of a constraint.
pub trait Penalty {
    /// r(x), which is infinite outside a constraint.
    fn value(&self, x: &[f64]) -> f64;

    /// Replaces x with a global minimizer of r(y) + ‖y − x‖²/(2α).
    fn prox(&self, alpha: f64, x: &mut [f64]);

    /// The least ρ for which r + (ρ/2)‖·‖² is convex.
    fn weak_convexity(&self) -> f64;

    /// Whether r only tells the points of a convex set from the rest.
    fn is_indicator(&self) -> bool {
        false
    }

    /// Whether r is zero everywhere, which allows quicker steps.
    fn is_zero(&self) -> bool {
        false
    }

    /// Moves x to the nearest point of the domain of r, which is a proximal step of no length.
    fn make_feasible(&self, x: &mut [f64]) {
        self.prox(0.0, x);
    }
}

/// The regularizers that any problem can be given.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Regularizer {
    /// r = 0
    None,
    /// ‖x‖ ≤ radius
    Ball {
        /// Positive.
        radius: f64,
    },
    /// lower ≤ xⱼ ≤ upper
    Box {
        /// At most `upper`.
        lower: f64,
        /// At least `lower`.
        upper: f64,
    },
    /// x ≥ 0 and Σxⱼ = 1
    Simplex,
    /// weight·‖x‖₁
    L1 {
        /// Not negative.
        weight: f64,
    },
    /// (weight/2)·‖x‖²
    SquaredL2 {
        /// Not negative.
        weight: f64,
    },
    /// The minimax concave penalty: Σ weight·|xⱼ| − xⱼ²/(2θ), flat from |xⱼ| = θ·weight on.
    Mcp {
        /// Not negative.
        weight: f64,
        /// Positive.
        theta: f64,
    },
}

impl Regularizer {
    pub(crate) fn check(&self) -> Result<()> {
        let is_weight = |weight: f64| weight >= 0.0 && weight.is_finite();
        match *self {
            Self::Box { lower, upper } if lower.partial_cmp(&upper).is_none_or(Ordering::is_gt) => {
                refuse!("lower", "lower ({}) must not exceed upper ({})", exact(lower), exact(upper))
            }
            Self::Ball { radius } if radius <= 0.0 || radius.is_nan() => {
                refuse!("radius", "radius must be positive; got {}", exact(radius))
            }
            Self::L1 { weight } | Self::SquaredL2 { weight } | Self::Mcp { weight, .. }
                if !is_weight(weight) =>
            {
                refuse!("weight", "weight must be finite and not negative; got {}", exact(weight))
            }
            Self::Mcp { theta, .. } if theta <= 0.0 || !theta.is_finite() => {
                refuse!("theta", "theta must be finite and positive; got {}", exact(theta))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn strong_convexity(&self) -> f64 {
        if let Self::SquaredL2 { weight } = self { *weight } else { 0.0 }
    }

    /// The largest norm in the domain of r, and the domain's diameter. Infinite without a constraint.
    pub(crate) fn extent(&self, dimension: usize) -> (f64, f64) {
        let root = (dimension as f64).sqrt();
        match *self {
            Self::Ball { radius } => (radius, 2.0 * radius),
            Self::Box { lower, upper } => (root * lower.abs().max(upper.abs()), root * (upper - lower)),
            Self::Simplex => (1.0, std::f64::consts::SQRT_2),
            _ => (f64::INFINITY, f64::INFINITY),
        }
    }
}

impl Penalty for Regularizer {
    fn value(&self, x: &[f64]) -> f64 {
        let indicator = |inside: bool| if inside { 0.0 } else { f64::INFINITY };
        let all_within = |lower: f64, upper: f64| {
            let slack = SLACK * lower.abs().max(upper.abs());
            x.iter().all(|entry| (lower - slack..=upper + slack).contains(entry))
        };
        match *self {
            Self::None => 0.0,
            Self::Ball { radius } => indicator(norm(x) <= radius * (1.0 + SLACK)),
            Self::Box { lower, upper } => indicator(all_within(lower, upper)),
            Self::Simplex => indicator(all_within(0.0, 1.0) && (x.iter().sum::<f64>() - 1.0).abs() <= SLACK),
            Self::L1 { weight } => weight * x.iter().map(|entry| entry.abs()).sum::<f64>(),
            Self::SquaredL2 { weight } => weight / 2.0 * dot(x, x),
            Self::Mcp { weight, theta } => {
                let sizes = x.iter().map(|entry| entry.abs().min(theta * weight));
                sizes.map(|size| size * (weight - size / (2.0 * theta))).sum()
            }
        }
    }

    fn prox(&self, alpha: f64, x: &mut [f64]) {
        match *self {
            Self::None => {}
            Self::Ball { radius } => project_on_ball(radius, x),
            Self::Box { lower, upper } => x.iter_mut().for_each(|entry| *entry = entry.clamp(lower, upper)),
            Self::Simplex => project_on_simplex(x),
            Self::L1 { weight } => {
                x.iter_mut().for_each(|entry| *entry = soft_threshold(*entry, alpha * weight))
            }
            Self::SquaredL2 { weight } => scale(1.0 / (1.0 + alpha * weight), x),
            Self::Mcp { weight, theta } if alpha < theta => {
                for entry in x.iter_mut().filter(|entry| entry.abs() < theta * weight) {
                    *entry = soft_threshold(*entry, alpha * weight) / (1.0 - alpha / theta);
                }
            }
            Self::Mcp { weight, theta } => {
                let threshold = weight * (alpha * theta).sqrt();
                x.iter_mut().filter(|entry| entry.abs() <= threshold).for_each(|entry| *entry = 0.0);
            }
        }
    }

    fn weak_convexity(&self) -> f64 {
        if let Self::Mcp { theta, .. } = self { 1.0 / theta } else { 0.0 }
    }

    fn is_indicator(&self) -> bool {
        matches!(self, Self::None | Self::Ball { .. } | Self::Box { .. } | Self::Simplex)
    }

    fn is_zero(&self) -> bool {
        matches!(self, Self::None)
    }

    fn make_feasible(&self, x: &mut [f64]) {
        if self.is_indicator() {
            self.prox(1.0, x);
        }
    }
}

fn soft_threshold(value: f64, threshold: f64) -> f64 {
    if value.abs() <= threshold { 0.0 } else { value - sign(value) * threshold }
}

pub fn project_on_ball(radius: f64, x: &mut [f64]) {
    let length = norm(x);
    if length > radius {
        scale(radius / length, x);
    }
}

/// Michelot's method: raise a threshold until the entries above it exceed it by one in all.
pub fn project_on_simplex(x: &mut [f64]) {
    // Measuring from the largest entry keeps the sum accurate when x is far away.
    let largest = x.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    x.iter_mut().for_each(|entry| *entry -= largest);
    let (mut threshold, mut kept) = (-1.0, usize::MAX);
    loop {
        let above = x.iter().filter(|entry| **entry > threshold);
        let (count, sum) = above.fold((0, 0.0), |(count, sum), entry| (count + 1, sum + entry));
        if count >= kept || count == 0 {
            break;
        }
        (threshold, kept) = ((sum - 1.0) / count as f64, count);
    }
    x.iter_mut().for_each(|entry| *entry = (*entry - threshold).max(0.0));
}
