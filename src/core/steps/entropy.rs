//! The equations behind a step on a logistic loss, whose conjugate is a negative entropy.

use crate::core::kernels::sigmoid;

const MOST_NEWTON_STEPS: usize = 200;

/// s log s, which is zero at zero.
pub(super) fn x_log_x(s: f64) -> f64 {
    if s > 0.0 { s * libm::log(s) } else { 0.0 }
}

/// The root of a convex increasing function, by Newton's method from a point `u` to the right of it, which never
/// overshoots. `function` gives the value and the slope.
fn root_from_the_right(mut u: f64, mut function: impl FnMut(f64) -> [f64; 2]) -> f64 {
    for _ in 0..MOST_NEWTON_STEPS {
        let [value, slope] = function(u);
        let step = value / slope;
        u -= step;
        // The error squares at each step, so the one after this would be lost in rounding.
        if step <= 1e-9 || step.is_nan() {
            break;
        }
    }
    u
}

/// The s with s = sigmoid(c − qs), for q ≥ 0.
pub(super) fn logistic_multiplier(c: f64, q: f64) -> f64 {
    // The sigmoid is convex only left of zero, and the other half follows by symmetry.
    if c > q / 2.0 {
        return 1.0 - logistic_multiplier(q - c, q);
    }
    sigmoid(root_from_the_right(c.min(0.0), |u| {
        let s = sigmoid(u);
        [u + q * s - c, 1.0 + q * s * (1.0 - s)]
    }))
}

/// Replaces v with the point s of the simplex that minimizes t·Σ sₖ log sₖ + ‖s − v‖²/2.
///
/// It has sₖ + t log sₖ = vₖ + shift, for the one shift that makes the sum one.
pub(super) fn entropy_prox(t: f64, v: &mut [f64]) {
    let entry = |target: f64| {
        let start = (target / t).min(0.0);
        libm::exp(root_from_the_right(start, |u| {
            let s = libm::exp(u);
            [s + t * u - target, s + t]
        }))
    };
    let top = v.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    // In units of 1 + t, a change of the shift changes the sum by about as much.
    let shift = root_from_the_right(1.0 / (1.0 + t), |shift| {
        let entries = v.iter().map(|v| entry(v - top + (1.0 + t) * shift));
        entries.fold([-1.0, 0.0], |[excess, slope], s| [excess + s, slope + (1.0 + t) * s / (s + t)])
    });
    v.iter_mut().for_each(|v| *v = entry(*v - top + (1.0 + t) * shift));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::Random;

    #[test]
    fn each_solution_satisfies_its_equation_at_every_scale() {
        let mut random = Random::for_test(1);
        for _ in 0..2000 {
            let [c, q] = [random.normal() * 10f64.powf(random.normal()), 10f64.powf(3.0 * random.normal())];
            let s = logistic_multiplier(c, q);
            assert!((s - sigmoid(c - q * s)).abs() <= 1e-13 * s * (1.0 + c.abs()), "{c}, {q}: {s}");

            let v = random.normals(5);
            let mut s = v.clone();
            let t = 10f64.powf(1.5 * random.normal());
            entropy_prox(t, &mut s);
            assert!((s.iter().sum::<f64>() - 1.0).abs() < 1e-11, "{t}: {s:?}");
            let shifts: Vec<f64> =
                (0..5).filter(|k| s[*k] > 1e-300).map(|k| s[k] + t * s[k].ln() - v[k]).collect();
            assert!(shifts.iter().all(|shift| (shift - shifts[0]).abs() < 1e-11 * (1.0 + t)), "{shifts:?}");
        }
    }
}
