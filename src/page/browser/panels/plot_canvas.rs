//! A panel's picture. While it keeps changing a worker paints it, since without a GPU painting is a third of a frame.

use super::canvas::Canvas;
use super::overlay::{self, Overlay};
use crate::page::browser::dom;
use crate::page::plots::{Figure, Frame};
use web_sys::Element;

/// A plot is in motion while each drawing comes this soon after the last.
pub const MOTION_GAP_MS: i32 = 130;

pub struct PlotCanvas {
    own: Canvas,
    /// The axes and contours under its own canvas's content, which seldom change.
    backdrop: Canvas,
    is_backdrop_stale: bool,
    /// In CSS pixels, and the device pixels to one of those.
    size: ([f64; 2], f64),
    overlay: Option<Overlay>,
    last_drawn: f64,
}

impl PlotCanvas {
    pub fn new(element: Element) -> Self {
        Self {
            own: Canvas::new(element),
            backdrop: Canvas::detached(),
            is_backdrop_stale: true,
            size: Default::default(),
            overlay: None,
            last_drawn: f64::NEG_INFINITY,
        }
    }

    pub fn element(&self) -> &Element {
        &self.own.element
    }

    /// Playback counts as motion however slow it is.
    pub fn draw(&mut self, figure: &Figure, frame: &Frame, is_backdrop_new: bool, is_playing: bool) {
        self.is_backdrop_stale |= is_backdrop_new;
        let is_resized = self.size != (frame.size, frame.look.pixel_ratio);
        if is_resized {
            self.size = (frame.size, frame.look.pixel_ratio);
            let [width, height] = frame.size;
            dom::set_attribute(self.element(), "style", &format!("width:{width}px;height:{height}px"));
        }
        let is_moving = is_playing || self.is_covered() || !self.has_stopped();
        self.last_drawn = dom::now();
        if is_moving && !is_resized && overlay::is_available() {
            let overlay = self.overlay.get_or_insert_with(|| Overlay::over(&self.own.element));
            overlay.draw(figure, frame, is_backdrop_new);
        } else {
            self.draw_on_own_canvas(figure, frame);
        }
    }

    pub fn draw_on_own_canvas(&mut self, figure: &Figure, frame: &Frame) {
        if std::mem::take(&mut self.is_backdrop_stale) {
            self.backdrop.draw_backdrop(figure, frame);
        }
        self.own.draw_over(&self.backdrop, figure, frame);
        self.overlay = None;
    }

    /// Frees its pixels. The next drawing starts afresh.
    pub fn forget(&mut self) {
        self.overlay = None;
        self.size = Default::default();
        self.is_backdrop_stale = true;
        [&self.own, &self.backdrop].iter().for_each(|canvas| canvas.resize([0; 2]));
        dom::toggle(self.element(), "style", false);
    }

    /// Whether a worker paints it, so that its own canvas is out of date.
    pub fn is_covered(&self) -> bool {
        self.overlay.is_some()
    }

    pub fn has_stopped(&self) -> bool {
        dom::now() - self.last_drawn > f64::from(MOTION_GAP_MS)
    }
}
