//! One method's runs from many starts in the plane.

use super::cache::Cache;
use super::task::{Task, TaskKind};
use crate::core::error::Result;
use crate::core::kernels::{Stream, first_two};
use crate::core::oracle::Seed;
use crate::core::solver::{Run, Status};
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

/// Start k draws the samples of round k, so every method sees the same ones from the same start.
#[derive(Serialize, Deserialize)]
pub struct SwarmTask {
    pub starts: Vec<[f64; 2]>,
    /// Rising counts of samples drawn.
    pub times: Vec<u64>,
}

impl Task for SwarmTask {
    const KIND: TaskKind = TaskKind::Swarm;
    /// For each time, each run's iterate. It is undefined once the run has diverged.
    type Output = Vec<Vec<[f64; 2]>>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let (instance, _) = cache.illustrated(settings)?;
        let fresh = Run::unchecked(instance.clone(), settings.run_spec(&instance)?);
        let mut places = vec![Vec::new(); self.times.len()];
        for (mut start, round) in self.starts.into_iter().zip(0..) {
            instance.penalty().make_feasible(&mut start);
            let mut run = fresh.restarted(&start, Seed { round, ..instance.seed }.random(Stream::Samples));
            for (time, places) in self.times.iter().zip(&mut places) {
                while run.drawn < *time && run.status().is_none() {
                    run.advance(time - run.drawn);
                }
                places.push(if run.status() == Some(Status::Diverged) {
                    [f64::NAN; 2]
                } else {
                    first_two(&run.x)
                });
            }
        }
        Ok(places)
    }
}
