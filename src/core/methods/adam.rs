//! Adam, of Kingma and Ba, arXiv 1412.6980: the familiar rival, which has no model.

use super::{Method, MethodKind, Parameter, Slider, Step, Tangent};
use crate::core::kernels::Pair;

pub const KIND: MethodKind = MethodKind {
    id: "adam",
    name: "Adam",
    parameters: &[BETA1, BETA2, EPSILON],
    step_caption: "Adam has no model. It moves along its running averages.",
    create: |choice| Box::new(Adam::new(choice.value(BETA1), choice.value(BETA2), choice.value(EPSILON))),
};

const BETA1: Parameter = Parameter {
    name: "beta1",
    symbol: "β₁",
    default: 0.9,
    range: [0.0, 0.999_999],
    slider: Slider::linear(0.0, 0.99),
};
const BETA2: Parameter = Parameter {
    name: "beta2",
    symbol: "β₂",
    default: 0.999,
    range: [0.0, 0.999_999],
    slider: Slider::linear(0.5, 0.999),
};
const EPSILON: Parameter = Parameter {
    name: "epsilon",
    symbol: "ε",
    default: 1e-8,
    range: [1e-30, 1e30],
    slider: Slider::log(1e-12, 1.0),
};

/// x⁺ = x − α·m̂/(√v̂ + ε) in each coordinate, where m̂ and v̂ are bias-corrected running means of the
/// subgradient and of its square, with factors β₁ and β₂. The defaults are 0.9, 0.999 and ε = 10⁻⁸.
///
/// A regularizer's proximal map follows the step, as weight decay does in AdamW.
#[derive(Clone)]
pub struct Adam {
    /// β₁ and β₂.
    decays: [f64; 2],
    epsilon: f64,
    tangent: Tangent,
    /// The running means, for two coordinates at a time.
    moments: Vec<Moments>,
    /// β₁ and β₂ to the power of the steps taken.
    biases: [f64; 2],
}

#[derive(Clone, Copy)]
struct Moments {
    mean: Pair,
    square: Pair,
}

impl Adam {
    /// Adam with both factors in [0, 1) and a positive ε.
    pub fn new(beta1: f64, beta2: f64, epsilon: f64) -> Self {
        Self {
            decays: [beta1, beta2],
            epsilon,
            tangent: Tangent::default(),
            moments: Vec::new(),
            biases: [1.0; 2],
        }
    }
}

impl Default for Adam {
    fn default() -> Self {
        Self::new(BETA1.default, BETA2.default, EPSILON.default)
    }
}

impl Moments {
    /// Takes in a row, with its weights in the two means, and returns mean/(√square + ε).
    #[inline(always)]
    fn direction(&mut self, row: Pair, decays: [Pair; 2], weights: [Pair; 2], epsilon: Pair) -> Pair {
        self.mean = decays[0] * self.mean + weights[0] * row;
        self.square = decays[1] * self.square + weights[1] * row * row;
        self.mean / (self.square.sqrt() + epsilon)
    }
}

impl Method for Adam {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        let [beta1, beta2] = self.decays;
        let (factor, row) = self.tangent.factored_gradient(step, x);
        let decays = [Pair::splat(beta1), Pair::splat(beta2)];
        let weights = [Pair::splat((1.0 - beta1) * factor), Pair::splat((1.0 - beta2) * factor * factor)];
        if self.moments.is_empty() {
            self.moments = vec![Moments { mean: Pair::zero(), square: Pair::zero() }; x.len().div_ceil(2)];
        }
        self.biases = [vanishing(self.biases[0] * beta1), vanishing(self.biases[1] * beta2)];
        // Both corrections move into the length and into ε, which leaves one division a coordinate.
        let root = (1.0 - self.biases[1]).sqrt();
        let length = Pair::splat(step.alpha * root / (1.0 - self.biases[0]));
        let epsilon = Pair::splat(self.epsilon * root);

        let (pairs, odd) = x.as_chunks_mut::<2>();
        let (slopes, odd_slope) = row.as_chunks::<2>();
        for ((pair, slope), moments) in pairs.iter_mut().zip(slopes).zip(&mut self.moments) {
            let direction = moments.direction(Pair::load(slope), decays, weights, epsilon);
            *pair = (Pair::load(pair) - length * direction).values();
        }
        if let ([last], [slope], Some(moments)) = (odd, odd_slope, self.moments.last_mut()) {
            *last -= (length * moments.direction(Pair::splat(*slope), decays, weights, epsilon)).first();
        }
        step.instance.penalty().prox(step.alpha, x);
    }
}

/// The power, or zero once it no longer shows beside 1, since arithmetic on subnormal numbers is slow.
fn vanishing(power: f64) -> f64 {
    if power < 1e-20 { 0.0 } else { power }
}
