//! One run's confusion matrix: how many points of each class it gives to each class.

use super::stage::Stage;
use crate::core::kernels::Matrix;
use crate::core::oracle::Problem;
use crate::page::plots::{Axis, Figure, Grid, Ink, Mark, Paint};

const TITLE: &str = "Confusion";

pub fn figure(stage: &Stage) -> Figure {
    let (network, trace) = (stage.network, stage.shown_run());
    if !stage.can_score() {
        return Figure::blank(TITLE, "It is counted when the runs rest.", None);
    }
    let (samples, count) = (&network.samples, network.samples.class_names.len());
    let (rows, kind) = match network.samples()..samples.b.len() {
        held_out if held_out.is_empty() => (0..network.samples(), "training"),
        held_out => (held_out, "held-out"),
    };
    let mut counts = vec![0.0; count * count];
    for (i, predicted) in rows.clone().zip(network.predictions(rows.clone(), trace.run.tracked())) {
        predicted.inspect(|predicted| counts[samples.class(i) * count + predicted] += 1.0);
    }
    let names: Vec<String> = samples.class_names.iter().map(|name| name.chars().take(12).collect()).collect();
    let end = count as f64 - 0.5;
    let across = Axis { categories: names.clone(), ..Axis::linear("predicted class", -0.5, end) };
    let up = Axis { categories: names.into_iter().rev().collect(), ..Axis::linear("true class", -0.5, end) };
    let caption = format!("The {} {kind} points. Those off the diagonal are wrong.", rows.len());
    let mut figure = Figure { traces_paths: true, ..Figure::new(TITLE, &caption, across, up) };
    for (index, points) in counts.iter().enumerate().filter(|(_, points)| **points > 0.0) {
        let at = [(index % count) as f64, (count - 1 - index / count) as f64];
        figure.marks.push(Mark::text(at, &points.to_string(), Ink::Text, [0.0; 2]));
    }
    let most = counts.iter().copied().fold(1.0, f64::max);
    figure.grids.push(Grid {
        name: trace.label.name.clone(),
        top_left: [-0.5, end],
        bottom_right: [end, -0.5],
        values: Matrix::new(count, count, counts),
        paint: Paint::Count(trace.label.ink(), most),
    });
    figure
}
