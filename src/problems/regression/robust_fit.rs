//! A start and a width for the Cauchy loss. Far from a fit that loss is nearly flat, and stochastic steps lose their way.

use crate::core::kernels::{Matrix, axpy, dot, median_size, nearest_quantile, norm};

const MOST_PASSES: usize = 100;
/// The multiplications in all passes together.
const WORK: usize = 100_000_000;
/// The median residual is taken from about this many rows.
const PROBES: usize = 500;

pub fn cauchy_slope(residual: f64) -> f64 {
    residual / (1.0 + residual * residual)
}

/// Gradient descent on a Cauchy loss that is as wide as the residuals, and so narrows as the fit improves.
pub fn robust_fit(a: &Matrix, b: &[f64]) -> Vec<f64> {
    let mut x = vec![0.0; a.columns()];
    let curvature = a.squared_spectral_norm().max(1e-200);
    let passes = (WORK / (a.rows() * (2 * a.columns() + 10))).clamp(10, MOST_PASSES);
    for _ in 0..passes {
        let residuals: Vec<f64> = a.each_row().zip(b).map(|(row, b)| dot(row, &x) - b).collect();
        let probes = residuals.iter().copied().step_by(b.len().div_ceil(PROBES));
        let Some(median) = median_size(probes) else { break };
        for (row, residual) in a.each_row().zip(residuals) {
            let relative = residual / (2.0 * median);
            axpy(-residual / (1.0 + relative * relative) / curvature, row, &mut x);
        }
    }
    x
}

/// Three times the median residual of the robust fit, so that the result does not depend on the response's unit.
/// The plain loss, of width one, stays where it gives the same fit to a hundredth of the size of b.
/// The columns are orthogonal, and `size` is their root mean square and the median size of b.
pub fn suitable_width(a: &Matrix, b: &[f64], size: f64) -> f64 {
    let (x, rows) = (robust_fit(a, b), b.len() as f64);
    let residuals: Vec<f64> = a.each_row().zip(b).map(|(row, b)| dot(row, &x) - b).collect();
    // How far a loss of width one would draw the fitted values away.
    let mut pull = vec![0.0; x.len()];
    for (row, residual) in a.each_row().zip(&residuals) {
        axpy(cauchy_slope(*residual) / (rows * size), row, &mut pull);
    }
    // An exact fit has no noise to go by.
    let noise = nearest_quantile(residuals.into_iter().map(f64::abs).collect(), 0.5).max(0.003 * size);
    let is_too_narrow = noise > 1.0;
    let is_too_wide = norm(&pull) > 0.01 * size;
    if is_too_narrow || is_too_wide { 3.0 * noise } else { 1.0 }
}
