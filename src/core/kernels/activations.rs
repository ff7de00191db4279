//! The smooth functions of networks and classifiers, safe from overflow.

use super::pair::Pair;

/// 1/(1 + e⁻ᶻ)
pub fn sigmoid(z: f64) -> f64 {
    let small = libm::exp(-z.abs());
    if z >= 0.0 { 1.0 / (1.0 + small) } else { small / (1.0 + small) }
}

/// log(1 + eᶻ)
pub fn softplus(z: f64) -> f64 {
    libm::log1p(libm::exp(-z.abs())) + if z < 0.0 { 0.0 } else { z }
}

/// log Σ exp(zₖ)
pub fn log_sum_exp(z: &[f64]) -> f64 {
    let top = z.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    top + libm::log(z.iter().map(|entry| libm::exp(entry - top)).sum())
}

/// Replaces each value with its tanh, to a few units in the last place. It takes two values at a time and has no
/// branches, which makes it several times as fast as `libm::tanh`.
#[inline(always)]
pub fn tanh_in_place(values: &mut [f64]) {
    let (pairs, odd) = values.as_chunks_mut::<2>();
    for pair in pairs {
        *pair = tanh(Pair::load(pair)).values();
    }
    if let [last] = odd {
        *last = tanh(Pair::splat(*last)).first();
    }
}

#[inline(always)]
fn tanh(x: Pair) -> Pair {
    // From 20 on, tanh rounds to 1.
    let size = x.abs().at_most(Pair::splat(20.0));
    let growth = exp_minus_one(size + size);
    (growth / (growth + Pair::splat(2.0))).signed_like(x)
}

/// eˣ − 1 for x from 0 to 40, as 2ᵏ(eʳ − 1) + (2ᵏ − 1) with x = k log 2 + r.
#[inline(always)]
fn exp_minus_one(x: Pair) -> Pair {
    /// log 2 in two parts. The first has so few bits that its product with k is exact.
    const LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
    let (k, power) = (x * Pair::splat(std::f64::consts::LOG2_E)).rounded_with_power_of_two();
    let r = x - k * Pair::splat(LN_2[0]) - k * Pair::splat(LN_2[1]);
    // Taylor's series to r¹³, summed as a tree so that few products wait for each other.
    let two_terms = |factorial: f64, next: f64| Pair::splat(1.0 / factorial) + r * Pair::splat(1.0 / next);
    let r2 = r * r;
    let r4 = r2 * r2;
    let low = two_terms(2.0, 6.0) + r2 * two_terms(24.0, 120.0);
    let middle = two_terms(720.0, 5040.0) + r2 * two_terms(40_320.0, 362_880.0);
    let high = two_terms(3_628_800.0, 39_916_800.0) + r2 * two_terms(479_001_600.0, 6_227_020_800.0);
    let series = r + r2 * (low + r4 * (middle + r4 * high));
    power * series + (power - Pair::splat(1.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::Random;

    #[test]
    fn tanh_agrees_with_the_standard_librarys_at_every_size() {
        let mut random = Random::for_test(1);
        let mut inputs: Vec<f64> =
            (0..20_000).map(|_| random.normal() * 10f64.powf(3.0 * random.normal() - 1.0)).collect();
        inputs.extend([0.0, 1e-300, 19.9, -20.1, 1e300, f64::INFINITY, f64::NEG_INFINITY]);
        let mut values = inputs.clone();
        tanh_in_place(&mut values);
        for (input, value) in inputs.iter().zip(values) {
            assert!((value - input.tanh()).abs() <= 7e-16 * input.tanh().abs(), "{input}: {value}");
        }
        let mut undefined = [f64::NAN];
        tanh_in_place(&mut undefined);
        assert!(undefined[0].is_nan());
    }

    #[test]
    fn large_arguments_do_not_overflow() {
        assert_eq!([sigmoid(-1e4), sigmoid(1e4), softplus(-1e4), softplus(1e4)], [0.0, 1.0, 0.0, 1e4]);
        assert_eq!(log_sum_exp(&[1e4, 0.0]), 1e4);
        assert!((log_sum_exp(&[0.3, 0.0]) - softplus(0.3)).abs() < 1e-15);
    }
}
