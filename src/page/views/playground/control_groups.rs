//! The playground's controls.

use super::Replay;
use super::arrangement::models_switch;
use super::network::{self, Stage};
use super::runs::trace::Trace;
use super::tracks::Tracks;
use crate::core::analysis::minimum::needs_minimum_search;
use crate::core::text::brief;
use crate::inputs::schema::{FormulaSampling, Key};
use crate::page::views::Control::{self, *};
use crate::page::views::Language;
use crate::page::views::typed;
use crate::page::views::{Action, ControlGroups, Wanted, controls, gallery, race_controls, suggested};
use crate::settings::Settings;

const INVITATION: &str =
    "These methods race to minimize one function. Drag the step size and see which ones survive.";

pub fn control_groups(
    replay: &Replay,
    tracks: Option<&Tracks>,
    settings: &Settings,
    wanted: Wanted,
) -> ControlGroups {
    let steps = step_controls(replay, tracks, settings);
    if wanted == Wanted::Embedded {
        let takes_no_step = settings.values().panel.as_deref() == Some("envelope");
        return ControlGroups {
            in_view: if takes_no_step { Vec::new() } else { steps },
            ..ControlGroups::default()
        };
    }
    let in_view =
        Stage::of(replay, settings).map_or_else(|| in_view(settings), |stage| network::in_view(&stage));
    let drawer = if wanted == Wanted::DrawerOpen { drawer(replay, settings) } else { Vec::new() };
    ControlGroups { in_view, steps, drawer }
}

fn in_view(settings: &Settings) -> Vec<Control> {
    let mut in_view = [typed::own_input(settings), typed::rule(settings)].concat();
    let card = gallery::loaded(settings);
    let sentence = match card {
        Some(card) => Some(Point(card.point.into())),
        None if in_view.is_empty() => Some(Point(INVITATION.into())),
        None if Language::of_formula(settings) == Some(Language::Model) => {
            Some(typed::columns_note(settings))
        }
        None => typed::idea(settings, &in_view).or_else(|| suggested::note(settings)),
    };
    in_view.extend(sentence);
    in_view.extend(controls::conditions(settings).filter(|_| card.is_none() || settings.is_typed()));
    in_view
}

fn step_controls(replay: &Replay, tracks: Option<&Tracks>, settings: &Settings) -> Vec<Control> {
    let sliders = race_controls::step_sliders(settings);
    let names = || RunNames(replay.traces.iter().map(|trace| trace.label.clone()).collect());
    if sliders.runs.is_empty() {
        vec![names(), Note("The schedule takes its steps from μ, so there is no step size to set.".into())]
    } else if settings.values().optimal_gamma {
        let gamma =
            |trace: &Trace| (format!("γ of {}", trace.label.name), brief(trace.run.spec.plan.step_size));
        vec![names(), Quantities(replay.traces.iter().map(gamma).collect())]
    } else {
        vec![StepSliders(controls::StepSliders {
            legend: tracks.map(|tracks| tracks.legend(replay)),
            ..sliders
        })]
    }
}

fn drawer(replay: &Replay, settings: &Settings) -> Vec<Control> {
    let values = settings.values();
    let mut drawer = controls::problem(settings);
    drawer.extend(replay.problem.remark().map(Note));
    let mut keys = controls::instance_keys(settings);
    keys.retain(|key| *key != Key::GradientNoise || values.sampling == FormulaSampling::Noise);
    drawer.extend(controls::fields(&keys));
    drawer.extend(Some(replay.problem.sampled_summands()).filter(|all| all.len() > 1).map(Summands));
    drawer.extend(controls::regularizer(settings, replay.problem.own_penalty().is_some()));
    drawer.extend(controls::seed());
    drawer.extend(suggested::buttons(settings));
    drawer.extend(controls::own_data(settings));

    drawer.extend(race_controls::runs(settings));
    drawer.push(Field(Key::Linked));

    drawer.push(Heading("Every run"));
    drawer.extend(controls::fields(&[Key::Epochs, Key::Start]));
    drawer.extend(controls::plan(settings));
    drawer.push(Field(Key::Round));
    drawer.extend(values.schedule.has_gamma().then_some(Field(Key::OptimalGamma)));

    drawer.extend([Heading("Pictures"), Field(Key::Speed), Button("Back to the start", Action::Reset)]);
    drawer.extend(replay.instance.planted().map(|_| Segments(Key::Metric)));
    drawer.extend(needs_minimum_search(&replay.instance).then_some(Field(Key::TrueGap)));
    drawer.extend((replay.problem.dimension() == 2).then_some(Field(Key::Axes)));
    if replay.problem.network().is_none() {
        drawer.extend([Field(Key::Follow), models_switch(settings)]);
    }
    drawer
}
