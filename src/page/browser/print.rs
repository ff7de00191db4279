//! Makes the page ready for paper. A browser does not wait before it prints, so all the work is done at once.

use super::article;
use crate::core::text::{escape, exact};
use crate::page::browser::app::App;
use crate::page::browser::controls::markup;
use crate::page::browser::dialogs::export::picture_address;
use crate::page::browser::dialogs::share::{self, Shared};
use crate::page::browser::dom;
use crate::page::browser::panels::panel::PanelView;
use crate::page::browser::slides::typeset;
use crate::page::plots::Look;
use crate::page::plots::svg;
use crate::page::state::opening::nearest_scene;
use crate::page::state::{Page, Scene};
use crate::page::views::{Layout, Panel, gallery};
use crate::page::work::Worker;
use crate::settings::Settings;

const SIZE: [f64; 2] = [640.0, 270.0];
const LOOK: Look = Look { dark: false, scale: 0.92, pixel_ratio: 1.0, titled: false };

/// The page is frozen meanwhile, so a figure that takes longer is printed as far as it has got.
const MOST_MS_FOR_A_FIGURE: f64 = 10_000.0;

pub fn prepare(app: &mut App) {
    // Firefox can hang for ten seconds when it copies a canvas that a worker is painting, and then leaves it blank.
    app.panels().for_each(PanelView::end_motion);
    if app.article.is_open() {
        article::open_answers(true);
        draw_figures(app);
    } else if app.page.place().is_some() {
        // Answers are printed only when the Share dialog has asked for them.
        let has_answers = dom::by_id("share").has_attribute("open") && share::chosen() == Shared::Lecture;
        dom::by_id("sheet").set_inner_html(&handout(&app.page, has_answers));
    } else {
        dom::by_id("sheet").set_inner_html(&sheet(app.page.main()));
    }
}

/// The figures in view as they stand, on white, under the name of the example and over its step sizes.
fn sheet(scene: &Scene) -> String {
    let figures = figures(scene, 420.0, true);
    format!("<h1>{}</h1>{figures}{}{}", gallery::title(&scene.settings), runs(scene), settings_line(scene))
}

/// Every slide of the deck, with room for the answer under each question. The slide on show keeps its changes.
fn handout(page: &Page, has_answers: bool) -> String {
    let deck = page.decks().deck();
    let mut html = format!("<h1>{}</h1>", escape(&deck.title));
    for (index, slide) in deck.slides.iter().enumerate() {
        let is_on_show = index == page.decks().place().index && !page.is_answered();
        let settings = if is_on_show { page.main().settings.clone() } else { slide.figure(false).0 };
        let scene = finished(settings);
        let answer = match (slide.question.is_empty(), has_answers && !slide.answer.is_empty()) {
            (_, true) => format!("<div class=\"answer prose\">{}</div>", typeset::paragraphs(&slide.answer)),
            (false, false) => "<div class=\"room\"></div>".into(),
            (true, false) => String::new(),
        };
        html += &format!(
            "<section><h2>{}. {}</h2><div class=\"prose\">{}</div>{}{}<div class=\"question prose\">{}</div>{answer}</section>",
            index + 1,
            typeset::line(&slide.title),
            typeset::paragraphs(&slide.text),
            figures(&scene, 250.0, false),
            if scene.shown_panels().0.iter().any(|panel| panel.live) { runs(&scene) } else { String::new() },
            typeset::paragraphs(&slide.question),
        );
    }
    html
}

/// The panels in view. A large one has this `height`.
fn figures(scene: &Scene, height: f64, has_captions: bool) -> String {
    let (panels, layout) = scene.shown_panels();
    let figure = |(index, panel): (usize, &Panel)| {
        let is_large = panels.len() == 1
            || index == 0 && matches!(layout, Layout::Lead | Layout::Wide)
            || layout == Layout::Enlarged;
        let (class, size) =
            if is_large { ("large", [680.0, height]) } else { ("small", [334.0, height.min(240.0)]) };
        let figure = scene.figure(panel.id, size[0] / size[1]);
        let notice = figure.notice.as_ref().map_or("", |notice| &notice.text);
        let picture = match &figure.table {
            Some(table) => markup::table(table),
            None => svg(&figure, size, Look { pixel_ratio: 2.0, ..LOOK }, "", &picture_address),
        };
        let caption = if has_captions { &figure.caption } else { "" };
        let unfinished = scene.figure_jobs().iter().any(|job| job.borrow().is_running());
        let warning = if unfinished { "This figure had not been computed to its end." } else { "" };
        let words = dom::prose(&format!("{caption} {} {notice} {warning}", figure.status));
        format!(
            "<figure class=\"{class}\"><h2>{}</h2>{picture}<p>{words}</p></figure>",
            dom::prose(&figure.title)
        )
    };
    panels.iter().enumerate().map(figure).collect()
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
    for figure_box in article::figure_boxes() {
        let Some(sheet) = figure_box.next_element_sibling() else { continue };
        let mounted = app.article.scene_in(&figure_box).and_then(|id| app.page.scene(id));
        let Some(settings) = app.article.settings_in(&figure_box, &app.page) else { continue };
        let link = settings.to_link();
        if dom::attribute(&sheet, "data-drawn") == link {
            continue;
        }
        let markup = match mounted.filter(|scene| scene.replay().is_none() && !scene.is_computing()) {
            Some(scene) => article_figure(scene),
            None => article_figure(&finished(settings)),
        };
        sheet.set_inner_html(&markup);
        dom::set_attribute(&sheet, "data-drawn", &link);
    }
}

fn finished(settings: Settings) -> Scene {
    let mut scene = nearest_scene(settings, false, &mut Vec::new());
    let deadline = dom::now() + MOST_MS_FOR_A_FIGURE;
    let has_time = || dom::now() < deadline;
    let mut worker = Worker::new(dom::now);
    scene.figure_jobs().iter().for_each(|job| worker.work_through(&mut job.borrow_mut(), &has_time));
    while has_time() && scene.advance(1.0, &has_time) {}
    scene
}

fn article_figure(scene: &Scene) -> String {
    let (panels, _) = scene.shown_panels();
    let figures = panels.iter().map(|panel| scene.figure(panel.id, SIZE[0] / SIZE[1]));
    let drawn = |figure| {
        let picture = svg(&figure, SIZE, LOOK, "", &picture_address);
        format!("{picture}<p class=\"status\">{}</p>", dom::prose(&figure.status))
    };
    figures.map(drawn).collect()
}
