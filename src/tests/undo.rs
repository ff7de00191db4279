//! Undo and redo under the page's messages.

use super::page::{MAIN, link, open, set};
use crate::core::kernels::{Matrix, Random};
use crate::inputs::data::Dataset;
use crate::inputs::schema::{ColourTheme, ProblemId, Setting};
use crate::page::state::{Command, Effect, Message, Page};
use crate::page::work::Worker;

/// Moves the slider, and lets the hand rest after each move.
fn drag(page: &mut Page, step_sizes: &[f64]) {
    page.update(Message::PointerHeld(true)).unwrap();
    for step_size in step_sizes {
        for effect in
            page.update(Message::Gesture(MAIN, Command::set(Setting::StepSize(*step_size)))).unwrap()
        {
            if let Effect::AwaitRest(change) = effect {
                page.update(Message::Rested(change)).unwrap();
            }
        }
    }
    page.update(Message::PointerHeld(false)).unwrap();
}

fn after(page: &mut Page, message: Message) -> String {
    page.update(message).unwrap();
    link(page)
}

#[test]
fn a_drag_is_one_step_however_often_the_hand_rests() {
    let mut page = open("m=5");
    drag(&mut page, &[0.2, 0.3, 0.4]);
    drag(&mut page, &[0.5, 0.6]);
    assert_eq!(after(&mut page, Message::Undo), "v=1&m=5&stepSize=0.4");
    assert_eq!(after(&mut page, Message::Undo), "v=1&m=5");
    assert_eq!(page.undo_is_available(), [false, true]);
    assert_eq!(after(&mut page, Message::Undo), "v=1&m=5");
    assert_eq!(after(&mut page, Message::Redo), "v=1&m=5&stepSize=0.4");
    set(&mut page, MAIN, Setting::M(6));
    assert_eq!(page.undo_is_available(), [true, false]);
}

#[test]
fn the_playhead_and_the_theme_are_no_steps_and_stay() {
    let mut page = open("m=5");
    set(&mut page, MAIN, Setting::StepSize(0.3));
    set(&mut page, MAIN, Setting::At(Some(7)));
    set(&mut page, MAIN, Setting::Theme(Some(ColourTheme::Dark)));
    assert_eq!(after(&mut page, Message::Undo), "v=1&m=5&at=7&theme=dark");
    assert_eq!(page.undo_is_available(), [false, true]);
}

#[test]
fn loading_data_with_the_settings_chosen_for_it_is_one_step_and_one_entry_of_the_history() {
    let (problem, mut random) = (ProblemId::LeastAbsoluteDeviations, Random::for_test(1));
    let parts = [3, 1].map(|columns| Matrix::normal(30, columns, &mut random).into());
    let data = Dataset::new(problem.kind().layout, parts.into(), Vec::new()).unwrap();
    let mut page = open("m=5");
    let mut effects = page.update(Message::UseData { problem, file_name: "table.csv".into(), data }).unwrap();
    page.jobs(MAIN).iter().for_each(|job| Worker::complete(&mut job.borrow_mut()));
    effects.extend(page.update(Message::WorkerReplied).unwrap());
    let is_new_entry = |effect: &&Effect| matches!(effect, Effect::WriteAddress { is_new_entry: true, .. });
    assert_eq!(effects.iter().filter(is_new_entry).count(), 1);

    let loaded = page.main().settings.clone();
    assert!(loaded.values().intercept);
    assert_eq!(after(&mut page, Message::Undo), "v=1&m=5");
    page.update(Message::Redo).unwrap();
    assert_eq!(page.main().settings, loaded);
}

#[test]
fn any_changes_are_undone_and_redone_in_order() {
    let mut random = Random::for_test(2);
    let mut page = open("v=1");
    let mut links = vec![link(&page)];
    for step in 1..=40 {
        let change = match random.index(4) {
            0 => Message::OpenCard(1),
            1 => Message::Command(MAIN, Command::set(Setting::Seed(step))),
            2 => Message::Navigated(format!("problem=covariance&d=3&m=6&rank=1&seed={step}")),
            _ => Message::Command(MAIN, Command::set(Setting::Epochs(step))),
        };
        links.push(after(&mut page, change));
    }
    links.dedup();
    links.iter().rev().skip(1).for_each(|link| assert_eq!(after(&mut page, Message::Undo), *link));
    links.iter().skip(1).for_each(|link| assert_eq!(after(&mut page, Message::Redo), *link));
}
