//! Keeps the address and the browser's history in step with the settings.

use super::{app, dom, lessons};
use crate::settings::Settings;
use crate::text::quoted;
use crate::views::{Scene, link};
use wasm_bindgen::JsValue;
use web_sys::History;

/// How long the hand must rest, in milliseconds. Safari refuses a stream of history entries.
const REST: i32 = 400;
const MOST_DATA_SETS: usize = 4;

#[derive(Default)]
pub struct Address {
    /// The link of the current history entry, as this page would write it.
    written: String,
    /// Counts changes, so that only the last one's timer writes.
    changes: u64,
    /// Recent settings that hold the user's data, which Back can then return to.
    with_data: Vec<Settings>,
}

impl Address {
    pub fn current() -> String {
        dom::window().location().hash().unwrap_or_default()
    }

    /// Where the page is, without its state.
    pub fn page() -> String {
        let href = dom::window().location().href().unwrap_or_default();
        href.split('#').next().unwrap_or_default().into()
    }

    /// The scene that a link describes. Whatever falls back is told to the user.
    pub fn open(&mut self, fragment: &str, animates: bool) -> Scene {
        let (mut settings, mut notices) = link::read(fragment);
        lessons::complete(&mut settings, &mut notices);
        if settings.is_chosen("source") {
            settings.data = self
                .with_data
                .iter()
                .find(|kept| same_source(kept, &settings))
                .and_then(|kept| kept.data.clone());
            if settings.data.is_none() {
                let file = quoted(settings.text("source"));
                notices.push(format!("This link was made with the data {file}, which a link cannot hold. Open its saved experiment under Export, or load that data again. A generated instance is shown instead."));
                settings.forget(|field| field.key == "source");
            }
        }
        let scene = link::open(settings, animates, &mut notices);
        dom::tell(&notices);
        self.changes += 1;
        self.written = link::write(&scene.settings);
        scene
    }

    /// The user's last work on this problem with their own data, if a generated instance has taken its place.
    pub fn set_aside(&self, settings: &Settings) -> Option<&Settings> {
        self.with_data.iter().find(|kept| settings.data.is_none() && kept.kind().id == settings.kind().id)
    }

    pub fn note(&mut self, settings: &Settings, moving: bool) {
        if settings.data.is_some() {
            self.with_data.retain(|kept| !same_source(kept, settings));
            self.with_data.insert(0, settings.clone());
            self.with_data.truncate(MOST_DATA_SETS);
        }
        self.changes += 1;
        if !moving {
            return self.write(settings);
        }
        let change = self.changes;
        let rested = move |app: &mut app::App| {
            (app.address.changes == change).then(|| app.address.write(&app.scene.settings))
        };
        dom::after(REST, Box::new(move || app::update(rested)));
    }

    fn write(&mut self, settings: &Settings) {
        if link::write(settings) != self.written {
            // A frame's history is its host's, and not ours to fill.
            self.enter(settings, !settings.flag("embed"));
        }
    }

    pub fn enter(&mut self, settings: &Settings, as_new_entry: bool) {
        let (link, Ok(history)) = (link::write(settings), dom::window().history()) else { return };
        let url = format!("{}#{link}", Self::page());
        let enter = if as_new_entry { History::push_state_with_url } else { History::replace_state_with_url };
        if enter(&history, &JsValue::NULL, "", Some(&url)).is_ok() {
            self.written = link;
        }
    }
}

fn same_source(first: &Settings, second: &Settings) -> bool {
    ["problem", "source"].iter().all(|key| first.get(key) == second.get(key))
}
