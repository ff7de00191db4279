//! Hands tasks to Web Workers, one for each core, which start when first needed.

use super::convert::property;
use super::{app, dom, worker};
use crate::error::{Error, Result};
use crate::problems::Dataset;
use crate::settings::Value;
use crate::work::{Job, SharedJob};
use js_sys::{Function, Promise};
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

/// Keeps the workers' memory in bounds on the largest machines.
const MOST_WORKERS: usize = 24;
/// A cancelled task may run this long, in milliseconds. Most end sooner, which is cheaper than a new worker.
const GRACE: i32 = 150;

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

struct Member {
    worker: Worker,
    assignment: Option<Assignment>,
    data: Weak<Dataset>,
}

#[derive(Default)]
struct Pool {
    module: JsValue,
    script_url: String,
    /// Shared by all workers, so that replacing one leaks nothing.
    handler: JsValue,
    members: Vec<Member>,
    jobs: Vec<Weak<RefCell<Job>>>,
    waiting: Vec<(SharedJob, Function)>,
    sweep_is_due: bool,
}

thread_local!(static POOL: RefCell<Pool> = RefCell::default());

pub fn prepare(module: JsValue, worker_source: &str) {
    let script_url = dom::blob_url(&worker_source.into(), "text/javascript");
    let handler = Closure::<dyn Fn(Event)>::new(on_event).into_js_value();
    POOL.set(Pool { module, script_url, handler, ..Pool::default() });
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

pub async fn complete(job: &SharedJob) {
    let promise = Promise::new(&mut |resolve, _| {
        POOL.with_borrow_mut(|pool| pool.waiting.push((job.clone(), resolve)))
    });
    submit(std::slice::from_ref(job));
    wasm_bindgen_futures::JsFuture::from(promise).await.ok();
}

fn on_event(event: Event) {
    let result = match event.dyn_ref::<MessageEvent>() {
        Some(message) => worker::read_reply(&message.data()),
        None => {
            let cause =
                property(&event, "message").as_string().unwrap_or("the browser would not start it".into());
            Err(Error::new("worker", format!("a background worker failed: {cause}")))
        }
    };
    POOL.with_borrow_mut(|pool| {
        let sender = event.target().map(JsValue::from);
        if let Some(index) =
            pool.members.iter().position(|member| Some(member.worker.as_ref()) == sender.as_ref())
        {
            pool.settle(index, result);
            if event.type_() == "error" {
                pool.members.remove(index).worker.terminate();
            }
        }
        pool.dispatch();
    });
    app::with(app::App::note_results);
}

impl Pool {
    fn settle(&mut self, index: usize, result: Result<Value>) {
        if let Some(Assignment { job, task, .. }) = self.members[index].assignment.take() {
            job.upgrade().inspect(|job| job.borrow_mut().accept(task, result));
        }
    }

    fn dispatch(&mut self) {
        self.jobs.retain(|job| job.upgrade().is_some_and(|job| job.borrow().is_running()));
        let mut jobs: Vec<SharedJob> = self.jobs.iter().filter_map(Weak::upgrade).collect();
        // Short jobs are the ones that someone is waiting on.
        jobs.sort_by_key(|job| job.borrow().tasks.len());
        let cores = (dom::window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS);
        for job in &jobs {
            while self.members.iter().filter(|member| member.assignment.is_some()).count() < cores {
                let Some(task) = job.borrow_mut().issue() else { break };
                if self.assign(job, task).is_err() {
                    job.borrow_mut().accept(
                        task,
                        Err(Error::new("worker", "this browser or host does not allow Web Workers")),
                    );
                }
            }
        }
        for (_, resolve) in self.waiting.extract_if(.., |(job, _)| !job.borrow().is_running()) {
            resolve.call0(&JsValue::NULL).ok();
        }
        if !self.sweep_is_due
            && self.members.iter().flat_map(|member| &member.assignment).any(Assignment::is_stale)
        {
            self.sweep_is_due = true;
            dom::after(GRACE, Box::new(|| POOL.with_borrow_mut(Self::sweep)));
        }
    }

    fn assign(&mut self, job: &SharedJob, task: usize) -> std::result::Result<(), JsValue> {
        let free =
            self.members.iter().position(|member| member.assignment.is_none()).unwrap_or(self.members.len());
        if free == self.members.len() {
            let worker = Worker::new(&self.script_url)?;
            worker.set_onmessage(Some(self.handler.unchecked_ref()));
            worker.set_onerror(Some(self.handler.unchecked_ref()));
            worker.post_message(&self.module)?;
            self.members.push(Member { worker, assignment: None, data: Weak::new() });
        }
        let (member, work) = (&mut self.members[free], &job.borrow().tasks[task]);
        let data = work.settings.data.as_ref().map(Rc::downgrade).unwrap_or_default();
        member.worker.post_message(&worker::request(work, data.ptr_eq(&member.data)))?;
        (member.data, member.assignment) =
            (data, Some(Assignment { job: Rc::downgrade(job), task, since: dom::now() }));
        Ok(())
    }

    /// Ends the workers that are still on cancelled tasks.
    fn sweep(&mut self) {
        let overdue = |assignment: &Assignment| {
            assignment.is_stale() && dom::now() - assignment.since >= f64::from(GRACE - 5)
        };
        self.members
            .extract_if(.., |member| member.assignment.as_ref().is_some_and(overdue))
            .for_each(|member| member.worker.terminate());
        self.sweep_is_due = false;
        self.dispatch();
    }
}
