//! The files of tests/reference/tables, in layouts that people download.

use super::*;
use serde_json::Value;
use std::path::Path;

fn file(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/reference/tables").join(name)).unwrap()
}

fn cases() -> Vec<Value> {
    serde_json::from_slice(&file("cases.json")).unwrap()
}

fn layout(case: &Value) -> &'static [Part] {
    match case["problem"].as_str().unwrap() {
        "cvar" => RETURNS,
        "robust-pca" => MATRIX,
        _ => LINEAR,
    }
}

fn flattened(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(items) => items.iter().flat_map(flattened).collect(),
        number => vec![number.as_f64().unwrap()],
    }
}

/// Matrix Market has both data and a refusal, and is refused.
fn is_refused(case: &Value) -> bool {
    case["data"].is_null() || case["file"] == "matrix-market.mtx"
}

#[test]
fn each_table_gives_its_data() {
    for case in cases().iter().filter(|case| !is_refused(case)) {
        let name = case["file"].as_str().unwrap();
        let dataset =
            reading(layout(case), file(name)).dataset.unwrap_or_else(|error| panic!("{name}: {error}"));
        for (part, matrix) in layout(case).iter().zip(&dataset.parts) {
            let rows = &case["data"][part.name];
            let expected = flattened(rows);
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
        assert!(accepted.any(|words| message.contains(words)), "{name}: {message}");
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
