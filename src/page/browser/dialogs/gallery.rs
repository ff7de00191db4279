//! The gallery's dialog. Its thumbnails are computed while it is open, those in view first.

use crate::page::browser::panels::canvas::Canvas;
use crate::page::browser::{dom, pool};
use crate::page::plots::{Figure, Frame, Look};
use crate::page::state::Thumbnail;
use crate::page::views::gallery::{self, Card};
use crate::problems::Topic;
use crate::settings::Settings;
use std::cell::Cell;
use strum::VariantArray;
use wasm_bindgen_futures::spawn_local;
use web_sys::Element;

const SIZE: [f64; 2] = [240.0, 150.0];
/// How long the solver may keep the page waiting.
const SLICE_MS: f64 = 10.0;
/// Thumbnails are worked on this many at a time, so that a slow one does not hold up its neighbours.
const MOST_AT_ONCE: usize = 4;

// Counts the openings. The drawing of thumbnails goes on only while the count is its own.
thread_local!(static OPENINGS: Cell<u32> = const { Cell::new(0) });

pub fn open(is_dark: bool, settings: &Settings) {
    let list = dom::by_id("cards");
    if list.child_element_count() == 0 {
        list.set_inner_html(&Topic::VARIANTS.iter().map(section).collect::<String>());
    }
    dom::open_dialog("gallery");
    let loaded = gallery::loaded(settings);
    for (card, button) in gallery::cards().iter().zip(dom::find_all(&list, ".card")) {
        let is_loaded = loaded.is_some_and(|loaded| std::ptr::eq(loaded, card));
        dom::set_attribute(&button, "aria-current", &is_loaded.to_string());
        if is_loaded {
            dom::html(&button).focus().ok();
        }
    }
    OPENINGS.set(OPENINGS.get() + 1);
    spawn_local(draw_thumbnails(is_dark, OPENINGS.get()));
}

fn section(topic: &Topic) -> String {
    let card = |(index, Card { name, point, .. }): (usize, &Card)| {
        format!(
            "<button class=\"card\" data-action=\"example\" value=\"{index}\">\
             <canvas aria-hidden=\"true\"></canvas><b>{name}</b> <span>{point}</span></button>"
        )
    };
    let cards = gallery::cards().iter().enumerate().filter(|(_, card)| card.topic == *topic);
    format!(
        "<h3>{}</h3><div class=\"cards\">{}</div>",
        gallery::heading(*topic),
        cards.map(card).collect::<String>()
    )
}

async fn draw_thumbnails(is_dark: bool, opening: u32) {
    let theme = if is_dark { "dark" } else { "light" };
    let mut waiting: Vec<(&Card, Element)> =
        gallery::cards().iter().zip(dom::find_all(&dom::by_id("cards"), "canvas")).collect();
    waiting.retain(|(_, canvas)| dom::attribute(canvas, "data-drawn") != theme);
    let mut begun: Vec<(Thumbnail, Element)> = Vec::new();
    while OPENINGS.get() == opening && dom::by_id("gallery").has_attribute("open") {
        let next = waiting.iter().position(|(_, canvas)| is_near_view(canvas)).or(waiting.first().map(|_| 0));
        if let Some((card, canvas)) =
            next.filter(|_| begun.len() < MOST_AT_ONCE).map(|index| waiting.remove(index))
        {
            begun.extend(Thumbnail::new(card).ok().map(|thumbnail| (thumbnail, canvas)));
        } else if begun.is_empty() {
            return;
        }
        begun.retain_mut(|(thumbnail, canvas)| {
            let started = dom::now();
            let step = thumbnail.advance(SIZE[0] / SIZE[1], &|| dom::now() - started < SLICE_MS);
            pool::submit(&thumbnail.jobs());
            if let Ok(Some(figure)) = &step {
                draw(figure, canvas, is_dark);
                dom::set_attribute(canvas, "data-drawn", theme);
            }
            matches!(step, Ok(None))
        });
        dom::pause().await;
    }
}

fn is_near_view(element: &Element) -> bool {
    let bounds = element.get_bounding_client_rect();
    bounds.bottom() > 0.0 && bounds.top() < f64::from(dom::root().client_height())
}

fn draw(figure: &Figure, canvas: &Element, dark: bool) {
    let look =
        Look { dark, scale: 0.55, pixel_ratio: dom::window().device_pixel_ratio().max(1.5), titled: false };
    Canvas::new(canvas.clone()).draw(figure, &Frame::new(figure, SIZE, look));
}
