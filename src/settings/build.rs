//! Turns settings into the solver's instances and plans, checking what no single field can.

use super::{Settings, Value};
use crate::analysis::constants::Constants;
use crate::analysis::guarantee::{Guarantee, Theorem};
use crate::error::{Result, refuse};
use crate::kernels::{linear_space, log_space};
use crate::problems::Recipe;
use crate::solver::{Instance, Output, Plan, Schedule, Start};
use crate::steps::{Method, Regularizer};
use crate::text::{brief, exact};

/// The most multiplications in one run: about a minute.
const MOST_RUN_WORK: f64 = 2e11;

impl Settings {
    pub(crate) fn recipe(&self) -> Recipe<'_> {
        Recipe { parameters: self, data: self.data.as_deref() }
    }

    pub(crate) fn instance(&self) -> Result<Instance> {
        let (regularizer, recipe) = (self.regularizer()?, self.recipe());
        Instance::new((self.kind().build)(&recipe)?.into(), regularizer, self.start(), &recipe)
    }

    pub(crate) fn regularizer(&self) -> Result<Regularizer> {
        let (lower, upper, weight) = (self.number("lower"), self.number("upper"), self.number("weight"));
        Ok(match self.text("regularizer") {
            "ball" => Regularizer::Ball { radius: self.number("radius") },
            "box" if lower > upper => {
                refuse!("lower", "lower ({}) must not exceed upper ({})", exact(lower), exact(upper))
            }
            "box" => Regularizer::Box { lower, upper },
            "simplex" => Regularizer::Simplex,
            "l1" => Regularizer::L1 { weight },
            "squared-l2" => Regularizer::SquaredL2 { weight },
            "mcp" => Regularizer::Mcp { weight, theta: self.number("theta") },
            _ => Regularizer::None,
        })
    }

    /// The settings that the chosen regularizer reads.
    pub(crate) fn regularizer_keys(&self) -> &'static [&'static str] {
        match self.text("regularizer") {
            "ball" => &["radius"],
            "box" => &["lower", "upper"],
            "l1" | "squared-l2" => &["weight"],
            "mcp" => &["weight", "theta"],
            _ => &[],
        }
    }

    pub(crate) fn start(&self) -> Start {
        match (self.get("x0"), self.text("start")) {
            (Value::Numbers(x0), _) => Start::Given(x0.clone()),
            (_, "near") => Start::Near,
            (_, "spectral") => Start::Spectral,
            _ => Start::Random,
        }
    }

    /// The plan for one method, with the step size of the settings or the optimal γ.
    pub(crate) fn own_plan(&self, instance: &Instance, method: Method) -> Result<Plan> {
        let uses_gamma = matches!(self.text("schedule"), "horizon" | "damped-horizon" | "diminishing");
        let step_size = if !self.flag("optimalGamma") {
            self.step_size(method)
        } else if uses_gamma {
            Constants::of(instance, method).optimal_gamma(instance)?
        } else {
            refuse!(
                "optimalGamma",
                "optimalGamma needs a schedule with γ: horizon, damped-horizon or diminishing"
            )
        };
        self.plan(instance, method, step_size)
    }

    /// `step_size` is α or γ, whichever the schedule has.
    pub(crate) fn plan(&self, instance: &Instance, method: Method, step_size: f64) -> Result<Plan> {
        let epoch_length = instance.problem.samples() as u64;
        let samples = self.given_samples(instance.problem.samples())?;
        let steps =
            samples.as_ref().map_or(self.number("epochs") as u64 * epoch_length, |given| given.len() as u64);
        let work = steps as f64 * instance.step_cost(method);
        if work > MOST_RUN_WORK {
            let (work, most) = (brief(work), brief(MOST_RUN_WORK));
            refuse!(
                "epochs",
                "epochs × m × the cost of a step is {work} multiplications; a run may take {most}"
            );
        }
        let root = (steps.max(1) as f64).sqrt();
        let schedule = match self.text("schedule") {
            "horizon" => Schedule::Constant { alpha: step_size / root },
            "damped-horizon" => {
                let rho_bar = self
                    .get("rhoBar")
                    .as_number()
                    .unwrap_or_else(|| Constants::of(instance, method).rho_bar());
                if rho_bar.is_infinite() {
                    refuse!("rhoBar", "rhoBar must be given, since this function has no finite ρ");
                }
                Schedule::Constant { alpha: 1.0 / (rho_bar + root / step_size) }
            }
            "diminishing" => Schedule::Diminishing { gamma: step_size },
            "strongly-convex" => match instance.regularizer.strong_convexity() {
                0.0 => refuse!(
                    "schedule",
                    "schedule “strongly-convex” takes μ from the regularizer squared-l2; choose that first"
                ),
                mu => Schedule::StronglyConvex { mu },
            },
            "geometric" => {
                Schedule::Geometric { alpha: step_size, decay: self.number("decay"), epoch_length }
            }
            _ => Schedule::Constant { alpha: step_size },
        };
        let output = match self.text("output") {
            "random-subgradient" => Output::Random { eta: 0.0 },
            "random-model" => match Constants::of(instance, method).eta {
                eta if eta * schedule.at(0) < 1.0 => Output::Random { eta },
                eta => refuse!(
                    "output",
                    "output “random-model” weighs by 1/(β − η), so {} needs a stepSize below 1/η = {}",
                    method.name(),
                    brief(1.0 / eta)
                ),
            },
            "average" => Output::Average,
            "weighted-average" => Output::WeightedAverage,
            _ => Output::Last,
        };
        Ok(Plan { method, schedule, output, steps, samples: samples.map(Into::into) })
    }

    fn given_samples(&self, count: usize) -> Result<Option<Vec<usize>>> {
        let Value::Numbers(samples) = self.get("samples") else { return Ok(None) };
        if let Some(stray) = samples.iter().find(|i| i.fract() != 0.0 || **i >= count as f64) {
            refuse!(
                "samples",
                "samples must be whole numbers from 0 to {}; got {}",
                count - 1,
                exact(*stray)
            );
        }
        Ok(Some(samples.iter().map(|i| *i as usize).collect()))
    }

    pub(crate) fn guarantee(&self) -> Guarantee {
        let chosen =
            super::field("guarantee").choices().iter().position(|(id, _)| *id == self.text("guarantee"));
        Guarantee::ALL[chosen.unwrap_or(0)]
    }

    pub(crate) fn theorem(&self, instance: &Instance) -> Theorem {
        Theorem::new(instance, self.guarantee(), self.method(), self.get("gamma").as_number())
    }

    /// The study's step sizes.
    pub(crate) fn step_sizes(&self) -> Result<Vec<f64>> {
        let (least, most, count) = (self.number("minStep"), self.number("maxStep"), self.count("stepCount"));
        Ok(match self.get("stepSizes") {
            Value::Numbers(given) if given.is_empty() => {
                refuse!("stepSizes", "stepSizes must hold at least one number")
            }
            Value::Numbers(given) => given.clone(),
            _ if least > most => {
                refuse!("minStep", "minStep ({}) must not exceed maxStep ({})", exact(least), exact(most))
            }
            _ if self.text("spacing") == "log" => log_space(least, most, count),
            _ => linear_space(least, most, count),
        })
    }
}
