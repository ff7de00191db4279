//! An axis: its range, its scale and its ticks. Every constructor yields a range that can be drawn.

use crate::core::text::{brief, exact, power_of_ten, round_to};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// An axis with no title is not drawn.
    pub title: String,
    pub low: f64,
    pub high: f64,
    pub logarithmic: bool,
    /// The name of a strip above the axis for points beyond it, such as runs that diverged.
    pub overflow: Option<&'static str>,
    /// Names for the ticks at 0, 1, 2, … Every one within the range is labelled.
    pub categories: Vec<String>,
    /// Whether it goes without ticks, as when a scale bar says more than their many digits would.
    pub is_bare: bool,
}

impl Default for Axis {
    fn default() -> Self {
        Self::linear("", 0.0, 1.0)
    }
}

impl Axis {
    pub fn linear(title: &str, low: f64, high: f64) -> Self {
        let (low, high) =
            if low.abs() < 1e150 && high.abs() < 1e150 && low <= high { (low, high) } else { (0.0, 1.0) };
        let size = low.abs().max(high.abs());
        let pad = if high - low > 1e-11 * size && high - low > 1e-100 {
            0.0
        } else if size > 1e-90 {
            0.01 * size
        } else {
            1.0
        };
        Self {
            title: title.into(),
            low: low - pad,
            high: high + pad,
            logarithmic: false,
            overflow: None,
            categories: Vec::new(),
            is_bare: false,
        }
    }

    pub fn log(title: &str, low: f64, high: f64) -> Self {
        let (low, high) =
            if low > 0.0 && low <= high && high.is_finite() { (low, high) } else { (0.1, 10.0) };
        let (low, high, pad) =
            (low.clamp(1e-300, 1e300), high.clamp(1e-300, 1e300), if high < 1.5 * low { 2.0 } else { 1.0 });
        Self { title: title.into(), low: low / pad, high: high * pad, logarithmic: true, ..Self::default() }
    }

    /// Whole decades around the positive, finite values.
    pub fn log_around(title: &str, values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = extent(values.filter(|value| *value > 0.0));
        Self::log(title, libm::exp10(libm::log10(low).floor()), libm::exp10(libm::log10(high).ceil()))
    }

    /// Round ends a little beyond the finite values, so that the axis seldom moves as they change.
    pub fn linear_around(title: &str, values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = extent(values);
        let Self { low, high, .. } = Self::linear(title, low, high);
        let grain = libm::exp2(libm::log2((high - low) / 8.0).floor());
        Self::linear(title, grain * (low / grain - 0.3).floor(), grain * (high / grain + 0.3).ceil())
    }

    /// How far along the axis a value lies. On a log axis, whatever is too small to show lies on the floor.
    pub fn share(&self, value: f64) -> f64 {
        if !self.logarithmic {
            (value - self.low) / (self.high - self.low)
        } else if value <= self.low && value.is_finite() {
            0.0
        } else {
            (libm::log(value) - libm::log(self.low)) / (libm::log(self.high) - libm::log(self.low))
        }
    }

    pub fn value(&self, share: f64) -> f64 {
        if self.logarithmic {
            libm::exp(libm::log(self.low) + share * (libm::log(self.high) - libm::log(self.low)))
        } else {
            self.low + share * (self.high - self.low)
        }
    }

    /// At most about `most` labelled values.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let most = most.clamp(3, 11);
        if self.title.is_empty() || self.is_bare {
            return Vec::new();
        } else if !self.categories.is_empty() {
            let named = self.categories.iter().enumerate().map(|(k, name)| (k as f64, name.clone()));
            return named.filter(|(at, _)| (self.low..=self.high).contains(at)).collect();
        } else if !self.logarithmic {
            let label = |value: f64| match value.abs() {
                size if size < 1e-9 * (self.high - self.low) => "0".into(),
                // On a narrow range far from zero, three digits would make every label the same.
                size if size > 20.0 * (self.high - self.low) => exact(round_to(value, 13)).replace('-', "−"),
                size if (1e-4..1e6).contains(&size) => exact(round_to(value, 8)).replace('-', "−"),
                _ => brief(value),
            };
            // plotters rounds to a grid of absolute size, so it is asked about a range of moderate size.
            let unit = libm::exp10(libm::log10(self.high - self.low).floor());
            let values = RangedCoordf64::from(self.low / unit..self.high / unit).key_points(most + 1);
            return values.into_iter().map(|value| (value * unit, label(value * unit))).collect();
        }
        let (first, last) =
            ((libm::log10(self.low) - 1e-9).ceil() as i32, (libm::log10(self.high) + 1e-9).floor() as i32);
        if last - first < 2 {
            let values = (first - 1..=last)
                .flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * libm::exp10(power.into())));
            let shown = values.filter(|value| (0.999 * self.low..1.001 * self.high).contains(value));
            return shown.map(|value| (value, brief(value))).collect();
        }
        let fits = |stride: &i32| (last - first) / stride < most as i32;
        let stride = [1, 2, 4, 5, 8, 20, 50, 100].into_iter().find(fits).unwrap_or(200);
        let label = |power: i32| {
            if matches!(power, 0 | 1) { brief(libm::exp10(power.into())) } else { power_of_ten(power) }
        };
        (first..=last)
            .filter(|power| power % stride == 0)
            .map(|power| (libm::exp10(power.into()), label(power)))
            .collect()
    }
}

/// The least and greatest finite value.
pub fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let finite = values.filter(|value| value.is_finite());
    finite.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}
