//! The settings that suit a user's table of returns.

use super::holdings::Holdings;
use super::kind::Build;
use super::pilot::quick_minimum;
use super::suggestion::{StepSearch, Suggestion};
use crate::error::Result;
use crate::kernels::distance;
use crate::oracle::Instance;
use crate::schema::Setting::{Start, TrueGap};
use crate::schema::{DataScaling, StartKind};

pub fn suggest(suggestion: &mut Suggestion, build: Build) -> Result<()> {
    let returns = &suggestion.data.parts[0];
    let is_hedged = Holdings::are_hedged(returns);
    suggestion.propose_scaling(if is_hedged { DataScaling::Whiten } else { DataScaling::Columns });
    suggestion.propose(TrueGap(true));
    suggestion.propose(Start(StartKind::Zero));
    let problem = build(&suggestion.recipe())?;
    let tail = 1.0 - suggestion.values.level;
    let instance = suggestion.recipe().instance(problem.clone())?;
    let search = suggestion.chooses_steps().then(|| toward_optimum(&instance, tail)).flatten();
    let search =
        search.unwrap_or_else(|| by_pilots(returns.columns() as f64, tail, suggestion.values.scaling));
    suggestion.propose_steps_for(problem, &search).map(drop)
}

/// The first step suits the distance to the optimum, and the last the optimum's size. Where some portfolio hardly
/// ever loses, these are many decades apart.
fn toward_optimum(instance: &Instance, tail: f64) -> Option<StepSearch> {
    let minimum = quick_minimum(instance)?;
    let distance = distance(&instance.start, minimum.points.first()?);
    let risk = (minimum.value / tail).abs().max(1e-6 * distance).max(1e-9);
    let periods = instance.problem.samples() as f64;
    let rank = periods.min(instance.problem.dimension() as f64);
    // Only the periods in the tail or on its edge move the weights, and those on the edge with part of a step.
    let moving = tail.max(0.5 * rank / periods);
    let first = distance.max(risk) / rank * moving / tail;
    let last = 1e-4 * risk / rank;
    // One percent of a small optimum takes longer to reach.
    let hardness = (distance / risk).sqrt().clamp(1.0, 4.0);
    let fewest = (hardness * 400.0 / moving.sqrt()).max(60.0 / moving);
    Some(StepSearch::between(first, last, hardness * 1000.0 / moving.min(0.1), fewest))
}

fn by_pilots(assets: f64, tail: f64, scaling: DataScaling) -> StepSearch {
    StepSearch {
        step_size: Some(1.0 / assets),
        // Whitened, the start is mostly near, and long steps make the projections slow.
        multiples: if scaling == DataScaling::Whiten { &[0.3, 10.0] } else { &[1.0, 10.0, 100.0] },
        last_multiple: 1e-4,
        // Only the periods in the tail move the weights.
        steps_per_unknown: 2000.0 / tail.min(0.1),
        fewest_steps_per_unknown: 120.0 / tail,
        // Outside the tail Polyak's step is γ/tail, and the last step should be far below γ/assets.
        settled_multiple: Some(1e-4 * tail / assets),
        ..StepSearch::starting_at(&[StartKind::Zero])
    }
}
