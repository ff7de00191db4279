//! The settings to go back to, and those to go forward to again.

use crate::inputs::schema::Key;
use crate::settings::Settings;

const MOST_STEPS: usize = 100;
/// Changing only these is no step to undo.
const NOT_UNDONE: &[Key] = &[Key::At, Key::Theme, Key::Editing];

/// How a change stands to the one before it.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Single,
    /// One of a stream, as from a slider.
    Gesture,
    /// The rest of the last change, as are the settings chosen for data that was just loaded.
    Sequel,
}

pub struct Undo {
    /// The latest last.
    past: Vec<Settings>,
    future: Vec<Settings>,
    present: Settings,
    /// Whether the last change began or continued a gesture that has not ended.
    is_in_gesture: bool,
}

impl Undo {
    pub fn new(settings: &Settings) -> Self {
        Self { past: Vec::new(), future: Vec::new(), present: settings.clone(), is_in_gesture: false }
    }

    pub fn note(&mut self, settings: &Settings, change: Change) {
        let before = std::mem::replace(&mut self.present, settings.clone());
        if before.differs_only_in(settings, NOT_UNDONE) {
            return;
        }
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

    /// The settings before the last step, or after the next one if it `redoes`.
    pub fn step(&mut self, redoes: bool) -> Option<Settings> {
        let (from, to) =
            if redoes { (&mut self.future, &mut self.past) } else { (&mut self.past, &mut self.future) };
        let mut restored = from.pop()?;
        restored.forget(&[Key::Theme]);
        restored.copy_chosen(&self.present, &[Key::Theme]);
        to.push(std::mem::replace(&mut self.present, restored.clone()));
        self.is_in_gesture = false;
        Some(restored)
    }
}
