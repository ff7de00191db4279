//! Joins the page's state to its elements: sends it messages and carries out their effects.

use super::article::Article;
use super::dialogs::upload::Upload;
use super::display::{Display, is_dark};
use super::inbox::{self, FileContent, Input, Timer};
use super::panels::panel::PanelView;
use super::panels::plot_canvas::MOTION_GAP_MS;
use super::slides::storage::{self, DraftStore};
use super::{address, dom, failure, pool};
use crate::core::error::Result;
use crate::core::text::quoted;
use crate::inputs::data::Dataset;
use crate::page::slides::Deck;
use crate::page::state::{Command, Effect, FrameLoop, Message, Page, REST_MS, RESULTS_INTERVAL_MS, SceneId};
use crate::page::state::{Scene, SlideCommand};
use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Element;

pub struct App {
    pub page: Page,
    pub frames: FrameLoop,
    /// The display of each live scene, the main one first.
    pub displays: Vec<Display>,
    pub article: Article,
    pub upload: Upload,
    /// The scene that the Export dialog was opened for.
    pub exported: SceneId,
    /// Gives the page as it was built, with the deck whose document it is passed.
    pub page_source: Function,
    pub draft_store: DraftStore,
    /// Whether the focus was last moved by a pointer, and not by the keyboard.
    pub is_focus_from_pointer: bool,
    on_frame: JsValue,
    motion_timer_is_set: bool,
    rest_timer: Timer,
    reading_timer: Timer,
    step_timer: Timer,
}

impl App {
    pub fn start(page_source: Function) -> Self {
        let animates = !dom::media_matches("(prefers-reduced-motion: reduce)");
        let (decks, notices) = storage::read_decks();
        let (page, mut effects) = Page::open(&address::current(), decks, animates);
        effects.extend((!notices.is_empty()).then_some(Effect::Tell(SceneId::MAIN, notices)));
        let mut app = Self {
            draft_store: DraftStore::holding(page.decks().draft()),
            is_focus_from_pointer: false,
            page,
            frames: FrameLoop::default(),
            displays: vec![Display::main()],
            article: Article::default(),
            upload: Upload::default(),
            exported: SceneId::MAIN,
            page_source,
            motion_timer_is_set: false,
            rest_timer: Timer::default(),
            reading_timer: Timer::default(),
            step_timer: Timer::default(),
            on_frame: Closure::<dyn Fn(f64)>::new(|time| inbox::post(Input::Frame(time))).into_js_value(),
        };
        app.carry_out(effects);
        // The first frame does not wait to be granted.
        app.frame(dom::now());
        app.request_frame_if_wanted();
        app
    }

    /// Shows a link's scene at the end of `parent`.
    pub fn mount(&mut self, parent: &Element, link: &str) -> SceneId {
        let (id, effects) = self.page.mount(link);
        self.displays.push(Display::mounted(id, parent));
        self.carry_out(effects);
        id
    }

    pub fn unmount(&mut self, id: SceneId) {
        self.page.unmount(id);
        self.frames.forget(id);
        self.displays.extract_if(.., |display| display.id == id).for_each(Display::remove);
        pool::submit(&[]);
    }

    pub fn display(&self, id: SceneId) -> Option<&Display> {
        self.displays.iter().find(|display| display.id == id)
    }

    /// The scene whose elements include this one, or else the main one.
    pub fn scene_at(&self, element: &Element) -> SceneId {
        let mounted = self.displays[1..].iter().find(|display| display.root.contains(Some(element)));
        mounted.map_or(SceneId::MAIN, |display| display.id)
    }

    pub fn display_with_scene(&mut self, id: SceneId) -> Option<(&mut Display, &Scene)> {
        self.displays.iter_mut().find(|display| display.id == id).zip(self.page.scene(id))
    }

    /// A refusal is told to the user.
    pub fn send(&mut self, message: Message) {
        let id = match message {
            Message::Command(id, _) | Message::Gesture(id, _) => id,
            _ => SceneId::MAIN,
        };
        if let Err(error) = self.try_send(message) {
            self.carry_out(vec![Effect::Tell(id, vec![error.to_string()])]);
        }
    }

    pub fn try_send(&mut self, message: Message) -> Result<()> {
        let effects = self.page.update(message)?;
        self.carry_out(effects);
        Ok(())
    }

    pub fn carry_out(&mut self, effects: Vec<Effect>) {
        for effect in effects {
            match effect {
                Effect::Refresh(id) => self.refresh(id),
                Effect::ResetFields(id) => {
                    if let Some((display, _)) = self.display_with_scene(id) {
                        display.fields.clear_refused(true);
                    }
                }
                Effect::Tell(id, notices) => {
                    self.display(id).into_iter().for_each(|display| display.tell(&notices))
                }
                Effect::RefuseFormula(message) => {
                    self.displays[0].fields.refuse_formula(&message, &self.page.main().settings)
                }
                Effect::WriteAddress { link, is_new_entry } => address::write(&link, is_new_entry),
                Effect::StoreDraft => _ = self.store_draft(),
                Effect::AwaitRest(change) => {
                    self.rest_timer.restart(REST_MS, Input::Message(Message::Rested(change)))
                }
            }
        }
    }

    /// Returns whether the draft would outlast the page.
    pub fn store_draft(&mut self) -> bool {
        self.draft_store.keep(self.page.decks().draft())
    }

    pub fn follow_other_tab(&mut self, draft: Deck) {
        let effects = self.page.update(Message::DraftChanged(draft)).unwrap_or_default();
        // Storing it again could undo what the other tab has stored since.
        self.draft_store = DraftStore::holding(self.page.decks().draft());
        self.carry_out(effects);
    }

    fn refresh(&mut self, id: SceneId) {
        if id == SceneId::MAIN {
            failure::keep(&self.page.main().settings);
            for (figure, link) in self.article.follow(&self.page) {
                self.send(Message::OpenLink(figure, link));
            }
        } else {
            self.await_reading_pause();
        }
        self.frames.note_settings(id);
        self.submit_jobs(id);
        // Mounted scenes follow the main one's theme.
        let is_dark = is_dark(&self.page);
        if id == SceneId::MAIN && self.displays[1..].iter().any(|display| display.grid.is_dark != is_dark) {
            self.displays[1..].iter().for_each(|display| self.frames.note_settings(display.id));
        }
    }

    /// The address follows the article's reader once they have stopped scrolling, or moving a figure.
    pub fn await_reading_pause(&mut self) {
        if self.article.is_open() {
            self.reading_timer.restart(REST_MS, Input::ReadingPaused);
        }
    }

    pub fn note_reading(&mut self) {
        if self.article.is_open() {
            let place = self.article.note_reading(&self.page);
            self.send(Message::Reading(place));
        }
    }

    /// The scene of one of the article's figures, which is mounted now if it has yet to be.
    pub fn mount_figure(&mut self, figure_box: &Element) -> Option<SceneId> {
        if let Some(link) = self.article.link_to_mount(figure_box, &self.page) {
            let id = self.mount(figure_box, &link);
            self.article.note_mounted(figure_box, id);
        }
        self.article.scene_in(figure_box)
    }

    pub fn refresh_all(&mut self) {
        self.displays.iter().for_each(|display| self.frames.note_settings(display.id));
    }

    /// Draws every panel afresh, whatever its canvas is thought to hold.
    pub fn repaint(&mut self) {
        self.panels().for_each(PanelView::forget_drawing);
        self.note_resize();
    }

    pub fn note_resize(&mut self) {
        for display in &mut self.displays {
            display.grid.forget_sizes();
            self.frames.note_stale(display.id);
        }
    }

    pub fn measure_plots(&mut self) {
        for display in &mut self.displays {
            display.grid.panels.iter_mut().for_each(PanelView::measure);
            if display.grid.panels.iter().any(|view| view.stale) {
                self.frames.note_stale(display.id);
            }
        }
    }

    pub fn note_visibility(&mut self, element: &Element, is_in_view: bool) {
        if is_in_view {
            self.mount_figure(element);
        }
        let id = self.scene_at(element);
        if let Some((display, _)) = self.display_with_scene(id).filter(|_| id != SceneId::MAIN) {
            display.is_in_view = Some(is_in_view);
            if !is_in_view {
                // A phone has little room for canvases.
                display.grid.panels.iter_mut().for_each(PanelView::forget_drawing);
                display.grid.forget_sizes();
                self.frames.note_stale(id);
            }
            self.submit_jobs(id);
            self.watch_motion();
        }
    }

    /// Out of view, a scene's work waits.
    fn submit_jobs(&mut self, id: SceneId) {
        let jobs = self.page.jobs(id);
        if let Some((display, scene)) = self.display_with_scene(id) {
            if display.is_in_view == Some(true) {
                pool::submit(&jobs)
            } else {
                pool::withdraw(&jobs)
            }
            display.bars.note_jobs(scene);
        }
    }

    pub fn note_results(&mut self) {
        self.upload.note_results(is_dark(&self.page));
        self.send(Message::WorkerReplied);
        for display in &mut self.displays {
            self.page.scene(display.id).inspect(|scene| display.bars.note_jobs(scene));
        }
        if self.frames.note_results(&self.page) {
            inbox::post_after(RESULTS_INTERVAL_MS, Input::ResultsTimerRanOut);
        }
    }

    pub fn frame(&mut self, time: f64) {
        self.frames.frame(time, &mut self.page, &mut self.displays, &dom::now);
        if let Some(waking_time) = self.frames.waking_time() {
            self.step_timer.restart((waking_time - dom::now()) as i32, Input::StepIsNear);
        }
        // A scene may ask for more work as it moves.
        for id in self.displays.iter().map(|display| display.id).collect::<Vec<_>>() {
            if self.page.jobs(id).iter().any(|job| job.borrow().is_running() && !job.borrow().has_begun()) {
                self.submit_jobs(id);
            }
        }
        self.watch_motion();
    }

    pub fn panels(&mut self) -> impl Iterator<Item = &mut PanelView> {
        self.displays.iter_mut().flat_map(|display| &mut display.grid.panels)
    }

    fn watch_motion(&mut self) {
        if !self.motion_timer_is_set
            && self.displays.iter().any(|display| display.may_come_to_rest(&self.page))
        {
            self.motion_timer_is_set = true;
            inbox::post_after(MOTION_GAP_MS, Input::MotionTimerRanOut);
        }
    }

    pub fn end_finished_motion(&mut self) {
        self.motion_timer_is_set = false;
        self.displays.iter_mut().for_each(|display| display.end_finished_motion(&self.page));
        self.watch_motion();
    }

    pub fn request_frame_if_wanted(&mut self) {
        if self.frames.should_request_frame(&self.displays) {
            dom::window().request_animation_frame(self.on_frame.unchecked_ref()).ok();
        }
    }

    /// Whether anything in view is still being computed or drawn.
    pub fn is_busy(&self) -> bool {
        let is_working = |display: &Display| match display.is_in_view {
            // The browser has yet to say.
            None => true,
            Some(is_in_view) => is_in_view && self.page.scene(display.id).is_some_and(Scene::is_computing),
        };
        self.frames.is_busy()
            || self.motion_timer_is_set
            || self.page.awaited_settings(SceneId::MAIN).is_some()
            || self.displays.iter().any(is_working)
    }

    pub fn take_file_content(&mut self, name: String, content: FileContent) {
        let is_saved = matches!(content, FileContent::Experiment(_));
        let message = match content {
            FileContent::Table(bytes) => {
                return self.upload.take_table(&name, bytes, self.page.main().settings.values().problem);
            }
            FileContent::Experiment(settings) => Ok(Message::Command(SceneId::MAIN, Command::Open(settings))),
            FileContent::Deck(deck) => Ok(Message::Slides(SlideCommand::Receive(deck))),
            FileContent::Picture(problem, greys) => {
                Dataset::new(problem.kind().layout, vec![greys.into()], Vec::new())
                    .map(|data| Message::UseData { problem, file_name: name.clone(), data })
            }
        };
        match message.and_then(|message| self.adopt(message)) {
            Ok(()) if is_saved => self.send(Message::Saved),
            Ok(()) => {}
            Err(error) => dom::tell(&[format!("{} was not opened: {error}", quoted(&name))]),
        }
    }

    /// Sends a message that replaces the experiment with the user's own, and if it is taken, closes the dialogs.
    pub fn adopt(&mut self, message: Message) -> Result<()> {
        let effects = self.page.update(message)?;
        dom::close_dialogs();
        self.carry_out(effects);
        Ok(())
    }
}
