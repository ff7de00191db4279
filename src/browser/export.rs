//! The Export dialog: a plot as SVG, PNG or CSV, and the experiment as JSON.

use super::app::App;
use super::canvas::Canvas;
use super::convert::{Form, to_js};
use super::dom;
use crate::plots::{self, Frame, Look};
use crate::views::{link, saved};
use wasm_bindgen::prelude::*;

/// A 16:9 slide. The PNG has three pixels to each of these units.
const SLIDE: [f64; 2] = [1280.0, 720.0];

impl App {
    pub fn open_export(&self, panel: Option<String>) {
        let selected = panel.as_deref().unwrap_or(self.scene.settings.text("panel"));
        dom::by_id("export-panel").set_inner_html(&self.panel_options(selected));
        dom::open_dialog("export");
    }

    pub fn export(&self, format: &str) {
        let mut settings = self.scene.settings.clone();
        if format == "save" {
            let text = js_sys::JSON::stringify(&to_js(&saved::write(&settings), Form::Plain));
            return dom::download(
                "proxlab-experiment.json",
                "application/json",
                &text.map_or(JsValue::NULL, Into::into),
            );
        }
        if let Some(playground) = self.scene.playground() {
            settings.set("at", playground.step()).ok();
        }
        let panel = dom::input(&dom::by_id("export-panel")).value();
        let (figure, name) =
            (self.scene.figure(&panel, SLIDE[0] / SLIDE[1]), format!("proxlab-{panel}.{format}"));
        let look = Look { dark: self.is_dark(), scale: 1.9, pixel_ratio: 3.0, titled: true };
        let link = format!("#{}", link::write_in_full(&settings));
        match format {
            "svg" => dom::download(
                &name,
                "image/svg+xml",
                &plots::svg(&figure, SLIDE, look, &format!("Settings: {link}")).into(),
            ),
            "csv" => dom::download(&name, "text/csv", &plots::csv(&figure, &link.replace(',', "%2C")).into()),
            _ => {
                let (frame, backdrop, canvas) =
                    (Frame::new(&figure, SLIDE, look), Canvas::detached(), Canvas::detached());
                backdrop.draw_backdrop(&figure, &frame);
                canvas.draw_over(&backdrop, &figure, &frame);
                canvas.download(name);
            }
        }
    }
}
