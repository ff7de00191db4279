//! Zooming, panning and turning a plot by wheel, fingers, mouse and keys.

use super::panel::PanelView;
use crate::core::kernels::distance;
use crate::inputs::schema::Setting;
use crate::page::browser::dom;
use crate::page::plots::{Camera, Point, Steering, Turn};
use crate::page::state::Command;
use crate::page::state::Scene;
use web_sys::{Element, KeyboardEvent, WheelEvent};

const DEGREES_A_PIXEL: f64 = 0.5;
/// How far an arrow key moves the view, in pixels.
const KEY_STRIDE: f64 = 24.0;

/// Drags the view by `shift` pixels, and magnifies it about a place in the plot, or else about its middle.
pub fn steer(
    view: &PanelView,
    scene: &Scene,
    shift: Point,
    factor: f64,
    about: Option<Point>,
) -> Option<Command> {
    let (figure, frame) = view.drawn.as_ref()?;
    // From the settings, since input comes faster than the figure is redrawn.
    let values = scene.settings.values();
    let setting = match figure.steering? {
        Steering::Turntable(_) => {
            Turn::chosen(values).moved(DEGREES_A_PIXEL * shift[0], DEGREES_A_PIXEL * shift[1]).setting()
        }
        Steering::Camera(drawn) => {
            let camera = Camera::chosen(values).unwrap_or(drawn);
            let area = frame.area;
            let pixel =
                [(frame.x.high - frame.x.low) / area.width(), (frame.y.low - frame.y.high) / area.height()]
                    .map(|length| length * drawn.zoom / camera.zoom);
            let middle = [(area.left + area.right) / 2.0, (area.top + area.bottom) / 2.0];
            let about = about.unwrap_or(middle);
            let centre = [0, 1].map(|k| camera.centre[k] - shift[k] * pixel[k]);
            let fixed = [0, 1].map(|k| centre[k] + (about[k] - middle[k]) * pixel[k]);
            Camera { centre, ..camera }
                .zoomed(factor, fixed)
                .setting(pixel.map(|length| length.abs() / factor))
        }
    };
    Some(Command::set(setting))
}

/// The wheel zooms with Ctrl or ⌘, which a trackpad's pinch also sends, or alone where there is nothing to scroll.
pub fn wheel(view: &PanelView, scene: &Scene, event: &WheelEvent, at: Point) -> Option<Command> {
    let (figure, _) = view.drawn.as_ref()?;
    let is_asked = event.ctrl_key() || event.meta_key();
    let is_vertical = event.delta_y().abs() > event.delta_x().abs();
    if !matches!(figure.steering, Some(Steering::Camera(_)))
        || !is_asked && (!is_vertical || can_scroll(&view.element))
    {
        return None;
    }
    event.prevent_default();
    let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
    let rate = if is_asked { 0.01 } else { 0.003 };
    steer(view, scene, [0.0; 2], libm::exp((-rate * pixels).clamp(-0.5, 0.5)), Some(at))
}

fn can_scroll(element: &Element) -> bool {
    let mut ancestors = std::iter::successors(element.parent_element(), |element| element.parent_element());
    dom::is_framed() || ancestors.any(|ancestor| ancestor.scroll_height() > ancestor.client_height() + 1)
}

/// One of two fingers has moved.
pub fn pinch(view: &PanelView, scene: &Scene, from: Point, to: Point, other: Point) -> Option<Command> {
    let factor = distance(&to, &other).max(10.0) / distance(&from, &other).max(10.0);
    let middle = [0, 1].map(|k| (to[k] + other[k]) / 2.0);
    steer(view, scene, [0, 1].map(|k| (to[k] - from[k]) / 2.0), factor, Some(middle))
}

pub fn key(view: &PanelView, scene: &Scene, event: &KeyboardEvent) -> Option<Command> {
    let steering = view.drawn.as_ref()?.0.steering?;
    // The arrows move a camera, and so the picture the other way, but turn a surface their own way.
    let stride = KEY_STRIDE
        * if matches!(steering, Steering::Camera(_)) { -1.0 } else { 0.5 }
        * if event.shift_key() { 4.0 } else { 1.0 };
    let (shift, factor) = match event.key().as_str() {
        "ArrowRight" => ([stride, 0.0], 1.0),
        "ArrowLeft" => ([-stride, 0.0], 1.0),
        "ArrowUp" => ([0.0, -stride], 1.0),
        "ArrowDown" => ([0.0, stride], 1.0),
        "+" | "=" => ([0.0; 2], 2.0),
        "-" | "_" => ([0.0; 2], 0.5),
        "0" => return Some(Command::set(Setting::Camera(None))),
        _ => return None,
    };
    steer(view, scene, shift, factor, None)
}
