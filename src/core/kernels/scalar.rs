//! Roots, minima and grids on the real line.

/// Unlike `f64::signum`, zero at zero.
pub fn sign(value: f64) -> f64 {
    f64::from(i8::from(value > 0.0) - i8::from(value < 0.0))
}

/// `count` equally spaced numbers with exactly these ends.
pub fn linear_space(from: f64, to: f64, count: usize) -> Vec<f64> {
    let between = |k: usize| from + (to - from) * k as f64 / (count - 1) as f64;
    (0..count)
        .map(|k| {
            if k == 0 {
                from
            } else if k + 1 == count {
                to
            } else {
                between(k)
            }
        })
        .collect()
}

pub fn log_space(from: f64, to: f64, count: usize) -> Vec<f64> {
    let shares = linear_space(0.0, 1.0, count).into_iter();
    shares.map(|share| if share == 1.0 { to } else { from * libm::pow(to / from, share) }).collect()
}

/// Shrinks a bracket of two (point, value) ends, whose values differ in sign, to rounding level.
/// Returns both ends, the one with the smaller value first: they differ where `function` jumps.
///
/// This is the Illinois method, with a bisection whenever three steps fail to halve the bracket.
pub fn find_root(function: &mut dyn FnMut(f64) -> f64, mut old: (f64, f64), mut new: (f64, f64)) -> [f64; 2] {
    let negligible = 1e-16 * old.1.abs().min(new.1.abs());
    let (mut old_weight, mut width) = (old.1, (new.0 - old.0).abs());
    for step in 1..400 {
        let span = (new.0 - old.0).abs();
        if new.1.abs().min(old.1.abs()) <= negligible || span <= 4e-16 * old.0.abs().max(new.0.abs()) {
            break;
        }
        let mut point = new.0 - new.1 * ((new.0 - old.0) / (new.1 - old_weight));
        let stalled = step % 4 == 0 && span > std::mem::replace(&mut width, span) / 2.0;
        if stalled || !(point > old.0.min(new.0) && point < old.0.max(new.0)) {
            // A secant that cannot leave an end has found the root there.
            if !stalled && (point == new.0 || point == old.0) {
                break;
            }
            point = (old.0 + new.0) / 2.0;
        }
        let value = function(point);
        if value.is_nan() {
            break;
        } else if (value > 0.0) == (new.1 > 0.0) {
            old_weight /= 2.0;
        } else {
            (old, old_weight) = (new, new.1);
        }
        new = (point, value);
    }
    if new.1.abs() <= old.1.abs() { [new.0, old.0] } else { [old.0, new.0] }
}

/// The minimizer of a function with one valley between `low` and `high`. NaN counts as high ground.
pub fn golden_minimum(function: &mut dyn FnMut(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    const SHARE: f64 = 0.381_966_011_250_105_1;
    let mut best = low + SHARE * (high - low);
    let mut least = function(best);
    for _ in 0..70 {
        let far = if high - best > best - low { high } else { low };
        let trial = best + SHARE * (far - best);
        let value = function(trial);
        if value < least || least.is_nan() {
            if trial > best {
                low = best
            } else {
                high = best
            }
            (best, least) = (trial, value);
        } else if trial > best {
            high = trial;
        } else {
            low = trial;
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_and_minima_match_closed_forms() {
        let [root, _] = find_root(&mut |x| x * x * x - 2.0, (0.0, -2.0), (10.0, 998.0));
        assert!((root - 2f64.cbrt()).abs() < 1e-15);
        let ends = find_root(&mut |x| if x < 0.3 { -1.0 } else { 5.0 }, (0.0, -1.0), (1.0, 5.0));
        assert!(ends.iter().all(|end| (end - 0.3).abs() < 1e-15));
        assert!((golden_minimum(&mut |x| (x - 0.7).abs(), -3.0, 2.0) - 0.7).abs() < 1e-13);
    }
}
