//! Whether a table of returns needs whitening, and of how many factors.

use super::factors::FactorModel;
use super::hedging::{Whitening, can_whiten};
use super::holdings::Holdings;
use crate::core::kernels::{Matrix, dot, norm};
use crate::inputs::schema::FactorCount;

/// Assets hedge one another if their calmest portfolio has less than this share of the risk that it would have
/// if they were independent.
const HEDGED: f64 = 0.2;
/// The share that replaces [`HEDGED`] where factors do the hedging, since whitening factors costs little.
const HEDGED_BY_FACTORS: f64 = 0.6;
/// The factors miss a hedge if some portfolio has less than this share of the least risk that they predict.
const MISSED: f64 = 0.25;

pub struct Hedge {
    /// Whether whitening would help.
    pub is_close: bool,
    /// What to whiten, if at all.
    pub factors: FactorCount,
}

/// The calmest portfolio's risk, as a share of what it would be with independent assets.
fn share_of_risk(whitening: &Whitening, assets: usize) -> f64 {
    let share = |whitening: &Whitening| whitening.risk / norm(&whitening.calmest());
    // An asset like cash fills the calmest portfolio and hides a hedge among the others, unless all count alike.
    share(whitening).min(share(&whitening.with_shares(vec![1.0; assets])))
}

pub fn find_hedge(given: &Matrix) -> Hedge {
    let (periods, assets) = (given.rows(), given.columns());
    let (holdings, unit) = Holdings::of_equal_risk(given);
    let returns = holdings.returns(given, unit);
    let whole = can_whiten(assets, FactorCount::All).then(|| Whitening::of(&returns, holdings.shares()).0);
    let is_close = whole.as_ref().is_some_and(|whole| share_of_risk(whole, assets) < HEDGED);
    let is_whole_quick = assets <= 50 && 4 * assets <= periods;
    let model = (!is_whole_quick).then(|| FactorModel::of_clear_factors(&returns));
    let Some(model) = model.filter(|model| !model.exposures.is_empty()) else {
        return Hedge { is_close, factors: FactorCount::All };
    };

    let factors = FactorCount::Of(model.exposures.len());
    let (by_factors, _) = Whitening::of_factors(&returns, holdings.shares(), model);
    let least_risk = match &whole {
        None => by_factors.risk,
        Some(whole) if assets <= periods => whole.risk,
        // With so few periods, some portfolio has no risk by chance.
        Some(_) => risk_of(&by_factors.calmest(), &returns),
    };
    let crowding = (assets as f64 / periods as f64).min(1.0);
    let is_quicker =
        |whole: Whitening| whole.projection_cost(crowding) < by_factors.projection_cost(crowding);
    if is_close && (least_risk < MISSED * by_factors.risk || whole.is_some_and(is_quicker)) {
        return Hedge { is_close, factors: FactorCount::All };
    }
    Hedge { is_close: is_close || share_of_risk(&by_factors, assets) < HEDGED_BY_FACTORS, factors }
}

fn risk_of(holdings: &[f64], returns: &Matrix) -> f64 {
    let outcomes: Vec<f64> = returns.each_row().map(|period| dot(period, holdings)).collect();
    norm(&outcomes) / (outcomes.len() as f64).sqrt()
}
