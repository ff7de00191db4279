//! A deck, its limits, and the changes that an editor makes to it.

use super::{Slide, SlideField};
use crate::core::error::{Result, refuse};
use crate::core::text::grouped;

const MOST_SLIDES: usize = 100;
/// Of all the slides' words and links together.
pub const MOST_CHARACTERS: usize = 100_000;

/// It has at least one slide.
#[derive(Clone, Debug, PartialEq)]
pub struct Deck {
    pub title: String,
    pub slides: Vec<Slide>,
}

/// A change to a deck, at the slide that is on show.
#[derive(Clone, Debug, PartialEq)]
pub enum DeckEdit {
    Retitle(String),
    Write(SlideField, String),
    /// Puts this slide after the last.
    Append(Box<Slide>),
    InsertBlank,
    MoveEarlier,
    MoveLater,
    Copy,
    Delete,
    /// Replaces the whole deck.
    Replace(Deck),
}

impl Default for Deck {
    fn default() -> Self {
        Self { title: String::new(), slides: vec![Slide::default()] }
    }
}

impl Deck {
    /// Refuses a deck that is past the limits.
    pub fn new(title: String, slides: Vec<Slide>) -> Result<Self> {
        if slides.is_empty() {
            refuse!("slides", "a deck needs at least one slide");
        } else if slides.len() > MOST_SLIDES {
            refuse!("slides", "a deck is limited to {MOST_SLIDES} slides; got {}", grouped(slides.len()));
        } else if title.chars().count() > SlideField::Title.most_characters() {
            refuse!(
                "title",
                "a deck’s title is limited to {} characters",
                SlideField::Title.most_characters()
            );
        }
        let mut total = 0;
        for (slide, number) in slides.iter().zip(1..) {
            for (field, text) in slide.fields() {
                let (name, length, most) = (field.name(), text.chars().count(), field.most_characters());
                if length > most {
                    let [length, most] = [length, most].map(grouped);
                    refuse!(
                        name,
                        "the {name} of slide {number} has {length} characters, and the limit is {most}"
                    );
                }
                total += length;
            }
        }
        if total > MOST_CHARACTERS {
            let [total, most] = [total, MOST_CHARACTERS].map(grouped);
            refuse!("slides", "the slides’ words and links have {total} characters, and the limit is {most}");
        }
        Ok(Self { title, slides })
    }

    /// Whether no slide has anything on it.
    pub fn is_blank(&self) -> bool {
        self.slides.iter().all(|slide| slide.fields().next().is_none())
    }

    /// The place of the slide with this number, or else with this name.
    pub fn find(&self, name: &str) -> Option<usize> {
        match name.parse::<usize>() {
            Ok(number) => number.checked_sub(1).filter(|index| *index < self.slides.len()),
            Err(_) => self.slides.iter().position(|slide| slide.name == name && !name.is_empty()),
        }
    }

    /// What a link calls the slide at this place.
    pub fn name_of(&self, index: usize) -> String {
        let name = &self.slides[index].name;
        if self.find(name) == Some(index) { name.clone() } else { (index + 1).to_string() }
    }

    pub fn has_answers(&self) -> bool {
        self.slides.iter().any(Slide::has_answer)
    }

    pub fn has_data(&self) -> bool {
        self.slides.iter().any(|slide| slide.data.is_some())
    }

    /// The deck as a homework.
    pub fn without_answers(&self) -> Self {
        self.with_each_slide(|slide| (slide.answer, slide.answer_link) = Default::default())
    }

    /// What a link can hold of the deck.
    pub fn without_data(&self) -> Self {
        self.with_each_slide(|slide| slide.data = None)
    }

    fn with_each_slide(&self, change: fn(&mut Slide)) -> Self {
        let mut deck = self.clone();
        deck.slides.iter_mut().for_each(change);
        deck
    }

    /// The deck after an edit at the slide `index`, and the place of the slide to show next.
    pub fn edited(&self, index: usize, edit: DeckEdit) -> Result<(Self, usize)> {
        let Self { mut title, mut slides } = self.clone();
        let mut next = index;
        match edit {
            DeckEdit::Retitle(text) => title = text,
            DeckEdit::Write(field, text) => slides[index].set(field, text),
            // A new deck's empty slide gives way.
            DeckEdit::Append(slide) if self.slides.len() == 1 && self.is_blank() => slides[0] = *slide,
            DeckEdit::Append(slide) => {
                next = slides.len();
                slides.push(*slide);
            }
            DeckEdit::InsertBlank => {
                next += 1;
                slides.insert(next, Slide::default());
            }
            DeckEdit::MoveEarlier => {
                next = index.saturating_sub(1);
                slides.swap(index, next);
            }
            DeckEdit::MoveLater => {
                next = (index + 1).min(slides.len() - 1);
                slides.swap(index, next);
            }
            DeckEdit::Copy => {
                next += 1;
                slides.insert(next, slides[index].clone());
            }
            DeckEdit::Delete if slides.len() == 1 => slides[0] = Slide::default(),
            DeckEdit::Delete => {
                slides.remove(index);
                next = index.min(slides.len() - 1);
            }
            DeckEdit::Replace(deck) => (title, slides, next) = (deck.title, deck.slides, 0),
        }
        Ok((Self::new(title, slides)?, next))
    }
}
