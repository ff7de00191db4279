//! The gap, the objective or the distance against epochs.

use super::Replay;
use super::runs::trace::Trace;
use super::verdict;
use crate::core::kernels::{distance, first_two};
use crate::core::oracle::{Certainty, Minimum};
use crate::core::solver::Output;
use crate::core::text::{brief, exact, grouped, round_to};
use crate::inputs::schema::{Key, ProgressMetric, RegularizerKind, Setting};
use crate::page::plots::{Axis, Figure, Head, Ink, Mark, Notice, Pen, Remedy, Series, extent};
use crate::page::views::coinciding;
use crate::page::views::objective_axis::{gap_axis, loss_axis, objective_axis};
use crate::page::work::recording::Measurement;
use crate::settings::{Edit, Settings};

/// What the vertical axis measures.
#[derive(Clone, Copy)]
enum Quantity {
    Distance,
    /// The objective, whose minimum is known to be zero.
    KnownGap,
    /// The objective less a minimum that was searched for, in the user's units.
    GapFrom {
        best: f64,
        is_proven: bool,
    },
    Objective,
    /// A network's objective, which is not expected to reach its minimum.
    Loss,
}

pub fn shows_distance(replay: &Replay, settings: &Settings) -> bool {
    settings.values().metric == ProgressMetric::Distance && replay.instance.planted().is_some()
}

/// The least that the distance or the objective can be, whichever is shown, if that is known or has been found.
pub fn least_value(replay: &Replay, settings: &Settings) -> Option<f64> {
    if shows_distance(replay, settings) || replay.instance.has_known_minimum() {
        return Some(0.0);
    }
    let minimum = replay.minimum().filter(|minimum| minimum.certainty != Certainty::LooksUnbounded)?;
    Some(replay.instance.objective_unit() * minimum.value)
}

impl Quantity {
    fn new(replay: &Replay, settings: &Settings) -> Self {
        let instance = &replay.instance;
        if shows_distance(replay, settings) {
            return Self::Distance;
        }
        // A run may find what the search missed.
        let seen =
            replay.traces.iter().flat_map(|trace| &trace.record.history).map(|measured| measured.objective);
        let is_searching = replay.search.as_ref().is_some_and(|search| search.is_running());
        match replay.minimum() {
            _ if instance.has_known_minimum() => Self::KnownGap,
            _ if replay.problem.network().is_some() => Self::Loss,
            // Under a moving slider the search lags, and the plot should not switch to the objective and back.
            None if is_searching && replay.position() == replay.length() => {
                Self::GapFrom { best: seen.fold(f64::INFINITY, f64::min), is_proven: false }
            }
            None | Some(Minimum { certainty: Certainty::LooksUnbounded, .. }) => Self::Objective,
            Some(Minimum { value, certainty, .. }) => {
                let best = seen.fold(instance.objective_unit() * value, f64::min);
                Self::GapFrom { best, is_proven: certainty != Certainty::BestFound }
            }
        }
    }

    fn of(self, measured: Measurement) -> f64 {
        match self {
            Self::Distance => measured.distance,
            Self::KnownGap | Self::Objective | Self::Loss => measured.objective,
            Self::GapFrom { best, .. } => (measured.objective - best).clamp(0.0, f64::INFINITY),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Distance => "distance",
            Self::KnownGap | Self::GapFrom { .. } => "gap",
            Self::Objective => "objective",
            Self::Loss => "loss",
        }
    }

    fn title_and_caption(self) -> (&'static str, String) {
        let written = |value: f64| exact(round_to(value, 7) + 0.0).replace('-', "−");
        match self {
            Self::Distance => ("Distance to the truth", "Relative, and up to the problem’s symmetry.".into()),
            Self::KnownGap => ("Function gap", "How far the objective is above its minimum.".into()),
            Self::GapFrom { best, is_proven: true } => {
                ("Function gap", format!("How far the objective is above its minimum, {}.", written(best)))
            }
            Self::GapFrom { best, .. } => (
                "Function gap",
                format!("How far the objective is above the least found, {}.", written(best)),
            ),
            Self::Loss => ("Training loss", String::new()),
            Self::Objective => {
                ("Objective", "The minimum is unknown here, so this is the objective and not a gap.".into())
            }
        }
    }

    fn axis(self, initial: f64, values: impl Iterator<Item = f64> + Clone) -> Axis {
        let (least, _) = extent(values.clone());
        match self {
            Self::KnownGap => objective_axis(self.name(), initial, true, values),
            Self::Objective => objective_axis(self.name(), initial, false, values),
            // A run may start at the optimum, and then wander from it.
            Self::GapFrom { best, .. } if initial <= 1e-9 * best.abs() => {
                gap_axis(self.name(), best.abs(), least)
            }
            Self::GapFrom { .. } => gap_axis(self.name(), initial, least),
            Self::Loss => loss_axis(self.name(), initial, values),
            Self::Distance => {
                let axis = objective_axis(self.name(), initial, true, values);
                // Outliers often stop the distance well short of rounding level, so the floor drops only when needed.
                let low = [1e-3, 1e-8].into_iter().find(|floor| least > *floor).unwrap_or(axis.low);
                Axis { low, high: axis.high / 10.0, ..axis }
            }
        }
    }
}

pub fn figure(replay: &Replay, settings: &Settings) -> Figure {
    let quantity = Quantity::new(replay, settings);
    let point = |measured: Measurement| [measured.epoch, quantity.of(measured)];
    let mut series = Vec::new();
    let mut heads = Vec::new();
    for trace in &replay.traces {
        let points: Vec<_> =
            trace.record.history.iter().copied().chain(trace.between_epochs()).map(point).collect();
        let head = points[points.len() - 1];
        heads.push(Head { at: head, ink: trace.label.ink(), note: None });
        let curve = Series::new(&trace.label.name, trace.label.pen(), points);
        // A network's loss has a low strip, with no room for names.
        let is_named = !matches!(quantity, Quantity::Loss) || settings.is_chosen(Key::Panel);
        series.push(Series { label: is_named.then(|| label(trace, head[0], settings)), ..curve });
    }
    let initial = series[0].points[0][1];
    let y =
        quantity.axis(initial, series.iter().flat_map(|series| series.points.iter().map(|point| point[1])));
    heads.retain(|head| head.at[1] <= y.high);
    let marks = vec![Mark::Heads(heads)];
    let m = replay.problem.samples();
    let epochs = replay.length() as f64 / m as f64;
    let x_title =
        if replay.has_batches() { format!("epochs of {} samples", grouped(m)) } else { "epoch".into() };

    let mut remarks = Vec::new();
    match replay.output() {
        Output::Last => {}
        Output::Random { .. } => remarks.push("Curves follow the iterates, not the random answer.".into()),
        Output::Average | Output::WeightedAverage => {
            remarks.push("Curves follow the running averages.".into())
        }
    }
    // Many runs agree for their first few steps.
    if replay.reached() >= replay.length() / 20 {
        remarks.extend(coinciding::describe(&series, 1e-14 * initial.abs()));
    }
    remarks.extend(verdict::remarks(replay, settings));

    let level = vec![[0.0, initial], [epochs, initial]];
    let initial_name = format!("initial {}", quantity.name());
    series.push(Series::new(&initial_name, Pen::new(Ink::Muted, 1.0).dashed().faded(0.6), level));
    let (title, caption) = quantity.title_and_caption();
    let key = if matches!(quantity, Quantity::Loss) { replay.key() } else { Vec::new() };
    let figure = Figure::new(title, &caption, Axis::linear(&x_title, 0.0, epochs.max(1e-3)), y);
    Figure {
        series,
        marks,
        key,
        status: remarks.join(" "),
        notice: unbounded_notice(replay, settings),
        ..figure
    }
}

fn unbounded_notice(replay: &Replay, settings: &Settings) -> Option<Notice> {
    let minimum = replay.minimum().filter(|minimum| minimum.certainty == Certainty::LooksUnbounded)?;
    let lowest = brief(replay.instance.objective_unit() * minimum.value);
    let is_positive = |x: &Vec<f64>| x.iter().all(|entry| *entry > 0.0);
    let values = settings.values();
    let falls_on_other_side = is_positive(&replay.instance.start) && !minimum.points.iter().any(is_positive);
    // The box stops short of zero, where such a function tends to have its pole.
    let [lower, upper] = [0.01, 100.0].map(|multiple| round_to(multiple * values.window, 1));
    let edits = [Setting::Regularizer(RegularizerKind::Box), Setting::Lower(lower), Setting::Upper(upper)];
    let remedy = (falls_on_other_side && values.regularizer == RegularizerKind::None)
        .then(|| Remedy { label: "Use the box x > 0", edits: edits.map(Edit::Set).into() });
    Some(Notice {
        text: format!(
            "This function looks unbounded below: a search fell to {lowest} and was still falling."
        ),
        remedy,
    })
}

fn label(trace: &Trace, last_epoch: f64, settings: &Settings) -> String {
    let name = &trace.label.name;
    if !trace.has_diverged() {
        return if trace.has_blown_up() { format!("{name} blows up") } else { name.clone() };
    }
    let values = settings.values();
    let centre = values.centre.as_deref().filter(|centre| !centre.is_empty()).map_or([0.0; 2], first_two);
    let is_near = settings.is_typed() && distance(trace.run.tracked(), &centre) <= 10.0 * values.window;
    format!("{name} {} at epoch {}", if is_near { "left the domain" } else { "diverged" }, last_epoch.ceil())
}
