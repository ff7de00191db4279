//! A scene's panels, and whose turn it is to be drawn.

use super::panel::PanelView;
use crate::core::text::escape;
use crate::inputs::schema::Group;
use crate::page::browser::dom;
use crate::page::browser::inbox::{self, Input};
use crate::page::browser::shown::Shown;
use crate::page::plots::Point;
use crate::page::state::Scene;
use crate::page::views::{Budget, Layout, Panel};
use crate::settings::Settings;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

#[derive(Clone, Copy)]
pub struct Grip {
    pub pointer: i32,
    pub panel: usize,
    pub at: Point,
}

#[derive(Clone, Copy)]
pub enum Held {
    Handle,
    Brush,
    /// The point of this row of the data.
    Point(usize),
}

pub struct PanelGrid {
    pub panels: Vec<PanelView>,
    /// The panel that a pointer is held on, and what it holds there.
    pub dragging: Option<(usize, Held)>,
    /// The pointers that are down on a plot to steer it.
    pub grips: Vec<Grip>,
    pub is_dark: bool,
    layout: Shown<Layout>,
    /// The settings that the panels were last arranged for.
    settings: Option<Settings>,
    container: Element,
    /// On a phone the main scene's panels slide sideways, under a row of tabs.
    tabs: Option<Element>,
    id_prefix: String,
    observer: ResizeObserver,
    /// The panel at which the last frame ran out of time.
    next: usize,
}

thread_local!(static ON_RESIZE: JsValue = Closure::<dyn Fn()>::new(|| inbox::post(Input::PlotsLaidOut)).into_js_value());

impl PanelGrid {
    /// `id_prefix` keeps the ids of its controls apart from other scenes'.
    pub fn new(container: Element, tabs: Option<Element>, id_prefix: &str) -> Self {
        let observer = ON_RESIZE.with(|callback| ResizeObserver::new(callback.unchecked_ref()));
        if let Some(tabs) = tabs.clone() {
            let scrolled = container.clone();
            dom::listen(&container, "scroll", Box::new(move |_| mark_tab(&tabs, panel_in_view(&scrolled))));
        }
        Self {
            panels: Vec::new(),
            dragging: None,
            grips: Vec::new(),
            is_dark: false,
            layout: Shown::default(),
            settings: None,
            container,
            tabs,
            id_prefix: id_prefix.into(),
            observer: observer.expect("browsers with SIMD observe sizes"),
            next: 0,
        }
    }

    pub fn disconnect(&self) {
        self.observer.disconnect();
    }

    /// Makes the panels those that the scene shows, and marks those stale that may have changed. Returns whether
    /// there is a new field among their controls.
    pub fn arrange(&mut self, scene: &Scene, is_dark: bool) -> bool {
        let (panels, layout) = scene.shown_panels();
        if self.layout.change_to(layout).is_some() {
            dom::set_attribute(&self.container, "data-layout", layout.into());
        }
        let had_focus = dom::find(&self.container, ":focus").is_some();
        let tabbed = |panel: &Panel| (panel.name.clone(), panel.tab.clone());
        let are_new = !panels.iter().map(tabbed).eq(self.panels.iter().map(|view| tabbed(&view.panel)));
        if are_new {
            // A closer look that has just been opened beside a network is the one that a phone should show.
            self.rebuild(&panels, usize::from(layout == Layout::Wide && panels.len() > 2));
        }
        let before = self.settings.replace(scene.settings.clone()).filter(|_| self.is_dark == is_dark);
        let same_but_for_runs =
            before.is_some_and(|old| old.agrees_with(&scene.settings, Group::APART_FROM_RUNS));
        let mut has_new_field = false;
        for (view, panel) in self.panels.iter_mut().zip(panels) {
            view.stale |= panel.shows_runs || !same_but_for_runs;
            has_new_field |= view.update(panel, layout == Layout::Enlarged);
        }
        // The keyboard goes on from the new panels' tab or button, and not from the top of the page.
        if are_new && had_focus {
            let mut buttons = [".tabs [aria-pressed=true]", "[data-action=enlarge]"].into_iter();
            buttons
                .find_map(|selector| dom::find(&self.container, selector))
                .inspect(|button| _ = dom::html(button).focus());
        }
        self.is_dark = is_dark;
        self.next = 0;
        has_new_field
    }

    fn rebuild(&mut self, panels: &[Panel], in_view: usize) {
        let is_first = self.panels.is_empty();
        self.observer.disconnect();
        self.container.set_inner_html("");
        self.panels = panels
            .iter()
            .map(|panel| PanelView::new(panel.clone(), &self.container, &self.id_prefix))
            .collect();
        self.panels.iter().for_each(|view| self.observer.observe(&view.plot));
        self.dragging = None;
        self.grips.clear();
        if let Some(tabs) = &self.tabs {
            let tab = |panel: &Panel| {
                format!(
                    "<button data-action=\"tab\" value=\"{}\">{}</button>",
                    panel.name,
                    escape(&panel.tab)
                )
            };
            tabs.set_inner_html(&panels.iter().filter(|_| panels.len() > 1).map(tab).collect::<String>());
            // Scrolling costs a layout, which the page's first frame can do without.
            if !is_first {
                self.scroll_to(in_view);
            }
            mark_tab(tabs, if is_first { 0 } else { in_view });
        }
    }

    pub fn scroll_to(&self, index: usize) {
        self.container.set_scroll_left(index as i32 * self.container.client_width());
    }

    pub fn panel_at(&self, element: &Element) -> Option<&PanelView> {
        self.panels.iter().find(|view| view.element.contains(Some(element)))
    }

    pub fn forget_sizes(&mut self) {
        for view in &mut self.panels {
            view.size = None;
            view.stale = true;
        }
    }

    /// Goes on from where the last frame stopped, by at least one panel. Returns whether it reached the end
    /// with time to spare.
    pub fn draw(&mut self, scene: &Scene, budget: Budget) -> bool {
        // All measuring comes before any drawing, so that the page is laid out once.
        self.panels.iter_mut().filter(|view| view.size.is_none()).for_each(PanelView::measure);
        while let Some(view) = self.panels.get_mut(self.next) {
            self.next += 1;
            if view.stale {
                view.draw(scene, self.is_dark);
                if !budget() {
                    return false;
                }
            }
        }
        self.next = 0;
        true
    }
}

fn panel_in_view(container: &Element) -> usize {
    (f64::from(container.scroll_left()) / f64::from(container.client_width().max(1))).round() as usize
}

fn mark_tab(tabs: &Element, in_view: usize) {
    for (index, tab) in dom::find_all(tabs, "button").iter().enumerate() {
        dom::set_attribute(tab, "aria-pressed", &(index == in_view).to_string());
    }
}
