//! What every listed problem and method must do. A new one joins these tests by being listed.

use super::steps::REGULARIZERS;
use super::*;
use crate::core::kernels::Random;
use crate::core::methods::Slider;
use crate::core::solver::{Length, Plan, Run, RunSpec};
use crate::inputs::schema::{Choice, RaceEntry};

/// Every problem at a small size, with each regularizer that it takes.
fn small_instances() -> Vec<(String, Arc<Instance>)> {
    let mut instances = Vec::new();
    for problem in ProblemId::VARIANTS {
        let query = format!("problem={}&{SMALL_SIZES}&regularizer=", problem.id());
        let plain = instance(&format!("{query}none"));
        let takes_one = plain.problem.own_penalty().is_none();
        // Random search is slow in many dimensions.
        let count = if takes_one && plain.problem.dimension() < 100 { REGULARIZERS.len() } else { 1 };
        instances.extend(
            REGULARIZERS[..count].iter().map(|r| (format!("{query}{r}"), instance(&format!("{query}{r}")))),
        );
    }
    instances
}

#[test]
fn no_search_improves_on_any_methods_step_on_any_problem() {
    let mut random = Random::for_test(1);
    for (query, instance) in small_instances() {
        for method in modelled_methods(&instance) {
            for alpha in [0.003, 0.05, 0.4, 3.0] {
                let i = random.index(instance.problem.samples());
                let x = random_point(&instance, &mut random);
                if is_convex(&instance, method, i, alpha) || alpha == 0.003 {
                    let excess = excess(&instance, method, i, alpha, &x, &mut random);
                    assert!(excess < 1e-7, "{query}, {method:?}, {alpha}: {excess}");
                }
            }
        }
    }
}

#[test]
fn every_linearization_has_its_losss_value_and_slope() {
    let mut random = Random::for_test(2);
    for (query, instance) in small_instances().into_iter().filter(|(query, _)| query.ends_with("none")) {
        let x = random_point(&instance, &mut random);
        let mut y = x.clone();
        axpy(1e-6, &random.on_sphere(x.len()), &mut y);
        for i in 0..instance.problem.samples() {
            let model = model(&instance, PROX_LINEAR, i, &x);
            for point in [&x, &y] {
                assert!((model(point) - instance.problem.loss(i, point)).abs() < 1e-9, "{query}");
            }
        }
    }
}

#[test]
fn every_stated_model_touches_the_loss_and_the_papers_are_as_defined() {
    let mut random = Random::for_test(3);
    for (query, instance) in small_instances() {
        let [x, y] = [(); 2].map(|()| random_point(&instance, &mut random));
        for method in modelled_methods(&instance) {
            let stated = method.with_defaults().create().model(&Step::new(&instance, &[0], 1.0), &x).unwrap();
            assert!((stated(&x) - instance.problem.loss(0, &x)).abs() < 1e-12, "{query}, {method:?}");
            assert!((stated(&y) - model(&instance, method, 0, &x)(&y)).abs() < 1e-12, "{query}, {method:?}");
        }
    }
}

#[test]
fn every_method_stays_feasible_and_a_copy_in_mid_run_goes_the_same_way() {
    for (query, instance) in small_instances() {
        for method in applicable_methods(&instance) {
            let spec = RunSpec {
                method: method.with_defaults().create(),
                plan: Plan::new(0.01).with_length(Length::Draws(12)),
            };
            let mut run = Run::new(&instance, spec).unwrap();
            run.draw(5);
            let outcome = run.clone().finish();
            assert!(outcome.objective.is_finite() && outcome == run.finish(), "{query}, {method:?}");
        }
    }
}

#[test]
fn every_parameter_has_a_name_of_its_own_and_changes_the_run() {
    for method in METHODS {
        let answer = |values: &str| {
            let race = settings(&format!("d=3&m=9&epochs=3&stepSize=0.01&runs={}{values}", method.id));
            race.experiment().unwrap().run().unwrap().remove(0).x
        };
        for parameter in method.parameters {
            let Slider { from, to, .. } = parameter.slider;
            assert!(RaceEntry::KEYS.iter().all(|key| key.name() != parameter.name), "{parameter:?}");
            assert!((from..=to).contains(&parameter.default), "{parameter:?}");
            let at = |value| answer(&format!("/{}:{value}", parameter.name));
            assert_eq!(at(parameter.default), answer(""), "{parameter:?}");
            assert_ne!(at(from), at(to), "{parameter:?}");
        }
    }
}

#[test]
fn every_default_example_and_study_size_is_in_range_and_builds() {
    for &problem in ProblemId::VARIANTS {
        let kind = problem.kind();
        let examples = kind.examples.iter().map(|example| &example.settings).chain(kind.study_sizes);
        for chosen in examples.chain([&kind.defaults, &kind.study_defaults]) {
            let mut settings = settings(&format!("problem={}", problem.id()));
            settings.choose_all(chosen).unwrap();
            assert_eq!(settings.experiment().err(), None, "{chosen:?}");
        }
    }
}
