//! The step-size study as a job: cutting it into sweeps, and putting their results back together.

use super::cache::Cache;
use super::task::{Task, TaskKind};
use super::{Job, SharedJob, Ticket};
use crate::core::analysis::minimum::needs_minimum_search;
use crate::core::analysis::study::Study;
use crate::core::analysis::sweep::{Trial, lane_model, sweep};
use crate::core::error::{Result, refuse};
use crate::core::kernels::lanes::WIDTH;
use crate::core::text::{brief, grouped};
use crate::inputs::schema::Setting;
use crate::settings::{RaceRun, Settings};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The most multiplications and runs in one study. The paper's largest takes 5×10¹⁰ and 3,000.
const MOST_WORK: f64 = 3e12;
const MOST_RUNS: usize = 1_000_000;
/// About how many multiplications go in one task: enough to hide the messages, few enough to share evenly.
const TASK_WORK: f64 = 5e8;
const MOST_TASKS_A_CASE: usize = 20_000;
/// How much longer a run takes alone than in a lane.
const COST_WITHOUT_LANES: f64 = 5.0;

/// The study under one set of settings: one size, or one row of a heat map.
pub struct Case {
    pub settings: Settings,
    pub runs: Vec<RaceRun>,
    pub step_sizes: Vec<f64>,
    pub rounds: usize,
    /// The samples drawn in each run.
    pub draws: u64,
    pub minimum_known: bool,
    /// Whether the gaps are measured from a minimum that the workers search for.
    pub searches_for_minimum: bool,
    /// Whether there is an objective to reach, without which no run counts as solved.
    pub has_target: bool,
    pub has_planted_solution: bool,
    /// Whether a run is solved by getting its points right, and not by its objective.
    pub is_classifier: bool,
    pub has_own_penalty: bool,
    sweeps: Vec<Sweep>,
}

/// Where a task's results belong.
struct Sweep {
    run: usize,
    round: usize,
    first_step_size: usize,
    ticket: Ticket<SweepOutput>,
}

/// How one run's step sizes are cut into tasks.
struct Split {
    settings: Rc<Settings>,
    step_sizes_a_task: usize,
    time_a_step_size: f64,
}

/// The runs and multiplications planned so far.
#[derive(Default)]
struct Total {
    runs: usize,
    work: f64,
}

pub struct StudyJob {
    pub cases: Vec<Case>,
    pub job: SharedJob,
}

/// One step size's runs, in the rounds that have come back.
#[derive(Clone, Default)]
pub struct Column {
    pub rounds: Vec<usize>,
    pub initial_gaps: Vec<f64>,
    pub final_gaps: Vec<f64>,
    /// Infinite for a run that never reached the target.
    pub epochs_to_target: Vec<f64>,
}

impl Column {
    pub fn share_solved(&self) -> f64 {
        self.epochs_to_target.iter().filter(|epochs| epochs.is_finite()).count() as f64
            / self.rounds.len() as f64
    }
}

impl StudyJob {
    /// A case for each of the settings. Refuses a study past the limits before starting any of it.
    pub fn new(settings: Vec<Settings>) -> Result<Self> {
        let mut job = Job::default();
        let mut total = Total::default();
        job.most_workers = settings.first().and_then(|settings| settings.values().workers);
        let cases = settings.into_iter().map(|settings| Case::plan(settings, &mut job, &mut total));
        Ok(Self { cases: cases.collect::<Result<_>>()?, job: job.shared() })
    }

    /// A column for each step size of the case's `run`-th run.
    pub fn columns(&self, case: &Case, run: usize) -> Vec<Column> {
        let job = self.job.borrow();
        let mut columns = vec![Column::default(); case.step_sizes.len()];
        for sweep in case.sweeps.iter().filter(|sweep| sweep.run == run) {
            let Some(output) = job.output(sweep.ticket) else { continue };
            for (column, trial) in columns[sweep.first_step_size..].iter_mut().zip(&output.trials) {
                column.rounds.push(sweep.round);
                column.initial_gaps.push(output.initial_gap);
                column.final_gaps.push(trial.final_gap);
                column
                    .epochs_to_target
                    .push(trial.epochs_to_target.map_or(f64::INFINITY, |epoch| epoch as f64));
            }
        }
        columns
    }
}

impl Case {
    fn plan(settings: Settings, job: &mut Job, total: &mut Total) -> Result<Self> {
        let instance = settings.instance()?;
        let Study { step_sizes, rounds, .. } = settings.study()?;
        let runs = settings.race_runs()?;
        let m = instance.problem.samples();
        let has_lanes = instance.problem.closed_forms().lanes().is_some();
        let longest_step = step_sizes.iter().copied().fold(0.0, f64::max);
        let run_count = runs.len() * step_sizes.len() * rounds;
        let mut splits = Vec::new();
        for run in &runs {
            let spec = run.settings.run_spec_at(&instance, longest_step)?;
            let cost = 1.0 + spec.plan.draws(m) as f64 * spec.sample_cost(&instance);
            let in_lanes = has_lanes && lane_model(&instance, &spec).is_some();
            let time = if in_lanes { cost } else { COST_WITHOUT_LANES * cost };
            let count =
                ((TASK_WORK / time) as usize).max(run_count / MOST_TASKS_A_CASE).clamp(1, step_sizes.len());
            splits.push(Split {
                settings: Rc::new(run.settings.clone()),
                step_sizes_a_task: count.next_multiple_of(if in_lanes { WIDTH } else { 1 }),
                time_a_step_size: time,
            });
            total.work += cost * (step_sizes.len() * rounds) as f64;
        }
        total.runs += run_count;
        total.check()?;
        let searches_for_minimum = settings.values().true_gap && needs_minimum_search(&instance);
        let mut sweeps = Vec::new();
        for round in 0..rounds {
            for (run, split) in splits.iter().enumerate() {
                for (index, chunk) in step_sizes.chunks(split.step_sizes_a_task).enumerate() {
                    let task = SweepTask { round: round as u64, step_sizes: chunk.to_vec() };
                    let ticket = job.add(&task, &split.settings, split.time_a_step_size * chunk.len() as f64);
                    sweeps.push(Sweep {
                        run,
                        round,
                        first_step_size: index * split.step_sizes_a_task,
                        ticket,
                    });
                }
            }
        }
        Ok(Self {
            draws: settings.values().epochs * m as u64,
            minimum_known: instance.has_known_minimum(),
            searches_for_minimum,
            has_target: searches_for_minimum || instance.reference_objective().is_some(),
            has_planted_solution: instance.planted().is_some(),
            is_classifier: instance.problem.accuracies(&instance.start).is_some(),
            has_own_penalty: instance.problem.own_penalty().is_some(),
            settings,
            runs,
            step_sizes,
            rounds,
            sweeps,
        })
    }
}

impl Total {
    fn check(&self) -> Result<()> {
        if self.work > MOST_WORK || self.runs > MOST_RUNS {
            refuse!(
                "rounds",
                "this study is {} runs and {} multiplications; the limits are {} and {}. Lower rounds, epochs, \
                 the number of stepSizes or the size",
                grouped(self.runs),
                brief(self.work),
                grouped(MOST_RUNS),
                brief(MOST_WORK)
            );
        }
        Ok(())
    }
}

/// The settings' method in one round, at several step sizes.
#[derive(Serialize, Deserialize)]
pub struct SweepTask {
    round: u64,
    step_sizes: Vec<f64>,
}

#[derive(Serialize, Deserialize)]
pub struct SweepOutput {
    initial_gap: f64,
    trials: Vec<Trial>,
}

impl Task for SweepTask {
    const KIND: TaskKind = TaskKind::Sweep;
    type Output = SweepOutput;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<SweepOutput> {
        let mut settings = settings.clone();
        settings.choose(Setting::Round(self.round))?;
        let instance = cache.instance(&settings)?;
        // What fits the longest step fits them all.
        let spec = settings.run_spec_at(&instance, self.step_sizes.iter().copied().fold(0.0, f64::max))?;
        Ok(SweepOutput {
            initial_gap: instance.gap(instance.objective_unit() * instance.objective(&instance.start)),
            trials: sweep(&instance, &spec, &self.step_sizes, settings.values().early_stop),
        })
    }
}
