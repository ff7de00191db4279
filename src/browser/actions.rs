//! What each button does.

use super::app::App;
use super::{dom, lessons, widgets};
use crate::error::{Error, Result};
use crate::views::Scene;
use web_sys::Element;

impl App {
    pub fn edit(&mut self, key: &str, text: &str) {
        let change = self.scene.edit(key, text);
        self.conclude(change, false);
    }

    pub fn apply(&mut self, edits: &str) {
        let change = self.scene.apply(edits);
        widgets::clear_invalid(change.is_ok());
        self.conclude(change, false);
    }

    /// `action` is the `data-action` or `data-change` of `source`, or what a key stands for.
    pub fn act(&mut self, action: &str, source: &Element) {
        let value = dom::input(source);
        let panel = || dom::closest(source, "[data-panel]").map(|panel| dom::attribute(&panel, "data-panel"));
        match action {
            "view" if value.value() == "lessons" => self.open_lesson(None),
            "view" => self.open_view(&value.value()),
            "play" | "step" | "reset" => self.move_playhead(action),
            "seed" => match fresh_seed() {
                Ok(seed) => self.edit("seed", &seed.to_string()),
                Err(error) => dom::tell(&[error.to_string()]),
            },
            "restore" => self.restore_data(),
            "cancel" => self.cancel_or_rerun(),
            "enlarge" if dom::attribute(source, "aria-pressed") == "true" => self.edit("panel", ""),
            "enlarge" => self.edit("panel", &panel().unwrap_or_default()),
            "tab" => {
                let (container, index) = (
                    dom::by_id("panels"),
                    self.stage.panels.iter().position(|view| view.id == value.value()),
                );
                container.set_scroll_left(index.unwrap_or(0) as i32 * container.client_width());
            }
            "next" => self.turn_page(1),
            "previous" => self.turn_page(-1),
            "lesson" => self.open_lesson(Some(&value.value())),
            "reveal" => self.reveal(),
            "theme" => self.edit("theme", if self.is_dark() { "light" } else { "dark" }),
            "present" => self.toggle_presenting(),
            "dismiss" => dom::tell(&[]),
            "close" => dom::close_dialogs(),
            "share" | "share-panel" | "copy" | "download-page" => self.share(action, source),
            "export" => self.open_export(panel()),
            "svg" | "png" | "csv" | "save" => self.export(action),
            _ => self.upload_action(action, source),
        }
    }

    fn open_view(&mut self, view: &str) {
        let mut settings = self.scene.settings.clone();
        if let Some(before) = self.before_lessons.take().filter(|_| settings.is_chosen("lesson")) {
            settings = before;
            settings.choose("theme", self.scene.settings.get("theme").clone()).ok();
        }
        let change =
            crate::views::edit(&mut settings, "view", view).and_then(|()| self.scene.change(settings, false));
        self.conclude(change, false);
    }

    fn restore_data(&mut self) {
        let Some(mut settings) = self.address.set_aside(&self.scene.settings).cloned() else { return };
        let mut kept = ["view", "theme"].into_iter();
        let change = kept
            .try_for_each(|key| settings.set(key, self.scene.settings.text(key)))
            .and_then(|()| self.scene.change(settings, true));
        self.conclude(change, false);
    }

    fn move_playhead(&mut self, action: &str) {
        let Some(playground) = self.scene.playground() else { return };
        let (step, steps, playing) =
            (playground.step(), playground.steps(), playground.is_playing(&self.scene.settings));
        match action {
            "reset" if playing => self.apply(""),
            "reset" => self.edit("at", "0"),
            "step" => self.edit("at", &(step + 1).min(steps).to_string()),
            _ if playing => self.edit("at", &step.to_string()),
            _ => {
                let rewound = if step == steps { self.scene.edit("at", "0") } else { Ok(()) };
                let change = rewound.and_then(|()| self.scene.edit("at", ""));
                self.conclude(change, false);
            }
        }
    }

    fn cancel_or_rerun(&mut self) {
        if self.scene.is_computing() {
            self.scene.jobs().iter().for_each(|job| job.borrow_mut().cancelled = true);
            self.note_settings();
        } else {
            let change =
                Scene::new(self.scene.settings.clone(), self.scene.animates).map(|scene| self.scene = scene);
            self.conclude(change, false);
        }
    }

    /// A clicker's forward and back: through the lessons and their answers, or through the panels one at a time.
    fn turn_page(&mut self, direction: isize) {
        if lessons::current(&self.scene.settings).is_some() {
            return self.turn_lesson(direction);
        }
        let ids: Vec<String> = std::iter::once(String::new())
            .chain(self.scene.panels().into_iter().map(|panel| panel.id))
            .collect();
        let here = ids.iter().position(|id| id == self.scene.settings.text("panel")).unwrap_or(0);
        self.edit("panel", &ids[(here as isize + direction).rem_euclid(ids.len() as isize) as usize]);
    }

    /// Where full screen is not allowed, the large type and the keys still work.
    fn toggle_presenting(&mut self) {
        self.set_presenting(!self.presenting);
        let document = dom::document();
        if self.presenting && document.fullscreen_enabled() {
            // Called through the object, because the typed call drops the promise and a refusal would go unhandled.
            let request = js_sys::Function::from(super::convert::property(&dom::root(), "requestFullscreen"));
            if let Ok(promise) = request.call0(&dom::root()) {
                wasm_bindgen_futures::spawn_local(async {
                    drop(wasm_bindgen_futures::JsFuture::from(js_sys::Promise::from(promise)).await)
                });
            }
        } else if document.fullscreen_element().is_some() {
            document.exit_fullscreen();
        }
        // Space should then play, and not press this button again.
        dom::html(&dom::by_id("present")).blur().ok();
    }

    pub fn set_presenting(&mut self, presenting: bool) {
        self.presenting = presenting;
        self.note_settings();
    }
}

/// Short enough to read out to a room.
fn fresh_seed() -> Result<u32> {
    getrandom::u32()
        .map(|bits| bits % 1_000_000)
        .map_err(|_| Error::new("seed", "this browser gave no random seed; type one under More"))
}
