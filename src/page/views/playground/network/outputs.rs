//! What each run's last step did to the network's one output, at the point that the step drew.

use super::stage::{Stage, padded};
use crate::core::oracle::Units;
use crate::core::steps::Outer;
use crate::core::text::{grouped, significant};
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Series, Shape};
use crate::page::views::playground::graph::curve;
use crate::page::views::playground::runs::trace::Trace;

/// The output before one run's step and after it, in the user's units.
struct Move<'a> {
    trace: &'a Trace,
    before: f64,
    after: f64,
}

pub fn figure(stage: &Stage) -> Figure {
    let (network, replay) = (stage.network, stage.replay);
    let stepping = || replay.traces.iter().filter(|trace| trace.run.drawn == replay.reached());
    let Some(first) = stepping().find(|trace| trace.previous().is_some()) else {
        return Figure::blank(
            "The step",
            "No run has just taken a step. Move the playhead, or press Single step.",
            None,
        );
    };
    let (i, response) = (first.run.last_samples()[0], network.standardizing.response);
    let output = |x: &[f64]| response.undo(network.outputs(i, x, &mut Vec::new())[0]);
    let moved =
        |trace| Some(Move { trace, before: output(Trace::previous(trace)?), after: output(&trace.run.x) });
    let moves: Vec<Move> =
        stepping().filter_map(moved).filter(|step| (step.after - step.before).abs() < 1e100).collect();
    let loss = |output: f64| network.objective_unit() * network.loss_at(i, &mut [response.apply(output)]);

    let b = network.samples.b[i];
    let ends = moves.iter().flat_map(|step| [step.before, step.after]);
    let across =
        padded("output at the ringed point", ends.chain([b - response.deviation, b + response.deviation]));
    let top = 1.5
        * moves
            .iter()
            .map(|step| loss(step.before))
            .fold(loss(b - 0.5 * b.signum() * response.deviation), f64::max);
    // Each run's arrow has a line of its own, under the graph.
    let spacing = 0.34 * top;
    let up = Axis { is_bare: true, ..Axis::linear("loss", -spacing * (moves.len() as f64 + 0.3), top) };
    let title = format!("Step {}", grouped(first.run.steps_taken() as usize));
    let caption = "Each arrow is what one method’s step does to the output.";
    let mut figure = Figure::new(&title, caption, across, up);
    figure.series.push(Series::new(
        "the point’s loss",
        Pen::new(Ink::Text, 2.5),
        curve(&figure.x, 401, loss),
    ));
    if network.loss.outer != Outer::Softplus {
        figure.marks.push(Mark::Line(Pen::new(Ink::Muted, 1.2).dashed(), vec![[b, figure.y.low], [b, top]]));
        let side = if figure.x.share(b) < 0.5 { 0.4 } else { -0.4 };
        figure.marks.push(Mark::text([b, 0.93 * top], "the loss is zero here", Ink::Muted, [side, 0.0]));
    }
    for (step, line) in moves.iter().zip(1..) {
        let (label, level) = (&step.trace.label, -spacing * f64::from(line));
        let [from, to] = [step.before, step.after].map(|output| [output, level]);
        let words = format!("{} {}", label.name, verdict(step, b, loss(step.before), network.loss.outer));
        figure.marks.extend([
            Mark::Arrow(Pen::new(label.ink(), 3.0), from, to),
            Mark::Dot { at: from, ink: label.ink(), shape: Shape::Circle, radius: 2.5 },
            Mark::dot(to, label.ink()),
            Mark::dot([step.after, loss(step.after)], label.ink()),
            Mark::text([figure.x.low, level], &words, label.ink(), [0.3, -1.0]),
        ]);
        figure.series.push(Series::new(&label.name, label.pen().with_width(0.0), vec![from, to]));
    }
    Figure { traces_paths: true, ..figure }
}

/// Compares the move with the one that would just bring the loss to zero, at the output b.
fn verdict(&Move { before, after, .. }: &Move, b: f64, loss_before: f64, outer: Outer) -> String {
    match (after - before) / (b - before) {
        _ if after == before && loss_before == 0.0 => "has no loss, and stays".into(),
        _ if loss_before == 0.0 || outer == Outer::Softplus => {
            format!("moves it by {}", significant(after - before, 2))
        }
        ..0.0 => "moves the wrong way".into(),
        ..0.75 => "falls short".into(),
        ..1.25 => "stops near zero loss".into(),
        _ => "overshoots".into(),
    }
}
