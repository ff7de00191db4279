//! The settings that suit a user's data. A problem proposes what it knows of, and the steps follow from that.

use super::kind::Build;
use super::pilot::{self, Typical};
use crate::core::error::Result;
use crate::core::kernels::median_size;
use crate::core::oracle::{Instance, Problem};
use crate::core::solver::{self, Length, Plan};
use crate::core::text::round_to;
use crate::inputs::data::Dataset;
use crate::inputs::schema::Setting::{self, *};
use crate::inputs::schema::{
    DataScaling, Key, RegularizerKind, ScheduleKind, StartKind, StepSpacing, Values,
};
use crate::problems::Recipe;
use std::sync::Arc;

/// The multiplications in a run that replays in about a second.
const RUN_WORK: f64 = 2e9;
/// Even the fewest epochs stay within this, which leaves every method below the limit on a run.
const MOST_RUN_WORK: f64 = 2e10;
const FEWEST_EPOCHS: f64 = 20.0;
/// Each epoch is a point to plot. A run may be lengthened to twice this.
const MOST_WANTED_EPOCHS: f64 = 5000.0;
/// The same where accuracy depends on it.
const MOST_NEEDED_EPOCHS: f64 = 60_000.0;

/// Where a problem looks for its start and steps.
pub struct StepSearch {
    /// The likeliest first.
    pub starts: &'static [StartKind],
    /// The step size to begin from, for a problem that Polyak's step at the start does not suit.
    pub step_size: Option<f64>,
    /// The multiples of it to try, the likeliest first.
    pub multiples: &'static [f64],
    /// The multiple of it that a run ends with.
    pub last_multiple: f64,
    /// A run takes this many steps for each unknown, and for no fewer than 30 unknowns, if there is time.
    pub steps_per_unknown: f64,
    /// It takes so many even if that is slow.
    pub fewest_steps_per_unknown: f64,
    /// But it never takes more multiplications than this.
    pub most_work: f64,
    pub trial: Trial,
}

/// How the steps are tried out.
#[derive(Clone, Copy)]
pub enum Trial {
    /// Short runs from each start, with each multiple of the step size.
    Pilots {
        /// A run is lengthened until its step is this multiple of Polyak's at its end.
        settled_multiple: Option<f64>,
        /// For a problem whose objective is least where it fits large outliers: no loss counts as more.
        loss_cap: Option<f64>,
    },
    /// A run that is quick enough to try is lengthened until it ends near the least objective, which may be known.
    ToOptimum(Option<f64>),
}

impl Trial {
    pub const fn pilots_capped_at(loss_cap: Option<f64>) -> Self {
        Self::Pilots { settled_multiple: Some(1e-3), loss_cap }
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
            trial: Trial::pilots_capped_at(None),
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
            trial: Trial::ToOptimum(None),
            ..Self::starting_at(&[StartKind::Zero])
        }
    }
}

/// Settings in the making.
#[derive(Clone)]
pub struct Suggestion<'a> {
    pub data: &'a Dataset,
    /// The user's, with all that was proposed.
    pub values: Values,
    kept: &'a [Key],
    pub settings: Vec<Setting>,
}

struct Candidate {
    start: StartKind,
    step_size: f64,
    last_step_size: f64,
}

/// What `propose` makes of the recipe's data, and nothing for a generated instance.
pub fn for_data(
    recipe: &Recipe,
    kept: &[Key],
    propose: fn(&mut Suggestion) -> Result<()>,
) -> Result<Vec<Setting>> {
    let Some(data) = recipe.data else { return Ok(Vec::new()) };
    let mut suggestion = Suggestion { data, values: recipe.values.clone(), kept, settings: Vec::new() };
    propose(&mut suggestion)?;
    Ok(suggestion.settings)
}

fn valid_step(step_size: f64) -> f64 {
    round_to(step_size, 2).clamp(1e-30, 1e30)
}

impl Suggestion<'_> {
    pub fn recipe(&self) -> Recipe<'_> {
        Recipe { values: &self.values, data: Some(self.data) }
    }

    /// Whether the user has left it the step size and the schedule to choose.
    pub fn chooses_steps(&self) -> bool {
        !self.is_kept(Key::StepSize)
            && (!self.is_kept(Key::Schedule) || self.values.schedule == ScheduleKind::Geometric)
    }

    pub fn is_kept(&self, key: Key) -> bool {
        self.kept.contains(&key)
    }

    /// Has no effect on a setting that the user chose.
    pub fn propose(&mut self, setting: Setting) {
        if !self.is_kept(setting.key()) {
            self.values.put(setting.clone());
            self.settings.retain(|earlier| earlier.key() != setting.key());
            self.settings.push(setting);
        }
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
        let measurements = self.data.parts[self.data.parts.len() - 1].entries();
        let loss_cap = median_size(measurements.iter().copied()).map(|size| 100.0 * size);
        let trial = Trial::pilots_capped_at(loss_cap);
        self.propose_steps(build, &StepSearch { trial, ..StepSearch::starting_at(starts) }).map(drop)
    }

    /// Proposes the start, the steps, the length and the ranges of the step size. Returns the answer of the
    /// pilot run with them in the user's units, if there was one.
    pub fn propose_steps(&mut self, build: Build, search: &StepSearch) -> Result<Option<Vec<f64>>> {
        self.propose_steps_for(build(&self.recipe())?, search)
    }

    /// The same for a problem that is already built from [`Self::recipe`].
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
        let winner = match search.trial {
            Trial::Pilots { loss_cap, .. } => pilot::race(&instances, epochs, loss_cap, &plan),
            Trial::ToOptimum(_) if self.is_kept(Key::Epochs) => None,
            Trial::ToOptimum(least) => {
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
            && let Trial::Pilots { settled_multiple: Some(multiple), .. } = search.trial
            && decay < 1.0
        {
            let needed = libm::log(multiple * typical.step_size() / candidate.step_size) / libm::log(decay);
            epochs = (round_to(needed, 2) as u64).clamp(epochs, 2 * epochs);
        }
        self.propose(Start(candidate.start));
        self.propose(StepSize(candidate.step_size));
        self.propose(Decay(decay));
        self.propose(Epochs(epochs));
        self.propose_ranges();
        Ok(winner.map(|winner| instance.in_user_units(&winner.x)))
    }

    fn candidates(&self, instance: &Instance, search: &StepSearch) -> Vec<Candidate> {
        let polyak = || Typical::at(instance, &instance.start).map(|typical| typical.step_size());
        let base = search.step_size.or_else(polyak).unwrap_or(1.0);
        let step_sizes = if self.is_kept(Key::StepSize) {
            vec![self.values.step_size]
        } else if self.values.schedule == ScheduleKind::Constant {
            // It ends with the step that it begins with.
            search.multiples.iter().map(|multiple| valid_step(0.01 * multiple * base)).collect()
        } else {
            search.multiples.iter().map(|multiple| valid_step(multiple * base)).collect()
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
        let schedule = match self.values.schedule {
            ScheduleKind::Geometric => solver::Schedule::Geometric { decay: self.decay(candidate, epochs) },
            ScheduleKind::Horizon | ScheduleKind::DampedHorizon => solver::Schedule::Horizon,
            ScheduleKind::Diminishing => solver::Schedule::Diminishing,
            ScheduleKind::Constant | ScheduleKind::StronglyConvex => solver::Schedule::Constant,
        };
        Plan::new(candidate.step_size).with_schedule(schedule).with_length(Length::Epochs(epochs))
    }

    /// Three decades either side of the step size. The study is smaller than the paper's, as its runs are longer.
    fn propose_ranges(&mut self) {
        let decade = libm::log10(self.values.step_size).round();
        let [low, high] = [decade - 3.0, decade + 3.0].map(|power| valid_step(libm::exp10(power)));
        self.propose(StepRange(Some(vec![low, high])));
        if !self.is_kept(Key::MinStep) && !self.is_kept(Key::MaxStep) {
            self.propose(MinStep(low));
            self.propose(MaxStep(high));
        }
        self.propose(Spacing(StepSpacing::Log));
        self.propose(StepCount(19));
        self.propose(Rounds(5));
    }
}
