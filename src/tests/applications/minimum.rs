//! The search for the minimum of a convex instance.

use super::*;
use crate::core::analysis::minimum::{find_minimum, has_minimum_search};
use crate::core::oracle::Certainty;

/// Checks the proof against points near the minimizer, where a wrong bound would show first.
fn check(query: &str, random: &mut Random) {
    let instance = instance(query);
    let minimum = find_minimum(&instance).unwrap();
    let Certainty::Proven(error) = minimum.certainty else { panic!("{query}: {minimum:?}") };
    assert!(error <= 1e-6 * minimum.value.abs() + 1e-12, "{query}: {minimum:?}");
    assert_eq!(instance.objective(&minimum.points[0]), minimum.value, "{query}");
    for k in 0..60 {
        let mut x = minimum.points[0].clone();
        axpy(0.1f64.powi(k % 6), &random.on_sphere(x.len()), &mut x);
        instance.penalty().make_feasible(&mut x);
        assert!(instance.objective(&x) >= minimum.value - error - 1e-13, "{query}");
    }
}

#[test]
fn every_convex_regression_has_a_proven_minimum() {
    let regularizers = [
        "none",
        "ball&radius=0.5",
        "ball&radius=1e-6",
        "ball&radius=1e6",
        "box&lower=-0.1&upper=0.2",
        "box&lower=0.3&upper=0.3",
        "box&lower=0&upper=1e9",
        "simplex",
        "l1&weight=1e-6",
        "l1&weight=0.1",
        "l1&weight=1e6",
        "squared-l2&weight=1e-6",
        "squared-l2&weight=0.5",
        "squared-l2&weight=1e6",
    ];
    let sizes =
        ["d=1&m=1", "d=2&m=12&noise=0.3", "d=10&m=30", "d=12&m=5", "d=20&m=200&outliers=0.2&intercept=true"];
    let mut random = Random::for_test(1);
    for regularizer in regularizers {
        for size in sizes {
            for seed in 1..=3 {
                let query =
                    format!("problem=least-absolute-deviations&{size}&regularizer={regularizer}&seed={seed}");
                check(&query, &mut random);
            }
        }
    }
}

#[test]
fn every_portfolio_has_a_proven_minimum() {
    let mut random = Random::for_test(2);
    for size in ["d=1&m=1", "d=2&m=9", "d=30&m=10", "d=20&m=1000"] {
        for level in [0.01, 0.5, 0.95, 0.99, 0.9999] {
            for seed in 1..=3 {
                check(&format!("problem=cvar&{size}&level={level}&seed={seed}"), &mut random);
            }
        }
    }
}

#[test]
fn nonconvex_and_very_large_instances_have_no_search() {
    for query in [
        "problem=smooth-regression",
        "problem=phase-retrieval",
        "problem=least-absolute-deviations&regularizer=mcp",
        "problem=cvar&d=5000&m=3",
    ] {
        let instance = instance(query);
        assert!(!has_minimum_search(&instance) && find_minimum(&instance).is_none(), "{query}");
    }
}
