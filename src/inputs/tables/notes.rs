//! What was skipped or assumed, kept to a length that someone will read.

use crate::core::text::grouped;

const MOST_OF_A_KIND: usize = 4;

#[derive(Default)]
pub struct Notes(Vec<String>);

impl Notes {
    pub fn add(&mut self, note: impl Into<String>) {
        self.0.push(note.into());
    }

    /// Notes the first few skipped things and counts the rest, so that they crowd out no other note.
    pub fn add_skipped(&mut self, plural: &str, mut notes: impl Iterator<Item = String>) {
        self.0.extend(notes.by_ref().take(MOST_OF_A_KIND));
        match notes.count() {
            0 => {}
            more => self.add(format!("Further {plural} skipped: {}.", grouped(more))),
        }
    }

    pub fn finish(self) -> Vec<String> {
        self.0
    }
}

/// "1 row" or "1,200 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}
