//! The workers' job behind the tracks: every run at step sizes across its slider, coarse to fine.

use crate::core::kernels::log_space;
use crate::core::methods::{MethodChoice, Slider};
use crate::core::oracle::Instance;
use crate::core::solver::Plan;
use crate::core::text::round_to;
use crate::page::views::playground::runs::trace::Trace;
use crate::page::views::playground::{Replay, progress};
use crate::page::views::race_controls::step_slider_ends;
use crate::page::work::track::{Course, TrackTask};
use crate::page::work::{Job, SharedJob, Ticket};
use crate::settings::Settings;
use std::rc::Rc;
use std::sync::Arc;

/// The step sizes on a track after each pass. Each pass puts one between every two of the pass before.
const PASSES: [usize; 6] = [4, 7, 13, 25, 49, 97];
/// The multiplications in all runs of the tracks together, a few seconds' worth, and the most for the first pass.
const USUAL_WORK: f64 = 5e9;
const MOST_WORK: f64 = 2e11;
/// The multiplications in one task: enough to hide the messages, and few enough to be soon out of the way.
const TASK_WORK: f64 = 3e7;

/// More workers would take longer to start than the tracks take to fill.
const MOST_WORKERS: usize = 4;

struct Part {
    run: usize,
    step_sizes: Vec<f64>,
    is_in_first_pass: bool,
    ticket: Ticket<Vec<Option<Course>>>,
}

pub struct Sweep {
    pub job: SharedJob,
    pub follows_distance: bool,
    parts: Vec<Part>,
    instance: Arc<Instance>,
    ends: Slider,
    /// Each run's method and plan, at a step size of one.
    runs: Vec<(MethodChoice, Plan)>,
}

fn apart_from_step_size(trace: &Trace) -> (MethodChoice, Plan) {
    (trace.label.method.clone(), Plan { step_size: 1.0, ..trace.run.spec.plan.clone() })
}

/// The multiplications in a whole run, with the objective after each epoch.
fn work(trace: &Trace) -> f64 {
    let (spec, instance) = (&trace.run.spec, &trace.run.instance);
    1.0 + 1.5 * spec.plan.draws(instance.problem.samples()) as f64 * spec.sample_cost(instance)
}

impl Sweep {
    pub fn new(settings: &Settings, replay: &Replay) -> Self {
        let ends = step_slider_ends(settings);
        let follows_distance = progress::shows_distance(replay, settings);
        let run_settings: Vec<_> =
            settings.race_runs().unwrap_or_default().into_iter().map(|run| Rc::new(run.settings)).collect();
        let race_work: f64 = replay.traces.iter().map(work).sum();
        // A costly race gets one worker, which leaves the others to the runs on show.
        let mut job = Job::default();
        job.most_workers = Some(if race_work > 10.0 * TASK_WORK { 1 } else { MOST_WORKERS });
        let mut parts = Vec::new();
        for (pass, count) in PASSES.into_iter().enumerate() {
            if count as f64 * race_work > if pass == 0 { MOST_WORK } else { USUAL_WORK } {
                break;
            }
            let all = log_space(ends.from, ends.to, count).into_iter().map(|size| round_to(size, 3));
            let new: Vec<f64> = if pass == 0 { all.collect() } else { all.skip(1).step_by(2).collect() };
            for (run, (trace, settings)) in replay.traces.iter().zip(&run_settings).enumerate() {
                for step_sizes in new.chunks((TASK_WORK / work(trace)).max(1.0) as usize) {
                    let task = TrackTask { step_sizes: step_sizes.to_vec(), follows_distance };
                    let ticket = job.add(&task, settings, 1.0);
                    parts.push(Part {
                        run,
                        step_sizes: task.step_sizes,
                        is_in_first_pass: pass == 0,
                        ticket,
                    });
                }
            }
        }
        let runs = replay.traces.iter().map(apart_from_step_size).collect();
        Self { job: job.shared(), follows_distance, parts, instance: replay.instance.clone(), ends, runs }
    }

    /// Whether the settings differ from its own in nothing that matters but the step sizes.
    pub fn still_holds(&self, settings: &Settings, replay: &Replay) -> bool {
        Arc::ptr_eq(&self.instance, &replay.instance)
            && self.ends == step_slider_ends(settings)
            && self.follows_distance == progress::shows_distance(replay, settings)
            && replay.traces.iter().map(apart_from_step_size).eq(self.runs.iter().cloned())
    }

    /// Whether it races the same methods on the same problem, so that its shades can stand in for a moment.
    pub fn is_like(&self, other: &Self) -> bool {
        let methods = |sweep: &Self| sweep.runs.iter().map(|(method, _)| method.kind).collect::<Vec<_>>();
        Arc::ptr_eq(&self.instance.problem, &other.instance.problem)
            && (self.ends, self.follows_distance) == (other.ends, other.follows_distance)
            && methods(self) == methods(other)
    }

    /// Whether the first pass is in, or will never be.
    pub fn covers_every_run(&self) -> bool {
        let job = self.job.borrow();
        let mut first_pass = self.parts.iter().take_while(|part| part.is_in_first_pass);
        !job.is_running() || first_pass.all(|part| job.output(part.ticket).is_some())
    }

    /// For each run, the step sizes that have come back, in order, each with its course.
    pub fn courses(&self) -> Vec<Vec<(f64, Option<Course>)>> {
        let job = self.job.borrow();
        let mut runs = vec![Vec::new(); self.runs.len()];
        for part in &self.parts {
            let courses = job.output(part.ticket).into_iter().flatten().copied();
            runs[part.run].extend(part.step_sizes.iter().copied().zip(courses));
        }
        runs.iter_mut().for_each(|run| run.sort_by(|a, b| a.0.total_cmp(&b.0)));
        runs
    }
}
