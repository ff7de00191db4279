//! Runs of prox-linear that find a start, a step size and a length for a user's data.

use crate::core::analysis::minimum::find_minimum;
use crate::core::kernels::{Random, Stream, dot, median_size};
use crate::core::methods::PROX_LINEAR;
use crate::core::oracle::{Instance, Minimum};
use crate::core::solver::{Plan, Run, RunSpec};
use crate::core::steps::Linearization;
use crate::inputs::schema::MOST_EPOCHS;
use std::sync::Arc;

/// The multiplications in all pilot runs together: a few tenths of a second.
const PILOT_WORK: f64 = 3e8;
/// The multiplications in all trials of a whole run together: about a second.
const TRIAL_WORK: f64 = 2e9;
const MOST_SOLVED_ENTRIES: usize = 210_000;
/// A run that ends this share above the optimum is lengthened. It leaves room below the 1% that counts as settled.
const NEAR_OPTIMUM: f64 = 0.002;
/// A shorter run says little about a longer one.
const FEWEST_EPOCHS: u64 = 25;
/// How many samples tell the typical loss and slope.
const PROBES: usize = 201;

/// The median loss and the median squared length of a subgradient, at one point.
pub struct Typical {
    pub loss: f64,
    squared_slope: f64,
}

impl Typical {
    /// None if every loss or every slope is zero.
    pub fn at(instance: &Instance, x: &[f64]) -> Option<Self> {
        let problem = instance.problem();
        let mut random = Random::new(0, 0, Stream::Samples);
        let mut model = Linearization::default();
        let mut multipliers = Vec::new();
        let mut gradient = x.to_vec();
        let mut losses = Vec::new();
        let mut squared_slopes = Vec::new();
        for _ in 0..PROBES {
            model.clear();
            problem.linearize(random.index(problem.samples()), x, &mut model);
            model.subgradient_multipliers(&mut multipliers);
            gradient.fill(0.0);
            model.add_gradients(1.0, &multipliers, &mut gradient);
            losses.push(model.loss());
            squared_slopes.push(dot(&gradient, &gradient));
        }
        let loss = median_size(losses.into_iter())?;
        let squared_slope = median_size(squared_slopes.into_iter())?;
        (loss / squared_slope).is_normal().then_some(Self { loss, squared_slope })
    }

    /// The step that takes a typical sample's tangent to zero: Polyak's step size.
    pub fn step_size(&self) -> f64 {
        self.loss / self.squared_slope
    }
}

fn prox_linear(plan: Plan) -> RunSpec {
    RunSpec { method: PROX_LINEAR.with_defaults().create(), plan }
}

/// The multiplications in an epoch of prox-linear, with the objective at its end.
pub fn epoch_work(instance: &Instance) -> f64 {
    1.5 * instance.problem.samples() as f64 * prox_linear(Plan::new(1.0)).sample_cost(instance)
}

/// The objective with no loss above `cap`, which is in the user's units.
fn capped_objective(instance: &Instance, x: &[f64], cap: f64) -> f64 {
    let problem = instance.problem();
    let cap = cap / instance.objective_unit();
    let total: f64 = (0..problem.samples()).map(|i| problem.loss(i, x).min(cap)).sum();
    total / problem.samples() as f64 + instance.penalty().value(x)
}

/// A pilot run's last iterate.
pub struct Winner {
    pub index: usize,
    pub x: Vec<f64>,
    pub epochs: u64,
    /// Whether most of its objective lies above the cap on losses.
    pub is_capped: bool,
}

/// Runs as many of the candidates as there is time for, for up to `epochs` each. `plan` takes a candidate's
/// index and its number of epochs. A later one must be clearly better to win, so that rounding never decides.
pub fn race(
    instances: &[Arc<Instance>],
    epochs: u64,
    loss_cap: Option<f64>,
    plan: &dyn Fn(usize, u64) -> Plan,
) -> Option<Winner> {
    let first = &instances[0];
    let affordable = (PILOT_WORK / epoch_work(first)) as u64;
    let epochs = (affordable / instances.len() as u64).max(FEWEST_EPOCHS).min(epochs).max(1);
    // Outliers can make up nearly all of the objective, so a gain is also set against an ordinary loss.
    let ordinary = Typical::at(first, &first.start).map_or(1.0, |typical| typical.loss);
    let mut best: Option<(f64, Winner)> = None;
    for (index, instance) in instances.iter().enumerate().take((affordable / epochs) as usize) {
        let mut run = Run::unchecked(instance.clone(), prox_linear(plan(index, epochs)));
        while run.advance(u64::MAX) {}
        let objective = loss_cap.map_or(run.epoch_objective, |cap| capped_objective(instance, &run.x, cap));
        let margin = 1e-3 * objective.abs().min(ordinary) + 1e-9 * ordinary;
        if best.as_ref().is_none_or(|(least, _)| objective + margin < *least) {
            let is_capped = run.epoch_objective > 2.0 * objective.abs();
            best = Some((objective, Winner { index, x: run.x, epochs, is_capped }));
        }
    }
    best.map(|(_, winner)| winner)
}

/// None if finding it would take more than a second or so.
pub fn quick_minimum(instance: &Instance) -> Option<Minimum> {
    let entries = instance.problem.samples() * instance.problem.dimension();
    (entries <= MOST_SOLVED_ENTRIES).then(|| find_minimum(instance)).flatten()
}

/// Triples the `epochs` while the run ends far from the optimum, for as long as there is time to try it.
pub fn epochs_to_optimum(
    instance: &Arc<Instance>,
    least: Option<f64>,
    mut epochs: u64,
    plan: &dyn Fn(u64) -> Plan,
) -> u64 {
    let mut affordable = (TRIAL_WORK / epoch_work(instance)) as u64;
    if epochs > affordable {
        return epochs;
    }
    let find_least = || quick_minimum(instance).map(|minimum| minimum.value);
    let Some(least) = least.or_else(find_least) else { return epochs };
    let rounding = 1e-13 * (instance.objective(&instance.start) - least);
    let tolerance = (NEAR_OPTIMUM * least.abs()).max(rounding);
    while epochs <= affordable && epochs < MOST_EPOCHS {
        affordable -= epochs;
        let mut run = Run::unchecked(instance.clone(), prox_linear(plan(epochs)));
        while run.advance(u64::MAX) {}
        if run.epoch_objective - least <= tolerance {
            break;
        }
        epochs = (3 * epochs).min(MOST_EPOCHS);
    }
    epochs
}
