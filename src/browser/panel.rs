//! One panel: its elements, and drawing it only when its figure changes.

use super::canvas::Canvas;
use super::dom;
use super::widgets::ControlList;
use crate::plots::{Figure, Frame, Look, Notice, Point};
use crate::text::{brief, escape};
use crate::views::{Panel, Scene};
use web_sys::Element;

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
    pub live: bool,
    pub stale: bool,
    pub canvas: Canvas,
    backdrop: Canvas,
    pub controls: ControlList,
    /// The plot's size and type size, once measured.
    pub measures: Option<([f64; 2], f64)>,
}

impl PanelView {
    pub fn new(panel: &Panel, container: &Element) -> Self {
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

    pub fn measure(&mut self) {
        let (bounds, style) = (
            self.plot.get_bounding_client_rect(),
            dom::window().get_computed_style(&self.plot).ok().flatten(),
        );
        let type_size = style.and_then(|style| {
            style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()
        });
        self.measures = Some(([bounds.width(), bounds.height()], type_size.unwrap_or(PLAIN_TYPE)));
    }

    pub fn draw(&mut self, scene: &Scene, dark: bool) {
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
