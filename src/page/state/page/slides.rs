//! What the page does while a slide is on show.

use super::Page;
use crate::core::error::Result;
use crate::inputs::schema::{Key, Setting};
use crate::page::slides::{Slide, packed};
use crate::page::state::opening::open_scene;
use crate::page::state::undo::Change;
use crate::page::state::{
    Command, DeckId, Decks, Direction, Effect, Place, SceneId, SlideCommand, slide_settings,
};

impl Page {
    pub fn decks(&self) -> &Decks {
        &self.decks
    }

    /// The slide on show.
    pub fn place(&self) -> Option<Place> {
        self.main.settings.is_chosen(Key::Lesson).then(|| self.decks.place())
    }

    /// While the editor is open, every change to the figure goes into the slide.
    pub fn is_editing(&self) -> bool {
        let is_draft = self.place().is_some_and(|place| place.deck == DeckId::Draft);
        is_draft && self.decks.wants_editor && !self.presenting && !self.main.settings.values().embed
    }

    /// Whether the slide on show has a question, and shows its answer.
    pub fn is_answered(&self) -> bool {
        self.place().is_some() && self.main.settings.values().revealed && self.decks.slide().has_question()
    }

    /// Whether the figure is no longer the one that the slide's text is about.
    pub fn is_figure_changed(&self) -> bool {
        let Some(place) = self.place() else { return false };
        let (own, _) =
            slide_settings(self.decks.deck(), place.index, self.is_answered(), &self.main.settings);
        !own.differs_only_in(&self.main.settings, &[Key::At, Key::Speed, Key::Editing, Key::Source])
    }

    /// The page's address, which holds the deck on show unless that is built in.
    pub fn link(&self) -> String {
        let link = self.main.settings.to_link();
        match self.place() {
            Some(place) if !DeckId::BUILT_IN.contains(&place.deck) => {
                packed::add_to_link(&link, self.decks.deck())
            }
            _ => link,
        }
    }

    /// A slide of the figure that is on show, with the words of the slide that it belongs to.
    pub fn slide_on_show(&self) -> Option<Slide> {
        let mut slide = self.place().map(|_| self.decks.slide().clone())?;
        if self.is_figure_changed() {
            slide.set_figure(&self.main.settings, self.is_answered());
        }
        Some(slide)
    }

    pub(super) fn command_slides(&mut self, command: SlideCommand) -> Result<Vec<Effect>> {
        let change = match command {
            SlideCommand::Resume if self.place().is_some() => return Ok(Vec::new()),
            SlideCommand::Type(_) => Change::Gesture,
            _ => Change::Single,
        };
        let is_answered = self.decks.carry_out(command, self.is_answered())?;
        Ok(self.show_slide(is_answered, change))
    }

    /// Shows the slide that `decks` is at. A figure that is already right goes on playing.
    pub(super) fn show_slide(&mut self, is_answered: bool, change: Change) -> Vec<Effect> {
        let (deck, index) = (self.decks.deck(), self.decks.place().index);
        let (settings, mut notices) = slide_settings(deck, index, is_answered, &self.main.settings);
        if !settings.differs_only_in(&self.main.settings, &[]) {
            self.main = open_scene(settings, &self.history, self.main.animates, &mut notices);
            self.suggesting = None;
        }
        super::replaced(SceneId::MAIN, notices).into_iter().chain(self.record(change)).collect()
    }

    pub(super) fn turn(&mut self, direction: Direction) -> Result<Vec<Effect>> {
        let Some(Place { index, .. }) = self.place() else { return self.enlarge_next_panel(direction) };
        let has_answer_to_come = self.decks.slide().has_answer() && !self.is_answered();
        let command = match direction {
            Direction::Forward if self.presenting && has_answer_to_come => {
                SlideCommand::Show { is_answered: true }
            }
            Direction::Forward if index + 1 < self.decks.deck().slides.len() => SlideCommand::Open(index + 1),
            Direction::Back if index > 0 => SlideCommand::Open(index - 1),
            Direction::Forward | Direction::Back => return Ok(Vec::new()),
        };
        self.command_slides(command)
    }

    /// The panels together, and then each alone.
    fn enlarge_next_panel(&mut self, direction: Direction) -> Result<Vec<Effect>> {
        let names = self.main.panels_to_present().into_iter().map(|panel| Some(panel.name.into()));
        let mut stops: Vec<_> = [None].into_iter().chain(names).collect();
        let here = stops.iter().position(|name| *name == self.main.settings.values().panel).unwrap_or(0);
        let offset = if direction == Direction::Forward { 1 } else { stops.len() - 1 };
        let next = stops.swap_remove((here + offset) % stops.len());
        self.command(SceneId::MAIN, Command::set(Setting::Panel(next)), Change::Single)
    }
}
