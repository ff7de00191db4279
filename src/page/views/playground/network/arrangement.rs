//! A network's panels: the runs side by side, a closer look that opens beside them, and the loss underneath.

use super::stage::Stage;
use crate::inputs::schema::{Key, LeadingPanel, Setting};
use crate::page::views::panel::NetworkPanel::{self, *};
use crate::page::views::panel::PlaygroundPanel;
use crate::page::views::{Control, MenuEntry, Panel, PanelId};

pub fn all_panels(stage: &Stage) -> Vec<Panel> {
    let confusion = stage.network.is_classifier().then_some(Confusion);
    [Fit, Outputs, Diagram].into_iter().chain(confusion).map(|id| panel(stage, id)).collect()
}

/// The runs' pictures, and the closer look if one is open.
pub fn shown_panels(stage: &Stage) -> Vec<Panel> {
    let is_classifier = stage.network.is_classifier();
    let closer_look = match stage.settings.values().lead {
        Some(LeadingPanel::Step) => Some(Outputs),
        Some(LeadingPanel::Diagram) => Some(Diagram),
        Some(LeadingPanel::Confusion) if is_classifier => Some(Confusion),
        // A projection has no boundary to show, so the matrix is there from the start.
        None if is_classifier && stage.network.layers.inputs() > 2 => Some(Confusion),
        _ => None,
    };
    let main = panel(stage, Fit).with_control(Some(tabs(stage, closer_look)));
    [main].into_iter().chain(closer_look.map(|id| panel(stage, id))).collect()
}

fn tabs(stage: &Stage, closer_look: Option<NetworkPanel>) -> Control {
    let at = Setting::At(Some(stage.replay.step_to_show(stage.settings)));
    let mut tabs = vec![
        (None, "Runs", LeadingPanel::Recovery, Vec::new()),
        (Some(Outputs), "Step", LeadingPanel::Step, vec![at, Setting::ModelsOf(None)]),
        (Some(Diagram), "Network", LeadingPanel::Diagram, Vec::new()),
    ];
    tabs.extend(
        stage
            .network
            .is_classifier()
            .then(|| (Some(Confusion), "Confusion", LeadingPanel::Confusion, Vec::new())),
    );
    let entries = tabs
        .iter()
        .map(|(_, label, lead, rest)| MenuEntry::of_settings(label, Setting::Lead(Some(*lead)), rest));
    Control::Tabs("Closer look", entries.collect(), tabs.iter().position(|(id, ..)| *id == closer_look))
}

fn panel(stage: &Stage, id: NetworkPanel) -> Panel {
    let named = |name, tab| Panel::new(PanelId::Playground(PlaygroundPanel::Network(id)), name, tab);
    match id {
        Fit => named("recovery", "Runs"),
        Outputs => named("step", "Step"),
        Diagram => named("network", "Network").with_control(Some(run_menu(stage))),
        Confusion => named("confusion", "Confusion").with_control(Some(run_menu(stage))),
    }
}

/// The last run is shown when none is chosen, so its entry is the empty one.
fn run_menu(stage: &Stage) -> Control {
    let count = stage.replay.traces.len();
    let is_unchosen = |place: usize| place == count && stage.settings.values().models_of != Some(count);
    let options = stage.replay.traces.iter().zip(1..).map(|(trace, place)| {
        (if is_unchosen(place) { String::new() } else { place.to_string() }, trace.label.name.clone())
    });
    Control::Options(Key::ModelsOf, options.collect())
}
