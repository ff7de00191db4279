//! The words of the slide on show, and the menus of slides and decks.

use super::typeset;
use crate::page::browser::dom;
use crate::page::browser::shown::Shown;
use crate::page::slides::Deck;
use crate::page::state::{DeckId, Decks, Page, Place};
use strum::VariantArray;

#[derive(Default)]
pub struct SlideView {
    /// The title, the text, the question and the answer.
    words: [Shown<String>; 4],
    slide_menu: Shown<String>,
    deck_menu: Shown<String>,
    state: Shown<State>,
}

#[derive(PartialEq)]
struct State {
    place: Place,
    is_last: bool,
    has_answer: bool,
    is_answered: bool,
    is_figure_changed: bool,
    has_figure: bool,
    is_editing: bool,
}

/// Each slide's number and title, for a list that cannot typeset.
pub fn numbered_titles(deck: &Deck) -> impl Iterator<Item = String> {
    let title =
        |text: &str| if text.is_empty() { "Untitled".into() } else { text.replace(['$', '\\', '*'], "") };
    deck.slides.iter().zip(1..).map(move |(slide, number)| format!("{number}. {}", title(&slide.title)))
}

fn deck_label(decks: &Decks, id: DeckId) -> Option<String> {
    let title = &decks.get(id)?.title;
    Some(match (id, title.is_empty()) {
        (DeckId::Lessons | DeckId::Figures, _) => title.clone(),
        (DeckId::Draft, true) => "Your slides".into(),
        (DeckId::Draft, false) => format!("Yours: {title}"),
        (DeckId::Received, true) => "Shared slides".into(),
        (DeckId::Received, false) => format!("Shared: {title}"),
    })
}

impl SlideView {
    pub fn show(&mut self, page: &Page) {
        let Some(place) = page.place() else { return };
        let (decks, slide) = (page.decks(), page.decks().slide());
        // An answer stays out of the document until it is asked for.
        let answer = if page.is_answered() { &slide.answer } else { "" };
        let words: [(&str, &str); 4] = [
            ("slide-title", &slide.title),
            ("slide-text", &slide.text),
            ("question-text", &slide.question),
            ("answer-text", answer),
        ];
        for (shown, (id, text)) in self.words.iter_mut().zip(words) {
            if let Some(text) = shown.change_to(text.into()) {
                let html = if id == "slide-title" { typeset::line(text) } else { typeset::paragraphs(text) };
                dom::by_id(id).set_inner_html(&html);
            }
        }
        dom::show(&dom::by_id("slide-title"), !slide.title.is_empty());
        dom::show(&dom::by_id("slide-text"), !slide.text.is_empty());
        dom::show(&dom::by_id("question"), !slide.question.is_empty());
        dom::show(&dom::by_id("answer"), !answer.is_empty());

        let slides =
            numbered_titles(decks.deck()).enumerate().map(|(index, title)| (index.to_string(), title));
        if let Some(options) = self.slide_menu.change_to(dom::options(slides, &place.index.to_string())) {
            dom::by_id("slide-menu").set_inner_html(options);
            dom::find_all(&dom::root(), "main, #slide-text").iter().for_each(|part| part.set_scroll_top(0));
        }
        let entry = |id: &DeckId| Some((<&str>::from(id).to_string(), deck_label(decks, *id)?));
        let options = dom::options(DeckId::VARIANTS.iter().filter_map(entry), place.deck.into());
        self.deck_menu.change_to(options).inspect(|options| dom::by_id("deck-menu").set_inner_html(options));

        self.show_state(State {
            place,
            is_last: place.index + 1 == decks.deck().slides.len(),
            has_answer: slide.has_answer(),
            is_answered: page.is_answered(),
            is_figure_changed: page.is_figure_changed(),
            has_figure: !page.main().panels().is_empty(),
            is_editing: page.is_editing(),
        });
    }

    fn show_state(&mut self, state: State) {
        let Some(state) = self.state.change_to(state) else { return };
        let reveal = dom::by_id("reveal");
        let was_on_offer = !reveal.has_attribute("hidden");
        dom::show(&reveal, state.has_answer && !state.is_answered);
        // This brings the answer into view, and reads it out.
        if was_on_offer && state.is_answered && !state.is_editing {
            dom::html(&dom::by_id("answer")).focus().ok();
        }
        dom::show(&dom::by_id("figure-changed"), state.is_figure_changed);
        dom::show(&dom::by_id("open-in-full"), state.has_figure);
        dom::toggle(&dom::by_id("slide"), "data-text-only", !state.has_figure);
        dom::set_attribute(&dom::by_id("previous"), "aria-disabled", &(state.place.index == 0).to_string());
        dom::set_attribute(&dom::by_id("next"), "aria-disabled", &state.is_last.to_string());
        let label = match state.place.deck {
            _ if state.is_editing => "Done",
            DeckId::Draft => "Edit",
            DeckId::Lessons | DeckId::Figures | DeckId::Received => "Edit a copy",
        };
        dom::set_text(&dom::by_id("open-editor"), label);
    }
}
