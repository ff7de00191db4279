//! Functions as people type them, from `tests/reference/formulas.json`, through the public interface.

use proxlab::{Settings, read_formula, run};
use serde_json::Value;

fn settings(formula: &str) -> Settings {
    let mut settings = Settings::parse("problem=formula").unwrap();
    settings.set("formula", formula).unwrap();
    settings
}

fn assert_value_and_minimum(formula: &str, case: &Value) {
    let at: Vec<f64> = serde_json::from_value(case["at"].clone()).unwrap();
    let instance = settings(formula).instance().unwrap();
    assert_eq!(read_formula(formula).unwrap().variables.len(), at.len(), "{formula}");
    assert!((instance.objective(&at) - case["value"].as_f64().unwrap()).abs() < 1e-12, "{formula}");
    let outcome = run(&settings(formula).with_suggestions().unwrap()).unwrap();
    let minimum = case["minimum"].as_f64().unwrap();
    assert!((outcome.minimum.unwrap() - minimum).abs() < 1e-8, "{formula}: {:?}", outcome.minimum);
    assert!(outcome.objective - minimum < 2e-3 * outcome.gaps[0], "{formula}: {}", outcome.objective);
}

#[test]
fn each_is_read_as_it_was_meant_or_the_warning_shows_how_to_write_that() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("reference/formulas.json")).unwrap();
    // What the warnings tell the user to write, in place of what was typed.
    let rewritings = [("x^(4/3)", "cbrt(x)^(4)"), ("x^(1/3)", "cbrt(x)"), ("e^3x", "e^(3x)"), ("2,5", "2.5")];
    for case in &cases {
        let mut formula = case["formula"].as_str().unwrap().to_string();
        let warnings = read_formula(&formula).unwrap().warnings.join(" ");
        assert_eq!(!warnings.is_empty(), case["ambiguous"] == true, "{formula}: {warnings}");
        for (typed, meant) in rewritings.iter().filter(|(_, meant)| warnings.contains(meant)) {
            formula = formula.replace(typed, meant);
        }
        assert_value_and_minimum(&formula, case);
    }
}

#[test]
fn a_domain_holds_every_method_in() {
    let mut bounded = settings("a = 0.5; (x + 1)^2 {x >= a}");
    bounded.set("stepSize", 0.4).unwrap();
    for method in ["subgradient", "prox-linear", "proximal-point", "adam", "rule"] {
        bounded.set("method", method).unwrap();
        assert_eq!(run(&bounded).unwrap().x, [0.5], "{method}");
    }
    bounded.set("regularizer", "l1").unwrap();
    assert_eq!(run(&bounded).unwrap_err().field(), "regularizer");
}
