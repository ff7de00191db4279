//! The runs that race, each with settings of its own.

use super::Settings;
use crate::core::error::Result;
use crate::core::methods::{MethodChoice, MethodKind, PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT};
use crate::core::solver::Batch;
use crate::core::text::exact;
use crate::inputs::schema::{Key, Parameters, Race, RaceEntry, ScheduleKind, Setting, Values};

/// One run of the race.
#[derive(Clone)]
pub struct RaceRun {
    /// The method's id, with a number from its second run on. Scripts and panels go by this.
    pub id: String,
    /// The method's name, and what tells this run from the others.
    pub name: String,
    /// The name without a step size or a number, to stand beside the run's slider.
    pub short_name: String,
    pub method: MethodChoice,
    /// The experiment's settings, with this run's method and its own choices.
    pub settings: Settings,
}

impl Settings {
    /// In the race of the paper's methods, each one's own step size has a setting.
    pub(crate) const PAPER_STEP_KEYS: [(MethodKind, Key); 3] = [
        (SUBGRADIENT, Key::SubgradientStep),
        (PROX_LINEAR, Key::ProxLinearStep),
        (PROXIMAL_POINT, Key::ProximalPointStep),
    ];

    /// The entries of `runs`, or else the paper's methods with any step sizes of their own.
    pub(crate) fn race(&self) -> Race {
        if let Some(race) = &self.values().runs {
            return race.clone();
        }
        let entry = |(method, key): (MethodKind, Key)| {
            let own_step = self.values().get(key).value().as_number().filter(|_| !self.values().linked);
            RaceEntry { own: own_step.map(Setting::StepSize).into_iter().collect(), ..RaceEntry::new(method) }
        };
        Race(Self::PAPER_STEP_KEYS.map(entry).into())
    }

    pub(crate) fn race_runs(&self) -> Result<Vec<RaceRun>> {
        let all: Vec<Self> =
            self.race().0.iter().map(|entry| self.for_entry(entry)).collect::<Result<_>>()?;
        let values: Vec<&Values> = all.iter().map(Self::values).collect();
        let methods: Vec<MethodChoice> =
            values.iter().map(|run| run.method_choice()).collect::<Result<_>>()?;
        let short_names: Vec<String> =
            methods.iter().zip(&values).map(|(method, run)| describe(method, run, &values)).collect();
        let with_step_size = |(run, name): (&&Values, &String)| {
            let mut namesakes = values.iter().zip(&short_names).filter(|(_, other)| *other == name);
            let differs = namesakes.any(|(other, _)| other.step_size != run.step_size);
            if differs { format!("{name}, α = {}", exact(run.step_size)) } else { name.clone() }
        };
        let names: Vec<String> = values.iter().zip(&short_names).map(with_step_size).collect();
        let ids: Vec<String> = values.iter().map(|run| run.method.id.into()).collect();
        let run = |(index, settings): (usize, Self)| RaceRun {
            id: numbered(&ids, index, '-'),
            name: numbered(&names, index, ' '),
            short_name: short_names[index].clone(),
            method: methods[index].clone(),
            settings,
        };
        Ok(all.into_iter().enumerate().map(run).collect())
    }

    /// The settings of `method` alone: those of its first run in the race, if it has one.
    pub(crate) fn single_run(&self) -> Result<Self> {
        match self.race().0.iter().find(|entry| entry.method == self.values().method) {
            Some(entry) => self.for_entry(entry),
            None => Ok(self.clone()),
        }
    }

    fn for_entry(&self, entry: &RaceEntry) -> Result<Self> {
        let mut settings = self.clone();
        // The shared parameters are those of the setting `method`, and mean nothing to another.
        let mut parameters = Parameters::default();
        if entry.method == self.values().method {
            parameters.merge(&self.values().parameters);
        }
        parameters.merge(&entry.parameters);
        settings.choose_all(&[Setting::Method(entry.method), Setting::Parameters(parameters)])?;
        // In a race, shared momentum is for the runs that can take it.
        if !entry.method.takes_momentum() {
            settings.forget(&[Key::Momentum]);
        }
        settings.choose_all(&entry.own)?;
        Ok(settings)
    }
}

/// The method's name, with its changed parameters and each other departure that not every run shares.
fn describe(method: &MethodChoice, run: &Values, all: &[&Values]) -> String {
    let mut parts = vec![method.kind.name.to_string()];
    let changed = method.parameters().filter(|(parameter, value)| *value != parameter.default);
    parts.extend(changed.map(|(parameter, value)| format!("{} = {}", parameter.symbol, exact(value))));
    if all.iter().any(|other| other.schedule != run.schedule) {
        let schedule = match run.schedule {
            ScheduleKind::Constant => None,
            ScheduleKind::Geometric => Some("decaying"),
            ScheduleKind::Diminishing => Some("α ∝ 1/√t"),
            ScheduleKind::StronglyConvex => Some("α ∝ 1/t"),
            ScheduleKind::Horizon => Some("α ∝ 1/√T"),
            ScheduleKind::DampedHorizon => Some("damped"),
        };
        parts.extend(schedule.map(String::from));
    }
    if run.momentum != 0.0 && all.iter().any(|other| other.momentum != run.momentum) {
        parts.push(format!("β = {}", exact(run.momentum)));
    }
    if all.iter().any(|other| other.batch != run.batch) {
        match run.batch {
            Batch::Of(1) => {}
            Batch::Of(size) => parts.push(format!("batch {size}")),
            Batch::All => parts.push("full batch".into()),
        }
    }
    parts.join(", ")
}

/// The text at `index`, with a number if it has stood before.
fn numbered(texts: &[String], index: usize, joint: char) -> String {
    let text = &texts[index];
    match texts[..index].iter().filter(|earlier| *earlier == text).count() {
        0 => text.clone(),
        earlier => format!("{text}{joint}{}", earlier + 1),
    }
}
