//! Hands tasks to Web Workers, one for each core, which start when first needed. All scenes and scripts share them.

use super::dom;
use super::inbox::{self, Input};
use super::script::convert::property;
use crate::core::error::{Error, Result};
use crate::inputs::data::Dataset;
use crate::page::work::{Job, SharedJob};
use js_sys::{Array, Function, Promise, Uint8Array};
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

const MOST_WORKERS: usize = 24;
/// What all workers together may hold for their problems. One worker may always run.
const MOST_BYTES: usize = 400_000_000;
/// A module's memory never shrinks, so a worker that has needed more than this is ended once it has rested.
const LARGE_BYTES: usize = 8_000_000;
const REST_MS: i32 = 1000;
/// A cancelled task may run this long. Most end sooner, which is cheaper than a new worker.
const GRACE_MS: i32 = 150;

struct Assignment {
    job: Weak<RefCell<Job>>,
    task: usize,
    since: f64,
}

impl Assignment {
    fn is_stale(&self) -> bool {
        !self.job.upgrade().is_some_and(|job| job.borrow().is_running())
    }
}

struct PooledWorker {
    worker: Worker,
    assignment: Option<Assignment>,
    /// The most that any of its tasks was expected to need.
    bytes: usize,
    /// What it kept from its last task.
    data: std::sync::Weak<Dataset>,
}

impl PooledWorker {
    fn is_large_and_idle(&self) -> bool {
        self.assignment.is_none() && self.bytes > LARGE_BYTES
    }
}

#[derive(Default)]
struct Pool {
    module: JsValue,
    script: JsValue,
    /// Made for the first worker, since the browser takes some milliseconds over it.
    script_url: Option<String>,
    /// Shared by all workers, so that replacing one leaks nothing.
    handler: JsValue,
    workers: Vec<PooledWorker>,
    jobs: Vec<Weak<RefCell<Job>>>,
    waiting: Vec<(SharedJob, Function)>,
    overdue_check_is_set: bool,
    release_is_set: bool,
}

thread_local!(static POOL: RefCell<Pool> = RefCell::default());

pub fn prepare(module: JsValue, script: JsValue) {
    let handler = Closure::<dyn Fn(Event)>::new(on_event).into_js_value();
    POOL.set(Pool { module, script, handler, ..Pool::default() });
}

/// Starts on any of these jobs that is new, and stops work on those that have been dropped or cancelled.
pub fn submit(jobs: &[SharedJob]) {
    POOL.with_borrow_mut(|pool| {
        for job in jobs.iter().map(Rc::downgrade) {
            if !pool.jobs.iter().any(|known| known.ptr_eq(&job)) {
                pool.jobs.push(job);
            }
        }
        pool.dispatch();
    });
}

/// Begins no more of these jobs' tasks until they are submitted again.
pub fn withdraw(jobs: &[SharedJob]) {
    POOL.with_borrow_mut(|pool| {
        pool.jobs.retain(|known| !jobs.iter().any(|job| known.as_ptr() == Rc::as_ptr(job)));
        pool.dispatch();
    });
}

pub async fn complete(job: &SharedJob) {
    let promise = Promise::new(&mut |resolve, _| {
        POOL.with_borrow_mut(|pool| pool.waiting.push((job.clone(), resolve)))
    });
    submit(std::slice::from_ref(job));
    wasm_bindgen_futures::JsFuture::from(promise).await.ok();
}

fn on_event(event: Event) {
    let failed =
        |cause: String| Error::new("worker", format!("a background worker stopped, because {cause}"));
    let result = match event.dyn_ref::<MessageEvent>().map(MessageEvent::data) {
        Some(reply) if reply.is_string() => Err(failed(reply.as_string().unwrap_or_default())),
        Some(reply) => Ok(reply.unchecked_into::<Uint8Array>().to_vec()),
        None => Err(failed(match property(&event, "message").as_string() {
            Some(message) => format!("the browser interrupted it ({message})"),
            None => "the browser would not start it".into(),
        })),
    };
    let has_failed = result.is_err();
    POOL.with_borrow_mut(|pool| {
        let sender = event.target().map(JsValue::from);
        if let Some(index) =
            pool.workers.iter().position(|pooled| Some(pooled.worker.as_ref()) == sender.as_ref())
        {
            pool.settle(index, result);
            if has_failed {
                pool.workers.remove(index).worker.terminate();
            }
        }
        pool.dispatch();
    });
    inbox::post(Input::WorkerReplied);
}

impl Pool {
    fn settle(&mut self, index: usize, result: Result<Vec<u8>>) {
        if let Some(Assignment { job, task, .. }) = self.workers[index].assignment.take() {
            job.upgrade().inspect(|job| job.borrow_mut().accept(task, result));
        }
    }

    fn dispatch(&mut self) {
        self.jobs.retain(|job| job.upgrade().is_some_and(|job| job.borrow().is_running()));
        let mut jobs: Vec<SharedJob> = self.jobs.iter().filter_map(Weak::upgrade).collect();
        // Short jobs are the ones that someone is waiting on.
        jobs.sort_by_key(|job| (!job.borrow().is_urgent(), job.borrow().task_count()));
        let cores = (dom::window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS);
        for job in &jobs {
            // An urgent job gets a worker of its own, since a study's task may hold each core for many seconds.
            let most_busy = cores + usize::from(job.borrow().is_urgent());
            while self.workers.iter().filter(|pooled| pooled.assignment.is_some()).count() < most_busy {
                let Some(bytes) = job.borrow().next_bytes() else { break };
                let Some(free) = self.find_room(bytes) else { break };
                let Some(task) = job.borrow_mut().issue() else { break };
                if self.assign(free, job, task, bytes).is_err() {
                    job.borrow_mut().accept(
                        task,
                        Err(Error::new("worker", "this browser or host does not allow Web Workers")),
                    );
                    inbox::post_after(0, Input::WorkerReplied);
                }
            }
        }
        for (_, resolve) in self.waiting.extract_if(.., |(job, _)| !job.borrow().is_running()) {
            resolve.call0(&JsValue::NULL).ok();
        }
        if !self.overdue_check_is_set
            && self.workers.iter().flat_map(|pooled| &pooled.assignment).any(Assignment::is_stale)
        {
            self.overdue_check_is_set = true;
            dom::after(GRACE_MS, Box::new(|| POOL.with_borrow_mut(Self::end_overdue_workers)));
        }
        if !self.release_is_set && self.workers.iter().any(PooledWorker::is_large_and_idle) {
            self.release_is_set = true;
            dom::after(REST_MS, Box::new(|| POOL.with_borrow_mut(Self::release_memory)));
        }
    }

    /// The index of a free worker, or of a new one, that can take a task of this size within the bound.
    fn find_room(&mut self, bytes: usize) -> Option<usize> {
        loop {
            let idle = || self.workers.iter().enumerate().filter(|(_, pooled)| pooled.assignment.is_none());
            let largest = idle().max_by_key(|(_, pooled)| pooled.bytes);
            let total: usize = self.workers.iter().map(|pooled| pooled.bytes).sum();
            let growth = bytes.saturating_sub(largest.map_or(0, |(_, pooled)| pooled.bytes));
            let others = self.workers.len() - usize::from(largest.is_some());
            let chosen = largest.map_or(self.workers.len(), |(index, _)| index);
            if growth == 0 || others == 0 || total + growth <= MOST_BYTES {
                return Some(chosen);
            }
            let (spare, _) = idle().find(|(index, _)| *index != chosen)?;
            self.workers.remove(spare).worker.terminate();
        }
    }

    fn release_memory(&mut self) {
        self.release_is_set = false;
        self.workers
            .extract_if(.., |pooled| pooled.is_large_and_idle())
            .for_each(|pooled| pooled.worker.terminate());
    }

    fn assign(
        &mut self,
        free: usize,
        job: &SharedJob,
        task: usize,
        bytes: usize,
    ) -> std::result::Result<(), JsValue> {
        if free == self.workers.len() {
            let url = self.script_url.get_or_insert_with(|| dom::blob_url(&self.script, "text/javascript"));
            let worker = Worker::new(url)?;
            worker.set_onmessage(Some(self.handler.unchecked_ref()));
            worker.set_onerror(Some(self.handler.unchecked_ref()));
            worker.post_message(&self.module)?;
            self.workers.push(PooledWorker { worker, assignment: None, bytes: 0, data: Default::default() });
        }
        let pooled = &mut self.workers[free];
        pooled.bytes = pooled.bytes.max(bytes);
        let message = job.borrow().message(task, &mut pooled.data);
        let parts = [&message.header, &message.data, &message.task].map(|bytes| Uint8Array::from(&bytes[..]));
        let buffers: Array = parts.iter().map(Uint8Array::buffer).collect();
        pooled.worker.post_message_with_transfer(&parts.iter().collect::<Array>(), &buffers)?;
        pooled.assignment = Some(Assignment { job: Rc::downgrade(job), task, since: dom::now() });
        Ok(())
    }

    /// Ends the workers that are still on cancelled tasks.
    fn end_overdue_workers(&mut self) {
        let overdue = |assignment: &Assignment| {
            assignment.is_stale() && dom::now() - assignment.since >= f64::from(GRACE_MS - 5)
        };
        self.workers
            .extract_if(.., |pooled| pooled.assignment.as_ref().is_some_and(overdue))
            .for_each(|pooled| pooled.worker.terminate());
        self.overdue_check_is_set = false;
        self.dispatch();
    }
}
