//! The portfolio of least Conditional Value-at-Risk: fᵢ(w, γ) = (1 − level)·γ + (−⟨rᵢ, w⟩ − γ)₊.
//!
//! x holds the weights w, which lie on the simplex, and then γ. Rescaled, it holds [`Holdings`] in their place.

mod factor_metric;
mod factors;
mod hedging;
mod holdings;
mod scaling;
mod simplex_projection;
mod suggestion;

use super::shared::recipe::mean_size;
use super::{Content, Exhibit, Illustrated, Kind, Plane, Recipe};
use crate::core::error::Result;
use crate::core::kernels::{Matrix, Random, Stream, axpy, dot, find_root, nearest_quantile, refill, scale};
use crate::core::oracle::{
    ClosedForms, Constants, Cost, KnownPoints, Model, PiecewiseLinear, Problem, Units,
};
use crate::core::steps::{Linearization, Outer, Penalty, Workspace};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{DataScaling, Key, LeadingPanel, OutputKind, ScheduleKind, StepSpacing};
use crate::problems::{Example, Topic};
use holdings::Holdings;
use std::cell::Cell;
use std::sync::Arc;
use suggestion::suggest;

pub const KIND: Kind = Kind {
    generated_from: &[Key::D, Key::M],
    parameters: &[Key::Level, Key::Scaling, Key::Factors],
    suggest: |suggestion| suggest(suggestion, build),
    when_picked: &[TrueGap(true)],
    defaults: &[
        D(20),
        M(1000),
        StepSize(0.04),
        Schedule(ScheduleKind::Geometric),
        Decay(0.991),
        Epochs(1000),
    ],
    study_defaults: &[
        D(10),
        M(250),
        Schedule(ScheduleKind::Constant),
        Output(OutputKind::Average),
        Epochs(60),
        StepCount(16),
        Rounds(5),
        Spacing(StepSpacing::Log),
        MaxStep(10.0),
    ],
    examples: &[
        Example {
            topic: Topic::Applications,
            name: "A portfolio’s worst losses",
            point: "This problem is convex and piecewise linear, and with decaying steps all three methods find the best portfolio.",
            settings: &[],
        },
        Example {
            topic: Topic::Harder,
            name: "The portfolio, by averaging",
            point: "The iterates of a constant step keep jittering, and their average levels off a little above the minimum.",
            settings: &[
                Lead(Some(LeadingPanel::Gap)),
                StepSize(0.001),
                Schedule(ScheduleKind::Constant),
                Output(OutputKind::Average),
                Epochs(200),
            ],
        },
    ],
    study_sizes: &[&[D(10), M(250)], &[D(20), M(250)]],
    layout: &[Part::vectors("returns")],
    table_hint: Some("A row for each period: an optional date, then each asset’s return or price."),
    ..Kind::new(Tex(r"\gamma+\frac{\mathbb{E}\,(-\langle r_i,w\rangle-\gamma)_+}{1-\text{level}}"), build)
};

struct Cvar {
    /// Of one unit of each holding, in units of `unit`, as is γ.
    returns: Matrix,
    /// The assets' returns in the user's unit.
    given: Arc<Matrix>,
    holdings: Holdings,
    unit: f64,
    /// 1 − level
    tail: f64,
    /// Each asset's standard deviation, in the user's unit.
    deviations: Vec<f64>,
    names: Vec<String>,
    /// The ends of the histogram of losses.
    range: (f64, f64),
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let (given, mut names) = match recipe.data {
        Some(data) => (data.parts[0].clone(), data.names.clone()),
        None => (Arc::new(market(recipe)?), Vec::new()),
    };
    let (periods, assets) = (given.rows(), given.columns());
    names.extend((names.len()..assets).map(|j| (j + 1).to_string()));
    let deviation = |j: usize| {
        let mean = given.each_row().map(|period| period[j]).sum::<f64>() / periods as f64;
        (given.each_row().map(|period| (period[j] - mean) * (period[j] - mean)).sum::<f64>() / periods as f64)
            .sqrt()
    };
    let deviations: Vec<f64> = (0..assets).map(deviation).collect();
    // The median asset's deviation makes one step size suit every unit. The floor is for returns that never vary.
    let floor = 1e-6 * mean_size(given.entries());
    let unit = nearest_quantile(deviations.clone(), 0.5).max(floor);
    let unit = if unit > 1e-200 { unit } else { 1.0 };
    let (mut holdings, mut unit, losses) = if recipe.scaling() == DataScaling::None {
        let even = given.each_row().map(|period| -period.iter().sum::<f64>() / assets as f64);
        (Holdings::plain(assets), unit, even.collect())
    } else {
        let (holdings, unit) = Holdings::of_equal_risk(&given);
        (holdings, unit, cautious_losses(&given, &deviations))
    };
    let (low, high) = (nearest_quantile(losses.clone(), 0.005), nearest_quantile(losses, 0.995));
    let margin = 0.15 * (high - low).max(unit);
    let mut range = (low - margin, high + margin);
    let mut returns = holdings.returns(&given, unit);
    if recipe.scaling() == DataScaling::Whiten {
        holdings.whiten(&mut returns, &mut unit, recipe.values.factors);
        // A hedged portfolio may be far calmer than any asset.
        range = (range.0.max(-6.0 * unit), range.1.min(6.0 * unit));
    }
    Ok(Arc::new(Cvar {
        returns,
        given,
        holdings,
        unit,
        tail: 1.0 - recipe.values.level,
        deviations,
        names,
        range,
    }))
}

/// The losses of two portfolios that the best one tends to resemble, for the histogram to have room for:
/// weights inverse to the variances, and the safest asset alone.
fn cautious_losses(returns: &Matrix, deviations: &[f64]) -> Vec<f64> {
    let mut weights: Vec<f64> = deviations.iter().map(|size| 1.0 / (size * size).max(1e-200)).collect();
    scale(1.0 / weights.iter().sum::<f64>(), &mut weights);
    let mut risks: Vec<f64> = deviations.iter().map(|deviation| 2.0 * deviation).collect();
    returns.each_row().for_each(|period| axpy(-1.0 / returns.rows() as f64, period, &mut risks));
    let safest = (0..risks.len()).min_by(|a, b| risks[*a].total_cmp(&risks[*b])).unwrap_or(0);
    returns.each_row().flat_map(|period| [-dot(period, &weights), -period[safest]]).collect()
}

/// Daily returns with a common factor, uneven volatilities and the tails of Student's t with 4 degrees of freedom.
fn market(recipe: &Recipe) -> Result<Matrix> {
    let (assets, periods) = (recipe.values.d, recipe.values.m);
    recipe.check_size("m", "d × m", assets as f64 * periods as f64)?;
    let (mut truth, mut random) = (recipe.random(Stream::Truth), recipe.random(Stream::Measurements));
    let traits = Matrix::from_fn(assets, 2, |_, _| truth.uniform());
    let mut shock =
        || random.normal() / (-libm::log((1.0 - random.uniform()) * (1.0 - random.uniform()))).sqrt();
    let mut common = 0.0;
    Ok(Matrix::from_fn(periods, assets, |_, j| {
        if j == 0 {
            common = shock();
        }
        let (volatility, exposure) = (0.006 + 0.02 * traits.row(j)[0], 0.1 + 0.8 * traits.row(j)[1]);
        volatility * (0.03 + exposure * common + shock())
    }))
}

impl Cvar {
    fn assets(&self) -> usize {
        self.returns.columns()
    }

    /// Period i's loss beyond γ.
    fn excess(&self, i: usize, x: &[f64]) -> f64 {
        -dot(self.returns.row(i), &x[..self.assets()]) - x[self.assets()]
    }

    fn losses(&self, weights: &[f64], unit: f64) -> Vec<f64> {
        self.returns.each_row().map(|period| -unit * dot(period, weights)).collect()
    }
}

impl Problem for Cvar {
    fn dimension(&self) -> usize {
        self.assets() + 1
    }

    fn samples(&self) -> usize {
        self.returns.rows()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        self.tail * x[self.assets()] + self.excess(i, x).max(0.0)
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let last = self.assets();
        out.term(Outer::Identity).row(self.tail * x[last]).gradient(last, self.tail, &[1.0]);
        out.term(Outer::Hinge).row(self.excess(i, x));
        out.gradient(0, -1.0, self.returns.row(i)).gradient(last, -1.0, &[1.0]);
    }

    fn own_penalty(&self) -> Option<&dyn Penalty> {
        Some(&self.holdings)
    }

    fn closed_forms(&self) -> &dyn ClosedForms {
        self
    }

    fn constants(&self) -> &dyn Constants {
        self
    }

    fn known_points(&self) -> &dyn KnownPoints {
        self
    }

    fn units(&self) -> &dyn Units {
        self
    }

    fn cost(&self) -> Cost {
        // A step needs projections in the tail, and at as many periods on its edge as there are assets.
        let edge = (self.assets() as f64 / self.samples() as f64).min(1.0);
        let projections = 0.1 + 2.0 * (self.tail + edge);
        let whitening =
            self.holdings.projection_cost(edge).map_or(0, |cost| 400 + (projections * cost) as usize);
        Cost { step: 15 * self.dimension() + whitening, jacobian_entries: self.dimension() }
    }
}

impl ClosedForms for Cvar {
    /// Each slope s in [0, 1] of the hinge gives a point. The subgradient method takes the slope at x, and the
    /// others the slope that holds at the point it gives.
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let ([origin, feasible, ..], last) = (&mut work.vectors, self.assets());
        refill(origin, x);
        let last_slope = Cell::new(0.0);
        let mut excess_after = |s: f64| {
            last_slope.set(s);
            x.copy_from_slice(origin);
            axpy(alpha * s, self.returns.row(i), &mut x[..last]);
            x[last] += alpha * (s - self.tail);
            if !self.holdings.is_whitened() {
                self.holdings.prox(alpha, x);
                return self.excess(i, x);
            }
            // Most steps move only γ, and checking the holdings again would be most of their cost.
            if x[..last] != feasible[..] {
                self.holdings.prox(alpha, x);
                refill(feasible, if x[..last] == origin[..last] { &x[..last] } else { &[] });
            }
            // The projection's rounding error would keep the search for a root going.
            Some(self.excess(i, x)).filter(|excess| excess.abs() > 1e-9).unwrap_or(0.0)
        };
        if model == Model::Tangent {
            excess_after(f64::from(self.excess(i, origin) > 0.0));
            return true;
        }
        let flat = excess_after(0.0);
        let steep = if flat > 0.0 { excess_after(1.0) } else { 0.0 };
        if steep < 0.0 {
            let [root, _] = find_root(&mut excess_after, (0.0, flat), (1.0, steep));
            if root != last_slope.get() {
                excess_after(root);
            }
        }
        true
    }

    fn is_affine(&self, _: usize) -> bool {
        true
    }

    fn piecewise_linear(&self) -> Option<PiecewiseLinear<'_>> {
        let mut linear = vec![0.0; self.assets()];
        linear.push(self.tail / self.unit);
        Some(PiecewiseLinear {
            row: Box::new(|i, row| {
                let entries = self.given.row(i).iter().chain(&[1.0]);
                row.iter_mut().zip(entries).for_each(|(out, entry)| *out = -entry / self.unit);
                0.0
            }),
            slopes: [0.0, 1.0],
            linear,
            simplex: self.assets(),
            is_in_user_units: true,
        })
    }
}

impl Constants for Cvar {
    fn weak_convexity(&self) -> Option<f64> {
        Some(0.0)
    }

    fn sample_weak_convexity(&self, _: usize) -> Option<f64> {
        Some(0.0)
    }

    fn sample_lipschitz(&self, i: usize, _: f64) -> Option<f64> {
        let (period, level) = (self.returns.row(i), 1.0 - self.tail);
        Some((dot(period, period) + level * level).sqrt().max(self.tail))
    }
}

impl KnownPoints for Cvar {
    /// Random weights, and the best γ for them.
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let mut start = self.holdings.random(random);
        start.push(nearest_quantile(self.losses(&start, 1.0), 1.0 - self.tail));
        Some(start)
    }
}

impl Units for Cvar {
    fn objective_unit(&self) -> f64 {
        self.unit / self.tail
    }

    fn to_user(&self, x: &mut [f64]) {
        let weights = self.holdings.weights(x);
        x[..self.assets()].copy_from_slice(&weights);
        x[self.assets()] *= self.unit;
    }

    fn to_solver(&self, x: &mut [f64]) {
        self.holdings.to_solver(&mut x[..self.assets()]);
        x[self.assets()] /= self.unit;
    }
}

impl Illustrated for Cvar {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.given)]
    }

    fn plane(&self) -> Plane {
        Plane {
            axes: ["mean volatility of the holdings", "threshold γ"],
            solutions: Vec::new(),
            is_projection: false,
        }
    }

    fn project(&self, x: &[f64]) -> [f64; 2] {
        [dot(&self.deviations, &self.holdings.weights(x)), self.unit * x[self.assets()]]
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        vec![
            Exhibit {
                title: "The losses",
                tab: "Losses",
                caption: "At the optimum γ is the Value-at-Risk, and the objective is the mean of the tail beyond it.",
                content: Content::Losses {
                    axis: "loss in a period",
                    counted: "periods",
                    losses: self.losses(&x[..self.assets()], self.unit),
                    threshold: self.unit * x[self.assets()],
                    range: self.range,
                },
            },
            Exhibit {
                title: "The portfolio",
                tab: "Portfolio",
                caption: "The weights are never negative and sum to one.",
                content: Content::Bars {
                    category: "asset",
                    axis: "weight",
                    names: self.names.clone(),
                    heights: self.holdings.weights(x),
                },
            },
        ]
    }

    fn objective_name(&self) -> &'static str {
        "CVaR"
    }

    /// The weights sum to one.
    fn clear_rounding(&self, x: &mut [f64]) {
        x[..self.names.len()]
            .iter_mut()
            .filter(|weight| weight.abs() < 1e-9)
            .for_each(|weight| *weight = 0.0);
    }

    fn answer_names(&self) -> Option<Vec<String>> {
        Some(self.names.iter().cloned().chain(["γ (Value-at-Risk)".into()]).collect())
    }

    fn remark(&self) -> Option<String> {
        Some(
            "Prox-linear keeps the hinge and linearizes the loss. A portfolio’s loss is already linear, so \
             prox-linear and proximal point coincide."
                .into(),
        )
    }
}
