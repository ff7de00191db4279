//! What the envelope, the theory and the plots take on trust: linearizations, constants, exhibits and refusals.

use super::*;
use crate::core::analysis::envelope::EnvelopeSolver;
use crate::core::kernels::{Matrix, distance, norm, scale};
use crate::problems::{Content, Illustrated};

fn illustrated(settings: &Settings) -> Arc<dyn Illustrated> {
    settings.illustrated_instance().unwrap().1
}

#[test]
fn linearizations_sum_to_the_loss_and_match_its_slope() {
    let mut random = Random::for_test(1);
    for query in SMALL {
        let instance = instance(query);
        let (problem, x) = (&instance.problem, random_point(&instance, &mut random));
        let (mut tangent, count) = (Linearization::default(), problem.samples() as f64);
        (0..problem.samples()).for_each(|i| problem.linearize(i, &x, &mut tangent));
        let (loss, sum) =
            (problem.mean_loss(&x), (0..problem.samples()).map(|i| problem.loss(i, &x)).sum::<f64>());
        assert!(
            (tangent.loss() / count / loss - 1.0).abs() < 1e-13 && (sum / count / loss - 1.0).abs() < 1e-13
        );
        let (mut shift, mut y) = (random.on_sphere(x.len()), x.clone());
        scale(1e-5, &mut shift);
        axpy(1.0, &shift, &mut y);
        assert!(
            (tangent.model(&shift, &mut Vec::new()) / count - problem.mean_loss(&y)).abs() < 1e-9,
            "{query}"
        );
    }
}

#[test]
fn the_constants_bound_the_models_errors_and_slopes() {
    let mut random = Random::for_test(2);
    for query in SMALL {
        let instance = instance(query);
        let (problem, rho) = (&instance.problem, instance.loss_weak_convexity());
        for _ in 0..if query == SMALL[0] { 5 } else { 300 } {
            let (x, y) = (random.normals(problem.dimension()), random.normals(problem.dimension()));
            let (far, radius, mut total) = (distance(&x, &y), norm(&x).max(norm(&y)), 0.0);
            for i in 0..problem.samples() {
                let error = (model(&instance, PROX_LINEAR, i, &x)(&y) - problem.loss(i, &y)).abs();
                assert!(error <= instance.sample_weak_convexity(i) / 2.0 * far * far + 1e-12, "{query}");
                total += error;
                for model in PAPER_METHODS.map(|method| model(&instance, method, i, &x)) {
                    assert!(
                        (model(&x) - model(&y)).abs()
                            <= problem.constants().sample_lipschitz(i, radius).unwrap() * far,
                        "{query}"
                    );
                }
            }
            assert!(total / problem.samples() as f64 <= rho / 2.0 * far * far + 1e-12, "{query}");
        }
    }
}

#[test]
fn the_envelope_is_certified() {
    for query in SMALL {
        let instance = instance(query);
        let lambda = 0.3 / instance.weak_convexity().max(1.0);
        let found = EnvelopeSolver::new(&instance, lambda, 1e-6).unwrap().evaluate(&instance.start);
        assert!(
            found.value_error.unwrap() < 1e-5 && found.value < instance.objective(&instance.start),
            "{query}"
        );
    }
}

#[test]
fn distances_ignore_each_symmetry() {
    let moved = |query: &str, change: &dyn Fn(&mut [f64])| {
        let instance = instance(query);
        let mut x = instance.planted().unwrap().x.clone();
        change(&mut x);
        instance.problem.known_points().distance(&x).unwrap()
    };
    let reflect = |x: &mut [f64]| {
        (0..3).for_each(|j| (x[j], x[j + 3]) = (0.6 * x[j] + 0.8 * x[j + 3], 0.8 * x[j] - 0.6 * x[j + 3]))
    };
    assert!(moved(SMALL[0], &|x| scale(-1.0, x)) < 1e-14);
    assert!(moved(SMALL[1], &reflect) < 1e-13);
    assert!(moved(SMALL[2], &|x| (0..14).for_each(|j| x[j] *= if j < 6 { -2.0 } else { -0.5 })) < 1e-14);
    assert!(
        moved(SMALL[3], &|x| (0..3).for_each(|k| (x[2 * k], x[2 * k + 1]) = (-x[2 * k + 1], x[2 * k])))
            < 1e-14
    );
}

#[test]
fn the_covariance_distance_is_the_least_over_all_turns() {
    let (instance, mut random) = (instance(SMALL[1]), Random::for_test(3));
    let truth = &instance.planted().unwrap().x;
    for columns in [2, 2, 2, 1, 0] {
        let mut x = random.normals(3 * columns);
        x.resize(6, 0.0);
        let turned = |angle: f64, side: f64| {
            let (sin, cos) = angle.sin_cos();
            let column = |a: f64, b: f64| [0, 1, 2].map(|j| a * x[j] + b * x[j + 3]);
            distance(&[column(cos, sin), column(-side * sin, side * cos)].concat(), truth)
        };
        let least = brute_force(&|p| turned(p[0], 1.0).min(turned(p[0], -1.0)), [0.0; 2], 3.2);
        assert!((instance.problem.known_points().distance(&x).unwrap() - least).abs() < 1e-7, "{columns}");
    }
}

fn first_image(problem: &dyn Illustrated, x: &[f64]) -> (Matrix, Matrix) {
    let Content::Image(image) = problem.exhibits(x).remove(0).content else { panic!("no image") };
    (image.reference.unwrap().1, image.estimate)
}

#[test]
fn exhibits_align_with_the_truth_and_stay_small() {
    for query in
        ["picture", "covariance&d=200&m=2", "robust-pca&d1=300&d2=97&outliers=0", "dictionary&d=7&atoms=5"]
    {
        let problem = illustrated(&settings(&format!("problem={query}")));
        let mut x = problem.known_points().planted().unwrap().x.clone();
        scale(-1.0, &mut x);
        if query.starts_with("dictionary") {
            x[..35].chunks_exact_mut(5).for_each(|row| row.rotate_left(2));
        }
        let (reference, estimate) = first_image(&*problem, &x);
        let inked = |image: &Matrix| {
            image.entries().iter().copied().filter(|cell| !cell.is_nan()).collect::<Vec<_>>()
        };
        assert_eq!(inked(&reference).len(), inked(&estimate).len());
        assert!(distance(&inked(&reference), &inked(&estimate)) < 1e-12, "{query}");
        assert!(estimate.rows().max(estimate.columns()) <= 96 && norm(&inked(&estimate)) > 0.0);
    }
}

#[test]
fn a_given_picture_is_resampled_by_area() {
    let problem = illustrated(&with_data("problem=picture&side=16", 3, &[1.0, 0.0, 0.5]));
    let row = [&[1.0; 5][..], &[1.0 / 3.0], &[0.0; 4], &[1.0 / 6.0], &[0.5; 5]].concat();
    assert!(distance(problem.data()[0].entries(), &row.repeat(16)) < 1e-14);
}

#[test]
fn a_run_does_not_depend_on_the_unit_of_the_data() {
    for query in &SMALL[1..] {
        let data = illustrated(&settings(query)).data();
        let objective = |unit: f64| {
            let row = |i| {
                let (last, rest) = data.split_last().unwrap();
                rest.iter()
                    .flat_map(move |part| part.row(i).to_vec())
                    .chain(last.row(i).iter().map(move |x| unit * x))
            };
            let entries: Vec<f64> = (0..data[0].rows()).flat_map(row).collect();
            let settings = with_data(&format!("{query}&epochs=5"), entries.len() / data[0].rows(), &entries);
            run(&settings).unwrap().objective / unit
        };
        assert!(
            [1e-30, 1e30].iter().all(|unit| (objective(*unit) / objective(1.0) - 1.0).abs() < 1e-6),
            "{query}"
        );
    }
}

#[test]
fn data_of_zeros_give_finite_runs_and_plots() {
    for (query, method) in SMALL[1..].iter().flat_map(|query| PAPER_METHODS.map(|method| (query, method))) {
        let settings = with_data(&format!("{query}&epochs=3&method={}", method.id), 3, &[0.0; 12]);
        let (outcome, problem) = (run(&settings).unwrap(), illustrated(&settings));
        assert!(outcome.objective.is_finite() && !problem.exhibits(&outcome.x).is_empty(), "{query}");
        assert!(problem.project(&outcome.x).iter().all(|at| at.is_finite()), "{query}");
    }
}

#[test]
fn impossible_settings_are_refused_by_name() {
    let generated = [
        ("covariance&m=7", "m"),
        ("covariance&d=3&rank=4", "rank"),
        ("robust-pca&d1=9&d2=2", "rank"),
        ("robust-pca&d=10000", "d1"),
        ("dictionary&atoms=2&sparsity=3", "sparsity"),
        ("dictionary&regularizer=l1", "regularizer"),
        ("cvar&level=1", "level"),
        ("cvar&level=0", "level"),
        ("picture&side=20", "side"),
    ];
    let given = [
        with_data("problem=picture", 2, &[0.0; 4]),
        with_data("problem=picture", 2, &[0.5, 1.5]),
        with_data("problem=picture", 257, &[1.0; 257]),
        with_data("problem=covariance", 3, &[1.0; 9]),
    ];
    let generated = generated.map(|(query, field)| (Settings::parse(&format!("problem={query}")), field));
    for (settings, field) in generated.into_iter().chain(given.map(|settings| (Ok(settings), "data"))) {
        let error = settings.and_then(|settings| run(&settings)).unwrap_err();
        assert!(error.field() == field && error.to_string().contains(field), "{error}");
    }
}
