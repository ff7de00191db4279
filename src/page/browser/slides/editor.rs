//! The editor of the draft, which stands in the drawer beside the slide.

use super::view::numbered_titles;
use crate::core::text::escape;
use crate::inputs::schema::Setting;
use crate::page::browser::dom;
use crate::page::browser::shown::Shown;
use crate::page::slides::{Slide, SlideField};
use crate::page::state::Page;
use crate::page::views::{Offer, gallery};

const TYPED_FIELDS: [SlideField; 4] =
    [SlideField::Title, SlideField::Text, SlideField::Question, SlideField::Answer];

#[derive(Default)]
pub struct Editor {
    deck_title: Shown<String>,
    /// Each with its slide's place, so that text which was refused stays in its box until the slide changes.
    fields: [Shown<(usize, String)>; 4],
    list: Shown<String>,
    current: Shown<usize>,
    offers: Shown<String>,
    /// Whether the title should get the keyboard once the editor is on show.
    pub wants_focus: bool,
}

/// Setting a box's value moves its caret, even if the text is the same.
fn set_value(id: &str, text: &str) {
    let field = dom::by_id(id);
    if dom::input(&field).value() != text {
        dom::input(&field).set_value(text);
    }
}

impl Editor {
    pub fn show(&mut self, page: &Page) {
        if !page.is_editing() {
            return;
        }
        let (decks, index) = (page.decks(), page.decks().place().index);
        self.deck_title
            .change_to(decks.draft().title.clone())
            .inspect(|title| set_value("deck-title", title));
        for (shown, field) in self.fields.iter_mut().zip(TYPED_FIELDS) {
            if let Some((_, text)) = shown.change_to((index, decks.slide().get(field).into())) {
                set_value(&format!("edit-{}", field.name()), text);
            }
        }
        self.show_list(numbered_titles(decks.draft()), index);
        self.show_offers(page.offers());
        dom::show(&dom::by_id("editor-figure"), !page.main().panels().is_empty());
        dom::show(&dom::by_id("figure-stages"), decks.slide().has_question());
        for (id, is_pressed) in [("with-question", !page.is_answered()), ("with-answer", page.is_answered())]
        {
            dom::set_attribute(&dom::by_id(id), "aria-pressed", &is_pressed.to_string());
        }
        if std::mem::take(&mut self.wants_focus) {
            let title = dom::by_id("edit-title");
            dom::html(&title).focus().ok();
            dom::input(&title).select();
        }
    }

    fn show_list(&mut self, titles: impl Iterator<Item = String>, current: usize) {
        let list = dom::by_id("slide-list");
        let item = |(index, title): (usize, String)| {
            format!("<li><button data-action=\"slide\" value=\"{index}\">{}</button></li>", escape(&title))
        };
        let is_new = self
            .list
            .change_to(titles.enumerate().map(item).collect())
            .inspect(|html| list.set_inner_html(html))
            .is_some();
        if self.current.change_to(current).is_none() && !is_new {
            return;
        }
        for (index, button) in dom::find_all(&list, "button").iter().enumerate() {
            dom::set_attribute(button, "aria-current", &(index == current).to_string());
            if index == current {
                list.set_scroll_top(dom::html(button).offset_top() - list.client_height() / 2);
            }
        }
    }

    fn show_offers(&mut self, offers: Vec<Offer>) {
        let list = dom::by_id("offers");
        let item = |Offer { name, label, .. }: &Offer| {
            format!(
                "<label class=\"check\"><input type=\"checkbox\" data-change=\"offer-control\" value=\"{}\">{}</label>",
                escape(name),
                escape(label)
            )
        };
        self.offers.change_to(offers.iter().map(item).collect()).inspect(|html| list.set_inner_html(html));
        for (offer, checkbox) in offers.iter().zip(dom::find_all(&list, "input")) {
            dom::input(&checkbox).set_checked(offer.is_offered);
        }
    }
}

/// The controls that are ticked.
pub fn offered_controls() -> Setting {
    let ticked = dom::find_all(&dom::by_id("offers"), "input:checked");
    let names: Vec<String> = ticked.iter().map(|checkbox| dom::input(checkbox).value()).collect();
    Setting::Controls(Some(if names.is_empty() { "none".into() } else { names.join(",").into() }))
}

/// A slide of the main scene as it stands. An example of the gallery brings its name and its point.
pub fn slide_of_page(page: &Page) -> Slide {
    page.slide_on_show().unwrap_or_else(|| {
        let settings = &page.main().settings;
        let text = gallery::loaded(settings).map_or("", |card| card.point);
        Slide::of_figure(settings, gallery::title(settings), text)
    })
}
