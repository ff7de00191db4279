//! One method on one instance at many step sizes: the unit of work of the step-size study.

use crate::core::kernels::Stream;
use crate::core::kernels::lanes::{self, Lanes, WIDTH};
use crate::core::oracle::Accuracies;
use crate::core::oracle::{Instance, LaneProblem, Model};
use crate::core::solver::{Length, Output, Plan, Run, RunSpec};
use crate::core::steps::Regularizer;
use std::sync::Arc;

/// A run is solved once its objective is within this of the reference.
pub const TARGET: f64 = 1e-4;

/// Below this squared length an iterate's objective cannot overflow, given the limit on the data.
const SAFE_SQUARED_NORM: f64 = 1e200;

/// How one run of a study ended.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Trial {
    /// The final objective, less the minimum if that was searched for. Infinite if the run diverged.
    pub final_gap: f64,
    /// The first epoch that ended within 10⁻⁴ of the planted solution's objective, or without one, of the
    /// losses' lower bound. None if no epoch did, or if the problem has neither. For a classifier, the first epoch
    /// that ended with 95% of the training points right.
    pub epochs_to_target: Option<u64>,
}

/// The run at each of the step sizes. Without `early_stop` every run takes every step, which only a benchmark
/// wants.
pub fn sweep(instance: &Arc<Instance>, spec: &RunSpec, step_sizes: &[f64], early_stop: bool) -> Vec<Trial> {
    let unit = instance.objective_unit();
    let target =
        instance.reference_objective().map_or(f64::NEG_INFINITY, |reference| unit * reference + TARGET);
    let specs = step_sizes.iter().map(|step_size| spec.at_step_size(*step_size));
    let mut trials: Vec<Trial> = if let Some(model) = lane_model(instance, spec)
        && let Some(problem) = instance.problem.closed_forms().lanes()
    {
        let plans = specs.map(|spec| spec.plan).collect();
        LaneBatch::new(&*problem, instance, model, plans, target).run(early_stop)
    } else {
        specs.map(|spec| single(instance, spec, target)).collect()
    };
    trials.iter_mut().for_each(|trial| trial.final_gap = instance.gap(trial.final_gap));
    trials
}

/// The run's model, if it can go eight at a time on a problem that has lanes.
pub fn lane_model(instance: &Instance, spec: &RunSpec) -> Option<Model> {
    let plan = &spec.plan;
    let suits = instance.regularizer == Regularizer::None
        && plan.output == Output::Last
        && matches!(plan.length, Length::Epochs(_))
        && plan.schedule.is_constant_within_epochs();
    spec.paper_model().filter(|_| suits)
}

fn single(instance: &Arc<Instance>, spec: RunSpec, target: f64) -> Trial {
    let mut run = Run::unchecked(instance.clone(), spec);
    let is_solved = |run: &Run| match instance.problem.accuracies(run.tracked()) {
        Some(accuracies) => accuracies.training >= Accuracies::FITTING,
        None => instance.objective_unit() * run.epoch_objective <= target,
    };
    let mut epochs_to_target = None;
    for epoch in 0.. {
        if is_solved(&run) {
            epochs_to_target = Some(epoch);
        }
        if epochs_to_target.is_some() || !run.advance(u64::MAX) {
            break;
        }
    }
    Trial { final_gap: run.finish().objective, epochs_to_target }
}

/// The runs still going, packed eight to a group. Their plans differ in the step size alone.
struct LaneBatch<'a> {
    problem: &'a dyn LaneProblem,
    instance: &'a Instance,
    model: Model,
    plans: Vec<Plan>,
    target: f64,
    groups: Vec<Vec<Lanes>>,
    /// The plan in each occupied lane.
    live: Vec<usize>,
    trials: Vec<Trial>,
}

impl<'a> LaneBatch<'a> {
    fn new(
        problem: &'a dyn LaneProblem,
        instance: &'a Instance,
        model: Model,
        plans: Vec<Plan>,
        target: f64,
    ) -> Self {
        let final_gap = instance.objective(&instance.start);
        let epochs_to_target = (final_gap <= target).then_some(0);
        Self {
            groups: vec![problem.spread(&instance.start); plans.len().div_ceil(WIDTH)],
            live: (0..plans.len()).collect(),
            trials: vec![Trial { final_gap, epochs_to_target }; plans.len()],
            problem,
            instance,
            model,
            plans,
            target,
        }
    }

    fn run(mut self, early_stop: bool) -> Vec<Trial> {
        let count = self.instance.problem.samples();
        let epochs = self.plans[0].draws(count) / count as u64;
        let mut draws = self.instance.seed.random(Stream::Samples);
        let mut samples = vec![0; count];
        for epoch in 1..=epochs {
            samples.fill_with(|| draws.index(count));
            for group in 0..self.live.len().div_ceil(WIDTH) {
                self.advance(group, &samples, epoch, epoch == epochs);
            }
            if early_stop {
                self.retire();
            }
            if self.live.is_empty() {
                break;
            }
        }
        self.trials
    }

    fn advance(&mut self, group: usize, samples: &[usize], epoch: u64, is_last: bool) {
        let (x, live) = (&mut self.groups[group], &self.live[group * WIDTH..]);
        let live = &live[..live.len().min(WIDTH)];
        let mut alphas = lanes::splat(0.0);
        for (lane, &plan) in live.iter().enumerate() {
            lanes::set(
                &mut alphas,
                lane,
                self.plans[plan].alpha((epoch - 1) * samples.len() as u64, samples.len()),
            );
        }
        self.problem.advance(self.model, samples, alphas, x);

        // Before the last epoch a gap only has to be told from the next threshold below it, and a few
        // samples usually prove it larger.
        let (sizes, mut cutoffs) = (lanes::squared_norms(x), [f64::NEG_INFINITY; WIDTH]);
        for (lane, &plan) in live.iter().enumerate() {
            let (safe, floor) = (lanes::get(&sizes, lane) < SAFE_SQUARED_NORM, self.instance.rounding_level);
            cutoffs[lane] = match self.trials[plan].epochs_to_target {
                _ if is_last || !safe => f64::INFINITY,
                None => self.target.max(floor),
                Some(_) => floor,
            };
        }
        for (&plan, gap) in live.iter().zip(self.problem.mean_losses(x, &cutoffs)) {
            let trial = &mut self.trials[plan];
            trial.final_gap = if gap.is_finite() { gap } else { f64::INFINITY };
            if gap <= self.target {
                trial.epochs_to_target.get_or_insert(epoch);
            }
        }
    }

    /// Fills the lane of each run that has ended with the last live run.
    fn retire(&mut self) {
        for slot in (0..self.live.len()).rev() {
            let gap = self.trials[self.live[slot]].final_gap;
            if gap.is_infinite() || gap <= self.instance.rounding_level {
                self.live.swap_remove(slot);
                let last = self.live.len();
                for j in 0..self.groups[0].len() {
                    let entry = lanes::get(&self.groups[last / WIDTH][j], last % WIDTH);
                    lanes::set(&mut self.groups[slot / WIDTH][j], slot % WIDTH, entry);
                    // An empty lane left to overflow would never clear its cutoff.
                    lanes::set(&mut self.groups[last / WIDTH][j], last % WIDTH, 1.0);
                }
            }
        }
    }
}
