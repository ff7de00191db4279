//! Two regressions, for the cases that the paper treats apart.
//!
//! Least absolute deviations, |⟨aᵢ, x⟩ − bᵢ|, is convex. The Cauchy loss, (δ²/2)·log(1 + (⟨aᵢ, x⟩ − bᵢ)²/δ²), is smooth
//! and not convex.

mod absolute_steps;
mod observations;
mod robust_fit;

use super::shared::dot_product_loss::linear_multiplier;
use super::shared::recipe::mean_size;
use super::shared::rescaling::{Rescaling, constant_column};
use super::shared::step_search::StepSearch;
use super::shared::suggestion::Suggestion;
use super::{Content, Exhibit, Illustrated, Kind, Recipe};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, Pair, axpy, dot, find_root, refill, scale};
use crate::core::oracle::{
    ClosedForms, Constants, KnownPoints, Model, PiecewiseLinear, Planted, Problem, Units,
};
use crate::core::steps::{Linearization, Outer, RidgeLoss, Workspace};
use crate::core::text::{Tex, round_to};
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::{self, *};
use crate::inputs::schema::{
    DataScaling, Key, LeadingPanel, OtherPanels, OutputKind, ProgressMetric, RegularizerKind, ScheduleKind,
    StartKind,
};
use crate::problems::{Example, Gradient, Topic};
use observations::Observations;
use robust_fit::{cauchy_slope, robust_fit, suitable_width};
use std::borrow::Cow;
use std::sync::Arc;

pub const ABSOLUTE: Kind = Kind {
    generated_from: &[Key::D, Key::M, Key::Noise, Key::Outliers, Key::OutlierAt],
    parameters: &[Key::Intercept, Key::Scaling],
    suggest: suggest_absolute,
    when_picked: &[TrueGap(true)],
    defaults: &[D(2), M(12), StepSize(0.1), Panels(OtherPanels::Models)],
    study_defaults: &[D(10), M(30)],
    samples_per_dimension: 3,
    examples: &[
        Example {
            topic: Topic::Basics,
            name: "A line and an outlier",
            point: "Drag the outlier: it pulls the least-squares line, and the fits with an absolute loss stay with the data.",
            settings: DRAGGED_OUTLIER,
        },
        Example {
            topic: Topic::Harder,
            name: "Regression with outliers",
            point: "A fifth of the responses are wrong, and the absolute loss still finds the true coefficients.",
            settings: &[
                D(20),
                M(200),
                Outliers(0.2),
                StepSize(0.02),
                Schedule(ScheduleKind::Geometric),
                Decay(0.85),
                Metric(ProgressMetric::Distance),
            ],
        },
        Example {
            topic: Topic::Harder,
            name: "A strongly convex regression",
            point: "With a squared penalty the schedule needs no step size, and the weighted average closes in steadily.",
            settings: &[
                Lead(Some(LeadingPanel::Gap)),
                D(10),
                M(50),
                Noise(0.3),
                Regularizer(RegularizerKind::SquaredL2),
                Weight(0.5),
                Schedule(ScheduleKind::StronglyConvex),
                Output(OutputKind::WeightedAverage),
            ],
        },
    ],
    study_sizes: &[&[D(10), M(30)], &[D(50), M(150)]],
    layout: &[Part::vectors("a"), Part::response("b")],
    ..Kind::new(Tex(r"\frac1m\sum_i \left|\langle a_i,x\rangle-b_i\right|"), |recipe| build(recipe, false))
};

const DRAGGED_OUTLIER: &[Setting] = &[
    D(1),
    M(20),
    Noise(0.15),
    Intercept(true),
    OutlierAt(Some(Cow::Borrowed(&[1.5, 4.0]))),
    StepSize(0.2),
    Schedule(ScheduleKind::Geometric),
    Decay(0.93),
    TrueGap(true),
    Panels(OtherPanels::Recovery),
];

pub const SMOOTH: Kind = Kind {
    parameters: &[Key::Intercept, Key::Scaling, Key::LossWidth],
    suggest: suggest_smooth,
    gradient: |_| Gradient::Sampled,
    defaults: &[D(2), M(12), StepSize(0.1), Regularizer(RegularizerKind::Ball), Panels(OtherPanels::Models)],
    study_defaults: &[D(10), M(30), StepCount(20), Rounds(5)],
    examples: &[Example {
        topic: Topic::Harder,
        name: "A smooth loss in a box",
        point: "Every step is kept inside the box, and the runs end on its side.",
        settings: &[
            D(2),
            M(30),
            Outliers(0.2),
            Regularizer(RegularizerKind::Box),
            Lower(-0.5),
            Upper(0.5),
            StepSize(0.05),
            Epochs(20),
        ],
    }],
    formula: Tex(
        r"\frac{\delta^2}{2m}\sum_i \log\left(1+\frac{(\langle a_i,x\rangle-b_i)^2}{\delta^2}\right)",
    ),
    build: |recipe| build(recipe, true),
    ..ABSOLUTE
};

struct Regression {
    smooth: bool,
    a: Arc<Matrix>,
    b: Vec<f64>,
    squared_norms: Vec<f64>,
    planted: Option<Planted>,
    observations: Observations,
    rescaling: Rescaling,
}

fn build(recipe: &Recipe, smooth: bool) -> Result<Arc<dyn Illustrated>> {
    Ok(Arc::new(Regression::new(recipe, smooth)?))
}

fn suggest_model(suggestion: &mut Suggestion) {
    suggestion.propose(Regularizer(RegularizerKind::None));
    let predictors = suggestion.data_part(0);
    let start_has_none = suggestion.values.x0.as_ref().is_some_and(|x0| x0.len() == predictors.columns());
    // On the simplex the coefficients are shares of a whole, and an intercept is not one.
    let are_shares = suggestion.values.regularizer == RegularizerKind::Simplex;
    suggestion.propose(Intercept(constant_column(predictors).is_none() && !start_has_none && !are_shares));
    suggestion.propose_scaling(DataScaling::Whiten);
    suggestion.propose(Panels(OtherPanels::Recovery));
}

fn suggest_absolute(suggestion: &mut Suggestion) -> Result<()> {
    suggest_model(suggestion);
    suggestion.propose(TrueGap(true));
    let regression = Regression::new(&suggestion.recipe(), false)?;
    let is_whitened = suggestion.values.scaling == DataScaling::Whiten;
    let search = if is_whitened && suggestion.chooses_steps() {
        absolute_steps::for_whitened(&regression.a, &regression.b)
    } else {
        absolute_steps::by_pilots(&regression.a)
    };
    suggestion.propose_steps_for(Arc::new(regression), &search).map(drop)
}

/// The width of the Cauchy loss that suits the recipe's data, which is measured with a width of one.
fn width_for(recipe: &Recipe) -> Result<f64> {
    let mut values = recipe.values.clone();
    values.put(LossWidth(1.0));
    values.put(Scaling(DataScaling::Whiten));
    let Regression { a, b, rescaling, .. } =
        Regression::new(&Recipe { values: &values, data: recipe.data }, true)?;
    Ok(round_to(suitable_width(&a, &b, rescaling.unit), 2).max(1e-60))
}

fn suggest_smooth(suggestion: &mut Suggestion) -> Result<()> {
    suggest_model(suggestion);
    let width = width_for(&suggestion.recipe())?;
    suggestion.propose(LossWidth(width));
    let search = StepSearch {
        multiples: &[0.01, 0.1, 1.0, 1e-3, 1e-4],
        last_multiple: 1e-6,
        ..StepSearch::starting_at(&[StartKind::Spectral, StartKind::Zero])
    };
    suggestion.propose_steps(|recipe| build(recipe, true), &search).map(drop)
}

/// The global minimizer of ½·log(1 + t²) + (t − start)²/(2w). It lies between zero and `start`.
fn cauchy_prox(start: f64, w: f64) -> f64 {
    let size = start.abs();
    let mut slope = |t: f64| w * cauchy_slope(t) + t - size;
    // (1 + t²)·slope is a cubic, so between its turning points the slope has at most one root.
    let spread = (size * size - 3.0 * (1.0 + w)).max(0.0).sqrt();
    let mut best = (size, f64::INFINITY);
    for (low, high) in [(0.0, (size - spread) / 3.0), ((size + spread) / 3.0, size)] {
        let (low, high) = ((low, slope(low)), (high, slope(high)));
        if low.1 <= 0.0 && high.1 >= 0.0 {
            let [t, _] = find_root(&mut slope, low, high);
            let value = w * libm::log1p(t * t) + (t - size) * (t - size);
            if value < best.1 {
                best = (t, value);
            }
        }
    }
    best.0.copysign(start)
}

impl Regression {
    fn new(recipe: &Recipe, smooth: bool) -> Result<Self> {
        let (predictors, response, mut planted) = recipe.linear_measurements(|p| p, |draw| draw)?;
        let outlier = match recipe.values.outlier_at.as_deref().filter(|_| recipe.data.is_none()) {
            None => None,
            Some(&[x, y]) => Some([x, y]),
            Some(_) => refuse!("outlierAt", "outlierAt must have 2 entries: the predictor and the response"),
        };
        let names = recipe.data.map_or(&[][..], |data| &data.names);
        let observations = Observations::new(predictors, response, names, recipe.values.intercept, outlier);
        let mut a = observations.design();
        let mut b = observations.response.clone();
        if let Some(planted) = &mut planted {
            planted.x.resize(a.columns(), 0.0);
            planted.fits_exactly &= outlier.is_none();
        }
        let mut rescaling = Rescaling::of_linear(recipe, &mut a, &mut b);
        // The Cauchy loss takes its residuals in units of its width.
        let width = recipe.values.loss_width;
        let stretch = rescaling.unit / width;
        if smooth && stretch != 1.0 {
            a = Arc::new(Matrix::from_fn(a.rows(), a.columns(), |i, j| stretch * a.row(i)[j]));
            scale(stretch, &mut b);
        }
        if smooth {
            // The Cauchy loss squares a small residual.
            let size = mean_size(&b);
            (rescaling.objective_unit, rescaling.rounding_scale) = (width * width, 1e-14 * size * size);
        }
        let squared_norms = a.squared_row_norms();
        Ok(Self { smooth, a, b, squared_norms, planted, observations, rescaling })
    }

    fn residual(&self, i: usize, x: &[f64]) -> f64 {
        dot(self.a.row(i), x) - self.b[i]
    }
}

impl Problem for Regression {
    fn dimension(&self) -> usize {
        self.a.columns()
    }

    fn samples(&self) -> usize {
        self.b.len()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        let residual = self.residual(i, x);
        if self.smooth { RidgeLoss::Cauchy { b: 0.0 }.value(residual) } else { residual.abs() }
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let (residual, a) = (self.residual(i, x), self.a.row(i));
        if self.smooth {
            out.term(Outer::Identity).row(self.loss(i, x)).gradient(0, cauchy_slope(residual), a);
        } else {
            out.term(Outer::Norm).row(residual).gradient(0, 1.0, a);
        }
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
        &self.rescaling
    }
}

impl ClosedForms for Regression {
    fn is_absolute_value(&self) -> bool {
        !self.smooth
    }

    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], _: &mut Workspace) -> bool {
        let (residual, slope) = (self.residual(i, x), self.squared_norms[i]);
        let t = if !self.smooth {
            linear_multiplier(model, Pair::splat(residual), Pair::splat(slope), Pair::splat(alpha)).first()
        } else if model == Model::Exact {
            alpha * cauchy_slope(cauchy_prox(residual, alpha * slope))
        } else {
            alpha * cauchy_slope(residual)
        };
        axpy(-t, self.a.row(i), x);
        true
    }

    fn ridge(&self, i: usize, a: &mut Vec<f64>) -> Option<RidgeLoss> {
        refill(a, self.a.row(i));
        self.smooth.then_some(RidgeLoss::Cauchy { b: self.b[i] })
    }

    fn is_affine(&self, _: usize) -> bool {
        !self.smooth
    }

    fn piecewise_linear(&self) -> Option<PiecewiseLinear<'_>> {
        (!self.smooth).then(|| PiecewiseLinear {
            row: Box::new(|i, row| {
                row.copy_from_slice(self.a.row(i));
                self.b[i]
            }),
            slopes: [-1.0, 1.0],
            linear: vec![0.0; self.dimension()],
            simplex: 0,
            is_in_user_units: false,
        })
    }
}

impl Constants for Regression {
    /// The Cauchy loss has a second derivative between −1/8 and 1.
    fn weak_convexity(&self) -> Option<f64> {
        Some(self.smoothness().map_or(0.0, |smoothness| smoothness / 8.0))
    }

    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        Some(if self.smooth { self.squared_norms[i] / 8.0 } else { 0.0 })
    }

    fn sample_lipschitz(&self, i: usize, _radius: f64) -> Option<f64> {
        Some(self.squared_norms[i].sqrt() * if self.smooth { 0.5 } else { 1.0 })
    }

    fn smoothness(&self) -> Option<f64> {
        self.smooth.then(|| self.a.squared_spectral_norm() / self.b.len() as f64)
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for Regression {
    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    fn spectral_start(&self) -> Option<Vec<f64>> {
        (self.smooth && self.planted.is_none()).then(|| robust_fit(&self.a, &self.b))
    }
}

impl Illustrated for Regression {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.observations.predictors), Matrix::column(&self.observations.response)]
    }

    fn coordinate_names(&self) -> [&'static str; 2] {
        if !self.rescaling.is_raw() {
            ["rescaled x₁", "rescaled x₂"]
        } else if self.observations.predictors.columns() < self.dimension() {
            ["slope", "intercept"]
        } else {
            ["x₁", "x₂"]
        }
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let x = self.rescaling.in_user_units(x);
        let observations = &self.observations;
        match self.planted() {
            None => vec![observations.coefficients(&x), observations.fit(&x)],
            Some(_) if observations.has_outlier => vec![observations.fit(&x), observations.coefficients(&x)],
            Some(planted) => vec![Exhibit {
                title: "The coefficients",
                tab: "Coefficients",
                caption: "Each method’s fit, entry by entry.",
                content: Content::Signal { truth: Some(planted.x.clone()), estimate: x },
            }],
        }
    }

    /// With the user's data, the fit comes before the coefficients.
    fn leading_exhibit(&self) -> usize {
        usize::from(self.planted.is_none())
    }

    fn answer_names(&self) -> Option<Vec<String>> {
        Some(self.observations.names.clone())
    }

    fn remark(&self) -> Option<String> {
        let remark = match (self.smooth, &self.planted) {
            (true, None) => {
                "This loss treats a residual well above δ, in the response’s unit, as an outlier."
            }
            (true, Some(_)) => "A smooth loss is its own c, so prox-linear and subgradient coincide.",
            (false, _) => "c is linear here, so prox-linear and proximal point coincide.",
        };
        self.rescaling.remark().or(Some(remark.into()))
    }
}
