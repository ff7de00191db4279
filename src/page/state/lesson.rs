//! A lesson's settings and controls. Its prose stays in the markup.

use crate::core::error::Result;
use crate::inputs::schema::{Key, Setting};
use crate::page::views::{Control, named_controls};
use crate::settings::Settings;
use crate::settings::link::read_with_notices;

/// What a lesson keeps from the page around it.
pub const APPEARANCE: &[Key] = &[Key::Theme, Key::Embed];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub id: String,
    /// The lesson's settings, written as in a link.
    pub settings: String,
    /// The settings that change when the answer is shown.
    pub answer: String,
    /// The lesson's controls, by the names that [`named_controls`] takes.
    pub controls: Vec<String>,
}

impl Lesson {
    /// The lesson's own settings, in the appearance of `page`.
    pub fn opening(&self, page: &Settings, notices: &mut Vec<String>) -> Settings {
        let (mut settings, faults) = read_with_notices(&self.settings);
        notices.extend(faults);
        notices.extend(
            settings
                .choose(Setting::Lesson(Some(self.id.clone().into())))
                .err()
                .map(|error| error.to_string()),
        );
        settings.copy_chosen(page, APPEARANCE);
        settings
    }

    /// The answer is about the lesson's own settings, whatever was tried before asking for it.
    pub fn answered(&self, page: &Settings) -> Result<Settings> {
        let mut settings = self.opening(page, &mut Vec::new());
        settings.forget(&[Key::At]);
        let (answer, _) = read_with_notices(&self.answer);
        answer.chosen().try_for_each(|setting| settings.choose(setting.clone()))?;
        settings.choose(Setting::Revealed(true))?;
        Ok(settings)
    }

    /// The lesson's settings, or its answer's, and over them those of a link that was written by hand.
    pub fn completing(&self, link: &Settings, notices: &mut Vec<String>) -> Settings {
        let opening = self.opening(link, notices);
        let mut settings =
            if link.values().revealed { self.answered(link).unwrap_or(opening) } else { opening };
        let keys: Vec<Key> = link.chosen().map(Setting::key).collect();
        settings.copy_chosen(link, &keys);
        settings
    }

    pub fn controls(&self, settings: &Settings) -> Vec<Control> {
        named_controls(&mut self.controls.iter().map(String::as_str), settings)
    }
}
