//! Best fits against SciPy's and closed forms, and races against the best fit.

use super::classics::Classic;
use crate::core::kernels::Random;
use crate::inputs::schema::{Choice, Curve, ProblemId, Setting};
use crate::settings::{Edit, Settings};
use crate::tests::rules::requested;
use crate::tests::settings;
use crate::{fit, run};
use serde_json::{Value, json};
use strum::VariantArray;

fn reference_cases() -> Vec<(Settings, Value)> {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/reference/models.json")).unwrap();
    let with_loss = |case: &Value, loss: &str| {
        let spec =
            json!({ "problem": "model", "formula": case["formula"], "data": case["data"], "loss": loss });
        (
            requested(&spec),
            json!({ "names": case["names"], "x": case[loss]["x"], "objective": case[loss]["objective"] }),
        )
    };
    cases.iter().flat_map(|case| ["square", "absolute"].map(|loss| with_loss(case, loss))).collect()
}

fn model_of(query: &str, x: &[f64], y: &[f64]) -> Settings {
    let mut settings = settings(&format!("problem=model&{query}"));
    settings.set_columns(&[("x", x), ("y", y)]).unwrap();
    settings
}

const X: [f64; 6] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0];
const Y: [f64; 6] = [1.0, 2.5, 5.0, 7.5, 9.0, 30.0];

#[test]
fn best_fits_are_the_references_from_no_given_start() {
    for (settings, wanted) in reference_cases() {
        let found = fit(&settings).unwrap();
        assert!(
            found.settled && found.notes.is_empty() && json!(found.names) == wanted["names"],
            "{found:?}"
        );
        assert!((found.objective / wanted["objective"].as_f64().unwrap() - 1.0).abs() < 1e-6, "{found:?}");
        for (found, wanted) in found.x.iter().zip(wanted["x"].as_array().unwrap()) {
            assert!((found / wanted.as_f64().unwrap() - 1.0).abs() < 1e-3, "{found}, not {wanted}");
        }
    }
}

#[test]
fn a_level_is_the_mean_the_median_or_hubers_estimate() {
    let y = [0.0, 1.0, 2.0, 4.0, 100.0];
    // With δ = 3 the four small residuals sum to δ, which balances the outlier.
    for (loss, level, objective) in
        [("square", 21.4, 1546.24), ("absolute", 2.0, 20.6), ("huber&lossWidth=3", 2.5, 58.7)]
    {
        let found = fit(&model_of(&format!("formula=y ~ c&loss={loss}"), &X[..5], &y)).unwrap();
        assert!(
            (found.x[0] - level).abs() < 1e-4 && (found.objective - objective).abs() < 1e-7,
            "{loss}: {found:?}"
        );
    }
}

#[test]
fn exact_data_is_fitted_to_rounding_in_any_units() {
    let mut random = Random::for_test(1);
    let places: Vec<f64> = (0..400).map(|_| random.uniform()).collect();
    for (shift, width, height) in [(0.0, 1.0, 1.0), (1500.0, 100.0, 1e-6), (0.0, 1e-5, 1e7)] {
        let x: Vec<f64> = places.iter().map(|place| shift + width * place).collect();
        let y: Vec<f64> =
            places.iter().map(|place| height * (0.2 - (-((place - 0.6) / 0.1).powi(2)).exp())).collect();
        for loss in ["square", "absolute"] {
            let found = fit(&model_of(&format!("formula=y ~ b + a exp(-((x - m)/w)^2)&loss={loss}"), &x, &y))
                .unwrap();
            let truth = [0.2 * height, -height, shift + 0.6 * width, 0.1 * width];
            assert!(
                found.settled && found.x.iter().zip(truth).all(|(x, truth)| (x / truth - 1.0).abs() < 1e-8),
                "{found:?}"
            );
        }
    }
}

#[test]
fn a_fit_says_what_the_data_do_not_determine() {
    for (formula, rows, names) in [
        ("y ~ a b x + c", 6, "a b"),
        ("y ~ a exp(k x + c)", 6, "a c"),
        ("y ~ a x + b (x > 9)", 6, "b"),
        ("y ~ a + b x + c x^2", 2, "b c"),
        ("y ~ a + b x + c x^2", 6, ""),
    ] {
        let found = fit(&model_of(&format!("formula={formula}"), &X[..rows], &Y[..rows])).unwrap();
        assert_eq!(found.undetermined.join(" "), names, "{formula}");
        assert_eq!(found.notes.iter().any(|note| note.contains("fewer rows")), rows == 2);
    }
    // A line is this model's limit, which no values reach.
    let found = fit(&model_of("formula=y ~ a exp(k x) + c", &X, &X)).unwrap();
    assert!(!found.settled || !found.undetermined.is_empty(), "{found:?}");
}

#[test]
fn refusals_name_the_rows_or_the_setting() {
    for (query, field, words) in [
        ("formula=y ~ a log(x - 1) + b", "formula", "on rows 1 and 2; row 1 has “x” = 0"),
        ("formula=log(y - 2) ~ a x", "formula", "left side that is undefined on row 1;"),
        ("formula=ys ~ a x", "formula", "“ys” is not a column"),
        ("formula=y ~ a x&x0=1,2", "x0", "each of a"),
        ("formula=y ~ a x&loss=hinge", "loss", "square, absolute or huber"),
        ("formula=y ~ a x&regularizer=l1", "regularizer", "none"),
    ] {
        let error = fit(&model_of(query, &X, &Y)).unwrap_err();
        assert!(error.field() == field && error.to_string().contains(words), "{query}: {error}");
    }
    assert!(fit(&model_of("formula=y ~ a log(x - c)", &X, &Y)).unwrap().x[1] < 0.0);
    let ragged = settings("problem=model").set_columns(&[("x", &X), ("count", &Y[1..])]).unwrap_err();
    assert!(ragged.to_string().contains("“count” has 5"), "{ragged}");
}

#[test]
fn without_scaling_a_step_is_in_the_users_units() {
    // From a = 1 on the row (2, 5): r = −3 and ∇r = 2, so the damped Gauss–Newton step is 2α·6/(1 + 8α).
    let outcome = run(&model_of("formula=y ~ a x&x0=1&samples=2&stepSize=0.5", &X, &Y)).unwrap();
    assert!((outcome.x[0] - 2.2).abs() < 1e-14, "{outcome:?}");
    // On Huber's loss the slope of a large residual is δ.
    let huber = "formula=y ~ a x&x0=1&samples=2&stepSize=0.01&loss=huber&lossWidth=1&method=subgradient";
    assert!((run(&model_of(huber, &X, &Y)).unwrap().x[0] - 1.02).abs() < 1e-14);
}

#[test]
fn with_suggested_settings_the_methods_end_near_the_best_fit() {
    let with_huber = reference_cases().into_iter().step_by(2).map(|(mut settings, _)| {
        settings.set("loss", "huber").unwrap();
        settings
    });
    for settings in reference_cases().into_iter().map(|case| case.0).chain(with_huber) {
        let (best, mut suggested) = (fit(&settings).unwrap().objective, settings.with_suggestions().unwrap());
        for method in ["subgradient", "prox-linear"] {
            suggested.set("method", method).unwrap();
            let outcome = run(&suggested).unwrap();
            assert!((outcome.minimum.unwrap() / best - 1.0).abs() < 1e-8, "{}", suggested.to_link());
            assert!(
                outcome.objective < 1.01 * best,
                "{}: {}, not {best}",
                suggested.to_link(),
                outcome.objective
            );
            assert!(outcome.gaps[0] > 20.0 * (outcome.objective - best), "{}", suggested.to_link());
        }
    }
}

#[test]
fn each_classic_recovers_its_values_and_its_default_race_converges() {
    for curve in Curve::VARIANTS {
        let query = format!("problem=model&curve={}", curve.id());
        let found = fit(&settings(&format!("{query}&noise=0&outliers=0.1&loss=absolute"))).unwrap();
        assert!(
            found.x.iter().zip(Classic::of(*curve).truth).all(|(x, truth)| (x / truth - 1.0).abs() < 1e-6),
            "{found:?}"
        );
        for outcome in settings(&query).experiment().unwrap().run().unwrap() {
            assert!(outcome.objective < 1.02 * fit(&settings(&query)).unwrap().objective, "{query}");
        }
    }
}

#[test]
fn a_table_begins_with_a_line_and_a_model_does_not_follow_to_a_function() {
    let mut table = settings("problem=model");
    table.set_columns(&[("body mass", &X), ("2020", &Y)]).unwrap();
    let line = fit(&table.with_suggestions().unwrap()).unwrap();
    assert!(line.names == ["c0", "c1"] && (line.x[1] - 83.5 / 17.5).abs() < 1e-5, "{line:?}");

    let mut page = settings("problem=model&formula=counts ~ a t");
    page.edit(Edit::Set(Setting::Problem(ProblemId::Formula))).unwrap();
    page.edit(Edit::Set(Setting::Formula("x^2".into()))).unwrap();
    page.edit(Edit::Set(Setting::Problem(ProblemId::Model))).unwrap();
    assert!(page.instance().is_ok());
}
