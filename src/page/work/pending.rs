//! One task that workers have been asked for, and its output once that has come.

use super::task::Task;
use super::{Job, SharedJob, Ticket};
use crate::core::error::Result;
use crate::settings::Settings;
use std::rc::Rc;

/// Dropping the last copy cancels the task.
#[derive(Clone)]
pub struct Pending<Output> {
    pub job: SharedJob,
    ticket: Ticket<Output>,
}

impl<Output: 'static> Pending<Output> {
    pub fn new(task: &impl Task<Output = Output>, settings: &Rc<Settings>) -> Self {
        let mut job = Job::default();
        let ticket = job.add(task, settings, 1.0);
        Self { job: job.shared(), ticket }
    }

    pub fn is_running(&self) -> bool {
        self.job.borrow().is_running()
    }

    /// A copy of the output, once it has come.
    pub fn output(&self) -> Option<Output>
    where
        Output: Clone,
    {
        self.job.borrow().output(self.ticket).cloned()
    }

    /// The output, or why there is none, once the task has stopped running.
    pub fn take(&self) -> Result<Output> {
        self.job.borrow_mut().take(self.ticket)
    }
}
