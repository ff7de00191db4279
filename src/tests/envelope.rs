//! The envelope against the reference file, the closed form and its own certificate.

use super::*;
use crate::core::analysis::envelope::EnvelopeSolver;
use crate::core::analysis::stationarity::{convex_minimizer, subdifferential_distance};
use crate::core::kernels::{Random, distance};
use crate::core::steps::Penalty;

fn double_well(lambda: f64) -> Settings {
    let mut settings = settings(&format!("lambda={lambda}"));
    settings.set_data(2, &[1.0, 1.0]).unwrap();
    settings
}

#[test]
fn matches_the_conic_solver() {
    for case in reference("envelopes.json") {
        let x = case.get("spec").get("x").numbers().to_vec();
        let found = crate::envelopes(&from_spec(case.get("spec")), &[x]).unwrap().remove(0);
        assert!((found.value - case.get("value").as_number().unwrap()).abs() < 1e-8, "{found:?} {case:?}");
        assert!(distance(&found.prox, case.get("prox").numbers()) < 1e-4);
        assert!(found.value_error.unwrap() < 1e-9, "{found:?}");
    }
}

#[test]
fn the_certificate_covers_the_error_at_any_tolerance() {
    let mut random = Random::for_test(1);
    for _ in 0..300 {
        let (lambda, x) = (0.01 + 0.48 * random.uniform(), 1.3 * random.normal());
        let prox = match x.abs() {
            size if size <= 1.0 - 2.0 * lambda => x / (1.0 - 2.0 * lambda),
            size if size <= 1.0 + 2.0 * lambda => x.signum(),
            _ => x / (1.0 + 2.0 * lambda),
        };
        let value = (prox * prox - 1.0).abs() + (prox - x) * (prox - x) / (2.0 * lambda);
        let (instance, tolerance) =
            (double_well(lambda).instance().unwrap(), 10f64.powf(-2.0 - 9.0 * random.uniform()));
        let found = EnvelopeSolver::new(&instance, lambda, tolerance).unwrap().evaluate(&[x]);
        assert!((-1e-14..=found.value_error.unwrap() + 1e-14).contains(&(found.value - value)));
        assert!(
            (found.gradient_norm - (x - prox).abs() / lambda).abs() <= found.gradient_error.unwrap() + 1e-7
        );
        assert!(
            found.value_error.unwrap() <= 1.1 * tolerance * (1.0 + found.value),
            "{lambda} {x} {found:?}"
        );
    }
}

#[test]
fn nothing_is_certified_from_one_over_rho_on() {
    for lambda in [0.5, 0.8] {
        let found = crate::envelopes(&double_well(lambda), &[vec![0.0]]).unwrap().remove(0);
        assert_eq!((found.value_error, found.gradient_error), (None, None));
        assert!((found.value - 0.5 / lambda).abs() < 1e-6, "{found:?}");
    }
}

#[test]
fn matches_brute_force_with_every_kind_of_regularizer() {
    let mut random = Random::for_test(2);
    for problem in ["blind-deconvolution&d=1", "smooth-regression&d=2", "least-absolute-deviations&d=2"] {
        for regularizer in ["none", "box&lower=-0.3", "simplex", "squared-l2", "mcp&weight=0.5"] {
            let instance = instance(&format!("problem={problem}&m=7&noise=0.4&regularizer={regularizer}"));
            let (lambda, x) = (0.7 / instance.weak_convexity().max(1.0), random.normals(2));
            let found = EnvelopeSolver::new(&instance, lambda, 1e-11).unwrap().evaluate(&x);
            let value = |y: &[f64]| {
                let mut y = y.to_vec();
                instance.regularizer.make_feasible(&mut y);
                instance.objective(&y) + squared_distance(&x, &y) / (2.0 * lambda)
            };
            let excess = brute_force(&value, [x[0], x[1]], 4.0) - found.value;
            assert!((-1e-10..1e-3).contains(&excess), "{problem} {regularizer}: {excess}");
            assert!(found.value_error.unwrap() < 1e-9, "{problem} {regularizer}: {found:?}");
        }
    }
}

#[test]
fn the_subdifferential_jumps_at_a_kink() {
    let instance = double_well(0.1).instance().unwrap();
    for (x, expected) in [(0.3, 0.6), (0.9999, 1.9998), (1.0, 0.0), (-2.0, 4.0)] {
        assert!((subdifferential_distance(&instance, &[x]) - expected).abs() < 1e-5);
    }
}

#[test]
fn the_convex_minimizer_is_the_best_vertex() {
    let instance = instance("problem=least-absolute-deviations&d=2&m=9&noise=0.5");
    // Some minimizer of a sum of absolute values in the plane makes two of them zero.
    let tangent = |i| {
        let at = |x: [f64; 2]| {
            let mut tangent = Linearization::default();
            instance.problem.linearize(i, &x, &mut tangent);
            tangent.weighted_values(&[1.0])
        };
        [at([1.0, 0.0]) - at([0.0; 2]), at([0.0, 1.0]) - at([0.0; 2]), -at([0.0; 2])]
    };
    let vertex = |[a, b, e]: [f64; 3], [c, d, f]: [f64; 3]| {
        [e * d - b * f, a * f - e * c].map(|top| top / (a * d - b * c))
    };
    let pairs = (0..9).flat_map(|i| (0..i).map(move |j| (i, j)));
    let least =
        pairs.map(|(i, j)| instance.objective(&vertex(tangent(i), tangent(j)))).fold(f64::MAX, f64::min);
    assert!((instance.objective(&convex_minimizer(&instance).unwrap()) - least).abs() < 1e-9);
}
