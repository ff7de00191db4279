//! A model with its table: the residual of each row, as a function of the unknowns in the user's units.

use super::classics::Classic;
use super::loss::Loss;
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, dot};
use crate::core::text::{grouped, listed, quoted, significant};
use crate::inputs::data::Dataset;
use crate::inputs::formula::TypedModel;
use crate::problems::Recipe;
use std::sync::Arc;

#[derive(Clone)]
pub struct Residuals {
    pub model: Arc<TypedModel>,
    pub loss: Loss,
    pub columns: Vec<String>,
    pub rows: Matrix,
    /// The model's left side on each row.
    pub responses: Vec<f64>,
}

/// The names by which a model calls a table's columns. Without a header they are x or x1, x2, …, and y.
pub fn column_names(data: &Dataset) -> Vec<String> {
    let mut names = match (&data.names[..], data.parts[0].columns()) {
        ([], 1) => vec!["x".into()],
        ([], count) => (1..=count).map(|number| format!("x{number}")).collect(),
        (names, _) => names.to_vec(),
    };
    names.push(data.response_name.clone().unwrap_or("y".into()));
    names
}

/// The columns that the recipe's model may name.
pub fn model_columns(recipe: &Recipe) -> Vec<String> {
    recipe
        .data
        .map_or_else(|| Classic::of(recipe.values.curve).columns.map(String::from).into(), column_names)
}

impl Residuals {
    pub fn new(recipe: &Recipe) -> Result<Self> {
        let rows = match recipe.data {
            Some(data) => {
                let (a, b) = (&data.parts[0], data.parts[1].entries());
                Matrix::from_fn(a.rows(), a.columns() + 1, |i, j| a.row(i).get(j).copied().unwrap_or(b[i]))
            }
            None => Classic::of(recipe.values.curve).rows(recipe),
        };
        let columns = model_columns(recipe);
        let names: Vec<&str> = columns.iter().map(String::as_str).collect();
        let model =
            TypedModel::parse(&recipe.values.formula, &names).map_err(|error| error.of_setting("formula"))?;
        let mut responses: Vec<f64> = rows.each_row().map(|row| model.response.value(row, &[])).collect();
        for [row, response] in recipe.values.moved.as_chunks::<2>().0 {
            (*row as usize)
                .checked_sub(1)
                .and_then(|i| responses.get_mut(i))
                .into_iter()
                .for_each(|moved| *moved = *response);
        }
        let residuals =
            Self { model: Arc::new(model), loss: Loss::of(recipe.values)?, columns, rows, responses };
        let undefined: Vec<usize> =
            (0..residuals.count()).filter(|i| !is_tame(residuals.responses[*i])).collect();
        if !undefined.is_empty() {
            refuse!(
                "formula",
                "formula has a left side that is undefined {}",
                residuals.describe(&undefined)
            );
        }
        Ok(residuals)
    }

    pub fn count(&self) -> usize {
        self.responses.len()
    }

    pub fn dimension(&self) -> usize {
        self.model.unknowns.len()
    }

    /// Row i's response before any point was moved.
    pub fn given_response(&self, i: usize) -> f64 {
        self.model.response.value(self.rows.row(i), &[])
    }

    /// The same model on these rows alone.
    pub fn on_rows(&self, chosen: &[usize]) -> Self {
        Self {
            model: self.model.clone(),
            loss: self.loss,
            columns: self.columns.clone(),
            rows: Matrix::from_fn(chosen.len(), self.rows.columns(), |i, j| self.rows.row(chosen[i])[j]),
            responses: chosen.iter().map(|i| self.responses[*i]).collect(),
        }
    }

    /// NaN outside the model's domain and after an overflow.
    pub fn at(&self, i: usize, x: &[f64]) -> f64 {
        tamed(self.model.prediction.value(self.rows.row(i), x) - self.responses[i])
    }

    /// Returns row i's residual, and writes its gradient.
    pub fn gradient(&self, i: usize, x: &[f64], out: &mut [f64]) -> f64 {
        let prediction = self.model.prediction.gradient(self.rows.row(i), x, out);
        out.iter_mut().for_each(|slope| *slope = slope.clamp(-HUGE, HUGE));
        tamed(prediction - self.responses[i])
    }

    /// Every residual, and the Jacobian.
    pub fn linearized(&self, x: &[f64]) -> (Vec<f64>, Matrix) {
        let mut entries = vec![0.0; self.count() * x.len()];
        let values =
            entries.chunks_exact_mut(x.len()).enumerate().map(|(i, row)| self.gradient(i, x, row)).collect();
        (values, Matrix::new(self.count(), x.len(), entries))
    }

    pub fn objective(&self, x: &[f64]) -> f64 {
        self.loss.mean((0..self.count()).map(|i| self.at(i, x)))
    }

    pub fn is_defined_at(&self, x: &[f64]) -> bool {
        (0..self.count()).all(|i| !self.at(i, x).is_nan())
    }

    /// The root mean square of the responses, or 1 if they are all zero.
    pub fn size(&self) -> f64 {
        Some(root_mean_square(&self.responses)).filter(|size| size.is_normal()).unwrap_or(1.0)
    }

    /// The standard deviation of the responses, or their size if they are all alike.
    pub fn spread(&self) -> f64 {
        let mean = self.responses.iter().sum::<f64>() / self.count() as f64;
        let deviations: Vec<f64> = self.responses.iter().map(|response| response - mean).collect();
        Some(root_mean_square(&deviations))
            .filter(|spread| *spread > 1e-12 * self.size())
            .unwrap_or(self.size())
    }

    /// "on rows 1 and 4", with what the first of them holds.
    pub fn describe(&self, rows: &[usize]) -> String {
        let mut numbers: Vec<String> = rows.iter().take(5).map(|i| (i + 1).to_string()).collect();
        numbers.extend((rows.len() > 5).then(|| format!("{} more", grouped(rows.len() - 5))));
        let shown = if self.columns.len() <= 4 {
            (0..self.columns.len()).collect()
        } else {
            self.model.predictors.clone()
        };
        let entry = |j: &usize| {
            format!("{} = {}", quoted(&self.columns[*j]), significant(self.rows.row(rows[0])[*j], 6))
        };
        let entries: Vec<String> = shown.iter().take(4).map(entry).collect();
        let noun = if rows.len() == 1 { "row" } else { "rows" };
        format!("on {noun} {}; row {} has {}", listed(&numbers), rows[0] + 1, listed(&entries))
    }
}

/// A value beyond this has overflowed. Slopes are capped at it, so that a step can square them.
const HUGE: f64 = 1e100;

fn is_tame(value: f64) -> bool {
    value.abs() <= HUGE
}

fn tamed(value: f64) -> f64 {
    if is_tame(value) { value } else { f64::NAN }
}

pub fn root_mean_square(values: &[f64]) -> f64 {
    (dot(values, values) / values.len() as f64).sqrt()
}
