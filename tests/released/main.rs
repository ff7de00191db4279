//! Rust programs written against a released version compile unchanged and give the same bits.
//!
//! Entries of the JSON files are never changed or removed. Each holds a digest of every number in its answer.

mod own_types;
mod suggestions;

use proxlab::{Envelope, Error, Outcome, Settings, Status, StudiedRun, Trial};
use serde_json::Value;

/// FNV-1a over the bits of the numbers.
fn digest(numbers: impl IntoIterator<Item = f64>) -> String {
    let bytes = numbers.into_iter().flat_map(|number| number.to_le_bytes());
    let hash = bytes
        .fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    format!("{hash:016x}")
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

fn describe_run(outcome: Outcome) -> String {
    let Outcome { x, objective, gaps, minimum_known, minimum, distance, status, .. } = outcome;
    // No wildcard: programs may match on exactly these.
    let ending = match status {
        Status::Finished | Status::Converged | Status::Diverged => status.id(),
    };
    // The bits of an overflowed iterate's NaN differ between processors.
    let x = x.into_iter().filter(|entry| !entry.is_nan());
    let numbers = x.chain(gaps).chain([objective]).chain(distance).chain(minimum);
    format!("{ending} {minimum_known} {}", digest(numbers))
}

fn describe_race(link: &str) -> Result<String, Error> {
    let settings = Settings::from_link(link)?;
    assert_eq!(Settings::from_link(&settings.to_link()).as_ref(), Ok(&settings));
    let experiment = settings.experiment()?;
    let runs = experiment.runs.iter().zip(experiment.run()?);
    let described = runs.map(|((name, _), outcome)| format!("{name}: {}", describe_run(outcome)));
    Ok(described.collect::<Vec<_>>().join("; "))
}

fn describe_study(runs: Vec<StudiedRun>) -> String {
    let numbers = |Trial { final_gap, epochs_to_target, .. }| {
        [final_gap, epochs_to_target.map_or(-1.0, |epochs| epochs as f64)]
    };
    let described = runs.into_iter().map(|StudiedRun { name, trials, .. }| {
        format!("{name}: {}", digest(trials.into_iter().flatten().flat_map(numbers)))
    });
    described.collect::<Vec<_>>().join("; ")
}

fn envelope_numbers(envelope: Envelope) -> impl Iterator<Item = f64> {
    let Envelope { value, prox, gradient_norm, value_error, gradient_error, .. } = envelope;
    prox.into_iter().chain([value, gradient_norm]).chain(value_error).chain(gradient_error)
}

fn answer(call: &Value) -> Result<String, Error> {
    if let Some(link) = call["link"].as_str() {
        return describe_race(link);
    }
    if let Some(settings) = call["study"].as_str() {
        let (step_sizes, runs) = proxlab::study(&Settings::parse(settings)?, 2)?;
        return Ok(format!("{} {}", digest(step_sizes), describe_study(runs)));
    }
    let mut settings = Settings::parse(call["settings"].as_str().unwrap())?;
    if let Some(columns) = call["columns"].as_u64() {
        settings.set_data(columns as usize, &numbers(&call["entries"]))?;
    }
    if let Some(table) = call["table"].as_str() {
        let _notes: Vec<String> = settings.read_table(table.as_bytes())?;
    }
    let Some(points) = call["points"].as_array() else { return proxlab::run(&settings).map(describe_run) };
    let points: Vec<Vec<f64>> = points.iter().map(numbers).collect();
    Ok(digest(proxlab::envelopes(&settings, &points)?.into_iter().flat_map(envelope_numbers)))
}

#[test]
fn released_calls_give_the_same_bits() {
    let files = [include_str!("rust.json"), include_str!("rust-c908907.json")];
    let calls = files.map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap()).concat();
    assert!(calls.len() > 300);
    for call in calls {
        let found = answer(&call).unwrap_or_else(|error| format!("refused {}", error.field()));
        assert_eq!(found, call["answer"].as_str().unwrap(), "{call}");
    }
}

#[test]
fn settings_are_values_that_a_refusal_leaves_unchanged() {
    let mut settings = Settings::default();
    settings.set("d", 10).unwrap();
    settings.set("stepSize", 0.5).unwrap();
    settings.set("method", "subgradient").unwrap();
    let before = settings.clone();
    let error: Box<dyn std::error::Error> = Box::new(settings.set("d", -1).unwrap_err());
    assert!(error.to_string().starts_with("d must be"));
    assert_eq!(settings, before);
    assert_eq!(settings, Settings::parse("method=subgradient&d=10&stepSize=0.5").unwrap());
}
