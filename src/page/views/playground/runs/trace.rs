//! One run up to the playhead, with the history that the plots need.

use super::lookahead::Lookahead;
use crate::core::oracle::Accuracies;
use crate::core::oracle::Instance;
use crate::core::solver::{Run, RunSpec, Status};
use crate::page::plots::Point;
use crate::page::views::RunLabel;
use crate::page::work::SharedJob;
use crate::page::work::recording::{Measurement, Record, RecordLength, position};
use crate::problems::Illustrated;
use crate::settings::Settings;
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

/// About how many multiplications pass between looks at the clock.
const SLICE: f64 = 2e4;
const CHECKPOINTS: u64 = 32;
const LARGEST_CHECKPOINT: usize = 20_000;

/// A run has blown up if its gap has grown by this factor, whether or not it has overflowed.
pub const BLOWN_UP: f64 = 1e3;

/// An earlier state, to scrub back to.
struct Checkpoint {
    run: Run,
    length: RecordLength,
}

#[derive(Clone)]
pub struct Trace {
    pub label: RunLabel,
    pub run: Run,
    pub record: Record,
    /// Whether the iterate before the last step must be known, whatever it costs.
    pub needs_last_step: bool,
    problem: Arc<dyn Illustrated>,
    checkpoints: Vec<Rc<Checkpoint>>,
    /// An earlier iterate, with the number of steps that led to it.
    earlier: Option<(u64, Rc<[f64]>)>,
    /// For a run that is too heavy for the page's own thread.
    lookahead: Option<Lookahead>,
    /// A classifier's accuracies after so many samples. They take a pass over its points, and several pictures ask.
    accuracies: Cell<Option<(u64, Accuracies)>>,
}

impl Trace {
    /// `settings` are those of this run alone.
    pub fn new(
        label: RunLabel,
        settings: &Settings,
        instance: Arc<Instance>,
        problem: Arc<dyn Illustrated>,
        spec: RunSpec,
    ) -> Self {
        let run = Run::unchecked(instance, spec);
        let mut trace = Self {
            label,
            record: Record::begin(&run, &*problem),
            needs_last_step: false,
            lookahead: Lookahead::if_worthwhile(&run, settings),
            run,
            problem,
            checkpoints: Vec::new(),
            earlier: None,
            accuracies: Cell::default(),
        };
        trace.save();
        trace
    }

    pub fn has_diverged(&self) -> bool {
        self.run.status() == Some(Status::Diverged)
    }

    /// Whether it has overflowed, or its objective has grown beyond all proportion to the first.
    pub fn has_blown_up(&self) -> bool {
        let initial = self.record.history[0].objective;
        self.has_diverged() || initial != 0.0 && self.latest().objective - initial > BLOWN_UP * initial.abs()
    }

    pub fn accuracies(&self) -> Option<Accuracies> {
        let kept = self.accuracies.get().filter(|(drawn, _)| *drawn == self.run.drawn);
        let (_, accuracies) =
            kept.or_else(|| Some((self.run.drawn, self.problem.accuracies(self.run.tracked())?)))?;
        self.accuracies.set(Some((self.run.drawn, accuracies)));
        Some(accuracies)
    }

    /// α₀
    pub fn first_step_size(&self) -> f64 {
        self.run.spec.plan.alpha(0, self.problem.samples())
    }

    /// The measurement when the last epoch ended.
    pub fn latest(&self) -> Measurement {
        self.record.history[self.record.history.len() - 1]
    }

    /// The iterate before the last step, if that is known.
    pub fn previous(&self) -> Option<&[f64]> {
        self.earlier.as_ref().filter(|(steps, _)| steps + 1 == self.run.steps_taken()).map(|(_, x)| &**x)
    }

    /// Whether it shows the state after this many samples.
    pub fn is_at(&self, drawn: u64) -> bool {
        let lacks_last_step = self.needs_last_step && self.run.steps_taken() > 0 && self.previous().is_none();
        self.run.drawn == drawn && !lacks_last_step || self.run.drawn < drawn && self.run.status().is_some()
    }

    /// The samples between the states that workers prepare, if they do.
    pub fn stride(&self) -> Option<u64> {
        self.lookahead.as_ref().map(|lookahead| lookahead.stride)
    }

    pub fn job(&self) -> Option<SharedJob> {
        self.lookahead.as_ref()?.job()
    }

    /// Takes what the workers have prepared on the way to `drawn` samples, and asks them for more.
    pub fn use_workers(&mut self, drawn: u64, is_playing: bool) {
        let limit = if self.needs_last_step { self.start_of_last_step(drawn) } else { drawn };
        while let Some(snapshot) = self.lookahead.as_mut().and_then(|lookahead| lookahead.next_within(limit))
        {
            if snapshot.state.drawn > self.run.drawn {
                self.run.resume(&snapshot.state);
                self.record.append(&snapshot);
                self.save_if_due();
            }
        }
        if let Some(lookahead) = &mut self.lookahead
            && self.run.drawn <= drawn
            && (is_playing || drawn - self.run.drawn > 2 * lookahead.stride)
        {
            lookahead.request(&self.run, &self.record);
        }
    }

    /// Whether a worker is computing its way to `drawn` samples.
    pub fn awaits_worker(&self, drawn: u64) -> bool {
        let is_far = |lookahead: &Lookahead| drawn / lookahead.stride > self.run.drawn / lookahead.stride;
        self.lookahead.as_ref().is_some_and(|lookahead| lookahead.is_being_computed() && is_far(lookahead))
    }

    fn start_of_last_step(&self, drawn: u64) -> u64 {
        let batch = self.run.batch_size();
        (drawn / batch).saturating_sub(1) * batch
    }

    /// Takes one slice of the way to `drawn` samples, from a checkpoint if that lies behind.
    pub fn approach(&mut self, drawn: u64) {
        let last_step = self.start_of_last_step(drawn);
        if self.run.drawn >= drawn {
            self.rewind_to_at_most(last_step);
        }
        // In one dimension a point of the path lies on the graph, and takes a pass over the samples.
        let drawing = if self.run.x.len() == 1 {
            self.problem.samples() as f64 * self.record.share_on_path()
        } else {
            0.0
        };
        let slice = (SLICE / (self.run.spec.sample_cost(&self.run.instance) + drawing)).max(1.0) as u64;
        let goal = drawn.min(self.run.drawn + slice);
        self.record.follow(&mut self.run, &*self.problem, goal.min(last_step));
        if self.run.steps_taken() == last_step / self.run.batch_size() {
            self.earlier = Some((self.run.steps_taken(), self.run.x[..].into()));
        }
        self.record.follow(&mut self.run, &*self.problem, goal);
        self.save_if_due();
    }

    fn save_if_due(&mut self) {
        let m = self.problem.samples();
        let due = (self.checkpoints.len() as u64 * self.run.spec.plan.draws(m)).div_ceil(CHECKPOINTS);
        // A checkpoint holds the iterate, and a batch's Jacobian too.
        let jacobian = (self.run.batch_size() as usize).saturating_mul(self.problem.cost().jacobian_entries);
        if self.run.drawn >= due && self.run.x.len().max(jacobian) <= LARGEST_CHECKPOINT {
            self.save();
        }
    }

    fn rewind_to_at_most(&mut self, drawn: u64) {
        self.checkpoints.retain(|checkpoint| checkpoint.run.drawn <= drawn);
        let checkpoint = &self.checkpoints[self.checkpoints.len() - 1];
        self.run = checkpoint.run.clone();
        self.record.cut_to(checkpoint.length);
        self.lookahead.iter_mut().for_each(Lookahead::clear);
    }

    fn save(&mut self) {
        self.checkpoints.push(Rc::new(Checkpoint { run: self.run.clone(), length: self.record.length() }));
    }

    /// The objective and the distance between two epochs, where they are cheap enough to take every frame.
    pub fn between_epochs(&self) -> Option<Measurement> {
        let m = self.problem.samples();
        let is_between = self.run.status().is_none() && !self.run.drawn.is_multiple_of(m as u64);
        (is_between && m.saturating_mul(self.problem.cost().step) < 100_000)
            .then(|| Measurement::of(&self.run, self.run.instance.objective(self.run.tracked())))
            .filter(|measured| measured.objective.is_finite())
    }

    /// Where a point is drawn.
    pub fn position(&self, x: &[f64]) -> Point {
        position(&self.run, &*self.problem, x)
    }

    /// The iterates drawn so far, up to the present one or the last that had not overflowed.
    pub fn path(&self) -> Vec<Point> {
        let mut path: Vec<Point> =
            self.record.path.iter().copied().chain([self.position(&self.run.x)]).collect();
        let is_finite = |point: &Point| point.iter().all(|coordinate| coordinate.abs() < 1e100);
        path.truncate(path.iter().rposition(is_finite).unwrap_or(0) + 1);
        path
    }
}
