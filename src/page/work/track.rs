//! How one run ends at many step sizes, for the shade on its slider's track.

use super::cache::Cache;
use super::recording::{Measurement, Record};
use super::task::{Task, TaskKind};
use crate::core::analysis::statistics::lower_quantile;
use crate::core::error::Result;
use crate::core::oracle::Accuracies;
use crate::core::solver::Run;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};

/// As much of a quantity's history as it takes to say how a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Course {
    pub initial: f64,
    /// Infinite if the run overflowed.
    pub last: f64,
    /// The medians of the third and of the last quarter of the history.
    pub earlier: f64,
    pub late: f64,
    /// The largest rise from one epoch to the next in the second half.
    pub largest_rise: f64,
    /// For a classifier, the share of its training points that it ends with right.
    pub accuracy: Option<f64>,
}

impl Course {
    /// `history` has at least the measurement at the start.
    pub fn of(
        history: &[Measurement],
        quantity: fn(&Measurement) -> f64,
        accuracies: Option<Accuracies>,
    ) -> Self {
        let values: Vec<f64> = history.iter().map(quantity).collect();
        let half = &values[(values.len() - 1) / 2..];
        let (earlier, late) = (&half[..half.len().div_ceil(2)], &half[half.len() / 2..]);
        let last = values[values.len() - 1];
        Self {
            initial: values[0],
            accuracy: accuracies.map(|accuracies| accuracies.training),
            last: if last.is_finite() { last } else { f64::INFINITY },
            earlier: lower_quantile(earlier, 0.5),
            late: lower_quantile(late, 0.5),
            largest_rise: half.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max),
        }
    }
}

/// The settings' run at each of these step sizes, exactly as the playground would play it.
#[derive(Serialize, Deserialize)]
pub struct TrackTask {
    pub step_sizes: Vec<f64>,
    /// Whether the courses are those of the distance to the truth, and not of the objective.
    pub follows_distance: bool,
}

impl Task for TrackTask {
    const KIND: TaskKind = TaskKind::Track;
    /// None at a step size that the settings refuse.
    type Output = Vec<Option<Course>>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let (instance, problem) = cache.illustrated(settings)?;
        let course = |step_size: &f64| {
            let mut run = Run::unchecked(instance.clone(), settings.run_spec_at(&instance, *step_size).ok()?);
            let mut record = Record::begin(&run, &*problem);
            record.follow(&mut run, &*problem, u64::MAX);
            let accuracies = problem.accuracies(run.tracked());
            Some(Course::of(&record.history, Measurement::reader(self.follows_distance), accuracies))
        };
        Ok(self.step_sizes.iter().map(course).collect())
    }
}
