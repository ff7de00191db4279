//! Going from one task to the next.

use super::*;
use crate::inputs::schema::{Key, RegularizerKind, ViewId};
use crate::page::views::{Action, Control, gallery};
use crate::settings::Edit;
use crate::tests::page::link;

const REGRESSION: ProblemId = ProblemId::LeastAbsoluteDeviations;
const LINE: &str = "x,y\n1,13\n2,15\n3,17.5\n4,19\n5,21";

fn shows_note(page: &Page, words: &str) -> bool {
    page.control_groups(MAIN)
        .in_view
        .iter()
        .any(|control| matches!(control, Control::Note(note) if note.contains(words)))
}

#[test]
fn no_example_changes_the_settings_of_a_table_that_is_loaded_after_it() {
    let mut fresh = open("problem=least-absolute-deviations");
    load(&mut fresh, REGRESSION, "line.csv", LINE);
    for (index, card) in gallery::cards().iter().enumerate().filter(|(_, card)| card.problem == REGRESSION) {
        let mut page = open("v=1");
        page.update(Message::OpenCard(index)).unwrap();
        load(&mut page, REGRESSION, "line.csv", LINE);
        let mut settings = page.main().settings.clone();
        settings.data.clone_from(&fresh.main().settings.data);
        assert!(settings.agrees_with(&fresh.main().settings, crate::page::views::OBJECTIVE), "{}", card.name);
    }
}

#[test]
fn a_slide_leaves_nothing_behind_and_what_changes_the_answer_is_in_view() {
    let mut page = open("v=1&lesson=first&d=3&outliers=0.1");
    page.update(Message::OpenView(ViewId::Study)).unwrap();
    assert!(!page.main().settings.is_chosen(Key::Outliers) && !shows_note(&page, "outliers"));
    change(&mut page, Setting::Outliers(0.1));
    assert!(shows_note(&page, "With 10% outliers."));
    let mut page = open("v=1");
    load(&mut page, REGRESSION, "line.csv", LINE);
    change(&mut page, Setting::Regularizer(RegularizerKind::L1));
    assert!(shows_note(&page, "weight 0.1"));
}

#[test]
fn a_dragged_start_does_not_follow_to_the_next_function() {
    let mut page = typed("(x-300)^2 + (y-200)^2");
    change(&mut page, Setting::X0(Some(vec![500.0, 400.0])));
    change(&mut page, Setting::Formula("exp(x^2) + y^2".into()));
    assert_eq!(link(&page), link(&typed("exp(x^2) + y^2")));
}

#[test]
fn loading_a_table_makes_one_entry_in_the_history() {
    let effects = load(&mut open("v=1"), REGRESSION, "line.csv", LINE);
    let entries = effects.iter().filter_map(|effect| match effect {
        Effect::WriteAddress { link, is_new_entry } => Some((link.contains("intercept=true"), *is_new_entry)),
        _ => None,
    });
    assert_eq!(entries.collect::<Vec<_>>(), [(false, true), (true, false)]);
}

#[test]
fn back_finds_each_of_many_tables_of_one_name() {
    let mut page = open("v=1");
    let mut visited = Vec::new();
    for last in 22..30 {
        load(&mut page, REGRESSION, "pasted table", &format!("{LINE}\n6,{last}"));
        visited.push((page.link(), page.main().settings.data.clone()));
    }
    page.update(Message::Saved).unwrap();
    assert!(page.has_unsaved_data(), "only the last is saved");
    for (address, data) in visited {
        page.update(Message::Navigated(address)).unwrap();
        assert_eq!(page.main().settings.data, data);
    }
}

#[test]
fn a_table_can_be_returned_to_from_a_problem_that_cannot_take_it() {
    let mut page = open("v=1");
    load(&mut page, REGRESSION, "line.csv", LINE);
    let loaded = page.main().settings.clone();
    change(&mut page, Setting::Problem(ProblemId::Picture));
    assert!(
        page.control_groups(MAIN).in_view.contains(&Control::Button("Return to your data", Action::Restore))
    );
    page.update(Message::RestoreData).unwrap();
    assert!(page.main().settings.agrees_with(&loaded, crate::page::views::OBJECTIVE));
}

#[test]
fn the_step_keeps_to_its_run_and_a_new_problem_leaves_no_two_runs_alike() {
    let mut page = open("runs=subgradient,adam,prox-linear&modelsOf=2");
    for (edit, followed) in [
        (Edit::CopyRun(0), Some(3)),
        (Edit::RemoveRun(0), Some(2)),
        (Edit::RemoveRun(2), Some(2)),
        (Edit::RemoveRun(1), None),
    ] {
        page.update(Message::Command(MAIN, Command::Edit(edit.clone()))).unwrap();
        assert_eq!(page.main().settings.values().models_of, followed, "{edit:?}");
    }
    let momentum = gallery::cards().iter().position(|card| card.name.starts_with("Momentum")).unwrap();
    page.update(Message::OpenCard(momentum)).unwrap();
    change(&mut page, Setting::Problem(ProblemId::Covariance));
    assert!(
        link(&page).contains("runs=prox-linear,prox-linear/momentum:0.5&")
            || link(&page).ends_with("runs=prox-linear,prox-linear/momentum:0.5"),
        "{}",
        link(&page)
    );
}
