//! Whole runs: schedules, output rules, starts and refusals.

use super::*;
use crate::core::kernels::distance;
use crate::{Status, run};

/// |x| from far away, where the subgradient method moves by exactly αₜ.
fn slope(query: &str) -> Settings {
    let mut settings =
        settings(&format!("problem=least-absolute-deviations&method=subgradient&x0=100&{query}"));
    settings.set_data(2, &[1.0, 0.0]).unwrap();
    settings
}

#[test]
fn schedules_follow_their_formulas() {
    type StepSize = fn(f64) -> f64;
    let cases: [(&str, StepSize); 5] = [
        ("constant", |_| 0.6),
        ("horizon", |_| 0.6 / 3.0),
        ("damped-horizon&rhoBar=7", |_| 1.0 / (7.0 + 3.0 / 0.6)),
        ("diminishing", |t| 0.6 / (t + 1.0).sqrt()),
        ("geometric&decay=0.5", |t| 0.6 * 0.5f64.powf(t)),
    ];
    for (schedule, alpha) in cases {
        let gaps = run(&slope(&format!("stepSize=0.6&epochs=9&schedule={schedule}"))).unwrap().gaps;
        assert_eq!(gaps.len(), 10);
        (0..9).for_each(|t| assert!((gaps[t] - gaps[t + 1] - alpha(t as f64)).abs() < 1e-12, "{schedule}"));
    }
    let outcome = run(&slope("epochs=2&schedule=strongly-convex&regularizer=squared-l2&weight=4")).unwrap();
    assert!((outcome.x[0] - ((100.0 - 0.5) / 3.0 - 0.25) / 2.0).abs() < 1e-12);
}

#[test]
fn averages_have_the_papers_weights() {
    let answer = |output| {
        run(&slope(&format!("stepSize=8&epochs=3&schedule=geometric&decay=0.5&output={output}"))).unwrap().x
            [0]
    };
    assert_eq!(answer("last"), 86.0);
    assert!((answer("average") - (8.0 * 92.0 + 4.0 * 88.0 + 2.0 * 86.0) / 14.0).abs() < 1e-12);
    assert!((answer("weighted-average") - (2.0 * 92.0 + 3.0 * 88.0 + 4.0 * 86.0) / 9.0).abs() < 1e-12);
}

#[test]
fn each_algorithm_draws_its_answer_with_its_own_weights() {
    // An MCP of weight zero changes no step but sets η = 1/10.
    let query = "stepSize=8&epochs=3&schedule=geometric&decay=0.5&regularizer=mcp&weight=0&theta=10";
    for (output, weights) in
        [("random-subgradient", [8.0, 4.0, 2.0]), ("random-model", [40.0, 20.0 / 3.0, 2.5])]
    {
        let answers =
            (0..1500).map(|seed| run(&slope(&format!("{query}&output={output}&seed={seed}"))).unwrap().x[0]);
        let answers: Vec<f64> = answers.collect();
        for (x, weight) in [100.0, 92.0, 88.0].iter().zip(weights) {
            let share = answers.iter().filter(|answer| *answer == x).count() as f64 / 1500.0;
            assert!((share - weight / weights.iter().sum::<f64>()).abs() < 0.04, "{output}: {share} at {x}");
        }
    }
}

#[test]
fn an_overflow_ends_the_run_as_diverged() {
    let outcome = run(&settings("d=10&m=30&method=subgradient&stepSize=1")).unwrap();
    assert_eq!((outcome.status, outcome.objective), (Status::Diverged, f64::INFINITY));
    assert_eq!(outcome.gaps.iter().position(|gap| gap.is_infinite()), Some(outcome.gaps.len() - 1));
}

#[test]
fn decaying_steps_recover_the_signal_despite_outliers() {
    let recovered = |schedule: &str| {
        let query = |seed| {
            format!("d=20&m=160&outliers=0.1&stepSize=0.01&epochs=300&schedule={schedule}&seed={seed}")
        };
        (0..10).filter(|seed| run(&settings(&query(*seed))).unwrap().distance.unwrap() < 1e-7).count()
    };
    assert!(recovered("geometric") >= 7);
    assert_eq!(recovered("constant"), 0);
}

#[test]
fn spectral_and_near_starts_are_closer_than_random_ones() {
    for problem in ["phase-retrieval", "blind-deconvolution"] {
        let mean_distance = |start: &str| {
            let query =
                |seed| format!("problem={problem}&d=30&m=400&outliers=0.05&start={start}&seed={seed}");
            let distances = (0..5)
                .map(|seed| instance(&query(seed)))
                .map(|it| it.problem.known_points().distance(&it.start).unwrap());
            distances.sum::<f64>() / 5.0
        };
        let [random, spectral, near] = ["random", "spectral", "near"].map(mean_distance);
        assert!(random > 1.2 && spectral < 0.7 && near < 0.5, "{problem}: {random} {spectral} {near}");
    }
}

#[test]
fn given_samples_are_taken_exactly() {
    let settings = settings("d=3&m=5&samples=4,0,0");
    let instance = settings.instance().unwrap();
    let by_hand =
        [4, 0, 0].iter().fold(instance.start.clone(), |x, i| stepped(&instance, PROX_LINEAR, *i, 0.15, &x));
    assert_eq!(distance(&run(&settings).unwrap().x, &by_hand), 0.0);
}

#[test]
fn a_refusal_names_its_field() {
    for (query, field) in [
        ("d=0", "d"),
        ("m=2.5", "m"),
        ("stepSize=NaN", "stepSize"),
        ("stepSize=1,000", "stepSize"),
        ("method=newton", "method"),
        ("colour=red", "colour"),
        ("d=10000&m=10000", "m"),
        ("d=1000&m=5000&epochs=100000", "epochs"),
        ("x0=1,2,3", "x0"),
        ("samples=8", "samples"),
        ("regularizer=box&lower=2", "lower"),
        ("schedule=strongly-convex", "schedule"),
        ("schedule=horizon&optimalGamma=true", "optimalGamma"),
        ("method=proximal-point&stepSize=5&output=random-model", "output"),
    ] {
        let error = Settings::parse(query).and_then(|settings| run(&settings)).unwrap_err();
        assert!(error.field() == field && error.to_string().contains(field), "{query}: {error}");
    }
}
