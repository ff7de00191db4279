use super::table;
use crate::core::kernels::{Random, axpy, distance, dot, squared_distance};
use crate::core::methods::{Step, Tangent};
use crate::core::oracle::Instance;
use crate::inputs::data::class_code;
use crate::inputs::schema::{Key, Setting};
use crate::run;
use crate::settings::Settings;
use crate::tests::{
    PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT, from_spec, reference, search, settings, stepped,
};
use std::sync::Arc;

/// A small network for each activation and loss, with one output and with four.
fn small_networks(rest: &str) -> Vec<(String, Instance)> {
    let mut networks = Vec::new();
    for (activation, layers) in [("tanh", "3,2"), ("softplus", "3"), ("relu", "4"), ("tanh", "")] {
        for loss in ["hinge", "logistic", "square", "absolute"] {
            for classes in [2, 4] {
                let query =
                    format!("layers={layers}&activation={activation}&loss={loss}&scaling=columns&{rest}");
                let mut settings = table(&query, 2, classes);
                if classes > 2 {
                    let names = (0..classes).map(|class| class_code(class, classes).to_string()).collect();
                    Arc::make_mut(settings.data.as_mut().unwrap()).classes = names;
                }
                networks.push((format!("{query}, {classes} classes"), settings.instance().unwrap()));
            }
        }
    }
    networks
}

#[test]
fn runs_end_where_the_numpy_twins_do() {
    for case in reference("networks.json") {
        let outcome = run(&from_spec(case.get("spec"))).unwrap();
        assert!(distance(&outcome.x, case.get("x").numbers()) < 1e-12, "{:?}", case.get("spec"));
        assert!((outcome.objective - case.get("objective").as_number().unwrap()).abs() < 1e-12);
    }
}

#[test]
fn the_gradient_matches_finite_differences() {
    let mut random = Random::for_test(1);
    for (name, instance) in small_networks("") {
        for i in 0..8 {
            let [x, direction] = [(); 2].map(|()| random.normals(instance.start.len()));
            let mut tangent = Tangent::default();
            tangent.update(&Step::new(&instance, &[i], 1.0), &x);
            let loss_at = |length: f64| {
                let mut y = x.clone();
                axpy(length, &direction, &mut y);
                instance.problem.loss(i, &y)
            };
            let slope = (loss_at(1e-6) - loss_at(-1e-6)) / 2e-6;
            assert!(
                (slope - dot(tangent.gradient(), &direction)).abs() < 1e-6 * (1.0 + slope.abs()),
                "{name}"
            );
            assert!((tangent.value() - loss_at(0.0)).abs() < 1e-12, "{name}");
        }
    }
}

#[test]
fn a_step_in_closed_form_is_the_general_solvers_on_the_same_sample_twice() {
    let mut random = Random::for_test(2);
    for (name, instance) in small_networks("") {
        for (method, alpha) in
            [(SUBGRADIENT, 0.3), (PROX_LINEAR, 0.01), (PROX_LINEAR, 1.0), (PROX_LINEAR, 300.0)]
        {
            let (i, x) = (random.index(60), random.normals(instance.start.len()));
            let mut general = x.clone();
            method.with_defaults().create().step(&Step::new(&instance, &[i, i], alpha), &mut general);
            let apart = distance(&general, &stepped(&instance, method, i, alpha, &x));
            assert!(apart < 1e-4 * (1e-6 + distance(&general, &x)), "{name}, {method:?}, {alpha}: {apart}");
        }
    }
}

#[test]
fn no_search_improves_on_prox_linear_with_a_batch_momentum_or_a_regularizer() {
    let mut random = Random::for_test(3);
    for (name, instance) in ["", "regularizer=l1"].into_iter().flat_map(small_networks) {
        for (samples, alpha) in [(&[3][..], 0.05), (&[4], 20.0), (&[0, 1, 2, 7], 2.0)] {
            let [x, centre] = [(); 2].map(|()| random.normals(instance.start.len()));
            let step = Step { centre: Some(&centre), ..Step::new(&instance, samples, alpha) };
            let (mut method, mut y) = (PROX_LINEAR.with_defaults().create(), x.clone());
            let model = method.model(&step, &x).unwrap();
            let value = |y: &[f64]| {
                model(y) + instance.penalty().value(y) + squared_distance(y, &centre) / (2.0 * alpha)
            };
            method.step(&step, &mut y);
            let excess = value(&y) - search(&value, y.clone(), &mut random);
            assert!(excess < 1e-8, "{name}, {samples:?}: {excess}");
        }
    }
}

#[test]
fn proximal_point_ends_where_a_local_search_finds_nothing_lower() {
    let mut random = Random::for_test(4);
    for (name, instance) in small_networks("").into_iter().filter(|(name, _)| !name.contains("relu")) {
        let x = random.normals(instance.start.len());
        let y = stepped(&instance, PROXIMAL_POINT, 5, 0.5, &x);
        let value = |y: &[f64]| instance.problem.loss(5, y) + squared_distance(y, &x);
        assert!(value(&y) <= value(&x), "{name}");
        for _ in 0..100 {
            let mut near = y.clone();
            axpy(1e-3, &random.on_sphere(y.len()), &mut near);
            assert!(value(&near) > value(&y) - 1e-7, "{name}");
        }
    }
}

#[test]
fn the_answer_on_standardized_columns_is_a_network_of_the_raw_ones() {
    for (query, classes) in [("loss=logistic", 3), ("loss=square", 1), ("loss=absolute&layers=", 1)] {
        let chosen = table(query, 3, classes).with_suggestions().unwrap();
        let trained = run(&chosen).unwrap();
        assert!(trained.objective < 0.9 * trained.gaps[0], "{query}");
        for mut again in [chosen, table(query, 3, classes)] {
            again.choose_all(&[Setting::X0(Some(trained.x.clone())), Setting::Epochs(0)]).unwrap();
            let outcome = run(&again).unwrap();
            assert!((outcome.objective / trained.objective - 1.0).abs() < 1e-9, "{query}");
            assert_eq!(outcome.accuracies, trained.accuracies);
            assert_eq!(outcome.accuracies.is_some(), classes > 1);
        }
    }
}

#[test]
fn each_class_gives_its_share_to_the_points_held_out_and_those_are_never_drawn() {
    let (instance, problem) = table("heldOut=0.25", 2, 3).illustrated_instance().unwrap();
    let samples = &problem.network().unwrap().samples;
    assert_eq!(instance.problem.samples(), 45);
    assert_eq!([0, 1, 2].map(|class| (45..60).filter(|i| samples.class(*i) == class).count()), [5; 3]);
    assert_eq!(run(&table("", 2, 3)).unwrap().accuracies.unwrap().held_out, None);
}

#[test]
fn impossible_networks_are_refused_by_name() {
    let mut one_class = settings("problem=network");
    one_class.set_data(2, &[0.0, 1.0, 2.0, 1.0]).unwrap();
    let typed = |query: &str| Settings::parse(&format!("problem=network&{query}"));
    for (settings, field, words) in [
        (typed("layers=8,8,8,8,8"), Key::Layers.name(), "at most 4"),
        (typed("layers=33"), "layers", "1 to 32"),
        (typed("layers=2.5"), "layers", "whole"),
        (typed("shape=wave"), "loss", "square or absolute"),
        (typed("shape=drawn&points=1,2,3"), "points", "1 or -1"),
        (Ok(one_class), "data", "only one class"),
        (Ok(table("", 2, 11)), "loss", "up to 10 classes"),
    ] {
        let error = settings.and_then(|settings| run(&settings)).unwrap_err();
        assert!(error.field() == field && error.to_string().contains(words), "{error}");
    }
}
