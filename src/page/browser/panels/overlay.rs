//! A canvas that a worker paints, laid over a plot's own. `www/painter.js` manages the worker.

use crate::page::plots::{DisplayList, Figure, Frame, Surface, draw_backdrop, draw_content};
use std::cell::OnceCell;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

#[wasm_bindgen]
extern "C" {
    pub type Painter;
    #[wasm_bindgen(method, js_name = isReady)]
    fn is_ready(this: &Painter) -> bool;
    #[wasm_bindgen(method)]
    fn cover(this: &Painter, canvas: &HtmlCanvasElement) -> u32;
    #[wasm_bindgen(method)]
    fn paint(this: &Painter, id: u32, layer: &str, numbers: &[f32], texts: &str, pixels: &[u8]);
    #[wasm_bindgen(method)]
    fn uncover(this: &Painter, id: u32);
}

thread_local!(static PAINTER: OnceCell<Painter> = const { OnceCell::new() });

pub fn prepare(painter: Painter) {
    PAINTER.with(|kept| kept.set(painter).ok());
}

fn with_painter<T>(action: impl FnOnce(&Painter) -> T) -> T {
    PAINTER.with(|painter| action(painter.get().expect("the page has started")))
}

pub fn is_available() -> bool {
    with_painter(Painter::is_ready)
}

/// Dropping it shows the plot's own canvas again.
pub struct Overlay {
    id: u32,
    has_backdrop: bool,
}

impl Overlay {
    pub fn over(canvas: &HtmlCanvasElement) -> Self {
        Self { id: with_painter(|painter| painter.cover(canvas)), has_backdrop: false }
    }

    pub fn draw(&mut self, figure: &Figure, frame: &Frame, is_backdrop_new: bool) {
        let send = |layer, draw: fn(&Figure, &Frame, &mut dyn Surface)| {
            let mut list = DisplayList::new(frame.look.pixel_ratio);
            draw(figure, frame, &mut list);
            with_painter(|painter| {
                painter.paint(self.id, layer, &list.numbers, &list.texts, list.pixels.as_flattened())
            });
        };
        if is_backdrop_new || !self.has_backdrop {
            send("backdrop", draw_backdrop);
        }
        send("content", draw_content);
        self.has_backdrop = true;
    }
}

impl Drop for Overlay {
    fn drop(&mut self) {
        with_painter(|painter| painter.uncover(self.id));
    }
}
