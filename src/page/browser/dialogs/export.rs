//! The Export dialog: a plot as SVG, PNG or CSV, and the experiment as JSON.

use crate::inputs::schema::Setting;
use crate::inputs::schema::Value;
use crate::page::browser::dom;
use crate::page::browser::panels::canvas::Canvas;
use crate::page::browser::script::convert::to_json;
use crate::page::plots::{self, Figure, Frame, Look, Rgb};
use crate::page::state::Scene;
use crate::page::views::Panel;
use crate::page::work::instance_file;
use crate::settings::{Settings, link, saved};

/// A 16:9 slide. The PNG has three pixels to each of these units.
pub const SLIDE: [f64; 2] = [1280.0, 720.0];

#[derive(Clone, Copy, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum PlotFormat {
    Svg,
    Png,
    Csv,
}

/// Fills a menu with the scene's panels. With none `selected`, the first on show is.
pub fn fill_panel_menu(menu_id: &str, scene: &Scene, selected: Option<&str>) {
    let (shown, _) = scene.shown_panels();
    let selected = selected.or(shown.first().map(|panel| &*panel.name)).unwrap_or_default();
    let titled = scene.panels().into_iter().map(|panel| (panel.name, scene.figure(panel.id, 1.5).title));
    dom::by_id(menu_id).set_inner_html(&dom::options(titled, selected));
}

pub fn chosen_panel(menu_id: &str, scene: &Scene) -> Option<Panel> {
    let name = dom::input(&dom::by_id(menu_id)).value();
    scene.panels().into_iter().find(|panel| panel.name == name)
}

pub fn open(scene: &Scene, panel: Option<&str>) {
    fill_panel_menu("export-panel", scene, panel);
    dom::show(&dom::by_id("export-gif"), scene.replay().is_some());
    dom::open_dialog("export");
}

/// A picture of these colours, row by row, as an SVG can hold it.
pub fn picture_address(columns: usize, colours: &[Rgb]) -> String {
    let canvas = Canvas::detached();
    canvas.put_pixels(columns, colours);
    canvas.address()
}

fn download_json(name: &str, document: &Value) {
    dom::download(name, "application/json", &to_json(document).into());
}

pub fn save(settings: &Settings) {
    download_json("proxlab-experiment.json", &saved::write(&settings.outside_slides()));
}

pub fn save_instance(settings: &Settings) {
    match instance_file::write(settings) {
        Ok(document) => download_json("proxlab-instance.json", &document),
        Err(error) => dom::tell(&[error.to_string()]),
    }
}

pub fn plot(scene: &Scene, format: PlotFormat, dark: bool) {
    let Some(panel) = chosen_panel("export-panel", scene) else { return };
    let mut settings = scene.settings.clone();
    if let Some(replay) = scene.replay() {
        settings.choose(Setting::At(Some(replay.position()))).ok();
    }
    let figure = scene.figure(panel.id, SLIDE[0] / SLIDE[1]);
    let name = format!("proxlab-{}.{}", panel.name, <&str>::from(format));
    let look = Look { dark, scale: 1.9, pixel_ratio: 3.0, titled: true };
    let link = format!("#{}", link::write_in_full(&settings));
    match format {
        PlotFormat::Svg => {
            let svg = plots::svg(&figure, SLIDE, look, &format!("Settings: {link}"), &picture_address);
            dom::download(&name, "image/svg+xml", &svg.into());
        }
        PlotFormat::Csv => {
            let figure = Figure { table: scene.numbers(panel.id).or(figure.table), ..figure };
            dom::download(&name, "text/csv", &plots::csv(&figure, &link.replace(',', "%2C")).into())
        }
        PlotFormat::Png => {
            let canvas = Canvas::detached();
            canvas.draw(&figure, &Frame::new(&figure, SLIDE, look));
            canvas.download(name);
        }
    }
}
