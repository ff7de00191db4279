//! A list of tasks and the results that have come back.

use super::message::{DataUpdate, Header, Message, decode, encode};
use super::task::{Task, TaskKind};
use crate::core::error::{Error, Result};
use crate::inputs::data::Dataset;
use crate::settings::{Settings, saved};
use std::any::Any;
use std::cell::RefCell;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{Arc, Weak};

/// A worker holds an instance's numbers about four times over, and a table in a task about ten times.
const BYTES_A_NUMBER: f64 = 32.0;
const BYTES_A_TASK_BYTE: f64 = 10.0;

/// Workers hold a job only weakly, so dropping it cancels it.
pub type SharedJob = Rc<RefCell<Job>>;

/// Claims the output of one task of a job.
pub struct Ticket<Output>(usize, PhantomData<Output>);

impl<Output> Clone for Ticket<Output> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Output> Copy for Ticket<Output> {}

struct Entry {
    kind: TaskKind,
    settings: Rc<Settings>,
    task: Rc<Vec<u8>>,
    /// The task's expected time, in any unit shared by the job's tasks.
    weight: f64,
    read_reply: fn(&[u8]) -> Result<Box<dyn Any>>,
    output: Option<Box<dyn Any>>,
}

#[derive(Default)]
pub struct Job {
    entries: Vec<Entry>,
    issued: usize,
    /// How many replies have come.
    pub finished: usize,
    pub failure: Option<Error>,
    pub cancelled: bool,
    pub most_workers: Option<usize>,
}

impl Job {
    pub fn add<T: Task>(&mut self, task: &T, settings: &Rc<Settings>, weight: f64) -> Ticket<T::Output> {
        self.entries.push(Entry {
            kind: T::KIND,
            settings: settings.clone(),
            task: Rc::new(encode(task)),
            weight,
            read_reply: |reply| Ok(Box::new(decode::<Result<T::Output>>(reply)??)),
            output: None,
        });
        Ticket(self.entries.len() - 1, PhantomData)
    }

    pub fn shared(self) -> SharedJob {
        Rc::new(RefCell::new(self))
    }

    pub fn task_count(&self) -> usize {
        self.entries.len()
    }

    /// Whether the user is waiting for it before they can go on.
    pub fn is_urgent(&self) -> bool {
        self.entries.first().is_some_and(|entry| matches!(entry.kind, TaskKind::Table | TaskKind::Suggest))
    }

    /// A task's output. None until it has come.
    pub fn output<Output: 'static>(&self, Ticket(index, _): Ticket<Output>) -> Option<&Output> {
        self.entries[index].output.as_ref()?.downcast_ref()
    }

    /// The output, or why there is none, once the job has stopped running.
    pub fn take<Output: 'static>(&mut self, Ticket(index, _): Ticket<Output>) -> Result<Output> {
        match self.entries[index].output.take().and_then(|output| output.downcast().ok()) {
            Some(output) => Ok(*output),
            None => {
                Err(self.failure.clone().unwrap_or_else(|| Error::new("worker", "the work was cancelled")))
            }
        }
    }

    /// Whether a worker has been given any of its tasks.
    pub fn has_begun(&self) -> bool {
        self.issued > 0
    }

    pub fn is_running(&self) -> bool {
        self.finished < self.entries.len() && self.failure.is_none() && !self.cancelled
    }

    /// The share of the expected time that is behind.
    pub fn progress(&self) -> f64 {
        let done = self.entries.iter().filter(|entry| entry.output.is_some());
        done.map(|entry| entry.weight).sum::<f64>()
            / self.entries.iter().map(|entry| entry.weight).sum::<f64>()
    }

    /// The task that a free worker would get.
    fn next_entry(&self) -> Option<&Entry> {
        let has_room = self.most_workers.is_none_or(|most| self.issued - self.finished < most);
        self.entries.get(self.issued).filter(|_| self.is_running() && has_room)
    }

    /// About how much memory that task needs.
    pub fn next_bytes(&self) -> Option<usize> {
        let entry = self.next_entry()?;
        let bytes = BYTES_A_NUMBER * entry.settings.numbers_in_instance()
            + BYTES_A_TASK_BYTE * entry.task.len() as f64;
        Some(bytes.min(1e9) as usize)
    }

    /// The index of a task for a free worker.
    pub fn issue(&mut self) -> Option<usize> {
        self.next_entry().is_some().then(|| {
            self.issued += 1;
            self.issued - 1
        })
    }

    /// `workers_data` is what the worker kept from its last task, which is then not sent again.
    pub fn message(&self, index: usize, workers_data: &mut Weak<Dataset>) -> Message {
        let Entry { kind, settings, task, .. } = &self.entries[index];
        let needed = settings.data.as_ref().map(Arc::downgrade).unwrap_or_default();
        let (update, data) = match &settings.data {
            None => (DataUpdate::NoData, Vec::new()),
            Some(_) if needed.ptr_eq(workers_data) => (DataUpdate::SameAsLast, Vec::new()),
            Some(data) => (DataUpdate::New, encode(data)),
        };
        *workers_data = needed;
        let header = Header { kind: *kind, settings: saved::write_list(settings.chosen()), data: update };
        Message { header: encode(&header), data, task: task.clone() }
    }

    /// `reply` is the worker's, or why it gave none.
    pub fn accept(&mut self, index: usize, reply: Result<Vec<u8>>) {
        let entry = &mut self.entries[index];
        match reply.and_then(|reply| (entry.read_reply)(&reply)) {
            Ok(output) => entry.output = Some(output),
            Err(error) => self.failure = Some(error),
        }
        self.finished += 1;
    }
}
