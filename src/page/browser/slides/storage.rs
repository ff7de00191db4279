//! Where decks wait between visits: the draft in the browser's storage, and others in the page's own file.

use crate::core::error::Result;
use crate::page::browser::dom;
use crate::page::browser::script::convert::{from_json, to_json};
use crate::page::slides::{Deck, document};
use crate::page::state::Decks;
use std::rc::Rc;
use web_sys::{Storage, StorageEvent};

const KEY: &str = "proxlab-draft";
/// Holds a draft that this page cannot read, such as a newer release's, so that a new one does not overwrite it.
const UNREAD_KEY: &str = "proxlab-draft-unread";
/// Storage holds about five million characters, and writing out more only to be refused would stall the typing.
const MOST_NUMBERS: usize = 200_000;

/// A frame's sandbox or the browser's settings may forbid it.
fn storage() -> Option<Storage> {
    dom::window().local_storage().ok().flatten()
}

fn read(json: &str) -> Result<Deck> {
    document::read(&from_json(json)?)
}

/// The built-in decks, the draft, and the deck that the page was downloaded with. Any that cannot be read gets a notice.
pub fn read_decks() -> (Decks, Vec<String>) {
    let mut notices = Vec::new();
    let mut read_if_there = |json: Option<String>, what: &str| {
        let deck = read(&json.filter(|json| !json.is_empty())?);
        deck.inspect_err(|error| notices.push(format!("{what} could not be read: {error}."))).ok()
    };
    let stored = storage().and_then(|storage| storage.get_item(KEY).ok()?);
    let lessons = read_if_there(dom::by_id("lessons").text_content(), "The lessons");
    let figures = read_if_there(dom::by_id("figures").text_content(), "The article’s figures");
    let received = read_if_there(dom::by_id("deck").text_content(), "The slides in this file");
    let draft = read_if_there(stored.clone(), "Your stored slides");
    if let (None, Some(json), Some(storage)) = (&draft, stored, storage()) {
        storage.set_item(UNREAD_KEY, &json).and_then(|()| storage.remove_item(KEY)).ok();
    }
    let mut decks =
        Decks::new(lessons.unwrap_or_default(), figures.unwrap_or_default(), draft.unwrap_or_default());
    received.into_iter().for_each(|deck| decks.receive(deck));
    (decks, notices)
}

/// The draft that another tab has just stored.
pub fn draft_in(event: &StorageEvent) -> Option<Deck> {
    read(&event.new_value().filter(|_| event.key().as_deref() == Some(KEY))?).ok()
}

pub struct DraftStore {
    /// The draft as it was at the last attempt to store it.
    attempted: Rc<Deck>,
    /// Whether the storage, or a file, holds all of that draft.
    is_safe: bool,
}

impl DraftStore {
    /// The storage holds this draft already.
    pub fn holding(draft: &Rc<Deck>) -> Self {
        Self { attempted: draft.clone(), is_safe: true }
    }

    /// Returns whether the draft would outlast the page. Data that does not fit is left out.
    pub fn keep(&mut self, draft: &Rc<Deck>) -> bool {
        if !Rc::ptr_eq(draft, &self.attempted) {
            let write = |deck: &Deck| {
                storage()
                    .is_some_and(|storage| storage.set_item(KEY, &to_json(&document::write(deck))).is_ok())
            };
            let mut data = draft.slides.iter().filter_map(|slide| slide.data.as_ref());
            let is_small = data.all(|data| data.size() <= MOST_NUMBERS);
            self.attempted = draft.clone();
            self.is_safe = is_small && write(draft) || draft.is_blank();
            if !self.is_safe {
                write(&draft.without_data());
            }
            dom::show(&dom::by_id("draft-unsaved"), !self.is_safe);
        }
        self.is_safe
    }

    pub fn note_saved_as_file(&mut self, draft: &Rc<Deck>) {
        self.keep(draft);
        self.is_safe = true;
        dom::show(&dom::by_id("draft-unsaved"), false);
    }
}
