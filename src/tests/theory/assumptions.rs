//! The constants against the inequalities that define them, at random points.

use super::*;
use crate::core::analysis::stationarity::prox_gradient_norm;
use crate::core::analysis::theorem::PROX_GRADIENT_FACTORS;

/// Calls `check` with the settings, the instance, a method, its constants and two points.
fn at_random_pairs(seed: u64, check: impl Fn(&str, &Instance, MethodKind, ModelConstants, &[f64], &[f64])) {
    let mut random = Random::for_test(seed);
    for (query, instance) in cases() {
        for method in PAPER_METHODS {
            let constants = constants_of(&instance, method);
            for _ in 0..trials(&instance, 150) {
                let x = point(&instance, &mut random);
                let y = point_around(&instance, &x, &mut random);
                check(&query, &instance, method, constants, &x, &y);
            }
            // Beside the origin the quadratic losses are at their most concave, in any dimension.
            let [x, y] = [(); 2].map(|()| {
                let mut x = random.on_sphere(instance.problem.dimension());
                scale(0.1, &mut x);
                instance.penalty().prox(0.0, &mut x);
                x
            });
            check(&query, &instance, method, constants, &x, &y);
        }
    }
}

/// How far the function rises above its chord at the midpoint. Weak convexity allows ρ‖x − y‖²/8.
fn bulge(function: impl Fn(&[f64]) -> f64, x: &[f64], y: &[f64]) -> f64 {
    let middle: Vec<f64> = x.iter().zip(y).map(|(x, y)| (x + y) / 2.0).collect();
    function(&middle) - (function(x) + function(y)) / 2.0
}

fn sample_gradient(instance: &Instance, i: usize, x: &[f64]) -> Vec<f64> {
    let (mut tangent, mut multipliers) = (Linearization::default(), Vec::new());
    let mut gradient = vec![0.0; x.len()];
    instance.problem.linearize(i, x, &mut tangent);
    tangent.subgradient_multipliers(&mut multipliers);
    tangent.add_gradients(1.0, &multipliers, &mut gradient);
    gradient
}

fn mean_gradient(instance: &Instance, x: &[f64]) -> Vec<f64> {
    let (samples, mut mean) = (instance.problem.samples(), vec![0.0; x.len()]);
    (0..samples).for_each(|i| axpy(1.0 / samples as f64, &sample_gradient(instance, i, x), &mut mean));
    mean
}

#[test]
fn models_agree_at_x_and_are_accurate_from_one_side() {
    at_random_pairs(1, |query, instance, method, ModelConstants { tau, .. }, x, y| {
        let excess = |at| {
            expectation(instance, |i| model(instance, method, i, x)(at)) - instance.problem.mean_loss(at)
        };
        assert_at_most(excess(x).abs(), 0.0, (query, method));
        assert_at_most(excess(y), tau / 2.0 * squared_distance(x, y), (query, method));
    });
}

#[test]
fn each_model_plus_r_is_weakly_convex() {
    at_random_pairs(2, |query, instance, method, ModelConstants { eta, .. }, x, y| {
        for i in 0..instance.problem.samples() {
            let model = model(instance, method, i, &instance.start);
            let bulge = bulge(|z| model(z) + instance.penalty().value(z), x, y);
            assert_at_most(bulge, eta / 8.0 * squared_distance(x, y), (query, method));
        }
    });
}

#[test]
fn the_objective_is_weakly_convex() {
    at_random_pairs(3, |query, instance, method, ModelConstants { rho, tau, eta, .. }, x, y| {
        let allowed = rho.min(tau + eta) / 8.0 * squared_distance(x, y);
        assert_at_most(bulge(|z| instance.objective(z), x, y), allowed, (query, method));
    });
}

#[test]
fn models_are_lipschitz_on_the_domain() {
    at_random_pairs(4, |query, instance, method, ModelConstants { lipschitz, diameter, .. }, x, y| {
        let far = distance(x, y);
        assert_at_most(far, diameter, query);
        if lipschitz.is_finite() {
            let squared_change = |i| {
                let model = model(instance, method, i, x);
                (model(x) - model(y)).powi(2)
            };
            assert_at_most(expectation(instance, squared_change).sqrt(), lipschitz * far, (query, method));
        }
    });
}

#[test]
fn sampled_gradients_have_bounded_moments_and_a_smooth_mean() {
    at_random_pairs(5, |query, instance, _, constants, x, y| {
        let mean = mean_gradient(instance, x);
        let spread = |centre: &[f64]| {
            expectation(instance, |i| squared_distance(&sample_gradient(instance, i, x), centre)).sqrt()
        };
        assert_at_most(spread(&vec![0.0; x.len()]), constants.lipschitz, query);
        assert_at_most(spread(&mean), constants.sigma, query);
        if let Some(smoothness) = instance.problem.constants().smoothness() {
            assert_at_most(distance(&mean, &mean_gradient(instance, y)), smoothness * distance(x, y), query);
        }
    });
}

#[test]
fn the_prox_gradient_mapping_is_proportional_to_the_envelopes_gradient() {
    let (mut random, mut checked) = (Random::for_test(6), 0);
    for (query, instance) in cases() {
        let theorem = Theorem::new(&instance, Guarantee::Smooth, SUBGRADIENT.with_defaults(), None);
        for _ in 0..if theorem.unmet.is_none() { 60 } else { 0 } {
            let x = point(&instance, &mut random);
            let found = envelope(&instance, theorem.lambda(), &x);
            let (gradient, error) = (found.gradient_norm, found.gradient_error.unwrap());
            let mapping = prox_gradient_norm(&instance, 1.0 / theorem.rho, &x);
            assert_at_most(PROX_GRADIENT_FACTORS[0] * (gradient - error), mapping, &query);
            // The paper's upper factor has room to spare: 3/2 holds too.
            assert_at_most(mapping, PROX_GRADIENT_FACTORS[1].min(1.5) * (gradient + error), &query);
            checked += 1;
        }
    }
    assert!(checked > 500);
}

#[test]
fn a_loose_envelope_is_within_its_certificate_of_a_tight_one() {
    let mut random = Random::for_test(7);
    for (query, instance) in
        cases().into_iter().filter(|(_, instance)| instance.problem.constants().bounds_model_error())
    {
        for _ in 0..trials(&instance, 4) {
            let lambda = (0.1 + 0.7 * random.uniform()) / instance.weak_convexity().max(1.0);
            let x = point(&instance, &mut random);
            let tight = envelope(&instance, lambda, &x);
            assert!(tight.value_error.unwrap() < 1e-7 * (1.0 + tight.value.abs()), "{query}: {tight:?}");
            let loose = EnvelopeSolver::new(&instance, lambda, 1e-2).unwrap().evaluate(&x);
            let floor = loose.value - loose.value_error.unwrap();
            let value = |y: &[f64]| instance.objective(y) + squared_distance(&x, y) / (2.0 * lambda);
            assert_at_most((value(&loose.prox) - loose.value).abs(), 0.0, &query);
            assert_at_most(floor, value(&tight.prox), &query);
            let error = loose.gradient_error.unwrap() + tight.gradient_error.unwrap();
            assert_at_most(distance(&loose.prox, &tight.prox) / lambda, error, &query);
            for _ in 0..20 {
                let mut y = random.normals(x.len());
                scale(log_uniform(1e-4, 1.0, &mut random), &mut y);
                axpy(1.0, &tight.prox, &mut y);
                instance.penalty().prox(0.0, &mut y);
                assert_at_most(tight.value - tight.value_error.unwrap(), value(&y), &query);
            }
        }
    }
}
