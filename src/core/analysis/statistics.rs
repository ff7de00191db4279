//! Summaries over rounds. An infinite value stands for a run that failed, and is never dropped.

/// Infinite if any value is.
pub fn mean(values: &[f64]) -> f64 {
    values.iter().map(|value| value / values.len() as f64).sum()
}

/// The index of the value at this share of the sorted order, rounding down, so that it is always a real run.
pub fn lower_quantile_index(values: &[f64], share: f64) -> usize {
    let mut order: Vec<usize> = (0..values.len()).collect();
    let rank = (share * (values.len() - 1) as f64) as usize;
    *order.select_nth_unstable_by(rank, |a, b| values[*a].total_cmp(&values[*b]).then(a.cmp(b))).1
}

/// The value at this share of the sorted order, rounding the rank down.
pub fn lower_quantile(values: &[f64], share: f64) -> f64 {
    values[lower_quantile_index(values, share)]
}

/// Half the width of the mean's 95% confidence interval, from Student's t. Needs two values.
pub fn margin(values: &[f64]) -> f64 {
    let (centre, freedom) = (mean(values), (values.len() - 1) as f64);
    let variance = values.iter().map(|value| (value - centre) * (value - centre)).sum::<f64>() / freedom;
    let t =
        [12.71, 4.30, 3.18].get(values.len() - 2).copied().unwrap_or(1.96 + (2.37 + 3.5 / freedom) / freedom);
    t * (variance / values.len() as f64).sqrt()
}

/// The least-squares slope on log-log axes. None unless there are two points and all are positive and finite.
pub fn fitted_slope(points: &[[f64; 2]]) -> Option<f64> {
    let [x, y] = [0, 1].map(|axis| points.iter().map(|point| libm::log(point[axis])).collect::<Vec<_>>());
    let centre = mean(&x);
    let moment = |other: &[f64]| x.iter().zip(other).map(|(x, other)| (x - centre) * other).sum::<f64>();
    Some(moment(&y) / moment(&x)).filter(|slope| points.len() > 1 && slope.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_run_swamps_the_mean_and_not_the_median() {
        let values = [3.0, f64::INFINITY, 1.0, 2.0];
        assert_eq!(
            (mean(&values), lower_quantile(&values, 0.5), lower_quantile(&values, 1.0)),
            (f64::INFINITY, 2.0, f64::INFINITY)
        );
    }

    #[test]
    fn the_margin_and_slope_match_known_values() {
        // t = 2.571 at five degrees of freedom, and the standard error is √(3.5/6).
        assert!((margin(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]) - 2.571 * (3.5f64 / 6.0).sqrt()).abs() < 0.01);
        assert!((fitted_slope(&[[1.0, 8.0], [4.0, 4.0], [16.0, 2.0]]).unwrap() + 0.5).abs() < 1e-12);
        assert_eq!(fitted_slope(&[[1.0, 8.0], [4.0, f64::INFINITY]]), None);
    }
}
