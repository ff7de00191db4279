//! A number that tunes a method, and the slider that sets it.

/// The ends and the scale of a slider. A typed value may lie outside the ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slider {
    pub from: f64,
    pub to: f64,
    pub logarithmic: bool,
}

impl Slider {
    pub const fn linear(from: f64, to: f64) -> Self {
        Self { from, to, logarithmic: false }
    }

    pub const fn log(from: f64, to: f64) -> Self {
        Self { from, to, logarithmic: true }
    }
}

/// One of a method's own parameters. Those of a typed rule own their text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter<Text = &'static str> {
    /// The name in links and scripts.
    pub name: Text,
    /// The name in the legend and beside the slider.
    pub symbol: Text,
    pub default: f64,
    /// The least and the greatest value that the method accepts.
    pub range: [f64; 2],
    pub slider: Slider,
}

impl Parameter<String> {
    pub fn borrowed(&self) -> Parameter<&str> {
        let Self { name, symbol, default, range, slider } = self;
        Parameter { name, symbol, default: *default, range: *range, slider: *slider }
    }
}
