//! Decks of slides: their two formats, and the page's state while they are shown and edited.

mod editing;
mod formats;

use crate::page::slides::{Deck, Slide};

fn slide(title: &str, link: &str) -> Slide {
    Slide { title: title.into(), link: link.into(), ..Slide::default() }
}

fn deck(slides: Vec<Slide>) -> Deck {
    Deck::new("Week 3".into(), slides).unwrap()
}
