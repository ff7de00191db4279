//! The computing calls of `window.proxlab`: plans each one's job and shapes its answer.

use super::cache::Cache;
use super::choosing::{SuggestTask, Suggestions};
use super::request::Signature;
use super::study::{Column, StudyJob};
use super::task::{Task, TaskKind};
use super::{Pending, SharedJob, table};
use crate::core::analysis::envelope::Envelope;
use crate::core::error::{Result, refuse};
use crate::inputs::schema::{Group, Key, ProblemId, Setting, Value, ViewId};
use crate::inputs::tables::Reading;
use crate::problems::Fit;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

pub(super) const RUN: Signature =
    Signature { name: "run", groups: &[Group::Start, Group::Plan, Group::Run], extras: &[] };
const STUDY: Signature =
    Signature { name: "study", groups: &[Group::Start, Group::Plan, Group::Runs, Group::Study], extras: &[] };
const SUGGEST: Signature = Signature { name: "suggest", ..RUN };
const FIT: Signature = Signature { name: "fit", groups: &[Group::Start], extras: &[] };
const ENVELOPE: Signature = Signature { name: "envelope", groups: &[Group::Envelope], extras: &["points"] };

const MOST_POINTS: usize = 1000;

/// A call whose job has yet to be done.
pub enum Call {
    Plain(Pending<Value>),
    Table(Pending<Reading>, ProblemId),
    Study(StudyJob),
    Fit(Pending<Fit>),
    Suggest(Pending<Suggestions>, Rc<Settings>),
}

impl Call {
    pub fn run(request: &Value) -> Result<Self> {
        Ok(Self::Plain(Pending::new(&RunTask, &Rc::new(RUN.read(request, Settings::default())?))))
    }

    pub fn study(request: &Value) -> Result<Self> {
        let mut defaults = Settings::default();
        defaults.choose(Setting::View(ViewId::Study))?;
        StudyJob::new(vec![STUDY.read(request, defaults)?]).map(Self::Study)
    }

    pub fn fit(request: &Value) -> Result<Self> {
        let mut defaults = Settings::default();
        defaults.choose(Setting::Problem(ProblemId::Model))?;
        Ok(Self::Fit(Pending::new(&FitTask, &Rc::new(FIT.read(request, defaults)?))))
    }

    pub fn suggest(request: &Value) -> Result<Self> {
        let settings = Rc::new(SUGGEST.read(request, Settings::default())?);
        Ok(Self::Suggest(Pending::new(&SuggestTask, &settings), settings))
    }

    pub fn envelope(request: &Value) -> Result<Self> {
        let settings = ENVELOPE.read(request, Settings::default())?;
        let is_point = |point: &Value| *point != Value::Null && Setting::from_value(Key::X, point).is_ok();
        let task = match (&settings.values().x, request.get("points")) {
            (Some(x), Value::Null) => EnvelopeTask::One(x.clone()),
            (None, Value::List(points)) if points.len() <= MOST_POINTS && points.iter().all(is_point) => {
                EnvelopeTask::Several(points.iter().map(|point| point.numbers().to_vec()).collect())
            }
            _ => refuse!(
                "x",
                "envelope needs either x, a list of numbers, or points, a list of up to 1,000 such lists"
            ),
        };
        Ok(Self::Plain(Pending::new(&task, &Rc::new(settings))))
    }

    pub fn read_table(request: &Value) -> Result<Self> {
        let (problem, task) = table::read_request(request)?;
        Ok(Self::Table(table::start_reading(problem, &task)?, problem))
    }

    pub fn job(&self) -> &SharedJob {
        match self {
            Self::Plain(Pending { job, .. })
            | Self::Fit(Pending { job, .. })
            | Self::Table(Pending { job, .. }, _)
            | Self::Suggest(Pending { job, .. }, _)
            | Self::Study(StudyJob { job, .. }) => job,
        }
    }

    /// The answer, once the job has stopped running.
    pub fn answer(&self) -> Result<Value> {
        match self {
            Self::Plain(answer) => answer.take(),
            Self::Table(reading, problem) => table::for_script(*problem, reading.take()?),
            Self::Suggest(suggestions, settings) => RUN.write(&suggestions.take()?.settings()?, settings),
            Self::Fit(fit) => fit.take().map(describe_fit),
            Self::Study(study) => describe_study(study),
        }
    }
}

fn describe_study(study: &StudyJob) -> Result<Value> {
    if let Some(error) = &study.job.borrow().failure {
        return Err(error.clone());
    }
    let gaps = |column: &Column| Value::Numbers(column.final_gaps.clone());
    let reached = |epochs: &f64| Value::from(Some(*epochs).filter(|epochs| epochs.is_finite()));
    let epochs = |column: &Column| Value::List(column.epochs_to_target.iter().map(reached).collect());
    let case = &study.cases[0];
    let runs = case.runs.iter().enumerate().map(|(index, run)| {
        let columns = study.columns(case, index);
        let tables = [
            ("finalGap", Value::List(columns.iter().map(gaps).collect())),
            ("epochsToTarget", Value::List(columns.iter().map(epochs).collect())),
        ];
        (run.id.clone(), Value::record(tables))
    });
    Ok(Value::Record(runs.collect()))
}

#[derive(Serialize, Deserialize)]
pub struct RunTask;

impl Task for RunTask {
    const KIND: TaskKind = TaskKind::Run;
    type Output = Value;

    fn perform(self, settings: &Settings, _: &mut Cache) -> Result<Value> {
        let outcome = crate::settings::calls::run(settings)?;
        let accuracies = outcome.accuracies.into_iter().flat_map(|accuracies| {
            [("accuracy", accuracies.training.into()), ("heldOutAccuracy", accuracies.held_out.into())]
        });
        let fields = [
            ("x", Value::Numbers(outcome.x)),
            ("objective", outcome.objective.into()),
            ("gaps", Value::Numbers(outcome.gaps)),
            ("status", outcome.status.id().into()),
            ("minimumKnown", Value::Flag(outcome.minimum_known)),
            ("minimum", outcome.minimum.into()),
            ("distance", outcome.distance.into()),
        ];
        Ok(Value::record(fields.into_iter().chain(accuracies)))
    }
}

/// The best fit of a typed model.
#[derive(Serialize, Deserialize)]
pub struct FitTask;

impl Task for FitTask {
    const KIND: TaskKind = TaskKind::Fit;
    type Output = Fit;

    fn perform(self, settings: &Settings, _: &mut Cache) -> Result<Fit> {
        crate::settings::calls::fit(settings)
    }
}

fn describe_fit(fit: Fit) -> Value {
    Value::record([
        ("names", Value::texts(&fit.names)),
        ("x", Value::Numbers(fit.x)),
        ("objective", fit.objective.into()),
        ("settled", Value::Flag(fit.settled)),
        ("undetermined", Value::texts(&fit.undetermined)),
        ("notes", Value::texts(&fit.notes)),
    ])
}

/// One answer for one point, or a list of answers.
#[derive(Serialize, Deserialize)]
pub enum EnvelopeTask {
    One(Vec<f64>),
    Several(Vec<Vec<f64>>),
}

impl Task for EnvelopeTask {
    const KIND: TaskKind = TaskKind::Envelope;
    type Output = Value;

    fn perform(self, settings: &Settings, _: &mut Cache) -> Result<Value> {
        let at = |points: &[Vec<f64>]| crate::settings::calls::envelopes(settings, points);
        Ok(match self {
            Self::One(x) => describe_envelope(at(&[x])?.remove(0)),
            Self::Several(points) => Value::List(at(&points)?.into_iter().map(describe_envelope).collect()),
        })
    }
}

fn describe_envelope(found: Envelope) -> Value {
    let note = match found.value_error {
        Some(_) => Value::Null,
        None if found.value == f64::NEG_INFINITY => {
            "the function falls faster than the parabola rises, so the envelope is −∞; prox is a local search’s result".into()
        }
        None => "λ ≥ 1/ρ or ρ is only an estimate, so nothing is certified: this is a local search’s result".into(),
    };
    Value::record([
        ("value", found.value.into()),
        ("prox", Value::Numbers(found.prox)),
        ("gradientNorm", found.gradient_norm.into()),
        ("certified", Value::Flag(found.value_error.is_some())),
        ("valueError", found.value_error.into()),
        ("gradientError", found.gradient_error.into()),
        ("note", note),
    ])
}
