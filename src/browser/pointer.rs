//! Dragging, reading and picking on the plots, by pointer or by keyboard.

use super::app::App;
use super::dom;
use super::panel::PanelView;
use crate::plots::{Axis, Point, nearest, readout};
use crate::text::{exact, round_to};
use crate::views::study::Pick;
use crate::views::{Scene, View};
use web_sys::{Element, KeyboardEvent, PointerEvent};

fn pick(view: &PanelView, scene: &Scene) -> Option<Pick> {
    let (View::Study(study), (order, index)) = (&scene.view, view.cursor?) else { return None };
    study.pick(&view.id, &scene.settings, order, index)
}

pub fn show_readout(view: &PanelView, scene: &Scene) {
    let (tip, ring) = (view.part(".readout"), view.part(".ring"));
    let found = view
        .drawn
        .as_ref()
        .zip(view.hover)
        .and_then(|((figure, frame), at)| Some((figure, frame, at, readout(figure, frame, at)?)));
    dom::show(&tip, found.is_some());
    dom::show(&ring, false);
    let Some((figure, frame, [x, y], mut lines)) = found else { return };
    if let Some((pick, (order, index))) = pick(view, scene).zip(view.cursor) {
        lines.push(pick.description);
        dom::show(&ring, true);
        dom::move_to(&ring, frame.place_of_series(order, figure.series[order].points[index]));
    }
    dom::set_text(&tip, &lines.join("\n"));
    let (width, height) =
        (f64::from(dom::html(&tip).offset_width()), f64::from(dom::html(&tip).offset_height()));
    let left = if x + 18.0 + width < frame.size[0] { x + 18.0 } else { (x - 18.0 - width).max(0.0) };
    dom::move_to(
        &tip,
        [left, if y + 14.0 + height < frame.size[1] { y + 14.0 } else { (y - 14.0 - height).max(0.0) }],
    );
}

/// Keeps links short: a thousandth of the axis is finer than a hand.
fn rounded(value: f64, axis: &Axis) -> String {
    let grain = libm::exp10(libm::log10((axis.high - axis.low) / 400.0).floor());
    exact(round_to((value / grain).round() * grain, 9) + 0.0)
}

impl App {
    fn panel_of(&self, target: &Element) -> Option<usize> {
        let plot = dom::closest(target, ".plot")?;
        self.stage.panels.iter().position(|view| view.plot == plot)
    }

    fn place_in(&self, index: usize, event: &PointerEvent) -> Point {
        let bounds = self.stage.panels[index].plot.get_bounding_client_rect();
        [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()]
    }

    fn move_handle(&mut self, index: usize, to: Point) {
        let Some((figure, frame)) = &self.stage.panels[index].drawn else { return };
        let Some(handle) = &figure.handle else { return };
        let [x, y] = frame.data(to);
        let text = if handle.planar {
            format!("{},{}", rounded(x, &frame.x), rounded(y, &frame.y))
        } else {
            rounded(x, &frame.x)
        };
        let change = self.scene.edit(handle.key, &text);
        self.conclude(change, true);
    }

    fn hover(&mut self, over: Option<(usize, Point)>) {
        for (index, view) in self.stage.panels.iter_mut().enumerate() {
            let at = over.filter(|(panel, _)| *panel == index).map(|(_, at)| at);
            if std::mem::replace(&mut view.hover, at).or(at).is_some() {
                let clickable = view.drawn.as_ref().filter(|(figure, _)| figure.opens_runs).zip(at);
                view.cursor = clickable.and_then(|((figure, frame), at)| {
                    nearest(figure, frame, at, |order| !figure.series[order].pen.dashed)
                });
                show_readout(view, &self.scene);
            }
        }
    }

    /// A mouse may take the handle from anywhere in the plot. A finger must touch it, so that it can still scroll.
    pub fn pointer_down(&mut self, target: &Element, event: &PointerEvent) {
        let index = self.panel_of(target);
        let has_handle = |index: &usize| {
            self.stage.panels[*index].drawn.as_ref().is_some_and(|(figure, _)| figure.handle.is_some())
        };
        let on_handle = dom::closest(target, ".handle").is_some();
        match index
            .filter(has_handle)
            .filter(|_| event.button() == 0 && (on_handle || event.pointer_type() == "mouse"))
        {
            Some(index) => {
                self.stage.dragging = Some(index);
                self.stage.panels[index].plot.set_pointer_capture(event.pointer_id()).ok();
                self.hover(None);
                if !on_handle {
                    self.move_handle(index, self.place_in(index, event));
                }
            }
            None => self.pointer_move(target, event),
        }
    }

    pub fn pointer_move(&mut self, target: &Element, event: &PointerEvent) {
        match self.stage.dragging {
            Some(index) => self.move_handle(index, self.place_in(index, event)),
            None => self.hover(self.panel_of(target).map(|index| (index, self.place_in(index, event)))),
        }
    }

    pub fn pointer_leave(&mut self) {
        self.hover(None);
    }

    /// Opens the run under the cursor, if there is one.
    pub fn open_pick(&mut self, target: &Element) {
        let view = self.panel_of(target).map(|index| &self.stage.panels[index]);
        let in_plot = view.filter(|view| !view.part(".readout").has_attribute("hidden"));
        if let Some(pick) = in_plot.and_then(|view| pick(view, &self.scene)) {
            let change = self.scene.change(pick.settings, true);
            self.conclude(change, false);
        }
    }

    /// Returns whether the key was one for the plot.
    pub fn plot_key(&mut self, target: &Element, event: &KeyboardEvent) -> bool {
        let Some(index) = self.panel_of(target) else { return false };
        let (right, up): (isize, isize) = match event.key().as_str() {
            "ArrowRight" => (1, 0),
            "ArrowLeft" => (-1, 0),
            "ArrowUp" => (0, 1),
            "ArrowDown" => (0, -1),
            "Enter" => {
                self.open_pick(target);
                return true;
            }
            _ => return false,
        };
        let (view, stride) = (&mut self.stage.panels[index], if event.shift_key() { 5 } else { 1 });
        let Some((figure, frame)) = &view.drawn else { return false };
        if let Some(handle) = figure.handle.as_ref().filter(|_| dom::closest(target, ".handle").is_some()) {
            // From the setting, since a held key repeats faster than the figure is redrawn.
            let setting = self.scene.settings.get(handle.key);
            let at = match (setting.as_number(), setting.numbers()) {
                (Some(x), _) | (_, &[x]) => [x, handle.at[1]],
                (_, &[x, y]) => [x, y],
                _ => handle.at,
            };
            let ([x, y], reach) = (frame.place(at), stride as f64 * frame.area.width() / 88.0);
            let across = if handle.planar { right } else { right + up };
            self.move_handle(index, [x + reach * across as f64, y - reach * up as f64]);
        } else if figure.opens_runs {
            let (order, point) = view.cursor.unwrap_or((1, 0));
            let order = order
                .saturating_add_signed(up)
                .min(figure.series.iter().filter(|series| !series.pen.dashed).count() - 1);
            let point =
                point.saturating_add_signed(right * stride).min(figure.series[order].points.len() - 1);
            let [x, y] = frame.place_of_series(order, figure.series[order].points[point]);
            (view.cursor, view.hover) = (Some((order, point)), Some([x, y.min(frame.area.bottom)]));
            show_readout(view, &self.scene);
            dom::set_text(&dom::by_id("spoken"), &view.part(".readout").text_content().unwrap_or_default());
        } else {
            return false;
        }
        true
    }
}
