//! A change of variables that gives a user's measurements the size and the independence of generated ones.
//!
//! It leaves the losses as they are, up to one factor. A regularizer acts on the new variables.

use super::recipe::{Recipe, mean_size};
use crate::core::kernels::{Basis, Matrix, median_size, nearest_quantile, scale};
use crate::core::oracle::Units;
use crate::inputs::schema::{DataScaling, RegularizerKind};
use std::sync::Arc;

#[derive(Clone)]
pub struct Rescaling {
    scaling: DataScaling,
    is_regularized: bool,
    /// One for each block of x in turn, repeated as often as x is long. None for raw data.
    bases: Vec<Arc<Basis>>,
    /// The user's size of one unit of the solver's b.
    pub unit: f64,
    /// The user's size of one unit of the solver's x.
    length: f64,
    centre: Option<Centre>,
    /// The user's size of one unit of the objective. For a loss that is an absolute residual, it is `unit`.
    pub objective_unit: f64,
    /// See [`Units::rounding_scale`]. For a loss that is an absolute residual, it is the mean size of b.
    pub rounding_scale: f64,
}

/// The part of b that a constant column takes over.
#[derive(Clone, Copy)]
struct Centre {
    column: usize,
    coefficient: f64,
}

/// The last column that holds one number throughout, other than zero.
pub fn constant_column(a: &Matrix) -> Option<usize> {
    let first = a.row(0);
    (0..a.columns()).rfind(|&j| first[j].abs() > 1e-100 && a.each_row().all(|row| row[j] == first[j]))
}

impl Rescaling {
    fn raw(recipe: &Recipe, b: &[f64]) -> Self {
        Self {
            scaling: recipe.scaling(),
            is_regularized: recipe.values.regularizer != RegularizerKind::None,
            bases: Vec::new(),
            unit: 1.0,
            length: 1.0,
            centre: None,
            objective_unit: 1.0,
            rounding_scale: mean_size(b),
        }
    }

    /// Rescales measurements b ≈ ⟨a, x⟩. With a constant column, b and the other columns are centred too.
    pub fn of_linear(recipe: &Recipe, a: &mut Arc<Matrix>, b: &mut [f64]) -> Self {
        let mut rescaling = Self::raw(recipe, b);
        if rescaling.is_raw() {
            return rescaling;
        }
        let constant = constant_column(a);
        if let Some(column) = constant {
            let median = nearest_quantile(b.to_vec(), 0.5);
            b.iter_mut().for_each(|b| *b -= median);
            rescaling.centre = Some(Centre { column, coefficient: median / a.row(0)[column] });
        }
        rescaling.rescale_columns(recipe, 0, a, constant);
        rescaling.rescale_measurements(b);
        rescaling.length = rescaling.unit;
        rescaling
    }

    /// Rescales measurements b that are quadratic in x. Each matrix multiplies one block of x.
    pub fn of_quadratic(recipe: &Recipe, matrices: &mut [&mut Arc<Matrix>], b: &mut [f64]) -> Self {
        let mut rescaling = Self::raw(recipe, b);
        if rescaling.is_raw() {
            return rescaling;
        }
        for (part, a) in matrices.iter_mut().enumerate() {
            rescaling.rescale_columns(recipe, part, a, None);
        }
        rescaling.rescale_measurements(b);
        rescaling.length = rescaling.unit.sqrt();
        rescaling
    }

    fn rescale_columns(
        &mut self,
        recipe: &Recipe,
        part: usize,
        a: &mut Arc<Matrix>,
        constant: Option<usize>,
    ) {
        let first = constant.unwrap_or(0);
        let (basis, q) = match recipe.data {
            Some(data) if self.scaling == DataScaling::Whiten => data.whitened.of(part, a, first),
            _ => {
                let (basis, q) = Basis::of(a, first, usize::from(constant.is_some()));
                (Arc::new(basis), Arc::new(q))
            }
        };
        self.bases.push(basis);
        *a = q;
    }

    fn rescale_measurements(&mut self, b: &mut [f64]) {
        self.unit = median_size(b.iter().copied()).unwrap_or(1.0);
        b.iter_mut().for_each(|b| *b /= self.unit);
        (self.objective_unit, self.rounding_scale) = (self.unit, mean_size(b));
    }

    pub fn is_raw(&self) -> bool {
        self.scaling == DataScaling::None
    }

    /// The size of the solver's b, for a start to match. Rescaled, it ignores outliers.
    pub fn typical_size(&self, b: &[f64]) -> f64 {
        if self.is_raw() { mean_size(b) } else { 1.0 }
    }

    fn each_block(&self, mut x: &mut [f64], change: fn(&Basis, &mut [f64])) {
        for basis in self.bases.iter().cycle() {
            let Some((block, rest)) = x.split_at_mut_checked(basis.dimension()) else { return };
            change(basis, block);
            x = rest;
        }
    }

    pub fn in_user_units(&self, x: &[f64]) -> Vec<f64> {
        let mut x = x.to_vec();
        self.to_user(&mut x);
        x
    }

    /// A warning, if the rescaling changes what the regularizer means.
    pub fn remark(&self) -> Option<String> {
        (self.is_regularized && !self.is_raw()).then(|| REGULARIZER_WARNING.into())
    }
}

impl Units for Rescaling {
    fn objective_unit(&self) -> f64 {
        self.objective_unit
    }

    fn to_user(&self, x: &mut [f64]) {
        self.each_block(x, Basis::solve);
        scale(self.length, x);
        if let Some(Centre { column, coefficient }) = self.centre {
            x[column] += coefficient;
        }
    }

    fn to_solver(&self, x: &mut [f64]) {
        if let Some(Centre { column, coefficient }) = self.centre {
            x[column] -= coefficient;
        }
        scale(1.0 / self.length, x);
        self.each_block(x, Basis::multiply);
    }

    fn rounding_scale(&self) -> Option<f64> {
        Some(self.rounding_scale)
    }
}

pub const REGULARIZER_WARNING: &str =
    "The regularizer acts on the rescaled x. With raw data it acts on x in your units.";
