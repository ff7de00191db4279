//! Single steps against brute force, random search and the plain phase retrieval problem.

use super::super::steps::REGULARIZERS;
use super::*;
use crate::core::kernels::distance;

fn random_alpha(random: &mut Random) -> f64 {
    10f64.powf(3.0 * random.uniform() - 2.0)
}

#[test]
fn planar_steps_match_brute_force_with_every_regularizer() {
    let (mut random, mut open, mut missed) = (Random::for_test(1), 0, 0);
    let regularized = ["covariance&d=2&m=20", "robust-pca&d=1"].into_iter().flat_map(|problem| {
        REGULARIZERS.map(|kind| format!("problem={problem}&rank=1&noise=0.7&regularizer={kind}"))
    });
    let own = ["dictionary&d=1&m=1&atoms=1&sparsity=1", "cvar&d=1&m=9&level=0.7"];
    for query in regularized.chain(own.map(|problem| format!("problem={problem}"))) {
        let instance = instance(&query);
        for method in modelled_methods(&instance).repeat(20) {
            let (i, alpha) = (random.index(instance.problem.samples()), random_alpha(&mut random));
            let x = random_point(&instance, &mut random);
            let value = subproblem(&instance, method, i, alpha, &x);
            let least = brute_force(&|y| value(&feasible(&instance, y)), [x[0], x[1]], 6.0);
            let excess = value(&stepped(&instance, method, i, alpha, &x)) - least;
            if is_convex(&instance, method, i, alpha) || query.ends_with("none") {
                assert!(excess < 1e-7, "{query}, {method:?}, {alpha}: {excess}");
            } else {
                open += 1;
                missed += usize::from(excess > 1e-6);
            }
        }
    }
    println!("{missed} of {open} nonconvex subproblems missed");
    assert!(open > 80 && missed * 12 < open);
}

#[test]
fn no_search_improves_on_a_step_in_several_dimensions() {
    let mut random = Random::for_test(2);
    let regularized =
        SMALL[1..3].iter().flat_map(|query| ["ball", "l1"].map(|r| format!("{query}&regularizer={r}")));
    for query in SMALL[1..].iter().map(|query| query.to_string()).chain(regularized) {
        let instance = instance(&query);
        let always_global =
            instance.regularizer == crate::core::steps::Regularizer::None && query != SMALL[3];
        for method in modelled_methods(&instance).repeat(12) {
            let (i, alpha) = (random.index(instance.problem.samples()), random_alpha(&mut random));
            let x = random_point(&instance, &mut random);
            if always_global || is_convex(&instance, method, i, alpha) {
                let excess = excess(&instance, method, i, alpha, &x, &mut random);
                assert!(excess < 1e-7, "{query}, {method:?}, {alpha}: {excess}");
            }
        }
    }
}

#[test]
fn degenerate_steps_are_minimal_too() {
    let mut random = Random::for_test(3);
    let mut check = |settings: Settings, points: &[[f64; 4]], alphas: &[f64]| {
        let instance = settings.instance().unwrap();
        for (x, method) in points.iter().flat_map(|x| PAPER_METHODS.map(|method| (x, method))) {
            for &alpha in alphas {
                let excess = excess(&instance, method, 0, alpha, x, &mut random);
                assert!(excess < 1e-7, "{:?}, {x:?}, {method:?}, {alpha}: {excess}", settings.data);
            }
        }
    };
    let points = [[0.0; 4], [1e-170, 0.0, 0.0, 1e-160], [1.0, 0.5, 1.0, 0.5], [0.0, 1.0, 0.0, -1.0]];
    // A pair may be equal, opposite, parallel, half or wholly zero, or orthogonal with its pole at α = ½.
    for [first, second] in [[1.0, 0.0], [-1.0, 0.0], [2.0, 0.0], [2.0, 1e-15], [0.0, 0.0], [0.0, 1.0]] {
        for b in [-1.3, 0.0, 0.8] {
            check(
                with_data("problem=covariance", 3, &[1.0, 0.0, 0.0, first, second, b]),
                &points,
                &[0.5, 3.0],
            );
        }
    }
    check(with_data("problem=covariance", 3, &[0.0, 0.0, 0.0, 0.0, 0.0, 1.0]), &points, &[1.0]);
    // With no data, no atom, no code, or an exact fit.
    for point in [0.0, 1.0] {
        let points = [[0.0; 4], [1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 2.0], [1.0, -1.0, 5.0, 0.0]];
        check(with_data("problem=dictionary&atoms=2", 1, &[point]), &points, &[0.1, 0.9]);
    }
    // A day with equal returns, from a vertex, from the kink and from outside the simplex.
    for day in [[0.0; 3], [-1.0; 3], [-2.0, 1.0, 1.0]] {
        let points = [[1.0, 0.0, 0.0, -3.0], [0.5, 0.5, 0.0, 0.0], [2.0, -1.0, 3.0, 0.5]];
        check(with_data("problem=cvar", 3, &[day, [1.0, 2.0, -1.0]].concat()), &points, &[0.1, 30.0]);
    }
}

#[test]
fn robust_pca_steps_are_minimal_where_the_rows_are_equal_opposite_or_zero() {
    let mut random = Random::for_test(4);
    for entry in [-1.5, 0.0, 2.0] {
        let instance = with_data("problem=robust-pca&rank=2", 2, &[entry, 1.0, 1.0, 1.0]).instance().unwrap();
        for (u, v) in [(0.0, 0.0), (1e-160, 0.0), (1.0, 1.0), (1.0, -1.0), (0.0, 1.0)] {
            let x = [u, u / 2.0, 0.3, 0.3, v, v / 2.0, 0.3, 0.3];
            for (method, alpha) in
                PAPER_METHODS.into_iter().flat_map(|m| [0.3, 1.0, 5.0].map(|alpha| (m, alpha)))
            {
                let excess = excess(&instance, method, 0, alpha, &x, &mut random);
                assert!(excess < 1e-9, "{entry}, {x:?}, {method:?}, {alpha}: {excess}");
            }
        }
    }
}

/// The rows are read off the gradients, and given to the problem whose steps the reference file checks.
#[test]
fn picture_steps_are_those_of_phase_retrieval_on_the_same_rows() {
    let mut random = Random::for_test(5);
    for regularizer in REGULARIZERS {
        let picture = instance(&format!("{}&regularizer={regularizer}", SMALL[0]));
        for method in PAPER_METHODS {
            let (i, alpha) = (random.index(256), random_alpha(&mut random));
            let (mut tangent, mut row, mut corner) = (Linearization::default(), vec![0.0; 256], [0.0; 256]);
            corner[0] = 8.0;
            picture.problem.linearize(i, &corner, &mut tangent);
            tangent.add_gradients(1.0, &[1.0], &mut row);
            assert!(row.iter().all(|entry| entry.abs() == 1.0 / 16.0));
            row.push(0.25 - tangent.weighted_values(&[1.0]));
            let plain = with_data(&format!("regularizer={regularizer}"), 257, &row).instance().unwrap();
            let (ours, theirs) = (
                stepped(&picture, method, i, alpha, &picture.start),
                stepped(&plain, method, 0, alpha, &picture.start),
            );
            assert!(distance(&ours, &theirs) < 1e-9, "{regularizer}, {method:?}");
        }
    }
}
