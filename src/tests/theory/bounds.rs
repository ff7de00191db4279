//! The rates against the paper's general estimates, and against measurements.

use super::*;
use crate::core::analysis::measure::{guaranteed_quantity, stationarity};
use crate::core::analysis::statistics::mean;
use crate::core::analysis::theorem::Calibration;
use crate::core::oracle::Seed;
use crate::inputs::schema::Setting;
use crate::page::state::{Scene, View};
use crate::settings::Edit;
use Guarantee::*;

fn assert_close(found: f64, expected: f64, context: impl std::fmt::Debug) {
    assert!((found / expected - 1.0).abs() < 1e-9, "{found} is not {expected}: {context:?}");
}

/// The estimates for general ρ̄ and steps, at the theorem's own schedule.
fn papers_bound(theorem: &Theorem, calibration: &Calibration, n: f64) -> f64 {
    let ModelConstants { tau, eta, lipschitz, mu, diameter, .. } = theorem.constants;
    let (Calibration { delta, radius, .. }, rho, rho_bar) =
        (*calibration, theorem.rho, 1.0 / theorem.lambda());
    let alpha = theorem.plan(calibration, n as u64).alpha(0, 1);
    let (sum, noise, ratio) = (n * alpha, n * (alpha * lipschitz).powi(2), rho_bar / (rho_bar - rho));
    match theorem.guarantee {
        Projected => ratio * (delta + rho_bar * noise / 2.0) / sum,
        Proximal => ratio * (delta + 2.0 * rho_bar * noise) / sum,
        Smooth => 2.0 * ratio * (delta + rho_bar * n * (alpha * theorem.constants.sigma).powi(2) / 2.0) / sum,
        ModelBased => {
            let gamma = n.sqrt() / (1.0 / alpha - rho_bar);
            2.0 * (rho_bar * delta + 2.0 * (rho_bar * lipschitz * gamma).powi(2)) / (rho_bar - tau - eta)
                * ((rho_bar - eta) / n + 1.0 / (gamma * n.sqrt()))
        }
        Convex => (radius.powi(2) / 2.0 + 2.0 * noise) / sum,
        StronglyConvex => {
            assert_close(alpha, 2.0 / mu, theorem);
            let horizon = n - 1.0;
            mu * (radius / (horizon + 2.0)).powi(2) + 16.0 * lipschitz.powi(2) / (mu * (horizon + 2.0))
        }
        MultiRound => unreachable!("it has no bound"),
        TwoRound => ratio * (lipschitz * diameter / n.sqrt() + rho_bar * noise / 2.0) / sum,
    }
}

#[test]
fn bounds_and_schedules_are_the_papers() {
    for (instance, optimal) in examples() {
        let calibration = optimal.calibrate(&instance).unwrap();
        for gamma in [None, Some(0.013)] {
            let theorem = Theorem::new(&instance, optimal.guarantee, optimal.method.clone(), gamma);
            for n in [1.0, 37.0, 1e6] {
                let bound = theorem.bound(&calibration, n).unwrap();
                assert_close(bound, papers_bound(&theorem, &calibration, n), (&theorem, n));
            }
        }
    }
}

#[test]
fn descent_bounds_are_the_papers() {
    for (_, theorem) in examples() {
        let ModelConstants { tau, eta, lipschitz, .. } = theorem.constants;
        let (rho, rho_bar, gradient) = (theorem.rho, 1.0 / theorem.lambda(), 0.7f64);
        let (alpha, beta) = (0.25 / rho_bar, 4.0 * rho_bar);
        let (pull, noise) = (alpha * (rho_bar - rho) / rho_bar, rho_bar * (alpha * lipschitz).powi(2));
        let (pull, noise) = match theorem.guarantee {
            Projected | TwoRound => (pull, noise / 2.0),
            Proximal => (pull, 2.0 * noise),
            Smooth => (pull / 2.0, noise / 2.0),
            _ => (
                (rho_bar - tau - eta) / (2.0 * rho_bar * (beta - eta)),
                2.0 * rho_bar * lipschitz.powi(2) / ((beta - eta) * (beta - rho_bar)),
            ),
        };
        assert_close(
            theorem.descent_bound(alpha, gradient).unwrap(),
            noise - pull * gradient.powi(2),
            theorem,
        );
    }
}

/// The paper's `eqn:recurse_tower_1` to `eqn:recurse_tower_4`.
#[test]
fn the_bound_for_varying_steps_is_the_papers_and_holds() {
    for (instance, theorem) in examples() {
        let calibration = theorem.calibrate(&instance).unwrap();
        let rows = stationarity(&Arc::new(instance), &theorem, &calibration, 300).unwrap();
        let ModelConstants { tau, eta, lipschitz, sigma, .. } = theorem.constants;
        let (delta, rho_bar, gamma) =
            (calibration.delta, 2.0 * theorem.rho, theorem.diminishing_gamma(&calibration));
        for row in &rows {
            let steps = || (0..=row.step as u64).map(|t| gamma / ((t + 1) as f64).sqrt());
            let (sum, squares) = (steps().sum::<f64>(), steps().map(|alpha| alpha * alpha).sum::<f64>());
            let expected = match theorem.guarantee {
                Projected | TwoRound => 2.0 * (delta + rho_bar * lipschitz.powi(2) / 2.0 * squares) / sum,
                Proximal => 2.0 * (delta + 2.0 * rho_bar * lipschitz.powi(2) * squares) / sum,
                Smooth => 4.0 * (delta + rho_bar * sigma.powi(2) / 2.0 * squares) / sum,
                _ => {
                    let betas = || steps().map(f64::recip);
                    let errors: f64 = betas().map(|beta| 1.0 / ((beta - eta) * (beta - rho_bar))).sum();
                    let gains: f64 = betas().map(|beta| (rho_bar - tau - eta) / (2.0 * (beta - eta))).sum();
                    (rho_bar * delta + 2.0 * (rho_bar * lipschitz).powi(2) * errors) / gains
                }
            };
            assert_close(row.bound.unwrap().powi(2), expected, (&theorem, row.step));
            assert_at_most(row.root_mean_square, row.bound.unwrap(), (&theorem, row.step));
        }
    }
}

#[test]
fn less_gradient_noise_gives_the_smooth_corollary_a_lower_bound() {
    let [quiet, middling, loud] = [0.2, 2.0, 8.0].map(|noise| {
        let mut settings = settings("view=theory");
        settings.edit(Edit::Set(Setting::Guarantee(Smooth))).unwrap();
        settings.set("gradientNoise", noise).unwrap();
        let instance = settings.instance().unwrap();
        let theorem = settings.theorem(&instance).unwrap();
        // f is x²/2, so a sample's slope at 0 is its noise.
        let slope = |i| (instance.problem.loss(i, &[1.0]) - instance.problem.loss(i, &[-1.0])) / 2.0;
        assert_close(theorem.constants.sigma.powi(2), expectation(&instance, |i| slope(i).powi(2)), noise);
        assert!(theorem.constants.lipschitz.is_infinite());
        let calibration = theorem.calibrate(&instance).unwrap();
        let bound = theorem.bound(&calibration, 1001.0).unwrap();
        assert_at_most(measured(&instance, &theorem, &calibration, 1001), bound, noise);
        bound
    });
    assert!(1.5 * quiet < middling && 3.0 * middling < loud, "{quiet} {middling} {loud}");
}

#[test]
fn the_double_well_on_an_interval_has_its_bound() {
    let settings = settings("view=theory&problem=formula&regularizer=box&lower=-2&upper=2");
    let instance = settings.instance().unwrap();
    let theorem = settings.theorem(&instance).unwrap();
    assert_close(theorem.rho, 2.0, "ρ");
    assert_close(theorem.constants.lipschitz, 4.0, "L");
    let calibration = theorem.calibrate(&instance).unwrap();
    let bound = theorem.bound(&calibration, 101.0).unwrap();
    assert_at_most(measured(&instance, &theorem, &calibration, 101), bound, "|x² − 1|");
}

#[test]
fn what_is_picked_with_a_guarantee_leaves_with_it() {
    for before in ["view=theory", "view=theory&problem=cvar&horizon=500", "view=theory&formula=x^4"] {
        let mut settings = settings(before);
        for guarantee in [Smooth, StronglyConvex, Smooth, Convex] {
            settings.edit(Edit::Set(Setting::Guarantee(guarantee))).unwrap();
        }
        assert_eq!(settings, super::settings(&format!("{before}&guarantee=convex")));
    }
}

#[test]
fn at_their_defaults_the_theory_refuses_only_the_problems_with_no_known_weak_convexity() {
    for (problem, guarantee) in
        ProblemId::VARIANTS.iter().flat_map(|problem| Guarantee::VARIANTS.iter().map(move |it| (problem, it)))
    {
        let query = format!("view=theory&problem={}&guarantee={}", problem.id(), guarantee.id());
        let scene = Scene::new(settings(&query), false).unwrap();
        assert_eq!(
            matches!(scene.view, View::Theory(_)),
            ![ProblemId::Network, ProblemId::Model].contains(problem),
            "{query}"
        );
    }
}

#[test]
fn no_allowed_gamma_beats_the_optimal_one() {
    for (instance, theorem) in examples() {
        let calibration = theorem.calibrate(&instance).unwrap();
        // So long that only the leading term counts.
        let leading = |theorem: &Theorem| theorem.bound(&calibration, 1e20).map(|bound| bound * 1e10);
        for factor in [0.3, 0.97, 1.03, 3.0] {
            let gamma = Some(factor * theorem.gamma(&calibration));
            let other = leading(&Theorem::new(&instance, theorem.guarantee, theorem.method.clone(), gamma));
            assert_at_most(leading(&theorem).unwrap(), other.unwrap_or(f64::INFINITY), (&theorem, factor));
        }
    }
}

#[test]
fn the_steps_asked_for_are_the_fewest_and_match_the_papers_complexity() {
    for (instance, theorem) in examples() {
        let (calibration, epsilon) = (theorem.calibrate(&instance).unwrap(), 0.05f64);
        let rounds = if theorem.guarantee == TwoRound { 2.0 } else { 1.0 };
        let n = theorem.steps_for(&calibration, epsilon).unwrap() / rounds;
        let goal = if theorem.guarantee.bounds_the_gap() { epsilon } else { epsilon * epsilon };
        let bound = |n| theorem.bound(&calibration, n).unwrap();
        assert!(bound(n) <= goal * (1.0 + 1e-14) && bound(n - 1.0) > goal * (1.0 - 1e-14), "{theorem:?}");
        let (ModelConstants { lipschitz, diameter, .. }, rho) = (theorem.constants, theorem.rho);
        let complexity = match theorem.guarantee {
            Projected => 16.0 * rho * calibration.delta * lipschitz.powi(2) / epsilon.powi(4),
            Convex => (2.0 * calibration.radius * lipschitz / epsilon).powi(2),
            TwoRound => lipschitz.powi(2) * (16.0 * rho * diameter / epsilon.powi(4)).powf(2.0 / 3.0),
            _ => continue,
        };
        assert_close(n, complexity.ceil(), &theorem);
        if theorem.guarantee == Projected {
            let worst = 16.0 * (rho * lipschitz * diameter).powi(2) * (lipschitz / (rho * diameter)).min(1.0);
            assert_at_most(n, (worst / epsilon.powi(4)).ceil(), theorem);
        }
    }
}

fn measured(instance: &Instance, theorem: &Theorem, calibration: &Calibration, n: u64) -> f64 {
    let run =
        |round| guaranteed_quantity(instance, theorem, calibration, n, Seed { number: n, round }).unwrap();
    mean(&(0..8).map(run).collect::<Vec<_>>())
}

#[test]
fn each_example_falls_and_stays_under_its_bound() {
    for (instance, theorem) in examples() {
        let calibration = theorem.calibrate(&instance).unwrap();
        let [short, long] = [11, 3001].map(|n| {
            let measured = measured(&instance, &theorem, &calibration, n);
            assert_at_most(measured, theorem.bound(&calibration, n as f64).unwrap(), (&theorem, n));
            measured
        });
        assert!(0.0 < long && long < short / 2.0, "{short} to {long}: {theorem:?}");
    }
}

#[test]
fn a_start_outside_the_constraint_is_projected() {
    for guarantee in ["projected", "convex", "two-round"] {
        let [outside, projected] = ["30,0", "1,0"].map(|x0| {
            let settings =
                settings(&format!("view=theory&guarantee={guarantee}&regularizer=ball&radius=1&x0={x0}"));
            let instance = settings.instance().unwrap();
            let theorem = settings.theorem(&instance).unwrap();
            let calibration = theorem.calibrate(&instance).unwrap();
            [theorem.bound(&calibration, 11.0).unwrap(), measured(&instance, &theorem, &calibration, 11)]
        });
        outside
            .into_iter()
            .zip(projected)
            .for_each(|(found, expected)| assert_close(found, expected, guarantee));
    }
}

#[test]
fn the_calibration_finds_a_distant_minimizer() {
    for (a, b) in [(1.0, 1.0), (1.0, 1e6), (1e-3, 1.0), (1e3, 1e6)] {
        // The minimizer is the median, 2b/a.
        let mut settings = settings("view=theory&problem=least-absolute-deviations&guarantee=convex&x0=0");
        settings.set_data(2, &[a, b, a, 2.0 * b, a, 7.0 * b]).unwrap();
        let instance = settings.instance().unwrap();
        let Calibration { radius, minimum, .. } =
            settings.theorem(&instance).unwrap().calibrate(&instance).unwrap();
        assert!((radius * a / b - 2.0).abs() < 1e-6 && (minimum / b - 2.0).abs() < 1e-6, "{a} {b}: {radius}");
    }
}
