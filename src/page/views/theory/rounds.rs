//! The measured rates of one, two and many rounds, side by side.

use super::tail;
use crate::core::analysis::guarantee::Guarantee;
use crate::page::plots::{Axis, Figure, RunStyle, Series};
use crate::page::work::theory::Measurements;

const SCHEMES: [(Guarantee, &str, RunStyle); 3] = [
    (Guarantee::Projected, "one round", RunStyle::OrangeTriangle),
    (Guarantee::TwoRound, "two rounds", RunStyle::BronzeWedge),
    (Guarantee::MultiRound, "many rounds", RunStyle::IndigoCross),
];

pub fn figure(measurements: &Measurements, longest: f64) -> Figure {
    let is_complete = !measurements.job.borrow().is_running();
    let series = SCHEMES.map(|(scheme, name, style)| {
        let mut series = Series::of_run(name, style, Vec::new()).labelled();
        (series.points, series.band) = measurements.rate(scheme);
        if let Some(slope) = tail::slope(&series.points).filter(|_| is_complete) {
            series.label = Some(format!("{name}, slope {}", tail::written(slope)));
        }
        series
    });
    let heights = series.iter().flat_map(|series| &series.points).map(|[_, mean]| mean.clamp(1e-9, 1e12));
    let axes = (Axis::log("steps in all", 10.0, longest), Axis::log_around("mean squared gradient", heights));
    let caption = "E‖∇φ_λ‖² at each scheme’s answer, with 95% bands. A slope of −1 means ε⁻² steps for a gradient of size ε.";
    Figure { series: series.into(), ..Figure::new("One, two and many rounds", caption, axes.0, axes.1) }
}
