//! The playground's panels, and what they keep from one change of settings to the next.

use super::arrangement::{Arrangement, shows_models};
use super::network::Stage;
use super::paths::PathsPanel;
use super::runs::replay::{OBJECTIVE, Replay};
use super::runs::trace::Trace;
use super::tracks::{Track, Tracks};
use super::{answer, control_groups, envelope, graph, models, progress, recovery, step};
use crate::core::analysis::slice::Slice;
use crate::core::error::Result;
use crate::inputs::formula::Formula;
use crate::inputs::schema::{Key, LeadingPanel, ScheduleKind};
use crate::page::plots::{Figure, Table};
use crate::page::views::named_controls::STEPS;
use crate::page::views::panel::NetworkPanel;
use crate::page::views::panel::PlaygroundPanel;
use crate::page::views::{Budget, ControlGroups, Wanted};
use crate::page::work::SharedJob;
use crate::settings::{IllustratedInstance, Settings};
use std::rc::Rc;

/// The time in which the parts of a step appear.
const REVEAL_SECONDS: f64 = 2.2;

pub struct Playground {
    pub replay: Replay,
    paths: PathsPanel,
    /// None where no shaded slider is on show.
    tracks: Option<Tracks>,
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

fn shows_steps(settings: &Settings) -> bool {
    settings.values().models_of.is_some() || settings.values().lead == Some(LeadingPanel::Step)
}

fn differ_only_in_constants(old: &Settings, new: &Settings) -> bool {
    old.differs_only_in(new, &[Key::Formula])
        && Formula::differ_only_in_constants(&old.values().formula, &new.values().formula)
}

/// Tracks are shaded only beside the runs that they are about, and not while they would answer a slide's question.
fn wants_tracks(settings: &Settings) -> bool {
    let values = settings.values();
    let is_about_runs =
        values.panel.as_deref().is_none_or(|name| !["envelope", "models", "function"].contains(&name));
    let is_held_back = values.lesson.is_some() && !values.revealed;
    let has_sliders = !is_held_back && values.controls.as_deref().is_none_or(|names| names.contains(STEPS));
    let has_step_size = !values.optimal_gamma && values.schedule != ScheduleKind::StronglyConvex;
    is_about_runs && has_step_size && has_sliders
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
                let mut paths = PathsPanel::new(&replay, settings);
                before
                    .filter(|(old, _)| differ_only_in_constants(old, settings))
                    .inspect(|(_, view)| paths.keep_height_of(&view.paths));
                (paths, exhibits.iter().map(|exhibit| exhibit.tab).collect())
            }
        };
        let slice = graph::slice(
            settings,
            &replay.instance,
            replay.problem.variable_name(),
            before.map(|(old, view)| (old, &view.slice)),
        )?;
        let answer_names =
            replay.problem.answer_names().filter(|_| settings.data.is_some() || settings.has_formula());
        let revealed = match before {
            Some((old, view)) if animates && shows_steps(settings) => {
                let moved = replay.position().abs_diff(view.replay.position());
                let is_new = !shows_steps(old)
                    || old.values().models_of != settings.values().models_of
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
        let old_tracks = before.and_then(|(_, view)| view.tracks.as_ref());
        let tracks = wants_tracks(settings).then(|| Tracks::new(settings, &replay, old_tracks));
        Ok(Self {
            replay,
            paths,
            tracks,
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

    /// The run whose steps are shown alone.
    fn followed(&self, settings: &Settings) -> Option<&Trace> {
        self.replay.traces.get(settings.values().models_of? - 1)
    }

    /// The workers' job behind the sliders' tracks, which no figure needs.
    pub fn tracks_job(&self) -> Option<SharedJob> {
        self.tracks.as_ref().map(Tracks::job)
    }

    /// What each run's slider shows, or nothing if the tracks are plain.
    pub fn tracks(&self, settings: &Settings) -> Vec<Track> {
        self.tracks.as_ref().map_or(Vec::new(), |tracks| tracks.tracks(&self.replay, settings))
    }

    pub fn numbers(&self, panel: PlaygroundPanel, settings: &Settings) -> Option<Table> {
        match panel {
            PlaygroundPanel::Paths => self.paths.numbers(&self.replay, settings),
            PlaygroundPanel::Network(NetworkPanel::Diagram) => {
                Some(Stage::of(&self.replay, settings)?.weights())
            }
            _ => None,
        }
    }

    pub fn arrangement<'a>(&'a self, settings: &'a Settings) -> Arrangement<'a> {
        let (replay, exhibit_tabs) = (&self.replay, &self.exhibit_tabs);
        Arrangement { replay, settings, exhibit_tabs, has_answer: self.answer_names.is_some() }
    }

    pub fn figure(&self, panel: PlaygroundPanel, settings: &Settings, aspect: f64) -> Figure {
        let figure = match panel {
            PlaygroundPanel::Answer => {
                answer::figure(&self.replay, settings, self.answer_names.as_deref().unwrap_or_default())
            }
            PlaygroundPanel::Paths => self.paths.figure(&self.replay, settings, aspect),
            PlaygroundPanel::Progress => progress::figure(&self.replay, settings),
            PlaygroundPanel::Function => graph::function(&self.slice),
            PlaygroundPanel::Envelope => {
                let is_beside_race = !settings.is_chosen(Key::Panel) && !shows_models(settings);
                envelope::figure(&self.slice, settings, is_beside_race)
            }
            PlaygroundPanel::Step => match self.followed(settings) {
                Some(trace) => step::alone(&self.replay, trace, self.revealed),
                None => step::side_by_side(&self.replay, self.revealed),
            },
            PlaygroundPanel::Models => match self.followed(settings) {
                Some(trace) => step::alone(&self.replay, trace, self.revealed),
                None => models::figure(&self.slice, settings, &self.replay),
            },
            PlaygroundPanel::Recovery(index) => recovery::figure(&self.replay, index),
            PlaygroundPanel::Network(panel) => {
                Stage::of(&self.replay, settings).map(|stage| stage.figure(panel)).unwrap_or_default()
            }
        };
        Figure { is_beside_sliders: self.tracks.is_some(), ..figure }
    }

    pub fn control_groups(&self, settings: &Settings, wanted: Wanted) -> ControlGroups {
        control_groups::control_groups(&self.replay, self.tracks.as_ref(), settings, wanted)
    }
}
