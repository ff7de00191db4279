//! The runs of an experiment, kept at a playhead that counts samples.

use super::trace::Trace;
use crate::core::analysis::minimum::needs_minimum_search;
use crate::core::error::{Result, refuse};
use crate::core::oracle::{Instance, Minimum};
use crate::core::solver::{Output, RunSpec, Status};
use crate::core::text::grouped;
use crate::inputs::schema::{Group, LeadingPanel};
use crate::page::plots::KeyEntry;
use crate::page::views::{Budget, RunLabel};
use crate::page::work::choosing::FoundMinimum;
use crate::page::work::choosing::MinimumTask;
use crate::page::work::{Pending, SharedJob};
use crate::problems::Illustrated;
use crate::settings::{IllustratedInstance, Settings};
use std::rc::Rc;
use std::sync::Arc;

/// A whole run's length at normal speed.
const SECONDS: f64 = 10.0;
/// The share of the average pace at which a run begins, so that its first steps can be followed.
const OPENING_PACE: f64 = 0.15;

/// The time that each step has when they are played one by one.
const SECONDS_A_STEP: f64 = 3.0;
/// The pace while the camera closes in, which is otherwise over in a moment.
const FOLLOWING_PACE: f64 = 0.3;

/// The most multiplications in a step. It admits a full batch of proximal point at the paper's largest phase retrieval.
const MOST_STEP_COST: f64 = 2.5e7;

/// The settings that make the objective, which a change of start leaves alone.
pub const OBJECTIVE: &[Group] = &[Group::Problem, Group::Regularizer];

pub struct Replay {
    pub instance: Arc<Instance>,
    pub problem: Arc<dyn Illustrated>,
    /// The runs, in the order of the race. There is at least one.
    pub traces: Vec<Trace>,
    /// The search for the minimum that the setting `trueGap` asks for.
    pub search: Option<Pending<Option<FoundMinimum>>>,
    playhead: f64,
    /// While workers supply the states, the position moves in their strides.
    stride: u64,
}

impl Replay {
    /// Keeps the playhead, and every run that is unchanged, from the replay `before`.
    pub fn new(
        settings: &Settings,
        (instance, problem): IllustratedInstance,
        before: Option<(&Settings, &Self)>,
        animates: bool,
    ) -> Result<Self> {
        let same_objective =
            before.filter(|(old, _)| old.agrees_with(settings, OBJECTIVE)).map(|(_, old)| old);
        let runs = settings.race_runs()?;
        let old_traces = before.map_or(&[][..], |(_, old)| &old.traces);
        let mut traces = Vec::new();
        for (run, label) in runs.iter().zip(RunLabel::of_runs(&runs)) {
            let spec = run.settings.run_spec(&instance)?;
            check_step_cost(&spec, &instance, &label)?;
            let unchanged = old_traces.iter().find(|old| {
                Arc::ptr_eq(&old.run.instance, &instance)
                    && old.label.method == label.method
                    && old.run.spec.plan == spec.plan
            });
            let mut trace = match unchanged {
                Some(old) => old.clone(),
                None => Trace::new(label.clone(), &run.settings, instance.clone(), problem.clone(), spec),
            };
            trace.label = label;
            trace.needs_last_step = match settings.values().models_of {
                Some(followed) => followed == traces.len() + 1,
                None => settings.values().lead == Some(LeadingPanel::Step),
            };
            traces.push(trace);
        }
        let search = (settings.values().true_gap && needs_minimum_search(&instance)).then(|| {
            same_objective
                .and_then(|old| old.search.clone())
                .unwrap_or_else(|| Pending::new(&MinimumTask, &Rc::new(settings.clone())))
        });
        let is_flowing = settings.values().at.is_none() && settings.values().speed.factor().is_some();
        let stride = traces.iter().find_map(Trace::stride).filter(|_| is_flowing).unwrap_or(1);
        let mut replay = Self { instance, problem, traces, search, playhead: 0.0, stride };
        replay.restart(settings, animates);
        if let Some((_, old)) = before.filter(|_| settings.values().at.is_none()) {
            replay.playhead = match old.length() {
                same if same == replay.length() => old.playhead,
                0 => 0.0,
                other => old.playhead / other as f64 * replay.length() as f64,
            };
        }
        Ok(replay)
    }

    pub fn restart(&mut self, settings: &Settings, animates: bool) {
        let unpaused = if animates { 0 } else { u64::MAX };
        self.playhead = settings.values().at.unwrap_or(unpaused).min(self.length()) as f64;
    }

    /// How many samples every run draws in all.
    pub fn length(&self) -> u64 {
        self.traces[0].run.spec.plan.draws(self.problem.samples())
    }

    /// How many samples lie before the playhead.
    pub fn position(&self) -> u64 {
        let drawn = self.playhead as u64;
        if drawn == self.length() { drawn } else { drawn - drawn % self.stride }
    }

    /// The position that the slowest run has been computed to.
    pub fn reached(&self) -> u64 {
        let behind = self.traces.iter().filter(|trace| !trace.is_at(self.position()));
        behind.map(|trace| trace.run.drawn).min().unwrap_or(self.position())
    }

    pub fn is_playing(&self, settings: &Settings) -> bool {
        settings.values().at.is_none() && self.position() < self.length()
    }

    pub fn has_caught_up(&self) -> bool {
        self.traces.iter().all(|trace| trace.is_at(self.position()))
    }

    /// Plays on by `seconds`, and returns whether anything moved.
    pub fn advance(&mut self, settings: &Settings, seconds: f64, budget: Budget) -> bool {
        let moves = self.is_playing(settings) || !self.has_caught_up();
        // The clock waits for the solver, so a large problem plays slowly and never falls behind.
        if self.is_playing(settings) && self.has_caught_up() {
            let length = self.length() as f64;
            let all_ended = self.traces.iter().all(|trace| trace.run.status().is_some());
            let ahead = if all_ended { length } else { self.samples_a_second(settings) * seconds };
            self.playhead = (self.playhead + ahead).clamp(1.0, length);
        }
        let position = self.position();
        let is_playing = self.is_playing(settings);
        self.traces.iter_mut().for_each(|trace| trace.use_workers(position, is_playing));
        let lag_order = |trace: &&mut Trace| if trace.run.drawn > position { 0 } else { trace.run.drawn };
        while let Some(trace) = self
            .traces
            .iter_mut()
            .filter(|trace| !trace.is_at(position) && !trace.awaits_worker(position))
            .min_by_key(lag_order)
        {
            trace.approach(position);
            if !budget() {
                break;
            }
        }
        moves
    }

    /// The minimum that was searched for, once it has been found.
    pub fn minimum(&self) -> Option<Minimum> {
        self.found_minimum().map(|found| found.minimum)
    }

    pub fn found_minimum(&self) -> Option<FoundMinimum> {
        self.search.as_ref()?.output()?
    }

    pub fn jobs(&self) -> Vec<SharedJob> {
        self.search
            .iter()
            .map(|search| search.job.clone())
            .chain(self.traces.iter().filter_map(Trace::job))
            .collect()
    }

    /// The samples in the shortest step that any run takes.
    pub fn step_length(&self) -> u64 {
        self.traces.iter().map(|trace| trace.run.batch_size()).min().unwrap_or(1)
    }

    /// Where a picture of one step pauses: where the reader has, or else after the first, which all runs take from
    /// the same point.
    pub fn step_to_show(&self, settings: &Settings) -> u64 {
        settings.values().at.filter(|at| (1..self.length()).contains(at)).unwrap_or(self.step_length())
    }

    /// How far the playhead is past its position, in samples.
    pub fn overhang(&self) -> f64 {
        self.playhead - self.position() as f64
    }

    /// The seconds of playback until the position next moves.
    pub fn time_to_next_position(&self, settings: &Settings) -> f64 {
        let next = (self.position() + self.stride).min(self.length());
        (next as f64 - self.playhead) / self.samples_a_second(settings)
    }

    /// Whether the playhead rests within the run, or moves slowly enough for each step to be seen.
    pub fn shows_each_step(&self, settings: &Settings) -> bool {
        let is_slow = self.samples_a_second(settings) < 8.0 * self.step_length() as f64
            && settings.values().speed.factor().is_none_or(|factor| factor < 1.0);
        self.position() < self.length() && (!self.is_playing(settings) || is_slow)
    }

    fn samples_a_second(&self, settings: &Settings) -> f64 {
        let Some(speed) = settings.values().speed.factor() else {
            return self.step_length() as f64 / SECONDS_A_STEP;
        };
        let length = self.length() as f64;
        let pace = (OPENING_PACE * OPENING_PACE + 4.0 * (1.0 - OPENING_PACE) * self.playhead / length).sqrt();
        let is_closing_in = settings.values().follow
            && self.playhead < 0.2 * length
            && self.traces.iter().all(|trace| trace.run.status() != Some(Status::Converged));
        length * pace * speed / SECONDS * if is_closing_in { FOLLOWING_PACE } else { 1.0 }
    }

    /// Whether any run takes more than one sample for a step.
    pub fn has_batches(&self) -> bool {
        self.traces.iter().any(|trace| trace.run.spec.plan.batch.size(self.problem.samples()) > 1)
    }

    /// The kind of output rule, which all runs share.
    pub fn output(&self) -> Output {
        self.traces[0].run.spec.plan.output
    }

    pub fn key(&self) -> Vec<KeyEntry> {
        self.traces.iter().map(|trace| trace.label.key_entry()).collect()
    }
}

/// Refuses a step that would hold up the page, which cannot interrupt one.
fn check_step_cost(spec: &RunSpec, instance: &Instance, label: &RunLabel) -> Result<()> {
    let batch = spec.plan.batch.size(instance.problem.samples());
    if batch > 1 && batch as f64 * spec.sample_cost(instance) > MOST_STEP_COST {
        refuse!(
            "batch",
            "batch of {} makes one step of {} too slow to animate here; use a smaller batch, the study or a script",
            grouped(batch),
            label.method.kind.name
        );
    }
    Ok(())
}
