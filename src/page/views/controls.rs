//! The controls, as data, and the groups of them that several views share.

use super::language::Language;
use super::{Action, RunLabel};
use crate::core::methods::Slider;
use crate::core::methods::{MethodKind, Parameter};
use crate::core::text::{Tex, brief, listed};
use crate::inputs::schema::{
    Choice, DataScaling, DataShape, Key, LossKind, ProblemId, RegularizerKind, ScheduleKind, Setting,
};
use crate::page::plots::RunStyle;
use crate::settings::{Edit, Settings};
use strum::VariantArray;

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    /// The usual widget for what the setting accepts.
    Field(Key),
    /// A choice, with its options side by side.
    Segments(Key),
    /// A menu of these values of a setting, each with its label.
    Options(Key, Vec<(String, String)>),
    /// Buttons of which one is in force. Unlike a menu's entries, they leave the playhead where it is.
    Tabs(&'static str, Vec<MenuEntry>, Option<usize>),
    /// Small pictures of data sets, of which one may be in use.
    DataPictures(Vec<DataPicture>, Option<usize>),
    /// A slider for each run's step size.
    StepSliders(StepSliders),
    /// A slider with other ends than usual.
    Ranged(Key, Slider),
    /// A slider for a panel's corner, which shows its value and has no box to type in.
    Brief(Key, Slider),
    /// The marker and name of the run at this place in the race, with the button that opens its settings.
    Run(usize, RunLabel),
    /// Each run's marker and name, where there are no sliders to give them.
    RunNames(Vec<RunLabel>),
    /// A setting of the run at this place in the race.
    RunField(usize, Key),
    /// A slider for a parameter of the method at this place in the race.
    RunParameter(usize, Parameter),
    /// A menu with its name, and the entry that is in force if one is.
    Menu(&'static str, Vec<MenuEntry>, Option<usize>),
    /// Buttons side by side, each of which starts the runs again.
    Buttons(Vec<MenuEntry>),
    /// The box for a typed text, with how it was understood. A rule's has its run's place in the race and style.
    TypedBox(Language, Option<(usize, RunStyle)>),
    /// A slider for each constant of the function, or of the rule at this place in the race. Each has its name
    /// and its symbol.
    ConstantSliders(Option<usize>, Vec<(String, String)>),
    Heading(&'static str),
    Math(Tex),
    /// The summands that are sampled, as MathML.
    Summands(Vec<String>),
    /// A remark in small type. `_λ` is a subscript.
    Note(String),
    /// A remark in small type that holds the user's names, which are shown as they are.
    Names(String),
    /// The sentence that says what the view shows.
    Point(String),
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
pub struct StepSliders {
    /// Each run that has a step size, with its place in the race.
    pub runs: Vec<(usize, RunLabel)>,
    pub ends: Slider,
    /// α, or γ under the schedules that have one.
    pub symbol: char,
    /// Whether the thumbs stand at one value and move together.
    pub is_shared: bool,
    /// What the tracks' shade means, if they have one.
    pub legend: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MenuEntry {
    pub label: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DataPicture {
    pub entry: MenuEntry,
    /// The points of each of two classes, within about 2 of the origin. With none it stands for drawing.
    pub dots: [Vec<[f64; 2]>; 2],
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
            Menu(_, entries, _) | Buttons(entries) | Tabs(_, entries, _) => {
                entries.get(index).map(|entry| entry.edits.clone())
            }
            DataPictures(pictures, _) => pictures.get(index).map(|picture| picture.entry.edits.clone()),
            Source { .. } => Some(vec![Edit::Set(Setting::Source(None))]),
            _ => None,
        }
    }
}

/// A view's controls, by where they stand.
#[derive(Default)]
pub struct ControlGroups {
    /// Above the panels, or in a column beside them.
    pub in_view: Vec<Control>,
    /// Under the panels, beside the playhead.
    pub steps: Vec<Control>,
    /// One click away.
    pub drawer: Vec<Control>,
}

/// Which of a view's controls are asked for, since the rest take time to work out.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// Only what goes with an embedded panel, all of it in view.
    Embedded,
    DrawerClosed,
    DrawerOpen,
}

pub fn fields(keys: &[Key]) -> Vec<Control> {
    keys.iter().copied().map(Field).collect()
}

/// The setting's usual slider, or one with the ends that `range` lists.
pub fn slider(key: Key, range: &Option<Vec<f64>>) -> Option<Slider> {
    key.field().slider.map(|usual| with_ends(usual, range))
}

pub fn with_ends(usual: Slider, range: &Option<Vec<f64>>) -> Slider {
    match range.as_deref() {
        Some(&[from, to]) if from < to => Slider { from, to, ..usual },
        _ => usual,
    }
}

/// The head of the drawer: the problem's name and formula.
pub fn problem(settings: &Settings) -> Vec<Control> {
    let formula = (!settings.is_typed()).then_some(Math(settings.kind().formula));
    [Heading(settings.values().problem.label())].into_iter().chain(formula).collect()
}

pub fn seed() -> [Control; 2] {
    [Field(Key::Seed), Button("New seed", Action::Seed)]
}

/// The settings that shape the instance, with those that have sliders last.
pub fn instance_keys(settings: &Settings) -> Vec<Key> {
    let kind = settings.kind();
    let generated = if settings.data.is_some() { &[] } else { kind.generated_from };
    let is_drawn = settings.values().shape == DataShape::Drawn && generated.contains(&Key::Shape);
    let is_shown = |key: &&Key| match key {
        Key::Points => is_drawn,
        Key::M | Key::Noise | Key::Flipped => !is_drawn,
        Key::Formula | Key::ScaledAt => false,
        Key::LossWidth if settings.has_formula() => settings.values().loss == LossKind::Huber,
        Key::Scaling | Key::HeldOut => settings.data.is_some(),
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

/// Names what changes the answer and would otherwise be seen only in the drawer.
pub fn conditions(settings: &Settings) -> Option<Control> {
    let (values, keys) = (settings.values(), instance_keys(settings));
    let percent = |share: f64| brief(100.0 * share);
    let conditions = [
        (values.regularizer != RegularizerKind::None).then(|| {
            let sizes = settings.regularizer_keys().iter().map(|key| {
                format!(", {} {}", key.field().label.to_lowercase(), values.get(*key).value().written())
            });
            format!("the regularizer “{}”{}", values.regularizer.label(), sizes.collect::<String>())
        }),
        (keys.contains(&Key::Outliers) && values.outliers > 0.0)
            .then(|| format!("{}% outliers", percent(values.outliers))),
        (keys.contains(&Key::Noise) && values.noise > 0.0)
            .then(|| format!("noise of {}", brief(values.noise))),
    ];
    let conditions: Vec<String> = conditions.into_iter().flatten().collect();
    (!conditions.is_empty()).then(|| Note(format!("With {}.", listed(&conditions))))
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

/// The way to the data dialog, after a menu of the problems that can take the data that is loaded.
pub fn own_data(settings: &Settings) -> Vec<Control> {
    let takers: Vec<ProblemId> = ProblemId::VARIANTS
        .iter()
        .copied()
        .filter(|&problem| settings.data_carries_over_to(problem))
        .collect();
    let entry =
        |problem: &ProblemId| MenuEntry::of_settings(problem.label(), Setting::Problem(*problem), &[]);
    let current = takers.iter().position(|&problem| problem == settings.values().problem);
    let menu = (takers.len() > 1)
        .then(|| Menu("Problem for your data", takers.iter().map(entry).collect(), current));
    let button = (!settings.kind().layout.is_empty()).then_some(Button("Use your own data…", Action::Data));
    menu.into_iter().chain(button).collect()
}
