//! The article: its text, which is unpacked when first opened, and its figures, mounted as they come into view.

use crate::page::browser::{display, dom};
use crate::page::state::{Page, Scene, SceneId};
use crate::page::views::in_full_view;
use crate::settings::{Settings, link};
use web_sys::Element;

#[derive(Default)]
pub struct Article {
    is_open: bool,
    /// The section that the address last named.
    section: Option<String>,
    /// How far the reader had scrolled on leaving.
    place: f64,
    /// The figures that have been mounted.
    figures: Vec<(Element, SceneId)>,
}

fn reader() -> Element {
    dom::by_id("reader")
}

/// The box of each figure. Its `data-link` has the settings.
pub fn figure_boxes() -> Vec<Element> {
    dom::find_all(&reader(), ".live")
}

/// The box of the figure that this element is part of.
pub fn figure_box_beside(element: &Element) -> Option<Element> {
    dom::find(&dom::closest(element, "#reader figure")?, ".live")
}

/// The title of the section that a figure stands in.
pub fn heading_over(figure_box: &Element) -> String {
    let mut earlier = std::iter::successors(figure_box.parent_element(), Element::previous_element_sibling);
    let heading = earlier.find(|element| element.matches("h2, h3") == Ok(true));
    heading.and_then(|heading| heading.text_content()).unwrap_or_default()
}

pub fn go_to(section: &str) {
    let heading = dom::find_all(&reader(), "[data-section]")
        .into_iter()
        .find(|heading| dom::attribute(heading, "data-section") == section);
    if let Some(heading) = heading {
        heading.scroll_into_view();
        dom::html(&heading).focus().ok();
    }
}

impl Article {
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn scene_in(&self, figure_box: &Element) -> Option<SceneId> {
        self.figures.iter().find(|(mounted, _)| mounted == figure_box).map(|(_, id)| *id)
    }

    /// A figure's settings, as the reader has left them.
    pub fn settings_in(&self, figure_box: &Element, page: &Page) -> Settings {
        match self.scene_in(figure_box).and_then(|id| page.scene(id)) {
            Some(scene) => scene.settings.clone(),
            None => link::read(&dom::attribute(figure_box, "data-link")).0,
        }
    }

    /// Opens or closes it, as the main scene asks.
    pub fn follow(&mut self, main: &Scene) {
        let was_open = std::mem::replace(&mut self.is_open, main.is_article_text());
        if was_open && !self.is_open {
            self.place = dom::window().scroll_y().unwrap_or(0.0);
        }
        if self.is_open && reader().first_element_child().is_none() {
            reader().set_inner_html(&dom::by_id("article-source").text_content().unwrap_or_default());
            figure_boxes().iter().for_each(display::watch_visibility);
        }
        if was_open != self.is_open {
            dom::toggle(&dom::root(), "data-reading", self.is_open);
            dom::show(&reader(), self.is_open);
        }
        if !self.is_open {
            return;
        }
        let section = main.settings.values().section.as_deref().map(String::from);
        match &section {
            Some(name) if section != self.section => go_to(name),
            _ if !was_open => dom::window().scroll_to_with_x_and_y(0.0, self.place),
            _ => {}
        }
        self.section = section;
    }

    /// Keeps a figure's link to the full view in step with its controls.
    pub fn note_settings(&self, id: SceneId, settings: &Settings) {
        let mounted = self.figures.iter().find(|(_, mounted)| *mounted == id);
        let link =
            mounted.and_then(|(figure_box, _)| dom::find(&dom::closest(figure_box, "figure")?, "a.open"));
        link.inspect(|link| {
            dom::set_attribute(link, "href", &format!("#{}", in_full_view(settings).to_link()))
        });
    }

    /// The settings of the figure whose box this is, if it is one and has yet to be mounted.
    pub fn link_to_mount(&self, element: &Element) -> Option<String> {
        element.get_attribute("data-link").filter(|_| self.scene_in(element).is_none())
    }

    /// Scripts find the scene's number in the box's `data-mount`.
    pub fn note_mounted(&mut self, figure_box: &Element, id: SceneId) {
        dom::set_attribute(figure_box, "data-mount", &id.0.to_string());
        self.figures.push((figure_box.clone(), id));
    }
}
