//! A sample's loss as h(c), where c is an affine function of the network's outputs.
//!
//! | Loss | One output o, with b = ±1 or a number | An output for each class, where b is the right one |
//! |---|---|---|
//! | hinge | max(0, 1 − bo) | maxₖ ([k ≠ b] + oₖ − o_b) |
//! | logistic | log(1 + exp(−bo)) | log Σₖ exp(oₖ − o_b) |
//! | square | (o − b)² | Σₖ (oₖ − tₖ)², where tₖ is 1 for k = b and otherwise −1 |
//! | absolute | \|o − b\| | Σₖ \|oₖ − tₖ\| |
//! | Huber | Huber's loss of o − b, with δ = 1 | its sum over oₖ − tₖ |

use crate::core::steps::Outer;
use crate::inputs::schema::LossKind;

#[derive(Clone, Copy)]
pub struct Loss {
    pub outer: Outer,
}

impl Loss {
    pub fn new(kind: LossKind, outputs: usize) -> Self {
        let outer = match (kind, outputs) {
            (LossKind::Hinge, 1) => Outer::Hinge,
            (LossKind::Hinge, _) => Outer::Max,
            (LossKind::Logistic, 1) => Outer::Softplus,
            (LossKind::Logistic, _) => Outer::LogSumExp,
            (LossKind::Square, _) => Outer::Square,
            (LossKind::Absolute, _) => Outer::Norm,
            (LossKind::Huber, _) => Outer::Huber,
        };
        Self { outer }
    }

    /// How many entries of c go into each h: all of them, or one.
    pub fn rows_in_a_term(self, outputs: usize) -> usize {
        if matches!(self.outer, Outer::Max | Outer::LogSumExp) { outputs } else { 1 }
    }

    /// Replaces the outputs with c.
    pub fn inner(self, b: f64, outputs: &mut [f64]) {
        match (self.outer, outputs) {
            (Outer::Hinge, [o]) => *o = 1.0 - b * *o,
            (Outer::Softplus, [o]) => *o *= -b,
            (_, [o]) => *o -= b,
            (outer, outputs) => {
                let right = outputs[b as usize];
                for (class, o) in outputs.iter_mut().enumerate() {
                    let is_wrong = f64::from(class != b as usize);
                    *o += match outer {
                        Outer::Max => is_wrong - right,
                        Outer::LogSumExp => -right,
                        _ => 2.0 * is_wrong - 1.0,
                    };
                }
            }
        }
    }

    /// Replaces multipliers s with the derivatives of ⟨s, c⟩ with respect to the outputs.
    pub fn pull_back(self, b: f64, s: &mut [f64]) {
        match self.outer {
            Outer::Hinge | Outer::Softplus => s[0] *= -b,
            Outer::Max | Outer::LogSumExp => s[b as usize] -= s.iter().sum::<f64>(),
            _ => {}
        }
    }

    pub fn value(self, c: &[f64]) -> f64 {
        match c {
            [_] => self.outer.value(c),
            _ => c.chunks(self.rows_in_a_term(c.len())).map(|term| self.outer.value(term)).sum(),
        }
    }

    /// Replaces c with a subgradient of h there.
    pub fn subgradient(self, c: &mut [f64]) {
        c.chunks_mut(self.rows_in_a_term(c.len())).for_each(|term| self.outer.subgradient(term));
    }
}
