//! Summaries that a few wild values do not move.

/// The value that has this share of the others below it. There must be at least one.
pub fn quantile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[(share * (values.len() - 1) as f64).round() as usize]
}

/// The median size of the values that are not zero, if there are any.
pub fn median_size(values: impl Iterator<Item = f64>) -> Option<f64> {
    let sizes: Vec<f64> = values.map(f64::abs).filter(|size| *size > 1e-150).collect();
    (!sizes.is_empty()).then(|| quantile(sizes, 0.5))
}
