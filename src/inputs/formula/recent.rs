//! Remembers the last few texts that were read. Settings hold text, and ask for its meaning in every frame.

use std::cell::RefCell;
use std::collections::VecDeque;

/// Enough for a race of six rules, and one that is being typed.
const MOST_TEXTS: usize = 8;

pub struct Recent<T>(RefCell<VecDeque<(String, T)>>);

impl<T: Clone> Recent<T> {
    pub const fn new() -> Self {
        Self(RefCell::new(VecDeque::new()))
    }

    pub fn get_or_read(&self, text: &str, read: fn(&str) -> T) -> T {
        let place = self.0.borrow().iter().position(|(known, _)| known == text);
        let known = place.and_then(|place| self.0.borrow_mut().remove(place));
        let entry = known.unwrap_or_else(|| (text.into(), read(text)));
        let mut entries = self.0.borrow_mut();
        entries.truncate(MOST_TEXTS - 1);
        entries.push_front(entry);
        entries[0].1.clone()
    }
}
