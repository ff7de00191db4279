//! Figures on canvases, sharp at any pixel ratio.

use crate::inputs::schema::Value;
use crate::page::browser::dom;
use crate::page::browser::inbox::{self, Input};
use crate::page::browser::script::convert::to_js;
use crate::page::plots::{
    Box2, Figure, Frame, Lettering, OVERSAMPLING, Plotter, Point, Rgb, Surface, draw_backdrop, draw_content,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData};

pub struct Canvas {
    pub element: HtmlCanvasElement,
    pub context: CanvasRenderingContext2d,
}

thread_local! {
    static CELLS: Canvas = Canvas::detached();
    static ON_RESTORED: JsValue = Closure::<dyn Fn()>::new(|| inbox::post(Input::CanvasCleared)).into_js_value();
}

impl Canvas {
    pub fn new(element: Element) -> Self {
        let element: HtmlCanvasElement = element.unchecked_into();
        ON_RESTORED.with(|callback| {
            element.add_event_listener_with_callback("contextrestored", callback.unchecked_ref()).ok()
        });
        // An opaque canvas is quicker to copy.
        let options = to_js(&Value::record([("alpha", Value::Flag(false))]));
        let context = element
            .get_context_with_context_options("2d", &options)
            .ok()
            .flatten()
            .expect("a canvas draws in 2D")
            .unchecked_into();
        Self { element, context }
    }

    pub fn detached() -> Self {
        Self::new(dom::parse("<canvas></canvas>"))
    }

    pub fn resize(&self, [width, height]: [u32; 2]) {
        if [self.element.width(), self.element.height()] != [width, height] {
            self.element.set_width(width);
            self.element.set_height(height);
        }
    }

    fn fit(&self, frame: &Frame) {
        self.resize(frame.size.map(|side| ((side * frame.look.pixel_ratio).round() as u32).max(1)));
    }

    pub fn draw_backdrop(&self, figure: &Figure, frame: &Frame) {
        self.fit(frame);
        self.paint(frame, &|surface| draw_backdrop(figure, frame, surface));
    }

    pub fn draw(&self, figure: &Figure, frame: &Frame) {
        self.draw_backdrop(figure, frame);
        self.paint(frame, &|surface| draw_content(figure, frame, surface));
    }

    /// Draws the content over a copy of `backdrop`.
    pub fn draw_over(&self, backdrop: &Self, figure: &Figure, frame: &Frame) {
        self.fit(frame);
        self.context.reset_transform().ok();
        self.context.draw_image_with_html_canvas_element(&backdrop.element, 0.0, 0.0).ok();
        self.paint(frame, &|surface| draw_content(figure, frame, surface));
    }

    fn paint(&self, frame: &Frame, draw: &dyn Fn(&mut dyn Surface)) {
        let Some(backend) = CanvasBackend::with_canvas_object(self.element.clone()) else { return };
        self.context.set_transform(1.0 / OVERSAMPLING, 0.0, 0.0, 1.0 / OVERSAMPLING, 0.0, 0.0).ok();
        self.context.set_line_join("round");
        let factor = OVERSAMPLING * frame.look.pixel_ratio;
        let plotter = Plotter { backend, factor, type_factor: 1.0, pictures: Vec::new() };
        draw(&mut CanvasSurface { plotter, context: &self.context });
    }

    /// The canvas as the data address of a PNG.
    pub fn address(&self) -> String {
        self.element.to_data_url().unwrap_or_default()
    }

    /// Becomes a picture of these colours, row by row.
    pub fn put_pixels(&self, columns: usize, colours: &[Rgb]) {
        let pixels: Vec<[u8; 4]> =
            colours.iter().map(|&(red, green, blue)| [red, green, blue, 255]).collect();
        if let Ok(image) =
            ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), columns as u32)
        {
            self.resize([image.width(), image.height()]);
            self.context.put_image_data(&image, 0.0, 0.0).ok();
        }
    }

    pub fn download(&self, name: String) {
        let save = Closure::once_into_js(move |blob: JsValue| dom::download(&name, "image/png", &blob));
        self.element.to_blob(save.unchecked_ref()).ok();
    }
}

/// Draws through plotters, but for what a canvas can do in far fewer calls.
struct CanvasSurface<'a> {
    plotter: Plotter<CanvasBackend>,
    context: &'a CanvasRenderingContext2d,
}

fn css((red, green, blue): Rgb, opacity: f64) -> String {
    format!("#{:08x}", u32::from_be_bytes([red, green, blue, (255.0 * opacity) as u8]))
}

impl CanvasSurface<'_> {
    fn stretch(&self, area: Box2, columns: usize, colours: &[Rgb], is_smooth: bool) {
        let [x, y, width, height] =
            [area.left, area.top, area.width(), area.height()].map(|length| length * self.plotter.factor);
        CELLS.with(|cells| {
            cells.put_pixels(columns, colours);
            self.context.set_image_smoothing_enabled(is_smooth);
            self.context
                .draw_image_with_html_canvas_element_and_dw_and_dh(&cells.element, x, y, width, height)
                .ok();
        });
    }
}

impl Surface for CanvasSurface<'_> {
    fn line(&mut self, points: &[Point], colour: Rgb, opacity: f64, width: f64) {
        self.plotter.line(points, colour, opacity, width);
    }

    fn polygon(&mut self, points: &[Point], colour: Rgb, opacity: f64) {
        self.plotter.polygon(points, colour, opacity);
    }

    fn text(&mut self, at: Point, text: &str, lettering: Lettering) {
        self.plotter.text(at, text, lettering);
    }

    fn cells(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        self.stretch(area, columns, colours, false);
    }

    fn picture(&mut self, area: Box2, columns: usize, colours: &[Rgb]) {
        self.stretch(area, columns, colours, true);
    }

    fn lines(&mut self, lines: &[Vec<Point>], colour: Rgb, opacity: f64, width: f64) {
        let factor = self.plotter.factor;
        self.context.set_stroke_style_str(&css(colour, opacity));
        self.context.set_line_width(width * factor);
        self.context.begin_path();
        for line in lines {
            self.context.move_to(line[0][0] * factor, line[0][1] * factor);
            line[1..].iter().for_each(|[x, y]| self.context.line_to(x * factor, y * factor));
        }
        self.context.stroke();
    }

    fn discs(&mut self, centres: &[Point], colour: Rgb, radius: f64) {
        let factor = self.plotter.factor;
        self.context.set_fill_style_str(&css(colour, 1.0));
        for [x, y] in centres {
            self.context.begin_path();
            self.context.arc(x * factor, y * factor, radius * factor, 0.0, std::f64::consts::TAU).ok();
            self.context.fill();
        }
    }

    fn dots(&mut self, points: &[Point], colour: Rgb, opacity: f64, radius: f64) {
        let side = 2.0 * radius * self.plotter.factor;
        self.context.set_fill_style_str(&css(colour, opacity));
        for point in points {
            let [x, y] = point.map(|coordinate| (coordinate - radius) * self.plotter.factor);
            self.context.fill_rect(x, y, side, side);
        }
    }
}
