//! A run that converges, while neither its gap nor its slope goes to zero.

use super::line::{Line, ink_of, rounded};
use crate::core::kernels::golden_minimum;
use crate::core::methods::SUBGRADIENT;
use crate::page::plots::{Axis, Figure, Ink, Pen, Point, RunStyle, Series};
use crate::settings::Settings;

const STEPS: usize = 2000;

/// The bottoms of the graph's valleys.
fn local_minimizers(line: &Line) -> Vec<f64> {
    let valleys =
        line.slice.graph().windows(3).filter(|three| three[1][1] < three[0][1] && three[1][1] <= three[2][1]);
    valleys.map(|three| golden_minimum(&mut |x| line.value(x), three[0][0], three[2][0])).collect()
}

pub fn figure(line: &Line, settings: &Settings) -> Figure {
    let minimizers = local_minimizers(line);
    let least =
        |measure: &dyn Fn(f64) -> f64| minimizers.iter().map(|x| measure(*x)).fold(f64::INFINITY, f64::min);
    let minimum = least(&|x| line.value(x));
    let mut x = line.slice.instance.start[0];
    let mut iterates: Vec<Point> = Vec::new();
    for t in (1..=STEPS).map(|t| t as f64) {
        x = line.next_iterate(SUBGRADIENT, settings.values().step_size / t.sqrt(), x);
        // Evenly spaced on the logarithmic axis.
        if iterates.last().is_none_or(|[kept, _]| t >= 1.06 * kept || t == STEPS as f64) {
            iterates.push([t, x]);
        }
    }
    let series = |name, ink, measure: &dyn Fn(f64) -> f64| {
        let points = iterates.iter().map(|[t, x]| [*t, measure(*x)]).collect();
        Series::new(name, Pen::new(ink, 2.0), points).labelled()
    };
    let series = vec![
        series("size of the slope", ink_of(SUBGRADIENT), &|x| line.slope(x).abs()),
        series("gap", Ink::Text, &|x| line.value(x) - minimum),
        series("distance to the bottom", Ink::Run(RunStyle::GreenCircle), &|x| least(&|y| (x - y).abs())),
    ];
    let axes = (Axis::log("step", 1.0, STEPS as f64), Axis::log("size", 1e-5, 30.0));
    let status = format!("After {STEPS} steps x = {}.", rounded(x));
    Figure { series, status, ..Figure::new("Two measures that fail", "", axes.0, axes.1) }
}
