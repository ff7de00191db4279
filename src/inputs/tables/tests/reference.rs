//! The files of tests/reference/tables, in layouts that people download.

use super::*;
use crate::inputs::schema::Choice;
use serde_json::Value;
use std::path::Path;

fn file(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference/tables").join(name)).unwrap()
}

fn cases() -> Vec<Value> {
    let list = |name: &str| serde_json::from_slice::<Vec<Value>>(&file(name)).unwrap();
    [list("cases.json"), list("more-cases.json")].concat()
}

fn layout(case: &Value) -> &'static [Part] {
    match case["problem"].as_str().unwrap() {
        "cvar" => RETURNS,
        "robust-pca" => MATRIX,
        "network" => LABELLED,
        "phase-retrieval" => LINEAR,
        _ => REGRESSION,
    }
}

fn flattened(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(items) => items.iter().flat_map(flattened).collect(),
        number => vec![number.as_f64().unwrap()],
    }
}

/// Matrix Market and LIBSVM have both data and a refusal, and are refused.
fn is_refused(case: &Value) -> bool {
    case["data"].is_null() || case["file"] == "matrix-market.mtx" || case["file"] == "libsvm.txt"
}

#[test]
fn each_table_gives_its_data() {
    for case in cases().iter().filter(|case| !is_refused(case)) {
        let name = case["file"].as_str().unwrap();
        let choices = Choices { indicators: case["options"]["indicators"] == true, ..Choices::default() };
        let dataset = chosen(layout(case), file(name), choices)
            .dataset
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        for (part, matrix) in layout(case).iter().zip(&dataset.parts) {
            let rows = &case["data"][part.name];
            // The file codes “unripe” as −1, where the order of the names gives that to “ripe”.
            let sign = if part.is_single() && name == "two-class-text.csv" { -1.0 } else { 1.0 };
            let expected: Vec<f64> = flattened(rows).iter().map(|value| sign * value).collect();
            assert_eq!(matrix.rows(), rows.as_array().unwrap().len(), "{name}");
            assert_eq!(matrix.entries().len(), expected.len(), "{name}");
            for (found, expected) in matrix.entries().iter().zip(expected) {
                assert!((found - expected).abs() <= 1e-14 * expected.abs(), "{name}: {found} for {expected}");
            }
        }
    }
}

#[test]
fn each_other_file_is_refused_by_name() {
    for case in cases().iter().filter(|case| is_refused(case)) {
        let name = case["file"].as_str().unwrap();
        let message = read(layout(case), &file(name), &Choices::default()).unwrap_err().to_string();
        let mut accepted = case["refusal"].as_str().unwrap().split('|');
        assert!(
            accepted.any(|words| message.to_lowercase().contains(&words.to_lowercase())),
            "{name}: {message}"
        );
    }
}

#[test]
fn each_table_suits_its_problem_whatever_it_is_read_for() {
    for case in cases().iter().filter(|case| case["suits"].is_array()) {
        for layout in [LINEAR, REGRESSION, RETURNS] {
            let first = reading(layout, file(case["file"].as_str().unwrap())).suits[0];
            assert!(
                case["suits"].as_array().unwrap().contains(&first.id().into()),
                "{}: {first:?}",
                case["file"]
            );
        }
    }
}

#[test]
fn columns_keep_their_names() {
    assert_eq!(reading(LINEAR, file("coefficient-names.csv")).data_names(), ["posters", "flyers", "mail"]);
    assert_eq!(reading(MATRIX, file("rpca-narrow-matrix.csv")).data_names(), ["m1", "m2", "m3", "m4", "m5"]);
    assert!(reading(MATRIX, file("pasted-array.txt")).data_names().is_empty());
    for name in ["yfinance-multi.csv", "long-format.csv"] {
        assert_eq!(reading(RETURNS, file(name)).data_names(), ["AAA", "BBB"], "{name}");
    }
}
