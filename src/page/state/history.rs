//! Decides when the address follows the settings, and keeps the data that an address cannot hold.

use super::Effect;
use crate::inputs::data::Dataset;
use crate::settings::Settings;
use std::sync::{Arc, Weak};

/// How long input must pause before the address is written. Safari refuses a stream of history entries.
pub const REST_MS: i32 = 400;
/// Of the data that is set aside. The oldest gives way beyond this, although Undo may still have it.
const MOST_NUMBERS: usize = 24_000_000;

#[derive(Default)]
pub struct History {
    /// The link of the current entry, as this page would write it.
    written: String,
    /// Counts changes, so that only the last one's timer writes.
    changes: u64,
    /// Recent settings that hold the user's data, the latest first.
    with_data: Vec<Settings>,
    /// The names that data has been given.
    names: Vec<String>,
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
            let mut total = 0;
            self.with_data.retain(|kept| {
                total += kept.data.as_ref().map_or(0, |data| data.size());
                total <= MOST_NUMBERS
            });
        }
    }

    /// A name that no other data has had, since an address knows its data only by name.
    pub fn name_for(&mut self, file_name: &str, data: &Dataset) -> String {
        let file_name: String = file_name.chars().take(100).collect();
        let holds_it = |name: &str| {
            self.with_data.iter().any(|kept| {
                kept.values().source.as_deref() == Some(name) && kept.data.as_deref() == Some(data)
            })
        };
        let mut names =
            (1..).map(|count| if count == 1 { file_name.clone() } else { format!("{file_name} ({count})") });
        let name = names.find(|name| !self.names.contains(name) || holds_it(name)).unwrap_or_default();
        self.names.push(name.clone());
        name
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

    /// The user's last work with their own data, on this problem if there is any, while a generated instance is on show.
    pub fn set_aside(&self, settings: &Settings) -> Option<&Settings> {
        let same_problem = |kept: &&Settings| kept.values().problem == settings.values().problem;
        self.with_data
            .iter()
            .find(same_problem)
            .or(self.with_data.first())
            .filter(|_| settings.data.is_none())
    }
}

fn same_source(first: &Settings, second: &Settings) -> bool {
    let (first, second) = (first.values(), second.values());
    first.problem == second.problem && first.source == second.source
}
