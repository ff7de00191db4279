//! The playground's controls.

use super::Replay;
use crate::core::analysis::constants::ModelConstants;
use crate::core::text::{brief, listed};
use crate::inputs::schema::{FormulaSampling, Key, ScheduleKind, Setting};
use crate::page::views::Control::{self, *};
use crate::page::views::presets::{self, Preset};
use crate::page::views::{Sidebar, controls, race_controls, suggested};
use crate::settings::Settings;

pub fn sidebar(replay: &Replay, settings: &Settings, has_exhibits: bool) -> Sidebar {
    let kind = settings.kind();
    let values = settings.values();

    let mut main = controls::problem(settings);
    // A preset is a generated instance, which would replace the user's data.
    if settings.data.is_none() {
        let problem = values.problem;
        let preset = |&(name, chosen): &(_, &[Setting])| Preset {
            name,
            problem,
            settings: chosen.to_vec(),
            point: None,
        };
        let races = presets::races().into_iter().filter(|preset| preset.problem == problem);
        main.extend(presets::menu(
            &kind.presets.iter().map(preset).chain(races).collect::<Vec<_>>(),
            settings,
        ));
    }
    if let Some(Menu(_, entries, _)) = main.last().filter(|_| settings.is_typed()) {
        main.push(Gallery(entries.clone()));
    }
    main.extend(controls::fields(kind.prominent));
    main.extend(step_controls(replay, settings, race_controls::runs(settings, true)));
    main.push(race_controls::add_menu(settings));
    let mut randomness = Vec::new();
    if settings.is_typed() {
        randomness = vec![Key::Sampling, Key::GradientNoise];
        main.push(Field(Key::Sampling));
        main.extend((values.sampling == FormulaSampling::Noise).then_some(Field(Key::GradientNoise)));
        main.extend(Some(replay.problem.sampled_summands()).filter(|all| all.len() > 1).map(Summands));
    }
    main.extend(suggested::controls(settings));
    main.extend(values.schedule.has_gamma().then_some(Field(Key::OptimalGamma)));
    main.extend(theory_note(replay).map(Note));
    main.extend(uncovered_note(replay).map(Note));
    main.extend(replay.problem.remark().map(Note));
    if has_exhibits {
        main.extend([Heading("Other panels"), Segments(Key::Panels)]);
    }
    main.extend(controls::own_data(settings));

    let mut keys = controls::instance_keys(settings);
    keys.retain(|key| !kind.prominent.contains(key) && !randomness.contains(key));
    keys.extend([Key::Start, Key::Epochs, Key::Seed, Key::Round]);
    let mut more = controls::fields(&keys);
    more.extend(controls::regularizer(settings, replay.problem.own_penalty().is_some()));
    more.extend(controls::plan(settings));

    let takes_no_step = values.panel.as_deref() == Some("envelope");
    Sidebar {
        main,
        more,
        essential: if takes_no_step {
            Vec::new()
        } else {
            step_controls(replay, settings, race_controls::step_sliders(settings))
        },
    }
}

fn step_controls(replay: &Replay, settings: &Settings, rows: Vec<Control>) -> Vec<Control> {
    let values = settings.values();
    let mut steps =
        vec![Heading(if values.schedule.has_gamma() { "Step parameter γ" } else { "Step size α" })];
    if values.schedule == ScheduleKind::StronglyConvex && values.runs.is_none() {
        steps.push(Note("The schedule takes its steps from μ.".into()));
    } else if values.optimal_gamma {
        let gammas = replay
            .traces
            .iter()
            .map(|trace| (trace.label.name.clone(), brief(trace.run.spec.plan.step_size)));
        steps.push(Quantities(gammas.collect()));
    } else {
        steps.extend(rows);
        steps.push(Field(Key::Linked));
    }
    steps
}

fn uncovered_note(replay: &Replay) -> Option<String> {
    let uncovered = replay.traces.iter().filter(|trace| trace.run.spec.paper_model().is_none());
    let names: Vec<&str> = uncovered.map(|trace| &*trace.label.name).collect();
    (!names.is_empty()).then(|| format!("The paper’s theorems do not cover {}.", listed(&names)))
}

/// Says whether the general theorem, which needs α < 1/(τ + η) and a Lipschitz bound, covers these runs.
fn theory_note(replay: &Replay) -> Option<String> {
    let instance = &replay.instance;
    if instance.weak_convexity().is_infinite() {
        return None;
    }
    let mut limits = Vec::new();
    let mut lipschitz = None;
    for trace in &replay.traces {
        let Some(model) = trace.run.spec.paper_model() else { continue };
        let constants = ModelConstants::of(instance, model);
        let limit = 1.0 / (constants.tau + constants.eta);
        if trace.first_step_size() >= limit {
            limits.push(format!("{} for {}", brief(limit), trace.label.name));
        }
        lipschitz = Some(constants.lipschitz);
    }
    let mut note = if !limits.is_empty() {
        format!("The paper’s general theorem needs shorter steps: below {}.", limits.join(", "))
    } else if lipschitz?.is_infinite() {
        "α is in the theorems’ range, but they also need a bounded domain.".into()
    } else {
        "These steps are within the theorems’ range.".into()
    };
    if instance.problem.constants().are_estimates() {
        note += &format!(" ρ ≈ {} is an estimate over the window.", brief(instance.loss_weak_convexity()));
    }
    Some(note)
}
