//! The one frame loop of all scenes: what is solved and drawn in a frame, and whether another is needed.

use super::Scene;
use super::{Page, SceneId};
use crate::page::views::Budget;
use std::mem::{replace, take};

/// The solver's time in a frame of playback, and in a frame that follows a change of settings.
const PLAYBACK_SOLVING_MS: f64 = 4.5;
const INPUT_SOLVING_MS: f64 = 7.0;
/// After this much solving, a frame of playback leaves its drawing to the next.
const LONG_SOLVING_MS: f64 = 1.2;
/// How far into a scene's turn a further panel may be begun. In playback it is short, so that on a slow machine
/// the panels take turns.
const PLAYBACK_DRAWING_MS: f64 = 0.5;
const INPUT_DRAWING_MS: f64 = 12.0;
/// How far into a frame a further scene may begin its turn.
const SCENES_MS: f64 = 6.0;
/// A scene that sleeps until its next step wakes this early, and does not sleep for less.
const WAKING_MS: f64 = 17.0;
/// The playhead skips no more than this after a late frame.
const LONGEST_FRAME_MS: f64 = 100.0;
/// Arriving results are drawn this often, which leaves the cores to the workers.
pub const RESULTS_INTERVAL_MS: i32 = 150;

/// Milliseconds since some fixed time.
pub type Clock<'a> = &'a dyn Fn() -> f64;

/// The elements that show one scene.
pub trait Screen {
    fn scene(&self) -> SceneId;

    /// A scene out of view neither computes nor draws.
    fn is_in_view(&self) -> bool;

    /// Brings the panels and controls in step with the settings, and marks every panel stale.
    fn show_settings(&mut self, page: &Page, scene: &Scene);

    fn show_control_groups(&mut self, page: &Page);

    /// Whether any panel follows the playhead or the workers.
    fn is_live(&self) -> bool;

    /// Marks the panels that follow the playhead as stale.
    fn mark_live_panels(&mut self);

    fn is_stale(&self) -> bool;

    /// Draws at least one stale panel. Returns whether it drew them all with time to spare.
    fn draw(&mut self, scene: &Scene, budget: Budget) -> bool;

    /// Shows the playhead, or the workers' progress.
    fn show_progress(&mut self, scene: &Scene);

    /// Tells screen readers what the panels show.
    fn write_summaries(&mut self, scene: &Scene);
}

/// What one scene is owed.
#[derive(Default)]
struct Pace {
    wants_frame: bool,
    settings_changed: bool,
    results_changed: bool,
    /// The solver used up the last frame, so this one only draws.
    drawing_is_owed: bool,
    /// The playhead's bar, or the workers', has not had its turn since the last change.
    progress_is_owed: bool,
    /// The frame time at which the playhead last moved, while it goes on moving.
    last_move: Option<f64>,
    /// The scene needs no frame before this time.
    sleeps_until: Option<f64>,
    /// How many of its tasks had finished when it was last told of results.
    results_seen: usize,
}

#[derive(Default)]
pub struct FrameLoop {
    paces: Vec<(SceneId, Pace)>,
    /// The place, among the screens, of the first that the last frame had no time for.
    first_screen: usize,
    frame_is_requested: bool,
    results_timer_is_set: bool,
}

impl FrameLoop {
    fn pace(&mut self, id: SceneId) -> &mut Pace {
        let index = self.paces.iter().position(|(known, _)| *known == id).unwrap_or(self.paces.len());
        if index == self.paces.len() {
            self.paces.push((id, Pace::default()));
        }
        &mut self.paces[index].1
    }

    pub fn forget(&mut self, id: SceneId) {
        self.paces.retain(|(known, _)| *known != id);
    }

    pub fn note_settings(&mut self, id: SceneId) {
        let pace = self.pace(id);
        pace.settings_changed = true;
        pace.wants_frame = true;
    }

    /// For a screen that has marked its panels stale itself, as after a resize.
    pub fn note_stale(&mut self, id: SceneId) {
        self.pace(id).wants_frame = true;
    }

    /// A worker has replied. A scene whose work is complete is drawn at once, and the rest wait for a timer.
    /// Returns whether the caller must set that timer, and call [`Self::results_timer_ran_out`].
    pub fn note_results(&mut self, page: &Page) -> bool {
        let is_waiting = self.take_results(page, false);
        is_waiting && !replace(&mut self.results_timer_is_set, true)
    }

    pub fn results_timer_ran_out(&mut self, page: &Page) {
        self.results_timer_is_set = false;
        self.take_results(page, true);
    }

    /// Returns whether any results were left for later.
    fn take_results(&mut self, page: &Page, even_partial: bool) -> bool {
        let mut is_waiting = false;
        for (id, pace) in &mut self.paces {
            let Some(scene) = page.scene(*id) else { continue };
            let finished = finished_tasks(scene);
            if finished == pace.results_seen {
                continue;
            } else if scene.is_computing() && !even_partial {
                is_waiting = true;
                continue;
            }
            pace.results_seen = finished;
            pace.results_changed = true;
            pace.wants_frame = true;
        }
        is_waiting
    }

    /// Whether the caller must now ask the browser for a frame. It never asks twice for the same one.
    pub fn should_request_frame(&mut self, screens: &[impl Screen]) -> bool {
        let is_wanted =
            screens.iter().any(|screen| screen.is_in_view() && self.pace(screen.scene()).wants_frame);
        is_wanted && !replace(&mut self.frame_is_requested, true)
    }

    /// When the caller must call [`Self::wake`], if any scene sleeps between two steps.
    pub fn waking_time(&self) -> Option<f64> {
        self.paces
            .iter()
            .filter(|(_, pace)| !pace.wants_frame)
            .filter_map(|(_, pace)| pace.sleeps_until)
            .reduce(f64::min)
    }

    pub fn wake(&mut self) {
        self.paces.iter_mut().for_each(|(_, pace)| pace.wants_frame |= pace.sleeps_until.is_some());
    }

    /// Whether anything is waiting to be drawn.
    pub fn is_busy(&self) -> bool {
        self.frame_is_requested || self.results_timer_is_set || self.waking_time().is_some()
    }

    /// Gives the scenes their turns, beginning with any that missed the last frame.
    pub fn frame(&mut self, time: f64, page: &mut Page, screens: &mut [impl Screen], clock: Clock) {
        self.frame_is_requested = false;
        let begun = clock();
        let first = take(&mut self.first_screen);
        let mut has_time = true;
        for index in (0..screens.len()).map(|offset| (first + offset) % screens.len()).collect::<Vec<_>>() {
            let screen = &mut screens[index];
            let pace = self.pace(screen.scene());
            if !screen.is_in_view() {
                pace.last_move = None;
            } else if pace.wants_frame && !has_time {
                self.first_screen = index;
                return;
            } else if pace.wants_frame {
                pace.wants_frame = pace.take_turn(time, page, screen, clock);
                has_time = clock() - begun < SCENES_MS;
            }
        }
    }
}

fn finished_tasks(scene: &Scene) -> usize {
    scene.jobs().iter().map(|job| job.borrow().finished).sum()
}

impl Pace {
    /// Returns whether the scene needs another.
    fn take_turn(&mut self, time: f64, page: &mut Page, screen: &mut impl Screen, clock: Clock) -> bool {
        let begun = clock();
        let settings_changed = take(&mut self.settings_changed);
        let results_changed = take(&mut self.results_changed);
        // Time asleep counts as played, unless the pace may have changed.
        let slept_until = self.sleeps_until.take().filter(|_| !settings_changed);
        let slept = slept_until.zip(self.last_move).map_or(0.0, |(until, last)| until - last);
        let elapsed = self.last_move.map_or(16.0, |last| (time - last).clamp(0.0, slept + LONGEST_FRAME_MS));
        let Some(scene) = page.scene(screen.scene()) else { return false };
        if settings_changed {
            self.results_seen = finished_tasks(scene);
            screen.show_settings(page, scene);
        } else if results_changed && scene.controls_show_results() {
            screen.show_control_groups(page);
        }
        let may_move = screen.is_live() && !page.is_held(screen.scene());
        let Some(scene) = page.scene_mut(screen.scene()) else { return false };

        let is_playback = scene.is_playing() && !settings_changed;
        let answers_input = scene.replay().is_some() && !is_playback;
        let budget = || clock() - begun < if answers_input { INPUT_DRAWING_MS } else { PLAYBACK_DRAWING_MS };
        let only_draws = take(&mut self.drawing_is_owed) && is_playback;
        let solving_time = if settings_changed { INPUT_SOLVING_MS } else { PLAYBACK_SOLVING_MS };
        let moved = only_draws || may_move && solve(scene, elapsed, solving_time, clock);
        if !only_draws {
            self.last_move = (moved && !scene.is_at_rest()).then_some(time);
        }
        let wait = scene.wait_for_step().filter(|_| moved).map(|seconds| 1000.0 * seconds);
        let has_changed = moved && wait.is_none();
        self.drawing_is_owed =
            is_playback && has_changed && !only_draws && clock() - begun >= LONG_SOLVING_MS;
        if has_changed || results_changed {
            screen.mark_live_panels();
            self.progress_is_owed = true;
        }

        // On a slow machine the panels and the progress bar take turns too.
        let has_time = !self.drawing_is_owed && screen.draw(scene, &budget);
        let goes_on = moved && !scene.is_at_rest() || screen.is_stale();
        if has_time && self.progress_is_owed || answers_input || settings_changed || !goes_on {
            self.progress_is_owed = false;
            screen.show_progress(scene);
        }
        if !goes_on || settings_changed {
            screen.write_summaries(scene);
        }
        if !screen.is_stale() && !self.progress_is_owed {
            self.sleeps_until =
                wait.filter(|wait| *wait > 2.0 * WAKING_MS).map(|wait| time + wait - WAKING_MS);
        }
        goes_on && self.sleeps_until.is_none()
    }
}

/// Plays `elapsed` milliseconds, in at most `allowance`. Returns whether anything moved.
fn solve(scene: &mut Scene, elapsed: f64, allowance: f64, clock: Clock) -> bool {
    let begun = clock();
    scene.advance(elapsed / 1000.0, &|| clock() - begun < allowance)
}
