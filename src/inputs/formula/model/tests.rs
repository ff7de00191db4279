//! How models are read, and their gradients.

use super::TypedModel;
use crate::core::kernels::Random;
use crate::inputs::formula::syntax::notation_tests::damaged;
use crate::inputs::formula::tests::{cases, outermost, parsed, random_formula};

const COLUMNS: [&str; 6] = ["t", "counts", "time", "Body mass (g)", "Sepal.Length", "growth %"];
const ROW: [f64; 6] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];

/// A model, its unknowns, and its right side on [`ROW`] with the unknowns at 2, 3, 4, …
const MODELS: &[(&str, &str, f64)] = &[
    ("counts ~ a exp(-t/tau + 2/3) + c", "a tau c", 6.0),
    ("counts ~ vmax*t/(Km + t)", "vmax Km", 0.8),
    (r"counts \sim ae^{kt - 6} + \beta_0", "a k β₀", 6.0),
    ("counts = mt + b", "m b", 7.0),
    ("R = 4; counts ≈ ke + E/R + e t", "ke E e", 10.75),
    ("log(counts) ~ top + rate time + b_time", "top rate b_time", 21.0),
    ("growth % ~ b1 Body mass (g) + b2*`Sepal.Length`", "b1 b2", 47.0),
    ("counts ~ {t < knee: low, high} + asin(0t)", "knee low high a", 4.0),
    (r"counts ~ \sum_{i=0}^2 c_i t^i", "c₀ c₁ c₂", 24.0),
    ("counts ~ level", "level", 2.0),
];

#[test]
fn columns_are_data_and_other_names_are_unknowns() {
    for (text, unknowns, value) in MODELS {
        let model = TypedModel::parse(text, &COLUMNS).unwrap_or_else(|error| panic!("{text}: {error:?}"));
        assert_eq!(model.unknowns.join(" "), *unknowns);
        assert!((model.prediction.value(&ROW, &[2.0, 3.0, 4.0, 5.0]) - value).abs() < 1e-14, "{text}");
    }
    assert_eq!(TypedModel::parse(MODELS[5].0, &COLUMNS).unwrap().response.value(&ROW, &[]), libm::log(3.0));
}

#[test]
fn a_misspelt_column_is_named() {
    for (marked, words) in [
        ("«count» ~ a t", "did you mean “counts”"),
        ("«y» ~ a t", "the table has “t”, “counts”"),
        ("counts ~ a «tiem» + b t", "did you mean “time”"),
        ("counts ~ a «times» + b", "did you mean “time”"),
        ("counts ~ a «T» + b", "did you mean “t”"),
        ("counts ~ «a x + b»", "none of “a”, “x” and “b”"),
        ("counts ~ «2t»", "no unknown"),
        ("«a t + b»", "response ~"),
        (r"counts ~ \sum_{i=0}^{12} «c_i» t^i", "at most 12"),
    ] {
        let place = |mark| marked.chars().position(|symbol| symbol == mark).unwrap();
        let error = TypedModel::parse(&marked.replace(['«', '»'], ""), &COLUMNS).err().expect(marked);
        assert!(
            error.at == (place('«')..place('»') - 1) && error.message.contains(words),
            "{marked}: {error:?}"
        );
    }
}

#[test]
fn the_backward_sweep_agrees_with_forward_differentiation() {
    let (mut random, mut compared) = (Random::for_test(1), 0);
    for _ in 0..cases(15_000) {
        let text = format!("0*x + 0*y + {}", random_formula(&mut random, 3));
        let Ok(model) = TypedModel::parse(&format!("counts ~ 0*t + {text}"), &COLUMNS) else { continue };
        // Here asin is a·sin.
        if model.unknowns.len() > 2 {
            continue;
        }
        let (point, mut slope) = ([random.normal(), random.normal()], [0.0; 2]);
        let (forward, value) =
            (parsed(&text).tree.at(point), model.prediction.gradient(&ROW, &point, &mut slope));
        assert_eq!(forward.value.is_nan(), value.is_nan(), "{text}");
        if forward.slope.iter().chain([&value]).all(|entry| entry.abs() < 1e6)
            && slope.iter().all(|entry| *entry != 0.0)
        {
            compared += 1;
            let pairs = [(value, forward.value), (slope[0], forward.slope[0]), (slope[1], forward.slope[1])];
            assert!(pairs.iter().all(|(a, b)| (a - b).abs() <= 1e-8 * (1.0 + b.abs())), "{text}: {pairs:?}");
        }
    }
    assert!(compared > cases(150), "{compared}");
}

#[test]
fn damaged_models_are_read_or_give_a_placed_error() {
    let texts: Vec<&str> = MODELS.iter().map(|model| model.0).collect();
    let (mut random, mut accepted) = (Random::for_test(2), 0);
    for _ in 0..cases(10_000) {
        let text = damaged(&texts, &mut random);
        match TypedModel::parse(&text, &COLUMNS) {
            Ok(model) => {
                accepted += 1;
                assert!(outermost(&model.mathml).len() >= 2, "{text}");
                model.response.value(&ROW, &[]);
                model.prediction.gradient(&ROW, &[1.0; 12], &mut [0.0; 12]);
            }
            Err(error) => {
                assert!(error.at.start <= error.at.end && error.at.end <= text.chars().count(), "{text}")
            }
        }
    }
    assert!(accepted > cases(500));
}
