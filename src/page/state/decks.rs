//! The page's decks, which of their slides is on show, and the editing of the user's own.

use super::undo::{Change, Undo};
use crate::core::error::{Result, refuse};
use crate::inputs::schema::{Key, Setting};
use crate::page::slides::{Deck, DeckEdit, Slide, SlideField};
use crate::settings::{Settings, link};
use std::rc::Rc;

/// What a slide keeps from the page around it.
pub const APPEARANCE: &[Key] = &[Key::Theme, Key::Embed];

#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum DeckId {
    /// The lecture that comes with the page.
    Lessons,
    /// The article's figures, one to a slide.
    Figures,
    /// The user's own, which the browser stores. No other can be edited.
    Draft,
    /// The deck of a link, a file or a script.
    Received,
}

impl DeckId {
    /// Every copy of the page has these, so a link need only name their slide.
    pub const BUILT_IN: [Self; 2] = [Self::Lessons, Self::Figures];
}

/// A slide of one of the decks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub deck: DeckId,
    pub index: usize,
}

/// Something asked of the slides, after which one of them is on show.
#[derive(Clone, Debug, PartialEq)]
pub enum SlideCommand {
    /// Returns to the slide that was last on show.
    Resume,
    OpenDeck(DeckId),
    Open(usize),
    /// Shows the slide's own figure, with its answer or without.
    Show {
        is_answered: bool,
    },
    Receive(Deck),
    /// Opens the editor on the draft, after making a change to it.
    Edit(Option<DeckEdit>),
    /// Like `Edit`, for one of a stream of changes.
    Type(DeckEdit),
    /// Puts the deck on show after the draft's last slide, or else in the draft's place.
    TakeCopy {
        replaces: bool,
    },
    Undo {
        redoes: bool,
    },
}

/// The draft as it was at one time.
struct Version {
    deck: Rc<Deck>,
    /// The slide that was being edited.
    index: usize,
}

pub struct Decks {
    lessons: Rc<Deck>,
    figures: Rc<Deck>,
    draft: Undo<Version>,
    received: Option<Rc<Deck>>,
    /// The slide on show, or else the last that was.
    place: Place,
    /// Whether the editor is open whenever the draft is on show.
    pub wants_editor: bool,
}

impl Decks {
    pub fn new(lessons: Deck, figures: Deck, draft: Deck) -> Self {
        let deck = if draft.is_blank() { DeckId::Lessons } else { DeckId::Draft };
        Self {
            lessons: lessons.into(),
            figures: figures.into(),
            draft: Undo::new(Version { deck: draft.into(), index: 0 }),
            received: None,
            place: Place { deck, index: 0 },
            wants_editor: false,
        }
    }

    pub fn get(&self, id: DeckId) -> Option<&Rc<Deck>> {
        match id {
            DeckId::Lessons => Some(&self.lessons),
            DeckId::Figures => Some(&self.figures),
            DeckId::Draft => Some(self.draft()),
            DeckId::Received => self.received.as_ref(),
        }
    }

    pub fn draft(&self) -> &Rc<Deck> {
        &self.draft.present.deck
    }

    pub fn place(&self) -> Place {
        self.place
    }

    /// The deck of [`Self::place`].
    pub fn deck(&self) -> &Rc<Deck> {
        self.get(self.place.deck).unwrap_or(&self.lessons)
    }

    /// The slide of [`Self::place`].
    pub fn slide(&self) -> &Slide {
        &self.deck().slides[self.place.index]
    }

    /// Whether the draft has a step to undo, and one to redo.
    pub fn undo_is_available(&self) -> [bool; 2] {
        self.draft.available()
    }

    pub fn end_gesture(&mut self) {
        self.draft.end_gesture();
    }

    pub fn go_to(&mut self, place: Place) {
        let last = self.get(place.deck).map_or(0, |deck| deck.slides.len() - 1);
        self.place = Place { index: place.index.min(last), ..place };
        if place.deck == DeckId::Draft {
            self.draft.present.index = self.place.index;
        }
    }

    /// A saved experiment of an earlier release may name a lesson.
    pub fn go_to_lesson_of(&mut self, settings: &mut Settings) {
        match settings.values().lesson.as_ref().and_then(|name| self.lessons.find(name)) {
            Some(index) => self.go_to(Place { deck: DeckId::Lessons, index }),
            None => settings.forget(&[Key::Lesson]),
        }
    }

    pub fn lessons(&self) -> &Deck {
        &self.lessons
    }

    pub fn figures(&self) -> &Deck {
        &self.figures
    }

    /// Which deck a link holds. One that the page does not know becomes the received deck.
    pub fn recognize(&mut self, linked: Deck) -> DeckId {
        let is_same = |deck: &Deck| deck.without_data() == linked;
        // Back may lead to an address that was written before the last edits.
        if self.draft.states().any(|version| is_same(&version.deck)) {
            return DeckId::Draft;
        } else if !self.received.as_deref().is_some_and(is_same) {
            self.receive(linked);
        }
        DeckId::Received
    }

    pub fn receive(&mut self, deck: Deck) {
        self.received = Some(deck.into());
        self.go_to(Place { deck: DeckId::Received, index: 0 });
    }

    /// Takes over the draft as another tab has left it.
    pub fn follow_other_tab(&mut self, deck: Deck) {
        let index = self.draft.present.index.min(deck.slides.len() - 1);
        self.draft.note(Version { deck: deck.into(), index }, Change::Gesture);
        self.go_to(self.place);
    }

    /// Returns whether the slide that is now on show should have its answer. `is_answered` says if the last one had.
    pub fn carry_out(&mut self, command: SlideCommand, is_answered: bool) -> Result<bool> {
        match command {
            SlideCommand::Resume => {}
            SlideCommand::OpenDeck(deck) => {
                self.wants_editor = deck == DeckId::Draft && self.draft().is_blank();
                self.go_to(Place { deck, index: 0 });
            }
            SlideCommand::Open(index) => self.go_to(Place { index, ..self.place }),
            SlideCommand::Show { is_answered } => return Ok(is_answered),
            SlideCommand::Receive(deck) => self.receive(deck),
            SlideCommand::Edit(None) => self.open_editor(),
            SlideCommand::Edit(Some(edit)) => self.edit(edit, Change::Single)?,
            SlideCommand::Type(edit) => {
                // The slide shows what is being typed.
                let shows_answer = match edit {
                    DeckEdit::Write(SlideField::Answer, _) => true,
                    DeckEdit::Write(SlideField::Question, _) => false,
                    _ => is_answered,
                };
                self.edit(edit, Change::Gesture)?;
                return Ok(shows_answer);
            }
            SlideCommand::TakeCopy { replaces } => self.take_copy(replaces)?,
            SlideCommand::Undo { redoes } => {
                self.draft.step(redoes);
                self.open_editor();
                return Ok(is_answered);
            }
        }
        Ok(false)
    }

    fn open_editor(&mut self) {
        self.wants_editor = true;
        self.go_to(Place { deck: DeckId::Draft, index: self.draft.present.index });
    }

    fn edit(&mut self, edit: DeckEdit, change: Change) -> Result<()> {
        let (deck, index) = self.draft().edited(self.draft.present.index, edit)?;
        self.draft.note(Version { deck: deck.into(), index }, change);
        self.open_editor();
        Ok(())
    }

    fn take_copy(&mut self, replaces: bool) -> Result<()> {
        let (copy, index) = (Deck::clone(self.deck()), self.place.index);
        let kept = if replaces { &[][..] } else { &self.draft().slides[..] };
        let title = if replaces { copy.title } else { self.draft().title.clone() };
        let (deck, index) = (Deck::new(title, [kept, &copy.slides].concat())?, kept.len() + index);
        self.edit(DeckEdit::Replace(deck), Change::Single)?;
        self.go_to(Place { deck: DeckId::Draft, index });
        Ok(())
    }

    /// Makes these settings the figure of the draft's slide, or of its answer if they show that.
    pub fn keep_figure(&mut self, settings: &Settings, change: Change) -> Result<()> {
        let Deck { title, mut slides } = Deck::clone(self.draft());
        let index = self.place.index;
        if slides[index].link.is_empty() {
            return Ok(());
        }
        slides[index].set_figure(settings, settings.values().revealed);
        if slides[index].fields().eq(self.slide().fields()) {
            return Ok(());
        }
        match Deck::new(title, slides) {
            Ok(deck) => self.draft.note(Version { deck: deck.into(), index }, change),
            Err(error) => refuse!("slides", "This change is not kept in the slide: {error}."),
        }
        Ok(())
    }
}

/// The settings that show a slide, in the appearance of `page`, with a notice for each that could not be read.
pub fn slide_settings(
    deck: &Deck,
    index: usize,
    is_answered: bool,
    page: &Settings,
) -> (Settings, Vec<String>) {
    let slide = &deck.slides[index];
    let (mut settings, faults) = slide.figure(is_answered);
    // A slide with no question holds nothing back, so its sliders are shaded from the start.
    let revealed = (is_answered || !slide.has_question()).then_some(Setting::Revealed(true));
    for setting in revealed.into_iter().chain([Setting::Lesson(Some(deck.name_of(index).into()))]) {
        settings.choose(setting).ok();
    }
    settings.copy_chosen(page, APPEARANCE);
    (settings, faults.iter().map(link::notice).collect())
}
