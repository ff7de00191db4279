//! Adam, of Kingma and Ba, arXiv 1412.6980: the familiar rival, which has no model.

use super::{Method, Step, Tangent};
use crate::core::kernels::Pair;

const MEAN_DECAY: f64 = 0.9;
const SQUARE_DECAY: f64 = 0.999;
const EPSILON: f64 = 1e-8;

/// x⁺ = x − α·m̂/(√v̂ + 10⁻⁸) in each coordinate, where m̂ and v̂ are bias-corrected running means of the
/// subgradient and of its square, with factors 0.9 and 0.999.
///
/// A regularizer's proximal map follows the step, as weight decay does in AdamW.
#[derive(Clone)]
pub struct Adam {
    tangent: Tangent,
    /// Of two coordinates each.
    moments: Vec<Moments>,
    /// The factors to the power of the steps taken.
    mean_bias: f64,
    square_bias: f64,
}

#[derive(Clone, Copy)]
struct Moments {
    mean: Pair,
    square: Pair,
}

impl Default for Adam {
    fn default() -> Self {
        Self { tangent: Tangent::default(), moments: Vec::new(), mean_bias: 1.0, square_bias: 1.0 }
    }
}

impl Moments {
    /// Takes in a row, with its weights in the two means, and returns mean/(√square + ε).
    #[inline(always)]
    fn direction(&mut self, row: Pair, weights: [Pair; 2], epsilon: Pair) -> Pair {
        self.mean = Pair::splat(MEAN_DECAY) * self.mean + weights[0] * row;
        self.square = Pair::splat(SQUARE_DECAY) * self.square + weights[1] * row * row;
        self.mean / (self.square.sqrt() + epsilon)
    }
}

impl Method for Adam {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        let (factor, row) = self.tangent.factored_gradient(step, x);
        let weights =
            [Pair::splat((1.0 - MEAN_DECAY) * factor), Pair::splat((1.0 - SQUARE_DECAY) * factor * factor)];
        if self.moments.is_empty() {
            self.moments = vec![Moments { mean: Pair::zero(), square: Pair::zero() }; x.len().div_ceil(2)];
        }
        self.mean_bias = vanishing(self.mean_bias * MEAN_DECAY);
        self.square_bias = vanishing(self.square_bias * SQUARE_DECAY);
        // Both corrections move into the length and into ε, which leaves one division a coordinate.
        let root = (1.0 - self.square_bias).sqrt();
        let length = Pair::splat(step.alpha * root / (1.0 - self.mean_bias));
        let epsilon = Pair::splat(EPSILON * root);

        let (pairs, odd) = x.as_chunks_mut::<2>();
        let (slopes, odd_slope) = row.as_chunks::<2>();
        for ((pair, slope), moments) in pairs.iter_mut().zip(slopes).zip(&mut self.moments) {
            *pair =
                (Pair::load(pair) - length * moments.direction(Pair::load(slope), weights, epsilon)).values();
        }
        if let ([last], [slope], Some(moments)) = (odd, odd_slope, self.moments.last_mut()) {
            *last -= (length * moments.direction(Pair::splat(*slope), weights, epsilon)).first();
        }
        step.instance.penalty().prox(step.alpha, x);
    }
}

/// Zero once it no longer shows beside 1, since arithmetic on subnormal numbers is slow.
fn vanishing(power: f64) -> f64 {
    if power < 1e-20 { 0.0 } else { power }
}
