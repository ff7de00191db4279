//! Dragging, reading and picking on the plots, by pointer or by keyboard.

use super::grid::{Grip, Held, PanelGrid};
use super::panel::{Cursor, PanelView};
use super::steering;
use crate::core::kernels::distance;
use crate::core::text::round_to;
use crate::inputs::schema::{Setting, Value};
use crate::page::browser::dom;
use crate::page::plots::PointerUse;
use crate::page::plots::{Axis, Point, Steering};
use crate::page::state::Command;
use crate::page::state::Scene;
use crate::settings::Edit;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

/// What a key did on a plot.
pub enum KeyUse {
    NotForThePlot,
    MovedCursor,
    Gesture(Command),
    Command(Command),
}

/// Keeps links short: a four-hundredth of the axis is finer than a pointer.
fn rounded(value: f64, axis: &Axis) -> f64 {
    let grain = libm::exp10(libm::log10((axis.high - axis.low) / 400.0).floor());
    round_to((value / grain).round() * grain, 9) + 0.0
}

fn place_in(view: &PanelView, event: &MouseEvent) -> Point {
    let bounds = view.plot.get_bounding_client_rect();
    [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()]
}

/// What a pointer that goes down at this place takes hold of. A mouse may take the handle from anywhere in the plot.
/// A finger must touch it, so that it can still scroll.
fn held_at(view: &PanelView, place: Point, is_aimed_at_handle: bool) -> Option<Held> {
    /// How far from a point, in pixels, a pointer still takes it.
    const REACH: f64 = 26.0;
    let (figure, frame) = view.drawn.as_ref()?;
    match &figure.pointer_use {
        Some(PointerUse::Draws) => Some(Held::Brush),
        Some(PointerUse::MovesPoints(points)) => {
            let apart = points.iter().map(|(row, at)| (*row, distance(&frame.place(*at), &place)));
            apart
                .filter(|(_, apart)| *apart < REACH)
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map(|(row, _)| Held::Point(row))
        }
        None => {
            let (_, own) = frame.handle(figure).filter(|_| is_aimed_at_handle)?;
            (figure.parts.is_empty() || own.bounds.contains(place)).then_some(Held::Handle)
        }
    }
}

fn drag(view: &PanelView, held: Held, to: Point) -> Option<Command> {
    let (_, frame) = view.drawn.as_ref()?;
    Some(Command::Edit(match held {
        Held::Handle => return move_handle(view, to),
        Held::Brush => Edit::DrawAt(frame.parts.iter().find(|part| part.area.contains(to))?.data(to)),
        Held::Point(row) => Edit::MovePoint(row, rounded(frame.data(to)[1], &frame.y)),
    }))
}

/// Moves the panel's handle to a place in the plot.
fn move_handle(view: &PanelView, to: Point) -> Option<Command> {
    let (figure, frame) = view.drawn.as_ref()?;
    let (handle, frame) = frame.handle(figure)?;
    let [x, y] = frame.data(to);
    let mut point = vec![rounded(x, &frame.x)];
    point.extend(handle.planar.then(|| rounded(y, &frame.y)));
    // As text, one coordinate suits a number and a list alike.
    Setting::from_text(handle.key, &Value::Numbers(point).written()).ok().map(Command::set)
}

impl PanelGrid {
    fn plot_at(&self, target: &Element) -> Option<usize> {
        self.panels.iter().position(|view| view.plot.contains(Some(target)))
    }

    pub fn hover(&mut self, scene: &Scene, over: Option<(usize, Point)>) {
        for (index, view) in self.panels.iter_mut().enumerate() {
            view.hover_at(scene, over.filter(|(panel, _)| *panel == index).map(|(_, at)| at));
        }
    }

    pub fn pointer_down(&mut self, scene: &Scene, target: &Element, event: &PointerEvent) -> Option<Command> {
        let on_handle = dom::closest(target, ".handle").is_some();

        if dom::closest(target, ".view-buttons").is_some() {
            return None;
        } else if let Some(panel) =
            self.plot_at(target).filter(|panel| !on_handle && self.is_steered_by(*panel, scene, event))
        {
            let view = &self.panels[panel];
            view.plot.set_pointer_capture(event.pointer_id()).ok();
            self.grips.retain(|grip| grip.panel == panel && !event.is_primary());
            self.grips.push(Grip { pointer: event.pointer_id(), panel, at: place_in(view, event) });
            self.hover(
                scene,
                (self.grips.len() == 1 && event.pointer_type() == "touch").then(|| (panel, self.grips[0].at)),
            );
            return None;
        }
        let grab = |index: usize| {
            let view = &self.panels[index];
            Some((index, held_at(view, place_in(view, event), on_handle || event.pointer_type() == "mouse")?))
        };
        let Some((index, held)) = self.plot_at(target).filter(|_| event.button() == 0).and_then(grab) else {
            return self.pointer_move(scene, target, event);
        };
        self.dragging = Some((index, held));
        self.hover(scene, None);
        let view = &self.panels[index];
        view.plot.set_pointer_capture(event.pointer_id()).ok();
        // What is taken where it stands does not move until the pointer does.
        if on_handle || matches!(held, Held::Point(_)) {
            None
        } else {
            drag(view, held, place_in(view, event))
        }
    }

    pub fn pointer_move(&mut self, scene: &Scene, target: &Element, event: &PointerEvent) -> Option<Command> {
        if let Some((index, held)) = self.dragging {
            let view = &self.panels[index];
            return drag(view, held, place_in(view, event));
        }
        if let Some(moved) = self.grips.iter().position(|grip| grip.pointer == event.pointer_id()) {
            return self.move_grip(scene, moved, event);
        }
        self.hover(scene, self.plot_at(target).map(|index| (index, place_in(&self.panels[index], event))));
        None
    }

    pub fn pointer_up(&mut self, event: &PointerEvent) {
        self.dragging = None;
        self.grips.retain(|grip| grip.pointer != event.pointer_id());
    }

    /// A mouse on a map that is at home moves the start, unless Shift is down.
    fn is_steered_by(&self, panel: usize, scene: &Scene, event: &PointerEvent) -> bool {
        let Some((figure, _)) = self.panels[panel].drawn.as_ref().filter(|_| event.button() == 0) else {
            return false;
        };
        let values = scene.settings.values();
        let moves_start = figure.handle.is_some()
            && event.pointer_type() == "mouse"
            && !event.shift_key()
            && values.camera.is_none()
            && !values.follow;
        figure.steering.is_some() && !moves_start
    }

    fn move_grip(&mut self, scene: &Scene, moved: usize, event: &PointerEvent) -> Option<Command> {
        let view = &self.panels[self.grips[moved].panel];
        let to = place_in(view, event);
        let from = std::mem::replace(&mut self.grips[moved].at, to);
        let turns = matches!(view.drawn.as_ref()?.0.steering?, Steering::Turntable(_));
        match self.grips.len() {
            2 => steering::pinch(view, scene, from, to, self.grips[1 - moved].at),
            1 if turns || event.pointer_type() != "touch" => {
                steering::steer(view, scene, [to[0] - from[0], to[1] - from[1]], 1.0, None)
            }
            _ => None,
        }
    }

    pub fn wheel(&self, scene: &Scene, target: &Element, event: &WheelEvent) -> Option<Command> {
        let view = &self.panels[self.plot_at(target)?];
        steering::wheel(view, scene, event, place_in(view, event))
    }

    /// Opens the run under the cursor, if there is one.
    pub fn open_pick(&self, scene: &Scene, target: &Element) -> Option<Command> {
        let view = &self.panels[self.plot_at(target)?];
        let pick = view.pick(scene).filter(|_| !view.part(".readout").has_attribute("hidden"))?;
        Some(Command::OpenRun(Box::new(pick.settings)))
    }

    pub fn key(&mut self, scene: &Scene, target: &Element, event: &KeyboardEvent) -> KeyUse {
        let Some(index) = self.plot_at(target) else { return KeyUse::NotForThePlot };
        if dom::closest(target, ".view-buttons").is_some() {
            return KeyUse::NotForThePlot;
        } else if let Some(command) =
            steering::key(&self.panels[index], scene, event).filter(|_| target.tag_name() == "CANVAS")
        {
            return KeyUse::Gesture(command);
        }
        let (right, up): (isize, isize) = match event.key().as_str() {
            "ArrowRight" => (1, 0),
            "ArrowLeft" => (-1, 0),
            "ArrowUp" => (0, 1),
            "ArrowDown" => (0, -1),
            "Enter" => return self.open_pick(scene, target).map_or(KeyUse::MovedCursor, KeyUse::Command),
            _ => return KeyUse::NotForThePlot,
        };
        let view = &mut self.panels[index];
        let stride = if event.shift_key() { 5 } else { 1 };
        let Some((figure, frame)) = &view.drawn else { return KeyUse::NotForThePlot };
        if let Some((handle, frame)) =
            frame.handle(figure).filter(|_| dom::closest(target, ".handle").is_some())
        {
            // From the setting, since a held key repeats faster than the figure is redrawn.
            let setting = scene.settings.values().get(handle.key).value();
            let at = match (setting.as_number(), setting.numbers()) {
                (Some(x), _) | (_, &[x]) => [x, handle.at[1]],
                (_, &[x, y]) => [x, y],
                _ => handle.at,
            };
            let [x, y] = frame.place(at);
            let distance = stride as f64 * frame.area.width() / 88.0;
            let across = if handle.planar { right } else { right + up };
            let moved = move_handle(view, [x + distance * across as f64, y - distance * up as f64]);
            return moved.map_or(KeyUse::MovedCursor, KeyUse::Gesture);
        } else if !figure.opens_runs {
            return KeyUse::NotForThePlot;
        }
        let cursor = view.cursor.unwrap_or(Cursor { series: 1, point: 0 });
        let last_series = figure.series.iter().filter(|series| !series.pen.dashed).count() - 1;
        let series = cursor.series.saturating_add_signed(up).min(last_series);
        let points = &figure.series[series].points;
        let point = cursor.point.saturating_add_signed(right * stride).min(points.len() - 1);
        let [x, y] = frame.place_of_series(series, points[point]);
        view.hover = Some([x, y.min(frame.area.bottom)]);
        view.cursor = Some(Cursor { series, point });
        view.show_readout(scene);
        dom::set_text(&dom::by_id("spoken"), &view.part(".readout").text_content().unwrap_or_default());
        KeyUse::MovedCursor
    }
}
