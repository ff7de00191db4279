//! The step-size study as a job: cutting it into sweeps, and putting their results back together.

use super::{Desk, Job, SharedJob, Task};
use crate::analysis::sweep::{Trial, suits_lanes, sweep};
use crate::error::{Result, refuse};
use crate::kernels::lanes::WIDTH;
use crate::settings::{Settings, Value};
use crate::steps::Method;
use crate::text::{brief, grouped};
use std::ops::Range;
use std::rc::Rc;

/// The most multiplications and runs in one study. The paper's largest takes 5×10¹⁰ and 3,000.
const MOST_WORK: f64 = 3e12;
const MOST_RUNS: usize = 1_000_000;
/// About how many multiplications go in one task: enough to hide the messages, few enough to share evenly.
const TASK_WORK: f64 = 5e8;
const MOST_TASKS_A_SHEET: f64 = 20_000.0;

/// The study at one size.
pub struct Sheet {
    pub settings: Rc<Settings>,
    pub step_sizes: Vec<f64>,
    pub rounds: usize,
    /// In each run.
    pub steps: u64,
    pub minimum_known: bool,
    /// Whether there is an objective to reach, without which no run counts as solved.
    pub has_target: bool,
    pub has_own_penalty: bool,
    tasks: Range<usize>,
}

pub struct Study {
    pub sheets: Vec<Sheet>,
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

impl Study {
    /// A sheet for each of the settings. Refuses a study past the limits before starting any of it.
    pub fn new(sizes: Vec<Settings>) -> Result<Self> {
        let (mut sheets, mut tasks, mut work, mut runs) = (Vec::new(), Vec::new(), 0.0, 0);
        for settings in sizes.into_iter().map(Rc::new) {
            let (instance, step_sizes, rounds) =
                (settings.instance()?, settings.step_sizes()?, settings.count("rounds"));
            let (count, has_lanes) = (step_sizes.len(), instance.problem.lanes().is_some());
            let mut shares = Vec::new();
            for method in Method::ALL {
                let plan =
                    settings.plan(&instance, method, step_sizes.iter().copied().fold(0.0, f64::max))?;
                let cost = 1.0 + plan.steps as f64 * instance.step_cost(method);
                let (grain, speed) =
                    if has_lanes && suits_lanes(&instance, &plan) { (WIDTH, 1.0) } else { (1, 5.0) };
                let fewest = (3.0 * (count * rounds) as f64 / MOST_TASKS_A_SHEET) as usize;
                let chunk = ((TASK_WORK / (speed * cost)) as usize)
                    .max(fewest)
                    .clamp(1, count)
                    .next_multiple_of(grain);
                shares.extend(
                    (0..count)
                        .step_by(chunk)
                        .map(|from| (method, from..count.min(from + chunk), speed * cost)),
                );
                work += cost * (count * rounds) as f64;
            }
            runs += 3 * count * rounds;
            if work > MOST_WORK || runs > MOST_RUNS {
                let (size, limit) = ((grouped(runs), brief(work)), (grouped(MOST_RUNS), brief(MOST_WORK)));
                refuse!(
                    "rounds",
                    "this study is {} runs and {} multiplications; the limits are {} and {}. Lower rounds, epochs, \
                     the number of stepSizes or the size",
                    size.0,
                    size.1,
                    limit.0,
                    limit.1
                );
            }
            let first = tasks.len();
            for (round, (method, steps, cost)) in
                (0..rounds).flat_map(|round| shares.iter().map(move |share| (round, share)))
            {
                let input = Value::Numbers(
                    [round, *method as usize, steps.start, steps.end].map(|n| n as f64).into(),
                );
                tasks
                    .push(Task { weight: cost * steps.len() as f64, ..Task::new("sweep", &settings, input) });
            }
            let (minimum_known, has_target) =
                (instance.has_known_minimum(), instance.reference_objective().is_some());
            let steps = settings.number("epochs") as u64 * instance.problem.samples() as u64;
            sheets.push(Sheet {
                settings,
                step_sizes,
                rounds,
                steps,
                minimum_known,
                has_target,
                has_own_penalty: instance.problem.own_penalty().is_some(),
                tasks: first..tasks.len(),
            });
        }
        let job = Job::shared(tasks);
        if let Some(most) = sheets.first().and_then(|sheet| sheet.settings.get("workers").as_number()) {
            job.borrow_mut().most_workers = most as usize;
        }
        Ok(Self { sheets, job })
    }

    /// A column for each step size.
    pub fn columns(&self, sheet: &Sheet, method: Method) -> Vec<Column> {
        let (job, mut columns) = (self.job.borrow(), vec![Column::default(); sheet.step_sizes.len()]);
        for index in sheet.tasks.clone() {
            let (input, result) = (job.tasks[index].input.numbers(), job.results[index].numbers());
            let Some((initial_gap, trials)) =
                result.split_first().filter(|_| input[1] as usize == method as usize)
            else {
                continue;
            };
            for (column, trial) in columns[input[2] as usize..].iter_mut().zip(trials.chunks(2)) {
                column.rounds.push(input[0] as usize);
                column.initial_gaps.push(*initial_gap);
                column.final_gaps.push(trial[0]);
                column.epochs_to_target.push(trial[1]);
            }
        }
        columns
    }
}

/// The initial gap, and then each run's final gap and epochs to the target.
pub(super) fn perform(desk: &mut Desk, settings: &Settings, input: &[f64]) -> Result<Value> {
    let [round, method, from, to] = std::array::from_fn(|k| input[k] as usize);
    let mut settings = settings.clone();
    settings.set("round", round)?;
    let instance = desk.instance(&settings)?;
    let plan = |step_size: &f64| settings.plan(&instance, Method::ALL[method], *step_size);
    let plans = settings.step_sizes()?[from..to].iter().map(plan).collect::<Result<Vec<_>>>()?;
    let mut result = vec![instance.problem.objective_unit() * instance.objective(&instance.start)];
    for Trial { final_gap, epochs_to_target } in sweep(&instance, &plans, settings.flag("earlyStop")) {
        result.extend([final_gap, epochs_to_target]);
    }
    Ok(Value::Numbers(result))
}
