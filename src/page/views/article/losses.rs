//! Five readings of x², one of them wild, fitted by absolute values and by squares.

use super::line::{FAULT, curve, rounded};
use crate::core::kernels::golden_minimum;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Series};
use crate::settings::Settings;

const ENDS: [f64; 2] = [0.0, 2.6];

/// The truth is x = 1.
pub fn readings(settings: &Settings) -> [f64; 5] {
    [0.9, 1.0, 1.0, 1.1, settings.values().reading]
}

pub fn figure(settings: &Settings) -> Figure {
    let readings = readings(settings);
    let axes = (Axis::linear("x", ENDS[0], ENDS[1]), Axis::linear("loss above its minimum", -0.75, 3.0));
    let mut figure = Figure::new("One wild reading", "", axes.0, axes.1);
    figure.marks = vec![
        Mark::Line(Pen::new(Ink::Muted, 1.2).dashed(), vec![[1.0, 0.0], [1.0, 3.0]]),
        Mark::text([1.0, 2.75], "truth", Ink::Muted, [-0.4, 0.0]),
    ];
    let mut add = |name: &str, ink, penalty: fn(f64) -> f64, side: f64| {
        let loss = |x: f64| readings.iter().map(|b| penalty(x * x - b)).sum::<f64>() / readings.len() as f64;
        let best = golden_minimum(&mut |x| loss(x), ENDS[0], ENDS[1]);
        figure.series.push(Series::new(name, Pen::new(ink, 2.6), curve(ENDS, &|x| loss(x) - loss(best))));
        figure.marks.extend([Mark::dot([best, 0.0], ink), Mark::text([best, 0.0], name, ink, [side, 1.1])]);
        rounded(best)
    };
    let squared = add("squares", FAULT, |residual| residual * residual, 0.2);
    let absolute = add("absolute values", Ink::Text, f64::abs, -0.2);
    figure.status = format!("Absolute values choose x = {absolute}. Squares choose x = {squared}.");
    figure
}
