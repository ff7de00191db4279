//! The controls that a slide or a link asks for by name.

use super::race_controls::step_sliders;
use super::typed;
use super::{Control, Language, controls};
use crate::inputs::schema::{Key, ScheduleKind};
use crate::settings::Settings;

/// The name of the step-size sliders.
pub const STEPS: &str = "steps";
const PAPER_METHODS: &str = "paperMethods";

/// A control that a slide could offer.
pub struct Offer {
    pub name: String,
    pub label: &'static str,
    pub is_offered: bool,
}

/// The name that asks for this control, if one does.
pub fn control_name(control: &Control) -> Option<&'static str> {
    use Control::*;
    match control {
        Field(key) | Segments(key) | Options(key, _) | Ranged(key, _) => Some(key.name()),
        StepSliders(_) => Some(STEPS),
        TypedBox(Language::Rule, _) => Some(Key::Rule.name()),
        TypedBox(..) => Some(Key::Formula.name()),
        DataPictures(..) => Some(Key::Shape.name()),
        _ => None,
    }
}

/// What a list of controls to choose from calls the one with this name.
pub fn control_label(name: &str) -> Option<&'static str> {
    match name {
        STEPS => Some("Step-size sliders"),
        PAPER_METHODS => Some("Method"),
        _ => Key::named(name).ok().map(|key| key.field().label),
    }
}

fn has_decaying_run(settings: &Settings) -> bool {
    let runs = settings.race_runs().unwrap_or_default();
    runs.iter().any(|run| run.settings.values().schedule == ScheduleKind::Geometric)
}

/// A name is that of a setting, `steps` for the step-size sliders, or `paperMethods` for a menu of those three.
pub fn named_controls(name: &str, settings: &Settings) -> Vec<Control> {
    let values = settings.values();
    let ranged = |key, range| {
        controls::slider(key, range).map(|ends| Control::Ranged(key, ends)).into_iter().collect()
    };
    match Key::named(name) {
        _ if name == STEPS => vec![Control::StepSliders(step_sliders(settings))],
        _ if name == PAPER_METHODS => vec![controls::paper_methods(settings)],
        Ok(Key::Decay) if !has_decaying_run(settings) => Vec::new(),
        Ok(Key::Formula) => typed::formula(settings),
        Ok(Key::Rule) => typed::rule(settings),
        Ok(Key::StepSize) => ranged(Key::StepSize, &values.step_range),
        Ok(Key::Lambda) => ranged(Key::Lambda, &values.lambda_range),
        Ok(key) => match Settings::PAPER_STEP_KEYS.iter().position(|(_, step_key)| *step_key == key) {
            Some(run) => {
                let mut sliders = step_sliders(settings);
                sliders.runs.retain(|(index, _)| *index == run);
                vec![Control::StepSliders(sliders)]
            }
            None => vec![Control::Field(key)],
        },
        Err(_) => Vec::new(),
    }
}
