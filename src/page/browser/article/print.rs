//! Makes the page ready for paper. A browser does not wait before it prints, so all the work is done at once.

use super::reader;
use crate::page::browser::app::App;
use crate::page::browser::dialogs::export::picture_address;
use crate::page::browser::dom;
use crate::page::browser::panels::panel::PanelView;
use crate::page::plots::Look;
use crate::page::plots::svg;
use crate::page::state::Scene;
use crate::page::state::opening::nearest_scene;
use crate::page::work::Worker;
use crate::settings::link::read_with_notices;

const SIZE: [f64; 2] = [640.0, 240.0];
const LOOK: Look = Look { dark: false, scale: 0.92, pixel_ratio: 1.0, titled: false };

pub fn prepare(app: &mut App) {
    // Firefox can hang for ten seconds when it copies a canvas that a worker is painting, and then leaves it blank.
    app.panels().for_each(PanelView::end_motion);
    draw_figures(app);
}

/// Each of the article's figures is drawn as the reader left it, at the end of its runs.
fn draw_figures(app: &App) {
    for figure_box in reader::figure_boxes().into_iter().filter(|_| app.article.is_open()) {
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
            Some(scene) => markup(scene),
            None => markup(&finished(nearest_scene(settings, false, &mut Vec::new()))),
        };
        sheet.set_inner_html(&markup);
        dom::set_attribute(&sheet, "data-drawn", &link);
    }
}

fn finished(mut scene: Scene) -> Scene {
    let mut worker = Worker::new(dom::now);
    scene.jobs().iter().for_each(|job| worker.work_through(&mut job.borrow_mut()));
    while scene.advance(0.0, &|| true) {}
    scene
}

fn markup(scene: &Scene) -> String {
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
