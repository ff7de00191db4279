//! The step that a run has just taken: its sample's loss, the model, the parabola and the landing, in that order.

use super::Replay;
use super::graph::curve;
use super::runs::trace::Trace;
use crate::core::analysis::step_profile::StepProfile;
use crate::core::methods::Step;
use crate::core::solver::Status;
use crate::core::text::{brief, grouped};
use crate::page::plots::{Axis, Figure, Ink, KeyEntry, Mark, Pen, Point, Series, extent};

/// `revealed` rises from 0 to 1 as the four parts appear.
pub fn figure(replay: &Replay, trace: &Trace, revealed: f64) -> Figure {
    let run = &trace.run;
    let name = &trace.label.name;
    let is_current = run.drawn == replay.reached() || run.status().is_none();
    let Some(x) =
        trace.previous().filter(|x| is_current && x.iter().chain(&run.x).all(|entry| entry.abs() < 1e100))
    else {
        let reason = match run.status() {
            Some(Status::Converged) => "has converged, and takes no more steps. Go back to see them.",
            None if run.steps_taken() == 0 => "has taken no step yet. Press Single step.",
            None => "is catching up with the playhead.",
            _ => "has overflowed. Go back to see its steps.",
        };
        return Figure::blank(&format!("The steps of {name}"), &format!("This run {reason}"), None);
    };
    let alpha = run.spec.plan.alpha(run.steps_taken() - 1, replay.problem.samples());
    let step = Step { centre: run.last_centre(), ..Step::new(&run.instance, run.last_samples(), alpha) };
    let profile = StepProfile::taken(&*run.spec.method, step, x, run.x.clone());
    let [across, up] = axes(&profile);
    let caption = trace.label.method.kind.step_caption;
    let title = format!("Step {} of {name}", grouped(run.steps_taken() as usize));
    let mut figure = Figure::new(&title, caption, across, up);

    let part = |index: f64| (4.0 * revealed - index).clamp(0.0, 1.0);
    let ink = trace.label.ink();
    let count = (400_000 / (run.x.len() * step.samples.len())).clamp(21, 241);
    let mut add_curve = |name: &str, pen: Pen, share: f64, height: &dyn Fn(f64) -> f64| {
        // It grows outward from the iterate.
        let [low, high] =
            [figure.x.low, figure.x.high].map(|end| profile.from + share * (end - profile.from));
        figure.key.push(KeyEntry::Line(name.into(), pen));
        if share > 0.0 {
            figure.series.push(Series::new(
                name,
                pen,
                curve(&Axis { low, high, ..Axis::default() }, count, height),
            ));
        }
    };
    add_curve("loss", Pen::new(Ink::Text, 2.0), part(0.0), &|place| profile.loss(place));
    if profile.has_model() {
        add_curve("model", Pen::new(ink, 4.5).faded(0.5), part(1.0), &|place| profile.model(place));
        let name = if step.is_regularized() { "with r and parabola" } else { "with parabola" };
        add_curve(name, Pen::new(ink, 1.8).dashed(), part(2.0), &|place| profile.subproblem(place));
    }
    let start = [profile.from, step.loss(x)];
    let landing = [profile.to, step.loss(&run.x)];
    figure.marks.extend([Mark::dot(start, Ink::Text), Mark::text(start, "x", Ink::Text, [0.0, -1.0])]);
    if part(3.0) > 0.0 {
        add_landing(&mut figure, &profile, ink, part(3.0));
    }
    figure.series.push(Series::new("step", Pen::new(ink, 0.0), vec![start, landing]));
    // The sentence stands from the beginning, so that the plot keeps its size.
    figure.status = sentence(&profile, start[1], landing[1]);
    figure
}

/// Wide enough for the step, and for the place where the tangent would reach zero if that is near.
fn axes(profile: &StepProfile) -> [Axis; 2] {
    let height = profile.loss(profile.from);
    let moved = profile.to - profile.from;
    let length = if moved == 0.0 { profile.step.alpha } else { moved.abs() };
    let fall = (height - profile.loss(profile.from + 1e-3 * length.copysign(moved))) / 1e-3;
    let to_zero = if fall > 0.0 && height > 0.0 { (height / fall).clamp(1.0, 4.0) } else { 1.0 };
    let reach = (length * to_zero).copysign(moved);
    let (low, high) = extent([-0.7, 1.7].map(|share| profile.from + share * reach).into_iter());
    let title = if profile.next.len() == 1 { "x" } else { "distance along the step" };
    let across = Axis::linear(title, low, high);

    let on_the_way = (0..=8).map(|k| profile.loss(profile.from + reach * f64::from(k) / 8.0));
    let at_ends = [profile.from, profile.to]
        .into_iter()
        .flat_map(|place| [profile.loss(place), profile.model(place), profile.subproblem(place)]);
    let (low, high) = extent(on_the_way.chain(at_ends));
    [across, Axis::linear("value", low - 0.3 * (high - low), high + 0.4 * (high - low))]
}

/// `share` of the move is behind.
fn add_landing(figure: &mut Figure, profile: &StepProfile, ink: Ink, share: f64) {
    let floor = figure.y.value(0.07);
    let place = profile.from + share * (profile.to - profile.from);
    let on_loss: Point = [place, profile.loss(place)];
    let (_, top) = extent([on_loss[1], profile.subproblem(place)].into_iter());
    figure.marks.push(Mark::Line(Pen::new(ink, 1.0), vec![[place, floor], [place, top]]));
    figure.marks.push(Mark::Arrow(Pen::new(ink, 2.0), [profile.from, floor], [place, floor]));
    figure.marks.push(Mark::dot(on_loss, ink));
    if share == 1.0 {
        figure.marks.push(Mark::text(on_loss, "next x", ink, [0.7, -0.7]));
    }
}

fn sentence(profile: &StepProfile, before: f64, after: f64) -> String {
    let subject = match profile.step.samples {
        _ if profile.step.instance.problem.samples() == 1 => "The function".into(),
        [sample] => format!("Sample {}’s loss", sample + 1),
        batch => format!("The loss of these {} samples", grouped(batch.len())),
    };
    let is_negligible = |value: f64| value.abs() <= 1e-9 * before.abs();
    let written = |value: f64| if is_negligible(value) { "0".into() } else { brief(value) };
    let (from, to) = (brief(before), written(after));
    let promised = profile.model(profile.to);
    let event = match after {
        _ if profile.to == profile.from => {
            return format!("{subject} is {from}, and the step stayed where it was.");
        }
        _ if after > before => format!("rose from {from} to {to}"),
        _ => format!("fell from {from} to {to}"),
    };
    match promised {
        _ if !profile.has_model() => format!("{subject} {event}."),
        _ if is_negligible(promised - after) => format!("{subject} {event}, just as the model said."),
        _ if after > before && promised < before => {
            format!("{subject} {event}: the model promised {}, and the step overshot.", written(promised))
        }
        _ => format!("{subject} {event}, where the model promised {}.", written(promised)),
    }
}
