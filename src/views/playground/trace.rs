//! One method's run up to the playhead, with the history that the plots need.

use crate::plots::Point;
use crate::solver::{Instance, Plan, Run, Status};
use std::rc::Rc;

/// About how many multiplications pass between looks at the clock.
const SLICE: f64 = 2e4;
const CHECKPOINTS: u64 = 32;
const LARGEST_CHECKPOINT: usize = 20_000;

#[derive(Clone)]
pub struct Trace {
    pub run: Run,
    /// The epoch, the objective in the user's units and the distance to the truth, at the start and after each epoch.
    pub history: Vec<[f64; 3]>,
    /// Every step at first, and then ever fewer, so that its length grows like log t.
    pub path: Vec<Point>,
    next_on_path: u64,
    /// Earlier states, with the lengths of `history` and `path` and the next step on the path.
    checkpoints: Vec<Rc<(Run, usize, usize, u64)>>,
}

impl Trace {
    pub fn new(instance: Rc<Instance>, plan: Plan) -> Self {
        let run = Run::new(instance, plan);
        let mut trace =
            Self { run, history: Vec::new(), path: Vec::new(), next_on_path: 0, checkpoints: Vec::new() };
        trace.extend_path();
        trace.history.push(trace.measure(trace.run.objective));
        trace.save();
        trace
    }

    pub fn has_diverged(&self) -> bool {
        self.run.status == Some(Status::Diverged)
    }

    pub fn is_at(&self, step: u64) -> bool {
        self.run.t == step || self.run.t < step && self.run.status.is_some()
    }

    /// Takes one slice of the way to `step`, from a checkpoint if that lies behind.
    pub fn approach(&mut self, step: u64) {
        if self.run.t > step {
            self.checkpoints.retain(|checkpoint| checkpoint.0.t <= step);
            let (run, history, path, next_on_path) = &*self.checkpoints[self.checkpoints.len() - 1];
            (self.run, self.next_on_path) = (run.clone(), *next_on_path);
            self.history.truncate(*history);
            self.path.truncate(*path);
        }
        let slice = (SLICE / self.run.instance.step_cost(self.run.plan.method)).max(1.0) as u64;
        let goal = step.min(self.run.t + slice);
        while !self.is_at(goal) {
            let ended_epoch = self.run.advance(goal.min(self.next_on_path) - self.run.t);
            if self.run.t == self.next_on_path {
                self.extend_path();
            }
            if ended_epoch {
                self.history.push(self.measure(self.run.objective));
                let due = self.checkpoints.len() as u64 * self.run.plan.steps / CHECKPOINTS;
                if self.run.t >= due && self.run.x.len() <= LARGEST_CHECKPOINT {
                    self.save();
                }
            }
        }
    }

    fn save(&mut self) {
        self.checkpoints.push(Rc::new((
            self.run.clone(),
            self.history.len(),
            self.path.len(),
            self.next_on_path,
        )));
    }

    fn extend_path(&mut self) {
        self.path.push(self.position(&self.run.x));
        self.next_on_path = self.run.t + 1 + self.run.t / if self.run.x.len() <= 2 { 150 } else { 25 };
    }

    fn measure(&self, objective: f64) -> [f64; 3] {
        let problem = &self.run.instance.problem;
        let distance = problem.distance(self.run.tracked()).filter(|_| !self.has_diverged());
        [
            self.run.t as f64 / problem.samples() as f64,
            problem.objective_unit() * objective,
            distance.unwrap_or(f64::INFINITY),
        ]
    }

    /// The same measures between epochs, where they are cheap enough to take every frame.
    pub fn between_epochs(&self) -> Option<[f64; 3]> {
        let Run { instance, t, status, .. } = &self.run;
        let samples = instance.problem.samples();
        let wanted =
            status.is_none() && t % samples as u64 != 0 && samples * instance.problem.step_cost() < 100_000;
        wanted
            .then(|| self.measure(instance.objective(self.run.tracked())))
            .filter(|measures| measures[1].is_finite())
    }

    /// Where a point is drawn: on the graph in one dimension, as it is in two, and projected in more.
    pub fn position(&self, x: &[f64]) -> Point {
        match *x {
            [only] => [only, self.run.instance.objective(x)],
            [first, second] => [first, second],
            _ => self.run.instance.problem.project(x),
        }
    }
}
