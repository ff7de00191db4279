//! The bar under the panels: the playhead in the playground, and the workers' progress elsewhere.

use crate::page::browser::dom;
use crate::page::browser::shown::Shown;
use crate::page::state::Scene;
use crate::page::views::Replay;
use crate::page::work::{Job, SharedJob};
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use web_sys::Element;

pub struct Bars {
    playback: Element,
    play: Element,
    scrub: Element,
    position: Element,
    work: Element,
    progress: Element,
    work_text: Element,
    cancel: Element,
    /// Whether each of the two bars is on show.
    visible: Shown<[bool; 2]>,
    is_playing: Shown<bool>,
    is_paused_within: Shown<bool>,
    length: Shown<u64>,
    position_text: Shown<String>,
    /// The job that the clock is timing.
    job: Weak<RefCell<Job>>,
    started: f64,
    ended: Option<f64>,
}

impl Bars {
    /// Finds its elements under `root`.
    pub fn new(root: &Element) -> Self {
        let part = |selector| dom::find(root, selector).expect("the markup has the part");
        Self {
            playback: part(".playback"),
            play: part(".play"),
            scrub: part(".scrub"),
            position: part(".position"),
            work: part(".work"),
            progress: part(".work progress"),
            work_text: part(".work-text"),
            cancel: part("[data-action=cancel]"),
            visible: Shown::default(),
            is_playing: Shown::default(),
            is_paused_within: Shown::default(),
            length: Shown::default(),
            position_text: Shown::default(),
            job: Weak::new(),
            started: 0.0,
            ended: None,
        }
    }

    /// Starts or stops the clock on the scene's long job.
    pub fn note_jobs(&mut self, scene: &Scene) {
        let jobs = scene.jobs();
        let Some(job) = jobs.first() else { return };
        if !self.job.ptr_eq(&Rc::downgrade(job)) {
            self.job = Rc::downgrade(job);
            self.started = dom::now();
            self.ended = None;
        }
        if !scene.is_computing() {
            self.ended.get_or_insert_with(dom::now);
        }
    }

    /// There is no playhead to show unless a panel `is_live`.
    pub fn show(&mut self, scene: &Scene, is_live: bool) {
        let replay = scene.replay().filter(|_| is_live);
        // The playground's work is brief, and its place is taken by the playhead.
        let jobs = if scene.replay().is_some() { Vec::new() } else { scene.jobs() };
        if let Some(&[playback, work]) = self.visible.change_to([replay.is_some(), !jobs.is_empty()]) {
            dom::show(&self.playback, playback);
            dom::show(&self.work, work);
        }
        if let Some(replay) = replay {
            self.show_playhead(replay, scene.is_playing());
        } else if !jobs.is_empty() {
            self.show_work(&jobs, scene.is_computing());
        }
    }

    fn show_playhead(&mut self, replay: &Replay, is_playing: bool) {
        let m = replay.instance.problem.samples() as u64;
        let of_all = format!(" of {}", replay.length().div_ceil(m));
        // There is no room for both the length and the step.
        let detail = match replay.position() % m {
            _ if is_playing => of_all,
            _ if replay.reached() != replay.position() => of_all + "…",
            0 => of_all,
            drawn if replay.has_batches() => format!(", sample {drawn}"),
            steps => format!(", step {steps}"),
        };
        // While it plays, the thumb and the count move in a hundred strides, each of which costs a layout.
        let stride = if is_playing { replay.length().div_ceil(100).max(1) } else { 1 };
        let strided = |drawn: u64| drawn / stride * stride;
        let text = format!("epoch {}{detail}", strided(replay.reached()) / m);
        if self.is_playing.change_to(is_playing).is_some() {
            dom::set_attribute(&self.play, "aria-label", if is_playing { "Pause" } else { "Play" });
        }
        if let Some(is_paused) =
            self.is_paused_within.change_to(!is_playing && replay.position() < replay.length())
        {
            dom::toggle(&self.playback, "data-paused", *is_paused);
        }
        if let Some(length) = self.length.change_to(replay.length()) {
            dom::set_attribute(&self.scrub, "max", &length.to_string());
        }
        dom::set_slider(&self.scrub, strided(replay.position()) as f64, 0.0);
        if let Some(text) = self.position_text.change_to(text) {
            dom::set_attribute(&self.scrub, "aria-valuetext", text);
            dom::replace_text(&self.position, text);
        }
    }

    fn show_work(&self, jobs: &[SharedJob], is_running: bool) {
        let failure = jobs.iter().find_map(|job| job.borrow().failure.clone());
        let job = jobs[0].borrow();
        let seconds = (self.ended.unwrap_or_else(dom::now) - self.started) / 1000.0;
        let done = job.progress();
        let text = match failure {
            Some(error) => error.to_string(),
            None if job.cancelled => format!("Cancelled at {:.0}%", 100.0 * done),
            None if is_running && !job.is_running() => "Finishing…".into(),
            None if !is_running => format!("Computed in this browser in {seconds:.2} s"),
            None if done == 0.0 => "Starting…".into(),
            // Runs that diverge or converge end early, so the first few say little about the rest.
            None if done < 0.2 => format!("{:.0}% after {seconds:.0} s", 100.0 * done),
            None => format!("{:.0}%, about {} s left", 100.0 * done, (seconds * (1.0 - done) / done).ceil()),
        };
        dom::set_attribute(&self.progress, "value", &done.to_string());
        dom::set_text(&self.work_text, &text);
        dom::set_text(&self.cancel, if is_running { "Cancel" } else { "Run again" });
    }
}
