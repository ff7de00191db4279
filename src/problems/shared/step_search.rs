//! Chooses the start, steps and length for a user's data. A problem says where to look, and pilot runs decide.

use super::kind::Build;
use super::pilot::{self, Typical};
use super::suggestion::{Suggestion, pilot_schedule, tidy_step};
use crate::core::error::Result;
use crate::core::kernels::median_size;
use crate::core::oracle::{Instance, Problem};
use crate::core::solver::{Length, Plan};
use crate::core::text::round_to;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{DataScaling, Key, RegularizerKind, ScheduleKind, StartKind};
use std::sync::Arc;

/// The multiplications in a run that replays in about a second.
const RUN_WORK: f64 = 2e9;
/// Even the fewest epochs stay within this, which leaves every method below the limit on a run.
const MOST_RUN_WORK: f64 = 2e10;
const FEWEST_EPOCHS: f64 = 20.0;
/// Each epoch is a point to plot. A run may be lengthened to twice this.
const MOST_WANTED_EPOCHS: f64 = 5000.0;
/// The longest run, in epochs, for a problem that needs a long run to be accurate.
const MOST_NEEDED_EPOCHS: f64 = 60_000.0;

/// Where a problem looks for its start and steps.
pub struct StepSearch {
    /// The starts to try, the likeliest first.
    pub starts: &'static [StartKind],
    /// The step size to begin from, for a problem that Polyak's step at the start does not suit.
    pub step_size: Option<f64>,
    /// The multiples of that step size to try, the likeliest first.
    pub multiples: &'static [f64],
    /// The last step of a run, as a multiple of the step size to begin from.
    pub last_multiple: f64,
    /// A run takes this many steps for each unknown, and for no fewer than 30 unknowns, if there is time.
    pub steps_per_unknown: f64,
    /// The steps for each unknown that a run takes even if that is slow.
    pub fewest_steps_per_unknown: f64,
    /// The most multiplications that a run may take, whatever it needs.
    pub most_work: f64,
    pub pilots: PilotPlan,
}

/// How the steps are tried out.
#[derive(Clone, Copy)]
pub enum PilotPlan {
    /// Short runs from each start, with each multiple of the step size.
    Race {
        /// A run is lengthened until its step is this multiple of Polyak's at its end.
        settled_multiple: Option<f64>,
        /// For a problem whose objective is least where it fits large outliers: no loss counts as more.
        loss_cap: Option<f64>,
    },
    /// A run that is quick enough to try is lengthened until it ends near the least objective, which may be known.
    ToOptimum(Option<f64>),
}

impl PilotPlan {
    pub const fn race_capped_at(loss_cap: Option<f64>) -> Self {
        Self::Race { settled_multiple: Some(1e-3), loss_cap }
    }
}

impl StepSearch {
    pub const fn starting_at(starts: &'static [StartKind]) -> Self {
        Self {
            starts,
            step_size: None,
            multiples: &[1.0, 0.1, 10.0, 0.01, 100.0],
            last_multiple: 1e-5,
            steps_per_unknown: 1e4,
            fewest_steps_per_unknown: 0.0,
            most_work: MOST_RUN_WORK,
            pilots: PilotPlan::race_capped_at(None),
        }
    }

    /// For a convex problem that knows its first and last step size. The two counts are as in the fields, but for
    /// each decade between those.
    pub fn between(first: f64, last: f64, steps_per_unknown: f64, fewest_steps_per_unknown: f64) -> Self {
        let decades = libm::log10(first / last);
        Self {
            step_size: Some(first),
            multiples: &[1.0],
            last_multiple: last / first,
            steps_per_unknown: decades * steps_per_unknown,
            fewest_steps_per_unknown: decades * fewest_steps_per_unknown,
            pilots: PilotPlan::ToOptimum(None),
            ..Self::starting_at(&[StartKind::Zero])
        }
    }
}

struct Candidate {
    start: StartKind,
    step_size: f64,
    last_step_size: f64,
}

impl Suggestion<'_> {
    /// Whether the user has left it the step size and the schedule to choose.
    pub fn chooses_steps(&self) -> bool {
        !self.is_kept(Key::StepSize)
            && (!self.is_kept(Key::Schedule) || self.values.schedule == ScheduleKind::Geometric)
    }

    /// A regularizer is meant in the user's units, so with one the data stays raw.
    pub fn propose_scaling(&mut self, scaling: DataScaling) {
        let is_regularized = self.values.regularizer != RegularizerKind::None;
        self.propose(Scaling(if is_regularized { DataScaling::None } else { scaling }));
    }

    /// All the rest, for data that ends with measurements quadratic in x. A long x can fit a huge outlier
    /// there, and gain more than it loses on all other rows.
    pub fn propose_for_quadratic(&mut self, build: Build, starts: &'static [StartKind]) -> Result<()> {
        self.propose_scaling(DataScaling::Whiten);
        let measurements =
            self.data.and_then(|data| data.parts.last()).map_or(&[][..], |part| part.entries());
        let loss_cap = median_size(measurements.iter().copied()).map(|size| 100.0 * size);
        let pilots = PilotPlan::race_capped_at(loss_cap);
        self.propose_steps(build, &StepSearch { pilots, ..StepSearch::starting_at(starts) }).map(drop)
    }

    /// Proposes the start, the steps, the length and the ranges of the step size. Returns the answer of the
    /// pilot run with them in the user's units, if there was one.
    pub fn propose_steps(&mut self, build: Build, search: &StepSearch) -> Result<Option<Vec<f64>>> {
        self.propose_steps_for(build(&self.recipe())?, search)
    }

    /// [`Self::propose_steps`] for a problem that is already built from [`Self::recipe`].
    pub fn propose_steps_for(
        &mut self,
        problem: Arc<dyn Problem>,
        search: &StepSearch,
    ) -> Result<Option<Vec<f64>>> {
        self.propose(Schedule(ScheduleKind::Geometric));
        let mut candidates = Vec::new();
        let mut instances = Vec::new();
        let is_start_kept = self.is_kept(Key::Start) || self.is_kept(Key::X0);
        for &start in &search.starts[..if is_start_kept { 1 } else { search.starts.len() }] {
            self.propose(Start(start));
            let instance = self.recipe().instance(problem.clone())?;
            candidates.extend(self.candidates(&instance, search));
            instances.resize(candidates.len(), Arc::new(instance));
        }
        let mut epochs = self.epochs(&instances[0], search);
        let plan = |index: usize, epochs| self.plan(&candidates[index], epochs);
        let winner = match search.pilots {
            PilotPlan::Race { loss_cap, .. } => pilot::race(&instances, epochs, loss_cap, &plan),
            PilotPlan::ToOptimum(_) if self.is_kept(Key::Epochs) => None,
            PilotPlan::ToOptimum(least) => {
                epochs = pilot::epochs_to_optimum(&instances[0], least, epochs, &|epochs| plan(0, epochs));
                None
            }
        };
        let index = winner.as_ref().map_or(0, |winner| winner.index);
        let candidate = &candidates[index];
        let instance = &instances[index];
        // Given longer than its pilot at the same step, a run may find its way to the outliers.
        if let Some(winner) = winner.as_ref().filter(|winner| winner.is_capped && !self.is_kept(Key::Epochs))
        {
            epochs = winner.epochs;
        }
        let decay = self.decay(candidate, epochs);

        // A close fit needs shorter steps at the end than its start could tell.
        let at_end = winner.as_ref().and_then(|winner| Typical::at(instance, &winner.x));
        if let Some(typical) = at_end
            && let PilotPlan::Race { settled_multiple: Some(multiple), .. } = search.pilots
            && decay < 1.0
        {
            let needed = libm::log(multiple * typical.step_size() / candidate.step_size) / libm::log(decay);
            epochs = (round_to(needed, 2) as u64).clamp(epochs, 2 * epochs);
        }
        self.propose(Start(candidate.start));
        self.propose(StepSize(candidate.step_size));
        self.propose(Decay(decay));
        self.propose(Epochs(epochs));
        self.propose_step_range(self.values.step_size, [-3.0, 3.0]);
        // The study is smaller than the paper's, as its runs are longer.
        self.propose(StepCount(19));
        self.propose(Rounds(5));
        Ok(winner.map(|winner| instance.in_user_units(&winner.x)))
    }

    fn candidates(&self, instance: &Instance, search: &StepSearch) -> Vec<Candidate> {
        let polyak = || Typical::at(instance, &instance.start).map(|typical| typical.step_size());
        let base = search.step_size.or_else(polyak).unwrap_or(1.0);
        let step_sizes = if self.is_kept(Key::StepSize) {
            vec![self.values.step_size]
        } else if self.values.schedule == ScheduleKind::Constant {
            // A constant schedule ends with the step that it begins with, so that must be short.
            search.multiples.iter().map(|multiple| tidy_step(0.01 * multiple * base)).collect()
        } else {
            search.multiples.iter().map(|multiple| tidy_step(multiple * base)).collect()
        };
        let candidate = |step_size: f64| Candidate {
            start: self.values.start,
            step_size,
            last_step_size: (search.last_multiple * base).min(0.1 * step_size),
        };
        step_sizes.into_iter().map(candidate).collect()
    }

    fn epochs(&self, instance: &Instance, search: &StepSearch) -> u64 {
        if self.is_kept(Key::Epochs) {
            return self.values.epochs;
        }
        let steps = search.steps_per_unknown * instance.problem.dimension().max(30) as f64;
        let work = pilot::epoch_work(instance);
        let wanted = (steps / instance.problem.samples() as f64).min(RUN_WORK / work);
        let needed = search.fewest_steps_per_unknown * instance.problem.dimension() as f64
            / instance.problem.samples() as f64;
        let epochs = wanted
            .clamp(FEWEST_EPOCHS, MOST_WANTED_EPOCHS)
            .max(needed.min(MOST_NEEDED_EPOCHS))
            .min(search.most_work / work);
        round_to(epochs, 2).max(1.0) as u64
    }

    /// The factor an epoch that leads to the candidate's last step size, with two digits of its distance from one.
    fn decay(&self, candidate: &Candidate, epochs: u64) -> f64 {
        if self.is_kept(Key::Decay) {
            return self.values.decay;
        }
        let exact = libm::pow(candidate.last_step_size / candidate.step_size, 1.0 / epochs.max(1) as f64);
        round_to(1.0 - round_to(1.0 - exact, 2), 10).max(0.01)
    }

    fn plan(&self, candidate: &Candidate, epochs: u64) -> Plan {
        let schedule = pilot_schedule(self.values.schedule, self.decay(candidate, epochs));
        Plan::new(candidate.step_size).with_schedule(schedule).with_length(Length::Epochs(epochs))
    }
}
