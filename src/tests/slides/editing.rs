//! The page's state while slides are shown and edited.

use super::{deck, slide};
use crate::inputs::schema::{Key, Setting, ViewId};
use crate::page::slides::{Deck, DeckEdit, Slide, SlideField, packed};
use crate::page::state::{Command, DeckId, Decks, Direction, Effect, Message, Page, SlideCommand};
use crate::page::views::{Action, Control};
use crate::tests::page::{MAIN, addresses, lessons, link, open, set};
use crate::tests::settings;

fn send(page: &mut Page, command: SlideCommand) -> Vec<Effect> {
    page.update(Message::Slides(command)).unwrap()
}

fn edit(page: &mut Page, edit: DeckEdit) -> Vec<Effect> {
    send(page, SlideCommand::Edit(Some(edit)))
}

fn add(page: &mut Page, title: &str) -> Vec<Effect> {
    let slide = Slide::of_figure(&page.main().settings, title, "");
    edit(page, DeckEdit::Append(Box::new(slide)))
}

fn titles(page: &Page) -> String {
    page.decks().draft().slides.iter().map(|slide| slide.title.as_str()).collect()
}

fn with_draft(address: &str, draft: Deck) -> (Page, Vec<Effect>) {
    Page::open(address, Decks::new(lessons(), Deck::default(), draft), true)
}

#[test]
fn a_clicker_walks_through_the_lessons_and_the_users_work_waits() {
    let mut page = open("m=5&theme=dark");
    page.update(Message::SetPresenting(true)).unwrap();
    for (message, expected) in [
        (Message::Slides(SlideCommand::Resume), "v=1&lesson=first&d=3&panel=gap&theme=dark"),
        (
            Message::Turn(Direction::Forward),
            "v=1&lesson=first&revealed=true&d=3&stepSize=1&panel=gap&theme=dark",
        ),
        (Message::Turn(Direction::Forward), "v=1&lesson=second&lambda=0.2&theme=dark"),
        (Message::Undo, "v=1&lesson=second&lambda=0.2&theme=dark"),
        (Message::OpenView(ViewId::Playground), "v=1&m=5&theme=dark"),
        (Message::Turn(Direction::Back), "v=1&m=5&panel=envelope&theme=dark"),
        (Message::Slides(SlideCommand::Resume), "v=1&lesson=second&lambda=0.2&theme=dark"),
    ] {
        page.update(message.clone()).unwrap();
        assert_eq!(page.link(), expected, "{message:?}");
    }
}

#[test]
fn every_edit_can_be_undone_and_redone() {
    let mut page = open("d=3");
    let mut seen = vec![titles(&page)];
    for title in ["a", "b", "c"] {
        add(&mut page, title);
        seen.push(titles(&page));
    }
    for change in [
        DeckEdit::MoveEarlier,
        DeckEdit::Copy,
        DeckEdit::MoveLater,
        DeckEdit::Delete,
        DeckEdit::Replace(Deck::default()),
    ] {
        edit(&mut page, change);
        seen.push(titles(&page));
    }
    assert_eq!(seen, ["", "a", "ab", "abc", "acb", "accb", "acbc", "acb", ""]);
    for (message, order) in
        [(Message::Undo, seen.iter().rev().collect::<Vec<_>>()), (Message::Redo, seen.iter().collect())]
    {
        for expected in &order[1..] {
            page.update(message.clone()).unwrap();
            assert_eq!(titles(&page), **expected);
        }
    }
}

#[test]
fn the_editor_keeps_changes_to_the_figure_and_a_student_changes_no_slide() {
    let mut page = open("d=3&theme=dark");
    add(&mut page, "a");
    set(&mut page, MAIN, Setting::M(12));
    send(&mut page, SlideCommand::Type(DeckEdit::Write(SlideField::Question, "Why?".into())));
    send(&mut page, SlideCommand::Type(DeckEdit::Write(SlideField::Answer, "So.".into())));
    set(&mut page, MAIN, Setting::Noise(0.5));
    let kept = page.decks().slide().clone();
    assert_eq!([&kept.link, &kept.answer_link], ["v=1&d=3&m=12", "noise=0.5"]);

    page.update(Message::CloseEditor).unwrap();
    assert!(!page.is_figure_changed());
    set(&mut page, MAIN, Setting::M(20));
    assert!(page.is_figure_changed() && *page.decks().slide() == kept);
    page.update(Message::Undo).unwrap();
    assert!(!page.is_figure_changed() && *page.decks().slide() == kept);
}

#[test]
fn text_past_the_limit_is_refused_and_the_slide_stays() {
    let mut page = open("d=3");
    add(&mut page, "a");
    let typed = SlideCommand::Type(DeckEdit::Write(SlideField::Title, "x".repeat(201)));
    assert_eq!(page.update(Message::Slides(typed)).unwrap_err().field(), "title");
    assert_eq!(titles(&page), "a");
}

#[test]
fn another_deck_leaves_the_draft_alone_until_it_is_copied() {
    let (mine, theirs) = (deck(vec![slide("m", "d=3")]), deck(vec![slide("x", "d=4"), slide("y", "d=5")]));
    let address = packed::add_to_link("v=1&lesson=2", &theirs);
    let (mut page, _) = with_draft(&address, mine.clone());
    assert_eq!((page.place().unwrap().deck, page.main().settings.values().d), (DeckId::Received, 5));
    set(&mut page, MAIN, Setting::M(20));
    assert_eq!(**page.decks().draft(), mine);

    send(&mut page, SlideCommand::TakeCopy { replaces: false });
    assert_eq!((titles(&page).as_str(), page.decks().slide().title.as_str()), ("mxy", "y"));
    send(&mut page, SlideCommand::OpenDeck(DeckId::Received));
    send(&mut page, SlideCommand::TakeCopy { replaces: true });
    assert_eq!(titles(&page), "xy");
    page.update(Message::Undo).unwrap();
    assert_eq!(titles(&page), "mxy");

    let (page, effects) = with_draft(&address[..40], mine.clone());
    assert!(matches!(&effects[0], Effect::Tell(_, notices) if notices[0].contains("cut off")));
    assert!(page.place().is_none() && **page.decks().draft() == mine);
}

#[test]
fn a_reload_and_back_both_return_to_the_draft() {
    let mut page = open("d=3");
    let early = addresses(&add(&mut page, "a"))[0].to_string();
    add(&mut page, "b");
    let (reloaded, _) = with_draft(&page.link(), Deck::clone(page.decks().draft()));
    assert_eq!((reloaded.place(), &reloaded.main().settings), (page.place(), &page.main().settings));
    page.update(Message::Navigated(early)).unwrap();
    assert_eq!((page.place().unwrap().deck, titles(&page).as_str()), (DeckId::Draft, "ab"));
}

#[test]
fn a_slide_keeps_its_data_through_a_reload_and_a_link_says_that_it_cannot() {
    let mut with_data = settings("problem=least-absolute-deviations&source=mine.csv");
    with_data.set_data(2, &[1.0, 2.0, 3.0, 5.0]).unwrap();
    let draft = deck(vec![Slide::of_figure(&with_data, "Fit", "")]);
    let address = packed::add_to_link("v=1", &draft);
    assert_eq!(with_draft(&address, draft).0.main().settings.data, with_data.data);
    let (elsewhere, effects) = with_draft(&address, Deck::default());
    assert!(matches!(&effects[0], Effect::Tell(_, notices) if notices[0].contains("the slides’ file")));
    assert!(elsewhere.place().is_some() && elsewhere.main().settings.data.is_none());
}

#[test]
fn a_slide_offers_the_controls_that_it_lists_or_else_those_that_were_in_view() {
    let mut page = open("v=1");
    let slides = ["problem=formula", "controls=noise,decay", "controls=noise,decay&schedule=geometric", ""];
    send(&mut page, SlideCommand::Receive(deck(slides.map(|link| slide("", link)).into())));
    let groups = page.control_groups(MAIN);
    assert!(matches!(
        (&groups.in_view[..], &groups.steps[..]),
        ([Control::TypedBox(..)], [Control::StepSliders(_)])
    ));
    for expected in [&[Key::Noise][..], &[Key::Noise, Key::Decay], &[]] {
        page.update(Message::Turn(Direction::Forward)).unwrap();
        assert_eq!(
            page.control_groups(MAIN).in_view,
            Vec::from_iter(expected.iter().copied().map(Control::Field))
        );
    }
    assert!(page.main().panels().is_empty() && !page.main().is_article_text());
}

#[test]
fn a_run_of_an_embedded_study_takes_one_panel_and_leads_back() {
    let mut page = open("view=study&rounds=2&panel=share&embed=true");
    let study = link(&page);
    page.update(Message::Command(MAIN, Command::OpenRun(Box::new(settings("d=10&embed=true"))))).unwrap();
    set(&mut page, MAIN, Setting::StepSize(1.0));
    assert_eq!(page.main().shown_panels().0.len(), 1);
    assert!(
        page.control_groups(MAIN)
            .in_view
            .contains(&Control::Button("Back to the study", Action::BackToStudy))
    );
    page.update(Message::Command(MAIN, Command::BackToStudy)).unwrap();
    assert!(link(&page) == study && page.main().study.is_none());
}
