//! What the buttons of the slides and their editor do.

use super::app::App;
use super::article;
use super::dialogs::share::{self, Shared};
use super::script::convert::to_json;
use super::slides::editor;
use super::{dom, links};
use crate::inputs::schema::Key;
use crate::page::slides::{Deck, DeckEdit, Slide, document};
use crate::page::state::{Command, DeckId, Direction, Message, SceneId, SlideCommand};
use crate::page::views::SlideAction;
use crate::settings::Settings;
use wasm_bindgen::JsValue;
use web_sys::Element;

pub fn perform(app: &mut App, action: SlideAction, source: &Element) {
    let value = || dom::input(source).value();
    let edit = |edit| Some(SlideCommand::Edit(Some(edit)));
    let is_draft = app.page.decks().place().deck == DeckId::Draft;
    let command = match action {
        SlideAction::Next => return app.send(Message::Turn(Direction::Forward)),
        SlideAction::Previous => return app.send(Message::Turn(Direction::Back)),
        SlideAction::OpenInFull => {
            let figure = article_figure(app, source).map(|(_, settings)| settings);
            return app.send(Message::OpenInFull(Box::new(
                figure.unwrap_or_else(|| app.page.main().settings.clone()),
            )));
        }
        SlideAction::EnlargeFigure => return enlarge_figure(app, source),
        SlideAction::AddFigure => return app.send(Message::OpenView(app.page.own_view())),
        SlideAction::OfferControl => {
            return app.send(Message::Command(SceneId::MAIN, Command::set(editor::offered_controls())));
        }
        SlideAction::SaveDeck => return save(app),
        SlideAction::Editor if app.page.is_editing() => return app.send(Message::CloseEditor),
        SlideAction::Editor if is_draft => Some(SlideCommand::Edit(None)),
        SlideAction::Editor if !app.page.decks().draft().is_blank() => return dom::open_dialog("take-copy"),
        SlideAction::Editor | SlideAction::ReplaceWithCopy => Some(SlideCommand::TakeCopy { replaces: true }),
        SlideAction::AppendCopy => Some(SlideCommand::TakeCopy { replaces: false }),

        SlideAction::Deck => value().parse().ok().map(SlideCommand::OpenDeck),
        SlideAction::Slide => value().parse().ok().map(SlideCommand::Open),
        SlideAction::Reveal => Some(SlideCommand::Show { is_answered: true }),
        SlideAction::Conceal => Some(SlideCommand::Show { is_answered: false }),
        SlideAction::ResetFigure => Some(SlideCommand::Show { is_answered: app.page.is_answered() }),

        SlideAction::DeckTitle => Some(SlideCommand::Type(DeckEdit::Retitle(value()))),
        SlideAction::SlideField => {
            let field = dom::attribute(source, "name").parse().ok();
            field.map(|field| SlideCommand::Type(DeckEdit::Write(field, value())))
        }
        SlideAction::AddToSlides => edit(DeckEdit::Append(Box::new(new_slide(app, source)))),
        SlideAction::AddTextSlide => edit(DeckEdit::InsertBlank),
        SlideAction::MoveEarlier => edit(DeckEdit::MoveEarlier),
        SlideAction::MoveLater => edit(DeckEdit::MoveLater),
        SlideAction::CopySlide => edit(DeckEdit::Copy),
        SlideAction::DeleteSlide => edit(DeckEdit::Delete),
        SlideAction::NewDeck => edit(DeckEdit::Replace(Deck::default())),
    };
    let Some(command) = command else { return };
    dom::close_dialogs();
    app.send(Message::Slides(command));
    if matches!(action, SlideAction::AddToSlides | SlideAction::AddTextSlide) {
        app.displays[0].editor.wants_focus = app.page.is_editing();
    }
}

/// The article's figure that a button is under, as a slide, and its settings as the reader has left them.
fn article_figure<'a>(app: &'a App, button: &Element) -> Option<(&'a Slide, Settings)> {
    let figure_box = article::figure_box_beside(button)?;
    article::slide_of(&figure_box, &app.page).zip(app.article.settings_in(&figure_box, &app.page))
}

/// Shows the article's figure that a button is under as a slide, among the other figures.
pub fn enlarge_figure(app: &mut App, button: &Element) {
    if let Some((slide, settings)) = article_figure(app, button) {
        let link = format!("{}&{}={}", settings.to_link(), Key::Lesson.name(), slide.name);
        links::open_in_theme(app, &link);
    }
}

/// Of the article's figure that the button is under, or else of the whole screen.
fn new_slide(app: &App, button: &Element) -> Slide {
    match article_figure(app, button) {
        Some((slide, settings)) => Slide::of_figure(&settings, &slide.title, &slide.text),
        None => editor::slide_of_page(&app.page),
    }
}

/// A name for the file, which tells a homework from the deck that has its answers.
fn file_name(deck: &Deck, extension: &str) -> String {
    let words: Vec<&str> =
        deck.title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem = if words.is_empty() { "proxlab-slides".into() } else { words.join("-").to_lowercase() };
    let kind = if share::chosen() == Shared::Homework { "-homework" } else { "" };
    format!("{}{kind}.{extension}", stem.chars().take(60).collect::<String>())
}

fn save(app: &mut App) {
    let Some(deck) = share::chosen_deck(&app.page) else { return };
    dom::download(&file_name(&deck, "json"), "application/json", &to_json(&document::write(&deck)).into());
    note_saved(app);
}

/// The page as it was built. On a slide, the copy opens on the deck.
pub fn download_page(app: &mut App) {
    let deck = share::chosen_deck(&app.page);
    let json = deck.as_ref().map_or(String::new(), |deck| to_json(&document::write(deck)));
    let name = deck.as_ref().map_or("proxlab.html".into(), |deck| file_name(deck, "html"));
    dom::download(
        &name,
        "text/html",
        &app.page_source.call1(&JsValue::NULL, &json.into()).unwrap_or_default(),
    );
    note_saved(app);
}

fn note_saved(app: &mut App) {
    let is_draft = app.page.place().is_some_and(|place| place.deck == DeckId::Draft);
    if is_draft && share::chosen() != Shared::Homework {
        app.draft_store.note_saved_as_file(app.page.decks().draft());
    }
}
