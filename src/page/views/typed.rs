//! The controls for what the user types: a function, a model or an update rule, with a slider for each constant.

use super::language::{Language, columns};
use super::{Action, Control, MenuEntry, RunLabel};
use crate::core::methods::RULE;
use crate::core::text::{capitalized, listed};
use crate::inputs::formula::{OFFERED_RULES, UpdateRule};
use crate::inputs::schema::{Choice, Key, LossKind, Setting};
use crate::settings::{Edit, Settings};

/// More sliders would push the picture out of view. The text can still change the other constants.
const MOST_SLIDERS: usize = 6;

fn sliders(settings: &Settings, run: Option<usize>) -> Option<Control> {
    let (_, constants) = settings.typed_constants(run).filter(|(_, constants)| !constants.is_empty())?;
    let named = constants.into_iter().take(MOST_SLIDERS).map(|constant| (constant.name, constant.symbol));
    Some(Control::ConstantSliders(run, named.collect()))
}

/// The box for a typed function, or the name of the user's data. Nothing for a generated instance.
pub fn own_input(settings: &Settings) -> Vec<Control> {
    let source = settings.data.as_ref().map(|data| Control::Source {
        name: settings.values().source.as_deref().unwrap_or_default().into(),
        rows: data.parts[0].rows(),
        columns: data.parts.iter().map(|part| part.columns()).sum(),
    });
    let mut controls = formula(settings);
    if Language::of_formula(settings) == Some(Language::Model) {
        controls.extend(beside_model(settings));
    }
    controls.extend(source);
    controls
}

/// The box for the setting `formula`, if the problem reads it, and the sliders of its constants.
pub fn formula(settings: &Settings) -> Vec<Control> {
    let typed_box = Language::of_formula(settings).map(|language| Control::TypedBox(language, None));
    typed_box.into_iter().chain(sliders(settings, None)).collect()
}

/// What stands beside a model's box: its loss, and the data that it can be tried on.
fn beside_model(settings: &Settings) -> Vec<Control> {
    let losses = [LossKind::Square, LossKind::Absolute, LossKind::Huber];
    let options = losses.map(|loss| (loss.id().into(), format!("{} loss", loss.label())));
    let mut controls = vec![Control::Options(Key::Loss, options.into())];
    controls.extend((settings.values().loss == LossKind::Huber).then_some(Control::Field(Key::LossWidth)));
    if settings.data.is_none() {
        let curves = Key::Curve.field().choices().into_iter().map(|(id, label)| (id.into(), label));
        controls.extend([
            Control::Options(Key::Curve, curves.collect()),
            Control::Button("Your table…", Action::Data),
        ]);
    }
    controls
}

/// Names the columns that a model may use.
pub fn columns_note(settings: &Settings) -> Control {
    const MOST: usize = 12;
    let columns = columns(settings);
    let mut names: Vec<String> =
        columns.iter().take(MOST).map(|name| name.chars().take(24).collect()).collect();
    names.extend((columns.len() > MOST).then(|| format!("{} more", columns.len() - MOST)));
    Control::Names(format!("The columns are {}. Any other name is an unknown.", listed(&names)))
}

/// The rule whose settings are open, or else the last in the race, with tabs for any others.
pub fn rule(settings: &Settings) -> Vec<Control> {
    let runs = settings.race_runs().unwrap_or_default();
    let places: Vec<usize> = (0..runs.len()).filter(|place| runs[*place].method.kind == RULE).collect();
    let edited = places.iter().position(|place| Some(place + 1) == settings.values().editing);
    let Some(shown) = edited.or(places.len().checked_sub(1)) else { return Vec::new() };
    let (place, labels) = (places[shown], RunLabel::of_runs(&runs));
    let mut controls = vec![Control::TypedBox(Language::Rule, Some((place, labels[place].style)))];
    controls.extend(sliders(settings, Some(place)));
    if places.len() > 1 {
        let tab = |place: &usize| MenuEntry {
            label: labels[*place].short_name.clone(),
            edits: vec![Edit::Forget(&[Key::Editing]), Edit::Set(Setting::Editing(Some(place + 1)))],
        };
        controls.push(Control::Tabs("Rule to edit", places.iter().map(tab).collect(), Some(shown)));
    }
    controls.push(Control::Menu("Open a known rule", offered_rules(place, None), None));
    controls
}

/// An entry for each known rule, which after the edit `first` gives it to the run at this place.
pub fn offered_rules(place: usize, first: Option<Edit>) -> Vec<MenuEntry> {
    let entries = OFFERED_RULES.iter().map(|offered| MenuEntry {
        label: capitalized(offered.name),
        edits: first
            .iter()
            .cloned()
            .chain([Edit::SetForRun(place, Setting::Rule(offered.text.into()))])
            .collect(),
    });
    entries.collect()
}

/// The idea and the source of the known rule that these controls show.
pub fn idea(settings: &Settings, controls: &[Control]) -> Option<Control> {
    let place = controls.iter().find_map(|control| match control {
        Control::TypedBox(Language::Rule, Some((place, _))) => Some(*place),
        _ => None,
    })?;
    let (text, _) = settings.typed_constants(Some(place))?;
    let offered = UpdateRule::parse(&text).ok().and_then(|rule| rule.offered());
    Some(match offered {
        Some(rule) => Control::Point(format!("{} ({}). {}", capitalized(rule.name), rule.source, rule.idea)),
        None => Control::Note(VOCABULARY.into()),
    })
}

const VOCABULARY: &str = "A rule knows the iterate x, the step size α, the step’s number t, the sample’s loss f and \
    its subgradient g. A name that is set to a number gets a slider.";
