//! Everything that the page remembers, and how each message changes it.

use super::Scene;
use super::history::History;
use super::opening::{lesson_index, open_link};
use super::suggesting::Suggesting;
use super::undo::{Change, Undo};
use super::{Command, Direction, Effect, Lesson, Message, SceneId};
use crate::core::error::Result;
use crate::inputs::schema::{Setting, ViewId};
use crate::page::views::{Action, Control, ControlGroups, OBJECTIVE, Wanted, gallery, named_controls};
use crate::page::work::SharedJob;
use crate::settings::{Edit, Settings};

pub struct Page {
    main: Scene,
    mounted: Vec<(SceneId, Scene)>,
    last_mounted: SceneId,
    history: History,
    undo: Undo,
    /// While a key repeats, every change counts as part of one gesture.
    is_key_held: bool,
    /// While a pointer is down, no pause ends a gesture.
    is_pointer_held: bool,
    is_drawer_open: bool,
    lessons: Vec<Lesson>,
    /// What the user was doing before the lessons.
    before_lessons: Option<Settings>,
    /// An index into `lessons`.
    last_lesson: usize,
    presenting: bool,
    suggesting: Option<Suggesting>,
}

impl Page {
    /// The page at this address. If it `animates`, a new run plays; if not, it shows its end.
    pub fn open(address: &str, lessons: Vec<Lesson>, animates: bool) -> (Self, Vec<Effect>) {
        let mut history = History::default();
        let is_bare = address.trim_start_matches('#').is_empty();
        let opening = || gallery::opening().applied_to(&Settings::default()).unwrap_or_default().to_link();
        let address = if is_bare { opening() } else { address.into() };
        let (main, notices) = open_link(&address, &lessons, &history, animates);
        let link =
            is_bare.then(|| Effect::WriteAddress { link: main.settings.to_link(), is_new_entry: false });
        history.arrive_at(&main.settings);
        let page = Self {
            undo: Undo::new(&main.settings),
            is_key_held: false,
            is_pointer_held: false,
            is_drawer_open: false,
            main,
            mounted: Vec::new(),
            last_mounted: SceneId::MAIN,
            history,
            lessons,
            before_lessons: None,
            last_lesson: 0,
            presenting: false,
            suggesting: None,
        };
        (page, replaced(SceneId::MAIN, notices).into_iter().chain(link).collect())
    }

    /// Adds a scene that is independent of the others and of the address.
    pub fn mount(&mut self, link: &str) -> (SceneId, Vec<Effect>) {
        let (scene, notices) = open_link(link, &self.lessons, &self.history, self.main.animates);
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

    pub fn is_presenting(&self) -> bool {
        self.presenting
    }

    /// The lesson on show.
    pub fn lesson(&self) -> Option<&Lesson> {
        lesson_index(&self.lessons, &self.main.settings).map(|index| &self.lessons[index])
    }

    /// Whether there is a step to undo, and one to redo.
    pub fn undo_is_available(&self) -> [bool; 2] {
        self.undo.available()
    }

    /// A lesson and an embedded panel have no drawer.
    pub fn is_drawer_open(&self) -> bool {
        let values = self.main.settings.values();
        self.is_drawer_open && self.lesson().is_none() && !values.embed && values.view != ViewId::Article
    }

    /// The controls to show with a scene.
    pub fn control_groups(&self, id: SceneId) -> ControlGroups {
        let Some(scene) = self.scene(id) else { return ControlGroups::default() };
        let only = |in_view| ControlGroups { in_view, ..ControlGroups::default() };
        if let Some(index) = lesson_index(&self.lessons, &scene.settings) {
            return only(self.lessons[index].controls(&scene.settings));
        }
        if let Some(names) = &scene.settings.values().controls {
            return only(named_controls(&mut names.split(','), &scene.settings));
        }
        if id != SceneId::MAIN || scene.settings.values().embed {
            return scene.control_groups(Wanted::Embedded);
        }
        let mut groups =
            scene.control_groups(if self.is_drawer_open { Wanted::DrawerOpen } else { Wanted::DrawerClosed });
        if self.history.set_aside(&scene.settings).is_some() {
            groups.in_view.push(Control::Button("Return to your data", Action::Restore));
        }
        groups
    }

    /// An error names what was refused, and then nothing has changed.
    pub fn update(&mut self, message: Message) -> Result<Vec<Effect>> {
        self.last_lesson = lesson_index(&self.lessons, &self.main.settings).unwrap_or(self.last_lesson);
        match message {
            Message::Command(id, command) => self.command(id, command, Change::Single),
            Message::Gesture(id, command) => self.command(id, command, Change::Gesture),
            Message::Rested(change) if !self.history.is_latest(change) => Ok(Vec::new()),
            Message::Rested(change) if self.is_pointer_held => Ok(vec![Effect::AwaitRest(change)]),
            Message::Rested(_) => {
                self.undo.end_gesture();
                Ok(self.history.write(&self.main.settings, true).into_iter().collect())
            }
            Message::KeyHeld(is_held) => {
                self.is_key_held = is_held;
                Ok(Vec::new())
            }
            Message::PointerHeld(is_held) => {
                if is_held && !self.is_pointer_held {
                    self.undo.end_gesture();
                }
                self.is_pointer_held = is_held;
                Ok(Vec::new())
            }
            Message::Undo => self.undo_or_redo(false),
            Message::Redo => self.undo_or_redo(true),
            Message::OpenCard(index) => {
                let edits = gallery::cards().get(index).map(|card| card.edits(&self.main.settings));
                self.before_lessons = None;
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
                    effects.push(Effect::WriteAddress {
                        link: self.main.settings.to_link(),
                        is_new_entry: true,
                    });
                }
                Ok(effects)
            }
            Message::OpenView(view) => self.open_view(view),
            Message::OpenLesson(None) if self.lesson().is_some() => Ok(Vec::new()),
            Message::OpenLesson(None) => self.open_lesson(Some(self.last_lesson)),
            Message::OpenLesson(Some(id)) => {
                self.open_lesson(self.lessons.iter().position(|lesson| lesson.id == id))
            }
            Message::RevealAnswer => self.reveal_answer(),
            Message::Turn(direction) => self.turn(direction),
            Message::SetPresenting(presenting) => {
                self.presenting = presenting;
                Ok(vec![Effect::Refresh(SceneId::MAIN)])
            }
            Message::UseData { problem, file_name, data } => {
                let effects =
                    self.open_settings(self.main.settings.with_data(problem, &file_name, data.into())?)?;
                self.suggesting = Some(Suggesting::new(&self.main.settings, Vec::new(), true)?);
                Ok(effects)
            }
            Message::RestoreData => self.restore_data(),
        }
    }

    fn command(&mut self, id: SceneId, command: Command, change: Change) -> Result<Vec<Effect>> {
        let replaces_settings = matches!(command, Command::Apply(_) | Command::Open(_));
        let leaves_problem = matches!(command, Command::Open(_))
            || command.edits().iter().any(|edit| {
                matches!(edit, Edit::Set(Setting::Problem(_) | Setting::Source(_)) | Edit::Reset)
            });
        let leaves_lesson = command.edits().iter().any(|edit| matches!(edit, Edit::Set(Setting::View(_))));
        let is_playground = id == SceneId::MAIN && (self.lesson().is_none() || leaves_lesson);
        let mut effects = if is_playground && Suggesting::is_called_for(&self.main.settings, command.edits())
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
            self.undo.note(&self.main.settings, change);
            effects.extend(self.history.note(&self.main.settings, change));
        }
        effects
    }

    /// On the same instance the playhead stays where it is, so that the two states can be compared.
    fn undo_or_redo(&mut self, redoes: bool) -> Result<Vec<Effect>> {
        let Some(mut settings) = self.undo.step(redoes) else { return Ok(Vec::new()) };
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
        let (new, notices) = open_link(link, &self.lessons, &self.history, self.main.animates);
        if id == SceneId::MAIN {
            self.history.arrive_at(&new.settings);
            self.undo.note(&new.settings, Change::Single);
            self.suggesting = None;
        }
        let Some(scene) = self.scene_mut(id) else { return Vec::new() };
        *scene = new;
        replaced(id, notices)
    }

    /// From a lesson, returns to what the user was doing before.
    fn open_view(&mut self, view: ViewId) -> Result<Vec<Effect>> {
        let mut settings = self.main.settings.clone();
        if let Some(before) = self.before_lessons.as_ref().filter(|_| self.lesson().is_some()) {
            settings = before.clone();
            settings.choose(Setting::Theme(self.main.settings.values().theme))?;
        }
        settings.edit(Edit::Set(Setting::View(view)))?;
        self.main.change(settings, false)?;
        self.before_lessons = None;
        Ok(self.changed(SceneId::MAIN, Change::Single))
    }

    fn open_lesson(&mut self, index: Option<usize>) -> Result<Vec<Effect>> {
        let Some(lesson) = index.and_then(|index| self.lessons.get(index)) else { return Ok(Vec::new()) };
        let mut notices = Vec::new();
        let settings = lesson.opening(&self.main.settings, &mut notices);
        let own_work = self.lesson().is_none().then(|| self.main.settings.clone());
        let mut effects = self.open_settings(settings)?;
        self.before_lessons = own_work.or(self.before_lessons.take());
        effects.push(Effect::Tell(SceneId::MAIN, notices));
        Ok(effects)
    }

    fn reveal_answer(&mut self) -> Result<Vec<Effect>> {
        let Some(lesson) = self.lesson() else { return Ok(Vec::new()) };
        self.open_settings(lesson.answered(&self.main.settings)?)
    }

    fn turn(&mut self, direction: Direction) -> Result<Vec<Effect>> {
        let values = self.main.settings.values();
        match (lesson_index(&self.lessons, &self.main.settings), direction) {
            (Some(_), Direction::Forward) if self.presenting && !values.revealed => self.reveal_answer(),
            (Some(index), Direction::Forward) => self.open_lesson(Some(index + 1)),
            (Some(index), Direction::Back) => self.open_lesson(index.checked_sub(1)),
            (None, _) => {
                // The panels together, and then each alone.
                let names = self.main.panels_to_present().into_iter().map(|panel| Some(panel.name.into()));
                let mut stops: Vec<_> = [None].into_iter().chain(names).collect();
                let here = stops.iter().position(|name| *name == values.panel).unwrap_or(0);
                let offset = if direction == Direction::Forward { 1 } else { stops.len() - 1 };
                let next = stops.swap_remove((here + offset) % stops.len());
                self.command(SceneId::MAIN, Command::set(Setting::Panel(next)), Change::Single)
            }
        }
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
