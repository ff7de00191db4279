//! Makes the page ready for paper. A browser does not wait before it prints, so all the work is done at once.

use super::article::reader;
use crate::core::text::{escape, exact};
use crate::page::browser::app::App;
use crate::page::browser::controls::markup;
use crate::page::browser::dialogs::export::picture_address;
use crate::page::browser::dom;
use crate::page::browser::panels::panel::PanelView;
use crate::page::plots::Look;
use crate::page::plots::svg;
use crate::page::state::Scene;
use crate::page::state::opening::nearest_scene;
use crate::page::views::{Layout, Panel, gallery};
use crate::page::work::Worker;
use crate::settings::link::read_with_notices;

const SIZE: [f64; 2] = [640.0, 240.0];
const LOOK: Look = Look { dark: false, scale: 0.92, pixel_ratio: 1.0, titled: false };

pub fn prepare(app: &mut App) {
    // Firefox can hang for ten seconds when it copies a canvas that a worker is painting, and then leaves it blank.
    app.panels().for_each(PanelView::end_motion);
    if app.article.is_open() {
        draw_figures(app);
    } else {
        dom::by_id("sheet").set_inner_html(&sheet(app.page.main()));
    }
}

/// The figures in view as they stand, on white, under the name of the example and over its step sizes.
fn sheet(scene: &Scene) -> String {
    let (panels, layout) = scene.shown_panels();
    let figure = |(index, panel): (usize, &Panel)| {
        let is_large = panels.len() == 1
            || index == 0 && matches!(layout, Layout::Lead | Layout::Wide)
            || layout == Layout::Enlarged;
        let (class, size) = if is_large { ("large", [680.0, 420.0]) } else { ("small", [334.0, 240.0]) };
        let figure = scene.figure(panel.id, size[0] / size[1]);
        let notice = figure.notice.as_ref().map_or("", |notice| &notice.text);
        let picture = match &figure.table {
            Some(table) => markup::table(table),
            None => svg(&figure, size, Look { pixel_ratio: 2.0, ..LOOK }, "", &picture_address),
        };
        let words = dom::prose(&format!("{} {} {notice}", figure.caption, figure.status));
        format!(
            "<figure class=\"{class}\"><h2>{}</h2>{picture}<p>{words}</p></figure>",
            dom::prose(&figure.title)
        )
    };
    let figures: String = panels.iter().enumerate().map(figure).collect();
    format!("<h1>{}</h1>{}{figures}{}", gallery::title(&scene.settings), runs(scene), settings_line(scene))
}

/// Names each run in its colour, with its step size and its verdict.
fn runs(scene: &Scene) -> String {
    let tracks = scene.tracks();
    let mut items = String::new();
    for (index, trace) in scene.replay().into_iter().flat_map(|replay| &replay.traces).enumerate() {
        let verdict = tracks.get(index).and_then(|track| track.verdict);
        items += &format!(
            "<span class=\"run-name {}\">{}, step size {}{}</span>",
            <&str>::from(trace.label.style),
            markup::run_name(&trace.label),
            exact(trace.run.spec.plan.step_size),
            verdict.map_or(String::new(), |verdict| format!(": {}", verdict.words()))
        );
    }
    format!("<p class=\"run-names\">{items}</p>")
}

fn settings_line(scene: &Scene) -> String {
    format!("<p class=\"note\">Settings: #{}</p>", escape(&scene.settings.to_link()))
}

/// Each of the article's figures is drawn as the reader left it, at the end of its runs.
fn draw_figures(app: &App) {
    for figure_box in reader::figure_boxes() {
        let Some(sheet) = figure_box.next_element_sibling() else { continue };
        let mounted = app.article.scene_in(&figure_box).and_then(|id| app.page.scene(id));
        let settings = mounted.map_or_else(
            || read_with_notices(&dom::attribute(&figure_box, "data-link")).0,
            |scene| scene.settings.clone(),
        );
        let link = settings.to_link();
        if dom::attribute(&sheet, "data-drawn") == link {
            continue;
        }
        let markup = match mounted.filter(|scene| scene.replay().is_none() && !scene.is_computing()) {
            Some(scene) => article_figure(scene),
            None => article_figure(&finished(nearest_scene(settings, false, &mut Vec::new()))),
        };
        sheet.set_inner_html(&markup);
        dom::set_attribute(&sheet, "data-drawn", &link);
    }
}

fn finished(mut scene: Scene) -> Scene {
    let mut worker = Worker::new(dom::now);
    scene.figure_jobs().iter().for_each(|job| worker.work_through(&mut job.borrow_mut()));
    while scene.advance(0.0, &|| true) {}
    scene
}

fn article_figure(scene: &Scene) -> String {
    let (panels, _) = scene.shown_panels();
    let figures = panels.iter().map(|panel| scene.figure(panel.id, SIZE[0] / SIZE[1]));
    figures
        .map(|figure| {
            format!(
                "{}<p class=\"status\">{}</p>",
                svg(&figure, SIZE, LOOK, "", &picture_address),
                dom::prose(&figure.status)
            )
        })
        .collect()
}
