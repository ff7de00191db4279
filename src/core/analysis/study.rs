//! The step-size study: every run of an experiment at many step sizes, over many rounds.

use super::sweep::{Trial, sweep};
use crate::core::error::{Result, refuse};
use crate::core::solver::Experiment;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Repeats an experiment over step sizes and rounds. The results do not depend on the number of threads.
///
/// ```
/// use proxlab::{Settings, Study};
///
/// let settings = Settings::parse("d=10&m=30")?;
/// let results = Study::new(vec![0.01, 0.1, 1.0], 4).with_threads(2).run(|round| {
///     let mut settings = settings.clone();
///     settings.set("round", round)?;
///     settings.experiment()
/// })?;
/// assert_eq!(results[0].name, "subgradient");
/// assert!(results[0].trials[2].iter().all(|trial| trial.final_gap.is_infinite()));
/// # Ok::<(), proxlab::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Study {
    /// Each takes the place of every plan's own step size in turn.
    pub step_sizes: Vec<f64>,
    /// How many experiments to make.
    pub rounds: usize,
    /// How many rounds are worked on at once.
    pub threads: usize,
}

/// One of the experiment's runs, throughout a study.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StudiedRun {
    /// The run's name in the experiment.
    pub name: String,
    /// Indexed by step size, then by round.
    pub trials: Vec<Vec<Trial>>,
}

/// Each run's name, and its trial at each step size.
type Round = Vec<(String, Vec<Trial>)>;

impl Study {
    /// A study that runs on the calling thread alone.
    pub fn new(step_sizes: Vec<f64>, rounds: usize) -> Self {
        Self { step_sizes, rounds, threads: 1 }
    }

    /// Shares the work among this many threads, the calling one included.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// `experiment` makes the experiment of each round, from 0 on. All must list the same runs.
    pub fn run(&self, experiment: impl Fn(u64) -> Result<Experiment> + Sync) -> Result<Vec<StudiedRun>> {
        if self.step_sizes.is_empty() {
            refuse!("stepSizes", "stepSizes must hold at least one number");
        } else if self.rounds == 0 {
            refuse!("rounds", "rounds must be at least 1");
        }
        let next_round = AtomicUsize::new(0);
        let take_rounds = || {
            let mut taken = Vec::new();
            loop {
                let round = next_round.fetch_add(1, Ordering::Relaxed);
                if round >= self.rounds {
                    return taken;
                }
                taken.push((
                    round,
                    experiment(round as u64).and_then(|experiment| self.run_round(experiment)),
                ));
            }
        };
        let mut rounds = std::thread::scope(|scope| {
            let others: Vec<_> =
                (1..self.threads.min(self.rounds)).map(|_| scope.spawn(take_rounds)).collect();
            let mut rounds = take_rounds();
            for thread in others {
                rounds.extend(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            rounds
        });
        rounds.sort_by_key(|(round, _)| *round);
        self.by_run(rounds.into_iter().map(|(_, result)| result).collect::<Result<_>>()?)
    }

    fn run_round(&self, Experiment { instance, runs }: Experiment) -> Result<Round> {
        let instance = Arc::new(instance);
        let mut round = Vec::new();
        for (name, spec) in runs {
            for &step_size in &self.step_sizes {
                spec.at_step_size(step_size).check(&instance)?;
            }
            round.push((name, sweep(&instance, &spec, &self.step_sizes, true)));
        }
        Ok(round)
    }

    fn by_run(&self, rounds: Vec<Round>) -> Result<Vec<StudiedRun>> {
        let empty = |name: &String| StudiedRun {
            name: name.clone(),
            trials: vec![Vec::new(); self.step_sizes.len()],
        };
        let mut runs: Vec<StudiedRun> = rounds[0].iter().map(|(name, _)| empty(name)).collect();
        for (number, round) in rounds.into_iter().enumerate() {
            if !round.iter().map(|(name, _)| name).eq(runs.iter().map(|run| &run.name)) {
                refuse!(
                    "runs",
                    "round {number} lists other runs than round 0; every round must list the same"
                );
            }
            for (run, (_, trials)) in runs.iter_mut().zip(round) {
                run.trials.iter_mut().zip(trials).for_each(|(of_step_size, trial)| of_step_size.push(trial));
            }
        }
        Ok(runs)
    }
}
