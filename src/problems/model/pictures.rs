//! The picture of a model on its table: its curve over one predictor, or its residuals.

use super::descent::{Steps, descend};
use super::loss::Loss;
use super::residuals::Residuals;
use crate::core::kernels::linear_space;
use crate::problems::{Content, CurveFit, Exhibit, Scatter};

const MOST_DOTS: usize = 400;
const CURVE_POINTS: usize = 161;
/// The steps from the best fit to that under another loss.
const STEPS: usize = 60;

/// The best fit near `anchor` under each loss, if the table is small enough to find them while a point is dragged.
pub fn fit_of_each_loss(residuals: &Residuals, anchor: &[f64], width: f64) -> Vec<(&'static str, Vec<f64>)> {
    let losses = [
        ("square loss", Loss::Square),
        ("absolute loss", Loss::Absolute),
        ("Huber loss", Loss::Huber(width)),
    ];
    let fit = |(name, loss)| {
        let residuals = Residuals { loss, ..residuals.clone() };
        let rough = descend(&residuals, anchor.to_vec(), STEPS, Steps::Rough);
        (name, descend(&residuals, rough.x, STEPS / 10, Steps::Exact).x)
    };
    if residuals.count() <= MOST_DOTS { losses.map(fit).into() } else { Vec::new() }
}

/// x and the `other_fits` are in the user's units.
pub fn exhibit(residuals: &Residuals, x: &[f64], other_fits: &[(&'static str, Vec<f64>)]) -> Exhibit {
    let count = residuals.count();
    let [predictor] = residuals.model.predictors[..] else {
        let dot = |i: usize| [residuals.responses[i] + residuals.at(i, x), -residuals.at(i, x)];
        return Exhibit::of_residuals(count, &dot);
    };
    let place = |i: usize| residuals.rows.row(i)[predictor];
    let rows: Vec<usize> = Scatter::rows_shown(count, MOST_DOTS).collect();
    // The axes go by the data as given, or they would run away from a dragged point.
    let given = Scatter::of(count, MOST_DOTS, &|i| [place(i), residuals.given_response(i)]);
    let [low, high] = given.ranges[0];
    let curve = |x: &[f64]| {
        let mut row = residuals.rows.row(0).to_vec();
        let point = |at: f64| {
            row[predictor] = at;
            [at, residuals.model.prediction.value(&row, x)]
        };
        linear_space(low, high, CURVE_POINTS).into_iter().map(point).collect()
    };
    Exhibit {
        title: "The model on the data",
        tab: "Fit",
        caption: "Each run’s curve moves toward the best fit.",
        content: Content::Curve(CurveFit {
            predictor: residuals.columns[predictor].clone(),
            response: residuals.model.left_side.clone(),
            responses: rows.into_iter().map(|i| (i, residuals.responses[i])).collect(),
            given,
            fitted: curve(x),
            other_fits: other_fits.iter().map(|(name, x)| (*name, curve(x))).collect(),
        }),
    }
}
