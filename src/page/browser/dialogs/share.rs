//! The Share dialog: a link with its QR code and an iframe, to the page as it stands or to a deck of slides.

use super::export::{chosen_panel, fill_panel_menu};
use crate::core::text::escape;
use crate::inputs::schema::Setting;
use crate::page::browser::{address, dom};
use crate::page::slides::{Deck, packed};
use crate::page::state::{DeckId, Page, Scene};
use crate::settings::Settings;
use qrcodegen::{QrCode, QrCodeEcc};

/// Some mail programs and course sites cut an address that is longer.
const SAFE_LINK_LENGTH: usize = 2000;

/// The entries of the dialog's menu on a slide.
#[derive(Clone, Copy, PartialEq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Shared {
    /// The page as it stands.
    Screen,
    Lecture,
    Homework,
}

pub fn chosen() -> Shared {
    dom::input(&dom::by_id("share-what")).value().parse().unwrap_or(Shared::Screen)
}

/// The deck on show, as the dialog's menu has it.
pub fn chosen_deck(page: &Page) -> Option<Deck> {
    let deck = page.place().map(|_| page.decks().deck())?;
    Some(if chosen() == Shared::Homework { deck.without_answers() } else { Deck::clone(deck) })
}

/// Black on white in either theme, with the quiet border that scanners need. Empty if the text is too long.
fn qr_code(text: &str) -> String {
    let Ok(code) = QrCode::encode_binary(text.as_bytes(), QrCodeEcc::Low) else { return String::new() };
    let (size, side) = (code.size(), code.size() + 8);
    let dark = (0..size * size).map(|k| (k % size, k / size)).filter(|(x, y)| code.get_module(*x, *y));
    let path: String = dark.map(|(x, y)| format!("M{} {}h1v1h-1z", x + 4, y + 4)).collect();
    format!(
        "<svg viewBox=\"0 0 {side} {side}\" role=\"img\" aria-label=\"QR code of the link\" shape-rendering=\"crispEdges\">\
         <path fill=\"#fff\" d=\"M0 0H{side}V{side}H0z\"/><path fill=\"#000\" d=\"{path}\"/></svg>"
    )
}

pub fn open(page: &Page) {
    let is_draft = page.place().is_some_and(|place| place.deck == DeckId::Draft);
    let shared = if is_draft { Shared::Lecture } else { Shared::Screen };
    dom::input(&dom::by_id("share-what")).set_value(shared.into());
    dom::show(&dom::by_id("share-what-field"), page.place().is_some());
    dom::show(&dom::by_id("share-deck"), page.place().is_some());
    dom::show(&dom::by_id("share-page"), page.place().is_none());
    fill_panel_menu("share-panel", page.main(), None);
    show(page);
    dom::open_dialog("share");
}

/// Fills the dialog in for what its menus have chosen.
pub fn show(page: &Page) {
    let deck = chosen_deck(page);
    let whole_deck = deck.as_ref().filter(|_| chosen() != Shared::Screen);
    let address = address::with_link(&whole_deck.map_or_else(|| page.link(), |deck| link_to(deck, page)));
    let code = if address::can_be_shared() { qr_code(&address) } else { String::new() };
    dom::input(&dom::by_id("share-link")).set_value(&address);
    dom::by_id("share-code").set_inner_html(&code);

    let has_data = page.main().settings.data.is_some();
    let notes = [
        ("share-nowhere", !address::can_be_shared()),
        (
            "share-local",
            ["file:", "http://127.", "http://localhost"].iter().any(|start| address.starts_with(start)),
        ),
        ("share-long", address.len() > SAFE_LINK_LENGTH),
        ("share-no-code", address::can_be_shared() && code.is_empty()),
        ("share-data", deck.is_none() && has_data),
        ("share-deck-data", deck.as_ref().is_some_and(Deck::has_data)),
        ("share-answers", deck.as_ref().is_some_and(Deck::has_answers)),
    ];
    notes.into_iter().for_each(|(id, is_due)| dom::show(&dom::by_id(id), is_due));

    let snippet = match whole_deck {
        Some(deck) => Some(iframe(&format!("{address}&embed=true"), &deck.title, [1000, 600])),
        None => panel_snippet(page.main()),
    };
    dom::show(&dom::by_id("share-panel-field"), whole_deck.is_none() && snippet.is_some());
    dom::show(&dom::by_id("share-embedding"), snippet.is_some() && address::can_be_shared());
    dom::input(&dom::by_id("share-snippet")).set_value(&snippet.unwrap_or_default());
}

/// Opens the deck on its first slide.
fn link_to(deck: &Deck, page: &Page) -> String {
    let bare = Settings::default().to_link();
    if DeckId::BUILT_IN.iter().filter_map(|id| page.decks().get(*id)).any(|built_in| **built_in == *deck) {
        format!("{bare}&lesson={}", deck.name_of(0))
    } else {
        packed::add_to_link(&bare, deck)
    }
}

fn panel_snippet(scene: &Scene) -> Option<String> {
    let panel = chosen_panel("share-panel", scene)?;
    let mut settings = scene.settings.outside_slides();
    settings.choose_all(&[Setting::Panel(Some(panel.name.into())), Setting::Embed(true)]).ok();
    Some(iframe(&address::with_link(&settings.to_link()), &scene.figure(panel.id, 1.5).title, [760, 540]))
}

/// Without `data-external`, pandoc's self-contained output takes in the page and drops the link's settings.
fn iframe(address: &str, title: &str, [width, height]: [u32; 2]) -> String {
    format!(
        "<iframe src=\"{}\" title=\"proxlab: {}\" width=\"{width}\" height=\"{height}\" \
         style=\"border:0;max-width:100%\" data-external=\"1\" allowfullscreen></iframe>",
        escape(address),
        escape(title),
    )
}
