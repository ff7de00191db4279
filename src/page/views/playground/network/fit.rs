//! Each run's fit of a numeric response: its curve over one input, or its predictions against the truth.

use super::stage::{Stage, as_part, padded, ring};
use crate::core::oracle::Problem;
use crate::core::text::significant;
use crate::page::plots::{Figure, Ink, Mark, Pen, Point, Series};
use crate::page::views::playground::graph::curve;
use crate::page::views::playground::runs::trace::Trace;
use std::ops::Range;

pub fn figure(stage: &Stage) -> Figure {
    let response = stage.response_name();
    let (title, view) = match stage.network.layers.inputs() {
        1 if stage.settings.data.is_none() => ("The fitted curves", String::new()),
        1 => ("The fitted curves", format!("Across: {}. Up: {response}.", stage.input_name(0))),
        _ => ("Predictions", format!("Across: the true {response}. Up: the predicted.")),
    };
    let held_out = if stage.network.samples() < stage.network.samples.b.len() {
        " Hollow points are held out."
    } else {
        ""
    };
    let caption = format!("{view} Errors are root mean squares.{held_out} {}", stage.thinning());
    Figure {
        title: title.into(),
        caption: caption.trim().into(),
        parts: stage.replay.traces.iter().map(|trace| part(stage, trace)).collect(),
        part_aspect: 1.1,
        ..Figure::default()
    }
}

fn part(stage: &Stage, trace: &Trace) -> Figure {
    let (network, samples) = (stage.network, &stage.network.samples);
    let x = trace.run.instance.in_user_units(trace.run.tracked());
    let predict = |input: &[f64]| network.output_in_user_units(&x, input);
    let is_curve = network.layers.inputs() == 1;
    let place = |i: usize| -> Point {
        if is_curve {
            [samples.inputs.row(i)[0], samples.b[i]]
        } else {
            [samples.b[i], predict(samples.inputs.row(i))]
        }
    };
    let rows = stage.dotted_rows();
    let places: Vec<Point> = rows.iter().map(|i| place(*i)).collect();
    let response = stage.response_name();
    let across =
        padded(&if is_curve { stage.input_name(0) } else { response.clone() }, places.iter().map(|at| at[0]));
    let mut part = Figure::new("", "", across, padded(&response, rows.iter().map(|i| samples.b[*i])));
    let holes =
        rows.iter().zip(&places).filter(|(i, _)| **i >= network.samples()).map(|(_, at)| *at).collect();
    let ink = if is_curve { Ink::Muted } else { trace.label.ink() };
    part.marks = vec![Mark::Discs(ink, 3.6, places.clone()), Mark::Discs(Ink::Paper, 2.0, holes)];
    if is_curve && !trace.has_diverged() {
        let graph = curve(&part.x, 161, |input| predict(&[input]));
        part.marks.push(Mark::Line(Pen::new(trace.label.ink(), 3.5), graph.clone()));
        part.series.push(Series::new(&trace.label.name, trace.label.pen().with_width(0.0), graph));
    } else if !trace.has_diverged() {
        part.series.push(Series::new(
            "",
            Pen::new(Ink::Text, 1.2).dashed(),
            curve(&part.x, 2, |truth| truth),
        ));
        part.series.push(Series::new(&trace.label.name, trace.label.pen().with_width(0.0), places));
    }
    part.marks.extend(stage.drawn_rows(trace).iter().map(|i| ring(place(*i))));
    let error = |rows: Range<usize>| {
        let squares = rows.clone().map(|i| (predict(samples.inputs.row(i)) - samples.b[i]).powi(2));
        significant((squares.sum::<f64>() / rows.len() as f64).sqrt(), 2)
    };
    let (training, held_out) = (0..network.samples(), network.samples()..samples.b.len());
    part.status = match held_out.is_empty() {
        _ if trace.has_diverged() => "no fit".into(),
        _ if !stage.can_score() => "training…".into(),
        true => format!("error {}", error(training)),
        false => format!("error {}, held out {}", error(training), error(held_out)),
    };
    as_part(part, trace)
}
