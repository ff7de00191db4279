//! A container's controls. One whose markup has not changed keeps its element, and so its focus and drag.

use super::markup;
use super::tracks::TrackElements;
use crate::page::browser::dom;
use crate::page::state::Scene;
use crate::page::views::Control;
use web_sys::Element;

struct Entry {
    control: Control,
    html: String,
    element: Element,
}

pub struct ControlList {
    container: Element,
    id_prefix: String,
    shown: Vec<Entry>,
    /// The moving parts of the step-size sliders among the controls.
    tracks: Vec<TrackElements>,
}

impl ControlList {
    /// `id_prefix` keeps its ids apart from other scenes'.
    pub fn new(container: Element, id_prefix: &str) -> Self {
        Self { container, id_prefix: id_prefix.into(), shown: Vec::new(), tracks: Vec::new() }
    }

    /// Returns whether there is a new element with a field, whose value must then be shown.
    pub fn render(&mut self, controls: Vec<Control>) -> bool {
        if controls.iter().eq(self.shown.iter().map(|shown| &shown.control)) {
            return false;
        }
        let had_focus = dom::find(&self.container, ":focus").is_some();
        let wanted: Vec<String> =
            controls.iter().map(|control| markup::control(control, &self.id_prefix)).collect();
        self.shown
            .extract_if(.., |shown| !wanted.contains(&shown.html))
            .for_each(|shown| shown.element.remove());
        let count = controls.len();
        let mut has_new_field = false;
        for (index, (control, html)) in controls.into_iter().zip(wanted).enumerate() {
            let found = self.shown.iter().skip(index).position(|shown| shown.html == html);
            let element =
                found.map_or_else(|| dom::parse(&html), |offset| self.shown.remove(index + offset).element);
            has_new_field |= found.is_none() && html.contains("data-key");
            if found != Some(0) {
                self.container
                    .insert_before(&element, self.shown.get(index).map(|next| next.element.as_ref()))
                    .ok();
            }
            self.shown.insert(index, Entry { control, html, element });
        }
        self.shown.drain(count..).for_each(|shown| shown.element.remove());
        self.reset_menus();
        let tracks = |Entry { control, element, .. }: &Entry| match control {
            Control::StepSliders(sliders) => Some(TrackElements::new(sliders, element)),
            _ => None,
        };
        self.tracks = self.shown.iter().filter_map(tracks).collect();
        // A button that has removed itself hands the keyboard on, and not back to the top of the page.
        if had_focus && dom::find(&self.container, ":focus").is_none() {
            dom::find_all(&self.container, "select").last().inspect(|menu| _ = dom::html(menu).focus());
        }
        has_new_field
    }

    /// Shows the entry in force in each menu and row of tabs, whatever the user last picked in it.
    pub fn reset_menus(&self) {
        for Entry { control, element, .. } in &self.shown {
            if let Control::Menu(_, _, loaded) = control {
                dom::input(element).set_value(&loaded.map_or(String::new(), |entry| entry.to_string()));
            } else if let Control::Tabs(_, _, current) | Control::DataPictures(_, current) = control {
                for (index, tab) in dom::find_all(element, "button").iter().enumerate() {
                    dom::set_attribute(tab, "aria-pressed", &(Some(index) == *current).to_string());
                }
            }
        }
    }

    pub fn show_tracks(&mut self, scene: &Scene) {
        self.tracks.iter_mut().for_each(|tracks| tracks.show(scene));
    }

    pub fn control_at(&self, element: &Element) -> Option<&Control> {
        self.shown.iter().find(|shown| shown.element.contains(Some(element))).map(|shown| &shown.control)
    }
}
