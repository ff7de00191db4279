//! One slide: its words, and the settings of its figure before and after the answer.

use crate::core::error::Error;
use crate::inputs::data::Dataset;
use crate::inputs::schema::Key;
use crate::settings::{Settings, link};
use std::sync::Arc;
use strum::VariantArray;

/// Settings that belong to the page around a slide, and not to its figure.
const NOT_OF_THE_FIGURE: &[Key] = &[Key::Lesson, Key::Revealed, Key::Theme, Key::Embed];
/// The one view that has no panel.
const NO_FIGURE: &str = "view=article";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Slide {
    /// What links call the slide. Without a name it goes by its number.
    pub name: String,
    pub title: String,
    /// Markdown with TeX, as are the title, the question and the answer.
    pub text: String,
    /// The figure's settings, which include the controls that it offers. Empty on a slide of text alone.
    pub link: String,
    pub question: String,
    pub answer: String,
    /// The settings that change when the answer is shown.
    pub answer_link: String,
    /// The user's data that the figure was made with.
    pub data: Option<Arc<Dataset>>,
}

/// The texts of a [`Slide`], by the names that they have in files, links and scripts.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "camelCase")]
pub enum SlideField {
    Name,
    Title,
    Text,
    Link,
    Question,
    Answer,
    AnswerLink,
}

impl SlideField {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn most_characters(self) -> usize {
        match self {
            Self::Name => 80,
            Self::Title => 200,
            Self::Text | Self::Question | Self::Answer => 2000,
            Self::Link | Self::AnswerLink => 30_000,
        }
    }
}

impl Slide {
    pub fn of_figure(settings: &Settings, title: &str, text: &str) -> Self {
        let mut slide = Self { title: title.into(), text: text.into(), ..Self::default() };
        slide.set_figure(settings, false);
        slide
    }

    pub fn get(&self, field: SlideField) -> &str {
        match field {
            SlideField::Name => &self.name,
            SlideField::Title => &self.title,
            SlideField::Text => &self.text,
            SlideField::Link => &self.link,
            SlideField::Question => &self.question,
            SlideField::Answer => &self.answer,
            SlideField::AnswerLink => &self.answer_link,
        }
    }

    pub fn set(&mut self, field: SlideField, text: String) {
        *match field {
            SlideField::Name => &mut self.name,
            SlideField::Title => &mut self.title,
            SlideField::Text => &mut self.text,
            SlideField::Link => &mut self.link,
            SlideField::Question => &mut self.question,
            SlideField::Answer => &mut self.answer,
            SlideField::AnswerLink => &mut self.answer_link,
        } = text;
    }

    /// The fields that are not empty.
    pub fn fields(&self) -> impl Iterator<Item = (SlideField, &str)> {
        SlideField::VARIANTS
            .iter()
            .map(|&field| (field, self.get(field)))
            .filter(|(_, text)| !text.is_empty())
    }

    pub fn has_answer(&self) -> bool {
        !self.answer.is_empty() || !self.answer_link.is_empty()
    }

    /// Whether the slide asks something, or holds something back until a click.
    pub fn has_question(&self) -> bool {
        !self.question.is_empty() || self.has_answer()
    }

    /// The figure's settings, with or without the answer's changes, and a fault for each that could not be read.
    pub fn figure(&self, is_answered: bool) -> (Settings, Vec<Error>) {
        let (mut settings, mut faults) =
            link::read(if self.link.is_empty() { NO_FIGURE } else { &self.link });
        let problem = settings.values().problem;
        if is_answered && self.has_answer() {
            // The runs start again, unless the answer pauses them.
            settings.forget(&[Key::At]);
            faults.extend(link::apply_changes(&mut settings, &self.answer_link));
        }
        settings.forget(NOT_OF_THE_FIGURE);
        let uses_data = settings.is_chosen(Key::Source) && settings.values().problem == problem;
        settings.data = self.data.clone().filter(|_| uses_data);
        (settings, faults)
    }

    /// Makes `settings` the figure, or else the figure that comes with the answer.
    pub fn set_figure(&mut self, settings: &Settings, is_answered: bool) {
        let mut figure = settings.clone();
        figure.forget(NOT_OF_THE_FIGURE);
        if is_answered && self.has_question() {
            let (mut asked, _) = self.figure(false);
            asked.forget(&[Key::At]);
            self.answer_link = link::changes(&asked, figure);
        } else {
            self.link = figure.to_link();
            self.data = figure.data;
        }
    }
}
