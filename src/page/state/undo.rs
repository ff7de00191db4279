//! The states to go back to, and those to go forward to again.

const MOST_STEPS: usize = 100;

/// How a change stands to the one before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Single,
    /// One of a stream, as from a slider.
    Gesture,
    /// The rest of the last change, as are the settings chosen for data that was just loaded.
    Sequel,
}

pub struct Undo<T> {
    /// The latest last.
    past: Vec<T>,
    future: Vec<T>,
    /// Assigning to it changes the state without making a step to undo.
    pub present: T,
    /// Whether the last change began or continued a gesture that has not ended.
    is_in_gesture: bool,
}

impl<T> Undo<T> {
    pub fn new(present: T) -> Self {
        Self { past: Vec::new(), future: Vec::new(), present, is_in_gesture: false }
    }

    pub fn note(&mut self, state: T, change: Change) {
        let before = std::mem::replace(&mut self.present, state);
        let goes_on = change == Change::Sequel || change == Change::Gesture && self.is_in_gesture;
        if !goes_on {
            self.past.push(before);
            self.past.drain(..self.past.len().saturating_sub(MOST_STEPS));
        }
        self.future.clear();
        self.is_in_gesture = change == Change::Gesture;
    }

    pub fn end_gesture(&mut self) {
        self.is_in_gesture = false;
    }

    /// Whether there is a step to undo, and one to redo.
    pub fn available(&self) -> [bool; 2] {
        [!self.past.is_empty(), !self.future.is_empty()]
    }

    /// Goes to the state before the last step, or after the next one if it `redoes`.
    pub fn step(&mut self, redoes: bool) -> Option<&T> {
        let (from, to) =
            if redoes { (&mut self.future, &mut self.past) } else { (&mut self.past, &mut self.future) };
        to.push(std::mem::replace(&mut self.present, from.pop()?));
        self.is_in_gesture = false;
        Some(&self.present)
    }

    /// The present state and every one that can be reached from it.
    pub fn states(&self) -> impl Iterator<Item = &T> {
        [&self.present].into_iter().chain(&self.past).chain(&self.future)
    }
}
