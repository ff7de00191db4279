//! The page's state and its animation-frame loop. A frame is asked for only when something has changed.

use super::address::Address;
use super::stage::Stage;
use super::transport::Transport;
use super::upload::Upload;
use super::widgets::ControlList;
use super::{dom, lessons, pool};
use crate::error::Result;
use crate::settings::Settings;
use crate::views::{Control, Scene, View};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// The solver's milliseconds in a frame, and in the frame that answers the hand.
const SOLVING_TIME: f64 = 4.5;
const REPLAYING_TIME: f64 = 7.0;
/// Milliseconds into a frame after which no further panel is begun. It is short, since without a GPU the browser
/// then paints on this thread too. An answer to the hand may take longer.
const DRAWING_TIME: f64 = 1.2;
const ANSWERING_TIME: f64 = 12.0;
/// Arriving results are drawn this often, which leaves the cores to the workers.
const RESULTS_INTERVAL: i32 = 150;

pub struct App {
    pub scene: Scene,
    pub stage: Stage,
    pub address: Address,
    pub upload: Upload,
    /// What the user was doing before the lessons.
    pub before_lessons: Option<Settings>,
    pub presenting: bool,
    pub page_source: JsValue,
    transport: Transport,
    controls: [ControlList; 2],
    on_frame: JsValue,
    frame_is_due: bool,
    /// The frame time at which the playhead last moved, while it goes on moving.
    last_move: Option<f64>,
    drawing_is_owed: bool,
    settings_changed: bool,
    results_changed: bool,
    results_are_due: bool,
}

thread_local!(static APP: RefCell<Option<App>> = const { RefCell::new(None) });

/// Does nothing while the app is in use, as it is when one of its own DOM calls fires an event.
pub fn with<T>(action: impl FnOnce(&mut App) -> T) -> Option<T> {
    APP.with(|app| app.try_borrow_mut().ok()?.as_mut().map(action))
}

/// [`with`], for an action whose result does not matter.
pub fn update<T>(action: impl FnOnce(&mut App) -> T) {
    with(action);
}

pub fn start(page_source: JsValue) {
    let mut address = Address::default();
    let scene = address.open(&Address::current(), !dom::media_matches("(prefers-reduced-motion: reduce)"));
    let mut app = App {
        scene,
        stage: Stage::new(),
        address,
        upload: Upload::default(),
        before_lessons: None,
        presenting: false,
        page_source,
        transport: Transport::new(),
        controls: ["controls", "more-controls"].map(|id| ControlList::new(dom::by_id(id))),
        on_frame: Closure::<dyn Fn(f64)>::new(|time| update(|app| app.frame(time))).into_js_value(),
        // The first is drawn below, without waiting.
        frame_is_due: true,
        last_move: None,
        drawing_is_owed: false,
        settings_changed: false,
        results_changed: false,
        results_are_due: false,
    };
    app.note_settings();
    app.frame(dom::now());
    APP.set(Some(app));
}

impl App {
    pub fn request_frame(&mut self) {
        if !std::mem::replace(&mut self.frame_is_due, true) {
            dom::window().request_animation_frame(self.on_frame.unchecked_ref()).ok();
        }
    }

    /// Whether anything is still being computed or drawn.
    pub fn is_busy(&self) -> bool {
        self.frame_is_due || self.results_are_due || self.scene.is_computing()
    }

    pub fn note_settings(&mut self) {
        self.settings_changed = true;
        pool::submit(&self.scene.jobs());
        self.transport.note_jobs(&self.scene);
        self.request_frame();
    }

    pub fn note_results(&mut self) {
        if self.scene.is_computing() {
            if !std::mem::replace(&mut self.results_are_due, true) {
                dom::after(RESULTS_INTERVAL, Box::new(|| update(|app| app.show_results(true))));
            }
        } else if self.scene.playground().is_none() {
            self.transport.note_jobs(&self.scene);
            self.show_results(false);
        }
    }

    fn show_results(&mut self, on_timer: bool) {
        self.results_are_due &= !on_timer;
        self.results_changed = true;
        self.request_frame();
    }

    /// Finishes a change to the scene. While the hand is still `moving`, the address waits for it to rest.
    pub fn conclude(&mut self, change: Result<()>, moving: bool) {
        match change {
            Ok(()) => {
                dom::tell(&[]);
                self.note_settings();
                self.address.note(&self.scene.settings, moving);
            }
            Err(error) => dom::tell(&[error.to_string()]),
        }
    }

    pub fn open_link(&mut self, fragment: &str) {
        self.scene = self.address.open(fragment, self.scene.animates);
        super::widgets::clear_invalid(true);
        self.note_settings();
    }

    pub fn is_dark(&self) -> bool {
        match self.scene.settings.text("theme") {
            "" => dom::media_matches("(prefers-color-scheme: dark)"),
            theme => theme == "dark",
        }
    }

    fn frame(&mut self, time: f64) {
        let begun = dom::now();
        self.frame_is_due = false;

        let (settings_changed, results_changed) =
            (std::mem::take(&mut self.settings_changed), std::mem::take(&mut self.results_changed));
        if settings_changed {
            self.refresh_page();
        }
        // Only the theory's sidebar shows results.
        if settings_changed || results_changed && matches!(self.scene.view, View::Theory(_)) {
            self.refresh_controls(settings_changed);
        }
        let is_playing =
            self.scene.playground().is_some_and(|playground| playground.is_playing(&self.scene.settings));
        let is_playback = is_playing && !settings_changed;
        let is_answering = !is_playback && self.scene.playground().is_some();
        let budget = || dom::now() - begun < if is_answering { ANSWERING_TIME } else { DRAWING_TIME };
        // In playback, a frame that the solver has used up leaves the drawing to the next one.
        let only_draws = std::mem::take(&mut self.drawing_is_owed) && is_playback;
        let moved =
            only_draws || self.solve(time, if settings_changed { REPLAYING_TIME } else { SOLVING_TIME });
        self.drawing_is_owed = is_playback && moved && !only_draws && !budget();
        if moved || results_changed {
            self.stage.mark_live();
        }
        // On a slow machine the panels and the transport take turns too.
        let has_time = !self.drawing_is_owed && self.stage.draw(&self.scene, &budget);
        let goes_on = moved || self.stage.is_stale();
        if has_time || is_answering || settings_changed || !goes_on {
            self.transport.refresh(&self.scene, self.stage.is_live());
        }
        if !goes_on || settings_changed {
            self.stage.write_summaries();
        }
        if goes_on {
            self.request_frame();
        }
    }

    /// Returns whether anything moved.
    fn solve(&mut self, time: f64, allowance: f64) -> bool {
        let begun = dom::now();
        let seconds = self.last_move.map_or(0.016, |last| ((time - last) / 1000.0).clamp(0.0, 0.1));
        let moved = self.stage.is_live() && self.scene.advance(seconds, &|| dom::now() - begun < allowance);
        self.last_move = moved.then_some(time);
        moved
    }

    fn refresh_page(&mut self) {
        let (settings, root, dark) = (&self.scene.settings, dom::root(), self.is_dark());
        let in_lesson = lessons::refresh(settings);
        let place = if in_lesson { "lessons" } else { settings.text("view") };
        dom::set_attribute(&root, "data-theme", if dark { "dark" } else { "light" });
        if dom::attribute(&root, "data-view") != place {
            dom::set_attribute(&root, "data-view", place);
            dom::by_id("sidebar").set_scroll_top(0);
        }
        dom::toggle(&root, "data-embedded", settings.flag("embed"));
        dom::toggle(&root, "data-presenting", self.presenting);
        for tab in dom::find_all(&root, "[data-action=view]") {
            dom::set_attribute(
                &tab,
                "aria-current",
                if dom::attribute(&tab, "value") == place { "page" } else { "false" },
            );
        }
        dom::set_attribute(&dom::by_id("present"), "aria-pressed", &self.presenting.to_string());
        self.stage.arrange(&self.scene, dark);
    }

    fn refresh_controls(&mut self, settings_changed: bool) {
        let (settings, mut sidebar) = (&self.scene.settings, self.scene.sidebar());
        if self.address.set_aside(settings).is_some() {
            sidebar.main.insert(2, Control::Button { label: "Return to your data", action: "restore" });
        }
        let lists = match lessons::controls(settings) {
            Some(controls) => [controls, Vec::new()],
            None if settings.flag("embed") => [sidebar.essential, Vec::new()],
            None => [sidebar.main, sidebar.more],
        };
        dom::show(&dom::by_id("more"), !lists[1].is_empty());
        self.controls.iter_mut().zip(&lists).for_each(|(list, controls)| list.render(controls, settings));
        if settings_changed {
            super::widgets::show_values(settings);
        }
    }
}
