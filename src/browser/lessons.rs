//! The lessons, which the build leaves in the page as templates. A lesson is prose beside ordinary settings.

use super::app::App;
use super::dom;
use crate::settings::{FIELDS, Settings};
use crate::steps::Method;
use crate::text::quoted;
use crate::views::{Control, link};
use web_sys::Element;

fn all() -> Vec<Element> {
    dom::find_all(&dom::by_id("lessons"), "template")
}

fn id(lesson: &Element) -> String {
    dom::attribute(lesson, "data-id")
}

pub fn current(settings: &Settings) -> Option<Element> {
    settings.is_chosen("lesson").then(all)?.into_iter().find(|lesson| id(lesson) == settings.text("lesson"))
}

/// The lesson's own settings, in the look of `page`.
fn opening(lesson: &Element, page: &Settings, notices: &mut Vec<String>) -> Settings {
    let (mut settings, faults) = link::read(&dom::attribute(lesson, "data-settings"));
    notices.extend(faults);
    settings.set("lesson", id(lesson)).ok();
    for key in ["theme", "embed"].into_iter().filter(|key| page.is_chosen(key)) {
        settings.choose(key, page.get(key).clone()).ok();
    }
    settings
}

/// A link that names a lesson and no settings gets the lesson's.
pub fn complete(settings: &mut Settings, notices: &mut Vec<String>) {
    match current(settings) {
        Some(lesson)
            if settings.chosen().all(|(field, _)| ["lesson", "theme", "embed"].contains(&field.key)) =>
        {
            *settings = opening(&lesson, settings, notices);
        }
        None if settings.is_chosen("lesson") => {
            notices.push(format!("This page has no lesson {}.", quoted(settings.text("lesson"))));
            settings.forget(|field| field.key == "lesson");
        }
        _ => {}
    }
}

pub fn controls(settings: &Settings) -> Option<Vec<Control>> {
    let of_name = |name: &str| match FIELDS.iter().find(|field| field.key == name) {
        _ if name == "steps" => Method::ALL.map(Control::Step).into(),
        _ if name == "formula" => vec![Control::FormulaBox],
        found => found.map(|field| Control::Setting(field.key)).into_iter().collect::<Vec<_>>(),
    };
    Some(dom::attribute(&current(settings)?, "data-controls").split(' ').flat_map(of_name).collect())
}

/// Shows the settings' lesson, and returns whether there is one.
pub fn refresh(settings: &Settings) -> bool {
    let (lesson, article) = (current(settings), dom::by_id("lesson"));
    dom::show(&article, lesson.is_some());
    let Some(lesson) = lesson else { return false };
    if dom::attribute(&article, "data-id") != id(&lesson) {
        dom::set_attribute(&article, "data-id", &id(&lesson));
        dom::by_id("lesson-text").set_inner_html(&lesson.inner_html());
        let entry = |(index, lesson): (usize, &Element)| {
            (id(lesson), format!("{}. {}", index + 1, dom::attribute(lesson, "data-title")))
        };
        let entries: Vec<_> = all().iter().enumerate().map(entry).collect();
        dom::by_id("lesson-menu").set_inner_html(&dom::options(
            entries.iter().map(|(id, title)| (id.as_str(), title.as_str())),
            &id(&lesson),
        ));
        dom::by_id("sidebar").set_scroll_top(0);
    }
    let [answer, button] = [".answer", "[data-action=reveal]"].map(|selector| dom::find(&article, selector));
    button.inspect(|button| dom::show(button, !settings.flag("revealed")));
    if let Some(answer) = answer.filter(|answer| answer.has_attribute("hidden") == settings.flag("revealed"))
    {
        dom::show(&answer, settings.flag("revealed"));
        dom::html(&answer).focus().ok();
    }
    true
}

impl App {
    /// With no name, opens the lesson last shown, or else the first, unless one is open.
    pub fn open_lesson(&mut self, name: Option<&str>) {
        let in_lesson = current(&self.scene.settings).is_some();
        let last = dom::by_id("lesson").get_attribute("data-id").filter(|_| !in_lesson);
        let name = name.or(last.as_deref());
        let Some(lesson) =
            all().into_iter().find(|lesson| name.map_or(!in_lesson, |name| id(lesson) == name))
        else {
            return;
        };
        if !in_lesson {
            self.before_lessons = Some(self.scene.settings.clone());
        }
        let mut notices = Vec::new();
        let change = self.scene.change(opening(&lesson, &self.scene.settings, &mut notices), true);
        super::widgets::clear_invalid(true);
        self.conclude(change, false);
        if !notices.is_empty() {
            dom::tell(&notices);
        }
    }

    /// The answer is about the lesson's own settings, whatever was tried before asking for it.
    pub fn reveal(&mut self) {
        let Some(lesson) = current(&self.scene.settings) else { return };
        let mut settings = opening(&lesson, &self.scene.settings, &mut Vec::new());
        let answer = link::read(&dom::attribute(&lesson, "data-answer")).0;
        settings.forget(|field| field.key == "at");
        let edited = answer.chosen().try_for_each(|(field, value)| settings.choose(field.key, value.clone()));
        let change = edited
            .and_then(|()| settings.set("revealed", true))
            .and_then(|()| self.scene.change(settings, true));
        super::widgets::clear_invalid(true);
        self.conclude(change, false);
    }

    pub fn turn_lesson(&mut self, direction: isize) {
        if direction > 0 && !self.scene.settings.flag("revealed") && self.presenting {
            return self.reveal();
        }
        let (lessons, here) = (all(), self.scene.settings.text("lesson"));
        let position = lessons
            .iter()
            .position(|lesson| id(lesson) == here)
            .and_then(|index| index.checked_add_signed(direction));
        if let Some(lesson) = position.and_then(|index| lessons.get(index)) {
            self.open_lesson(Some(&id(lesson)));
        }
    }
}
