//! Says what the page chose for a typed function or the user's data, and offers the alternatives.

use super::{Control, MenuEntry};
use crate::core::text::{brief, exact, grouped, listed};
use crate::inputs::schema::{
    DataScaling, FactorCount, Key, RegularizerKind, ScheduleKind, Setting, StartKind, Values,
};
use crate::settings::{Edit, Settings};

/// What settings are chosen for, if anything.
fn subject(settings: &Settings) -> Option<&'static str> {
    // A picture is measured like the built-in one, so the same settings suit it.
    let is_picture = settings.kind().picture_input.is_some_and(|input| input.is_required);
    settings
        .data
        .as_ref()
        .filter(|_| !is_picture)
        .map(|_| "data")
        .or(settings.is_typed().then_some("function"))
}

pub fn note(settings: &Settings) -> Option<Control> {
    let values = settings.values();
    let choices: Vec<String> =
        values.suggested.iter().flatten().filter_map(|key| describe(*key, values)).collect();
    let subject = subject(settings).filter(|_| !choices.is_empty())?;
    Some(Control::Note(format!("Chosen for this {subject}: {}.", listed(&choices))))
}

pub fn buttons(settings: &Settings) -> Option<Control> {
    let (values, subject) = (settings.values(), subject(settings)?);
    let suggested = values.suggested.as_deref().unwrap_or_default();
    let mut buttons = Vec::new();
    if settings.data.is_some() && values.scaling != DataScaling::None {
        buttons.push(MenuEntry::new("Race on the raw data", Edit::Set(Setting::Scaling(DataScaling::None))));
    }
    let is_own = |key: &Key| settings.is_chosen(*key) && !suggested.contains(key);
    if suggested.is_empty() {
        buttons.push(MenuEntry::new(&format!("Choose settings for this {subject}"), Edit::Suggest));
    } else if Settings::SUGGESTED_ON_REQUEST.iter().chain(&[Key::StepSize]).any(is_own) {
        buttons.push(MenuEntry::new("Choose again", Edit::Suggest));
    }
    (!buttons.is_empty()).then_some(Control::Buttons(buttons))
}

/// None for a choice that is not worth a reader's time.
fn describe(key: Key, values: &Values) -> Option<String> {
    Some(match key {
        Key::GaussNewton if values.gauss_newton => "the Gauss–Newton model".into(),
        Key::Intercept if values.intercept => "an intercept".into(),
        Key::Scaling if values.scaling == DataScaling::Whiten => "whitened columns".into(),
        Key::Scaling if values.scaling == DataScaling::Columns => "rescaled columns".into(),
        Key::Factors => match values.factors {
            FactorCount::Of(1) => "1 common factor".into(),
            FactorCount::Of(count) => format!("{count} common factors"),
            FactorCount::All => return None,
        },
        Key::LossWidth if values.loss_width != 1.0 => format!("a width δ = {}", brief(values.loss_width)),
        Key::Regularizer if values.regularizer == RegularizerKind::None => "no constraint".into(),
        Key::Window => "the window".into(),
        Key::Start if values.start == StartKind::Zero => "a start at zero".into(),
        Key::Start if values.start == StartKind::Spectral => "a spectral start".into(),
        Key::X0 => "the start".into(),
        Key::Epochs => format!("{} epochs", grouped(values.epochs as usize)),
        Key::Schedule if values.schedule == ScheduleKind::Geometric => {
            format!("a decay of {} an epoch", exact(values.decay))
        }
        Key::StepSize => format!("α = {}", brief(values.step_size)),
        _ => return None,
    })
}
