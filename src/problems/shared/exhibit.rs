//! Pictures of the thing being recovered, as plain data.

use crate::core::kernels::Matrix;
use crate::core::kernels::nearest_quantile;

/// One panel. The plots set each method's `content` beside the others'.
pub struct Exhibit {
    pub title: &'static str,
    /// A word or two, for the tabs on a phone.
    pub tab: &'static str,
    /// One sentence on what to notice.
    pub caption: &'static str,
    pub content: Content,
}

impl Exhibit {
    /// `dot_of` gives a row's fitted value and its residual.
    pub fn of_residuals(rows: usize, dot_of: &dyn Fn(usize) -> [f64; 2]) -> Self {
        /// More dots than these for each run hide one another, and slow a frame.
        const MOST: usize = 200;
        Self {
            title: "The residuals",
            tab: "Residuals",
            caption: "A dot is a row’s response less its fitted value. Outliers stand far from zero.",
            content: Content::Residuals(Scatter::of(rows, MOST, dot_of)),
        }
    }
}

pub enum Content {
    /// Shown as tiles: the reference, and then each method's estimate.
    Image(Image),
    /// The estimate has its sign or scale aligned with the truth.
    Signal {
        truth: Option<Vec<f64>>,
        estimate: Vec<f64>,
    },
    Bars {
        /// What one bar stands for.
        category: &'static str,
        axis: &'static str,
        names: Vec<String>,
        heights: Vec<f64>,
    },
    /// A histogram with its tail beyond `threshold` marked. `range` must not depend on x.
    Losses {
        axis: &'static str,
        /// What there is one loss for, in the plural.
        counted: &'static str,
        losses: Vec<f64>,
        threshold: f64,
        range: (f64, f64),
    },
    Fit(LineFit),
    Curve(CurveFit),
    /// Residuals against fitted values.
    Residuals(Scatter),
}

/// The response against the only predictor.
pub struct LineFit {
    pub predictor: String,
    pub data: Scatter,
    pub fitted: Line,
    pub least_squares: Line,
    /// The point of the setting `outlierAt`, which is not among `data`.
    pub outlier: Option<[f64; 2]>,
}

/// A model's curve against its only predictor.
pub struct CurveFit {
    pub predictor: String,
    pub response: String,
    /// The data before any point was moved.
    pub given: Scatter,
    /// For each of those dots, its row and its response now.
    pub responses: Vec<(usize, f64)>,
    pub fitted: Vec<[f64; 2]>,
    /// The best fit under each loss, where that is of interest.
    pub other_fits: Vec<(&'static str, Vec<[f64; 2]>)>,
}

/// A dot for each row of a table, or for evenly spaced rows of a long one.
pub struct Scatter {
    pub points: Vec<[f64; 2]>,
    /// How many rows the table has.
    pub rows: usize,
    /// The low and high end on each axis, which leave out wild values.
    pub ranges: [[f64; 2]; 2],
}

impl Scatter {
    /// At most so many of the rows, evenly spaced.
    pub fn rows_shown(rows: usize, most: usize) -> impl Iterator<Item = usize> {
        (0..rows).step_by(rows.div_ceil(most))
    }

    pub fn of(rows: usize, most: usize, dot_of: &dyn Fn(usize) -> [f64; 2]) -> Self {
        let points: Vec<[f64; 2]> = Self::rows_shown(rows, most).map(dot_of).collect();
        let ranges = [0, 1].map(|axis| main_range(points.iter().map(|point| point[axis]).collect()));
        Self { points, rows, ranges }
    }
}

/// The range of the values, without any so wild that the rest would fall on one line.
fn main_range(values: Vec<f64>) -> [f64; 2] {
    let [least, low, high, most] =
        [0.0, 0.15, 0.85, 1.0].map(|share| nearest_quantile(values.clone(), share));
    let reach = if high > low { 8.0 * (high - low) } else { f64::INFINITY };
    [least.max(low - reach), most.min(high + reach)]
}

#[derive(Clone, Copy)]
pub struct Line {
    pub slope: f64,
    pub intercept: f64,
}

pub struct Image {
    /// What to compare with, and a word or two for it.
    pub reference: Option<(&'static str, Matrix)>,
    /// NaN is a blank cell.
    pub estimate: Matrix,
    pub shading: Shading,
}

/// Fixed by the instance and not by x, so that tiles can be compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shading {
    /// From black to white.
    Grey { black: f64, white: f64 },
    /// Two hues, full at ±limit.
    Signed { limit: f64 },
}

/// A thumbnail shows every so many of these rows or columns.
pub fn thumbnail_stride(count: usize) -> usize {
    count.div_ceil(96)
}

/// The matrix with these entries, skipping rows and columns evenly to stay within 96 × 96.
pub fn thumbnail(rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> f64) -> Matrix {
    let (down, across) = (thumbnail_stride(rows), thumbnail_stride(columns));
    Matrix::from_fn(rows.div_ceil(down), columns.div_ceil(across), |i, j| entry(i * down, j * across))
}
