//! The page's choice of settings for a typed function or a table, beside the user's own.

use super::page::{MAIN, link, open, set};
use crate::core::kernels::{Matrix, Random};
use crate::inputs::data::Dataset;
use crate::inputs::schema::{ProblemId, Setting};
use crate::page::state::{Command, Message, Page};
use crate::page::work::Worker;
use crate::settings::Edit;

fn reply(page: &mut Page) {
    page.jobs(MAIN).iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    page.update(Message::WorkerReplied).unwrap();
}

fn type_formula(page: &mut Page, text: &'static str) {
    set(page, MAIN, Setting::Formula(text.into()));
    reply(page);
}

#[test]
fn typing_waits_for_a_worker_and_only_the_last_formula_counts() {
    let mut page = open("problem=formula");
    set(&mut page, MAIN, Setting::Formula("x^2".into()));
    assert_eq!(link(&page), "v=1&problem=formula");
    type_formula(&mut page, "(x-300)^2");
    let values = page.main().settings.values();
    assert!((values.centre.as_ref().unwrap()[0] - 300.0).abs() < values.window && values.true_gap);
}

#[test]
fn a_setting_changed_by_hand_stays_through_a_link_until_the_user_asks() {
    let mut page = open("problem=formula");
    type_formula(&mut page, "x^2");
    set(&mut page, MAIN, Setting::StepSize(0.0123));
    let mut page = open(&link(&page));
    type_formula(&mut page, "1000(y-70)^2+x^2");
    let values = page.main().settings.values();
    assert!(values.step_size == 0.0123 && values.centre.as_ref().unwrap()[1] > 10.0);
    page.update(Message::Command(MAIN, Command::Apply(vec![Edit::Suggest]))).unwrap();
    reply(&mut page);
    assert_ne!(page.main().settings.values().step_size, 0.0123);
}

#[test]
fn a_link_is_opened_as_it_is() {
    let mut page = open("v=1&problem=formula&formula=x^4-2x^2");
    reply(&mut page);
    assert!(page.main().settings.values().suggested.is_none());
}

#[test]
fn a_table_waits_for_its_settings_and_takes_the_workers_whitening() {
    let (problem, mut random) = (ProblemId::LeastAbsoluteDeviations, Random::for_test(1));
    let parts = [3, 1].map(|columns| Matrix::normal(30, columns, &mut random).into());
    let data = Dataset::new(problem.kind().layout, parts.into(), Vec::new()).unwrap();
    let mut page = open("");
    page.update(Message::UseData { problem, file_name: "table.csv".into(), data }).unwrap();
    assert!(page.is_held(MAIN) && page.jobs(MAIN).len() == 1);
    reply(&mut page);
    assert!(!page.is_held(MAIN) && link(&page).contains("scaling=whiten"));

    // What the worker sent serves as the page's own would.
    let mut afresh = page.main().settings.clone();
    let mut data = Dataset::clone(afresh.data.as_ref().unwrap());
    assert_eq!(std::mem::take(&mut data.whitened).all().len(), 1);
    afresh.data = Some(data.into());
    let x = random.normals(4);
    assert_eq!(
        page.main().replay().unwrap().instance.objective(&x),
        afresh.instance().unwrap().objective(&x)
    );
}
