//! One panel: its elements, and drawing it only when its figure changes.

use super::plot_canvas::PlotCanvas;
use crate::core::text::{brief, escape};
use crate::page::browser::controls::list::ControlList;
use crate::page::browser::controls::markup;
use crate::page::browser::shown::Shown;
use crate::page::browser::{dom, listeners};
use crate::page::plots::{Figure, Frame, Look, Notice, Point, Remedy, Steering, Table, nearest, readout};
use crate::page::state::{Scene, View};
use crate::page::views::{Panel, Pick};
use crate::settings::Edit;
use web_sys::Element;

/// The type size, in CSS pixels, at which plots have scale one.
const PLAIN_TYPE: f64 = 15.0;
/// A moving plot's status changes no faster than it can be read, since each change costs a layout of the page.
const MOVING_STATUS_MS: f64 = 250.0;

/// The point that the keyboard or the pointer has picked.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub series: usize,
    pub point: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub struct PlotSize {
    room: [f64; 2],
    type_size: f64,
}

pub struct PanelView {
    pub panel: Panel,
    pub element: Element,
    pub plot: Element,
    /// What is on the canvas.
    pub drawn: Option<(Figure, Frame)>,
    pub cursor: Option<Cursor>,
    pub hover: Option<Point>,
    pub stale: bool,
    /// None until it is measured.
    pub size: Option<PlotSize>,
    pub canvas: PlotCanvas,
    pub controls: ControlList,
    is_enlarged: Shown<bool>,
    status: Shown<String>,
    status_shown_at: f64,
    is_summary_stale: bool,
}

impl PanelView {
    pub fn new(panel: Panel, container: &Element, id_prefix: &str) -> Self {
        let element = dom::parse(&dom::by_id("panel-template").inner_html());
        dom::set_attribute(&element, "data-panel", &panel.name);
        container.append_child(&element).ok();
        let part = |selector| dom::find(&element, selector).expect("the template has the part");
        Self {
            panel,
            plot: part(".plot"),
            canvas: PlotCanvas::new(part("canvas")),
            is_enlarged: Shown::default(),
            status: Shown::default(),
            status_shown_at: 0.0,
            is_summary_stale: true,
            controls: ControlList::new(part(".panel-controls"), id_prefix),
            drawn: None,
            cursor: None,
            hover: None,
            stale: true,
            size: None,
            element,
        }
    }

    /// Whether the worker paints it, and playback is not the reason.
    pub fn may_come_to_rest(&self, is_playing: bool) -> bool {
        self.canvas.is_covered() && !(is_playing && self.panel.live)
    }

    /// After a change of settings. Returns whether any of its controls is new.
    pub fn update(&mut self, panel: Panel, is_enlarged: bool) -> bool {
        if self.is_enlarged.change_to(is_enlarged).is_some() {
            dom::set_attribute(&self.part("[data-action=enlarge]"), "aria-pressed", &is_enlarged.to_string());
        }
        self.panel = panel;
        self.controls.render(self.panel.controls.clone())
    }

    pub fn part(&self, selector: &str) -> Element {
        dom::find(&self.element, selector).expect("the template has the part")
    }

    /// Measures the canvas. A new size makes the drawing stale.
    pub fn measure(&mut self) {
        let bounds = self.plot.get_bounding_client_rect();
        let style = dom::window().get_computed_style(&self.plot).ok().flatten();
        let type_size = style.and_then(|style| {
            style.get_property_value("font-size").ok()?.trim_end_matches("px").parse().ok()
        });
        let size =
            PlotSize { room: [bounds.width(), bounds.height()], type_size: type_size.unwrap_or(PLAIN_TYPE) };
        self.stale |= self.size.replace(size) != Some(size);
    }

    /// Writes the panel's words. They take room from the plot, so they come first, or it would be drawn twice.
    fn make_room(&mut self, scene: &Scene) {
        let Some(PlotSize { room, .. }) = self.size else { return };
        let figure = scene.figure(self.panel.id, room[0].max(1.0) / room[1].max(1.0));
        self.describe(&figure, None);
        self.set_status(figure.status);
        self.measure();
    }

    pub fn draw(&mut self, scene: &Scene, dark: bool) {
        if self.drawn.is_none() {
            self.make_room(scene);
        }
        self.stale = false;
        let Some(PlotSize { room, type_size }) = self.size else { return };
        let pixel_ratio = dom::window().device_pixel_ratio();
        // Whole device pixels, so that the browser has nothing to stretch.
        let size = room.map(|side| (side * pixel_ratio).floor().max(1.0) / pixel_ratio);
        let figure = scene.figure(self.panel.id, size[0] / size[1]);
        let look = Look { dark, scale: type_size / PLAIN_TYPE, pixel_ratio, titled: false };
        let before = self.drawn.take();
        let frame = match &before {
            Some((old, frame)) if (frame.size, frame.look) == (size, look) && old.is_framed_like(&figure) => {
                frame.clone()
            }
            _ => Frame::new(&figure, size, look),
        };
        let same_frame = before.as_ref().filter(|(_, old)| *old == frame).map(|(old, _)| old);
        if same_frame != Some(&figure) {
            let same_backdrop = same_frame.is_some_and(|old| old.has_backdrop_of(&figure));
            self.canvas.draw(&figure, &frame, !same_backdrop, self.panel.live && scene.is_playing());
            self.is_summary_stale = true;
            if before.as_ref().is_none_or(|(old, _)| old.table != figure.table) {
                self.show_table(figure.table.as_ref());
            }
            self.describe(&figure, before.as_ref().map(|(old, _)| old));
            if same_frame.is_none_or(|old| {
                frame.handle(old).map(|(handle, _)| handle) != frame.handle(&figure).map(|(handle, _)| handle)
            }) {
                self.place_handle(&figure, &frame);
            }
        }
        self.drawn = Some((figure, frame));
        if !self.canvas.is_covered() || dom::now() - self.status_shown_at > MOVING_STATUS_MS {
            self.show_status();
        }
        if self.hover.is_some() {
            self.show_readout(scene);
        }
    }

    fn show_status(&mut self) {
        if let Some((figure, _)) = &self.drawn {
            self.set_status(figure.status.clone());
        }
    }

    fn set_status(&mut self, status: String) {
        if let Some(status) = self.status.change_to(status).cloned() {
            dom::set_prose(&self.part(".status"), &status);
            self.status_shown_at = dom::now();
        }
    }

    /// Frees the canvases, and forces a new drawing. For when they may have been cleared, or are out of view.
    pub fn forget_drawing(&mut self) {
        self.drawn = None;
        self.canvas.forget();
    }

    /// Takes the painting back from the worker.
    pub fn end_motion(&mut self) {
        if let Some((figure, frame)) = &self.drawn
            && self.canvas.is_covered()
        {
            self.canvas.draw_on_own_canvas(figure, frame);
            self.show_status();
            self.write_summary(false);
        }
    }

    fn describe(&self, figure: &Figure, before: Option<&Figure>) {
        if before.is_none_or(|old| old.title != figure.title) {
            dom::set_prose(&self.part("h2"), &figure.title);
        }
        if before.is_none_or(|old| old.caption != figure.caption || old.hint != figure.hint) {
            dom::set_prose(&self.part(".caption"), format!("{} {}", figure.caption, figure.hint).trim());
        }
        if before.is_none_or(|old| old.fills_panel != figure.fills_panel) {
            dom::toggle(&self.element, "data-filled", figure.fills_panel);
        }
        let steered = steering_name(figure);
        if before.is_none_or(|old| {
            old.notice != figure.notice
                || old.opens_runs != figure.opens_runs
                || steering_name(old) != steered
        }) {
            let takes_keys = figure.opens_runs || figure.steering.is_some();
            dom::set_attribute(self.canvas.element(), "tabindex", if takes_keys { "0" } else { "-1" });
            dom::set_attribute(&self.plot, "data-steering", steered);
            dom::show(&self.part(".view-buttons"), figure.steering.is_some());
            if figure.steering.is_some() {
                listeners::listen_for_steering(&self.plot);
            }
            dom::toggle(&self.element, "data-blank", figure.is_blank());
            self.part(".notice").set_inner_html(&figure.notice.as_ref().map_or(String::new(), notice));
        }
    }

    fn show_table(&self, table: Option<&Table>) {
        dom::show(&self.plot, table.is_none());
        dom::show(&self.part(".table"), table.is_some());
        table.inspect(|table| self.part(".cells").set_inner_html(&markup::table(table)));
    }

    /// Under a slider it waits for the hand to rest.
    pub fn write_summary(&mut self, is_playing: bool) {
        if let Some((figure, _)) = &self.drawn
            && (is_playing || !self.canvas.is_covered())
            && std::mem::take(&mut self.is_summary_stale)
        {
            let hint = match figure.steering {
                Some(Steering::Camera(_)) => ". Plus and minus zoom, arrow keys pan, and zero goes back.",
                Some(Steering::Turntable(_)) => ". Arrow keys turn it.",
                None if figure.opens_runs => ". Arrow keys pick a run, and Enter opens it.",
                None => "",
            };
            dom::set_attribute(self.canvas.element(), "aria-label", &(figure.summary() + hint));
        }
    }

    /// What the button in the panel's notice applies.
    pub fn remedy(&self) -> Option<Vec<Edit>> {
        let (figure, _) = self.drawn.as_ref()?;
        Some(figure.notice.as_ref()?.remedy.as_ref()?.edits.clone())
    }

    pub fn pick(&self, scene: &Scene) -> Option<Pick> {
        let View::Study(study) = &scene.view else { return None };
        let Cursor { series, point } = self.cursor?;
        study.pick(self.panel.id, &scene.settings, series, point)
    }

    /// `at` is None when the pointer is elsewhere.
    pub fn hover_at(&mut self, scene: &Scene, at: Option<Point>) {
        if std::mem::replace(&mut self.hover, at).or(at).is_none() {
            return;
        }
        let clickable = self.drawn.as_ref().filter(|(figure, _)| figure.opens_runs).zip(at);
        let found = clickable.and_then(|((figure, frame), at)| {
            nearest(figure, frame, at, |series| !figure.series[series].pen.dashed)
        });
        self.cursor = found.map(|(series, point)| Cursor { series, point });
        self.show_readout(scene);
    }

    pub fn show_readout(&self, scene: &Scene) {
        let tip = self.part(".readout");
        let ring = self.part(".ring");
        let hovered = self.drawn.as_ref().zip(self.hover);
        let lines = hovered.and_then(|((figure, frame), at)| readout(figure, frame, at));
        dom::show(&tip, lines.is_some());
        dom::show(&ring, false);
        let Some((((figure, frame), [x, y]), mut lines)) = hovered.zip(lines) else { return };
        if let Some((pick, Cursor { series, point })) = self.pick(scene).zip(self.cursor)
            && let Some(at) = figure.series.get(series).and_then(|series| series.points.get(point))
        {
            lines.push(pick.description);
            dom::show(&ring, true);
            dom::move_to(&ring, frame.place_of_series(series, *at));
        }
        dom::set_text(&tip, &lines.join("\n"));
        let width = f64::from(dom::html(&tip).offset_width());
        let height = f64::from(dom::html(&tip).offset_height());
        let left = if x + 18.0 + width < frame.size[0] { x + 18.0 } else { (x - 18.0 - width).max(0.0) };
        let top = if y + 14.0 + height < frame.size[1] { y + 14.0 } else { (y - 14.0 - height).max(0.0) };
        dom::move_to(&tip, [left, top]);
    }

    fn place_handle(&self, figure: &Figure, frame: &Frame) {
        let button = self.part(".handle");
        let placed = frame
            .handle(figure)
            .and_then(|(handle, own)| Some((handle, own.place_of_handle(handle, figure.steering)?)));
        dom::show(&button, placed.is_some());
        if let Some((handle, place)) = placed {
            dom::move_to(&button, place);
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

fn steering_name(figure: &Figure) -> &'static str {
    match figure.steering {
        Some(Steering::Camera(camera)) if camera.zoom != 1.0 => "camera zoomed",
        Some(Steering::Camera(_)) => "camera",
        Some(Steering::Turntable(_)) => "turntable",
        None if figure.pointer_use.is_some() => "points",
        None => "none",
    }
}

fn notice(Notice { text, remedy }: &Notice) -> String {
    let button = |remedy: &Remedy| format!("<button data-edits>{}</button>", escape(remedy.label));
    format!("<span>{}</span>{}", escape(text), remedy.as_ref().map_or(String::new(), button))
}
