//! What else changes when a control changes one setting.

use crate::error::Result;
use crate::problems::{Dataset, Kind};
use crate::settings::{Group, METHOD_STEPS, Settings, Value};

/// As a key in a list of edits, returns the experiment to the view's defaults.
pub const RESET: &str = "reset";

/// Forgets all that was chosen for the problem in hand. The seed and a typed formula stay.
fn leave_problem(settings: &mut Settings) {
    const TIED: [&str; 9] =
        ["linked", "probe", "panels", "metric", "envelopeAt", "modelsAt", "source", "at", "gamma"];
    settings.data = None;
    settings.forget(|field| match field.group {
        _ if ["seed", "formula", "method"].contains(&field.key) => false,
        Group::Page | Group::Theory | Group::Envelope => {
            TIED.contains(&field.key) || METHOD_STEPS.contains(&field.key)
        }
        _ => true,
    });
}

pub fn edit(settings: &mut Settings, key: &str, text: &str) -> Result<()> {
    let forget = |settings: &mut Settings, keys: &[&str]| settings.forget(|field| keys.contains(&field.key));
    match key {
        RESET => {
            leave_problem(settings);
            forget(settings, &["figures", "horizon", "repeats"]);
            return Ok(());
        }
        "problem" => leave_problem(settings),
        "view" => {
            forget(settings, &["view", "panel", "lesson", "revealed"]);
            if settings.text("view") == text {
                return Ok(());
            }
        }
        "figures" | "panels" => forget(settings, &["panel"]),
        "seed" => forget(settings, &["x0", "round", "at"]),
        "start" => forget(settings, &["x0"]),
        "source" => settings.data = None,
        "schedule" if text == "strongly-convex" && settings.text("regularizer") == "none" => {
            forget(settings, &["optimalGamma"]);
            settings.set("regularizer", "squared-l2")?;
        }
        "schedule" if !["horizon", "damped-horizon", "diminishing"].contains(&text) => {
            forget(settings, &["optimalGamma"])
        }
        "minStep" | "maxStep" | "stepCount" | "spacing" => forget(settings, &["stepSizes"]),
        "linked" if !settings.flag("linked") => {
            settings.choose("stepSize", Value::Number(settings.number("proxLinearStep")))?;
            forget(settings, &METHOD_STEPS);
        }
        _ if METHOD_STEPS.contains(&key) || key == "stepSize" => {
            forget(settings, &["optimalGamma"]);
            if settings.flag("linked") {
                forget(settings, &METHOD_STEPS);
                return settings.set("stepSize", text);
            }
        }
        _ => {}
    }
    settings.set(key, text)
}

/// The settings with the user's data in place of the instance. On the same problem the steps and the rest stay.
pub fn with_data(settings: &Settings, kind: &Kind, name: &str, data: Dataset) -> Result<Settings> {
    let mut settings = settings.clone();
    if settings.is_chosen("lesson") {
        edit(&mut settings, "view", "playground")?;
    }
    if settings.kind().id != kind.id {
        leave_problem(&mut settings);
    }
    settings.set("problem", kind.id)?;
    settings.forget(|field| {
        ["d", "start", "x0", "at"].contains(&field.key) || kind.generated_from.contains(&field.key)
    });
    settings.data = Some(data.into());
    settings.set("source", name.chars().take(100).collect::<String>())?;
    Ok(settings)
}
