//! The lessons' prose, which the build leaves in the page as templates.

use super::dom;
use crate::page::state::Lesson;
use web_sys::Element;

fn templates() -> Vec<Element> {
    dom::find_all(&dom::by_id("lessons"), "template")
}

fn id(element: &Element) -> String {
    dom::attribute(element, "data-id")
}

pub fn read_all() -> Vec<Lesson> {
    let read = |template: &Element| Lesson {
        id: id(template),
        settings: dom::attribute(template, "data-settings"),
        answer: dom::attribute(template, "data-answer"),
        controls: dom::attribute(template, "data-controls").split(' ').map(String::from).collect(),
    };
    templates().iter().map(read).collect()
}

pub fn show(lesson: Option<&Lesson>, is_revealed: bool) {
    let panel = dom::by_id("lesson");
    dom::show(&panel, lesson.is_some());
    let Some(lesson) = lesson else { return };
    if id(&panel) != lesson.id {
        let templates = templates();
        let text = templates.iter().find(|template| id(template) == lesson.id).map(Element::inner_html);
        dom::set_attribute(&panel, "data-id", &lesson.id);
        dom::by_id("lesson-text").set_inner_html(&text.unwrap_or_default());
        let entry = |(index, template): (usize, &Element)| {
            (id(template), format!("{}. {}", index + 1, dom::attribute(template, "data-title")))
        };
        dom::by_id("lesson-menu")
            .set_inner_html(&dom::options(templates.iter().enumerate().map(entry), &lesson.id));
        dom::by_id("sidebar").set_scroll_top(0);
    }
    dom::find(&panel, "[data-action=reveal]").inspect(|button| dom::show(button, !is_revealed));
    if let Some(answer) =
        dom::find(&panel, ".answer").filter(|answer| answer.has_attribute("hidden") == is_revealed)
    {
        dom::show(&answer, is_revealed);
        dom::html(&answer).focus().ok();
    }
}
