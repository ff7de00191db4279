//! The controls with which the user composes the race.

use super::Control::{self, *};
use super::controls::{self};
use super::typed;
use super::{MenuEntry, RunLabel};
use crate::core::methods::RULE;
use crate::core::methods::{METHODS, Slider};
use crate::core::text::capitalized;
use crate::inputs::schema::{Key, Race, ScheduleKind, Setting};
use crate::settings::{Edit, RaceRun, Settings};

pub fn step_slider_ends(settings: &Settings) -> Slider {
    controls::with_ends(settings.kind().step_slider, &settings.values().step_range)
}

/// A slider for each run that has a step size. Their tracks are plain.
pub fn step_sliders(settings: &Settings) -> controls::StepSliders {
    let values = settings.values();
    let runs = settings.race_runs().unwrap_or_default();
    let own = |index: usize| runs[index].settings.values();
    let mut labels: Vec<_> = RunLabel::of_runs(&runs).into_iter().enumerate().collect();
    labels.retain(|(index, _)| own(*index).schedule != ScheduleKind::StronglyConvex);
    // The full name may hold the step size, and a slider must stay the same while it is dragged.
    for (_, label) in &mut labels {
        (label.name, label.script_name) = Default::default();
    }
    controls::StepSliders {
        is_shared: values.linked && labels.iter().all(|(index, _)| own(*index).step_size == values.step_size),
        runs: labels,
        ends: step_slider_ends(settings),
        symbol: if values.schedule.has_gamma() { 'γ' } else { 'α' },
        legend: None,
    }
}

/// A row for each run, under one of which its settings may be open, and the menu that adds another.
pub fn runs(settings: &Settings) -> Vec<Control> {
    let runs = settings.race_runs().unwrap_or_default();
    let mut controls = vec![Heading("Methods")];
    for (index, label) in RunLabel::of_runs(&runs).into_iter().enumerate() {
        controls.push(Run(index, label));
        if settings.values().editing == Some(index + 1) {
            controls.extend(run_settings(index, &runs[index], runs.len()));
        }
    }
    controls.push(add_menu(settings));
    controls
}

fn run_settings(index: usize, run: &RaceRun, count: usize) -> Vec<Control> {
    let values = run.settings.values();
    let mut keys = vec![Key::Method, Key::Schedule, Key::Batch];
    keys.extend((values.schedule == ScheduleKind::Geometric).then_some(Key::Decay));
    keys.extend(values.method.takes_momentum().then_some(Key::Momentum));
    let mut buttons = Vec::new();
    buttons.extend((count < Race::MOST_RUNS).then(|| MenuEntry::new("Copy this run", Edit::CopyRun(index))));
    buttons.extend((count > 1).then(|| MenuEntry::new("Remove", Edit::RemoveRun(index))));
    let parameters = run.method.kind.parameters.iter().map(|parameter| RunParameter(index, *parameter));
    keys.into_iter().map(|key| RunField(index, key)).chain(parameters).chain([Buttons(buttons)]).collect()
}

fn add_menu(settings: &Settings) -> Control {
    let race = settings.race();
    let has_room = race.0.len() < Race::MOST_RUNS;
    let methods = METHODS.iter().chain([&RULE]).filter(|_| has_room);
    let mut entries: Vec<MenuEntry> =
        methods.map(|method| MenuEntry::new(&capitalized(method.name), Edit::AddRun(*method))).collect();
    let known_rules =
        typed::offered_rules(race.0.len(), Some(Edit::AddRun(RULE))).into_iter().filter(|_| has_room);
    entries
        .extend(known_rules.map(|entry| MenuEntry { label: format!("{}, as a rule", entry.label), ..entry }));
    let back = MenuEntry::new("Back to the usual three", Edit::Set(Setting::Runs(None)));
    entries.extend(settings.values().runs.is_some().then_some(back));
    Menu("Add a method", entries, None)
}
