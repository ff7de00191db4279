//! Typed rules as methods: against a NumPy twin and the built-in methods, and in links, races and studies.

use super::*;
use crate::core::kernels::distance;
use crate::inputs::formula::OFFERED_RULES;
use crate::inputs::schema::{Choice, Key, Setting, Value};
use crate::page::work::request::Signature;
use crate::settings::Edit;

pub const TYPED_ADAM: &str = "β1 = 0.9; β2 = 0.999; m ← β1 m + (1 − β1) g; v ← β2 v + (1 − β2) g²; \
    m̂ ← m/(1 − β1^t); v̂ ← v/(1 − β2^t); x ← x − α m̂/(√v̂ + 1e-8)";

fn end(query: &str) -> Vec<f64> {
    crate::run(&settings(query)).unwrap().x
}

fn titles(runs: &str) -> Vec<String> {
    settings(&format!("runs={runs}")).race_runs().unwrap().into_iter().map(|run| run.title).collect()
}

fn value_of(json: &serde_json::Value) -> Value {
    match json {
        serde_json::Value::Array(items) => Value::list(items.iter().map(value_of).collect()),
        serde_json::Value::Object(fields) => {
            Value::record(fields.iter().map(|(name, json)| (name.as_str(), value_of(json))))
        }
        serde_json::Value::String(text) => text.as_str().into(),
        number => number.as_f64().into(),
    }
}

/// The settings of a script's call.
pub fn requested(spec: &serde_json::Value) -> Settings {
    use crate::inputs::schema::Group::{Plan, Run, Runs, Start};
    let signature = Signature { name: "run", groups: &[Start, Plan, Run, Runs], extras: &[] };
    signature.read(&value_of(spec), Settings::default()).unwrap()
}

#[test]
fn rules_end_where_their_numpy_twins_do() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../tests/reference/rules.json")).unwrap();
    for case in cases {
        let x = crate::run(&requested(&case["spec"])).unwrap().x;
        assert!(distance(&x, value_of(&case["x"]).numbers()) < 1e-12, "{}", case["spec"]["rule"]);
    }
}

#[test]
fn typed_adam_is_the_built_in_one_on_every_problem() {
    let varied =
        ["phase-retrieval&d=7&batch=3&regularizer=l1", "blind-deconvolution&d=5&schedule=diminishing"];
    for problem in ProblemId::VARIANTS.iter().map(|problem| problem.id()).chain(varied) {
        let sizes = if problem.contains('&') { "" } else { SMALL_SIZES };
        let query = format!("problem={problem}&{sizes}&epochs=2&stepSize=0.003");
        let [typed, built_in] = [&format!("rule&rule={TYPED_ADAM}"), "adam"]
            .map(|method| end(&format!("{query}&method={method}")));
        assert!(distance(&typed, &built_in) < 1e-9, "{problem}");
    }
}

#[test]
fn offered_rules_are_the_methods_that_they_equal() {
    let query = "d=5&m=15&epochs=2&stepSize=0.02";
    let offered = |name: &str, parameters: &str| {
        let text = OFFERED_RULES.iter().find(|offered| offered.name == name).unwrap().text;
        end(&format!("{query}&method=rule&rule={text}&parameters={parameters}"))
    };
    for (name, parameters, built_in) in [
        ("momentum", "beta:0.3", "subgradient&momentum=0.3"),
        ("Nesterov", "β:0", "subgradient"),
        ("clipping", "C:1e9", "subgradient"),
        ("Polyak’s step", "c:1", "truncated"),
    ] {
        assert!(
            distance(&offered(name, parameters), &end(&format!("{query}&method={built_in}"))) < 1e-10,
            "{name}"
        );
    }
    // On one square, NGN is the damped Gauss–Newton step.
    let square = "problem=formula&formula=(x^2 - y)^2&gaussNewton=true&x0=1,3&epochs=3&stepSize=0.02";
    let ngn = end(&format!("{square}&method=rule&rule={}", OFFERED_RULES[6].text));
    assert!(distance(&ngn, &end(square)) < 1e-12);
}

#[test]
fn a_race_of_rules_survives_its_link_and_tells_them_apart() {
    let runs = "rule/β:0.5/rule:\"beta = 0.9\nm = beta*m + g/2; x -= α max(m, -1)\"/stepSize:0.01,rule/rule:x -= α sign(g),rule";
    let race = settings(&format!("d=3&m=9&epochs=2&runs={runs}"));
    assert_eq!(Settings::from_link(&race.to_link()).unwrap(), race);
    assert_eq!(titles(runs), ["rule 1, β = 0.5", "rule 2", "momentum"]);
    let alone = end("d=3&m=9&epochs=2&stepSize=0.01&method=rule&rule=m = m/2 + g/2; x -= α max(m, -1)");
    assert!(distance(&race.experiment().unwrap().run().unwrap()[0].x, &alone) < 1e-14);

    assert_eq!(titles("rule/rule:x -= α g,adam"), ["your own rule", "Adam"]);
    assert_eq!(
        titles("rule,rule/rule:μ = 0.5; v = μ v + g; x -= α v"),
        ["momentum, β = 0.9", "momentum, μ = 0.5"]
    );
    let listed = serde_json::json!({ "runs": [{ "method": "rule", "parameters": { "decay": 2 }, "rule": "decay = 1; x -= g/decay" }] });
    assert_eq!(requested(&listed).race_runs().unwrap()[0].title, "your own rule, decay = 2");
}

#[test]
fn a_new_text_or_value_is_another_choice_and_a_bad_one_is_refused() {
    let mut race = settings("runs=rule/β:0.5");
    let choice = |race: &Settings| race.race_runs().unwrap().remove(0).method;
    let before = choice(&race);
    assert!(before == choice(&settings("runs=rule/beta:0.5")) && before != choice(&settings("runs=rule")));
    race.edit(Edit::SetForRun(0, Setting::Rule("x -= α g".into()))).unwrap();
    assert!(choice(&race) != before && choice(&race).parameters().count() == 0);
    race.edit(Edit::SetForRun(0, Setting::from_text(Key::Method, "adam").unwrap())).unwrap();
    assert_eq!(race, settings("runs=adam"));

    for (query, field, words) in [
        ("method=rule&rule=x -= q", "rule", "rule, at character 6"),
        ("method=rule&parameters=gamma:1", "parameters", "it has β"),
        ("runs=rule/rule:x -= q", "runs", "never set"),
        ("runs=adam/rule:x -= g", "runs", "rule"),
        ("method=rule&momentum=0.5", "momentum", "no model"),
    ] {
        let error = Settings::parse(query).and_then(|settings| crate::run(&settings)).unwrap_err();
        assert!(error.field() == field && error.to_string().contains(words), "{query}: {error}");
    }
}
