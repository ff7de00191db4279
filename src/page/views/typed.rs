//! What the user types: a function or an update rule, with how it was read and a slider for each constant.

use super::{Control, MenuEntry, RunLabel};
use crate::core::methods::RULE;
use crate::core::text::capitalized;
use crate::inputs::formula::{Formula, OFFERED_RULES, SyntaxError, UpdateRule};
use crate::inputs::schema::{Key, Setting};
use crate::settings::{Edit, Settings};

/// More sliders would push the picture out of view. The text can still change the other constants.
const MOST_SLIDERS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Language {
    Function,
    Rule,
}

/// How a text was read.
pub struct Typeset {
    /// Each line as MathML.
    pub lines: Vec<String>,
    pub warnings: Vec<String>,
}

impl Language {
    pub fn key(self) -> Key {
        match self {
            Self::Function => Key::Formula,
            Self::Rule => Key::Rule,
        }
    }

    pub fn read(self, text: &str) -> Result<Typeset, SyntaxError> {
        match self {
            Self::Function => Formula::parse(text)
                .map(|read| Typeset { lines: vec![read.mathml()], warnings: read.warnings }),
            Self::Rule => UpdateRule::parse(text)
                .map(|read| Typeset { lines: read.mathml(), warnings: read.warnings().into() }),
        }
    }
}

fn sliders(settings: &Settings, run: Option<usize>) -> Option<Control> {
    let (_, constants) = settings.typed_constants(run).filter(|(_, constants)| !constants.is_empty())?;
    let named = constants.into_iter().take(MOST_SLIDERS).map(|constant| (constant.name, constant.symbol));
    Some(Control::ConstantSliders(run, named.collect()))
}

pub fn function(settings: &Settings) -> Vec<Control> {
    [Control::TypedBox(Language::Function, None)].into_iter().chain(sliders(settings, None)).collect()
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
