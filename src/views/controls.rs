//! The controls, as data, and the runs of them that several views share.

use crate::settings::Settings;
use crate::steps::Method;
use crate::text::Tex;

#[derive(Clone, PartialEq)]
pub enum Control {
    /// The usual widget for what the setting accepts.
    Setting(&'static str),
    /// A choice, with its options side by side.
    Segments(&'static str),
    Step(Method),
    /// Labels, and the edits that each makes.
    Menu(&'static str, Vec<(String, String)>),
    /// The box for a typed function, with how it was understood.
    FormulaBox,
    Heading(String),
    Math(Tex),
    /// `_λ` is a subscript.
    Note(String),
    /// The name of the user's data file, which is shown as it is.
    Source(String),
    Quantities(Vec<(&'static str, String)>),
    Button {
        label: &'static str,
        action: &'static str,
    },
}
use Control::*;

#[derive(Default)]
pub struct Sidebar {
    pub main: Vec<Control>,
    /// One click away.
    pub more: Vec<Control>,
    /// What goes with a single embedded panel.
    pub essential: Vec<Control>,
}

/// The problem's menu and formula.
pub fn problem(settings: &Settings) -> Vec<Control> {
    let kind = settings.kind();
    let formula = if kind.parameters.contains(&"formula") { FormulaBox } else { Math(kind.formula) };
    let source = settings.data.as_ref().map(|_| Source(settings.text("source").into()));
    [Setting("problem"), formula].into_iter().chain(source).collect()
}

/// The settings that shape the instance, but for those `shown` elsewhere.
pub fn instance(settings: &Settings, shown: &[&str]) -> Vec<Control> {
    let kind = settings.kind();
    let generated = if settings.data.is_some() { &[] } else { kind.generated_from };
    let keys =
        generated.iter().chain(kind.parameters).filter(|key| **key != "formula" && !shown.contains(key));
    let (sliders, boxes): (Vec<&str>, _) =
        keys.copied().partition(|key| crate::settings::field(key).slider.is_some());
    boxes.into_iter().chain(sliders).map(Setting).collect()
}

pub fn regularizer(settings: &Settings) -> Vec<Control> {
    ["regularizer"].iter().chain(settings.regularizer_keys()).map(|key| Setting(key)).collect()
}

pub fn plan(settings: &Settings) -> Vec<Control> {
    let parameter = match settings.text("schedule") {
        "geometric" => Some("decay"),
        "damped-horizon" => Some("rhoBar"),
        _ => None,
    };
    ["schedule"].into_iter().chain(parameter).chain(["output"]).map(Setting).collect()
}

pub fn own_data(settings: &Settings) -> Vec<Control> {
    let offered = !settings.kind().layout.is_empty();
    offered.then_some(Button { label: "Use your own data…", action: "data" }).into_iter().collect()
}
