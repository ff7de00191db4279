//! The bar under the panels: the playhead in the playground, and the workers' progress elsewhere.

use super::dom;
use crate::views::Scene;
use crate::work::Job;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use web_sys::Element;

pub struct Transport {
    bars: [Element; 2],
    play: Element,
    scrub: Element,
    position: Element,
    job: Weak<RefCell<Job>>,
    started: f64,
    ended: Option<f64>,
}

impl Transport {
    pub fn new() -> Self {
        let [play, scrub, position] = ["play", "scrub", "position"].map(dom::by_id);
        Self {
            bars: ["playback", "work"].map(dom::by_id),
            play,
            scrub,
            position,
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
            (self.job, self.started, self.ended) = (Rc::downgrade(job), dom::now(), None);
        }
        if !scene.is_computing() {
            self.ended.get_or_insert_with(dom::now);
        }
    }

    pub fn refresh(&self, scene: &Scene, is_live: bool) {
        let (playground, jobs) = (scene.playground().filter(|_| is_live), scene.jobs());
        dom::show(&self.bars[0], playground.is_some());
        dom::show(&self.bars[1], !jobs.is_empty());
        if let Some(playground) = playground {
            let (step, samples) = (playground.step(), playground.instance.problem.samples() as u64);
            let position = format!(
                "epoch {} of {}",
                playground.reached() / samples,
                playground.steps().div_ceil(samples)
            );
            let playing = playground.is_playing(&scene.settings);
            let within = match step % samples {
                _ if playing => String::new(),
                _ if playground.reached() != step => "…".into(),
                0 => String::new(),
                steps => format!(", step {steps}"),
            };
            dom::set_attribute(&self.play, "aria-label", if playing { "Pause" } else { "Play" });
            dom::set_attribute(&self.scrub, "max", &playground.steps().to_string());
            dom::input(&self.scrub).set_value(&step.to_string());
            dom::set_attribute(&self.scrub, "aria-valuetext", &format!("{position}{within}"));
            dom::set_text(&self.position, &format!("{position}{within}"));
        } else if let Some(job) = jobs.first() {
            let failure = jobs.iter().find_map(|job| job.borrow().failure.clone());
            let (job, seconds) =
                (job.borrow(), (self.ended.unwrap_or_else(dom::now) - self.started) / 1000.0);
            let (done, is_running) = (job.progress(), scene.is_computing());
            let text = match failure {
                Some(error) => error.to_string(),
                None if job.cancelled => format!("Cancelled at {:.0}%", 100.0 * done),
                None if is_running && !job.is_running() => "Finishing…".into(),
                None if !is_running => format!("Computed in this browser in {seconds:.2} s"),
                None if done == 0.0 => "Starting…".into(),
                None => {
                    format!("{:.0}%, about {} s left", 100.0 * done, (seconds * (1.0 - done) / done).ceil())
                }
            };
            dom::set_attribute(&dom::by_id("progress"), "value", &done.to_string());
            dom::set_text(&dom::by_id("work-text"), &text);
            dom::set_text(&dom::by_id("cancel"), if is_running { "Cancel" } else { "Run again" });
        }
    }
}
