//! The controls with which the user composes the race.

use super::Control::{self, *};
use super::controls::{RunRow, slider};
use super::{MenuEntry, RunLabel};
use crate::core::methods::METHODS;
use crate::core::text::capitalized;
use crate::inputs::schema::{Key, Race, ScheduleKind, Setting};
use crate::settings::{Edit, RaceRun, Settings};

/// A step-size slider for each run, and nothing else.
pub fn step_sliders(settings: &Settings) -> Vec<Control> {
    let runs = settings.race_runs().unwrap_or_default();
    rows(settings, &runs).into_iter().map(|row| Run(RunRow { is_editable: false, ..row })).collect()
}

/// A row for each run, under one of which its settings may be open. The paper's own race has no buttons, and
/// without sliders no rows either.
pub fn runs(settings: &Settings, with_sliders: bool) -> Vec<Control> {
    let runs = settings.race_runs().unwrap_or_default();
    let mut controls = Vec::new();
    for (row, run) in
        rows(settings, &runs).into_iter().zip(&runs).filter(|(row, _)| with_sliders || row.is_editable)
    {
        let index = row.index;
        let is_open = row.is_editable && settings.values().editing == Some(index + 1);
        controls.push(Run(RunRow { slider: row.slider.filter(|_| with_sliders), ..row }));
        if is_open {
            controls.extend(run_settings(index, run, runs.len()));
        }
    }
    controls
}

fn rows(settings: &Settings, runs: &[RaceRun]) -> Vec<RunRow> {
    let values = settings.values();
    let row = |(index, label): (usize, RunLabel)| {
        let has_step_size = runs[index].settings.values().schedule != ScheduleKind::StronglyConvex;
        let slider = slider(Key::StepSize, &values.step_range).filter(|_| has_step_size);
        RunRow { index, label, slider, is_editable: values.runs.is_some() }
    };
    RunLabel::of_runs(runs).into_iter().enumerate().map(row).collect()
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

pub fn add_menu(settings: &Settings) -> Control {
    let race = settings.race();
    let methods = METHODS.iter().filter(|_| race.0.len() < Race::MOST_RUNS);
    let mut entries: Vec<MenuEntry> =
        methods.map(|method| MenuEntry::new(&capitalized(method.name), Edit::AddRun(*method))).collect();
    entries.push(match settings.values().runs {
        Some(_) => MenuEntry::new("Back to the paper’s three", Edit::Set(Setting::Runs(None))),
        None => MenuEntry::of_settings(
            "Change or remove these",
            Setting::Runs(Some(race)),
            &[Setting::Editing(Some(1))],
        ),
    });
    Menu("Add a method", entries, None)
}
