//! The controls that a lesson or a link asks for by name.

use super::race_controls::step_sliders;
use super::typed;
use super::{Control, controls};
use crate::inputs::schema::Key;
use crate::settings::Settings;

/// A name is that of a setting, `steps` for the step-size sliders, or `paperMethods` for a menu of those three.
pub fn named_controls(names: &mut dyn Iterator<Item = &str>, settings: &Settings) -> Vec<Control> {
    let values = settings.values();
    let ranged = |key, range| {
        controls::slider(key, range).map(|ends| Control::Ranged(key, ends)).into_iter().collect()
    };
    let of_name = |name: &str| match Key::named(name) {
        _ if name == "steps" => vec![Control::StepSliders(step_sliders(settings))],
        _ if name == "paperMethods" => vec![controls::paper_methods(settings)],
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
    };
    names.flat_map(of_name).collect()
}
