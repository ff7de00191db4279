//! A heavy run's states, which workers compute a little ahead of the playhead.

use crate::core::solver::Run;
use crate::page::work::recording::{Record, Snapshot, StretchTask};
use crate::page::work::{Pending, SharedJob};
use crate::settings::Settings;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

/// A run of fewer multiplications than this is done before a worker could answer.
const HEAVY: f64 = 6e7;
/// The snapshots in a whole run, which is about one for each frame.
const SNAPSHOTS: u64 = 600;
const SNAPSHOTS_IN_A_TASK: usize = 16;
/// Snapshots of more numbers would cost more to pass than to compute.
const LARGEST_DIMENSION: usize = 40_000;

#[derive(Clone)]
pub struct Lookahead {
    /// The samples from one snapshot to the next.
    pub stride: u64,
    settings: Rc<Settings>,
    ready: VecDeque<Arc<Snapshot>>,
    pending: Option<Pending<Vec<Arc<Snapshot>>>>,
}

impl Lookahead {
    pub fn if_worthwhile(run: &Run, settings: &Settings) -> Option<Self> {
        let draws = run.spec.plan.draws(run.instance.problem.samples());
        let is_heavy = draws as f64 * run.spec.sample_cost(&run.instance) > HEAVY;
        (is_heavy && run.is_resumable() && run.x.len() <= LARGEST_DIMENSION).then(|| Self {
            stride: draws.div_ceil(SNAPSHOTS),
            settings: Rc::new(settings.clone()),
            ready: VecDeque::new(),
            pending: None,
        })
    }

    pub fn job(&self) -> Option<SharedJob> {
        self.pending.as_ref().map(|pending| pending.job.clone())
    }

    /// Whether a worker is computing the next snapshot. If none is, the page computes for itself.
    pub fn is_being_computed(&self) -> bool {
        self.ready.is_empty()
            && self.job().is_some_and(|job| job.borrow().has_begun() && job.borrow().is_running())
    }

    pub fn clear(&mut self) {
        self.ready.clear();
        self.pending = None;
    }

    /// The next snapshot, if it has come and is of at most this many samples.
    pub fn next_within(&mut self, drawn: u64) -> Option<Arc<Snapshot>> {
        // A task that has failed stays pending, so that it is not asked for again.
        if let Some(snapshots) = self.pending.as_ref().and_then(Pending::output) {
            self.ready.extend(snapshots);
            self.pending = None;
        }
        self.ready.front().filter(|snapshot| snapshot.state.drawn <= drawn)?;
        self.ready.pop_front()
    }

    /// Asks for the next stretch, unless enough is ready or on its way.
    pub fn request(&mut self, run: &Run, record: &Record) {
        if self.pending.is_some() || self.ready.len() > 2 * SNAPSHOTS_IN_A_TASK {
            return;
        }
        let (state, length) = match self.ready.back() {
            Some(last) => (last.state.clone(), last.length),
            None => (run.state(), record.length()),
        };
        if state.status.is_none() {
            let task = StretchTask { state, length, stride: self.stride, count: SNAPSHOTS_IN_A_TASK };
            self.pending = Some(Pending::new(&task, &self.settings));
        }
    }
}
