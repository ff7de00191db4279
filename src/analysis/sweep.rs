//! One method on one instance at many step sizes: the unit of work of the step-size study.

use crate::kernels::lanes::{self, Lanes, WIDTH};
use crate::problems::forms::LaneProblem;
use crate::solver::{Instance, Output, Plan, Run, Status};
use crate::steps::Regularizer;
use std::rc::Rc;

/// A run is solved once its objective is within this of the reference.
pub const TARGET: f64 = 1e-4;

/// Below this squared length an iterate's objective cannot overflow, given the limit on the data.
const SAFE_SQUARED_NORM: f64 = 1e200;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    /// Infinite if the run diverged.
    pub final_gap: f64,
    /// Infinite if the run never reached the target.
    pub epochs_to_target: f64,
}

/// The plans may differ in their schedules alone. Without `early_stop` every run takes every step, which only
/// a benchmark wants.
pub fn sweep(instance: &Rc<Instance>, plans: &[Plan], early_stop: bool) -> Vec<Trial> {
    let unit = instance.problem.objective_unit();
    let target =
        instance.reference_objective().map_or(f64::NEG_INFINITY, |reference| unit * reference + TARGET);
    match instance.problem.lanes().filter(|_| suits_lanes(instance, &plans[0])) {
        Some(problem) => Fleet::new(&*problem, instance, plans, target).run(early_stop),
        None => plans.iter().map(|plan| single(instance, plan, target)).collect(),
    }
}

/// Whether runs of this plan can go eight at a time, on a problem that has lanes.
pub fn suits_lanes(instance: &Instance, plan: &Plan) -> bool {
    instance.regularizer == Regularizer::None
        && plan.output == Output::Last
        && plan.schedule.is_constant_within_epochs()
}

fn single(instance: &Rc<Instance>, plan: &Plan, target: f64) -> Trial {
    let outcome = Run::new(instance.clone(), plan.clone()).finish();
    let reached = outcome.gaps.iter().position(|gap| *gap <= target);
    Trial {
        final_gap: if outcome.status == Status::Diverged { f64::INFINITY } else { outcome.objective },
        epochs_to_target: reached.map_or(f64::INFINITY, |epoch| epoch as f64),
    }
}

/// The runs still going, packed eight to a group.
struct Fleet<'a> {
    problem: &'a dyn LaneProblem,
    instance: &'a Instance,
    plans: &'a [Plan],
    target: f64,
    groups: Vec<Vec<Lanes>>,
    /// The plan in each occupied lane.
    live: Vec<usize>,
    trials: Vec<Trial>,
}

impl<'a> Fleet<'a> {
    fn new(problem: &'a dyn LaneProblem, instance: &'a Instance, plans: &'a [Plan], target: f64) -> Self {
        let final_gap = instance.objective(&instance.start);
        let epochs_to_target = if final_gap <= target { 0.0 } else { f64::INFINITY };
        Self {
            groups: vec![problem.spread(&instance.start); plans.len().div_ceil(WIDTH)],
            live: (0..plans.len()).collect(),
            trials: vec![Trial { final_gap, epochs_to_target }; plans.len()],
            problem,
            instance,
            plans,
            target,
        }
    }

    fn run(mut self, early_stop: bool) -> Vec<Trial> {
        let count = self.instance.problem.samples();
        let epochs = self.plans[0].steps / count as u64;
        let (mut draws, mut samples) = (self.instance.sample_draws.clone(), vec![0; count]);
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
            lanes::set(&mut alphas, lane, self.plans[plan].schedule.at((epoch - 1) * samples.len() as u64));
        }
        self.problem.advance(self.plans[0].method, samples, alphas, x);

        // Before the last epoch a gap only has to be told from the next threshold below it, and a few
        // samples usually prove it larger.
        let (sizes, mut cutoffs) = (lanes::squared_norms(x), [f64::NEG_INFINITY; WIDTH]);
        for (lane, &plan) in live.iter().enumerate() {
            let (safe, floor) = (lanes::get(&sizes, lane) < SAFE_SQUARED_NORM, self.instance.rounding_level);
            cutoffs[lane] = match self.trials[plan].epochs_to_target {
                _ if is_last || !safe => f64::INFINITY,
                f64::INFINITY => self.target.max(floor),
                _ => floor,
            };
        }
        for (&plan, gap) in live.iter().zip(self.problem.mean_losses(x, &cutoffs)) {
            let trial = &mut self.trials[plan];
            trial.final_gap = if gap.is_finite() { gap } else { f64::INFINITY };
            if gap <= self.target {
                trial.epochs_to_target = trial.epochs_to_target.min(epoch as f64);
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
