//! Well-known models with made-up data, so that a fit can be tried without a file.

use crate::core::kernels::{Matrix, Stream};
use crate::inputs::formula::TypedModel;
use crate::inputs::schema::Curve;
use crate::problems::Recipe;

pub struct Classic {
    pub formula: &'static str,
    /// The predictor and the response.
    pub columns: [&'static str; 2],
    /// The predictor's least and greatest value.
    range: [f64; 2],
    /// The unknowns that the data is made from.
    pub truth: &'static [f64],
}

impl Classic {
    pub fn of(curve: Curve) -> Self {
        let (formula, columns, range, truth): (_, _, _, &[f64]) = match curve {
            Curve::Decay => ("counts ~ a exp(-k t) + c", ["t", "counts"], [0.0, 10.0], &[8.0, 0.4, 1.0]),
            Curve::Saturation => ("rate ~ vmax s/(K + s)", ["s", "rate"], [0.1, 8.0], &[12.0, 1.5]),
            Curve::Growth => (
                "height ~ top/(1 + exp(-r (day - half)))",
                ["day", "height"],
                [0.0, 80.0],
                &[20.0, 0.12, 35.0],
            ),
            Curve::Peak => (
                "signal ~ a exp(-(x - mu)^2/(2 sigma^2)) + b",
                ["x", "signal"],
                [0.0, 10.0],
                &[9.0, 4.0, 0.9, 1.0],
            ),
            Curve::PowerLaw => ("period ~ k length^p", ["length", "period"], [0.1, 9.0], &[2.0, 0.5]),
        };
        Self { formula, columns, range, truth }
    }

    /// m rows, evenly spread over the predictor's range, with the recipe's noise and outliers.
    pub fn rows(&self, recipe: &Recipe) -> Matrix {
        let model = TypedModel::parse(self.formula, &self.columns).expect("a classic model is well formed");
        let (m, [low, high]) = (recipe.values.m, self.range);
        let mut random = recipe.random(Stream::Measurements);
        let places: Vec<f64> =
            (0..m).map(|i| low + (high - low) * (i as f64 + random.uniform()) / m as f64).collect();
        let mut responses: Vec<f64> =
            places.iter().map(|at| model.prediction.value(&[*at], self.truth)).collect();
        recipe.corrupt(Vec::new(), &mut responses, f64::abs);
        Matrix::from_fn(m, 2, |i, j| if j == 0 { places[i] } else { responses[i] })
    }
}
