//! Fits the names of an axis's categories under it, so that none is left out.

use super::Axis;
use super::style::text_width;

/// Names that are too wide to stand side by side, and are turned upright.
#[derive(Clone, Copy, PartialEq)]
pub struct UprightNames {
    pub type_size: f64,
    /// The room for the longest label.
    pub length: f64,
}

impl UprightNames {
    /// For an axis this wide, with names up to `most_length` long. None if they fit level.
    pub fn of(axis: &Axis, width: f64, most_length: f64, em: f64) -> Option<Self> {
        if axis.categories.is_empty() {
            return None;
        }
        let pitch = width / (axis.high - axis.low);
        let widest = axis.ticks(0).iter().map(|(_, name)| text_width(name, 1.0)).fold(0.0, f64::max);
        let type_size = pitch.clamp(1.0, em);
        // Capitals, as in tickers, are wider than the estimate.
        let length = (1.2 * widest * type_size).min(most_length);
        ((1.2 * widest + 0.3) * em > pitch).then_some(Self { type_size, length })
    }

    /// Cut in the middle if it is too long, since names that begin alike often differ at the end.
    pub fn shortened(&self, name: &str) -> String {
        let width = text_width(name, self.type_size);
        if width <= self.length {
            return name.into();
        }
        let letters: Vec<char> = name.chars().collect();
        let kept = ((letters.len() as f64 * self.length / width) as usize).saturating_sub(2);
        let tail = &letters[letters.len() - kept / 3..];
        letters[..kept - tail.len()].iter().chain(&['…']).chain(tail).collect()
    }
}
