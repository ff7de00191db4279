//! The settings that a problem chooses for a typed function or a user's data, around those that the user chose.

use crate::core::kernels::Matrix;
use crate::core::solver::Schedule;
use crate::core::text::round_to;
use crate::inputs::data::Dataset;
use crate::inputs::schema::{Key, ScheduleKind, Setting, StepSpacing, Values};
use crate::problems::Recipe;

/// Settings in the making.
#[derive(Clone)]
pub struct Suggestion<'a> {
    pub data: Option<&'a Dataset>,
    /// The user's values, with all that was proposed.
    pub values: Values,
    /// The settings that the user chose, which no proposal changes.
    kept: &'a [Key],
    pub settings: Vec<Setting>,
}

impl<'a> Suggestion<'a> {
    pub fn new(recipe: &Recipe<'a>, kept: &'a [Key]) -> Self {
        Self { data: recipe.data, values: recipe.values.clone(), kept, settings: Vec::new() }
    }

    pub fn recipe(&self) -> Recipe<'_> {
        Recipe { values: &self.values, data: self.data }
    }

    /// One part of the user's data, for a problem that takes data.
    pub fn data_part(&self, index: usize) -> &'a Matrix {
        &self.data.expect("a problem that takes data is asked for settings only with data").parts[index]
    }

    pub fn is_kept(&self, key: Key) -> bool {
        self.kept.contains(&key)
    }

    /// Adds a setting, unless the user chose it.
    pub fn propose(&mut self, setting: Setting) {
        if !self.is_kept(setting.key()) {
            self.values.put(setting.clone());
            self.settings.retain(|earlier| earlier.key() != setting.key());
            self.settings.push(setting);
        }
    }

    /// Has a geometric schedule shrink the step to this share by the end of the run.
    pub fn propose_decay_to(&mut self, last_share: f64) {
        let shrinking = 1.0 - libm::pow(last_share, 1.0 / self.values.epochs.max(1) as f64);
        self.propose(Setting::Decay(round_to(1.0 - round_to(shrinking, 2), 12)));
    }

    /// Has the sliders and the study span whole decades, from and to these many away from `step_size`.
    pub fn propose_step_range(&mut self, step_size: f64, decades: [f64; 2]) {
        let decade = libm::log10(step_size).round();
        let [shortest, longest] = decades.map(|shift| tidy_step(libm::exp10(decade + shift)));
        self.propose(Setting::StepRange(Some(vec![shortest, longest])));
        if !self.is_kept(Key::MinStep) && !self.is_kept(Key::MaxStep) {
            self.propose(Setting::MinStep(shortest));
            self.propose(Setting::MaxStep(longest));
        }
        self.propose(Setting::Spacing(StepSpacing::Log));
    }
}

/// Two digits, within the range that a step size may have.
pub fn tidy_step(step_size: f64) -> f64 {
    round_to(step_size, 2).clamp(1e-30, 1e30)
}

/// The schedule on which a pilot run tries a step size. A pilot knows none of the problem's constants.
pub fn pilot_schedule(kind: ScheduleKind, decay: f64) -> Schedule {
    match kind {
        ScheduleKind::Geometric => Schedule::Geometric { decay },
        ScheduleKind::Diminishing => Schedule::Diminishing,
        // Damping only shortens the steps.
        ScheduleKind::Horizon | ScheduleKind::DampedHorizon => Schedule::Horizon,
        ScheduleKind::Constant | ScheduleKind::StronglyConvex => Schedule::Constant,
    }
}
