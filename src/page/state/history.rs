//! Decides when the address follows the settings, and keeps the data that an address cannot hold.

use super::Effect;
use crate::inputs::data::Dataset;
use crate::settings::Settings;
use std::sync::{Arc, Weak};

/// How long input must pause before the address is written. Safari refuses a stream of history entries.
pub const REST_MS: i32 = 400;
const MOST_DATA_SETS: usize = 4;

#[derive(Default)]
pub struct History {
    /// The link of the current entry, as this page would write it.
    written: String,
    /// Counts changes, so that only the last one's timer writes.
    changes: u64,
    /// Recent settings that hold the user's data, the latest first.
    with_data: Vec<Settings>,
    /// Data that a saved experiment holds too.
    saved: Vec<Weak<Dataset>>,
}

impl History {
    /// The current entry already has this link.
    pub fn arrive_at(&mut self, link: String) {
        self.changes += 1;
        self.written = link;
    }

    pub fn keep_data(&mut self, settings: &Settings) {
        if settings.data.is_some() {
            self.with_data.retain(|kept| !same_source(kept, settings));
            self.with_data.insert(0, settings.clone());
            self.with_data.truncate(MOST_DATA_SETS);
        }
    }

    /// Gives a change its number.
    pub fn count_change(&mut self) -> u64 {
        self.changes += 1;
        self.changes
    }

    /// Whether no change has followed the one with this number.
    pub fn is_latest(&self, change: u64) -> bool {
        change == self.changes
    }

    pub fn write(&mut self, link: String, is_new_entry: bool) -> Option<Effect> {
        if link == self.written {
            return None;
        }
        self.written.clone_from(&link);
        Some(Effect::WriteAddress { link, is_new_entry })
    }

    pub fn note_saved(&mut self, settings: &Settings) {
        self.saved.retain(|data| data.strong_count() > 0);
        self.saved.extend(settings.data.as_ref().map(Arc::downgrade));
    }

    /// Whether leaving the page would lose data, in use or set aside, that no saved experiment holds.
    pub fn has_unsaved_data(&self) -> bool {
        let mut held = self.with_data.iter().filter_map(|settings| settings.data.as_ref());
        held.any(|data| !self.saved.iter().any(|saved| saved.as_ptr() == Arc::as_ptr(data)))
    }

    /// Settings with the data that these name.
    pub fn find_source(&self, settings: &Settings) -> Option<&Settings> {
        self.with_data.iter().find(|kept| same_source(kept, settings))
    }

    /// The user's last work on this problem with their own data, if a generated instance has taken its place.
    pub fn set_aside(&self, settings: &Settings) -> Option<&Settings> {
        let same_problem = |kept: &&Settings| kept.values().problem == settings.values().problem;
        self.with_data.iter().find(same_problem).filter(|_| settings.data.is_none())
    }
}

fn same_source(first: &Settings, second: &Settings) -> bool {
    let (first, second) = (first.values(), second.values());
    first.problem == second.problem && first.source == second.source
}
