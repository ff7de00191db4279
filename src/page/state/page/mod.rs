//! Everything that the page remembers, and how each message changes it.

mod controls;
mod slides;

use super::decks::{DeckId, Decks, Place, SlideCommand, slide_settings};
use super::history::History;
use super::opening::{open_scene, read_address, read_link};
use super::suggesting::Suggesting;
use super::undo::{Change, Undo};
use super::{Command, Effect, Message, Scene, SceneId};
use crate::core::error::Result;
use crate::inputs::schema::{Key, Setting, ViewId};
use crate::page::views::{OBJECTIVE, gallery, in_full_view};
use crate::page::work::SharedJob;
use crate::settings::{Edit, Settings};

/// Changing only these is no step to undo.
const NOT_UNDONE: &[Key] = &[Key::At, Key::Theme, Key::Editing, Key::Section, Key::Past, Key::Adjusted];

pub struct Page {
    main: Scene,
    mounted: Vec<(SceneId, Scene)>,
    last_mounted: SceneId,
    history: History,
    /// The user's work outside the slides, which waits while one is on show.
    undo: Undo<Settings>,
    /// What has been tried on the slide that is on show.
    slide_undo: Option<(Place, Undo<Settings>)>,
    /// While a key repeats, every change counts as part of one gesture.
    is_key_held: bool,
    /// While a pointer is down, no pause ends a gesture.
    is_pointer_held: bool,
    is_drawer_open: bool,
    decks: Decks,
    presenting: bool,
    suggesting: Option<Suggesting>,
}

impl Page {
    /// The page at this address. If it `animates`, a new run plays; if not, it shows its end.
    /// A bare address opens on the deck that came with the page, if one did.
    pub fn open(address: &str, mut decks: Decks, animates: bool) -> (Self, Vec<Effect>) {
        let is_bare = address.trim_start_matches('#').is_empty();
        let opening = gallery::opening().applied_to(&Settings::default()).unwrap_or_default();
        let (settings, mut notices) = match decks.get(DeckId::Received) {
            _ if !is_bare => read_address(address, &mut decks)
                .unwrap_or_else(|error| (opening.clone(), vec![error.to_string()])),
            Some(deck) => slide_settings(deck, 0, false, &opening),
            None => (opening.clone(), Vec::new()),
        };
        let history = History::default();
        let main = open_scene(settings, &history, animates, &mut notices);
        let mut page = Self {
            undo: Undo::new(if main.settings.is_chosen(Key::Lesson) {
                opening
            } else {
                main.settings.clone()
            }),
            slide_undo: None,
            is_key_held: false,
            is_pointer_held: false,
            is_drawer_open: false,
            main,
            mounted: Vec::new(),
            last_mounted: SceneId::MAIN,
            history,
            decks,
            presenting: false,
            suggesting: None,
        };
        page.history.arrive_at(page.link());
        page.note_for_undo(Change::Single);
        let link = is_bare.then(|| Effect::WriteAddress { link: page.link(), is_new_entry: false });
        (page, replaced(SceneId::MAIN, notices).into_iter().chain(link).collect())
    }

    /// Adds a scene that is independent of the others and of the address.
    pub fn mount(&mut self, link: &str) -> (SceneId, Vec<Effect>) {
        let (settings, mut notices) = read_link(link, self.decks.lessons(), false);
        let scene = open_scene(settings, &self.history, self.main.animates, &mut notices);
        self.last_mounted.0 += 1;
        self.mounted.push((self.last_mounted, scene));
        (self.last_mounted, replaced(self.last_mounted, notices))
    }

    /// Dropping the scene cancels its jobs.
    pub fn unmount(&mut self, id: SceneId) {
        self.mounted.retain(|(mounted, _)| *mounted != id);
    }

    pub fn main(&self) -> &Scene {
        &self.main
    }

    pub fn scene(&self, id: SceneId) -> Option<&Scene> {
        match id {
            SceneId::MAIN => Some(&self.main),
            _ => self.mounted.iter().find(|(mounted, _)| *mounted == id).map(|(_, scene)| scene),
        }
    }

    pub(super) fn scene_mut(&mut self, id: SceneId) -> Option<&mut Scene> {
        match id {
            SceneId::MAIN => Some(&mut self.main),
            _ => self.mounted.iter_mut().find(|(mounted, _)| *mounted == id).map(|(_, scene)| scene),
        }
    }

    /// A scene's work for the workers.
    pub fn jobs(&self, id: SceneId) -> Vec<SharedJob> {
        let suggesting = self
            .suggesting
            .iter()
            .filter(|_| id == SceneId::MAIN)
            .map(|waiting| waiting.suggestions.job.clone());
        let own = self.scene(id).filter(|_| !self.is_held(id)).map(Scene::jobs);
        suggesting.chain(own.unwrap_or_default()).collect()
    }

    /// While settings are chosen for a table, its runs wait. They would take the cores, only to be replaced.
    pub fn is_held(&self, id: SceneId) -> bool {
        self.awaited_settings(id).is_some_and(|settings| settings.data.is_some())
    }

    /// The settings that the user has asked for, while the scene waits for the rest to be chosen.
    pub fn awaited_settings(&self, id: SceneId) -> Option<&Settings> {
        self.suggesting.as_ref().filter(|_| id == SceneId::MAIN).map(|waiting| &*waiting.draft)
    }

    pub fn has_unsaved_data(&self) -> bool {
        self.history.has_unsaved_data()
    }

    /// The article's text is for reading, and has no button that would end presenting.
    pub fn is_presenting(&self) -> bool {
        self.presenting && !self.main.is_article_text()
    }

    /// Whether there is a step to undo, and one to redo.
    pub fn undo_is_available(&self) -> [bool; 2] {
        match &self.slide_undo {
            _ if self.is_editing() => self.decks.undo_is_available(),
            Some((_, undo)) => undo.available(),
            None => self.undo.available(),
        }
    }

    /// The view that the user left for the slides.
    pub fn own_view(&self) -> ViewId {
        self.undo.present.values().view
    }

    /// An error names what was refused, and then nothing has changed.
    pub fn update(&mut self, message: Message) -> Result<Vec<Effect>> {
        match message {
            Message::Command(id, command) => self.command(id, command, Change::Single),
            Message::Gesture(id, command) => self.command(id, command, Change::Gesture),
            Message::Rested(change) if !self.history.is_latest(change) => Ok(Vec::new()),
            Message::Rested(change) if self.is_pointer_held => Ok(vec![Effect::AwaitRest(change)]),
            Message::Rested(_) => {
                self.end_gesture();
                // Typing a slide would otherwise fill the history.
                Ok(self.write_address(!self.is_editing()))
            }
            Message::KeyHeld(is_held) => {
                self.is_key_held = is_held;
                Ok(Vec::new())
            }
            Message::PointerHeld(is_held) => {
                if is_held && !self.is_pointer_held {
                    self.end_gesture();
                }
                self.is_pointer_held = is_held;
                Ok(Vec::new())
            }
            Message::Undo => self.undo_or_redo(false),
            Message::Redo => self.undo_or_redo(true),
            Message::OpenCard(index) => {
                let edits = gallery::cards().get(index).map(|card| card.edits(&self.main.settings));
                self.command(SceneId::MAIN, Command::Apply(edits.unwrap_or_default()), Change::Single)
            }
            Message::SetDrawerOpen(is_open) => {
                self.is_drawer_open = is_open;
                Ok(vec![Effect::Refresh(SceneId::MAIN)])
            }
            Message::Saved => {
                self.history.note_saved(&self.main.settings);
                Ok(Vec::new())
            }
            Message::WorkerReplied => self.take_suggestions(),
            Message::Navigated(address) => Ok(self.replace(SceneId::MAIN, &address)),
            Message::OpenLink(id, link) => {
                let mut effects = self.replace(id, &link);
                if id == SceneId::MAIN {
                    effects.push(Effect::WriteAddress { link: self.link(), is_new_entry: true });
                }
                Ok(effects)
            }
            Message::OpenView(view) => self.open_view(view),
            Message::Slides(command) => self.command_slides(command),
            Message::CloseEditor => {
                self.decks.wants_editor = false;
                Ok(vec![Effect::Refresh(SceneId::MAIN)])
            }
            Message::DraftChanged(deck) => {
                self.decks.follow_other_tab(deck);
                Ok(match self.place() {
                    Some(Place { deck: DeckId::Draft, .. }) => {
                        self.show_slide(self.is_answered(), Change::Sequel)
                    }
                    _ => vec![Effect::Refresh(SceneId::MAIN)],
                })
            }
            Message::OpenInFull(figure) => self.open_settings(self.in_theme(in_full_view(&figure))),
            Message::Reading(place) => {
                self.main.settings.choose_all(&place)?;
                self.main.settings.forget(if self.main.settings.values().past == 0.0 {
                    &[Key::Past]
                } else {
                    &[]
                });
                Ok(self.record(Change::Sequel))
            }
            Message::Turn(direction) => self.turn(direction),
            Message::SetPresenting(presenting) => {
                self.presenting = presenting;
                Ok(vec![Effect::Refresh(SceneId::MAIN)])
            }
            Message::UseData { problem, file_name, data } => {
                let effects =
                    self.open_settings(self.own_work().with_data(problem, &file_name, data.into())?)?;
                self.suggesting = Some(Suggesting::new(&self.main.settings, Vec::new(), true)?);
                Ok(effects)
            }
            Message::RestoreData => self.restore_data(),
        }
    }

    fn command(&mut self, id: SceneId, mut command: Command, change: Change) -> Result<Vec<Effect>> {
        if let (SceneId::MAIN, Command::Open(settings)) = (id, &mut command) {
            self.decks.go_to_lesson_of(settings);
            if let Some((name, data)) = settings.values().source.clone().zip(settings.data.clone()) {
                settings.choose(Setting::Source(Some(self.history.name_for(&name, &data).into())))?;
            }
        }
        let replaces_settings = matches!(
            command,
            Command::Apply(_) | Command::Open(_) | Command::OpenRun(_) | Command::BackToStudy
        );
        let leaves_problem = matches!(command, Command::Open(_))
            || command.edits().iter().any(|edit| {
                matches!(edit, Edit::Set(Setting::Problem(_) | Setting::Source(_)) | Edit::Reset)
            });
        let leaves_slide = command.edits().iter().any(|edit| matches!(edit, Edit::Set(Setting::View(_))));
        // A slide's author has chosen its settings, unless they were left to the page.
        let may_suggest =
            self.place().is_none() || leaves_slide || self.main.settings.is_chosen(Key::Suggested);
        let mut effects = if id == SceneId::MAIN
            && may_suggest
            && Suggesting::is_called_for(&self.main.settings, command.edits())
        {
            self.await_suggestions(command.edits(), replaces_settings || leaves_problem)?
        } else {
            let Some(scene) = self.scene_mut(id) else { return Ok(Vec::new()) };
            command.carry_out(scene)?;
            self.suggesting.take_if(|_| id == SceneId::MAIN && leaves_problem);
            self.changed(id, change)
        };
        effects.extend(replaces_settings.then_some(Effect::ResetFields(id)));
        Ok(effects)
    }

    /// The edits follow any that were already waiting, but for those that they make pointless.
    fn await_suggestions(&mut self, edits: &[Edit], restarts: bool) -> Result<Vec<Effect>> {
        let key = |edit: &Edit| if let Edit::Set(setting) = edit { Some(setting.key()) } else { None };
        let earlier = self.suggesting.iter().flat_map(|waiting| &waiting.edits);
        let earlier =
            earlier.filter(|old| !edits.iter().any(|new| key(new).is_some() && key(new) == key(old)));
        let restarts = restarts || self.suggesting.as_ref().is_some_and(|waiting| waiting.restarts);
        self.suggesting =
            Some(Suggesting::new(&self.main.settings, earlier.chain(edits).cloned().collect(), restarts)?);
        Ok(vec![Effect::Tell(SceneId::MAIN, Vec::new()), Effect::Refresh(SceneId::MAIN)])
    }

    fn take_suggestions(&mut self) -> Result<Vec<Effect>> {
        let Some(waiting) = self.suggesting.take_if(|waiting| !waiting.suggestions.is_running()) else {
            return Ok(Vec::new());
        };
        let changed = waiting
            .conclude(&self.main.settings)
            .and_then(|settings| self.main.change(settings, waiting.restarts));
        // With no edits of their own, the suggestions complete the loading of data.
        let change = if waiting.edits.is_empty() { Change::Sequel } else { Change::Gesture };
        Ok(match changed {
            Ok(()) => self.changed(SceneId::MAIN, change),
            Err(error) if self.main.settings.has_formula() => vec![Effect::RefuseFormula(error.to_string())],
            Err(error) => {
                vec![Effect::Tell(SceneId::MAIN, vec![error.to_string()]), Effect::Refresh(SceneId::MAIN)]
            }
        })
    }

    fn changed(&mut self, id: SceneId, change: Change) -> Vec<Effect> {
        let mut effects = vec![Effect::Tell(id, Vec::new()), Effect::Refresh(id)];
        if id == SceneId::MAIN {
            let change = if self.is_key_held { Change::Gesture } else { change };
            let kept =
                if self.is_editing() { self.decks.keep_figure(&self.main.settings, change) } else { Ok(()) };
            effects.extend(kept.err().map(|error| Effect::Tell(id, vec![error.to_string()])));
            effects.extend(self.record(change));
        }
        effects
    }

    /// Lets undo and the address follow a change to the main scene.
    fn record(&mut self, change: Change) -> Vec<Effect> {
        self.note_for_undo(change);
        if self.place().is_none() {
            self.history.keep_data(&self.main.settings);
        }
        let number = self.history.count_change();
        match change {
            Change::Gesture => vec![Effect::AwaitRest(number)],
            Change::Single | Change::Sequel => self.write_address(change == Change::Single),
        }
    }

    fn write_address(&mut self, is_new_entry: bool) -> Vec<Effect> {
        let written = self.history.write(self.link(), is_new_entry && !self.main.settings.values().embed);
        written.into_iter().chain([Effect::StoreDraft]).collect()
    }

    /// Of the slide on show, or else of the user's own work.
    fn settings_undo(&mut self) -> &mut Undo<Settings> {
        self.slide_undo.as_mut().map_or(&mut self.undo, |(_, undo)| undo)
    }

    fn note_for_undo(&mut self, change: Change) {
        let (place, settings) = (self.place(), self.main.settings.clone());
        if self.is_editing() || place != self.slide_undo.as_ref().map(|(place, _)| *place) {
            self.slide_undo = place.map(|place| (place, Undo::new(settings.clone())));
        }
        let undo = self.settings_undo();
        if undo.present.differs_only_in(&settings, NOT_UNDONE) {
            undo.present = settings;
        } else {
            undo.note(settings, change);
        }
    }

    fn end_gesture(&mut self) {
        self.settings_undo().end_gesture();
        self.decks.end_gesture();
    }

    /// These settings in the page's theme.
    fn in_theme(&self, mut settings: Settings) -> Settings {
        settings.forget(&[Key::Theme]);
        settings.copy_chosen(&self.main.settings, &[Key::Theme]);
        settings
    }

    /// The settings on show, or those that wait while a slide is.
    fn own_work(&self) -> Settings {
        if self.place().is_some() {
            self.in_theme(self.undo.present.clone())
        } else {
            self.main.settings.clone()
        }
    }

    /// On the same instance the playhead stays where it is, so that the two states can be compared.
    fn undo_or_redo(&mut self, redoes: bool) -> Result<Vec<Effect>> {
        if self.is_editing() {
            return self.command_slides(SlideCommand::Undo { redoes });
        }
        let Some(restored) = self.settings_undo().step(redoes).cloned() else { return Ok(Vec::new()) };
        let mut settings = self.in_theme(restored);
        let is_same_objective = settings.agrees_with(&self.main.settings, OBJECTIVE);
        if is_same_objective && settings.values().lead == self.main.settings.values().lead {
            settings.choose(Setting::At(self.main.settings.values().at))?;
        }
        self.suggesting = None;
        self.main.change(settings, !is_same_objective)?;
        let mut effects = self.changed(SceneId::MAIN, Change::Single);
        effects.push(Effect::ResetFields(SceneId::MAIN));
        Ok(effects)
    }

    fn open_settings(&mut self, settings: Settings) -> Result<Vec<Effect>> {
        self.command(SceneId::MAIN, Command::Open(Box::new(settings)), Change::Single)
    }

    fn replace(&mut self, id: SceneId, link: &str) -> Vec<Effect> {
        let read = match id {
            SceneId::MAIN => read_address(link, &mut self.decks),
            _ => Ok(read_link(link, self.decks.lessons(), false)),
        };
        let (settings, mut notices) = match read {
            Ok(read) => read,
            Err(error) => return vec![Effect::Tell(id, vec![error.to_string()])],
        };
        let new = open_scene(settings, &self.history, self.main.animates, &mut notices);
        let Some(scene) = self.scene_mut(id) else { return Vec::new() };
        *scene = new;
        if id == SceneId::MAIN {
            // An address may hold a figure that is not the slide's, which the editor would then keep.
            self.decks.wants_editor &= !self.is_figure_changed();
            self.history.arrive_at(self.link());
            self.note_for_undo(Change::Single);
            self.suggesting = None;
        }
        replaced(id, notices)
    }

    /// From a slide, returns to what the user was doing before.
    fn open_view(&mut self, view: ViewId) -> Result<Vec<Effect>> {
        let mut settings = self.own_work();
        if self.place().is_none() || view != self.own_view() {
            settings.edit(Edit::Set(Setting::View(view)))?;
        }
        self.main.change(settings, self.place().is_some())?;
        Ok(self.changed(SceneId::MAIN, Change::Single))
    }

    fn restore_data(&mut self) -> Result<Vec<Effect>> {
        let Some(mut settings) = self.history.set_aside(&self.main.settings).cloned() else {
            return Ok(Vec::new());
        };
        let values = self.main.settings.values();
        settings.choose_all(&[Setting::View(values.view), Setting::Theme(values.theme)])?;
        self.open_settings(settings)
    }
}

fn replaced(id: SceneId, notices: Vec<String>) -> Vec<Effect> {
    vec![Effect::Tell(id, notices), Effect::ResetFields(id), Effect::Refresh(id)]
}
