//! Each of the paper's guarantees beside its measurement.

mod figures;
mod hypotheses;
mod morph;

use super::Control::*;
use super::{Budget, Panel, Sidebar, controls};
use crate::analysis::guarantee::{Guarantee, Theorem};
use crate::error::Result;
use crate::plots::Figure;
use crate::settings::{Settings, Value};
use crate::solver::Instance;
use crate::text::brief;
use crate::work::SharedJob;
use crate::work::theory::{Measurements, descent_job};
use morph::Morph;
use std::rc::Rc;

#[derive(Clone)]
pub struct TheoryView {
    instance: Rc<Instance>,
    theorem: Theorem,
    measurements: Rc<Measurements>,
    /// The point whose one-step descent is measured.
    probe: Vec<f64>,
    descent: SharedJob,
    morph: Option<Morph>,
}

impl TheoryView {
    /// `kept` is a view of the same instance and guarantee, whose results still hold.
    pub fn new(settings: Settings, kept: Option<&Self>) -> Result<Self> {
        let settings = Rc::new(settings);
        let instance =
            kept.map_or_else(|| settings.instance().map(Rc::new), |view| Ok(view.instance.clone()))?;
        let mut probe = match settings.get("probe") {
            Value::Numbers(point) if point.len() == instance.start.len() => point.clone(),
            _ => instance.start.clone(),
        };
        instance.penalty().prox(0.0, &mut probe);
        let descent = kept
            .filter(|view| view.probe == probe)
            .map_or_else(|| descent_job(&settings, &probe), |view| view.descent.clone());
        if let Some(view) = kept {
            return Ok(Self { probe, descent, ..view.clone() });
        }
        let theorem = settings.theorem(&instance);
        let measurements = Rc::new(Measurements::new(&settings, &instance, &theorem)?);
        Ok(Self { morph: Morph::new(&settings, &instance), instance, theorem, measurements, probe, descent })
    }

    pub fn jobs(&self) -> Vec<SharedJob> {
        [self.measurements.job.clone(), self.descent.clone()]
            .into_iter()
            .chain(self.morph.as_ref().map(|morph| morph.job.clone()))
            .collect()
    }

    pub fn advance(&mut self, budget: Budget) -> bool {
        self.morph.as_mut().is_some_and(|morph| morph.advance(budget))
    }

    pub fn panels(&self) -> Vec<Panel> {
        vec![
            Panel::new("stationarity", "Progress", Vec::new()),
            Panel::new("rate", "Rate", Vec::new()),
            Panel::new("landscape", "Landscape", self.morph.iter().map(|_| Setting("morph")).collect()),
            Panel::new("descent", "Descent", Vec::new()),
        ]
    }

    pub fn figure(&self, id: &str, settings: &Settings) -> Figure {
        match (id, &self.morph) {
            ("stationarity", _) => self.stationarity(settings),
            ("rate", _) => self.rate(settings),
            ("descent", _) => self.descent(),
            (_, Some(morph)) => morph.figure(settings, &self.instance, self.theorem.lambda(), &self.probe),
            _ => Morph::unavailable(),
        }
    }

    pub fn sidebar(view: Option<&Self>, settings: &Settings) -> Sidebar {
        let guarantee = settings.guarantee();
        let mut essential = vec![Setting("guarantee"), Math(guarantee.statement())];
        essential.extend(guarantee.covers_every_model().then_some(Setting("method")));
        let measured = view.map_or(Vec::new(), |view| {
            vec![view.quantities(), Setting("epsilon"), view.steps_needed(settings)]
        });
        let has_gamma = !matches!(guarantee, Guarantee::StronglyConvex | Guarantee::TwoRound);
        let more = [
            controls::instance(settings, &[]),
            has_gamma.then_some(Setting("gamma")).into_iter().collect(),
            ["horizon", "repeats", "start", "seed"].map(Setting).into(),
            controls::own_data(settings),
        ];
        let problem =
            controls::problem(settings).into_iter().filter(|control| !matches!(control, Math(_))).collect();
        let is_constrained = view.is_some_and(|view| view.instance.problem.own_penalty().is_some());
        let regularizer = if is_constrained { Vec::new() } else { controls::regularizer(settings) };
        Sidebar {
            main: [essential.clone(), measured, problem, regularizer].concat(),
            more: more.concat(),
            essential,
        }
    }

    fn quantities(&self) -> super::Control {
        let (theorem, constants) = (&self.theorem, &self.theorem.constants);
        let calibration = self.measurements.calibration();
        let rho = if theorem.guarantee == Guarantee::Smooth { theorem.rho } else { constants.rho };
        let mut quantities = vec![
            ("ρ", rho),
            ("ρ̄", 2.0 * theorem.rho),
            ("τ", constants.tau),
            ("η", constants.eta),
            ("L", constants.lipschitz),
            ("σ", constants.sigma()),
            ("λ", theorem.lambda()),
        ];
        quantities.extend(calibration.iter().flat_map(|calibration| match theorem.guarantee {
            Guarantee::Convex => vec![("R", calibration.reach), ("γ", theorem.gamma(calibration))],
            Guarantee::StronglyConvex => vec![("R", calibration.reach), ("μ", constants.mu)],
            Guarantee::TwoRound => vec![("D", constants.diameter)],
            _ => vec![("Δ", calibration.delta), ("γ", theorem.gamma(calibration))],
        }));
        Quantities(quantities.into_iter().map(|(name, value)| (name, brief(value))).collect())
    }

    fn steps_needed(&self, settings: &Settings) -> super::Control {
        let goal = if self.theorem.guarantee.bounds_the_gap() { "E gap" } else { "E‖∇φ_λ‖" };
        let is_convex = self.theorem.constants.rho == 0.0 && !self.theorem.guarantee.bounds_the_gap();
        let convention =
            if is_convex { " φ is convex, so the bound may take any ρ, and takes 1." } else { "" };
        Note(
            match self
                .measurements
                .calibration()
                .map(|calibration| self.theorem.steps_for(&calibration, settings.number("epsilon")))
            {
                _ if self.theorem.unmet.is_some() => {
                    "A hypothesis fails, so the theory promises nothing here.".into()
                }
                Some(Some(steps)) => {
                    format!("For {goal} ≤ ε the theory asks for {} steps.{convention}", brief(steps))
                }
                _ => "Computing the constants…".into(),
            },
        )
    }
}
