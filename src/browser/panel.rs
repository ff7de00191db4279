//! The panels on the stage: their elements, and drawing them only when they change.

use super::canvas::Canvas;
use super::widgets::ControlList;
use super::{app, dom};
use crate::plots::{Figure, Frame, Look, Notice, Point};
use crate::text::{brief, escape};
use crate::views::{Budget, Panel, Scene};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};

/// The type size, in CSS pixels, at which plots have scale one.
const PLAIN_TYPE: f64 = 15.0;

pub struct PanelView {
    pub id: String,
    pub element: Element,
    pub plot: Element,
    /// What is on the canvas.
    pub drawn: Option<(Figure, Frame)>,
    /// The series and index that the keyboard or the pointer has picked.
    pub cursor: Option<(usize, usize)>,
    pub hover: Option<Point>,
    live: bool,
    stale: bool,
    canvas: Canvas,
    backdrop: Canvas,
    controls: ControlList,
    /// The plot's size and type size, once measured.
    measures: Option<([f64; 2], f64)>,
}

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

impl PanelView {
    fn new(panel: &Panel, container: &Element) -> Self {
        let element = dom::parse(&dom::by_id("panel-template").inner_html());
        dom::set_attribute(&element, "data-panel", &panel.id);
        container.append_child(&element).ok();
        let part = |selector| dom::find(&element, selector).expect("the template has the part");
        Self {
            id: panel.id.clone(),
            plot: part(".plot"),
            canvas: Canvas::new(part("canvas")),
            backdrop: Canvas::detached(),
            controls: ControlList::new(part(".panel-controls")),
            drawn: None,
            cursor: None,
            hover: None,
            live: panel.live,
            stale: true,
            measures: None,
            element,
        }
    }

    pub fn part(&self, selector: &str) -> Element {
        dom::find(&self.element, selector).expect("the template has the part")
    }

    fn measure(&mut self) {
        let (bounds, style) = (
            self.plot.get_bounding_client_rect(),
            dom::window().get_computed_style(&self.plot).ok().flatten(),
        );
        let type_size = style.and_then(|style| {
            style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()
        });
        self.measures = Some(([bounds.width(), bounds.height()], type_size.unwrap_or(PLAIN_TYPE)));
    }

    fn draw(&mut self, scene: &Scene, dark: bool) {
        let (true, Some((room, type_size))) = (std::mem::take(&mut self.stale), self.measures) else {
            return;
        };
        let pixel_ratio = dom::window().device_pixel_ratio();
        // Whole device pixels, so that the browser has nothing to stretch.
        let size = room.map(|side| (side * pixel_ratio).floor().max(1.0) / pixel_ratio);
        let figure = scene.figure(&self.id, size[0] / size[1]);
        let frame = Frame::new(
            &figure,
            size,
            Look { dark, scale: type_size / PLAIN_TYPE, pixel_ratio, titled: false },
        );
        let before = self.drawn.take();
        let same_frame = before.as_ref().filter(|(_, old)| *old == frame).map(|(old, _)| old);
        if same_frame != Some(&figure) {
            if !same_frame.is_some_and(|old| old.backdrop == figure.backdrop && old.key == figure.key) {
                self.backdrop.draw_backdrop(&figure, &frame);
                dom::set_attribute(
                    &self.canvas.element,
                    "style",
                    &format!("width:{}px;height:{}px", size[0], size[1]),
                );
            }
            self.canvas.draw_over(&self.backdrop, &figure, &frame);
            self.describe(&figure, before.as_ref().map(|(old, _)| old));
            if same_frame.is_none_or(|old| old.handle != figure.handle) {
                self.place_handle(&figure, &frame);
            }
        }
        self.drawn = Some((figure, frame));
        if self.hover.is_some() {
            super::pointer::show_readout(self, scene);
        }
    }

    fn describe(&self, figure: &Figure, before: Option<&Figure>) {
        let old = before.map(|old| [&old.title, &old.caption, &old.status]);
        for (index, (selector, text)) in
            [("h2", &figure.title), (".caption", &figure.caption), (".status", &figure.status)]
                .into_iter()
                .enumerate()
        {
            if old.is_none_or(|old| old[index] != text) {
                self.part(selector).set_inner_html(&dom::prose(text));
            }
        }
        if before.is_none_or(|old| old.notice != figure.notice || old.opens_runs != figure.opens_runs) {
            dom::set_attribute(&self.canvas.element, "tabindex", if figure.opens_runs { "0" } else { "-1" });
            dom::toggle(&self.element, "data-blank", figure.x.title.is_empty() && figure.notice.is_some());
            self.part(".notice").set_inner_html(&figure.notice.as_ref().map_or(String::new(), notice));
        }
    }

    fn place_handle(&self, figure: &Figure, frame: &Frame) {
        let button = self.part(".handle");
        dom::show(&button, figure.handle.is_some());
        if let Some(handle) = &figure.handle {
            let ([x, y], area) = (frame.place(handle.at), frame.area);
            dom::move_to(&button, [x.max(area.left).min(area.right), y.max(area.top).min(area.bottom)]);
            let at = handle
                .at
                .iter()
                .take(1 + usize::from(handle.planar))
                .map(|value| brief(*value))
                .collect::<Vec<_>>();
            dom::set_attribute(
                &button,
                "aria-label",
                &format!("{}, at {}. Arrow keys move it.", handle.name, at.join(", ")),
            );
        }
    }
}

fn notice(Notice { text, remedy }: &Notice) -> String {
    let button = |(label, edits): &(String, String)| {
        format!("<button data-edits=\"{}\">{}</button>", escape(edits), escape(label))
    };
    format!("<span>{}</span>{}", escape(text), remedy.as_ref().map_or(String::new(), button))
}
