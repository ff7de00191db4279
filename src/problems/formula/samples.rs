//! The samples of a typed function. However they are made, their mean is the function.

use crate::core::kernels::{Random, first_two, norm};
use crate::inputs::formula::Point;
use crate::problems::formula::loss::Loss;
use crate::problems::formula::proximal_point::Sample;
use crate::problems::formula::summands::Summand;
use crate::problems::formula::window::Window;

/// Half the number of noisy samples.
const NOISE_PAIRS: usize = 4;

/// With m summands, sample i is m times summand i.
pub fn of_summands(summands: &[Summand], window: Window) -> Vec<Sample> {
    let sample = |summand: &Summand| {
        let loss = Loss::new(vec![summand.clone().times(summands.len() as f64)]);
        let rho = window.weak_convexity(loss.summands());
        Sample::new(loss, rho, window)
    };
    summands.iter().map(sample).collect()
}

/// Random slopes in opposite pairs, so that their mean is exactly zero. Their root mean square is `size`.
pub fn noise_slopes(size: f64, dimension: usize, random: &mut Random) -> Vec<Point> {
    let draws = random.normals(NOISE_PAIRS * dimension);
    let factor = size * (NOISE_PAIRS as f64).sqrt() / norm(&draws);
    let pair = |draw: &[f64]| [factor, -factor].map(|factor| first_two(draw).map(|entry| factor * entry));
    draws.chunks(dimension).flat_map(pair).collect()
}

/// The median of a positive quantity over the window, or 1 if it is nowhere positive.
pub fn typical(window: &Window, quantity: impl Fn(Point) -> f64) -> f64 {
    let mut sizes: Vec<f64> = window.scattered(101).map(quantity).filter(|size| size.is_normal()).collect();
    sizes.sort_unstable_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied().unwrap_or(1.0)
}

/// The function's own scale of slopes.
pub fn typical_slope(whole: &Loss, window: &Window) -> f64 {
    typical(window, |point| if whole.value(point).is_finite() { whole.steepness(point) } else { 0.0 })
}
