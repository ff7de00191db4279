//! A list of tasks and the results that have come back.

use crate::error::{Error, Result};
use crate::settings::{Settings, Value};
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Clone)]
pub struct Task {
    /// What [`super::Desk::perform`] should do.
    pub name: &'static str,
    pub settings: Rc<Settings>,
    pub input: Value,
    /// Its expected time, in any unit shared by the job's tasks.
    pub weight: f64,
}

impl Task {
    pub fn new(name: &'static str, settings: &Rc<Settings>, input: Value) -> Self {
        Self { name, settings: settings.clone(), input, weight: 1.0 }
    }
}

/// Workers hold a job only weakly, so dropping it cancels it.
pub type SharedJob = Rc<RefCell<Job>>;

pub struct Job {
    pub tasks: Vec<Task>,
    /// Null until the task's result has come.
    pub results: Vec<Value>,
    pub failure: Option<Error>,
    pub cancelled: bool,
    pub most_workers: usize,
    /// How many results have come.
    pub finished: usize,
    issued: usize,
}

impl Job {
    pub fn shared(tasks: Vec<Task>) -> SharedJob {
        let results = vec![Value::Null; tasks.len()];
        let most_workers = usize::MAX;
        Rc::new(RefCell::new(Self {
            tasks,
            results,
            failure: None,
            cancelled: false,
            most_workers,
            finished: 0,
            issued: 0,
        }))
    }

    pub fn is_running(&self) -> bool {
        self.finished < self.tasks.len() && self.failure.is_none() && !self.cancelled
    }

    /// The index of a task for a free worker.
    pub fn issue(&mut self) -> Option<usize> {
        let ready = self.is_running()
            && self.issued < self.tasks.len()
            && self.issued - self.finished < self.most_workers;
        ready.then(|| {
            self.issued += 1;
            self.issued - 1
        })
    }

    pub fn accept(&mut self, index: usize, result: Result<Value>) {
        match result {
            Ok(value) => self.results[index] = value,
            Err(error) => self.failure = Some(error),
        }
        self.finished += 1;
    }

    /// The outcome of a finished job of one task.
    pub fn take_only_result(&mut self) -> Result<Value> {
        self.failure.clone().map_or_else(|| Ok(std::mem::take(&mut self.results[0])), Err)
    }

    /// The share of the expected time that is behind.
    pub fn progress(&self) -> f64 {
        let done = self.tasks.iter().zip(&self.results).filter(|(_, result)| **result != Value::Null);
        done.map(|(task, _)| task.weight).sum::<f64>()
            / self.tasks.iter().map(|task| task.weight).sum::<f64>()
    }

    /// Performs every task here and now.
    #[cfg(test)]
    pub fn complete(&mut self) {
        let mut desk = super::Desk::default();
        while let Some(index) = self.issue() {
            let Task { name, settings, input, .. } = &self.tasks[index];
            let result = desk.perform(name, settings, input);
            self.accept(index, result);
        }
    }
}
