//! The controls, as data, and the groups of them that several views share.

use super::{Action, RunLabel};
use crate::core::methods::Slider;
use crate::core::methods::{MethodKind, Parameter};
use crate::core::text::Tex;
use crate::inputs::schema::{DataScaling, Key, ScheduleKind, Setting};
use crate::settings::{Edit, Settings};

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    /// The usual widget for what the setting accepts.
    Field(Key),
    /// A choice, with its options side by side.
    Segments(Key),
    /// A menu of these values of a setting, each with its label.
    Options(Key, Vec<(String, String)>),
    /// A menu whose entries are each shown by a picture of their formula.
    Gallery(Vec<MenuEntry>),
    /// A slider with other ends than usual.
    Ranged(Key, Slider),
    /// A run's marker and name.
    Run(RunRow),
    /// A setting of the run at this place in the race.
    RunField(usize, Key),
    /// A slider for a parameter of the method at this place in the race.
    RunParameter(usize, Parameter),
    /// With the entry that is in force, if one is.
    Menu(&'static str, Vec<MenuEntry>, Option<usize>),
    /// Side by side.
    Buttons(Vec<MenuEntry>),
    /// The box for a typed function, with how it was understood.
    FormulaBox,
    Heading(&'static str),
    Math(Tex),
    /// The summands that are sampled, as MathML.
    Summands(Vec<String>),
    /// `_λ` is a subscript.
    Note(String),
    /// The user's data file, whose name is shown as it is, with a button that removes it.
    Source {
        name: String,
        rows: usize,
        columns: usize,
    },
    Quantities(Vec<(String, String)>),
    /// Symbols, each with its value and what it means.
    Constants(Vec<Constant>),
    Button(&'static str, Action),
}
use Control::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    pub symbol: &'static str,
    pub value: String,
    /// `_λ` is a subscript.
    pub meaning: &'static str,
}

#[derive(Clone, Debug, PartialEq)]
pub struct RunRow {
    /// The run's place in the race.
    pub index: usize,
    pub label: RunLabel,
    /// The ends of its step-size slider, if it has one.
    pub slider: Option<Slider>,
    /// Whether it has the button that opens its settings.
    pub is_editable: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MenuEntry {
    pub label: String,
    pub edits: Vec<Edit>,
}

impl MenuEntry {
    pub fn new(label: &str, edit: Edit) -> Self {
        Self { label: label.into(), edits: vec![edit] }
    }

    /// Applies `first`, and then the rest.
    pub fn of_settings(label: &str, first: Setting, rest: &[Setting]) -> Self {
        Self {
            label: label.into(),
            edits: [first].into_iter().chain(rest.iter().cloned()).map(Edit::Set).collect(),
        }
    }
}

impl Control {
    /// What the control's `index`-th entry or button applies.
    pub fn edits(&self, index: usize) -> Option<Vec<Edit>> {
        match self {
            Menu(_, entries, _) | Buttons(entries) | Gallery(entries) => {
                entries.get(index).map(|entry| entry.edits.clone())
            }
            Source { .. } => Some(vec![Edit::Set(Setting::Source(None))]),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Sidebar {
    pub main: Vec<Control>,
    /// One click away.
    pub more: Vec<Control>,
    /// What goes with a single embedded panel.
    pub essential: Vec<Control>,
}

pub fn fields(keys: &[Key]) -> Vec<Control> {
    keys.iter().copied().map(Field).collect()
}

/// The setting's usual slider, or one with the ends that `range` lists.
pub fn slider(key: Key, range: &Option<Vec<f64>>) -> Option<Slider> {
    let usual = key.field().slider?;
    Some(match range.as_deref() {
        Some(&[from, to]) if from < to => Slider { from, to, ..usual },
        _ => usual,
    })
}

/// The problem's menu and formula.
pub fn problem(settings: &Settings) -> Vec<Control> {
    let formula = if settings.is_typed() { FormulaBox } else { Math(settings.kind().formula) };
    let source = settings.data.as_ref().map(|data| Source {
        name: settings.values().source.as_deref().unwrap_or_default().into(),
        rows: data.parts[0].rows(),
        columns: data.parts.iter().map(|part| part.columns()).sum(),
    });
    [Field(Key::Problem), formula].into_iter().chain(source).collect()
}

/// The settings that shape the instance, with those that have sliders last.
pub fn instance_keys(settings: &Settings) -> Vec<Key> {
    let kind = settings.kind();
    let generated = if settings.data.is_some() { &[] } else { kind.generated_from };
    let is_shown = |key: &&Key| match key {
        Key::Formula => false,
        Key::Scaling => settings.data.is_some(),
        Key::Factors => settings.data.is_some() && settings.values().scaling == DataScaling::Whiten,
        _ => true,
    };
    let keys = generated.iter().chain(kind.parameters).filter(is_shown);
    let (sliders, boxes): (Vec<Key>, Vec<Key>) = keys.partition(|key| key.field().slider.is_some());
    [boxes, sliders].concat()
}

/// Nothing, for a problem that has its own constraints.
pub fn regularizer(settings: &Settings, has_own_penalty: bool) -> Vec<Control> {
    if has_own_penalty {
        Vec::new()
    } else {
        fields(&[&[Key::Regularizer], settings.regularizer_keys()].concat())
    }
}

pub fn plan(settings: &Settings) -> Vec<Control> {
    let parameter = match settings.values().schedule {
        ScheduleKind::Geometric => Some(Key::Decay),
        ScheduleKind::DampedHorizon => Some(Key::RhoBar),
        _ => None,
    };
    [Key::Schedule]
        .into_iter()
        .chain(parameter)
        .chain([Key::Output, Key::Momentum, Key::Batch])
        .map(Field)
        .collect()
}

/// A menu of the three methods that the paper covers.
pub fn paper_methods(settings: &Settings) -> Control {
    let methods = Settings::PAPER_STEP_KEYS.map(|(method, _)| method);
    let entry = |method: &MethodKind| MenuEntry::of_settings(method.name, Setting::Method(*method), &[]);
    let chosen = methods.iter().position(|method| *method == settings.values().method);
    Menu("Method", methods.iter().map(entry).collect(), chosen)
}

pub fn own_data(settings: &Settings) -> Option<Control> {
    (!settings.kind().layout.is_empty()).then_some(Button("Use your own data…", Action::Data))
}
