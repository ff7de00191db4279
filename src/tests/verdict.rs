//! What the answer says of runs on the user's own table.

use super::settings;
use crate::core::kernels::{Matrix, Random};
use crate::page::plots::Figure;
use crate::page::state::Scene;
use crate::page::work::Worker;

const LAD: &str = "problem=least-absolute-deviations&trueGap=true&panels=recovery&schedule=geometric";

fn scene(link: &str, rows: usize, columns: usize) -> Scene {
    let mut settings = settings(&format!("{LAD}&{link}"));
    let noise = Matrix::normal(rows, columns, &mut Random::for_test(1));
    let table = Matrix::from_fn(rows, columns, |i, j| noise.row(i)[j] + j as f64 * noise.row(i)[0]);
    settings.set_data(columns, table.entries()).unwrap();
    Scene::new(settings, false).unwrap()
}

fn final_answer(scene: &mut Scene) -> Figure {
    scene.figure_jobs().iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    while scene.advance(0.1, &|| true) {}
    super::race::figure(scene, "answer")
}

#[test]
fn runs_that_stop_short_are_named_and_can_be_lengthened_until_they_settle() {
    let mut scene = scene("scaling=whiten&stepSize=0.001&decay=0.7&epochs=20", 40, 3);
    let mut answer = final_answer(&mut scene);
    assert!(answer.status.starts_with("Not settled: subgradient"), "{}", answer.status);
    for _ in 0..6 {
        let Some(notice) = answer.notice else { break };
        scene.apply(notice.remedy.unwrap().edits).unwrap();
        answer = final_answer(&mut scene);
    }
    assert_eq!(answer.status, "");
    let values = scene.settings.values();
    let shrinkage = values.decay.powf(values.epochs as f64) / 0.7f64.powi(20);
    assert!((shrinkage * values.epochs as f64 / 20.0 - 1.0).abs() < 0.2, "{shrinkage}");
}

#[test]
fn a_table_too_large_for_its_optimum_says_that_it_is_unchecked() {
    let status = final_answer(&mut scene("epochs=0", 1300, 1300)).status;
    assert!(status.contains("Unchecked"), "{status}");
}

/// The answer's status for a file of `tests/reference/tables`, with the settings that are chosen for it.
fn status_of(problem: &str, file: &str) -> String {
    let mut settings = settings(&format!("problem={problem}&panels=recovery&runs=prox-linear"));
    let path = format!("{}/tests/reference/tables/{file}", env!("CARGO_MANIFEST_DIR"));
    settings.read_table(&std::fs::read(path).unwrap()).unwrap();
    final_answer(&mut Scene::new(settings.with_suggestions().unwrap(), false).unwrap()).status
}

#[test]
fn a_run_within_rounding_of_an_optimum_of_zero_has_settled() {
    let status = status_of("cvar", "cash-not-settled.csv");
    assert!(!status.contains("Not settled"), "{status}");
}

#[test]
fn the_answer_says_when_there_are_fewer_rows_than_unknowns() {
    let status = status_of("least-absolute-deviations", "fewer-rows-than-unknowns.csv");
    assert!(status.starts_with("There are fewer rows than unknowns"), "{status}");
}
