//! Trial runs, and what they show about a plan.

use crate::core::kernels::{distance, first_two};
use crate::core::methods::Method;
use crate::core::oracle::Instance;
use crate::core::solver::{Plan, Run, RunSpec};
use crate::core::steps::Penalty;
use crate::inputs::formula::Point;
use crate::problems::formula::loss::Loss;
use crate::problems::formula::objective::Objective;
use crate::problems::formula::problem::TypedFunction;
use std::sync::Arc;

/// Runs from one start.
pub struct Pilot<'a> {
    pub function: &'a TypedFunction,
    pub objective: &'a Objective<'a>,
    pub instance: Arc<Instance>,
    /// The objective at the start.
    pub initial: f64,
    /// Where a local descent from the start ends.
    pub nearest_minimum: Point,
    /// How far a local descent from the start falls.
    pub gap: f64,
    /// The length of a subgradient at the start.
    pub slope: f64,
}

/// The course of one run.
pub struct Course {
    pub end: Point,
    /// Infinite if the run was abandoned.
    pub last: f64,
    pub lowest: f64,
    /// The highest objective in the last tenth of the run.
    pub late_peak: f64,
    /// Whether no epoch raised the objective.
    pub is_monotone: bool,
    pub draws: u64,
}

impl<'a> Pilot<'a> {
    /// None if no run can begin at this point, or none would leave it.
    pub fn new(
        function: &'a TypedFunction,
        objective: &'a Objective,
        instance: &Instance,
        start: Point,
    ) -> Option<Self> {
        let start = objective.feasible(start);
        let mut instance = instance.clone();
        instance.start = start[..objective.dimension].to_vec();
        let initial = instance.objective(&instance.start);
        let bottom = objective.local_minimum(start, 1e-3 * function.window.reach);
        let gap = initial - bottom.value;
        // A short proximal step shows the penalty's slope.
        let nudge = 1e-6 * function.window.reach * function.window.reach / gap;
        let mut pulled = instance.start.clone();
        instance.regularizer.prox(nudge.max(0.0), &mut pulled);
        let pull = if instance.regularizer.is_indicator() {
            0.0
        } else {
            distance(&pulled, &instance.start) / nudge
        };
        let slope = function.whole.steepness(start) + pull;
        let can_move = gap.is_finite() && gap > 0.0 && slope.is_normal();
        can_move.then(|| Self {
            function,
            objective,
            instance: Arc::new(instance),
            initial,
            nearest_minimum: bottom.at,
            gap,
            slope,
        })
    }

    pub fn start(&self) -> Point {
        first_two(&self.instance.start)
    }

    /// A step size whose first step goes a modest part of the way down.
    pub fn gentle_step(&self) -> f64 {
        (0.3 * self.gap / self.slope).min(0.2 * self.function.window.reach) / self.slope
    }

    /// The run is abandoned once its objective exceeds `ceiling`.
    pub fn run(&self, method: impl Method + 'static, plan: Plan, ceiling: f64) -> Course {
        let total = plan.draws(self.function.models.len());
        let mut run = Run::unchecked(self.instance.clone(), RunSpec::new(method, plan));
        let mut last = self.initial;
        let mut lowest = self.initial;
        let mut late_peak = f64::NEG_INFINITY;
        let mut is_monotone = true;
        while last.is_finite() && run.advance(u64::MAX) {
            let value = if run.epoch_objective <= ceiling { run.epoch_objective } else { f64::INFINITY };
            is_monotone &= value <= last + 1e-9 * self.gap + 1e-14 * last.abs();
            last = value;
            lowest = lowest.min(value);
            if 10 * run.drawn >= 9 * total {
                late_peak = late_peak.max(value);
            }
        }
        Course {
            end: first_two(&run.x),
            last,
            lowest,
            late_peak: late_peak.max(last),
            is_monotone,
            draws: run.drawn,
        }
    }

    /// The value of the local minimum below the end of a run.
    pub fn bottom(&self, course: &Course) -> f64 {
        self.objective.local_minimum(course.end, 1e-4 * self.function.window.reach).value.min(course.last)
    }

    /// The share of the initial gap to `bottom` that a run leaves.
    pub fn share_left(&self, course: &Course, bottom: f64) -> f64 {
        if course.late_peak < self.initial {
            (course.late_peak - bottom) / (self.initial - bottom)
        } else {
            f64::INFINITY
        }
    }

    /// The rough work in a subgradient step. Counting work and not time gives every machine the same choice.
    pub fn tangent_work(&self) -> f64 {
        150.0 + 25.0 * self.objective.formula.tree.work() as f64
    }

    /// The rough work in a prox-linear step.
    pub fn model_work(&self) -> f64 {
        let solve = |model: &Loss| match model.rows() {
            1 => 300,
            rows if model.has_scalar_terms() && self.instance.regularizer.is_zero() => 300 * rows,
            rows => 2000 * rows,
        };
        self.tangent_work() + self.function.models.iter().map(solve).max().unwrap_or(0) as f64
    }

    /// The rough work in a proximal point step.
    pub fn exact_work(&self) -> f64 {
        self.model_work() * if self.function.rho.is_finite() { 25.0 } else { 200.0 }
    }
}
