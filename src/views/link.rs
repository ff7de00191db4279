//! The whole state in an address: `#v=1&d=10&m=30`. It holds only what was chosen.

use super::Scene;
use crate::error::Error;
use crate::settings::{Group, Settings, pairs};
use crate::text::quoted;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

const VERSION: &str = "1";
const LONGEST: usize = 100_000;

/// A formula's own symbols stay readable.
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'&')
    .add(b'\'')
    .add(b';')
    .add(b'<')
    .add(b'=')
    .add(b'>')
    .add(b'`')
    .add(b'\\');

/// What follows the `#`.
pub fn write(settings: &Settings) -> String {
    let fields = settings
        .chosen()
        .map(|(field, value)| format!("&{}={}", field.key, utf8_percent_encode(&value.written(), ESCAPED)));
    format!("v={VERSION}{}", fields.collect::<String>())
}

/// The settings that could be read, and a notice for each field that could not.
pub fn read(fragment: &str) -> (Settings, Vec<String>) {
    let (mut settings, mut notices) = (Settings::default(), Vec::new());
    if fragment.len() > LONGEST {
        return (settings, vec!["The link is longer than 100,000 characters, so it was not opened.".into()]);
    }
    for (key, text) in pairs(fragment.trim_start_matches('#')).take(200) {
        let text = percent_decode_str(text).decode_utf8_lossy();
        if key == "v" {
            let newer = format!(
                "The link has version {}, and this page reads version {VERSION}. It may look different here.",
                quoted(&text)
            );
            notices.extend((text != VERSION).then_some(newer));
        } else if let Err(error) = settings.set(key, text) {
            notices.push(fell_back(&error));
        }
    }
    (settings, notices)
}

fn fell_back(error: &Error) -> String {
    format!("In the link, {}. The default is used.", error.to_string().trim_end_matches('.'))
}

/// The nearest scene that works: settings that do not fit together fall back one at a time, with a notice.
pub fn open(mut settings: Settings, animates: bool, notices: &mut Vec<String>) -> Scene {
    let had_start = settings.is_chosen("x0");
    loop {
        let error = match Scene::new(settings.clone(), animates) {
            Ok(scene) => {
                if had_start && !scene.settings.is_chosen("x0") {
                    notices.push("In the link, x0 does not fit the problem. The default is used.".into());
                }
                return scene;
            }
            Err(error) => error,
        };
        notices.push(fell_back(&error));
        let before = settings.clone();
        settings.forget(|field| field.key == error.field());
        if settings == before {
            settings.forget(|field| field.group != Group::Page && !["problem", "seed"].contains(&field.key));
        }
        if settings == before {
            settings = Settings::default();
        }
    }
}

/// The same, with the defaults that shape the numbers spelled out, for a reader who has only an exported file.
pub fn write_in_full(settings: &Settings) -> String {
    let (mut full, kind) = (settings.clone(), settings.kind());
    let generated = if settings.data.is_some() { &[] } else { kind.generated_from };
    let of_view: &[&str] = match settings.text("view") {
        "study" => &[
            "epochs",
            "schedule",
            "output",
            "minStep",
            "maxStep",
            "stepCount",
            "spacing",
            "rounds",
            "statistic",
        ],
        "theory" => &["guarantee", "horizon", "repeats"],
        _ => &["epochs", "schedule", "output", "stepSize", "lambda"],
    };
    let keys = [
        &["problem", "seed", "start", "regularizer"],
        generated,
        kind.parameters,
        settings.regularizer_keys(),
        of_view,
    ];
    for key in keys.concat() {
        full.choose(key, settings.get(key).clone()).ok();
    }
    write(&full)
}
