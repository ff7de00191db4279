//! Opening a link however much of it is wrong, and writing one out in full.

use super::Scene;
use crate::core::error::Error;
use crate::inputs::schema::{Group, Key, ViewId};
use crate::settings::{Settings, link};

/// The settings that could be read, and a notice for each field that could not.
pub fn read(fragment: &str) -> (Settings, Vec<String>) {
    let (settings, faults) = link::read(fragment);
    (settings, faults.iter().map(notice).collect())
}

fn notice(fault: &Error) -> String {
    match fault.field() {
        link::WHOLE_LINK => fault.to_string(),
        _ => format!("In the link, {}. The default is used.", fault.to_string().trim_end_matches('.')),
    }
}

/// The nearest scene that works: settings that do not fit together fall back one at a time, with a notice.
pub fn open(mut settings: Settings, animates: bool, notices: &mut Vec<String>) -> Scene {
    let had_start = settings.is_chosen(Key::X0);
    loop {
        let error = match Scene::new(settings.clone(), animates) {
            Ok(scene) => {
                if had_start && !scene.settings.is_chosen(Key::X0) {
                    notices.push("In the link, x0 does not fit the problem. The default is used.".into());
                }
                return scene;
            }
            Err(error) => error,
        };
        notices.push(notice(&error));
        let before = settings.clone();
        settings.forget_where(&|key| key.name() == error.field());
        if settings == before {
            settings.forget_where(&|key| {
                key.field().group != Group::Page && ![Key::Problem, Key::Seed].contains(&key)
            });
        }
        if settings == before {
            settings = Settings::default();
        }
    }
}

/// The link with the defaults that shape the numbers spelled out, for a reader who has only an exported file.
pub fn write_in_full(settings: &Settings) -> String {
    use Key::*;
    let kind = settings.kind();
    let generated = if settings.data.is_some() { &[] } else { kind.generated_from };
    let of_view: &[Key] = match settings.values().view {
        ViewId::Playground => &[Epochs, Schedule, Output, StepSize, Lambda],
        ViewId::Study => &[Epochs, Schedule, Output, MinStep, MaxStep, StepCount, Spacing, Rounds, Statistic],
        ViewId::Theory => &[Guarantee, Horizon, Repeats],
        ViewId::Article => &[StepSize, Lambda],
    };
    let keys = [
        &[Problem, Seed, Start, Regularizer],
        generated,
        kind.parameters,
        settings.regularizer_keys(),
        of_view,
    ];
    let mut full = settings.clone();
    for key in keys.concat() {
        full.choose(settings.values().get(key)).ok();
    }
    full.to_link()
}
