//! The one-step inequalities, with each expectation an exact sum over the samples.

use super::*;
use crate::core::analysis::measure::{ExpectedChange, descent, expected_envelope};

#[test]
fn the_envelope_descends_as_each_guarantee_says() {
    let (mut random, mut promised_descents) = (Random::for_test(1), [0; Guarantee::VARIANTS.len()]);
    // The picture would take 256 envelopes a trial. The next test covers it with the lemma behind the descent.
    for (query, instance) in cases().into_iter().filter(|(_, instance)| !is_large(instance)) {
        for (guarantee, method) in
            Guarantee::VARIANTS.iter().copied().flat_map(|of| PAPER_METHODS.map(|by| (of, by)))
        {
            let theorem = Theorem::new(&instance, guarantee, method.with_defaults(), None);
            if theorem.unmet.is_some() || theorem.method.kind != method {
                continue;
            }
            let mut solver = EnvelopeSolver::new(&instance, theorem.lambda(), 1e-12).unwrap();
            for _ in 0..8 {
                let longest = theorem.longest_step().min(10.0 * theorem.lambda());
                let (x, alpha) =
                    (point(&instance, &mut random), longest * log_uniform(1e-4, 1.0, &mut random));
                let here = solver.evaluate(&x);
                let change = expected_envelope(&instance, &theorem, &mut solver, alpha, &x) - here.value;
                let bound = theorem.descent_bound(alpha, here.gradient_norm).unwrap();
                assert_at_most(change, bound, (&query, guarantee, method, alpha));
                promised_descents[guarantee as usize] += usize::from(bound < 0.0);
            }
        }
    }
    assert!(promised_descents.iter().all(|count| *count >= 5), "{promised_descents:?}");
}

/// The paper's `eqn:recurs_1`, and its `eqn:recurs_2` with 4L² in place of 2L².
#[test]
fn a_step_nears_the_proximal_point_and_any_better_point() {
    let mut random = Random::for_test(2);
    for (query, instance) in cases() {
        for method in PAPER_METHODS {
            let constants @ ModelConstants { tau, eta, lipschitz, mu, .. } = constants_of(&instance, method);
            // The strongly convex theorem uses the lemma with a negative η.
            let (rho_bar, eta, noise) = (constants.rho_bar(), eta - mu, 4.0 * lipschitz * lipschitz);
            for _ in 0..if noise.is_finite() { trials(&instance, 20) } else { 0 } {
                let (x, beta) =
                    (point(&instance, &mut random), rho_bar * log_uniform(1.01, 1e4, &mut random));
                let next: Vec<_> = (0..instance.problem.samples())
                    .map(|i| stepped(&instance, method, i, 1.0 / beta, &x))
                    .collect();
                let after = |to: &[f64]| expectation(&instance, |i| squared_distance(&next[i], to));

                let prox = envelope(&instance, 1.0 / rho_bar, &x).prox;
                let bound = (1.0 - (rho_bar - tau - eta) / (beta - eta)) * squared_distance(&x, &prox)
                    + noise / ((beta - eta) * (beta - rho_bar));
                assert_at_most(after(&prox), bound, (&query, method, beta));

                let y = point_around(&instance, &x, &mut random);
                let gap = expectation(&instance, |i| instance.objective(&next[i])) - instance.objective(&y);
                let bound =
                    ((beta + tau) * squared_distance(&x, &y) - 2.0 * gap + noise / beta) / (beta - eta);
                assert_at_most(after(&y), bound, (&query, method, beta));
            }
        }
    }
}

/// On |x|, a subgradient step from just beside the minimizer needs 3L²/β² where `eqn:recurs_2` prints 2L²/β².
#[test]
fn the_printed_constant_of_the_key_lemma_is_too_small() {
    let mut settings = settings("problem=least-absolute-deviations");
    settings.set_data(2, &[1.0, 0.0]).unwrap();
    let (instance, beta, x) = (settings.instance().unwrap(), 10.0, 1e-9);
    let next = stepped(&instance, SUBGRADIENT, 0, 1.0 / beta, &[x]);
    let needed = next[0] * next[0] - x * x + 2.0 / beta * instance.objective(&next);
    assert_eq!(constants_of(&instance, SUBGRADIENT).lipschitz, 1.0);
    assert!((needed * beta * beta - 3.0).abs() < 1e-6);
}

#[test]
fn each_examples_descent_figure_lies_under_its_bound() {
    for (instance, theorem) in examples() {
        for ExpectedChange { alpha, change, bound } in descent(&instance, &theorem, &instance.start).unwrap()
        {
            assert_at_most(change, bound.unwrap(), (&theorem, alpha));
        }
    }
}
