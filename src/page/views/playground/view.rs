//! The playground's panels, and what they keep from one change of settings to the next.

use super::paths::PathsPanel;
use super::runs::replay::{OBJECTIVE, Replay};
use super::runs::trace::Trace;
use super::{answer, envelope, graph, models, progress, recovery, sidebar, step};
use crate::core::analysis::minimum::needs_minimum_search;
use crate::core::analysis::slice::Slice;
use crate::core::error::Result;
use crate::inputs::schema::{Key, OtherPanels};
use crate::page::plots::{Figure, Table};
use crate::page::views::controls::slider;
use crate::page::views::panel::PlaygroundPanel;
use crate::page::views::{Budget, Control, Panel, PanelId, Sidebar};
use crate::page::work::SharedJob;
use crate::settings::{IllustratedInstance, Settings};
use std::rc::Rc;

/// The time in which the parts of a step appear.
const REVEAL_SECONDS: f64 = 2.2;

pub struct Playground {
    pub replay: Replay,
    paths: PathsPanel,
    animates: bool,
    /// How much of the followed step has appeared since the playhead came to rest, from 0 to 1.
    revealed: f64,
    /// Whether anything but the runs changed in the last frame.
    is_settling: bool,
    /// The seconds to the next step, if the last frame of playback had nothing new to draw.
    pub wait_for_step: Option<f64>,
    /// The function in the envelope and model panels.
    slice: Rc<Slice>,
    /// One for each of the problem's exhibits.
    exhibit_tabs: Vec<&'static str>,
    /// The rows of the answer, which is shown for the user's own data.
    answer_names: Option<Vec<String>>,
}

impl Playground {
    pub fn new(
        settings: &Settings,
        instance: IllustratedInstance,
        before: Option<(&Settings, &Self)>,
        animates: bool,
    ) -> Result<Self> {
        let replay =
            Replay::new(settings, instance, before.map(|(old, view)| (old, &view.replay)), animates)?;
        let (paths, exhibit_tabs) = match before {
            Some((old, view)) if old.agrees_with(settings, OBJECTIVE) => {
                (view.paths.clone(), view.exhibit_tabs.clone())
            }
            _ => {
                let exhibits = replay.problem.exhibits(&replay.instance.start);
                (PathsPanel::new(&replay, settings), exhibits.iter().map(|exhibit| exhibit.tab).collect())
            }
        };
        let slice = graph::slice(settings, &replay.instance, before.map(|(old, view)| (old, &view.slice)))?;
        let answer_names = settings.data.as_ref().and_then(|_| replay.problem.answer_names());
        let revealed = match before {
            Some((old, view)) if animates && settings.values().models_of.is_some() => {
                let moved = replay.position().abs_diff(view.replay.position());
                let is_new = old.values().models_of != settings.values().models_of
                    || (1..=replay.step_length()).contains(&moved);
                if is_new {
                    0.0
                } else if moved == 0 {
                    view.revealed
                } else {
                    1.0
                }
            }
            _ => 1.0,
        };
        Ok(Self {
            replay,
            paths,
            animates,
            revealed,
            is_settling: false,
            wait_for_step: None,
            slice,
            exhibit_tabs,
            answer_names,
        })
    }

    pub fn advance(&mut self, settings: &Settings, seconds: f64, budget: Budget) -> bool {
        let shown_position = self.replay.has_caught_up().then(|| self.replay.position());
        let revealed_before = self.revealed;
        let moved = self.replay.advance(settings, seconds, budget);
        let mapped = self.paths.advance(&self.replay, settings, seconds, self.animates, budget);

        self.revealed = match settings.values().speed.factor() {
            _ if !self.animates => 1.0,
            _ if !self.replay.is_playing(settings) => (self.revealed + seconds / REVEAL_SECONDS).min(1.0),
            Some(_) => 1.0,
            None => {
                let step = self.replay.step_length();
                (1.35 * ((self.replay.position() % step) as f64 + self.replay.overhang()) / step as f64)
                    .min(1.0)
            }
        };
        self.is_settling = mapped || revealed_before < 1.0;
        let is_between_steps = moved && !self.is_settling && shown_position == Some(self.replay.position());
        self.wait_for_step = is_between_steps.then(|| self.replay.time_to_next_position(settings));
        moved || self.is_settling
    }

    /// Whether a further frame would change nothing.
    pub fn is_at_rest(&self, settings: &Settings) -> bool {
        !self.is_settling && !self.replay.is_playing(settings) && self.replay.has_caught_up()
    }

    pub fn jobs(&self) -> Vec<SharedJob> {
        self.replay.jobs().into_iter().chain(self.paths.job()).collect()
    }

    /// The run whose steps the models panel shows.
    fn followed(&self, settings: &Settings) -> Option<&Trace> {
        self.replay.traces.get(settings.values().models_of? - 1)
    }

    fn models_panel(&self, settings: &Settings) -> Panel {
        let example = (String::new(), if settings.is_typed() { "First step" } else { "Example" }.into());
        let runs = self
            .replay
            .traces
            .iter()
            .zip(1..)
            .map(|(trace, place)| (format!("{place}"), format!("Follow {}", trace.label.name)));
        let menu = Control::Options(Key::ModelsOf, [example].into_iter().chain(runs).collect());
        let panel = Panel::new(PanelId::Playground(PlaygroundPanel::Models), "models", "Models");
        match self.followed(settings) {
            Some(_) => panel,
            None => panel.still().with_control(Some(Control::Field(Key::Overlay))),
        }
        .with_control(Some(menu))
    }

    pub fn numbers(&self, panel: PlaygroundPanel, settings: &Settings) -> Option<Table> {
        self.paths.numbers(&self.replay, settings).filter(|_| panel == PlaygroundPanel::Paths)
    }

    pub fn shows_recovery(&self, settings: &Settings) -> bool {
        !self.exhibit_tabs.is_empty() && settings.values().panels == OtherPanels::Recovery
    }

    pub fn shows_answer(&self, settings: &Settings) -> bool {
        self.answer_names.is_some() && self.shows_recovery(settings)
    }

    pub fn panels(&self, settings: &Settings) -> Vec<Panel> {
        use PlaygroundPanel::*;
        let panel = |id, name: &str, tab: &str| Panel::new(PanelId::Playground(id), name, tab);
        let metric = self.replay.instance.planted().map(|_| Control::Segments(Key::Metric));
        let true_gap = needs_minimum_search(&self.replay.instance).then_some(Control::Field(Key::TrueGap));
        let mut panels = vec![
            Panel { controls: self.paths.controls(settings), ..panel(Paths, "paths", "Paths") },
            panel(Progress, "gap", "Progress").with_control(true_gap).with_control(metric),
        ];
        let lambda = slider(Key::Lambda, &settings.values().lambda_range)
            .map(|ends| Control::Ranged(Key::Lambda, ends));
        if self.shows_recovery(settings) {
            for (index, tab) in self.exhibit_tabs.iter().enumerate() {
                let name = if index == 0 { "recovery".into() } else { format!("recovery-{}", index + 1) };
                panels.push(Panel { leads: index == 0, ..panel(Recovery(index), &name, tab) });
            }
            if self.shows_answer(settings) {
                // The answer comes first and the paths last, where they give way if there are too many panels.
                panels.rotate_left(2);
                panels.insert(0, Panel { leads: true, ..panel(Answer, "answer", "Answer") });
                let count = panels.len();
                panels.swap(count - 2, count - 1);
                panels.truncate(if settings.lists_panel("paths") { count } else { 4.max(count - 1) });
            }
        } else {
            panels.extend([
                panel(Envelope, "envelope", "Envelope").without_runs().with_control(lambda),
                self.models_panel(settings),
            ]);
        }
        // The bare graph is there for a lesson that asks for it.
        let function = panel(Function, "function", "Function").without_runs();
        panels.extend(settings.lists_panel(&function.name).then_some(function));
        panels
    }

    pub fn figure(&self, panel: PlaygroundPanel, settings: &Settings, aspect: f64) -> Figure {
        match panel {
            PlaygroundPanel::Answer => {
                answer::figure(&self.replay, settings, self.answer_names.as_deref().unwrap_or_default())
            }
            PlaygroundPanel::Paths => self.paths.figure(&self.replay, settings, aspect),
            PlaygroundPanel::Progress => progress::figure(&self.replay, settings),
            PlaygroundPanel::Function => graph::function(&self.slice),
            PlaygroundPanel::Envelope => envelope::figure(&self.slice, settings),
            PlaygroundPanel::Models => match self.followed(settings) {
                Some(trace) => step::figure(&self.replay, trace, self.revealed),
                None => models::figure(&self.slice, settings, &self.replay),
            },
            PlaygroundPanel::Recovery(index) => recovery::figure(&self.replay, index, aspect),
        }
    }

    pub fn sidebar(&self, settings: &Settings) -> Sidebar {
        sidebar::sidebar(&self.replay, settings, !self.exhibit_tabs.is_empty())
    }
}
