//! Measures what a step costs, in the viewer's own browser.

use super::cache::Cache;
use super::task::{Task, TaskKind};
use crate::core::error::Result;
use crate::core::solver::Run;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

/// Long against the millisecond to which some browsers round their clocks.
const DURATION_MS: f64 = 25.0;
/// Few enough that most runs have neither converged nor overflowed, after which steps cost something else.
const MOST_DRAWS: u64 = 2000;
/// About how many multiplications pass between looks at the clock.
const WORK: f64 = 2e6;

/// The nanoseconds that the settings' run spends on each sample, over its opening steps and without measuring
/// the objective.
#[derive(Serialize, Deserialize)]
pub struct TimingTask;

impl Task for TimingTask {
    const KIND: TaskKind = TaskKind::Timing;
    type Output = f64;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<f64> {
        let instance = cache.instance(settings)?;
        let spec = settings.run_spec(&instance)?;
        let m = instance.problem.samples();
        let batch = spec.plan.batch.size(m) as u64;
        let affordable = ((WORK / spec.sample_cost(&instance)) as u64).clamp(1, MOST_DRAWS);
        let draws = affordable.next_multiple_of(batch);
        let fresh = Run::unchecked(instance, spec);
        let clock = cache.clock;
        let begun = clock();
        let mut drawn = 0;
        while clock() - begun < DURATION_MS {
            let mut run = fresh.clone();
            run.draw(draws);
            std::hint::black_box(&run.x);
            drawn += draws;
        }
        Ok(1e6 * (clock() - begun) / drawn as f64)
    }
}
