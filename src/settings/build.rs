//! Turns settings into the solver's instances and plans, checking what no single field can.

use super::{RaceRun, Settings};
use crate::core::analysis::constants::ModelConstants;
use crate::core::analysis::minimum::find_minimum;
use crate::core::analysis::study::Study;
use crate::core::analysis::theorem::Theorem;
use crate::core::error::{Result, refuse};
use crate::core::kernels::{linear_space, log_space};
use crate::core::oracle::{Certainty, Instance};
use crate::core::solver::{Experiment, Length, Output, Plan, RunSpec, Schedule};
use crate::core::text::{brief, exact, quoted};
use crate::inputs::schema::{Key, OutputKind, RegularizerKind, ScheduleKind, Setting, StepSpacing, Values};
use crate::problems::{Illustrated, Recipe};
use std::sync::Arc;

/// The most multiplications in one run: about a minute.
const MOST_RUN_WORK: f64 = 2e11;
/// A step holds its batch's whole Jacobian.
const MOST_BATCH_ENTRIES: f64 = 1e7;

/// An instance, with its problem as the page draws it.
pub type IllustratedInstance = (Arc<Instance>, Arc<dyn Illustrated>);

impl Settings {
    /// The problem with its regularizer, start and seed.
    pub fn instance(&self) -> Result<Instance> {
        self.illustrated_instance().map(|(instance, _)| instance)
    }

    /// The instance with the runs that the page's playground would race on it.
    pub fn experiment(&self) -> Result<Experiment> {
        if let (Some(file), None) = (&self.values().source, &self.data) {
            refuse!(
                "source",
                "source names the data {}, which a link cannot hold; give it to read_table",
                quoted(file)
            );
        }
        let mut experiment = Experiment::new(self.measured_instance()?);
        for RaceRun { name, settings, .. } in self.race_runs()? {
            let spec = settings.run_spec(&experiment.instance)?;
            experiment = experiment.with_run(&name, spec);
        }
        Ok(experiment)
    }

    /// The instance. With `trueGap`, this also searches for the minimum, which may take seconds.
    pub(crate) fn measured_instance(&self) -> Result<Instance> {
        let mut instance = self.instance()?;
        if self.values().true_gap && !instance.has_known_minimum() {
            let minimum =
                find_minimum(&instance).filter(|minimum| minimum.certainty != Certainty::LooksUnbounded);
            instance.best_value = minimum.map(|minimum| minimum.value);
        }
        Ok(instance)
    }

    pub(crate) fn illustrated_instance(&self) -> Result<(Instance, Arc<dyn Illustrated>)> {
        self.values().regularizer()?;
        let recipe = Recipe { values: self.values(), data: self.data.as_deref() };
        let problem = (self.kind().build)(&recipe)?;
        Ok((recipe.instance(problem.clone())?, problem))
    }

    /// The instance, after dropping a dragged start of the wrong size or moving one into the constraint.
    /// `same_objective` is an instance that differs in its start alone, which saves making the problem again.
    pub(crate) fn instance_with_mended_start(
        &mut self,
        same_objective: Option<&IllustratedInstance>,
    ) -> Result<IllustratedInstance> {
        let build = |settings: &Self| match same_objective {
            Some((old, problem)) => {
                Ok((Instance::clone(old).with_start(settings.values().start())?, problem.clone()))
            }
            None => settings.illustrated_instance(),
        };
        let (mut instance, problem) = match build(self) {
            Err(error) if error.field() == Key::X0.name() => {
                self.forget(&[Key::X0]);
                build(self)?
            }
            built => built?,
        };
        if !instance.penalty().value(&instance.start).is_finite() {
            let mut start = instance.start.clone();
            instance.penalty().prox(0.0, &mut start);
            self.choose(Setting::X0(Some(instance.in_user_units(&start))))?;
            instance = instance.with_start(self.values().start())?;
        }
        Ok((Arc::new(instance), problem))
    }

    /// The run of `method`, with `stepSize` or the optimal γ.
    pub(crate) fn run_spec(&self, instance: &Instance) -> Result<RunSpec> {
        let values = self.values();
        let step_size = if !values.optimal_gamma {
            values.step_size
        } else if values.schedule.has_gamma() {
            self.constants(instance, "optimalGamma")?.optimal_gamma(instance)?
        } else {
            refuse!(
                "optimalGamma",
                "optimalGamma needs a schedule with γ: horizon, damped-horizon or diminishing"
            )
        };
        self.run_spec_at(instance, step_size)
    }

    /// The run of `method` at this step size, which is α or γ, whichever the schedule has.
    pub(crate) fn run_spec_at(&self, instance: &Instance, step_size: f64) -> Result<RunSpec> {
        let m = instance.problem.samples();
        let &Values { method, momentum, batch, .. } = self.values();
        let plan =
            Plan::new(step_size).with_length(self.length(m)?).with_momentum(momentum).with_batch(batch);
        let mut spec = RunSpec { method: self.values().method_choice()?.create(), plan };
        if momentum != 0.0 && !spec.method.takes_momentum() {
            refuse!(
                "momentum",
                "momentum moves the parabola of a model-based step, and {} has no model",
                method.name
            );
        }
        let entries = batch.size(m) as f64 * instance.problem.cost().jacobian_entries as f64;
        if entries > MOST_BATCH_ENTRIES {
            let (entries, most) = (brief(entries), brief(MOST_BATCH_ENTRIES));
            refuse!(
                "batch",
                "batch × the size of a gradient is {entries} numbers; a step holds at most {most}"
            );
        }
        let work = spec.plan.draws(m) as f64 * spec.sample_cost(instance);
        if work > MOST_RUN_WORK {
            let (work, most) = (brief(work), brief(MOST_RUN_WORK));
            refuse!(
                "epochs",
                "epochs × m × the cost of a step is {work} multiplications; a run may take {most}"
            );
        }
        spec.plan.schedule = self.schedule(instance)?;
        spec.plan.output = self.output(instance, spec.plan.alpha(0, m))?;
        spec.check(instance)?;
        Ok(spec)
    }

    /// About how many numbers the instance's data has, without making it.
    pub(crate) fn numbers_in_instance(&self) -> f64 {
        if let Some(data) = &self.data {
            return data.parts.iter().map(|part| part.entries().len() as f64).sum();
        }
        let (values, keys) = (self.values(), self.kind().generated_from);
        let sizes = [(Key::D, values.d), (Key::D1, values.d1), (Key::D2, values.d2)];
        let sizes = sizes.into_iter().filter(|(key, _)| keys.contains(key)).map(|(_, size)| size as f64);
        if keys.contains(&Key::M) { values.m as f64 * sizes.sum::<f64>() } else { sizes.product() }
    }

    /// The paper's constants for `method`. `field` is the setting that asks for them.
    fn constants(&self, instance: &Instance, field: &str) -> Result<ModelConstants> {
        let method = self.values().method;
        match method.paper_model() {
            Some(model) => Ok(ModelConstants::of(instance, model)),
            None => {
                refuse!(field, "{field} rests on the paper’s constants, and it has none for {}", method.name)
            }
        }
    }

    fn length(&self, m: usize) -> Result<Length> {
        let Some(samples) = &self.values().samples else { return Ok(Length::Epochs(self.values().epochs)) };
        if let Some(stray) = samples.iter().find(|i| i.fract() != 0.0 || **i >= m as f64) {
            refuse!("samples", "samples must be whole numbers from 0 to {}; got {}", m - 1, exact(*stray));
        }
        Ok(Length::Samples(samples.iter().map(|i| *i as usize).collect()))
    }

    fn schedule(&self, instance: &Instance) -> Result<Schedule> {
        Ok(match self.values().schedule {
            ScheduleKind::Constant => Schedule::Constant,
            ScheduleKind::Horizon => Schedule::Horizon,
            ScheduleKind::Diminishing => Schedule::Diminishing,
            ScheduleKind::Geometric => Schedule::Geometric { decay: self.values().decay },
            ScheduleKind::DampedHorizon => {
                let rho_bar = match self.values().rho_bar {
                    Some(given) => given,
                    None => self.constants(instance, "rhoBar")?.rho_bar(),
                };
                if rho_bar.is_infinite() {
                    refuse!("rhoBar", "rhoBar must be given, since this function has no finite ρ");
                }
                Schedule::DampedHorizon { rho_bar }
            }
            ScheduleKind::StronglyConvex => match instance.regularizer.strong_convexity() {
                0.0 => refuse!(
                    "schedule",
                    "schedule “strongly-convex” takes μ from the regularizer squared-l2; choose that first"
                ),
                mu => Schedule::StronglyConvex { mu },
            },
        })
    }

    fn output(&self, instance: &Instance, first_alpha: f64) -> Result<Output> {
        Ok(match self.values().output {
            OutputKind::Last => Output::Last,
            OutputKind::Average => Output::Average,
            OutputKind::WeightedAverage => Output::WeightedAverage,
            OutputKind::RandomSubgradient => Output::Random { eta: 0.0 },
            OutputKind::RandomModel => match self.constants(instance, "output")?.eta {
                eta if eta * first_alpha < 1.0 => Output::Random { eta },
                eta => refuse!(
                    "output",
                    "output “random-model” weighs by 1/(β − η), so {} needs a stepSize below 1/η = {}",
                    self.values().method.name,
                    brief(1.0 / eta)
                ),
            },
        })
    }

    /// The step sizes and rounds of the study.
    pub(crate) fn study(&self) -> Result<Study> {
        let &Values { min_step, max_step, step_count, spacing, rounds, .. } = self.values();
        let step_sizes = match &self.values().step_sizes {
            Some(given) if given.is_empty() => {
                refuse!("stepSizes", "stepSizes must hold at least one number")
            }
            Some(given) => given.clone(),
            None if min_step > max_step => {
                refuse!(
                    "minStep",
                    "minStep ({}) must not exceed maxStep ({})",
                    exact(min_step),
                    exact(max_step)
                )
            }
            None if spacing == StepSpacing::Log => log_space(min_step, max_step, step_count),
            None => linear_space(min_step, max_step, step_count),
        };
        Ok(Study::new(step_sizes, rounds))
    }

    /// The settings that the chosen regularizer reads.
    pub(crate) fn regularizer_keys(&self) -> &'static [Key] {
        match self.values().regularizer {
            RegularizerKind::None | RegularizerKind::Simplex => &[],
            RegularizerKind::Ball => &[Key::Radius],
            RegularizerKind::Box => &[Key::Lower, Key::Upper],
            RegularizerKind::L1 | RegularizerKind::SquaredL2 => &[Key::Weight],
            RegularizerKind::Mcp => &[Key::Weight, Key::Theta],
        }
    }

    pub(crate) fn theorem(&self, instance: &Instance) -> Result<Theorem> {
        let &Values { guarantee, gamma, .. } = self.values();
        Ok(Theorem::new(instance, guarantee, self.values().method_choice()?, gamma))
    }
}
