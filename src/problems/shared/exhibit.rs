//! Pictures of the thing being recovered, as plain data.

use crate::core::kernels::Matrix;

/// One panel. The plots set each method's `content` beside the others'.
pub struct Exhibit {
    pub title: &'static str,
    /// A word or two, for the tabs on a phone.
    pub tab: &'static str,
    /// One sentence on what to notice.
    pub caption: &'static str,
    pub content: Content,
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

/// A dot for each row of a table, or for evenly spaced rows of a long one.
pub struct Scatter {
    pub points: Vec<[f64; 2]>,
    /// How many rows the table has.
    pub rows: usize,
    /// The low and high end on each axis, which leave out wild values.
    pub ranges: [[f64; 2]; 2],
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
