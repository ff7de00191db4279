//! The runs that race, each with settings of its own.

use super::Settings;
use crate::core::error::Result;
use crate::core::methods::{MethodChoice, MethodKind, PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT};
use crate::core::solver::Batch;
use crate::core::text::exact;
use crate::inputs::schema::{Key, Parameters, Race, RaceEntry, ScheduleKind, Setting, Values};
use crate::problems::Gradient;

/// One run of the race.
#[derive(Clone)]
pub struct RaceRun {
    /// The method's id, with a number from its second run on. Scripts and panels go by this.
    pub id: String,
    /// The method's name, and what tells this run from the others. Scripts go by this in a figure.
    pub name: String,
    /// The name on the page, where the subgradient method on a smooth problem is SGD or gradient descent.
    pub title: String,
    /// The title without a step size or a number, to stand beside the run's slider.
    pub short_title: String,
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

    pub(super) fn step_key(method: MethodKind) -> Option<Key> {
        Self::PAPER_STEP_KEYS.into_iter().find(|(listed, _)| *listed == method).map(|(_, key)| key)
    }

    /// The entries of `runs`, or else the problem's usual methods with any step sizes of their own.
    pub(crate) fn race(&self) -> Race {
        if let Some(race) = &self.values().runs {
            return race.clone();
        }
        let entry = |&method: &MethodKind| {
            let key = Self::step_key(method).filter(|_| !self.values().linked);
            let own_step = key.and_then(|key| self.values().get(key).value().as_number());
            RaceEntry { own: own_step.map(Setting::StepSize).into_iter().collect(), ..RaceEntry::new(method) }
        };
        Race(self.kind().methods.iter().map(entry).collect())
    }

    pub(crate) fn race_runs(&self) -> Result<Vec<RaceRun>> {
        let all: Vec<Self> =
            self.race().0.iter().map(|entry| self.for_entry(entry)).collect::<Result<_>>()?;
        let values: Vec<&Values> = all.iter().map(Self::values).collect();
        let methods: Vec<MethodChoice> =
            values.iter().map(|run| run.method_choice()).collect::<Result<_>>()?;
        let described = |gradient: Gradient| -> Vec<String> {
            methods
                .iter()
                .zip(&values)
                .map(|(method, run)| describe(method, &methods, gradient, run, &values))
                .collect()
        };
        let short_titles = described((self.kind().gradient)(self.values()));
        let titles = with_step_sizes(&short_titles, &values);
        let names = with_step_sizes(&described(Gradient::Subgradient), &values);
        let ids: Vec<String> = values.iter().map(|run| run.method.id.into()).collect();
        let run = |(index, settings): (usize, Self)| RaceRun {
            id: numbered(&ids, index, '-'),
            name: numbered(&names, index, ' '),
            title: numbered(&titles, index, ' '),
            short_title: short_titles[index].clone(),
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
        if entry.method == self.values().method && entry.rule().is_none() {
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
fn describe(
    method: &MethodChoice,
    methods: &[MethodChoice],
    gradient: Gradient,
    run: &Values,
    all: &[&Values],
) -> String {
    let is_smooth_descent = method.kind == SUBGRADIENT && gradient != Gradient::Subgradient;
    let is_gradient_descent = is_smooth_descent && (gradient == Gradient::Exact || run.batch == Batch::All);
    let name = if is_gradient_descent {
        "gradient descent"
    } else if is_smooth_descent {
        "SGD"
    } else {
        method.name()
    };
    let mut parts = vec![rule_number(method, methods).map_or(name.into(), |number| format!("rule {number}"))];
    for (place, (parameter, value)) in method.parameters().enumerate() {
        // Two texts of one rule may give a constant different values.
        let differs = |other: &MethodChoice| {
            is_same_rule(method, other)
                && other.parameters().nth(place).is_some_and(|(own, _)| own.default != parameter.default)
        };
        if value != parameter.default || methods.iter().any(differs) {
            parts.push(format!("{} = {}", parameter.symbol, exact(value)));
        }
    }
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
    if !is_gradient_descent && all.iter().any(|other| other.batch != run.batch) {
        match run.batch {
            Batch::Of(1) => {}
            Batch::Of(size) => parts.push(format!("batch {size}")),
            Batch::All => parts.push("full batch".into()),
        }
    }
    parts.join(", ")
}

fn is_same_rule(a: &MethodChoice, b: &MethodChoice) -> bool {
    a.rule().zip(b.rule()).is_some_and(|(a, b)| a.program == b.program)
}

/// A nameless rule's number among the different nameless rules of the race, if there are several.
fn rule_number(method: &MethodChoice, methods: &[MethodChoice]) -> Option<usize> {
    let mut distinct: Vec<&MethodChoice> = Vec::new();
    for nameless in methods.iter().filter(|other| other.rule().is_some_and(|rule| rule.name.is_none())) {
        if !distinct.iter().any(|earlier| is_same_rule(earlier, nameless)) {
            distinct.push(nameless);
        }
    }
    let place = distinct.iter().position(|other| is_same_rule(method, other))?;
    (distinct.len() > 1).then_some(place + 1)
}

/// Adds its step size to each name that another run has too, with another step size.
fn with_step_sizes(names: &[String], runs: &[&Values]) -> Vec<String> {
    let completed = |(name, run): (&String, &&Values)| {
        let differs =
            names.iter().zip(runs).any(|(same, other)| same == name && other.step_size != run.step_size);
        if differs { format!("{name}, α = {}", exact(run.step_size)) } else { name.clone() }
    };
    names.iter().zip(runs).map(completed).collect()
}

/// The text at `index`, with a number if it has stood before.
fn numbered(texts: &[String], index: usize, joint: char) -> String {
    let text = &texts[index];
    match texts[..index].iter().filter(|earlier| *earlier == text).count() {
        0 => text.clone(),
        earlier => format!("{text}{joint}{}", earlier + 1),
    }
}
