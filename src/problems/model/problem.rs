//! A typed model as the solver sees it.

use super::fit::judged;
use super::fit::search;
use super::pictures;
use super::residuals::{Residuals, root_mean_square};
use super::starts::defined_start;
use crate::core::error::Result;
use crate::core::kernels::{Basis, Matrix, Random, axpy, scale};
use crate::core::oracle::{Certainty, ClosedForms, Constants, Cost, KnownPoints, Minimum, Problem, Units};
use crate::core::steps::{Descent, Linearization, Outer, Penalty, Regularizer, Subproblem};
use crate::inputs::formula::TypedModel;
use crate::inputs::schema::{DataScaling, RegularizerKind};
use crate::problems::Exhibit;
use crate::problems::shared::rescaling::REGULARIZER_WARNING;
use crate::problems::{Illustrated, Recipe};
use std::sync::OnceLock;

/// Room for the unknowns, so that a step allocates nothing.
type Unknowns = [f64; TypedModel::MOST_UNKNOWNS];

/// A random start changes the model by about this share of the response's spread.
const START_DISTANCE: f64 = 0.7;

pub struct ModelFit {
    pub residuals: Residuals,
    /// The solver's loss is `outer` of the residual over `width`, and the user's is `unit` times that.
    outer: Outer,
    pub width: f64,
    unit: f64,
    /// A point where the model is defined, in the user's units. With a frame, it is the solver's origin.
    anchor: Vec<f64>,
    frame: Option<Frame>,
    is_regularized: bool,
    /// Huber's width, if a point has been moved, so that the picture shows the best fit under each loss.
    compared_width: Option<f64>,
    fit_of_each_loss: OnceLock<Vec<(&'static str, Vec<f64>)>>,
}

/// Coordinates in which a move of length one from the anchor changes the model by about the response's spread.
struct Frame {
    basis: Basis,
    spread: f64,
    /// Row j is the user's move for a unit move of the solver's coordinate j.
    axes: Matrix,
}

impl Frame {
    fn new(residuals: &Residuals, anchor: &[f64], scaling: DataScaling) -> Self {
        let pivots = if scaling == DataScaling::Whiten { usize::MAX } else { 0 };
        let (basis, spread) = (Basis::of(&residuals.linearized(anchor).1, 0, pivots).0, residuals.spread());
        let axis = |j: usize| {
            let mut axis: Vec<f64> = (0..anchor.len()).map(|k| spread * f64::from(k == j)).collect();
            basis.solve(&mut axis);
            axis
        };
        let axes = Matrix::new(anchor.len(), anchor.len(), (0..anchor.len()).flat_map(axis).collect());
        Self { basis, spread, axes }
    }
}

impl ModelFit {
    pub fn new(recipe: &Recipe) -> Result<Self> {
        let (values, residuals) = (recipe.values, Residuals::new(recipe)?);
        let fits = |x: &&[f64]| x.len() == residuals.dimension() && residuals.is_defined_at(x);
        let known = values.scaled_at.as_deref().filter(fits);
        let frame = known
            .filter(|_| values.scaling != DataScaling::None)
            .map(|x| Frame::new(&residuals, x, values.scaling));
        let (outer, width, unit) =
            residuals.loss.in_units_of(frame.as_ref().map_or(1.0, |frame| frame.spread));
        let anchor = match known.or(values.x0.as_deref().filter(fits)) {
            Some(x) => x.to_vec(),
            None => defined_start(&residuals)?,
        };
        let is_regularized = values.regularizer != RegularizerKind::None;
        let compared_width = (!values.moved.is_empty()).then_some(values.loss_width);
        Ok(Self {
            residuals,
            outer,
            width,
            unit,
            anchor,
            frame,
            is_regularized,
            compared_width,
            fit_of_each_loss: OnceLock::new(),
        })
    }

    /// The best fit, and sentences on how far it can be trusted. With a regularizer, this is the local minimum that
    /// the best fit without one leads to.
    pub fn best(&self, r: &Regularizer) -> Option<(Minimum, Vec<String>)> {
        let fit = judged(&self.residuals, search(&self.residuals, Some(&self.anchor)).ok()?);
        let mut x = self.in_solver_units(&fit.x);
        let mut remarks = fit.notes[self.residuals.model.warnings.len()..].to_vec();
        if !r.is_zero() {
            r.make_feasible(&mut x);
            let linearize = |y: &[f64], out: &mut Linearization| {
                (0..self.samples()).for_each(|i| self.linearize(i, y, out))
            };
            let (weight, from) = (1.0 / self.samples() as f64, x.clone());
            let problem = Subproblem { linearize: &linearize, weight, penalty: r, x: &from, alpha: 1e6 };
            Descent::default().settle_batch(&problem, &mut x);
            remarks = vec!["The regularizer shifts this fit.".into()];
        } else if fit.settled {
            remarks.insert(0, "The best fit has settled.".into());
        }
        let value = self.mean_loss(&x) + r.value(&x);
        value
            .is_finite()
            .then(|| (Minimum { value, points: vec![x], certainty: Certainty::BestFound }, remarks))
    }

    fn in_user_units(&self, x: &[f64]) -> Unknowns {
        let mut unknowns = Unknowns::default();
        unknowns[..x.len()].copy_from_slice(x);
        self.to_user(&mut unknowns[..x.len()]);
        unknowns
    }

    fn in_solver_units(&self, x: &[f64]) -> Vec<f64> {
        let mut x = x.to_vec();
        self.to_solver(&mut x);
        x
    }

    fn loss_of(&self, residual: f64) -> f64 {
        if residual.is_nan() { f64::INFINITY } else { self.outer.value(&[residual / self.width]) }
    }

    /// Whether the model's tangent at the anchor still says something about this point of the frame.
    fn is_near_anchor(&self, x: &[f64], frame: &Frame, distance: f64) -> bool {
        let (moved, residuals) = (self.in_user_units(x), &self.residuals);
        let change = |i: usize| residuals.at(i, &moved) - residuals.at(i, &self.anchor);
        let size = root_mean_square(&(0..self.samples()).map(change).collect::<Vec<_>>());
        (0.6..1.5).contains(&(size / (distance * frame.spread)))
    }
}

impl Problem for ModelFit {
    fn dimension(&self) -> usize {
        self.residuals.dimension()
    }

    fn samples(&self) -> usize {
        self.residuals.count()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        self.loss_of(self.residuals.at(i, &self.in_user_units(x)))
    }

    fn mean_loss(&self, x: &[f64]) -> f64 {
        let unknowns = self.in_user_units(x);
        (0..self.samples()).map(|i| self.loss_of(self.residuals.at(i, &unknowns))).sum::<f64>()
            / self.samples() as f64
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let mut slopes = Unknowns::default();
        let residual = self.residuals.gradient(i, &self.in_user_units(x), &mut slopes[..x.len()]);
        if residual.is_nan() {
            // Outside the domain the model is +∞ and flat, so that it moves nothing.
            out.term(Outer::Identity).row(f64::INFINITY);
            return;
        }
        if let Some(frame) = &self.frame {
            let in_user_units = slopes;
            for (slope, axis) in slopes.iter_mut().zip(frame.axes.each_row()) {
                *slope = axis.iter().zip(in_user_units).map(|(entry, slope)| entry * slope).sum();
            }
        }
        out.term(self.outer).row(residual / self.width).gradient(0, 1.0 / self.width, &slopes[..x.len()]);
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
        let step = 20 * self.residuals.model.prediction.operations() + 2 * self.dimension().pow(2);
        Cost { step, jacobian_entries: self.dimension() }
    }
}

impl ClosedForms for ModelFit {
    fn exact_step_is_local(&self) -> bool {
        true
    }
}

impl Constants for ModelFit {
    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for ModelFit {
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let Some(frame) = &self.frame else { return Some(self.anchor.clone()) };
        let distances = std::iter::successors(Some(START_DISTANCE), |distance| Some(0.8 * distance));
        let draw = |distance: f64| {
            let mut x = random.on_sphere(self.dimension());
            scale(distance, &mut x);
            self.is_near_anchor(&x, frame, distance).then_some(x)
        };
        Some(distances.take(60).find_map(draw).unwrap_or(vec![0.0; self.dimension()]))
    }

    fn searches_for_minimum(&self) -> bool {
        true
    }

    fn minimum(&self, r: &Regularizer) -> Option<Minimum> {
        self.best(r).map(|(minimum, _)| minimum)
    }
}

impl Units for ModelFit {
    fn objective_unit(&self) -> f64 {
        self.unit
    }

    fn to_user(&self, x: &mut [f64]) {
        if let Some(Frame { basis, spread, .. }) = &self.frame {
            basis.solve(x);
            scale(*spread, x);
            axpy(1.0, &self.anchor, x);
        }
    }

    fn to_solver(&self, x: &mut [f64]) {
        if let Some(Frame { basis, spread, .. }) = &self.frame {
            axpy(-1.0, &self.anchor, x);
            scale(1.0 / spread, x);
            basis.multiply(x);
        }
    }

    fn rounding_scale(&self) -> Option<f64> {
        Some(1e14 * self.loss_of(1e-14 * self.residuals.size()))
    }
}

impl Illustrated for ModelFit {
    fn coordinate_names(&self) -> [&str; 2] {
        match &self.residuals.model.unknowns[..] {
            [first, second] if self.frame.is_none() => [first, second],
            _ => ["rescaled x₁", "rescaled x₂"],
        }
    }

    fn variable_name(&self) -> &str {
        if self.frame.is_none() { &self.residuals.model.unknowns[0] } else { "x" }
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let other_fits = self.fit_of_each_loss.get_or_init(|| {
            let fits = |width| pictures::fit_of_each_loss(&self.residuals, &self.anchor, width);
            self.compared_width.map(fits).unwrap_or_default()
        });
        vec![pictures::exhibit(&self.residuals, &self.in_user_units(x)[..x.len()], other_fits)]
    }

    fn answer_names(&self) -> Option<Vec<String>> {
        Some(self.residuals.model.unknowns.clone())
    }

    fn remark(&self) -> Option<String> {
        let mut sentences: Vec<String> = Vec::new();
        let facts = [
            (self.residuals.model.has_kinks, "The model has kinks, so the paper’s assumptions do not hold."),
            (self.is_regularized && self.frame.is_some(), REGULARIZER_WARNING),
        ];
        sentences.extend(facts.into_iter().filter(|(holds, _)| *holds).map(|(_, fact)| fact.into()));
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    fn column_names(&self) -> &[String] {
        &self.residuals.columns
    }

    fn data(&self) -> Vec<Matrix> {
        let rows = &self.residuals.rows;
        let last = rows.columns() - 1;
        vec![
            Matrix::from_fn(rows.rows(), last, |i, j| rows.row(i)[j]),
            Matrix::from_fn(rows.rows(), 1, |i, _| rows.row(i)[last]),
        ]
    }
}
