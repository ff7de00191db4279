//! The Presets menu, and the presets that race other runs than the paper's.

use super::{Control, MenuEntry};
use crate::core::methods::{ADAM, METHODS, MethodKind, PROX_LINEAR, SUBGRADIENT, TRUNCATED};
use crate::core::solver;
use crate::inputs::schema::Setting::{self, *};
use crate::inputs::schema::{
    Group, HeatMapColour, HeatMapRows, ProblemId, Race, RaceEntry, ScheduleKind, StepSpacing, StudyFigures,
};
use crate::settings::{Edit, Settings};

pub struct Preset {
    pub name: &'static str,
    pub problem: ProblemId,
    pub settings: Vec<Setting>,
    /// What to notice, which is shown while the preset is loaded.
    pub point: Option<&'static str>,
}

impl Preset {
    pub fn edits(&self) -> Vec<Edit> {
        [Problem(self.problem), Runs(None)].iter().chain(&self.settings).cloned().map(Edit::Set).collect()
    }

    /// Whether choosing it would change no run.
    fn is_loaded(&self, settings: &Settings) -> bool {
        // Most are told apart by this much, which is quick enough for every move of a slider.
        if !self.settings.iter().all(|setting| settings.values().get(setting.key()) == *setting) {
            return false;
        }
        // The rest of a typed function's settings are chosen for it, and are no part of the preset.
        if settings.is_typed() && self.point.is_none() {
            return true;
        }
        let groups = [Group::INSTANCE, &[Group::Plan, Group::Run, Group::Runs, Group::Study]].concat();
        let mut chosen = settings.clone();
        self.edits().into_iter().try_for_each(|edit| chosen.edit(edit)).is_ok()
            && chosen.agrees_with(settings, &groups)
            && chosen.race() == settings.race()
    }
}

/// The menu, and under it the point of the preset that is loaded.
pub fn menu(presets: &[Preset], settings: &Settings) -> Vec<Control> {
    if presets.is_empty() {
        return Vec::new();
    }
    let loaded = presets.iter().position(|preset| preset.is_loaded(settings));
    let entries = presets.iter().map(|preset| MenuEntry { label: preset.name.into(), edits: preset.edits() });
    let point = loaded.and_then(|index| presets[index].point).map(|point| Control::Note(point.into()));
    [Control::Menu("Presets", entries.collect(), loaded)].into_iter().chain(point).collect()
}

fn race(runs: &[(MethodKind, &[Setting])]) -> Setting {
    let entry = |(method, own): &(MethodKind, &[Setting])| {
        let mut entry = RaceEntry::new(*method);
        own.iter().for_each(|setting| entry.set(setting.clone()).expect("a run has these settings"));
        entry
    };
    Runs(Some(Race(runs.iter().map(entry).collect())))
}

/// On the paper's smallest phase retrieval.
fn on_small_instance(name: &'static str, point: &'static str, settings: &[Setting]) -> Preset {
    Preset {
        name,
        problem: ProblemId::PhaseRetrieval,
        settings: [&[D(10), M(30)], settings].concat(),
        point: Some(point),
    }
}

pub fn races() -> Vec<Preset> {
    const DECAYING: &[Setting] = &[Schedule(ScheduleKind::Geometric), Decay(0.9)];
    let batch = |size| [Batch(solver::Batch::Of(size))];
    vec![
        on_small_instance(
            "Adam against prox-linear",
            "Adam does not blow up, but its steps do not shrink near a solution, so it stalls. This α is near its best.",
            &[race(&[(PROX_LINEAR, &[]), (ADAM, &[])]), StepSize(0.005)],
        ),
        on_small_instance(
            "Momentum: help, then ruin",
            "The same momentum speeds up a step that is too short, and wrecks one that is long. The help varies with the seed, and is mostly less than here.",
            &[
                race(&[
                    (PROX_LINEAR, &[StepSize(10.0)]),
                    (PROX_LINEAR, &[StepSize(10.0), Momentum(0.5)]),
                    (PROX_LINEAR, &[StepSize(0.002)]),
                    (PROX_LINEAR, &[StepSize(0.002), Momentum(0.5)]),
                ]),
                Linked(false),
                Epochs(150),
            ],
        ),
        on_small_instance(
            "Minibatches",
            "With noisy data a constant step leaves a floor. A batch averages the noise and lowers it, but takes fewer steps on the same samples.",
            &[
                Noise(0.2),
                race(&[
                    (PROX_LINEAR, &[]),
                    (PROX_LINEAR, &batch(10)),
                    (PROX_LINEAR, &[Batch(solver::Batch::All)]),
                ]),
                StepSize(1.0),
            ],
        ),
        on_small_instance(
            "A tuned subgradient method",
            "With the right first step and decay the subgradient method converges too. Prox-linear needs no such tuning: move the slider.",
            &[
                race(&[(SUBGRADIENT, &[]), (SUBGRADIENT, DECAYING), (PROX_LINEAR, &[])]),
                StepSize(0.02),
                Epochs(300),
            ],
        ),
    ]
}

pub fn studies(problem: ProblemId) -> Vec<Preset> {
    const SIX_DECADES: &[Setting] =
        &[Spacing(StepSpacing::Log), MinStep(1e-4), MaxStep(100.0), StepCount(25)];
    const WIDTH: &str =
        "On a logarithmic axis, the width of a method’s valley is how little tuning it needs.";
    let preset = |name, point, figures, settings: &[Setting]| Preset {
        name,
        problem,
        settings: [&[Figures(figures)], SIX_DECADES, settings].concat(),
        point: Some(point),
    };
    let every_method =
        Runs(Some(Race(METHODS.iter().take(Race::MOST_RUNS).copied().map(RaceEntry::new).collect())));
    let by_gap = HeatColour(HeatMapColour::Gap);
    vec![
        preset("α from 10⁻⁴ to 100", WIDTH, StudyFigures::Size, &[]),
        preset("The same, with every method", WIDTH, StudyFigures::Size, &[every_method]),
        preset(
            "α against momentum",
            "Momentum moves the good steps toward shorter ones, and too much of it leaves none.",
            StudyFigures::Heat,
            &[HeatRows(HeatMapRows::Momentum), by_gap.clone()],
        ),
        preset(
            "α against batch size",
            "Every cell uses the same samples, so a larger batch takes fewer steps and needs longer ones.",
            StudyFigures::Heat,
            &[
                HeatRows(HeatMapRows::Batch),
                by_gap,
                race(&[(SUBGRADIENT, &[]), (PROX_LINEAR, &[]), (TRUNCATED, &[])]),
            ],
        ),
    ]
}
