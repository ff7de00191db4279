//! The panel on one step of each run, with the model that it minimizes.

use super::Replay;
use super::graph::{at_scale, curve, handle, height_axis, reaching};
use super::runs::trace::Trace;
use crate::core::analysis::slice::Slice;
use crate::core::analysis::step_profile::StepProfile;
use crate::core::methods::{Step, Subgradient};
use crate::core::solver::{Run, RunSpec};
use crate::core::steps::Penalty;
use crate::core::text::brief;
use crate::inputs::schema::{FormulaSampling, Key};
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Series, Shape, extent};
use crate::settings::Settings;

const CURVE_POINTS: usize = 441;

/// In one dimension the steps leave a point that can be dragged. In two they leave the runs' start.
pub fn figure(slice: &Slice, settings: &Settings, replay: &Replay) -> Figure {
    let instance = &slice.instance;
    let is_planar = instance.start.len() == 2;
    let x = if is_planar {
        instance.start.clone()
    } else {
        vec![slice.nearest_in_window(settings.values().models_at)]
    };
    let draw = |trace| if settings.is_typed() { first_samples(trace) } else { vec![0] };
    let samples: Vec<Vec<usize>> = replay.traces.iter().map(draw).collect();
    let mut steps = Vec::new();
    for (trace, samples) in replay.traces.iter().zip(&samples) {
        let step = Step::new(instance, samples, trace.first_step_size());
        steps.push(StepProfile::new(trace.label.method.create(), step, &x));
    }
    let [across, up] =
        if is_planar { axes_along_steps(&steps, slice.window) } else { axes_of_window(&steps[0], slice) };
    let title = title(settings, &samples, instance.problem.samples());
    let caption = caption(is_planar, !instance.regularizer.is_zero());
    let mut figure = Figure { key: replay.key(), ..Figure::new(&title, &caption, across, up) };

    let span = figure.y.high - figure.y.low;
    // Each run's move is drawn on a line of its own, under the graph.
    let line_spacing = 0.08 * span;
    let lowest_line = figure.y.low - 0.15 * span - line_spacing * steps.len().saturating_sub(3) as f64;
    figure.y.low = lowest_line - 0.05 * span;
    let from = steps[0].from;
    let height = steps[0].loss(from);
    if !is_planar {
        figure.handle = handle(&figure, Key::ModelsAt, "Point x of the models", [from, height]);
    }
    if height.is_infinite() {
        let graph = curve(&figure.x, CURVE_POINTS, |place| steps[0].loss(place));
        figure.series.push(Series::new("function", Pen::new(Ink::Text, 2.0), graph));
        figure.status = format!("x = {} is outside the domain.", describe_point(&x, slice.window));
        return figure;
    }
    let share_a_loss = !is_planar && samples.iter().all(|own| *own == samples[0]);
    let shows_bound = settings.values().overlay && share_a_loss && add_one_sided_bound(&mut figure, &steps);
    if settings.values().overlay && !share_a_loss {
        figure.caption += " No one bound fits steps on different lines or samples.";
    }
    figure.marks.push(Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[from, height], [from, figure.y.low]]));
    // Wide lines go underneath, and short models such as the tangent on top.
    let mut order: Vec<usize> = (0..steps.len()).rev().collect();
    let width = |index: &usize| replay.traces[*index].label.pen().width;
    order.sort_by(|a, b| width(b).total_cmp(&width(a)));
    for index in order {
        let level = lowest_line + line_spacing * (steps.len() - 1 - index) as f64;
        // The bound is about the models alone, and their parabolas would cross it.
        add_step(&mut figure, &replay.traces[index], &steps[index], level, !shows_bound);
    }
    figure.status = describe_landings(replay, &x, &steps, slice.window);
    figure
}

/// What a run draws for its first step.
fn first_samples(trace: &Trace) -> Vec<usize> {
    let spec = RunSpec::new(Subgradient::default(), trace.run.spec.plan.clone());
    let mut run = Run::unchecked(trace.run.instance.clone(), spec);
    run.step();
    run.last_samples().to_vec()
}

fn title(settings: &Settings, samples: &[Vec<usize>], sample_count: usize) -> String {
    let subject =
        if settings.values().runs.is_some() { "One step of each run" } else { "One step, three models" };
    let is_shared = samples.iter().all(|own| *own == samples[0]);
    match samples[0][..] {
        _ if !settings.is_typed() => format!("{subject} on |x²\u{a0}−\u{a0}1|"),
        _ if sample_count == 1 => subject.into(),
        [index] if is_shared && settings.values().sampling == FormulaSampling::Summands => {
            format!("{subject} on {sample_count} × summand {}", index + 1)
        }
        [_] if is_shared => format!("{subject} on a noisy sample"),
        _ => format!("{subject} on the first batch"),
    }
}

fn caption(is_planar: bool, is_regularized: bool) -> String {
    let solid = if is_planar { "each model" } else { "the model" };
    let dashed = if is_regularized { "r and its parabola" } else { "its parabola" };
    format!("Solid: {solid}. Dashed: with {dashed}, whose lowest point is the next iterate.")
}

fn axes_of_window(step: &StepProfile, slice: &Slice) -> [Axis; 2] {
    let [low, high] = slice.ends();
    let across = Axis::linear(&slice.variable, low, high);
    let up = height_axis("value", &curve(&across, CURVE_POINTS, |place| step.loss(place)));
    [across, reaching(up, step.loss(step.from))]
}

/// Close around the steps, which may be far shorter than the window.
fn axes_along_steps(steps: &[StepProfile], window: f64) -> [Axis; 2] {
    let longest = steps.iter().map(|step| step.to).fold(0.0, f64::max);
    let length = if longest > 0.0 { longest.min(2.0 * window) } else { window };
    let across = Axis::linear("distance along each first step", -0.6 * length, 2.2 * length);
    let height = steps[0].loss(0.0);
    let heights = steps.iter().flat_map(|step| {
        let place = step.to.min(length);
        [step.model(place), step.subproblem(place), step.subproblem(0.0)]
    });
    let (low, high) = extent(heights.chain([height]));
    let fall = high - low;
    [across, Axis::linear("value", low - 0.25 * fall, high + 0.6 * fall)]
}

/// `level` is the height of the line that shows the move.
fn add_step(figure: &mut Figure, trace: &Trace, step: &StepProfile, level: f64, shows_parabola: bool) {
    let name = &trace.label.name;
    let pen = trace.label.pen();
    let ink = trace.label.ink();
    if step.has_model() {
        let model = curve(&figure.x, CURVE_POINTS, |place| step.model(place));
        if shows_parabola {
            let points =
                model.iter().map(|&[place, height]| [place, height + step.added_terms(place)]).collect();
            let dashed = pen.with_width(0.6 * pen.width).dashed();
            figure.series.push(Series::new(&format!("{name} with parabola"), dashed, points));
        }
        figure.series.push(Series::new(name, pen, model));
        let drop = vec![[step.to, step.subproblem(step.to)], [step.to, level]];
        figure.marks.push(Mark::Line(Pen::new(ink, 1.0).faded(0.45), drop));
    }
    figure.marks.push(Mark::Line(Pen::new(ink, 2.0), vec![[step.from, level], [step.to, level]]));
    figure.marks.push(Mark::dot([step.to, level], ink));
}

/// Returns whether there is such a bound. The steps share one loss of one variable.
fn add_one_sided_bound(figure: &mut Figure, steps: &[StepProfile]) -> bool {
    let first = &steps[0];
    let Step { instance, samples, .. } = first.step;
    let mut tau =
        samples.iter().map(|&i| instance.sample_weak_convexity(i)).sum::<f64>() / samples.len() as f64;
    if tau.is_infinite() {
        return false;
    }
    let half_square = |y: f64| (y - first.from) * (y - first.from) / 2.0;
    // A Gauss–Newton model can need a larger τ than the loss's own ρ.
    for step in steps.iter().filter(|step| step.has_model() && instance.problem.constants().are_estimates()) {
        let needed = curve(&figure.x, CURVE_POINTS, |y| (step.model(y) - first.loss(y)) / half_square(y));
        let apart = needed
            .into_iter()
            .filter(|[y, _]| (y - first.from).abs() > 1e-3 * (figure.x.high - figure.x.low));
        tau = tau.max(extent(apart.map(|[_, tau]| tau)).1);
    }
    let bound = curve(&figure.x, CURVE_POINTS, |y| first.loss(y) + tau * half_square(y));
    let top = figure.y.high;
    let above = bound
        .iter()
        .map(|[y, value]| [*y, value.min(top)])
        .chain([[figure.x.high, top], [figure.x.low, top]]);
    figure.backdrop = vec![Mark::Area(Ink::Accent, 0.12, above.collect())].into();
    figure.series.push(Series::new("f + (τ/2)(y − x)²", Pen::new(Ink::Accent, 2.0), bound).labelled());
    figure.caption = "No model enters the shade. The theory asks no more of a model’s accuracy.".into();
    true
}

fn describe_point(point: &[f64], window: f64) -> String {
    match *point {
        [x, y] => format!("({}, {})", at_scale(x, window), at_scale(y, window)),
        _ => at_scale(point[0], window),
    }
}

fn describe_landings(replay: &Replay, x: &[f64], steps: &[StepProfile], window: f64) -> String {
    let alpha = steps[0].step.alpha;
    let is_shared = steps.iter().all(|step| step.step.alpha == alpha);
    let step_size = if is_shared { format!(" with α = {}", brief(alpha)) } else { String::new() };
    let landing = |(trace, step): (&Trace, &StepProfile)| {
        format!("{} {}", Shape::of(trace.label.ink()).symbol(), describe_point(&step.next, window))
    };
    let landings: Vec<String> = replay.traces.iter().zip(steps).map(landing).collect();
    format!("From {}{step_size} to {}", describe_point(x, window), landings.join(",   "))
}
