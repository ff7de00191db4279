//! The search for the minimum that a true gap is measured from.

use crate::core::analysis::minimum::has_minimum_search;
use crate::core::oracle::{Instance, Minimum};
use crate::page::work::choosing::MinimumTask;
use crate::page::work::{Job, SharedJob, Ticket};
use crate::settings::Settings;
use std::rc::Rc;

#[derive(Clone)]
pub struct MinimumSearch {
    pub job: SharedJob,
    ticket: Ticket<Option<Minimum>>,
}

impl MinimumSearch {
    /// Whether the setting `trueGap` would change anything.
    pub fn applies_to(instance: &Instance) -> bool {
        !instance.has_known_minimum() && has_minimum_search(instance)
    }

    pub fn new(settings: &Settings) -> Self {
        let (job, ticket) = Job::single(&MinimumTask, &Rc::new(settings.clone()));
        Self { job, ticket }
    }

    /// None until a worker has found it.
    pub fn result(&self) -> Option<Minimum> {
        self.job.borrow().output(self.ticket)?.clone()
    }
}
