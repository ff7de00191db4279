//! Single steps against the reference minima and against brute force.

use super::*;
use crate::core::kernels::{Random, find_root};
use crate::core::steps::{Penalty, Regularizer};

/// The subproblem's value, written out from the reference's data with none of the solver's code.
fn reference_value(spec: &Value, settings: &Settings, y: &[f64]) -> f64 {
    let (x, data) = (spec.get("x0").numbers(), spec.get("data"));
    let product = |row: &[f64], point: &[f64]| row.iter().zip(point).map(|(a, x)| a * x).sum::<f64>();
    let row = |name| data.get(name).items()[0].numbers();
    let forms = |point: &[f64]| match spec.get("problem").text() {
        "phase-retrieval" => (product(row("a"), point), product(row("a"), point)),
        _ => (product(row("u"), point), product(row("v"), &point[row("u").len()..])),
    };
    let ((p, q), (new_p, new_q), b) = (forms(x), forms(y), data.get("b").numbers()[0]);
    let (c, change) = (p * q - b, (new_p - p) * q + p * (new_q - q));
    let model = match spec.get("method").text() {
        "subgradient" => c.abs() + c.signum() * change,
        "prox-linear" => (c + change).abs(),
        _ => (new_p * new_q - b).abs(),
    };
    model
        + settings.values().regularizer().unwrap().value(y)
        + squared_distance(x, y) / (2.0 * settings.values().step_size)
}

#[test]
fn every_reference_step_reaches_its_minimum() {
    let cases = reference("steps.json");
    assert!(cases.len() > 300);
    for case in cases {
        let (spec, minimum) = (case.get("spec"), case.get("minimum").as_number().unwrap());
        let settings = from_spec(spec);
        let value = reference_value(spec, &settings, &crate::run(&settings).unwrap().x);
        assert!((value - minimum).abs() <= 1e-7 * (1.0 + minimum.abs()), "{value} in {case:?}");
    }
}

/// Near a degenerate case the minimum differs from that case's by as little as the input does.
#[test]
fn proximal_steps_are_exact_beside_the_degenerate_cases() {
    let mut random = Random::for_test(2);
    let cases = reference("steps.json");
    let degenerate = |case: &&Value| {
        !["generic", "regularized"].contains(&case.get("note").text())
            && case.get("spec").get("method").text() == "proximal-point"
    };
    for case in cases.iter().filter(degenerate) {
        let (settings, minimum) = (from_spec(case.get("spec")), case.get("minimum").as_number().unwrap());
        let instance = settings.instance().unwrap();
        for size in [1e-300, 1e-160, 1e-30, 1e-16, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-5] {
            let x: Vec<f64> = instance.start.iter().map(|x| x + size * random.normal()).collect();
            let alpha = settings.values().step_size * (1.0 + size * random.normal());
            let y = stepped(&instance, PROXIMAL_POINT, 0, alpha, &x);
            let value = subproblem(&instance, PROXIMAL_POINT, 0, alpha, &x)(&y);
            assert!(
                (value - minimum).abs() <= (1e-10 + 50.0 * size) * (1.0 + minimum),
                "{value}, {size}: {case:?}"
            );
        }
    }
}

const PLANAR: [&str; 4] = [
    "problem=phase-retrieval&d=2",
    "problem=blind-deconvolution&d=1",
    "problem=least-absolute-deviations&d=2",
    "problem=smooth-regression&d=2",
];

pub const REGULARIZERS: [&str; 7] = [
    "none",
    "ball&radius=0.8",
    "box&lower=-0.4&upper=0.9",
    "simplex",
    "l1&weight=0.6",
    "squared-l2&weight=0.7",
    "mcp&weight=0.6&theta=1.5",
];

/// Returns whether the subproblem is convex, and by how much the step misses brute force.
fn random_step(instance: &Instance, method: MethodKind, random: &mut Random) -> (bool, f64) {
    let (i, alpha) = (random.index(instance.problem.samples()), 10f64.powf(3.5 * random.uniform() - 2.5));
    let mut x = random.normals(2);
    instance.regularizer.make_feasible(&mut x);
    let (y, value) = (stepped(instance, method, i, alpha, &x), subproblem(instance, method, i, alpha, &x));
    assert!(value(&y) <= value(&x) + 1e-12, "a step never does worse than staying");
    let feasible = |point: &[f64]| {
        let mut point = point.to_vec();
        instance.regularizer.make_feasible(&mut point);
        value(&point)
    };
    let model_eta = if method == PROXIMAL_POINT { instance.sample_weak_convexity(i) } else { 0.0 };
    let convex = alpha * (model_eta + instance.regularizer.weak_convexity()) < 1.0;
    (convex, value(&y) - brute_force(&feasible, [x[0], x[1]], 4.0))
}

#[test]
fn steps_match_brute_force_with_every_regularizer() {
    let (mut random, mut open, mut missed) = (Random::for_test(3), 0, Vec::new());
    for (problem, regularizer) in PLANAR.iter().flat_map(|problem| REGULARIZERS.map(|kind| (problem, kind))) {
        let query = format!("{problem}&m=40&noise=0.7&regularizer={regularizer}");
        let instance = instance(&query);
        for method in modelled_methods(&instance).repeat(45) {
            let (convex, excess) = random_step(&instance, method, &mut random);
            if convex || method == SUBGRADIENT || regularizer == "none" {
                assert!(excess < 1e-9, "{query}, {method:?}: {excess}");
            } else {
                open += 1;
                missed.extend((excess > 1e-7).then(|| format!("{query}, {method:?}: {excess}")));
            }
        }
    }
    println!("{} of {open} nonconvex subproblems missed: {missed:#?}", missed.len());
    assert!(open > 200 && missed.len() * 50 < open);
}

#[test]
fn the_simplex_projection_matches_a_search_for_its_threshold() {
    let mut random = Random::for_test(4);
    for length in 1..40 {
        let x = random.normals(length);
        let mut surplus = |t: f64| x.iter().map(|x| (x - t).max(0.0)).sum::<f64>() - 1.0;
        let (low, high) = ((-9.0, surplus(-9.0)), (9.0, -1.0));
        let ([threshold, _], mut y) = (find_root(&mut surplus, low, high), x.clone());
        Regularizer::Simplex.prox(1.0, &mut y);
        assert!(x.iter().zip(&y).all(|(x, y)| ((x - threshold).max(0.0) - y).abs() < 1e-12));
    }
}
