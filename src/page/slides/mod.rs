//! A deck of slides as plain data, and the two forms in which it travels: a document and a link.

mod deck;
pub mod document;
pub mod packed;
mod slide;

pub use deck::{Deck, DeckEdit};
pub use slide::{Slide, SlideField};
