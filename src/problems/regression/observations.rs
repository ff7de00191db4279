//! A regression's table as the user knows it, and the pictures of a fit to it.

use crate::core::kernels::{Matrix, dot};
use crate::problems::shared::exhibit::{Line, LineFit, Scatter};
use crate::problems::{Content, Exhibit};
use std::sync::Arc;

/// More dots than these hide one another, and slow a frame.
const MOST_DOTS: usize = 400;

pub struct Observations {
    /// The predictors, without the intercept's column.
    pub predictors: Arc<Matrix>,
    pub response: Vec<f64>,
    /// A name for each coefficient.
    pub names: Vec<String>,
    has_intercept: bool,
    /// Whether the last row is the outlier that can be dragged.
    pub has_outlier: bool,
    /// The least-squares line on the first predictor alone.
    least_squares: Line,
}

fn least_squares(points: impl Iterator<Item = [f64; 2]> + Clone, has_intercept: bool) -> Line {
    let count = points.clone().count() as f64;
    let centre = |axis: usize| points.clone().map(|point| point[axis]).sum::<f64>() / count;
    let [x_centre, y_centre] = if has_intercept { [centre(0), centre(1)] } else { [0.0; 2] };
    let spread: f64 = points.clone().map(|[x, _]| (x - x_centre) * (x - x_centre)).sum();
    let overlap: f64 = points.map(|[x, y]| (x - x_centre) * (y - y_centre)).sum();
    let slope = if spread > 0.0 { overlap / spread } else { 0.0 };
    Line { slope, intercept: y_centre - slope * x_centre }
}

impl Observations {
    /// `outlier` adds a row with this first predictor and this response.
    pub fn new(
        mut predictors: Arc<Matrix>,
        mut response: Vec<f64>,
        names: &[String],
        has_intercept: bool,
        outlier: Option<[f64; 2]>,
    ) -> Self {
        let columns = predictors.columns();
        if let Some([x, y]) = outlier {
            let entries = [predictors.entries(), &[x], &vec![0.0; columns - 1]].concat();
            response.push(y);
            predictors = Arc::new(Matrix::new(response.len(), columns, entries));
        }
        let given = |j: usize| names.get(j).filter(|name| !name.is_empty()).cloned();
        let mut names: Vec<String> =
            (0..columns).map(|j| given(j).unwrap_or_else(|| format!("a{}", j + 1))).collect();
        names.extend(has_intercept.then(|| "intercept".into()));
        let points = response.iter().enumerate().map(|(i, y)| [predictors.row(i)[0], *y]);
        let least_squares = least_squares(points, has_intercept);
        Self { predictors, response, names, has_intercept, has_outlier: outlier.is_some(), least_squares }
    }

    /// The rows aᵢ, which end in a one if there is an intercept.
    pub fn design(&self) -> Arc<Matrix> {
        if !self.has_intercept {
            return self.predictors.clone();
        }
        let mut entries = Vec::with_capacity(self.response.len() * self.names.len());
        for row in self.predictors.each_row() {
            entries.extend_from_slice(row);
            entries.push(1.0);
        }
        Arc::new(Matrix::new(self.response.len(), self.names.len(), entries))
    }

    /// The rows without the outlier, which is drawn apart.
    fn given_rows(&self) -> usize {
        self.response.len() - usize::from(self.has_outlier)
    }

    /// x is in the user's units, here and below.
    pub fn coefficients(&self, x: &[f64]) -> Exhibit {
        Exhibit {
            title: "The coefficients",
            tab: "Coefficients",
            caption: "Each is the change in the response for one unit of its column.",
            content: Content::Bars {
                category: "column",
                axis: "coefficient",
                names: self.names.clone(),
                heights: x.to_vec(),
            },
        }
    }

    /// The fitted line for one predictor, and the residuals for more.
    pub fn fit(&self, x: &[f64]) -> Exhibit {
        let (slopes, rest) = x.split_at(self.predictors.columns());
        let intercept = rest.first().copied().unwrap_or(0.0);
        if let [slope] = *slopes {
            return self.line(Line { slope, intercept });
        }
        let residual = |i: usize| {
            let fitted = dot(self.predictors.row(i), slopes) + intercept;
            [fitted, self.response[i] - fitted]
        };
        Exhibit::of_residuals(self.given_rows(), &residual)
    }

    fn line(&self, fitted: Line) -> Exhibit {
        let point = |i: usize| [self.predictors.row(i)[0], self.response[i]];
        Exhibit {
            title: "The fitted line",
            tab: "Fitted line",
            caption: "Least squares follows an outlier, because it squares each residual.",
            content: Content::Fit(LineFit {
                predictor: self.names[0].clone(),
                data: Scatter::of(self.given_rows(), MOST_DOTS, &point),
                fitted,
                least_squares: self.least_squares,
                outlier: self.has_outlier.then(|| point(self.response.len() - 1)),
            }),
        }
    }
}
