//! The study's controls.

use super::StudyView;
use super::curves::SIZES;
use crate::inputs::schema::{HeatMapRows, Key, Setting, StepSpacing, StudyFigures};
use crate::page::views::Control::{self, *};
use crate::page::views::typed;
use crate::page::views::{ControlGroups, MenuEntry, Wanted, controls, gallery, race_controls};
use crate::settings::{Edit, Settings};

const POINT: &str = "Every method runs at every step size, on many instances. The wider its valley, the less tuning it needs.";

/// `view` is None where the study was refused.
pub fn control_groups(view: Option<&StudyView>, settings: &Settings, wanted: Wanted) -> ControlGroups {
    let figures = settings.values().figures;
    let (corruption, mut sizes): (Vec<Key>, Vec<Key>) = controls::instance_keys(settings)
        .into_iter()
        .partition(|key| matches!(key, Key::Noise | Key::Outliers));
    let mut display = Vec::new();
    match figures {
        StudyFigures::Size => display.push(Segments(Key::Statistic)),
        StudyFigures::Grid => {
            sizes.retain(|key| !SIZES.contains(key));
            display.push(Segments(Key::Statistic));
        }
        StudyFigures::Heat => {
            sizes.retain(|key| *key != Key::M || settings.values().heat_rows != HeatMapRows::Samples);
            display.extend(controls::fields(&[Key::HeatRows, Key::HeatColour]));
        }
        StudyFigures::Cost => {}
    }
    let rounds =
        if figures == StudyFigures::Cost { Vec::new() } else { controls::fields(&[Key::Rounds, Key::Start]) };

    if wanted == Wanted::Embedded {
        return ControlGroups { in_view: [display, rounds].concat(), ..ControlGroups::default() };
    }

    let mut in_view = vec![Segments(Key::Figures)];
    in_view.extend((figures != StudyFigures::Cost).then(|| grids(settings)));
    in_view.extend(typed::own_input(settings));
    in_view.extend(typed::rule(settings));
    let usual = (figures == StudyFigures::Size).then_some(POINT);
    in_view
        .extend(gallery::loaded(settings).map(|card| card.point).or(usual).map(|point| Point(point.into())));

    in_view.extend(controls::conditions(settings));

    let mut drawer = controls::problem(settings);
    drawer.extend(controls::fields(&[sizes, corruption].concat()));
    drawer.extend(controls::regularizer(
        settings,
        view.is_some_and(|view| view.study.cases[0].has_own_penalty),
    ));
    drawer.extend(controls::seed());
    drawer.extend(controls::own_data(settings));
    drawer.extend(race_controls::runs(settings));
    drawer.push(Heading("The study"));
    drawer.extend([rounds, display].concat());
    drawer.extend(controls::fields(&[Key::MinStep, Key::MaxStep, Key::StepCount, Key::Spacing, Key::Epochs]));
    drawer.extend(controls::plan(settings));
    ControlGroups { in_view, steps: Vec::new(), drawer }
}

/// Switches between step sizes over many decades and the paper's evenly spaced ones.
fn grids(settings: &Settings) -> Control {
    let entry = |label: &str, grid: Vec<Setting>| {
        let forget =
            Edit::Forget(&[Key::MinStep, Key::MaxStep, Key::StepCount, Key::Spacing, Key::StepSizes]);
        MenuEntry {
            label: label.into(),
            edits: [forget].into_iter().chain(grid.into_iter().map(Edit::Set)).collect(),
        }
    };
    let papers = vec![Setting::Spacing(StepSpacing::Linear), Setting::MinStep(1e-4), Setting::MaxStep(1.0)];
    let values = settings.values();
    let current = match values.spacing {
        StepSpacing::Log => Some(0),
        StepSpacing::Linear => {
            papers.iter().all(|setting| values.get(setting.key()) == *setting).then_some(1)
        }
    };
    let entries =
        vec![entry("Logarithmic axis", settings.logarithmic_study()), entry("The paper’s grid", papers)];
    Tabs("Step sizes", entries, current)
}
