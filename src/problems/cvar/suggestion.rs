//! The settings that suit a user's table of returns.

use super::hedging::can_whiten;
use super::scaling::find_hedge;
use crate::core::error::Result;
use crate::core::kernels::distance;
use crate::core::oracle::Instance;
use crate::inputs::schema::Setting::{Factors, Start, TrueGap};
use crate::inputs::schema::{DataScaling, FactorCount, StartKind};
use crate::problems::shared::kind::Build;
use crate::problems::shared::pilot::{epoch_work, quick_minimum};
use crate::problems::shared::step_search::{PilotPlan, StepSearch};
use crate::problems::shared::suggestion::Suggestion;

/// A portfolio of hundreds of assets needs about so many, however long they take.
const NEEDED_EPOCHS: f64 = 2500.0;
/// No regularizer can make a step dearer here, so those may come close to the limit on a run.
const MOST_NEEDED_WORK: f64 = 2.5e11;

pub fn suggest(suggestion: &mut Suggestion, build: Build) -> Result<()> {
    let returns = suggestion.data_part(0);
    let hedge = find_hedge(returns);
    suggestion.propose_scaling(if hedge.is_close { DataScaling::Whiten } else { DataScaling::Columns });
    let wants_whitening = suggestion.values.scaling == DataScaling::Whiten;
    if wants_whitening && hedge.factors != FactorCount::All {
        suggestion.propose(Factors(hedge.factors));
    }
    let is_whitened = wants_whitening && can_whiten(returns.columns(), suggestion.values.factors);
    suggestion.propose(TrueGap(true));
    suggestion.propose(Start(StartKind::Zero));
    let problem = build(&suggestion.recipe())?;
    let tail = 1.0 - suggestion.values.level;
    let instance = suggestion.recipe().instance(problem.clone())?;
    let search = suggestion.chooses_steps().then(|| toward_optimum(&instance, tail, is_whitened)).flatten();
    let search = search.unwrap_or_else(|| by_pilots(returns.columns() as f64, tail, is_whitened));
    let most_work = (NEEDED_EPOCHS * epoch_work(&instance)).clamp(search.most_work, MOST_NEEDED_WORK);
    suggestion.propose_steps_for(problem, &StepSearch { most_work, ..search }).map(drop)
}

fn toward_optimum(instance: &Instance, tail: f64, is_whitened: bool) -> Option<StepSearch> {
    let Some(minimum) = quick_minimum(instance) else {
        // Whitened, lengths are in units of the calmest portfolio's risk, and the optimum is of that size.
        let crowding = instance.problem.dimension() as f64 / instance.problem.samples() as f64;
        return is_whitened.then(|| across(instance, tail, 2.0 * crowding.max(1.0), 1.0));
    };
    let distance = distance(&instance.start, minimum.points.first()?);
    let risk = (minimum.value / tail).abs().max(1e-6 * distance).max(1e-9);
    Some(StepSearch {
        pilots: PilotPlan::ToOptimum(Some(minimum.value)),
        ..across(instance, tail, distance, risk)
    })
}

/// The first step suits the distance to the optimum, and the last the optimum's size. Where some portfolio hardly
/// ever loses, these are many decades apart.
fn across(instance: &Instance, tail: f64, distance: f64, risk: f64) -> StepSearch {
    let periods = instance.problem.samples() as f64;
    let rank = periods.min(instance.problem.dimension() as f64);
    // Only the periods in the tail or on its edge move the weights, and those on the edge with part of a step.
    let moving = tail.max(0.5 * rank / periods);
    let first = distance.max(risk) / rank * moving / tail;
    let last = 1e-4 * risk / rank;
    // One percent of a small optimum takes longer to reach.
    let hardness = (distance / risk).sqrt().clamp(1.0, 10.0);
    let fewest = (hardness * 400.0 / moving.sqrt()).max(60.0 / moving);
    StepSearch::between(first, last, hardness * 1000.0 / moving.min(0.1), fewest)
}

fn by_pilots(assets: f64, tail: f64, is_whitened: bool) -> StepSearch {
    StepSearch {
        step_size: Some(1.0 / assets),
        // Whitened, the start is mostly near, and long steps make the projections slow.
        multiples: if is_whitened { &[0.3, 10.0] } else { &[1.0, 10.0, 100.0] },
        last_multiple: 1e-4,
        // Only the periods in the tail move the weights.
        steps_per_unknown: 2000.0 / tail.min(0.1),
        fewest_steps_per_unknown: 120.0 / tail,
        // Outside the tail Polyak's step is γ/tail, and the last step should be far below γ/assets.
        pilots: PilotPlan::Race { settled_multiple: Some(1e-4 * tail / assets), loss_cap: None },
        ..StepSearch::starting_at(&[StartKind::Zero])
    }
}
