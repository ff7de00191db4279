//! The three methods racing on one instance.

mod line;
mod paths;
mod progress;
mod recovery;
mod sidebar;
mod trace;

use super::plane::{self, Landscape};
use super::{Budget, Control, Panel};
use crate::analysis::slice::Slice;
use crate::error::Result;
use crate::plots::{Figure, Mark};
use crate::settings::{Group, Settings, Value};
use crate::solver::Instance;
use crate::steps::Method;
use std::rc::Rc;
use trace::Trace;

/// A whole run's length at normal speed.
const SECONDS: f64 = 10.0;
/// The share of the average pace at which a run begins, so that its first steps can be followed.
const OPENING_PACE: f64 = 0.15;

pub struct Playground {
    pub instance: Rc<Instance>,
    /// In the order of [`Method::ALL`].
    traces: Vec<Trace>,
    /// In steps.
    playhead: f64,
    /// The half-width of the paths' window in one or two dimensions.
    reach: f64,
    landscape: Option<Landscape>,
    backdrop: Rc<Vec<Mark>>,
    /// The function in the envelope and model panels.
    slice: Rc<Slice>,
    exhibits: Vec<&'static str>,
}

impl Playground {
    /// Keeps the playhead, and whatever else is unchanged, from the playground `before`.
    pub fn new(settings: &mut Settings, before: Option<(&Settings, &Self)>, animates: bool) -> Result<Self> {
        let kept = |settings: &Settings, groups| {
            before.filter(|(old, _)| old.agrees_with(settings, groups)).map(|(_, old)| old)
        };
        let same_ground = kept(settings, &[Group::Problem, Group::Regularizer]);
        let instance = match kept(settings, Group::INSTANCE) {
            Some(old) => old.instance.clone(),
            None => Rc::new(Self::instance(settings, same_ground.map(|old| &*old.instance))?),
        };
        let trace = |method: Method| {
            let plan = settings.own_plan(&instance, method)?;
            let old = before.map(|(_, old)| &old.traces[method as usize]);
            let old = old.filter(|old| Rc::ptr_eq(&old.run.instance, &instance) && old.run.plan == plan);
            Ok(old.cloned().unwrap_or_else(|| Trace::new(instance.clone(), plan)))
        };
        let traces = Method::ALL.into_iter().map(trace).collect::<Result<_>>()?;
        let dimension = instance.problem.dimension();
        let (reach, landscape, backdrop) = match same_ground {
            Some(old) => (old.reach, old.landscape.clone(), old.backdrop.clone()),
            None => {
                let reach = if dimension <= 2 { plane::reach(&instance, settings) } else { 0.0 };
                let backdrop = if dimension == 1 { paths::graph(&instance, reach) } else { Vec::new() };
                (
                    reach,
                    (dimension == 2).then(|| Landscape::new(instance.clone(), reach, 64)),
                    Rc::new(backdrop),
                )
            }
        };
        let slice = line::slice(settings, &instance, before.map(|(old, view)| (old, &view.slice)))?;
        let exhibits = match same_ground {
            Some(old) => old.exhibits.clone(),
            None => instance.problem.exhibits(&instance.start).iter().map(|exhibit| exhibit.title).collect(),
        };
        let mut playground =
            Self { instance, traces, playhead: 0.0, reach, landscape, backdrop, slice, exhibits };
        playground.restart(settings, animates);
        if let Some((_, old)) = before.filter(|_| !settings.is_chosen("at")) {
            let share = if old.steps() == 0 { 0.0 } else { old.playhead / old.steps() as f64 };
            playground.playhead = if old.steps() == playground.steps() {
                old.playhead
            } else {
                share * playground.steps() as f64
            };
        }
        Ok(playground)
    }

    /// Drops a dragged start that has the wrong size, and moves one that is infeasible into the constraint.
    fn instance(settings: &mut Settings, same_ground: Option<&Instance>) -> Result<Instance> {
        let build = |settings: &Settings| match same_ground {
            Some(instance) => instance.restarted(settings.start(), &settings.recipe()),
            None => settings.instance(),
        };
        let mut instance = match build(settings) {
            Err(error) if error.field() == "x0" => {
                settings.forget(|field| field.key == "x0");
                build(settings)?
            }
            built => built?,
        };
        if instance.penalty().value(&instance.start).is_infinite() {
            let mut start = instance.start.clone();
            instance.penalty().prox(0.0, &mut start);
            settings.choose("x0", Value::Numbers(instance.in_user_units(&start)))?;
            instance = instance.restarted(settings.start(), &settings.recipe())?;
        }
        Ok(instance)
    }

    pub fn restart(&mut self, settings: &Settings, animates: bool) {
        let unpaused = if animates { 0.0 } else { f64::INFINITY };
        self.playhead = settings.get("at").as_number().unwrap_or(unpaused).min(self.steps() as f64);
    }

    pub fn steps(&self) -> u64 {
        self.traces[0].run.plan.steps
    }

    pub fn step(&self) -> u64 {
        self.playhead as u64
    }

    /// The step that the slowest run has been computed to.
    pub fn reached(&self) -> u64 {
        self.traces
            .iter()
            .filter(|trace| !trace.is_at(self.step()))
            .map(|trace| trace.run.t)
            .min()
            .unwrap_or(self.step())
    }

    pub fn is_playing(&self, settings: &Settings) -> bool {
        !settings.is_chosen("at") && self.step() < self.steps()
    }

    fn has_caught_up(&self) -> bool {
        self.traces.iter().all(|trace| trace.is_at(self.step()))
    }

    pub fn advance(&mut self, settings: &Settings, seconds: f64, budget: Budget) -> bool {
        let unfinished = self.landscape.as_mut().filter(|landscape| !landscape.is_complete());
        let mapped = unfinished.map(|landscape| {
            landscape.advance(budget);
            self.backdrop = landscape.backdrop(&landscape.values);
        });
        let moves = self.is_playing(settings) || !self.has_caught_up();
        // The clock waits for the solver, so a large problem plays slowly and never falls behind.
        if self.is_playing(settings) && self.has_caught_up() {
            let (steps, speed) = (self.steps() as f64, settings.text("speed").parse().unwrap_or(1.0));
            let pace =
                (OPENING_PACE * OPENING_PACE + 4.0 * (1.0 - OPENING_PACE) * self.playhead / steps).sqrt();
            let all_ended = self.traces.iter().all(|trace| trace.run.status.is_some());
            let ahead = if all_ended { steps } else { steps * pace * speed * seconds / SECONDS };
            self.playhead = (self.playhead + ahead).clamp(1.0, steps);
        }
        let step = self.step();
        while let Some(trace) = self
            .traces
            .iter_mut()
            .filter(|trace| !trace.is_at(step))
            .min_by_key(|trace| if trace.run.t > step { 0 } else { trace.run.t })
        {
            trace.approach(step);
            if !budget() {
                break;
            }
        }
        moves || mapped.is_some()
    }

    pub fn shows_recovery(&self, settings: &Settings) -> bool {
        !self.exhibits.is_empty() && settings.text("panels") == "recovery"
    }

    pub fn panels(&self, settings: &Settings) -> Vec<Panel> {
        let metric = self.instance.problem.planted().map(|_| Control::Segments("metric"));
        let mut panels = vec![
            Panel::new("paths", "Paths", Vec::new()),
            Panel::new("gap", "Progress", metric.into_iter().collect()),
        ];
        if self.shows_recovery(settings) {
            let tab = |title: &str| {
                let (first, rest) =
                    title.trim_start_matches("The ").split(',').next().unwrap_or_default().split_at(1);
                first.to_uppercase() + rest
            };
            panels.extend(
                ["recovery", "recovery-2"]
                    .iter()
                    .zip(&self.exhibits)
                    .map(|(id, title)| Panel::new(id, &tab(title), Vec::new())),
            );
        } else {
            let still =
                |id, tab, key| Panel { live: false, ..Panel::new(id, tab, vec![Control::Setting(key)]) };
            panels.extend([still("envelope", "Envelope", "lambda"), still("models", "Models", "overlay")]);
        }
        // The bare graph is there for a lesson that asks for it.
        if settings.text("panel").split(',').any(|id| id == "function") {
            panels.push(Panel { live: false, ..Panel::new("function", "Function", Vec::new()) });
        }
        panels
    }

    pub fn figure(&self, id: &str, settings: &Settings, aspect: f64) -> Figure {
        match id {
            "paths" => self.paths(settings),
            "gap" => self.progress(settings),
            "function" => line::function(&self.slice),
            "envelope" => line::envelope(&self.slice, settings),
            "models" => line::models(&self.slice, settings, &self.first_steps()),
            _ => self.recovery(usize::from(id != "recovery"), aspect),
        }
    }

    /// Each method's α₀.
    fn first_steps(&self) -> [f64; 3] {
        Method::ALL.map(|method| self.traces[method as usize].run.plan.schedule.at(0))
    }

    fn each_trace(&self) -> impl Iterator<Item = (Method, &Trace)> {
        Method::ALL.into_iter().zip(&self.traces)
    }
}
