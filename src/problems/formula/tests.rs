//! The problem that is built from a formula.

use super::summands::split;
use crate::core::kernels::Random;
use crate::core::oracle::Instance;
use crate::core::steps::{Linearization, Outer, Penalty};
use crate::inputs::formula::Formula;
use crate::inputs::formula::tests::{THREE, cases, garbled_formula, grown, parsed, random_formula};
use crate::tests::{
    PAPER_METHODS, PROXIMAL_POINT, brute_force, instance, modelled_methods, settings, stepped, subproblem,
};
use std::sync::Arc;

const REGULARIZERS: [&str; 7] = ["none", "ball", "box", "simplex", "l1", "squared-l2", "mcp&weight=0.6"];

fn typed(query: &str) -> Arc<Instance> {
    instance(&format!("problem=formula&formula={query}"))
}

fn remark(text: &str) -> String {
    settings(&format!("problem=formula&formula={text}")).illustrated_instance().unwrap().1.remark().unwrap()
}

#[test]
fn a_refusal_names_the_formula() {
    for (text, start) in [("x+$", "formula, at character 3: "), ("sqrt(x-9)", "formula has no finite value")]
    {
        let error = crate::run(&settings(&format!("problem=formula&formula={text}"))).unwrap_err();
        assert!(error.field() == "formula" && error.to_string().starts_with(start), "{error}");
    }
}

#[test]
fn no_summand_of_any_text_is_nan() {
    let (mut random, mut read) = (Random::for_test(1), 0);
    for case in 0..cases(20_000) {
        let Ok(formula) = Formula::parse(&garbled_formula(&mut random, case)) else { continue };
        assert!(split(&formula).iter().all(|summand| !summand.value([0.3, -0.7]).is_nan()));
        read += 1;
    }
    assert!(read > cases(200), "{read}");
}

#[test]
fn summands_add_up_and_gradients_match_differences() {
    let (mut random, mut compared) = (Random::for_test(2), 0);
    for _ in 0..cases(3_000) {
        let (text, [x, y]) = (random_formula(&mut random, 3), [random.normal(), random.normal()]);
        let formula = parsed(&text);
        let (here, mut model) = (formula.tree.at([x, y]), Linearization::default());
        if here.value.is_nan() || here.value.abs() > 1e4 {
            continue;
        }
        for summand in split(&formula) {
            summand.linearize([x, y], 2, &mut model);
            assert!(!summand.is_nonnegative() || summand.value([x, y]) >= 0.0, "{text}");
        }
        assert!((model.loss() - here.value).abs() < 1e-9 || model.loss().abs() > 1e15, "{text}");
        let [coarse, fine] = [1e-5, 1e-6].map(|h| {
            let value = |h: f64| formula.tree.at([x + 0.6 * h, y - 0.8 * h]).value;
            (value(h) - value(-h)) / (2.0 * h)
        });
        let slope = here.along([0.6, -0.8]);
        if (coarse - fine).abs() < 1e-6 && slope.is_finite() && fine != 0.0 {
            compared += 1;
            assert!((slope - fine).abs() < 1e-4 * (1.0 + fine.abs()), "{text} at {x}, {y}");
        }
    }
    assert!(compared > cases(1_000));
}

#[test]
fn summands_get_their_outer_functions() {
    use Outer::*;
    for (text, outers) in [
        (THREE, &[Norm, Norm, Hinge][..]),
        ("(|x| + max(x, y, 1))π/2", &[Norm, Max]),
        ("sqrt(x^2 + 4y^2 + 1) - |x| + 3", &[Norm, Identity, Identity]),
        ("(x^2 + y^2) + x|y| - -2max(x, 0)", &[Identity, Identity, Hinge]),
    ] {
        assert_eq!(split(&parsed(text)).iter().map(|summand| summand.outer).collect::<Vec<_>>(), outers);
    }
    assert!((typed(THREE).objective(&[2.0, 3.0]) - 14.5).abs() < 1e-14);
    assert_eq!(["|x| + e", "y^2"].map(|text| typed(text).problem.dimension()), [1, 2]);
    assert_eq!(
        [THREE, "x^2 - 1"].map(|text| typed(text).problem.units().rounding_scale()),
        [Some(1.0), None]
    );
    for (text, words) in
        [("x^2", "subgradient coincide"), ("|x-y|", "point coincide"), ("x|x|", "almost every")]
    {
        assert!(remark(text).contains(words), "{text}");
    }
}

#[test]
fn remarks_and_listed_summands_follow_the_settings() {
    let problem =
        |query: &str| settings(&format!("problem=formula&formula={query}")).illustrated_instance().unwrap().1;
    for (query, words, is_said) in [
        ("(x^2-1)^2", "subgradient coincide", true),
        ("(x^2-1)^2&gaussNewton=true", "subgradient coincide", false),
        ("(x^2-1)^2&gaussNewton=true", "Gauss–Newton", true),
        ("(x-1)^2+y^2&gaussNewton=true&sampling=noise", "point coincide", true),
        ("x^4-2x^2", "one of the 2 summands", true),
        ("x^4-2x^2&sampling=whole", "summands", false),
        ("x^2/2 if |x| < 1 else |x| - 1/2", "not weakly convex", false),
        ("{x < 0: x^2, 3x}", "not weakly convex", false),
        ("{x < 0.3: x^2, 0.09 - (x - 0.3)/9}", "not weakly convex", true),
        ("{x < 0.3: x^2, x^2 + 1}", "not weakly convex", true),
        ("x^2 + y^2 + floor(x)", "not weakly convex", true),
        ("x^2 + y^2 {x + y > 1}", "not weakly convex", false),
        ("1e12 sin(x)", "not weakly convex", false),
    ] {
        assert_eq!(problem(query).remark().unwrap_or_default().contains(words), is_said, "{query}");
    }
    assert_eq!(problem("x^4-2x^2").sampled_summands(), ["x^4", "-(2x^2)"].map(|text| parsed(text).mathml()));
    assert_eq!(problem("J(θ_0, θ_1) = θ_0 θ_1").coordinate_names(), ["θ₀", "θ₁"]);
    assert!(problem("x^4-2x^2&sampling=whole").sampled_summands().is_empty());
}

#[test]
fn constants_match_closed_forms() {
    assert_eq!(typed("|x^2 - 1|").weak_convexity(), 2.0);
    assert_eq!(typed("c = 3; {w < 0: -c w^2, w^2}").weak_convexity(), 6.0);
    for (text, rho) in [
        (THREE, 1.0),
        ("sin(3x)", 9.0),
        ("x^3", 15.0),
        ("-x^2y^2", 37.5),
        ("‖2(y - x^2), 1 - x‖", 4.0),
        ("-sqrt((x - 0.3)^2 + 0.0001)", 100.0),
        ("max(|x + 2y|, |y|) + x^4", 0.0),
        ("||x| + 1|", 0.0),
        ("|x| - |x|/2", 0.0),
        ("x log x - sqrt(y)", 0.0),
        ("-log(1 - x^2 - y^2)", 0.0),
        ("|x|^1.5 + exp(9y)", 0.0),
        ("x|x|", 2.0),
        ("sin(x)/x", 1.0 / 3.0),
    ] {
        let estimate = typed(text).weak_convexity();
        assert!((estimate - rho).abs() <= 0.02 * rho, "{text}: {estimate}");
    }
    let instance = typed(THREE);
    let three = instance.problem.constants();
    assert!((three.sample_weak_convexity(0).unwrap() - 3.0).abs() < 1e-4);
    assert!((three.sample_lipschitz(0, 2.0).unwrap() - 6.0).abs() < 0.01);
    assert!((three.sample_lipschitz(1, f64::INFINITY).unwrap() - 1.5 * 2f64.sqrt()).abs() < 1e-9);
    assert_eq!(three.sample_lipschitz(2, f64::INFINITY), Some(f64::INFINITY));
    assert_eq!(
        ["3x^2 - y^2", THREE].map(|text| typed(text).problem.constants().smoothness()),
        [Some(6.0), None]
    );
}

#[test]
fn functions_that_are_not_weakly_convex_are_called_so() {
    let texts = "-|x|;min(x, y);sqrt(|x|);||x| - 1|;100x^2 - |x - 0.3137|/100;-|x - 1/3|^1.5;1/x;log(x);tan(x);\
        |x|/x;9x^4 + 9y^4 - ‖x - 0.31, y - 0.77‖;-sqrt((x - 0.31)^2 + 9(y - 0.77)^2);-sqrt(x^2 - 1);|x||y| - x|y|·2;\
        max(0, 1 - |x^2 + y^2 - 2|);sin(9x) - |y - 2.4|/50";
    for text in texts.split(';') {
        let instance = typed(text);
        assert_eq!(instance.weak_convexity(), f64::INFINITY, "{text}");
        assert!(remark(text).contains("not weakly convex"));
    }
    assert_eq!(typed("-|x - 3|").weak_convexity(), 0.0);
    let damped = crate::run(&settings("problem=formula&formula=-|x|&schedule=damped-horizon"));
    assert_eq!(damped.unwrap_err().field(), "rhoBar");
}

#[test]
fn convex_functions_of_smooth_maps_have_a_finite_estimate() {
    let mut random = Random::for_test(5);
    for _ in 0..cases(20) {
        for shape in ["#", "abs(#) + max(#, #)", "norm(#, #)", "max(abs(#), #)"] {
            let mut smooth = || grown("#+#;#-#;(#)(#);(#)^2;sin(#);tanh(#);(#)/(1+(#)^2)", &mut random, 3);
            let text: String = shape.chars().map(|c| if c == '#' { smooth() } else { c.into() }).collect();
            assert!(typed(&text).weak_convexity().is_finite(), "{text}");
        }
    }
}

#[test]
fn envelopes_match_closed_forms() {
    for (text, x, prox) in [("|x^2 - 1|", 1.8, 1.2), ("-|x|", 1.0, 1.25), ("-log(x)", -0.75, 0.25)] {
        let found =
            crate::envelopes(&settings(&format!("problem=formula&formula={text}")), &[vec![x]]).unwrap();
        assert!((found[0].prox[0] - prox).abs() < 1e-4, "{text}: {found:?}");
    }
}

#[test]
fn steps_match_brute_force() {
    let (mut random, mut open, mut missed) = (Random::for_test(3), 0, Vec::new());
    let texts = [
        "|x^2 - 1|",
        THREE,
        "‖x^2 - y^2 - 1, 2xy‖",
        "max(x^2 + y^2 - 1, 1 - x^2 - 2y, y - x)",
        "(x^2 - 1)^2/4 + (y - sin(2x))^2/2",
        "-|x|",
        "‖2(y - x^2), 1 - x‖",
        "sin(5x)cos(3y)",
        "||x| - |y| - 1|",
        "|x - y|exp(x)",
        "100(y - x^2)^2",
        "-log(xy)",
    ];
    for (text, regularizer) in texts.into_iter().flat_map(|text| REGULARIZERS.map(|kind| (text, kind))) {
        let instance = typed(&format!("{text}&regularizer={regularizer}"));
        let (problem, d) = (&instance.problem, instance.problem.dimension());
        for method in
            modelled_methods(&instance).repeat(if regularizer == "none" { cases(30) } else { cases(4) })
        {
            let (i, alpha) = (random.index(problem.samples()), 10f64.powf(3.0 * random.uniform() - 2.5));
            let mut x = problem.known_points().random_start(&mut random).unwrap();
            instance.regularizer.make_feasible(&mut x);
            if problem.loss(i, &x).is_infinite() {
                continue;
            }
            let value = subproblem(&instance, method, i, alpha, &x);
            let in_window = |point: &[f64]| {
                let mut point: Vec<f64> = point[..d].iter().map(|entry| entry.clamp(-2.5, 2.5)).collect();
                instance.regularizer.make_feasible(&mut point);
                value(&point)
            };
            let excess =
                value(&stepped(&instance, method, i, alpha, &x)) - brute_force(&in_window, [0.0; 2], 2.5);
            let case = format!("{text}, {regularizer}, {method:?}, {alpha}, {x:?}: {excess}");
            let is_convex = method != PROXIMAL_POINT && alpha * instance.regularizer.weak_convexity() < 1.0;
            if is_convex {
                assert!(excess < 1e-8, "{case}");
            } else {
                open += 1;
                missed.extend((excess > 1e-6).then_some(case));
            }
        }
    }
    println!("{} of {open} subproblems missed: {missed:#?}", missed.len());
    assert!(open > 300 && missed.len() * 100 < open);
}

#[test]
fn any_formula_gets_settings_that_run() {
    let mut random = Random::for_test(6);
    let mut suggested = 0;
    for k in 0..cases(150) {
        let own = ["sampling=noise", "x0=0.5,2", "batch=70", "window=1e-3", "seed=2"][k % 5];
        let query = format!(
            "problem=formula&formula={}&regularizer={}&{own}",
            random_formula(&mut random, 3),
            REGULARIZERS[k % 7]
        );
        match settings(&query).with_suggestions() {
            Ok(chosen) => {
                suggested += 1;
                // A start of the wrong size is the user's own mistake.
                let refusal = crate::run(&chosen).err().filter(|error| error.field() != "x0");
                assert_eq!(refusal, None, "{query}");
            }
            Err(error) => assert!(error.to_string().contains("no finite value"), "{query}: {error}"),
        }
    }
    assert!(suggested > cases(110));
}

#[test]
fn no_formula_breaks_a_run_or_an_envelope() {
    let (mut random, mut built) = (Random::for_test(4), 0);
    let awkward =
        ["sqrt(x)", "log(x) + 1/y", "-|x|", "‖sqrt(x), y‖", "max(ln x, y)", "exp(exp(9x))", "-x^10", "7"];
    let mut texts: Vec<String> = awkward.repeat(7).into_iter().map(String::from).collect();
    texts.extend((0..cases(100)).map(|_| random_formula(&mut random, 3)));
    for (k, text) in texts.iter().enumerate() {
        let query = format!("problem=formula&formula={text}&regularizer={}", REGULARIZERS[k % 7]);
        let Ok(instance) = settings(&query).instance() else { continue };
        built += 1;
        let problem = &instance.problem;
        let start = problem.known_points().random_start(&mut random).unwrap();
        assert!(problem.mean_loss(&start).is_finite() && start.iter().all(|x| x.abs() <= 2.5), "{query}");
        assert!(
            instance.weak_convexity() >= 0.0 && problem.constants().sample_lipschitz(0, 1.0) >= Some(0.0),
            "{query}"
        );
        for method in PAPER_METHODS {
            let (mut x, alpha) = (random.normals(start.len()), 10f64.powf(6.0 * random.uniform() - 3.0));
            for _ in 0..8 {
                x = stepped(&instance, method, random.index(problem.samples()), alpha, &x);
                assert!(x.iter().all(|entry| entry.is_finite()), "{query}, {method:?}, {alpha}");
            }
        }
        let points = [start.clone(), vec![0.0; start.len()], random.normals(start.len())];
        for found in crate::envelopes(&settings(&query), &points).unwrap() {
            let errors = found.value_error.unwrap_or(0.0) + found.gradient_error.unwrap_or(0.0);
            assert!(!(found.value + found.gradient_norm + errors).is_nan(), "{query}: {found:?}");
        }
    }
    assert!(built > cases(70));
}
