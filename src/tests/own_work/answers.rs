//! What the panels say of an answer, and of a run that has none.

use super::*;
use crate::page::plots::csv;
use strum::VariantArray;

fn answer(problem: ProblemId, table: &str) -> Vec<(String, String)> {
    let mut page = open("v=1");
    load(&mut page, problem, "mine.csv", table);
    let table = final_figure(&page, "answer").table.unwrap();
    table
        .row_names
        .iter()
        .enumerate()
        .map(|(row, name)| (name.clone(), table.columns[0].shown(row)))
        .collect()
}

#[test]
fn a_tiny_slope_is_shown_and_a_weight_of_rounding_is_not() {
    let rows = answer(
        ProblemId::LeastAbsoluteDeviations,
        "frequency,voltage\n1.1e15,0.25\n1.2e15,0.66\n1.3e15,1.08",
    );
    assert_eq!(rows[0], ("frequency".into(), "4.15×10⁻¹⁵".into()));
    // The third asset loses more than the first in every period.
    let period = |k: i32| {
        let (first, second) = (0.02 * f64::from(k).sin(), 0.02 * f64::from(3 * k).cos());
        format!("\n{first},{second},{}", first - 0.01)
    };
    let rows = answer(ProblemId::Cvar, &format!("a,b,c{}", (0..40).map(period).collect::<String>()));
    assert_eq!((rows[2].1.as_str(), rows[4].0.as_str()), ("0", "CVaR"));
}

#[test]
fn no_panel_of_a_diverged_run_says_undefined_or_exports_nan() {
    for problem in ProblemId::VARIANTS {
        for step_size in [1.0, 1e6] {
            let page = open(&format!(
                "problem={}&stepSize={step_size}&schedule=constant&epochs=12&side=16",
                problem.id()
            ));
            for panel in page.main().panels() {
                let figure = final_figure(&page, &panel.name);
                let words = figure.summary() + &csv(&figure, "");
                assert!(
                    !words.contains("undefined") && !words.contains("NaN"),
                    "{problem:?}, {step_size}: {}",
                    figure.summary()
                );
            }
        }
    }
}

#[test]
fn a_pole_leaves_the_well_in_view_and_the_minimizer_is_written_out() {
    let figure = final_figure(&typed("4((1/x)^12 - (1/x)^6)"), "paths");
    assert!(figure.y.low < -1.0 && figure.y.high < 12.0, "{:?}", figure.y);
    // 2^(1/6) = 1.1225
    assert!(figure.caption.contains("1.122"), "{}", figure.caption);
    assert!(final_figure(&typed("(u-300)^2 + (v-200)^2"), "paths").caption.contains("u = 300, v = 200."));
}

#[test]
fn a_function_that_falls_only_past_its_pole_is_offered_a_box() {
    let remedy = |page: &Page| final_figure(page, "gap").notice.and_then(|notice| notice.remedy);
    let mut page = typed("x + 1/x");
    page.update(Message::Command(MAIN, Command::Apply(remedy(&page).unwrap().edits))).unwrap();
    finish_work(&mut page);
    assert!(
        final_figure(&page, "paths").caption.ends_with("x = 1.")
            && final_figure(&page, "gap").notice.is_none()
    );
    assert!(remedy(&typed("-x^3")).is_none());
}

#[test]
fn a_zoom_that_carries_into_the_surface_says_so_and_can_be_undone() {
    let mut page = open("pathsAs=surface&camera=0.5,0.5,8&epochs=1");
    let remedy = final_figure(&page, "paths").notice.unwrap().remedy.unwrap();
    page.update(Message::Command(MAIN, Command::Apply(remedy.edits))).unwrap();
    assert!(final_figure(&page, "paths").notice.is_none());
}
