//! The computing calls of `window.proxlab`: checks a request, plans its job and shapes its answer.

use super::study::Study;
use super::{Job, SharedJob, Task, table};
use crate::analysis::envelope::Envelope;
use crate::error::{Error, Result, refuse};
use crate::settings::{FIELDS, Field, Group, Settings, Value, read_dataset};
use crate::steps::Method;
use crate::text::quoted;
use std::rc::Rc;

pub enum Call {
    Single(SharedJob),
    Study(Study),
}

impl Call {
    pub fn new(name: &str, request: &Value) -> Result<Self> {
        let single = |task, settings, input| {
            Self::Single(Job::shared(vec![Task::new(task, &Rc::new(settings), input)]))
        };
        let base = [Group::Problem, Group::Regularizer];
        Ok(match name {
            "run" => {
                let groups = [&base[..], &[Group::Start, Group::Plan, Group::Run]].concat();
                single("run", read_request(name, request, &groups, &[])?, Value::Null)
            }
            "study" => {
                let groups = [&base[..], &[Group::Start, Group::Plan, Group::Study]].concat();
                Self::Study(Study::new(vec![read_request(name, request, &groups, &[])?])?)
            }
            "envelope" => {
                let groups = [&base[..], &[Group::Envelope]].concat();
                single(
                    "envelope",
                    read_request(name, request, &groups, &["points"])?,
                    request.get("points").clone(),
                )
            }
            "readTable" => {
                let (settings, input) = table::read_request(request)?;
                single("table", settings, input)
            }
            _ => refuse!("call", "proxlab has no function {}", quoted(name)),
        })
    }

    pub fn job(&self) -> &SharedJob {
        match self {
            Self::Single(job) | Self::Study(Study { job, .. }) => job,
        }
    }

    /// The answer, once the job has stopped running.
    pub fn answer(&self) -> Result<Value> {
        let Self::Study(study) = self else {
            let mut job = self.job().borrow_mut();
            let result = job.take_only_result()?;
            return if job.tasks[0].name == "table" { table::for_script(&result) } else { Ok(result) };
        };
        if let Some(error) = &study.job.borrow().failure {
            return Err(error.clone());
        }
        let of_method = |method: Method| {
            let columns = study.columns(&study.sheets[0], method);
            let reached = |epochs: &f64| Value::from(Some(*epochs).filter(|epochs| epochs.is_finite()));
            let gaps = columns.iter().map(|column| Value::Numbers(column.final_gaps.clone()));
            let epochs = columns
                .iter()
                .map(|column| Value::List(column.epochs_to_target.iter().map(reached).collect()));
            (
                method.id(),
                Value::record([
                    ("finalGap", Value::List(gaps.collect())),
                    ("epochsToTarget", Value::List(epochs.collect())),
                ]),
            )
        };
        Ok(Value::record(Method::ALL.map(of_method)))
    }
}

/// The settings that a request describes. `extras` are fields that the caller reads itself.
fn read_request(call: &str, request: &Value, groups: &[Group], extras: &[&str]) -> Result<Settings> {
    if !matches!(request, Value::Record(_) | Value::Null) {
        refuse!(call, "{call} takes an object of settings; got {}", request.described());
    }
    let mut settings = Settings::default();
    if call == "study" {
        settings.set("view", "study")?;
    }
    if let Some((_, problem)) = request.fields().iter().find(|(key, _)| key == "problem") {
        settings.choose("problem", problem.clone())?;
    }
    let kind = settings.kind();
    let shapes =
        |key: &str| kind.generated_from.contains(&key) || key == "d" && kind.generated_from.contains(&"d1");
    let accepted = |field: &&Field| match field.group {
        Group::Regularizer => field.key == "regularizer",
        Group::Problem if field.key == "round" => call != "study",
        Group::Problem => {
            ["problem", "seed"].contains(&field.key)
                || shapes(field.key)
                || kind.parameters.contains(&field.key)
        }
        group => groups.contains(&group),
    };
    let accepted: Vec<&str> = FIELDS.iter().filter(accepted).map(|field| field.key).chain(["data"]).collect();
    for (key, value) in request.fields().iter().filter(|(key, _)| !extras.contains(&key.as_str())) {
        match key.as_str() {
            _ if !accepted.contains(&key.as_str()) => {
                refuse!(
                    key,
                    "{} is not a field of {call} for {}; it takes {}",
                    quoted(key),
                    kind.id,
                    accepted.join(", ")
                )
            }
            "data" => settings.data = Some(Rc::new(read_dataset(kind, value)?)),
            "regularizer" => read_regularizer(&mut settings, value)?,
            _ => settings.choose(key, value.clone())?,
        }
    }
    check_against_data(&settings)?;
    Ok(settings)
}

fn read_regularizer(settings: &mut Settings, regularizer: &Value) -> Result<()> {
    let nested = |error: Error| {
        Error::new("regularizer", format!("regularizer.{error}").replace(".regularizer", ".kind"))
    };
    match regularizer {
        Value::Null => return settings.set("regularizer", "none"),
        Value::Record(_) => {
            settings.choose("regularizer", regularizer.get("kind").clone()).map_err(nested)?
        }
        _ => refuse!(
            "regularizer",
            "regularizer must be an object such as {{ kind: \"ball\", radius: 1 }}; got {}",
            regularizer.described()
        ),
    }
    for (key, value) in regularizer.fields().iter().filter(|(key, _)| key != "kind") {
        let (kind, keys) = (settings.text("regularizer"), settings.regularizer_keys());
        if !keys.contains(&key.as_str()) {
            refuse!(
                "regularizer",
                "the regularizer {kind} has no field {}; it takes {}",
                quoted(key),
                [&["kind"], keys].concat().join(", ")
            );
        }
        settings.choose(key, value.clone()).map_err(nested)?;
    }
    Ok(())
}

/// With data, a setting that shapes generated instances would be ignored, so it may only repeat the data's size.
fn check_against_data(settings: &Settings) -> Result<()> {
    let Some(data) = &settings.data else { return Ok(()) };
    let (first, second) = (&data.parts[0], data.parts.get(1));
    for (field, value) in settings.chosen().filter(|(field, _)| field.group == Group::Problem) {
        let implied = match field.key {
            key if ["problem", "seed", "round"].contains(&key)
                || settings.kind().parameters.contains(&key) =>
            {
                continue;
            }
            "m" => first.rows(),
            "d1" if second.is_none() => first.rows(),
            "d" | "d1" => first.columns(),
            "d2" => second.unwrap_or(first).columns(),
            _ => 0,
        };
        if value.as_number() != Some(implied as f64) {
            refuse!(
                field.key,
                "{} = {} contradicts data; leave it out when data is given",
                field.key,
                value.written()
            );
        }
    }
    Ok(())
}

pub(super) fn perform_run(settings: &Settings) -> Result<Value> {
    let outcome = crate::run(settings)?;
    Ok(Value::record([
        ("x", Value::Numbers(outcome.x)),
        ("objective", outcome.objective.into()),
        ("gaps", Value::Numbers(outcome.gaps)),
        ("status", outcome.status.id().into()),
        ("minimumKnown", Value::Flag(outcome.minimum_known)),
        ("distance", outcome.distance.into()),
    ]))
}

/// One answer for `x`, or a list of answers for `points`.
pub(super) fn perform_envelope(settings: &Settings, points: &Value) -> Result<Value> {
    let describe = |found: Envelope| {
        let note = found
            .value_error
            .map_or("λ ≥ 1/ρ, so nothing is certified: this is a local search’s result".into(), |_| {
                Value::Null
            });
        Value::record([
            ("value", found.value.into()),
            ("prox", Value::Numbers(found.prox)),
            ("gradientNorm", found.gradient_norm.into()),
            ("certified", Value::Flag(found.value_error.is_some())),
            ("valueError", found.value_error.into()),
            ("gradientError", found.gradient_error.into()),
            ("note", note),
        ])
    };
    let is_point = |point: &Value| crate::settings::field("x").check(point).is_ok() && *point != Value::Null;
    match (settings.get("x"), points) {
        (Value::Numbers(x), Value::Null) => {
            Ok(describe(crate::envelopes(settings, std::slice::from_ref(x))?.remove(0)))
        }
        (Value::Null, Value::List(points)) if points.len() <= 1000 && points.iter().all(is_point) => {
            let points: Vec<Vec<f64>> = points.iter().map(|point| point.numbers().to_vec()).collect();
            Ok(Value::List(crate::envelopes(settings, &points)?.into_iter().map(describe).collect()))
        }
        _ => refuse!(
            "x",
            "envelope needs either x, a list of numbers, or points, a list of up to 1,000 such lists"
        ),
    }
}
