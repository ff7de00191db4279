//! Five readings of x², one of them wild, fitted by absolute values and by squares.

use super::line::{FAULT, curve, rounded};
use crate::core::kernels::golden_minimum;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Series};
use crate::settings::Settings;

const ENDS: [f64; 2] = [0.0, 5.3];
const TOP: f64 = 3.0;
/// The readings are stacked under the curves, from this height down.
const FIRST_ROW: f64 = -0.95;
const ROW: f64 = 0.2;

/// The truth is x = 1.
pub fn readings(settings: &Settings) -> [f64; 5] {
    [0.9, 1.0, 1.0, 1.1, settings.values().reading]
}

pub fn figure(settings: &Settings) -> Figure {
    let readings = readings(settings);
    let floor = FIRST_ROW - 5.0 * ROW;
    let heights = Axis { is_bare: true, ..Axis::linear("loss", floor, TOP) };
    let mut figure = Figure::new("One wild reading", "", Axis::linear("x", ENDS[0], ENDS[1]), heights);
    // Each reading stands at the x that would fit it exactly.
    let places: Vec<_> =
        readings.iter().zip(0..).map(|(b, row)| [b.sqrt(), FIRST_ROW - ROW * f64::from(row)]).collect();
    figure.backdrop = vec![
        Mark::rectangle(Ink::Faint, 1.0, [ENDS[0], floor], [ENDS[1], FIRST_ROW + ROW]),
        Mark::Line(Pen::new(Ink::Muted, 1.2).dashed(), vec![[1.0, floor], [1.0, TOP]]),
    ]
    .into();
    figure.marks = places
        .iter()
        .zip([Ink::Text; 4].into_iter().chain([FAULT]))
        .map(|(at, ink)| Mark::dot(*at, ink))
        .collect();
    figure.marks.extend([
        Mark::text([1.0, TOP], "truth", Ink::Muted, [0.0, 0.8]),
        Mark::text(places[1], "four good readings", Ink::Text, [0.9, -0.2]),
        Mark::text(places[4], "the outlier", FAULT, [0.8f64.copysign(3.5 - places[4][0]), -0.2]),
    ]);
    let mut add = |name: &str, ink, penalty: fn(f64) -> f64, side: f64| {
        let loss = |x: f64| readings.iter().map(|b| penalty(x * x - b)).sum::<f64>() / readings.len() as f64;
        let best = golden_minimum(&mut |x| loss(x), ENDS[0], ENDS[1]);
        figure.series.push(Series::new(name, Pen::new(ink, 2.6), curve(ENDS, &|x| loss(x) - loss(best))));
        figure.marks.extend([Mark::dot([best, 0.0], ink), Mark::text([best, 0.0], name, ink, [side, 1.1])]);
        rounded(best)
    };
    let absolute = add("absolute values", Ink::Text, f64::abs, 0.0);
    let squared = add("squares", FAULT, |residual| residual * residual, 0.2);
    figure.status = format!("Absolute values choose x = {absolute}. Squares choose x = {squared}.");
    figure
}
