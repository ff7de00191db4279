//! The set of panels on show, and whose turn it is to be drawn.

use super::panel::PanelView;
use super::{app, dom};
use crate::views::{Budget, Panel, Scene};
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

pub struct Stage {
    pub panels: Vec<PanelView>,
    /// The panel whose handle is being dragged.
    pub dragging: Option<usize>,
    dark: bool,
    observer: ResizeObserver,
    /// Where the last frame ran out of time.
    next: usize,
}

impl Stage {
    pub fn new() -> Self {
        let on_resize = Closure::<dyn Fn()>::new(note_resize).into_js_value();
        let observer =
            ResizeObserver::new(on_resize.unchecked_ref()).expect("browsers with SIMD observe sizes");
        Self { panels: Vec::new(), dragging: None, dark: false, observer, next: 0 }
    }

    /// Makes the panels those of the scene, or those of them that the setting `panel` lists.
    pub fn arrange(&mut self, scene: &Scene, dark: bool) {
        let (mut panels, listed) = (scene.panels(), scene.settings.text("panel"));
        let is_listed = |panel: &Panel| listed.split(',').any(|id| id == panel.id);
        let enlarged = panels.iter().any(is_listed);
        panels.retain(|panel| !enlarged || is_listed(panel));
        let container = dom::by_id("panels");
        dom::set_attribute(&container, "data-layout", if enlarged { "enlarged" } else { scene.layout() });
        if !panels.iter().map(|panel| &panel.id).eq(self.panels.iter().map(|view| &view.id)) {
            let had_focus = dom::find(&container, ":focus").is_some();
            self.observer.disconnect();
            container.set_inner_html("");
            self.panels = panels.iter().map(|panel| PanelView::new(panel, &container)).collect();
            self.panels.iter().for_each(|view| self.observer.observe(&view.plot));
            let tab = |panel: &Panel| {
                format!("<button data-action=\"tab\" value=\"{}\">{}</button>", panel.id, panel.tab)
            };
            dom::by_id("tabs")
                .set_inner_html(&panels.iter().filter(|_| panels.len() > 1).map(tab).collect::<String>());
            // On a phone, what is being recovered comes into view first.
            let first = panels.iter().position(|panel| panel.id == "recovery").unwrap_or(0);
            container.set_scroll_left(first as i32 * container.client_width());
            mark_tab();
            self.dragging = None;
            dom::find(&container, "[data-action=enlarge]")
                .filter(|_| had_focus)
                .inspect(|button| drop(dom::html(button).focus()));
        }
        for (view, panel) in self.panels.iter_mut().zip(&panels) {
            view.controls.render(&panel.controls, &scene.settings);
            dom::set_attribute(&view.part("[data-action=enlarge]"), "aria-pressed", &enlarged.to_string());
            view.stale = true;
        }
        (self.dark, self.next) = (dark, 0);
    }

    /// Whether anything on show follows the playhead or the workers.
    pub fn is_live(&self) -> bool {
        self.panels.iter().any(|view| view.live)
    }

    pub fn mark_live(&mut self) {
        self.panels.iter_mut().for_each(|view| view.stale |= view.live);
    }

    pub fn is_stale(&self) -> bool {
        self.panels.iter().any(|view| view.stale)
    }

    /// Goes on from where the last frame stopped, by at least one panel. Returns whether it reached the end
    /// with time to spare.
    pub fn draw(&mut self, scene: &Scene, budget: Budget) -> bool {
        // All measuring comes before any drawing, so that the page is laid out once.
        self.panels.iter_mut().filter(|view| view.measures.is_none()).for_each(PanelView::measure);
        while let Some(view) = self.panels.get_mut(self.next) {
            self.next += 1;
            if view.stale {
                view.draw(scene, self.dark);
                if !budget() {
                    return false;
                }
            }
        }
        self.next = 0;
        true
    }

    /// Tells screen readers what the canvases show.
    pub fn write_summaries(&self) {
        for (view, (figure, _)) in self.panels.iter().filter_map(|view| Some(view).zip(view.drawn.as_ref())) {
            let hint = if figure.opens_runs { ". Arrow keys pick a run, and Enter opens it." } else { "" };
            dom::set_attribute(&view.canvas.element, "aria-label", &(figure.summary() + hint));
        }
    }
}

pub fn note_resize() {
    app::with(|app| {
        app.stage.panels.iter_mut().for_each(|view| (view.measures, view.stale) = (None, true));
        app.request_frame();
    });
}

/// On a phone the panels slide sideways, and the tab of the one in view is marked.
pub fn mark_tab() {
    let container = dom::by_id("panels");
    let in_view =
        (f64::from(container.scroll_left()) / f64::from(container.client_width().max(1))).round() as usize;
    for (index, tab) in dom::find_all(&dom::by_id("tabs"), "button").iter().enumerate() {
        dom::set_attribute(tab, "aria-pressed", &(index == in_view).to_string());
    }
}
