//! Exports a panel's animation: plays a copy of its scene, a frame at a time, into a GIF.

use super::export::{SLIDE, chosen_panel};
use crate::inputs::schema::{Key, Setting};
use crate::page::browser::panels::canvas::Canvas;
use crate::page::browser::{dom, pool};
use crate::page::plots::{Animation, Frame, Look};
use crate::page::state::Scene;
use crate::page::views::Panel;
use std::cell::Cell;
use wasm_bindgen_futures::spawn_local;

const SIZE: [u16; 2] = [960, 540];
/// How long a frame of the film lasts, in hundredths of a second.
const FRAME_TIME: u16 = 8;
const LAST_FRAME_TIME: u16 = 200;
const MOST_FRAMES: usize = 250;
/// How long the solver may keep the page waiting.
const SLICE_MS: f64 = 12.0;

// Counts the starts and the cancellations. An export goes on only while the count is its own.
thread_local!(static TURN: Cell<u32> = const { Cell::new(0) });

pub fn cancel() {
    TURN.set(TURN.get() + 1);
    dom::show(&dom::by_id("filming"), false);
}

pub fn start(scene: &Scene, dark: bool) {
    cancel();
    let Some(panel) = chosen_panel("export-panel", scene) else { return };
    let Some(replay) = scene.replay().filter(|_| panel.live) else {
        return dom::tell(&[
            "This plot does not move with the playhead. Choose one that does, or a still picture.".into(),
        ]);
    };
    // A slow run would not fit, so it is taken up where the playhead stands.
    let is_slow = scene.settings.values().speed.factor().is_none_or(|factor| factor < 1.0);
    let first = if is_slow && replay.position() < replay.length() { replay.position() } else { 0 };
    let mut settings = scene.settings.clone();
    let copy = settings.choose(Setting::At(Some(first))).and_then(|()| Scene::new(settings.clone(), true));
    settings.forget(&[Key::At]);
    match copy.and_then(|mut copy| copy.change(settings, false).map(|()| copy)) {
        Ok(copy) => spawn_local(film(copy, panel, dark, TURN.get())),
        Err(error) => dom::tell(&[error.to_string()]),
    }
}

/// Lets the page answer the user. Returns whether the export is still wanted.
async fn pause(turn: u32) -> bool {
    dom::pause().await;
    if TURN.get() == turn && !dom::by_id("export").has_attribute("open") {
        cancel();
    }
    TURN.get() == turn
}

/// Moves the scene on, and waits for its runs and workers. Returns whether the export is still wanted.
async fn advance(scene: &mut Scene, mut seconds: f64, turn: u32) -> bool {
    loop {
        let begun = dom::now();
        let has_time = || dom::now() - begun < SLICE_MS;
        let is_computing = |scene: &Scene| scene.figure_jobs().iter().any(|job| job.borrow().is_running());
        let was_computing = is_computing(scene);
        scene.advance(std::mem::take(&mut seconds), &has_time);
        pool::submit(&scene.figure_jobs());
        let is_ready = has_time()
            && !was_computing
            && !is_computing(scene)
            && scene.replay().is_some_and(|replay| replay.has_caught_up());
        if !pause(turn).await {
            return false;
        } else if is_ready {
            return true;
        }
    }
}

async fn film(mut scene: Scene, panel: Panel, dark: bool, turn: u32) {
    let progress = dom::by_id("filming-progress");
    dom::tell(&[]);
    dom::set_attribute(&progress, "value", "0");
    dom::show(&dom::by_id("filming"), true);
    let look = Look { dark, scale: 1.9, pixel_ratio: f64::from(SIZE[0]) / SLIDE[0], titled: true };
    let canvas = Canvas::detached();
    let mut animation = Animation::new(SIZE);
    for count in 1..=MOST_FRAMES {
        if !advance(&mut scene, if count == 1 { 0.0 } else { f64::from(FRAME_TIME) / 100.0 }, turn).await {
            return;
        }
        let mut figure = scene.figure(panel.id, SLIDE[0] / SLIDE[1]);
        // A line that came and went would make the plot jump.
        if figure.status.is_empty() {
            figure.status = " ".into();
        }
        canvas.draw(&figure, &Frame::new(&figure, SLIDE, look));
        let Ok(image) = canvas.context.get_image_data(0.0, 0.0, SIZE[0].into(), SIZE[1].into()) else {
            cancel();
            return dom::tell(&["This browser does not let the page read its own drawing.".into()]);
        };
        let is_last = count == MOST_FRAMES || !scene.is_playing();
        animation.add(image.data().0, if is_last { LAST_FRAME_TIME } else { FRAME_TIME });
        let played =
            scene.replay().map_or(0.0, |replay| replay.position() as f64 / replay.length().max(1) as f64);
        dom::set_attribute(&progress, "value", &played.max(count as f64 / MOST_FRAMES as f64).to_string());
        if is_last {
            break;
        }
    }
    cancel();
    if scene.is_playing() {
        let seconds = MOST_FRAMES * usize::from(FRAME_TIME) / 100;
        dom::tell(&[format!(
            "A GIF holds {seconds} seconds, so it ends before the run does. A higher speed fits more in."
        )]);
    }
    let bytes = js_sys::Uint8Array::from(&animation.finish()[..]);
    dom::download(&format!("proxlab-{}.gif", panel.name), "image/gif", &bytes);
}
