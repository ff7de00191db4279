//! A name that a text sets to a number, and that a slider can change.

use super::syntax::name::Mention;
use super::syntax::reading::Reader;
use crate::core::methods::Slider;
use crate::core::text::exact;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    /// The name as it was typed, which links and scripts use.
    pub name: String,
    /// The name beside its slider: β₁ for `beta1`.
    pub symbol: String,
    pub value: f64,
    /// A range around the value. It depends on the value, so keep it while a slider rewrites the text.
    pub slider: Slider,
    /// Whether it is a limit of a sum, and so must stay a whole number.
    pub is_whole: bool,
    /// The characters that give the value.
    pub(super) at: Range<usize>,
}

impl Constant {
    pub(super) fn new(
        reader: &Reader,
        target: &Mention,
        body: Range<usize>,
        value: f64,
        slider: Slider,
    ) -> Self {
        let (name, symbol) = (reader.spelling(target), target.name.to_string());
        Self { name, symbol, value, slider, is_whole: false, at: reader.trimmed(body) }
    }

    /// The text that this constant was read from, with another value for it and nothing else changed.
    pub fn rewritten(&self, text: &str, value: f64) -> String {
        let value = exact(if self.is_whole { value.round() } else { value });
        let (before, after) = (text.chars().take(self.at.start), text.chars().skip(self.at.end));
        before.chain(value.chars()).chain(after).collect()
    }
}

/// Two decades to either side of a positive value.
pub fn logarithmic_slider(value: f64) -> Slider {
    let decade = libm::log10(value).round();
    Slider::log(libm::exp10(decade - 2.0), libm::exp10(decade + 2.0))
}

/// From −10 to 10, or over the power of ten that suits a much larger or smaller value.
pub fn symmetric_slider(value: f64) -> Slider {
    let size = value.abs();
    let is_usual = size == 0.0 || (0.1..10.0).contains(&size);
    let reach = if is_usual { 10.0 } else { libm::exp10(libm::log10(size).floor() + 1.0).min(f64::MAX) };
    Slider::linear(-reach, reach)
}
