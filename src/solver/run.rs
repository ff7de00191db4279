//! One run, which can be advanced a step or an epoch at a time.

use super::{Instance, Output, Plan};
use crate::kernels::Random;
use crate::steps::{Workspace, refill};
use std::rc::Rc;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It took every step.
    Finished,
    /// It stopped early with the objective at rounding level.
    Converged,
    /// It stopped early because the objective overflowed or left its domain.
    Diverged,
}

impl Status {
    /// The name that the scripting interface uses.
    pub fn id(self) -> &'static str {
        ["finished", "converged", "diverged"][self as usize]
    }
}

/// The result of a run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The answer: the last iterate, unless the output rule says otherwise.
    pub x: Vec<f64>,
    /// The objective at `x`. Infinite if the run diverged.
    pub objective: f64,
    /// The objective at the start and after each epoch. It is the gap if `minimum_known`.
    pub gaps: Vec<f64>,
    /// Whether the objective's minimum is known to be zero.
    pub minimum_known: bool,
    /// The relative distance from `x` to the planted solution, up to the problem's symmetry.
    pub distance: Option<f64>,
    /// How the run ended.
    pub status: Status,
}

#[derive(Clone)]
pub struct Run {
    pub instance: Rc<Instance>,
    pub plan: Plan,
    /// The current iterate.
    pub x: Vec<f64>,
    /// Steps taken.
    pub t: u64,
    /// The objective at [`Self::tracked`] when the last epoch ended, in the solver's units.
    pub objective: f64,
    /// None while the run goes on.
    pub status: Option<Status>,
    /// The average or the random iterate so far.
    kept: Vec<f64>,
    total_weight: f64,
    sample_draws: Random,
    output_draws: Random,
    work: Workspace,
}

impl Run {
    pub fn new(instance: Rc<Instance>, plan: Plan) -> Self {
        Self {
            x: instance.start.clone(),
            t: 0,
            objective: instance.objective(&instance.start),
            status: (plan.steps == 0).then_some(Status::Finished),
            kept: if plan.output == Output::Last { Vec::new() } else { instance.start.clone() },
            total_weight: 0.0,
            sample_draws: instance.sample_draws.clone(),
            output_draws: instance.output_draws.clone(),
            work: Workspace::default(),
            instance,
            plan,
        }
    }

    /// The point whose progress is plotted: the running average under those rules, or else the iterate.
    pub fn tracked(&self) -> &[f64] {
        if matches!(self.plan.output, Output::Average | Output::WeightedAverage) {
            &self.kept
        } else {
            &self.x
        }
    }

    /// What the output rule would return now.
    pub fn answer(&self) -> &[f64] {
        if self.plan.output == Output::Last { &self.x } else { &self.kept }
    }

    /// Takes up to `most` steps, stopping at the end of an epoch or of the run.
    /// Returns whether it reached one, and so updated `objective` and `status`.
    pub fn advance(&mut self, most: u64) -> bool {
        if self.status.is_some() {
            return false;
        }
        let epoch_length = self.instance.problem.samples() as u64;
        let boundary = ((self.t / epoch_length + 1) * epoch_length).min(self.plan.steps);
        self.take_steps(most.min(boundary - self.t));
        if self.t < boundary {
            return false;
        }
        self.objective = self.instance.objective(self.tracked());
        let may_stop = self.plan.output == Output::Last && self.plan.samples.is_none();
        self.status = if self.objective.is_infinite() {
            Some(Status::Diverged)
        } else if may_stop && self.objective <= self.instance.rounding_level {
            Some(Status::Converged)
        } else {
            (self.t == self.plan.steps).then_some(Status::Finished)
        };
        true
    }

    /// Steps without measuring. Under a geometric schedule they must lie within one epoch.
    pub fn take_steps(&mut self, count: u64) {
        let Plan { method, schedule, output, .. } = self.plan;
        let (samples, varies) = (self.instance.problem.samples(), !schedule.is_constant_within_epochs());
        let mut alpha = schedule.at(self.t);
        for t in self.t..self.t + count {
            if varies {
                alpha = schedule.at(t);
            }
            let i = match &self.plan.samples {
                Some(given) => given[t as usize],
                None => self.sample_draws.index(samples),
            };
            // Keeping each iterate with its share of the weight so far gives t* the rule's distribution.
            if matches!(output, Output::Random { .. }) && self.weigh(t, alpha) > self.output_draws.uniform() {
                refill(&mut self.kept, &self.x);
            }
            self.instance.step(method, i, alpha, &mut self.x, &mut self.work);
            if matches!(output, Output::Average | Output::WeightedAverage) {
                let share = self.weigh(t, alpha);
                self.kept.iter_mut().zip(&self.x).for_each(|(mean, x)| *mean += share * (x - *mean));
            }
        }
        self.t += count;
    }

    /// Adds step t to the output rule's total weight and returns its share.
    fn weigh(&mut self, t: u64, alpha: f64) -> f64 {
        let weight = self.plan.output.weight(t, alpha);
        self.total_weight += weight;
        weight / self.total_weight
    }

    pub fn finish(mut self) -> Outcome {
        let instance = self.instance.clone();
        let unit = instance.problem.objective_unit();
        let mut gaps = vec![unit * self.objective];
        while self.advance(u64::MAX) {
            gaps.push(unit * self.objective);
        }
        let status = self.status.unwrap_or(Status::Finished);
        let diverged = status == Status::Diverged;
        Outcome {
            x: instance.in_user_units(self.answer()),
            objective: if diverged { f64::INFINITY } else { unit * instance.objective(self.answer()) },
            gaps,
            minimum_known: instance.has_known_minimum(),
            distance: instance
                .problem
                .distance(self.answer())
                .map(|far| if diverged { f64::INFINITY } else { far }),
            status,
        }
    }
}
