//! Whether the runs' answers can be trusted: whether they have settled, and whether a constraint binds.

use super::Replay;
use super::runs::trace::Trace;
use crate::core::analysis::minimum::is_too_large_to_search;
use crate::core::kernels::norm;
use crate::core::oracle::{Certainty, Instance, Minimum};
use crate::core::solver::Status;
use crate::core::steps::Regularizer;
use crate::core::text::{listed, round_to};
use crate::inputs::data::Holds;
use crate::inputs::schema::{MOST_EPOCHS, ScheduleKind, Setting};
use crate::page::plots::{Notice, Remedy, extent};
use crate::settings::{Edit, Settings};

/// How far above the optimum, as a share of it, an answer may be.
const TOLERANCE: f64 = 0.01;
/// The share of the initial gap that may remain, where the optimum's own size means nothing.
const REMAINDER: f64 = 1e-3;
/// A run within this share of a known truth, such as the user's picture, has found it.
const RECOVERED: f64 = 0.05;
/// An objective below this share of the largest response or return is zero but for rounding.
const ROUNDING: f64 = 1e-10;

/// The runs that ended without settling. None but for the user's own data or function, once every run has ended.
fn unsettled<'a>(replay: &'a Replay, settings: &Settings) -> Option<Vec<&'a str>> {
    // A network is judged by the points that it is not trained on, and need not settle.
    let is_own = settings.data.is_some() && replay.problem.network().is_none() || replay.search.is_some();
    if !is_own || replay.traces.iter().any(|trace| trace.run.status().is_none()) {
        return None;
    }
    let minimum = replay.minimum();
    // A run that starts at an optimum of zero has no gap by which to judge its rounding errors.
    let is_zero_optimum = |objective: f64| {
        let (Some(data), Some(minimum)) = (&settings.data, &minimum) else { return false };
        let (low, high) = extent(data.parts[data.parts.len() - 1].entries().iter().copied());
        let best = replay.instance.objective_unit() * minimum.value;
        objective.abs().max(best.abs()) <= ROUNDING * high.max(-low)
    };
    let is_unsettled = |trace: &&Trace| {
        let objectives: Vec<f64> = trace.record.history.iter().map(|measured| measured.objective).collect();
        trace.run.status() == Some(Status::Finished)
            && !has_settled(&replay.instance, &objectives, minimum.as_ref())
            && trace.latest().distance > RECOVERED
            && !is_zero_optimum(objectives[objectives.len() - 1])
    };
    Some(replay.traces.iter().filter(is_unsettled).map(|trace| &*trace.label.name).collect())
}

/// Offers a run three times as long, with a last step a third as long, if none has come near a proven optimum.
pub fn longer_run(replay: &Replay, settings: &Settings) -> Option<Notice> {
    let values = settings.values();
    let is_proven = matches!(replay.minimum()?.certainty, Certainty::Proven(_));
    let none_settled = unsettled(replay, settings)?.len() == replay.traces.len();
    let epochs = (3 * values.epochs).min(MOST_EPOCHS);
    if !is_proven || !none_settled || values.schedule != ScheduleKind::Geometric || epochs == values.epochs {
        return None;
    }
    let decay = libm::exp((values.epochs as f64 * libm::log(values.decay) - libm::log(3.0)) / epochs as f64);
    let edits = [Setting::Epochs(epochs), Setting::Decay(round_to(1.0 - round_to(1.0 - decay, 3), 12))]
        .map(Edit::Set)
        .into();
    Some(Notice {
        text: "No run came within 1% of the optimum.".into(),
        remedy: Some(Remedy { label: "Run longer", edits }),
    })
}

pub fn remarks(replay: &Replay, settings: &Settings) -> Vec<String> {
    let Some(unsettled) = unsettled(replay, settings) else { return Vec::new() };
    let minimum = replay.minimum();
    let mut remarks = Vec::new();
    if !unsettled.is_empty() {
        remarks.push(format!("Not settled: {}.", listed(&unsettled)));
    }
    let is_regression = settings.kind().layout.iter().any(|part| part.holds == Holds::Response);
    if is_regression && replay.instance.problem.samples() < replay.instance.problem.dimension() {
        remarks.push("There are fewer rows than unknowns, so the data do not determine the answer.".into());
    }
    if is_too_large_to_search(&replay.instance) {
        remarks.push("Unchecked: the table is too large for its optimum to be found.".into());
    }
    let best = replay.traces.iter().min_by(|a, b| a.run.epoch_objective.total_cmp(&b.run.epoch_objective));
    let answer =
        minimum.as_ref().and_then(|minimum| minimum.points.first()).or(best.map(|trace| &trace.run.x));
    remarks.extend(answer.and_then(|x| binding_constraint(&replay.instance, x)).map(String::from));
    remarks
}

/// `objectives` are a run's at the start and after each epoch, in the user's units. With a proven optimum it must
/// end near that. Otherwise it may rest in any valley, but its last tenth must be level.
pub fn has_settled(instance: &Instance, objectives: &[f64], minimum: Option<&Minimum>) -> bool {
    let (initial, last) = (objectives[0], objectives[objectives.len() - 1]);
    let best = minimum.map(|minimum| instance.objective_unit() * minimum.value);
    match best.zip(minimum.map(|minimum| minimum.certainty)) {
        Some((best, Certainty::Proven(_))) => {
            last - best <= (TOLERANCE * best.abs()).max(1e-9 * (initial - best))
        }
        Some((best, Certainty::BestFound)) if last - best <= REMAINDER * (initial - best) => true,
        _ => {
            let tail = &objectives[objectives.len().saturating_sub(2.max(objectives.len() / 10))..];
            let (low, high) = extent(tail.iter().copied());
            last <= initial && high - low <= REMAINDER * (initial - low)
        }
    }
}

/// `x` is in the solver's units.
pub fn binding_constraint(instance: &Instance, x: &[f64]) -> Option<&'static str> {
    const NEARLY: f64 = 1e-3;
    match instance.regularizer {
        Regularizer::Ball { radius } if norm(x) >= (1.0 - NEARLY) * radius => {
            Some("The ball binds: the answer lies on its boundary.")
        }
        Regularizer::Box { lower, upper }
            if x.iter().any(|x| (x - lower).min(upper - x) <= NEARLY * (upper - lower)) =>
        {
            Some("The box binds: the answer lies on its boundary.")
        }
        Regularizer::Simplex => Some("The simplex binds: the entries are held to a sum of one."),
        _ => None,
    }
}
