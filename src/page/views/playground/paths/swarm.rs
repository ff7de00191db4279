//! Hundreds of runs of each method from a grid of starts, which workers compute.

use crate::inputs::schema::Group;
use crate::page::plots::Point;
use crate::page::views::RunLabel;
use crate::page::views::plane::Window;
use crate::page::views::playground::Replay;
use crate::page::views::playground::runs::replay::OBJECTIVE;
use crate::page::work::swarm::SwarmTask;
use crate::page::work::{Job, SharedJob, Ticket};
use crate::settings::Settings;
use std::rc::Rc;

const MOST_ACROSS: f64 = 20.0;
const FEWEST_ACROSS: f64 = 6.0;
/// In multiplications, for all of one method's runs.
const MOST_WORK: f64 = 3e9;
/// The iterates are kept after each of the first steps, and then at as many times again, ever further apart.
const EARLY_TIMES: u64 = 40;

#[derive(Clone)]
pub struct Plan {
    settings: Settings,
    pub window: Window,
    /// The starts along one side.
    pub across: usize,
    /// Row by row from the top.
    pub starts: Vec<Point>,
    /// Counts of samples drawn, from zero to the runs' end.
    pub times: Vec<u64>,
    pub labels: Vec<RunLabel>,
}

pub struct SwarmRuns {
    pub plan: Plan,
    job: SharedJob,
    tickets: Vec<Ticket<Vec<Vec<Point>>>>,
}

#[derive(Clone, Default)]
pub struct Swarm {
    /// The swarm that stays on show until the next is complete.
    pub shown: Option<Rc<SwarmRuns>>,
    /// The swarm being computed. It is left to finish, so that a slider in motion still gets pictures.
    pending: Option<Rc<SwarmRuns>>,
}

impl Plan {
    fn new(replay: &Replay, settings: &Settings, window: Window) -> Self {
        let length = replay.length();
        let cost = replay
            .traces
            .iter()
            .map(|trace| trace.run.spec.sample_cost(&replay.instance))
            .fold(0.0, f64::max);
        let across = (MOST_WORK / (cost * length as f64)).sqrt().clamp(FEWEST_ACROSS, MOST_ACROSS) as usize;
        let share = |index: usize| (2 * index + 1) as f64 / across as f64 - 1.0;
        let starts =
            (0..across * across).map(|k| window.point([share(k % across), -share(k / across)])).collect();
        let early = EARLY_TIMES * replay.step_length();
        let later =
            |k: u64| early as f64 * libm::pow(length as f64 / early as f64, k as f64 / EARLY_TIMES as f64);
        let mut times: Vec<u64> = (0..EARLY_TIMES)
            .map(|k| k * replay.step_length())
            .chain((0..EARLY_TIMES).map(|k| later(k) as u64))
            .collect();
        times.retain(|time| *time < length);
        times.push(length);
        times.sort();
        times.dedup();
        let labels = replay.traces.iter().map(|trace| trace.label.clone()).collect();
        Self { settings: settings.clone(), window, across, starts, times, labels }
    }

    fn holds_for(&self, settings: &Settings, window: Window) -> bool {
        self.window == window
            && self.settings.agrees_with(settings, &[OBJECTIVE, &[Group::Plan, Group::Run]].concat())
            && self.settings.race() == settings.race()
    }
}

impl SwarmRuns {
    fn start(plan: Plan) -> Self {
        let mut job = Job::default();
        let task = SwarmTask { starts: plan.starts.clone(), times: plan.times.clone() };
        let runs = plan.settings.race_runs().unwrap_or_default();
        let tickets = runs.into_iter().map(|run| job.add(&task, &Rc::new(run.settings), 1.0)).collect();
        Self { plan, job: job.shared(), tickets }
    }

    /// One method's iterates at the `time`-th of the plan's times.
    pub fn places(&self, run: usize, time: usize) -> Vec<Point> {
        self.job.borrow().output(self.tickets[run]).map(|places| places[time].clone()).unwrap_or_default()
    }

    pub fn failure(&self) -> Option<String> {
        self.job.borrow().failure.as_ref().map(ToString::to_string)
    }
}

impl Swarm {
    pub fn job(&self) -> Option<SharedJob> {
        self.pending.as_ref().map(|runs| runs.job.clone())
    }

    /// Takes what has been computed, and asks for what the settings now describe. Returns whether it took any.
    pub fn advance(&mut self, replay: &Replay, settings: &Settings, window: Window) -> bool {
        let finished = self.pending.take_if(|runs| !runs.job.borrow().is_running());
        let has_changed = finished.is_some();
        self.shown = finished.or(self.shown.take());
        let is_current = |runs: &Rc<SwarmRuns>| runs.plan.holds_for(settings, window);
        // One with fewer starts than usual is slow, and not worth waiting for.
        self.pending.take_if(|runs| runs.plan.across < MOST_ACROSS as usize && !is_current(runs));
        if self.pending.is_none() && !self.shown.as_ref().is_some_and(is_current) {
            self.pending = Some(Rc::new(SwarmRuns::start(Plan::new(replay, settings, window))));
        }
        has_changed
    }
}
