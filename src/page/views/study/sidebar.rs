//! The study's controls.

use super::StudyView;
use super::curves::SIZES;
use crate::inputs::schema::{HeatMapRows, Key, Setting, StudyFigures};
use crate::page::views::Control::*;
use crate::page::views::{MenuEntry, Sidebar, controls, presets, race_controls};
use crate::settings::Settings;

/// `view` is None where the study was refused.
pub fn sidebar(view: Option<&StudyView>, settings: &Settings) -> Sidebar {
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

    let mut main = controls::problem(settings);
    main.push(Segments(Key::Figures));
    if settings.data.is_none() {
        main.extend(presets::menu(&presets::studies(settings.values().problem), settings));
        let standard_sizes = settings.kind().study_sizes;
        if !standard_sizes.is_empty() {
            // The cost is shown at whatever size is chosen, and the grid and the heat map choose their own.
            let shown = if figures == StudyFigures::Cost { figures } else { StudyFigures::Size };
            main.push(Menu(
                "Standard sizes",
                standard_sizes.iter().map(|size| size_entry(size, shown)).collect(),
                None,
            ));
        }
    }
    main.extend(controls::fields(&sizes));
    main.extend(rounds.clone());
    main.extend(display.clone());
    main.extend(race_controls::runs(settings, false));
    main.push(race_controls::add_menu(settings));

    let mut more =
        controls::fields(&[Key::MinStep, Key::MaxStep, Key::StepCount, Key::Spacing, Key::Epochs, Key::Seed]);
    more.extend(controls::fields(&corruption));
    more.extend(controls::regularizer(
        settings,
        view.is_some_and(|view| view.study.cases[0].has_own_penalty),
    ));
    more.extend(controls::plan(settings));
    more.extend(controls::own_data(settings));

    Sidebar { main, more, essential: [display, rounds].concat() }
}

fn size_entry(size: &[Setting], figures: StudyFigures) -> MenuEntry {
    let parts: Vec<String> = size
        .iter()
        .map(|setting| format!("{} = {}", setting.key().name(), setting.value().written()))
        .collect();
    MenuEntry::of_settings(&parts.join(", "), Setting::Figures(figures), size)
}
