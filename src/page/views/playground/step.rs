//! The step that a run has just taken: its sample's loss, the model, the parabola and the landing, in that order.

use super::Replay;
use super::graph::curve;
use super::runs::trace::Trace;
use crate::core::analysis::step_profile::StepProfile;
use crate::core::methods::Step;
use crate::core::solver::Status;
use crate::core::text::{brief, grouped, round_to};
use crate::page::plots::{Axis, Figure, Ink, KeyEntry, Mark, Pen, Point, Series, Shape, extent};

const LOSS_PEN: Pen = Pen::new(Ink::Text, 2.5);

fn model_pen(ink: Ink) -> Pen {
    Pen::new(ink, 7.0).faded(0.45)
}

fn parabola_pen(ink: Ink) -> Pen {
    Pen::new(ink, 2.5).dashed()
}

/// Why a run has no step to show.
#[derive(Clone, Copy)]
enum NoStep {
    Converged,
    NotBegun,
    Behind,
    Overflowed,
}

impl NoStep {
    fn words(self) -> &'static str {
        match self {
            Self::Converged => "has converged",
            Self::NotBegun => "has taken no step yet",
            Self::Behind => "is catching up",
            Self::Overflowed => "has overflowed",
        }
    }
}

fn last_step<'a>(replay: &Replay, trace: &'a Trace) -> Result<StepProfile<'a>, NoStep> {
    let run = &trace.run;
    let is_current = run.drawn == replay.reached() || run.status().is_none();
    let is_finite = |x: &&[f64]| x.iter().chain(&run.x).all(|entry| entry.abs() < 1e100);
    let Some(x) = trace.previous().filter(is_finite).filter(|_| is_current) else {
        return Err(match run.status() {
            Some(Status::Converged) => NoStep::Converged,
            None if run.steps_taken() == 0 => NoStep::NotBegun,
            None => NoStep::Behind,
            _ => NoStep::Overflowed,
        });
    };
    let alpha = run.spec.plan.alpha(run.steps_taken() - 1, replay.problem.samples());
    let step = Step { centre: run.last_centre(), ..Step::new(&run.instance, run.last_samples(), alpha) };
    Ok(StepProfile::taken(&*run.spec.method, step, x, run.x.clone()))
}

/// One run's step. `revealed` rises from 0 to 1 as the four parts appear.
pub fn alone(replay: &Replay, trace: &Trace, revealed: f64) -> Figure {
    let (name, ink) = (&trace.label.name, trace.label.ink());
    let profile = match last_step(replay, trace) {
        Ok(profile) => profile,
        Err(reason) => {
            let advice = match reason {
                NoStep::NotBegun => " Press Single step.",
                NoStep::Behind => "",
                NoStep::Converged | NoStep::Overflowed => " Go back to see its steps.",
            };
            let text = format!("This run {}.{advice}", reason.words());
            return Figure::blank(&format!("The steps of {name}"), &text, None);
        }
    };
    let mut figure = drawn(&profile, axes(replay, &profile), ink, revealed);
    figure.title = format!("Step {} of {name}", grouped(trace.run.steps_taken() as usize));
    figure.caption = trace.label.method.kind.step_caption.into();
    figure.key = key(ink, &profile);
    // The sentence stands from the beginning, so that the plot keeps its size.
    figure.status = sentence(&profile);
    figure
}

/// Every run's step. Those from one point share their axes.
pub fn side_by_side(replay: &Replay, revealed: f64) -> Figure {
    let profiles: Vec<_> = replay.traces.iter().map(|trace| last_step(replay, trace)).collect();
    let taken = || {
        replay
            .traces
            .iter()
            .zip(&profiles)
            .filter_map(|(trace, profile)| Some((trace, profile.as_ref().ok()?)))
    };
    let part = |(trace, profile): (&Trace, &Result<StepProfile, NoStep>)| {
        let (title, ink) = (trace.label.name.clone(), trace.label.ink());
        let part = match profile {
            Ok(profile) => {
                let is_alike = |(other, its): &(&Trace, &StepProfile)| {
                    other.previous() == trace.previous() && its.step.samples == profile.step.samples
                };
                let shared = taken().filter(is_alike).map(|(_, alike)| axes(replay, alike)).reduce(united);
                let mut part = drawn(profile, shared.unwrap_or_default(), ink, revealed);
                part.series.iter_mut().for_each(|series| series.name = format!("{title}: {}", series.name));
                Figure { status: if revealed < 1.0 { " ".into() } else { outcome(profile) }, ..part }
            }
            Err(reason) => {
                let marks = vec![Mark::text([0.5; 2], reason.words(), Ink::Muted, [0.0; 2])];
                Figure { marks, status: " ".into(), ..Figure::default() }
            }
        };
        let ground = Mark::rectangle(Ink::Faint, 0.45, [part.x.low, part.y.low], [part.x.high, part.y.high]);
        Figure { title, title_ink: Some(ink), fills_panel: true, backdrop: vec![ground].into(), ..part }
    };
    let first = taken().next();
    let title = match first.map(|(trace, profile)| (trace.run.steps_taken() as usize, profile.step.samples)) {
        Some((step, [sample])) if !replay.has_batches() && replay.problem.samples() > 1 => {
            format!("Step {}: every method draws sample {}", grouped(step), sample + 1)
        }
        Some((step, _)) if !replay.has_batches() => format!("Step {}", grouped(step)),
        _ => "The last step of each run".into(),
    };
    Figure {
        title,
        caption:
            "Each method adds a parabola to its model of the loss, and moves to the lowest point of the sum."
                .into(),
        key: first.map_or(Vec::new(), |(_, profile)| key(Ink::Muted, profile)),
        parts: replay.traces.iter().zip(&profiles).map(part).collect(),
        part_aspect: 0.6,
        ..Figure::default()
    }
}

fn united(first: [Axis; 2], second: [Axis; 2]) -> [Axis; 2] {
    [0, 1].map(|k| {
        Axis::linear(&first[k].title, first[k].low.min(second[k].low), first[k].high.max(second[k].high))
    })
}

fn key(ink: Ink, profile: &StepProfile) -> Vec<KeyEntry> {
    let loss =
        if profile.step.instance.problem.samples() == 1 { "the function" } else { "the sample’s loss" };
    let sum = if profile.step.is_regularized() { "model + r + parabola" } else { "model + parabola" };
    let lines = [(loss, LOSS_PEN), ("model", model_pen(ink)), (sum, parabola_pen(ink))];
    let count = if profile.has_model() || ink == Ink::Muted { 3 } else { 1 };
    lines[..count].iter().map(|(name, pen)| KeyEntry::Line((*name).into(), *pen)).collect()
}

/// The curves and the landing, as far as they are `revealed`.
fn drawn(profile: &StepProfile, [across, up]: [Axis; 2], ink: Ink, revealed: f64) -> Figure {
    let mut figure = Figure::new("", "", across, up);
    let part = |index: f64| (4.0 * revealed - index).clamp(0.0, 1.0);
    let count = (400_000 / (profile.next.len() * profile.step.samples.len())).clamp(21, 241);
    let mut add_curve = |name: &str, pen: Pen, share: f64, height: &dyn Fn(f64) -> f64| {
        // A curve grows outward from the iterate.
        let [low, high] =
            [figure.x.low, figure.x.high].map(|end| profile.from + share * (end - profile.from));
        if share > 0.0 {
            figure.series.push(Series::new(
                name,
                pen,
                curve(&Axis { low, high, ..Axis::default() }, count, height),
            ));
        }
    };
    // The wide model goes under the loss, which it may equal.
    if profile.has_model() {
        add_curve("model", model_pen(ink), part(1.0), &|place| profile.model(place));
    }
    add_curve("loss", LOSS_PEN, part(0.0), &|place| profile.loss(place));
    if profile.has_model() {
        let name = if profile.step.is_regularized() { "with r and parabola" } else { "with parabola" };
        add_curve(name, parabola_pen(ink), part(2.0), &|place| profile.subproblem(place));
    }
    let [start, landing] =
        [[profile.from, profile.loss(profile.from)], [profile.to, profile.step.loss(&profile.next)]];
    figure.marks.extend([Mark::dot(start, Ink::Text), Mark::text(start, "x", Ink::Text, [-0.7, 0.3])]);
    if part(3.0) > 0.0 {
        add_landing(&mut figure, profile, ink, part(3.0));
    }
    figure.series.push(Series::new("step", Pen::new(ink, 0.0), vec![start, landing]));
    figure
}

/// Wide enough for the step, and for the place where the tangent would reach zero if that is near.
fn axes(replay: &Replay, profile: &StepProfile) -> [Axis; 2] {
    let height = profile.loss(profile.from);
    let moved = profile.to - profile.from;
    let length = if moved == 0.0 { profile.step.alpha } else { moved.abs() };
    let fall = (height - profile.loss(profile.from + 1e-3 * length.copysign(moved))) / 1e-3;
    let to_zero = if fall > 0.0 && height > 0.0 { (height / fall).clamp(1.0, 4.0) } else { 1.0 };
    let reach = (length * to_zero).copysign(moved);
    let (low, high) = extent([-0.3, 1.45].map(|share| profile.from + share * reach).into_iter());
    let title =
        if profile.next.len() == 1 { replay.problem.variable_name() } else { "distance along the step" };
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
    figure.marks.push(Mark::Arrow(Pen::new(ink, 3.0), [profile.from, floor], [place, floor]));
    figure.marks.push(Mark::Dot { at: on_loss, ink, shape: Shape::of(ink), radius: 7.0 });
    if share == 1.0 {
        let lowest = [place, profile.subproblem(place)];
        figure.marks.push(Mark::Dot { at: lowest, ink, shape: Shape::Ring, radius: 5.0 });
        figure.marks.push(Mark::text([place, floor], "next x", ink, [0.4, 0.0]));
    }
}

/// The loss before the step and after it, in a few words.
fn outcome(profile: &StepProfile) -> String {
    let [before, after] = [profile.from, profile.to].map(|place| profile.loss(place));
    let [from, to] = [before, after].map(|loss| if loss.abs() <= 1e-9 * before.abs() { 0.0 } else { loss });
    let remark = if to > from { ": too far" } else { "" };
    format!("loss {} → {}{remark}", brief(round_to(from, 2)), brief(round_to(to, 2)))
}

fn sentence(profile: &StepProfile) -> String {
    let [before, after] = [profile.loss(profile.from), profile.step.loss(&profile.next)];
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
