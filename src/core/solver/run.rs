//! One run, which can be advanced a step or an epoch at a time.

use super::{Batch, Length, Outcome, Output, Plan, RunSpec, Status};
use crate::core::error::Result;
use crate::core::kernels::{Pair, Random, Stream, refill};
use crate::core::methods::Step;
use crate::core::oracle::Instance;
use std::sync::Arc;

/// A method under way on an instance. A clone goes on from the same point with the same samples.
///
/// ```
/// use proxlab::{Plan, ProximalPoint, Run, RunSpec, Settings, Status};
///
/// let instance = Settings::parse("d=10&m=30")?.instance()?;
/// let mut run = Run::new(&instance, RunSpec::new(ProximalPoint::default(), Plan::new(0.5)))?;
/// while run.objective() > 1e-3 && run.step() {}
/// assert!(run.steps_taken() < 1000);
/// assert_eq!(run.finish().status, Status::Converged);
/// # Ok::<(), proxlab::Error>(())
/// ```
#[derive(Clone)]
pub struct Run {
    pub(crate) instance: Arc<Instance>,
    pub(crate) spec: RunSpec,
    /// The current iterate, in the solver's units.
    pub(crate) x: Vec<f64>,
    /// Samples drawn so far.
    pub(crate) drawn: u64,
    /// The objective at [`Self::tracked`] when the last epoch ended, in the solver's units.
    pub(crate) epoch_objective: f64,
    pub(super) status: Option<Status>,
    /// The average or the random iterate so far.
    pub(super) kept: Vec<f64>,
    total_weight: f64,
    pub(super) sample_draws: Random,
    output_draws: Random,
    /// The samples of the last step, or before the first step the first samples.
    batch: Vec<usize>,
    pub(super) momentum: Momentum,
}

/// What momentum remembers.
#[derive(Clone, Default)]
pub(super) struct Momentum {
    /// The iterate before the current one. Empty before the first step.
    previous: Vec<f64>,
    pub(super) centre: Vec<f64>,
}

impl Momentum {
    /// x + β(x − previous), after which x is the previous iterate.
    fn centre(&mut self, beta: f64, x: &[f64]) -> &[f64] {
        if self.previous.is_empty() {
            self.previous = x.to_vec();
            self.centre = x.to_vec();
        }
        let (pairs, odd) = x.as_chunks::<2>();
        let (previous, odd_previous) = self.previous.as_chunks_mut::<2>();
        let (centres, odd_centre) = self.centre.as_chunks_mut::<2>();
        for ((pair, previous), centre) in pairs.iter().zip(previous).zip(centres) {
            let now = Pair::load(pair);
            *centre = (now + Pair::splat(beta) * (now - Pair::load(previous))).values();
            *previous = now.values();
        }
        if let (&[now], [previous], [centre]) = (odd, odd_previous, odd_centre) {
            *centre = now + beta * (now - std::mem::replace(previous, now));
        }
        &self.centre
    }
}

impl Run {
    /// A run at the instance's start, unless the method or the plan does not fit the instance.
    pub fn new(instance: &Instance, spec: RunSpec) -> Result<Self> {
        spec.check(instance)?;
        Ok(Self::unchecked(Arc::new(instance.clone()), spec))
    }

    /// Starts a run whose spec is known to fit the instance.
    pub(crate) fn unchecked(instance: Arc<Instance>, spec: RunSpec) -> Self {
        let samples = instance.problem.samples();
        Self {
            x: instance.start.clone(),
            drawn: 0,
            epoch_objective: instance.objective(&instance.start),
            status: (spec.plan.draws(samples) == 0).then_some(Status::Finished),
            kept: if spec.plan.output == Output::Last { Vec::new() } else { instance.start.clone() },
            total_weight: 0.0,
            sample_draws: instance.seed.random(Stream::Samples),
            output_draws: instance.seed.random(Stream::Output),
            batch: (0..spec.plan.batch.size(samples)).map(|place| place % samples).collect(),
            momentum: Momentum::default(),
            instance,
            spec,
        }
    }

    /// Takes one step. Returns false if the run ended first.
    pub fn step(&mut self) -> bool {
        let before = self.steps_taken();
        let goal = (before + 1) * self.batch.len() as u64;
        // A batch may reach over the end of an epoch.
        while self.drawn < goal && self.status.is_none() {
            self.advance(goal - self.drawn);
        }
        self.steps_taken() > before
    }

    /// How many steps are behind.
    pub fn steps_taken(&self) -> u64 {
        self.drawn / self.batch.len() as u64
    }

    /// The current iterate.
    pub fn iterate(&self) -> Vec<f64> {
        self.instance.in_user_units(&self.x)
    }

    /// The objective at the current iterate. This is a pass over all the samples.
    pub fn objective(&self) -> f64 {
        self.instance.objective_unit() * self.instance.objective(&self.x)
    }

    /// How the run ended, once it has. Convergence and divergence are noticed at the end of an epoch.
    pub fn status(&self) -> Option<Status> {
        self.status
    }

    /// Takes the remaining steps. The outcome's `gaps` begin with the last epoch that had ended.
    pub fn finish(mut self) -> Outcome {
        let instance = self.instance.clone();
        let unit = instance.objective_unit();
        let mut gaps = vec![unit * self.epoch_objective];
        while self.advance(u64::MAX) {
            gaps.push(unit * self.epoch_objective);
        }
        let status = self.status.unwrap_or(Status::Finished);
        let unless_diverged = |value: f64| if status == Status::Diverged { f64::INFINITY } else { value };
        Outcome {
            x: instance.in_user_units(self.answer()),
            objective: unless_diverged(unit * instance.objective(self.answer())),
            gaps,
            minimum_known: instance.has_known_minimum(),
            distance: instance.problem.known_points().distance(self.answer()).map(unless_diverged),
            minimum: None,
            accuracies: instance.problem.accuracies(self.answer()),
            status,
        }
    }

    /// The point whose progress is plotted: the running average under those rules, or else the iterate.
    pub(crate) fn tracked(&self) -> &[f64] {
        if self.spec.plan.output.is_average() { &self.kept } else { &self.x }
    }

    /// The samples of the last step.
    pub(crate) fn last_samples(&self) -> &[usize] {
        &self.batch
    }

    /// What the output rule would return now.
    pub(crate) fn answer(&self) -> &[f64] {
        if self.spec.plan.output == Output::Last { &self.x } else { &self.kept }
    }

    /// Draws up to `most` samples, stopping at the end of an epoch or of the run.
    /// Returns whether it reached one, and so updated `epoch_objective` and the status.
    pub(crate) fn advance(&mut self, most: u64) -> bool {
        if self.status.is_some() {
            return false;
        }
        let m = self.instance.problem.samples();
        let total = self.spec.plan.draws(m);
        let boundary = ((self.drawn / m as u64 + 1) * m as u64).min(total);
        self.draw(most.min(boundary - self.drawn));
        if self.drawn < boundary {
            return false;
        }
        self.epoch_objective = self.instance.objective(self.tracked());
        let Plan { output, length, .. } = &self.spec.plan;
        let may_stop = *output == Output::Last && !matches!(length, Length::Samples(_));
        self.status = if self.epoch_objective.is_infinite() {
            Some(Status::Diverged)
        } else if may_stop && self.epoch_objective <= self.instance.rounding_level {
            Some(Status::Converged)
        } else {
            (self.drawn == total).then_some(Status::Finished)
        };
        true
    }

    /// Draws samples without measuring, and steps whenever they fill a batch. Under a geometric schedule they must
    /// lie within one epoch.
    pub(crate) fn draw(&mut self, count: u64) {
        let RunSpec { method, plan } = &mut self.spec;
        let m = self.instance.problem.samples();
        let size = self.batch.len() as u64;
        let varies = !plan.schedule.is_constant_within_epochs() || size > 1;
        let mut step = Step::new(&self.instance, &[], plan.alpha(self.drawn / size, m));
        let draws_one = size == 1 && plan.batch != Batch::All && !matches!(plan.length, Length::Samples(_));
        // The usual case. It is spared the checks of the loop below, which show at small sizes.
        if draws_one && !varies && plan.output == Output::Last && plan.momentum == 0.0 {
            for _ in 0..count {
                self.batch[0] = self.sample_draws.index(m);
                method.step(&Step { samples: &self.batch, ..step }, &mut self.x);
            }
            self.drawn += count;
            return;
        }
        for t in self.drawn / size..(self.drawn + count) / size {
            if varies {
                step.alpha = plan.alpha(t, m);
            }
            match (&plan.length, plan.batch) {
                (_, Batch::All) => {}
                (Length::Samples(given), _) => {
                    self.batch.copy_from_slice(&given[(t * size) as usize..][..size as usize])
                }
                _ => {
                    for sample in &mut self.batch {
                        *sample = self.sample_draws.index(m);
                    }
                }
            }
            let mut share = 0.0;
            if plan.output != Output::Last {
                let weight = plan.output.weight(t, step.alpha);
                self.total_weight += weight;
                share = weight / self.total_weight;
            }
            // Keeping each iterate with its share of the weight so far gives t* the rule's distribution.
            if matches!(plan.output, Output::Random { .. }) && share > self.output_draws.uniform() {
                refill(&mut self.kept, &self.x);
            }
            let centre =
                if plan.momentum == 0.0 { None } else { Some(self.momentum.centre(plan.momentum, &self.x)) };
            method.step(&Step { samples: &self.batch, centre, ..step }, &mut self.x);
            if plan.output.is_average() {
                self.kept.iter_mut().zip(&self.x).for_each(|(mean, x)| *mean += share * (x - *mean));
            }
        }
        self.drawn += count;
    }
}
