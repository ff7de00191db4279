//! A run that converges, while neither its gap nor its slope goes to zero.

use super::line::{Line, ink_of, rounded};
use crate::core::kernels::golden_minimum;
use crate::core::methods::SUBGRADIENT;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Point, RunStyle, Series};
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
    let start = x;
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
    let measures = Figure { series, ..Figure::new("Neither measure falls", "", axes.0, axes.1) };
    let parts = vec![valleys(line, start, &iterates, minimum), measures];
    Figure { title: "Two measures that fail".into(), parts, part_aspect: 1.2, status, ..Figure::default() }
}

/// The graph, with the run on it and the gap that it leaves.
fn valleys(line: &Line, start: f64, iterates: &[Point], minimum: f64) -> Figure {
    let ink = ink_of(SUBGRADIENT);
    let on_graph = |x: f64| [x, line.value(x)];
    let end = on_graph(iterates.last().map_or(start, |[_, x]| *x));
    let mut figure = line.figure("The run settles in a valley", 0.12);
    figure.y.high = figure.y.high.max(1.1 * line.value(start));
    figure.marks = iterates.iter().map(|[_, x]| Mark::small_dot(on_graph(*x), ink)).collect();
    figure.marks.extend([
        Mark::Line(
            Pen::new(Ink::Muted, 1.0).dashed(),
            vec![[figure.x.low, minimum], [figure.x.high, minimum]],
        ),
        Mark::Line(Pen::new(Ink::Text, 3.0), vec![end, [end[0], minimum]]),
        Mark::text([end[0], (end[1] + minimum) / 2.0], "gap", Ink::Text, [0.4, 0.0]),
        Mark::dot(on_graph(start), ink),
        Mark::text(on_graph(start), "start", ink, [-0.6, 0.0]),
        Mark::dot(end, ink),
    ]);
    figure
}
