//! The article: its text, which is unpacked when first opened, and its figures, mounted as they come into view.

mod place;

use crate::inputs::schema::{Key, Setting};
use crate::page::browser::{display, dom};
use crate::page::slides::Slide;
use crate::page::state::{Page, SceneId};
use crate::settings::{Settings, link};
use place::Place;
use web_sys::Element;

#[derive(Default)]
pub struct Article {
    is_open: bool,
    /// What the address says of the reader's place.
    place: Option<Place>,
    /// What it says of the changes to the figures, as `name:changes;name:changes`.
    adjusted: String,
    /// How far the reader had scrolled on leaving.
    scrolled: f64,
    /// The figures that have been mounted.
    figures: Vec<(Element, SceneId)>,
}

fn reader() -> Element {
    dom::by_id("reader")
}

pub fn figure_boxes() -> Vec<Element> {
    dom::find_all(&reader(), ".live")
}

/// The box of the figure that this element is part of.
pub fn figure_box_beside(element: &Element) -> Option<Element> {
    dom::find(&dom::closest(element, "#reader figure")?, ".live")
}

/// Each figure is also a slide, which has its settings, its claim and its caption.
pub fn slide_of<'a>(figure_box: &Element, page: &'a Page) -> Option<&'a Slide> {
    let deck = page.decks().figures();
    Some(&deck.slides[deck.find(&figure_box.get_attribute("data-figure")?)?])
}

/// Opens every answer for printing, or closes those again. Older browsers have no style that would do it.
pub fn open_answers(is_printing: bool) {
    let selector = if is_printing { "details:not([open])" } else { "details[data-printing]" };
    for answer in dom::find_all(&reader(), selector) {
        ["open", "data-printing"].iter().for_each(|name| dom::toggle(&answer, name, is_printing));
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
    pub fn settings_in(&self, figure_box: &Element, page: &Page) -> Option<Settings> {
        match self.scene_in(figure_box).and_then(|id| page.scene(id)) {
            Some(scene) => Some(scene.settings.clone()),
            None => slide_of(figure_box, page).map(|slide| self.adjusted_figure(slide)),
        }
    }

    fn changes_to(&self, slide: &Slide) -> Option<&str> {
        self.adjusted.split(';').find_map(|entry| entry.strip_prefix(&slide.name)?.strip_prefix(':'))
    }

    fn adjusted_figure(&self, slide: &Slide) -> Settings {
        let (mut settings, _) = slide.figure(false);
        link::apply_changes(&mut settings, self.changes_to(slide).unwrap_or_default());
        settings
    }

    /// Opens, closes or scrolls it, as the main scene asks. Returns the mounted figures that must open another link.
    pub fn follow(&mut self, page: &Page) -> Vec<(SceneId, String)> {
        let was_open = std::mem::replace(&mut self.is_open, page.main().is_article_text());
        if was_open && !self.is_open {
            self.scrolled = dom::window().scroll_y().unwrap_or(0.0);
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
            return Vec::new();
        }
        let values = page.main().settings.values();
        let wanted =
            values.section.as_deref().map(|section| Place { section: section.into(), past: values.past });
        match &wanted {
            _ if was_open && wanted == self.place => {}
            Some(place) => place.scroll_to(&reader()),
            None => dom::window().scroll_to_with_x_and_y(0.0, if was_open { 0.0 } else { self.scrolled }),
        }
        self.place = wanted;

        let adjusted = values.adjusted.as_deref().unwrap_or_default();
        if std::mem::replace(&mut self.adjusted, adjusted.into()) == adjusted {
            return Vec::new();
        }
        let reopened = |(figure_box, id): &(Element, SceneId)| {
            let slide = slide_of(figure_box, page).filter(|slide| self.changes_to(slide).is_some())?;
            Some((*id, self.adjusted_figure(slide).to_link()))
        };
        self.figures.iter().filter_map(reopened).collect()
    }

    /// The settings that say where the reader is, and what they have done to the figures.
    pub fn note_reading(&mut self, page: &Page) -> Vec<Setting> {
        let entry = |figure_box: Element| {
            let slide = slide_of(&figure_box, page)?;
            let [mut own, mut now] = [slide.figure(false).0, self.settings_in(&figure_box, page)?];
            [&mut own, &mut now].iter_mut().for_each(|settings| settings.forget(&[Key::At]));
            let changes = link::changes(&own, now);
            (!changes.is_empty()).then(|| format!("{}:{changes}", slide.name))
        };
        self.adjusted = figure_boxes().into_iter().filter_map(entry).collect::<Vec<_>>().join(";");
        self.place = Place::of_window(&reader());
        vec![
            Setting::Section(self.place.as_ref().map(|place| place.section.clone().into())),
            Setting::Past(self.place.as_ref().map(|place| place.past).unwrap_or_default()),
            Setting::Adjusted((!self.adjusted.is_empty()).then(|| self.adjusted.clone().into())),
        ]
    }

    /// The settings of the figure whose box this is, if it is one and has yet to be mounted.
    pub fn link_to_mount(&self, element: &Element, page: &Page) -> Option<String> {
        self.settings_in(element, page)
            .filter(|_| self.scene_in(element).is_none())
            .map(|settings| settings.to_link())
    }

    /// Scripts find the scene's number in the box's `data-mount`.
    pub fn note_mounted(&mut self, figure_box: &Element, id: SceneId) {
        dom::set_attribute(figure_box, "data-mount", &id.0.to_string());
        self.figures.push((figure_box.clone(), id));
    }
}
