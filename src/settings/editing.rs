//! What else changes when a control changes one setting.

use super::Settings;
use crate::core::error::{Result, refuse};
use crate::core::methods::MethodKind;
use crate::inputs::data::Dataset;
use crate::inputs::schema::{
    Group, Key, OtherPanels, ProblemId, Race, RaceEntry, RegularizerKind, ScheduleKind, Setting, StepSpacing,
    ViewId,
};
use std::sync::Arc;

/// A change that a control asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Set(Setting),
    /// Changes a setting of the run at this place in the race.
    SetForRun(usize, Setting),
    /// Replaces the typed function with one that differs only in its constants, and keeps the view of it.
    SetConstants(String),
    AddRun(MethodKind),
    CopyRun(usize),
    RemoveRun(usize),
    /// Uses the setting `brush` at this place among a network's points.
    DrawAt([f64; 2]),
    /// Gives this row of a model's data another response.
    MovePoint(usize, f64),
    /// Returns these settings to their defaults.
    Forget(&'static [Key]),
    /// Hands the settings that the page can choose back to it.
    Suggest,
    /// Returns the experiment to the view's defaults.
    Reset,
}

/// The page's settings that mean something only for the problem in hand.
const TIED_TO_THE_PROBLEM: &[Key] = &[
    Key::Linked,
    Key::SubgradientStep,
    Key::ProxLinearStep,
    Key::ProximalPointStep,
    Key::Probe,
    Key::Camera,
    Key::Follow,
    Key::Turn,
    Key::Melt,
    Key::Lead,
    Key::PathsAs,
    Key::ModelsOf,
    Key::Overlay,
    Key::Panel,
    Key::Panels,
    Key::Metric,
    Key::EnvelopeAt,
    Key::ModelsAt,
    Key::Source,
    Key::At,
    Key::Gamma,
    Key::StepRange,
    Key::LambdaRange,
    Key::Brush,
    Key::Illustration,
];

impl Settings {
    /// The settings that a request for suggestions hands back to the page, besides the step sizes.
    pub(crate) const SUGGESTED_ON_REQUEST: &[Key] = &[
        Key::Window,
        Key::Centre,
        Key::GaussNewton,
        Key::Intercept,
        Key::Scaling,
        Key::ScaledAt,
        Key::Factors,
        Key::LossWidth,
        Key::Start,
        Key::X0,
        Key::Epochs,
        Key::Schedule,
        Key::Decay,
        Key::Lambda,
        Key::EnvelopeAt,
        Key::ModelsAt,
    ];

    /// After an error the settings may be half changed, so edit a copy.
    pub(crate) fn edit(&mut self, edit: Edit) -> Result<()> {
        match edit {
            Edit::Set(setting) => self.edit_shared(setting),
            Edit::SetForRun(index, setting) => self.edit_run(index, setting),
            Edit::SetConstants(text) => self.choose(Setting::Formula(text.into())),
            Edit::AddRun(method) => self.insert_run(usize::MAX, RaceEntry::new(method)),
            Edit::CopyRun(index) => self.insert_run(index + 1, self.race_entry(index)?),
            Edit::RemoveRun(index) => self.remove_run(index),
            Edit::MovePoint(row, response) => self.move_point(row, response),
            Edit::DrawAt(place) => self.draw_at(place),
            Edit::Forget(keys) => {
                self.forget(keys);
                Ok(())
            }
            Edit::Suggest => {
                self.forget(Self::SUGGESTED_ON_REQUEST);
                self.forget_step_sizes()
            }
            Edit::Reset => {
                let before = self.clone();
                self.leave_problem(self.values().problem)?;
                // An embedded figure has room for one panel.
                self.copy_chosen(&before, if before.values().embed { &[Key::Panel] } else { &[] });
                self.forget(&[Key::Runs, Key::Editing]);
                self.forget(&[Key::Figures, Key::Horizon, Key::Repeats]);
                Ok(())
            }
        }
    }

    /// Forgets all that was chosen for the problem in hand. The seed, a typed formula and the runs stay.
    fn leave_problem(&mut self, next: ProblemId) -> Result<()> {
        // A model is tied to its table's columns, and is no function.
        if [self.values().problem, next].contains(&ProblemId::Model) {
            self.forget(&[Key::Formula]);
        }
        self.data = None;
        self.forget_suggestions();
        self.forget_where(&|key| match (key, key.field().group) {
            (Key::Seed | Key::Formula | Key::Method | Key::Parameters | Key::Rule | Key::Runs, _) => false,
            (_, Group::Page | Group::Theory | Group::Envelope) => TIED_TO_THE_PROBLEM.contains(&key),
            _ => true,
        });
        self.forget_step_sizes()?;
        // Runs that differed only in their step sizes are now the same.
        let mut distinct: Vec<RaceEntry> = Vec::new();
        for entry in self.values().runs.iter().flat_map(|race| &race.0) {
            if !distinct.contains(entry) {
                distinct.push(entry.clone());
            }
        }
        self.forget(&[Key::Editing]);
        self.choose(Setting::Runs((!distinct.is_empty()).then_some(Race(distinct))))
    }

    fn edit_shared(&mut self, setting: Setting) -> Result<()> {
        match &setting {
            Setting::Problem(problem) => {
                if let Some(data) = self.data_for(*problem) {
                    let name = self.values().source.as_deref().unwrap_or_default().to_string();
                    *self = self.with_data(*problem, &name, data)?;
                    return self.start_study_on_log_axis();
                }
                self.leave_problem(*problem)?;
                self.choose_all(problem.kind().when_picked)?;
                self.choose(setting)?;
                return self.start_study_on_log_axis();
            }
            Setting::View(view) => {
                self.forget(&[Key::View, Key::Panel, Key::Lesson, Key::Revealed]);
                self.forget(&[Key::Section, Key::Past, Key::Adjusted, Key::Illustration, Key::Controls]);
                if self.values().view != *view {
                    self.choose(setting)?;
                }
                return self.start_study_on_log_axis();
            }
            Setting::Guarantee(guarantee) => self.pick_guarantee(*guarantee)?,
            Setting::Section(_) => self.forget(&[Key::Past]),
            Setting::Figures(_) => self.forget(&[Key::Panel]),
            Setting::Panels(_) => self.forget(&[Key::Panel, Key::Lead]),
            Setting::Seed(_) => self.forget(&[Key::X0, Key::Round, Key::At]),
            Setting::Camera(None) => {
                self.forget(&[Key::Camera, Key::Follow, Key::Turn]);
                return Ok(());
            }
            Setting::Camera(_) => self.forget(&[Key::Follow]),
            Setting::Follow(_) | Setting::Formula(_) => self.forget(&[Key::Camera]),
            Setting::Method(_) | Setting::Rule(_) => self.forget(&[Key::Parameters]),
            Setting::Start(_) => self.forget(&[Key::X0]),
            Setting::Source(_) => {
                self.data = None;
                self.forget_suggestions();
                if self.values().problem == ProblemId::Model {
                    self.forget(&[Key::Formula, Key::Moved]);
                }
            }
            Setting::Curve(_) if self.values().problem == ProblemId::Model => {
                self.forget_suggestions();
                self.forget(&[Key::Formula, Key::ScaledAt, Key::X0, Key::Moved]);
            }
            Setting::Runs(_) => self.forget(&[Key::Editing]),
            // The button that opens a run's settings also closes them.
            Setting::Editing(run) if *run == self.values().editing => {
                return self.choose(Setting::Editing(None));
            }
            Setting::Schedule(schedule) => self.prepare_for(*schedule)?,
            Setting::MinStep(_) | Setting::MaxStep(_) | Setting::StepCount(_) | Setting::Spacing(_) => {
                self.forget(&[Key::StepSizes]);
            }
            Setting::Linked(true) if !self.values().linked => {
                self.share_step_size(self.single_run()?.values().step_size)?;
            }
            Setting::StepSize(step_size) => {
                self.forget(&[Key::OptimalGamma]);
                if self.values().linked {
                    return self.share_step_size(*step_size);
                }
            }
            _ => {}
        }
        self.choose(setting)
    }

    /// Step sizes over six decades, for a problem whose own default is the paper's linear grid.
    pub(crate) fn logarithmic_study(&self) -> Vec<Setting> {
        let mut settings = vec![Setting::Spacing(StepSpacing::Log)];
        let defaults = self.kind().study_defaults;
        if !defaults.contains(&settings[0]) {
            settings.extend([Setting::MinStep(1e-4), Setting::MaxStep(100.0)]);
            let has_own_count = defaults.iter().any(|setting| setting.key() == Key::StepCount);
            settings.extend((!has_own_count).then_some(Setting::StepCount(49)));
        }
        settings
    }

    /// The page chooses this axis itself, since a link that names no step sizes means the paper's grid.
    fn start_study_on_log_axis(&mut self) -> Result<()> {
        let grid = [Key::Spacing, Key::MinStep, Key::MaxStep, Key::StepCount, Key::StepSizes];
        let is_untouched = !grid.into_iter().any(|key| self.is_chosen(key));
        if self.values().view == ViewId::Study && self.values().spacing == StepSpacing::Linear && is_untouched
        {
            self.choose_all(&self.logarithmic_study())?;
        }
        Ok(())
    }

    fn prepare_for(&mut self, schedule: ScheduleKind) -> Result<()> {
        if !schedule.has_gamma() {
            self.forget(&[Key::OptimalGamma]);
        }
        if schedule == ScheduleKind::StronglyConvex && self.values().regularizer == RegularizerKind::None {
            self.choose(Setting::Regularizer(RegularizerKind::SquaredL2))?;
        }
        Ok(())
    }

    /// Gives every run this step size.
    pub(crate) fn share_step_size(&mut self, step_size: f64) -> Result<()> {
        self.forget_step_sizes()?;
        self.choose(Setting::StepSize(step_size))
    }

    fn forget_step_sizes(&mut self) -> Result<()> {
        self.forget(&Self::PAPER_STEP_KEYS.map(|(_, key)| key));
        self.forget(&[Key::StepSize]);
        self.forget_in_every_run(Key::StepSize)
    }

    /// Makes every run follow the shared value of this setting.
    pub(crate) fn forget_in_every_run(&mut self, key: Key) -> Result<()> {
        let mut runs = self.values().runs.clone();
        runs.iter_mut().flat_map(|race| &mut race.0).for_each(|entry| entry.forget(key));
        self.choose(Setting::Runs(runs))
    }

    fn race_entry(&self, index: usize) -> Result<RaceEntry> {
        match self.race().0.get(index) {
            Some(entry) => Ok(entry.clone()),
            None => refuse!("runs", "there is no run {}", index + 1),
        }
    }

    /// Writes the race into `runs`, which from now on holds all that is known of each run.
    fn set_race(&mut self, race: Race, editing: Option<usize>) -> Result<()> {
        self.forget(&Self::PAPER_STEP_KEYS.map(|(_, key)| key));
        self.choose_all(&[Setting::Runs(Some(race)), Setting::Editing(editing)])
    }

    /// Adds a run at this place or else at the end, with its settings open.
    fn insert_run(&mut self, index: usize, entry: RaceEntry) -> Result<()> {
        let mut race = self.race();
        if race.0.len() == Race::MOST_RUNS {
            refuse!("runs", "runs are limited to {}; remove one first", Race::MOST_RUNS);
        }
        let index = index.min(race.0.len());
        race.0.insert(index, entry);
        let followed = self.values().models_of.map(|run| run + usize::from(run > index));
        self.choose(Setting::ModelsOf(followed))?;
        self.set_race(race, Some(index + 1))
    }

    fn remove_run(&mut self, index: usize) -> Result<()> {
        self.race_entry(index)?;
        let mut race = self.race();
        if race.0.len() == 1 {
            refuse!("runs", "runs cannot be empty; add another before removing this one");
        }
        race.0.remove(index);
        let followed = self.values().models_of.filter(|run| *run != index + 1);
        self.choose(Setting::ModelsOf(followed.map(|run| run - usize::from(run > index))))?;
        self.set_race(race, None)
    }

    fn edit_run(&mut self, index: usize, setting: Setting) -> Result<()> {
        let mut entry = self.race_entry(index)?;
        match setting {
            Setting::StepSize(_) if self.values().linked => return self.edit_shared(setting),
            Setting::StepSize(step_size) => {
                self.forget(&[Key::OptimalGamma]);
                if let Some(key) = Self::step_key(entry.method).filter(|_| !self.is_chosen(Key::Runs)) {
                    return self.choose(Setting::from_value(key, &step_size.into())?);
                }
            }
            Setting::Schedule(schedule) => self.prepare_for(schedule)?,
            Setting::Method(method) if !method.takes_momentum() => entry.forget(Key::Momentum),
            _ => {}
        }
        entry.set(setting)?;
        let mut race = self.race();
        race.0[index] = entry;
        self.set_race(race, self.values().editing)
    }

    /// These settings with the user's data in place of the instance. It starts clean, but for the problem's own parameters.
    pub(crate) fn with_data(&self, problem: ProblemId, name: &str, data: Arc<Dataset>) -> Result<Self> {
        let mut settings = self.clone();
        if settings.is_chosen(Key::Lesson) || settings.values().view == ViewId::Article {
            settings.edit_shared(Setting::View(ViewId::Playground))?;
        }
        if settings.values().problem != problem {
            settings.leave_problem(problem)?;
        }
        settings.choose(Setting::Problem(problem))?;
        settings.forget_suggestions();
        if self.data.is_none() {
            settings.forget_where(&|key| matches!(key.field().group, Group::Regularizer | Group::Plan));
            settings.forget(Self::SUGGESTED_ON_REQUEST);
            settings.forget(&[Key::OutlierAt, Key::Metric, Key::Illustration]);
            settings.forget_step_sizes()?;
        }
        settings.choose(Setting::Panels(OtherPanels::Recovery))?;
        settings.forget(&[Key::D, Key::Start, Key::X0, Key::At, Key::Lead, Key::StepRange]);
        settings.forget(problem.kind().generated_from);
        settings.choose_all(&(problem.kind().when_loaded)(&data, settings.values()))?;
        settings.data = Some(data);
        settings.choose(Setting::Source(Some(name.chars().take(100).collect())))?;
        Ok(settings)
    }
}
