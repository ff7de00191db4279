//! The loss of a residual r: r², |r|, or Huber's, which is r²/2 up to δ and δ(|r| − δ/2) beyond.

use crate::core::error::{Result, refuse};
use crate::core::steps::Outer;
use crate::inputs::schema::{LossKind, Values};

#[derive(Clone, Copy, PartialEq)]
pub enum Loss {
    Square,
    Absolute,
    /// With its width δ.
    Huber(f64),
}

impl Loss {
    pub fn of(values: &Values) -> Result<Self> {
        Ok(match values.loss {
            LossKind::Square => Self::Square,
            LossKind::Absolute => Self::Absolute,
            LossKind::Huber => Self::Huber(values.loss_width),
            LossKind::Hinge | LossKind::Logistic => {
                refuse!("loss", "loss must be square, absolute or huber for a model")
            }
        })
    }

    /// The h, w and u for which the loss is u·h(r/w). Only Huber's w is not free, and the others take `size`.
    pub fn in_units_of(self, size: f64) -> (Outer, f64, f64) {
        match self {
            Self::Square => (Outer::Square, size, size * size),
            Self::Absolute => (Outer::Norm, size, size),
            Self::Huber(width) => (Outer::Huber, width, width * width),
        }
    }

    /// Infinite for an undefined residual.
    pub fn mean(self, residuals: impl ExactSizeIterator<Item = f64>) -> f64 {
        let (outer, width, unit) = self.in_units_of(1.0);
        let count = residuals.len() as f64;
        let mean = unit * residuals.map(|residual| outer.value(&[residual / width])).sum::<f64>() / count;
        if mean.is_nan() { f64::INFINITY } else { mean }
    }

    /// The curvature of the parabola about zero that touches the loss at a residual of this size, and lies above it.
    pub fn curvature(self, size: f64) -> f64 {
        match self {
            Self::Square => 2.0,
            Self::Absolute => 1.0 / size,
            Self::Huber(width) => (width / size).min(1.0),
        }
    }
}
