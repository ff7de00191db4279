//! The theory view's measurements as jobs.

use super::{Desk, Job, SharedJob, Task};
use crate::analysis::envelope::{EnvelopeSolver, check_size};
use crate::analysis::guarantee::{Calibration, Theorem};
use crate::analysis::measure::{self, DESCENT_STEP_SIZES, DRAWS};
use crate::error::{Result, refuse};
use crate::kernels::{Random, Stream, log_space};
use crate::settings::{Settings, Value};
use crate::solver::Instance;
use crate::text::brief;
use std::rc::Rc;

/// The most multiplications behind the view's figures: a few minutes.
const MOST_WORK: f64 = 1e12;
/// About how many passes over the Jacobian one evaluation of the envelope takes.
const PASSES: f64 = 1000.0;
const RUNS_A_TASK: usize = 4;

/// Everything but what depends on the dragged point. Its first two tasks are the calibration and one long run.
pub struct Measurements {
    pub job: SharedJob,
}

impl Measurements {
    pub fn new(settings: &Rc<Settings>, instance: &Instance, theorem: &Theorem) -> Result<Self> {
        check_size(instance)?;
        if !theorem.rho.is_finite() {
            refuse!("formula", "This function is not weakly convex, so no λ makes its envelope smooth.");
        }
        let (repeats, samples) = (settings.count("repeats"), instance.problem.samples());
        let horizons: Vec<f64> =
            log_space(10.0, settings.number("horizon"), 7).iter().map(|t| t.round()).collect();
        let evaluation = PASSES * (samples * (instance.problem.jacobian_size() + 20)) as f64;
        let run_cost =
            |horizon: f64| horizon * instance.step_cost(theorem.method) + DRAWS as f64 * evaluation;
        let work = repeats as f64 * horizons.iter().map(|horizon| run_cost(*horizon)).sum::<f64>()
            + (samples * DESCENT_STEP_SIZES) as f64 * evaluation;
        if work > MOST_WORK {
            let (work, most) = (brief(work), brief(MOST_WORK));
            refuse!(
                "horizon",
                "These figures would take {work} multiplications; the limit is {most}. Lower the size, horizon or repeats."
            );
        }
        let mut tasks: Vec<Task> =
            ["calibration", "stationarity"].map(|name| Task::new(name, settings, Value::Null)).into();
        for from in (0..repeats).step_by(RUNS_A_TASK) {
            tasks.extend(horizons.iter().map(|&horizon| {
                let input =
                    Value::Numbers(vec![horizon, from as f64, repeats.min(from + RUNS_A_TASK) as f64]);
                Task { weight: run_cost(horizon), ..Task::new("rate", settings, input) }
            }));
        }
        Ok(Self { job: Job::shared(tasks) })
    }

    pub fn calibration(&self) -> Option<Calibration> {
        let &[delta, reach, minimum] = self.job.borrow().results[0].numbers() else { return None };
        Some(Calibration { delta, reach, minimum })
    }

    /// See [`measure::stationarity`].
    pub fn stationarity(&self) -> Vec<[f64; 4]> {
        self.job.borrow().results[1].numbers().as_chunks().0.to_vec()
    }

    /// Each horizon T, with the runs that have come back.
    pub fn rates(&self) -> Vec<(f64, Vec<f64>)> {
        let (job, mut rates) = (self.job.borrow(), Vec::<(f64, Vec<f64>)>::new());
        for (task, result) in job.tasks.iter().zip(&job.results).skip(2) {
            let horizon = task.input.numbers()[0];
            match rates.iter_mut().find(|(known, _)| *known == horizon) {
                Some((_, runs)) => runs.extend(result.numbers()),
                None => rates.push((horizon, result.numbers().to_vec())),
            }
        }
        rates
    }
}

/// Its one result is the rows of [`measure::descent`].
pub fn descent_job(settings: &Rc<Settings>, x: &[f64]) -> SharedJob {
    Job::shared(vec![Task::new("descent", settings, Value::Numbers(x.to_vec()))])
}

/// Its results, end to end, are the envelope at each point of the plane.
pub fn envelope_grid_job(settings: &Rc<Settings>, points: &[[f64; 2]]) -> SharedJob {
    let task = |points: &[[f64; 2]]| {
        Task::new("envelope-rows", settings, Value::Numbers(points.as_flattened().into()))
    };
    Job::shared(points.chunks(600).map(task).collect())
}

pub(super) fn perform(desk: &mut Desk, name: &str, settings: &Settings, input: &[f64]) -> Result<Value> {
    let instance = desk.instance(settings)?;
    let numbers = match name {
        "descent" => measure::descent(&instance, &settings.theorem(&instance), input)?.into_flattened(),
        "envelope-rows" => {
            let mut solver = EnvelopeSolver::new(&instance, settings.theorem(&instance).lambda(), 1e-5)?;
            input.chunks(2).map(|point| solver.evaluate(point).value).collect()
        }
        _ => {
            let (theorem, calibration) = desk.calibrated(settings)?;
            match name {
                "calibration" => vec![calibration.delta, calibration.reach, calibration.minimum],
                "stationarity" => {
                    let steps = settings.number("horizon") as u64;
                    measure::stationarity(&instance, &theorem, theorem.gamma(&calibration), steps)?
                        .into_flattened()
                }
                _ => {
                    // Every run at every horizon has its own samples.
                    let draws = |run: u64, stream| {
                        Random::new(settings.number("seed") as u64, (input[0] as u64) << 20 | run, stream)
                    };
                    let measure = |run: u64| {
                        let draws = [Stream::Samples, Stream::Output].map(|stream| draws(run, stream));
                        measure::guaranteed_quantity(
                            &instance,
                            &theorem,
                            &calibration,
                            input[0] as u64 + 1,
                            draws,
                        )
                    };
                    (input[1] as u64..input[2] as u64).map(measure).collect::<Result<_>>()?
                }
            }
        }
    };
    Ok(Value::Numbers(numbers))
}
