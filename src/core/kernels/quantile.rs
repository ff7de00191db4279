//! Summaries that a few wild values do not move.

/// The value whose rank is nearest to this share of the sorted order. There must be at least one value.
pub fn nearest_quantile(mut values: Vec<f64>, share: f64) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[(share * (values.len() - 1) as f64).round() as usize]
}

/// The median size of the values that are not zero, if there are any.
pub fn median_size(values: impl Iterator<Item = f64>) -> Option<f64> {
    let sizes: Vec<f64> = values.map(f64::abs).filter(|size| *size > 1e-150).collect();
    (!sizes.is_empty()).then(|| nearest_quantile(sizes, 0.5))
}
