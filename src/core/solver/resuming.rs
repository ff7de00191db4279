//! What the page needs of a run besides its steps: to go on from another's state, and to start elsewhere.

use super::{Batch, Length, Output, Run, Status};
use crate::core::kernels::Random;
use serde::{Deserialize, Serialize};

/// All that a [resumable](Run::is_resumable) run has come to.
#[derive(Clone, Serialize, Deserialize)]
pub struct RunState {
    x: Vec<f64>,
    pub drawn: u64,
    epoch_objective: f64,
    pub status: Option<Status>,
}

impl Run {
    /// Whether its future depends on nothing but its iterate and the draws.
    pub(crate) fn is_resumable(&self) -> bool {
        let plan = &self.spec.plan;
        self.spec.method.paper_model().is_some()
            && plan.momentum == 0.0
            && plan.output == Output::Last
            && !matches!(plan.length, Length::Samples(_))
    }

    pub(crate) fn state(&self) -> RunState {
        RunState {
            x: self.x.clone(),
            drawn: self.drawn,
            epoch_objective: self.epoch_objective,
            status: self.status,
        }
    }

    /// Jumps ahead to a state of the same run.
    pub(crate) fn resume(&mut self, state: &RunState) {
        let m = self.instance.problem.samples();
        if self.spec.plan.batch != Batch::All {
            let size = self.batch_size();
            for _ in self.drawn / size * size..state.drawn / size * size {
                self.sample_draws.index(m);
            }
        }
        self.x.clone_from(&state.x);
        self.drawn = state.drawn;
        self.epoch_objective = state.epoch_objective;
        self.status = state.status;
    }

    /// A copy of a run that has not begun, from another start and with other draws.
    pub(crate) fn restarted(&self, start: &[f64], sample_draws: Random) -> Self {
        let kept = if self.kept.is_empty() { Vec::new() } else { start.to_vec() };
        let mut run = self.clone();
        run.x = start.to_vec();
        run.kept = kept;
        run.sample_draws = sample_draws;
        run
    }

    pub(crate) fn batch_size(&self) -> u64 {
        self.last_samples().len() as u64
    }

    /// With momentum, the centre of the last step's parabola.
    pub(crate) fn last_centre(&self) -> Option<&[f64]> {
        Some(&self.momentum.centre[..]).filter(|centre| !centre.is_empty())
    }
}
