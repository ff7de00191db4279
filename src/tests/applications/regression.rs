//! What a regression shows of its answer.

use super::*;
use crate::inputs::schema::Setting;
use crate::problems::{Content, LineFit};

/// Each exhibit at the end of a run.
fn contents(settings: &Settings) -> Vec<Content> {
    let (instance, problem) = settings.illustrated_instance().unwrap();
    let x = instance.in_solver_units("x", &run(settings).unwrap().x).unwrap();
    problem.exhibits(&x).into_iter().map(|exhibit| exhibit.content).collect()
}

#[test]
fn dragging_the_outlier_moves_least_squares_and_not_the_fit() {
    let mut settings = settings("problem=least-absolute-deviations");
    let has_outlier =
        |chosen: &[Setting]| chosen.iter().any(|setting| matches!(setting, Setting::OutlierAt(_)));
    let example = settings.kind().examples.iter().find(|example| has_outlier(example.settings)).unwrap();
    settings.choose_all(example.settings).unwrap();
    let [high, low]: [LineFit; 2] = ["1.5,4", "1.5,-5"].map(|at| {
        settings.set("outlierAt", at).unwrap();
        let Content::Fit(fit) = contents(&settings).remove(0) else { panic!("no line") };
        fit
    });
    assert!(high.least_squares.slope - low.least_squares.slope > 0.5);
    assert!((high.fitted.slope - low.fitted.slope).abs() < 0.1);
    assert_eq!(high.data.ranges, low.data.ranges);
}

fn fitted(table: &str) -> Vec<Content> {
    let mut settings = settings("problem=least-absolute-deviations");
    settings.read_table(table.as_bytes()).unwrap();
    contents(&settings.with_suggestions().unwrap())
}

#[test]
fn one_predictor_is_shown_by_name_and_beside_least_squares() {
    let shown = fitted("grams,price\n100,12\n200,14\n300,16\n400,18\n500,120\n");
    let [Content::Bars { names, heights, .. }, Content::Fit(fit)] = &shown[..] else { panic!("no line") };
    assert_eq!(names, &["grams", "intercept"]);
    assert!((heights[0] - 0.02).abs() < 1e-5 && (heights[1] - 10.0).abs() < 1e-2, "{heights:?}");
    assert!(
        (fit.least_squares.slope - 0.22).abs() < 1e-12 && (fit.least_squares.intercept + 30.0).abs() < 1e-9
    );
}

#[test]
fn several_predictors_are_shown_by_their_residuals() {
    let shown = fitted("p,q,y\n10,0,15\n-10,0,-5\n0,7,19\n0,-7,-9\n10,7,29\n-10,-7,-19\n0,0,55\n");
    let Content::Residuals(scatter) = &shown[1] else { panic!("no residuals") };
    let [fitted, residual] = scatter.points[6];
    assert!((fitted - 5.0).abs() < 1e-2 && (residual - 50.0).abs() < 1e-2, "{fitted}, {residual}");
}
