//! The theory view's measurements as jobs.

use super::cache::Cache;
use super::task::{Task, TaskKind};
use super::{Job, SharedJob, Ticket};
use crate::core::analysis::envelope::{EnvelopeSolver, check_size};
use crate::core::analysis::guarantee::Guarantee;
use crate::core::analysis::measure::{self, DESCENT_STEP_SIZES, ExpectedChange, Stationarity};
use crate::core::analysis::statistics::{margin, mean};
use crate::core::analysis::theorem::{Calibration, Theorem};
use crate::core::error::{Result, refuse};
use crate::core::kernels::log_space;
use crate::core::oracle::{Instance, Seed};
use crate::core::solver::{Plan, RunSpec};
use crate::core::text::brief;
use crate::settings::Settings;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::rc::Rc;

/// The most multiplications behind the view's figures: a few minutes.
const MOST_WORK: f64 = 1e12;
/// About how many passes over the Jacobian one evaluation of the envelope takes.
const PASSES: f64 = 1000.0;
const RUNS_A_TASK: u64 = 4;
const HORIZONS: usize = 7;

fn evaluation_cost(instance: &Instance) -> f64 {
    PASSES * (instance.problem.samples() * (instance.problem.cost().jacobian_entries + 20)) as f64
}

/// Everything but what depends on the dragged point.
pub struct Measurements {
    pub job: SharedJob,
    calibration: Ticket<Calibration>,
    stationarity: Ticket<Vec<Stationarity>>,
    horizons: Vec<Horizon>,
}

/// The tasks that measure one scheme's runs of one length T.
struct Horizon {
    scheme: Guarantee,
    length: u64,
    tickets: Vec<Ticket<Vec<f64>>>,
}

impl Measurements {
    pub fn new(settings: &Rc<Settings>, instance: &Instance, theorem: &Theorem) -> Result<Self> {
        check_size(instance)?;
        if !theorem.rho.is_finite() {
            if instance.problem.constants().weak_convexity().is_some_and(f64::is_infinite) {
                refuse!("formula", "This function is not weakly convex, so no λ makes its envelope smooth.");
            }
            refuse!(
                "problem",
                "This problem states no weak convexity constant, so no λ is known to make its envelope smooth."
            );
        }
        let repeats = settings.values().repeats as u64;
        let lengths = log_space(10.0, settings.values().horizon as f64, HORIZONS);
        // Many rounds are measured beside the schemes that they improve on.
        let others =
            [Guarantee::Projected, Guarantee::TwoRound].into_iter().filter(|_| theorem.has_many_rounds());
        let of_scheme = |scheme| {
            lengths.iter().map(move |length| Horizon {
                scheme,
                length: length.round() as u64,
                tickets: Vec::new(),
            })
        };
        let mut horizons: Vec<Horizon> = others.chain([theorem.guarantee]).flat_map(of_scheme).collect();
        let evaluation = evaluation_cost(instance);
        let step_cost =
            RunSpec { method: theorem.method.create(), plan: Plan::new(1.0) }.sample_cost(instance);
        let run_cost = |horizon: &Horizon| {
            horizon.length as f64 * step_cost + measure::draws(horizon.length) as f64 * evaluation
        };
        let work = repeats as f64 * horizons.iter().map(run_cost).sum::<f64>();
        if work > MOST_WORK {
            let (work, most) = (brief(work), brief(MOST_WORK));
            refuse!(
                "horizon",
                "These figures would take {work} multiplications; the limit is {most}. Lower the size, horizon or repeats."
            );
        }
        let mut job = Job::default();
        let calibration = job.add(&CalibrationTask, settings, 1.0);
        let stationarity = job.add(&StationarityTask, settings, 1.0);
        for first in (0..repeats).step_by(RUNS_A_TASK as usize) {
            for horizon in &mut horizons {
                let task = RateTask {
                    scheme: horizon.scheme,
                    horizon: horizon.length,
                    runs: first..repeats.min(first + RUNS_A_TASK),
                };
                let ticket = job.add(&task, settings, run_cost(horizon));
                horizon.tickets.push(ticket);
            }
        }
        Ok(Self { job: job.shared(), calibration, stationarity, horizons })
    }

    pub fn calibration(&self) -> Option<Calibration> {
        self.job.borrow().output(self.calibration).copied()
    }

    pub fn stationarity(&self) -> Vec<Stationarity> {
        self.job.borrow().output(self.stationarity).cloned().unwrap_or_default()
    }

    /// A scheme's mean at each horizon T from which two runs have come back, and a 95% confidence band around it.
    pub fn rate(&self, scheme: Guarantee) -> (Vec<[f64; 2]>, Vec<[f64; 2]>) {
        let job = self.job.borrow();
        let summary = |horizon: &Horizon| {
            let runs: Vec<f64> =
                horizon.tickets.iter().filter_map(|ticket| job.output(*ticket)).flatten().copied().collect();
            (runs.len() > 1).then(|| {
                let (mean, margin) = (mean(&runs), margin(&runs));
                ([horizon.length as f64, mean], [mean - margin, mean + margin])
            })
        };
        self.horizons.iter().filter(|horizon| horizon.scheme == scheme).filter_map(summary).unzip()
    }
}

#[derive(Serialize, Deserialize)]
pub struct CalibrationTask;

impl Task for CalibrationTask {
    const KIND: TaskKind = TaskKind::Calibration;
    type Output = Calibration;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Calibration> {
        cache.calibrated(settings).map(|(_, calibration)| calibration)
    }
}

#[derive(Serialize, Deserialize)]
pub struct StationarityTask;

impl Task for StationarityTask {
    const KIND: TaskKind = TaskKind::Stationarity;
    type Output = Vec<Stationarity>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let (theorem, calibration) = cache.calibrated(settings)?;
        let instance = cache.instance(settings)?;
        measure::stationarity(&instance, &theorem, &calibration, settings.values().horizon)
    }
}

/// The quantity that the theorem bounds, in each of these runs.
#[derive(Serialize, Deserialize)]
pub struct RateTask {
    /// The settings' guarantee, or one that it is compared with at the same number of steps in all.
    scheme: Guarantee,
    horizon: u64,
    runs: Range<u64>,
}

impl Task for RateTask {
    const KIND: TaskKind = TaskKind::Rate;
    type Output = Vec<f64>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let (mut theorem, calibration) = cache.calibrated(settings)?;
        let instance = cache.instance(settings)?;
        let rounds = if self.scheme == Guarantee::TwoRound && theorem.has_many_rounds() { 2 } else { 1 };
        theorem.guarantee = self.scheme;
        let measure = |run: u64| {
            // Every run at every horizon has its own samples.
            let seed = Seed { number: settings.values().seed, round: self.horizon << 20 | run };
            measure::guaranteed_quantity(&instance, &theorem, &calibration, (self.horizon + 1) / rounds, seed)
        };
        self.runs.clone().map(measure).collect()
    }
}

#[derive(Serialize, Deserialize)]
pub struct DescentTask {
    pub from: Vec<f64>,
}

impl DescentTask {
    /// Whether there is time for an envelope for each sample at each step size.
    pub fn is_affordable(instance: &Instance) -> bool {
        (instance.problem.samples() * DESCENT_STEP_SIZES) as f64 * evaluation_cost(instance) <= MOST_WORK
    }
}

impl Task for DescentTask {
    const KIND: TaskKind = TaskKind::Descent;
    type Output = Vec<ExpectedChange>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let instance = cache.instance(settings)?;
        measure::descent(&instance, &settings.theorem(&instance)?, &self.from)
    }
}

/// The envelope at points of the plane.
#[derive(Serialize, Deserialize)]
pub struct EnvelopeGridTask {
    pub points: Vec<[f64; 2]>,
}

impl Task for EnvelopeGridTask {
    const KIND: TaskKind = TaskKind::EnvelopeGrid;
    type Output = Vec<f64>;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output> {
        let instance = cache.instance(settings)?;
        let mut solver = EnvelopeSolver::new(&instance, settings.theorem(&instance)?.lambda(), 1e-5)?;
        Ok(self.points.iter().map(|point| solver.evaluate(point).value).collect())
    }
}
