//! What the playground records of a run, and a task that records a stretch of it ahead of the playhead.

use super::cache::Cache;
use super::task::{Task, TaskKind};
use crate::core::error::Result;
use crate::core::solver::{Run, RunState, Status};
use crate::problems::Illustrated;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use std::mem::take;
use std::sync::Arc;

/// A path's next point comes after a further 1/150 of the steps so far in one or two dimensions, and 1/25 in more.
const DENSE_SPACING: u64 = 150;
const SPARSE_SPACING: u64 = 25;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Measurement {
    pub epoch: f64,
    /// The objective, in the user's units.
    pub objective: f64,
    /// The distance to the truth. Infinite where there is none.
    pub distance: f64,
}

impl Measurement {
    /// Reads the distance, or else the objective.
    pub fn reader(is_distance: bool) -> fn(&Self) -> f64 {
        if is_distance { |measured| measured.distance } else { |measured| measured.objective }
    }

    /// `objective` is in the solver's units.
    pub fn of(run: &Run, objective: f64) -> Self {
        let problem = &run.instance.problem;
        let distance =
            problem.known_points().distance(run.tracked()).filter(|_| run.status() != Some(Status::Diverged));
        Self {
            epoch: run.drawn as f64 / problem.samples() as f64,
            objective: run.instance.objective_unit() * objective,
            distance: distance.unwrap_or(f64::INFINITY),
        }
    }
}

/// Where a point is drawn: on the graph in one dimension, as it is in two, and projected in more.
pub fn position(run: &Run, problem: &dyn Illustrated, x: &[f64]) -> [f64; 2] {
    match *x {
        [only] => [only, run.instance.objective(x)],
        [first, second] => [first, second],
        _ => problem.project(x),
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Record {
    /// The measurements at the start and after each epoch.
    pub history: Vec<Measurement>,
    /// Every step at first, and then ever fewer, so that its length grows like log t.
    pub path: Vec<[f64; 2]>,
    next_on_path: u64,
}

/// How far a record had come.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct RecordLength {
    history: usize,
    path: usize,
    next_on_path: u64,
}

impl Record {
    pub fn begin(run: &Run, problem: &dyn Illustrated) -> Self {
        let mut record = Self { history: vec![Measurement::of(run, run.epoch_objective)], ..Self::default() };
        record.extend_path(run, problem);
        record
    }

    /// Runs on until `goal` samples are drawn, or the run ends.
    pub fn follow(&mut self, run: &mut Run, problem: &dyn Illustrated, goal: u64) {
        while run.drawn < goal && run.status().is_none() {
            let ended_epoch = run.advance(goal.min(self.next_on_path) - run.drawn);
            if run.drawn == self.next_on_path {
                self.extend_path(run, problem);
            }
            if ended_epoch {
                self.history.push(Measurement::of(run, run.epoch_objective));
            }
        }
    }

    fn extend_path(&mut self, run: &Run, problem: &dyn Illustrated) {
        self.path.push(position(run, problem, &run.x));
        self.next_on_path =
            run.drawn + 1 + run.drawn / if run.x.len() <= 2 { DENSE_SPACING } else { SPARSE_SPACING };
    }

    /// About what share of the next steps a path in one or two dimensions takes in.
    pub fn share_on_path(&self) -> f64 {
        1.0 / (1 + self.next_on_path / DENSE_SPACING) as f64
    }

    pub fn length(&self) -> RecordLength {
        RecordLength { history: self.history.len(), path: self.path.len(), next_on_path: self.next_on_path }
    }

    pub fn cut_to(&mut self, length: RecordLength) {
        self.history.truncate(length.history);
        self.path.truncate(length.path);
        self.next_on_path = length.next_on_path;
    }

    /// The record must have come at least as far as the snapshot before this one.
    pub fn append(&mut self, snapshot: &Snapshot) {
        let Snapshot { length, added, .. } = snapshot;
        self.cut_to(RecordLength {
            history: length.history - added.history.len(),
            path: length.path - added.path.len(),
            ..*length
        });
        self.history.extend(&added.history);
        self.path.extend(&added.path);
    }
}

#[derive(Serialize, Deserialize)]
pub struct Snapshot {
    pub state: RunState,
    pub length: RecordLength,
    /// What was recorded since the snapshot before.
    added: Record,
}

/// Goes on from a state of the settings' run, with a snapshot at each of the next `count` multiples of `stride`.
#[derive(Serialize, Deserialize)]
pub struct StretchTask {
    pub state: RunState,
    pub length: RecordLength,
    pub stride: u64,
    pub count: usize,
}

impl Task for StretchTask {
    const KIND: TaskKind = TaskKind::Stretch;
    type Output = Vec<Arc<Snapshot>>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let (instance, problem) = cache.illustrated(settings)?;
        let spec = settings.run_spec(&instance)?;
        let mut run = Run::unchecked(instance, spec);
        run.resume(&self.state);
        let mut length = self.length;
        let mut record = Record::default();
        let mut snapshots = Vec::new();
        while snapshots.len() < self.count && run.status().is_none() {
            record.next_on_path = length.next_on_path;
            let goal = (run.drawn + 1).next_multiple_of(self.stride);
            record.follow(&mut run, &*problem, goal);
            length.history += record.history.len();
            length.path += record.path.len();
            length.next_on_path = record.next_on_path;
            snapshots.push(Arc::new(Snapshot { state: run.state(), length, added: take(&mut record) }));
        }
        Ok(snapshots)
    }
}
