//! What a network's pictures share: the runs, the points that are drawn, and the window around them.

use crate::core::oracle::Problem;
use crate::inputs::schema::DataShape;
use crate::page::plots::{Axis, Figure, Fit, Ink, Mark, Point, Shape, extent};
use crate::page::views::playground::Replay;
use crate::page::views::playground::runs::trace::Trace;
use crate::problems::Network;
use crate::settings::Settings;

const MOST_DOTS: usize = 600;
/// The half-width of the window on generated and drawn points.
const HALF_WIDTH: f64 = 2.2;
/// While the runs move, a figure waits for them if it would take more multiplications than this.
const MOST_WORK_IN_MOTION: usize = 2e7 as usize;

pub struct Stage<'a> {
    pub replay: &'a Replay,
    pub network: &'a Network,
    pub settings: &'a Settings,
}

impl<'a> Stage<'a> {
    /// None unless the problem is a network.
    pub fn of(replay: &'a Replay, settings: &'a Settings) -> Option<Self> {
        Some(Self { replay, network: replay.problem.network()?, settings })
    }

    pub fn is_moving(&self) -> bool {
        self.replay.is_playing(self.settings) || !self.replay.has_caught_up()
    }

    /// Whether there is time to put every point through the network.
    pub fn can_score(&self) -> bool {
        !self.is_moving()
            || self.network.samples().saturating_mul(self.network.cost().step) < MOST_WORK_IN_MOTION
    }

    pub fn is_drawn_by_hand(&self) -> bool {
        self.settings.data.is_none() && self.settings.values().shape == DataShape::Drawn
    }

    /// The run that a picture of one run shows: the chosen one, or else the last.
    pub fn shown_run(&self) -> &'a Trace {
        let traces = &self.replay.traces;
        self.settings
            .values()
            .models_of
            .and_then(|run| traces.get(run - 1))
            .unwrap_or(&traces[traces.len() - 1])
    }

    /// The points that get a dot.
    pub fn dotted_rows(&self) -> Vec<usize> {
        let count = self.network.samples.b.len();
        // An odd stride shows both classes where they take turns.
        (0..count).step_by(count.div_ceil(MOST_DOTS) | 1).collect()
    }

    /// Says that only some points are drawn, if so.
    pub fn thinning(&self) -> String {
        match (self.dotted_rows().len(), self.network.samples.b.len()) {
            (dots, count) if dots < count => format!("{dots} of the {count} points are drawn."),
            _ => String::new(),
        }
    }

    pub fn input_name(&self, column: usize) -> String {
        let named = self.settings.data.as_ref().and_then(|data| data.names.get(column).cloned());
        named.unwrap_or_else(|| format!("input {}", column + 1))
    }

    pub fn response_name(&self) -> String {
        self.settings.data.as_ref().and_then(|data| data.response_name.clone()).unwrap_or("response".into())
    }

    /// Where a point is in the plane. With one input, each class has a line of its own.
    pub fn place(&self, i: usize) -> Point {
        let samples = &self.network.samples;
        match *samples.inputs.row(i) {
            [only] if self.network.is_classifier() => [only, samples.class(i) as f64],
            ref input => self.network.projection().place(input),
        }
    }

    /// The empty plane around the points.
    pub fn plane(&self) -> Figure {
        let titles = match self.network.layers.inputs() {
            1 => [self.input_name(0), "class".into()],
            2 => [self.input_name(0), self.input_name(1)],
            _ => ["first principal component".into(), "second principal component".into()],
        };
        if self.settings.data.is_none() {
            let [x, y] = titles.map(|title| Axis::linear(&title, -HALF_WIDTH, HALF_WIDTH));
            return Figure { fit: Fit::Widen([1.6; 2]), ..Figure::new("", "", x, y) };
        }
        let places: Vec<Point> = self.dotted_rows().into_iter().map(|i| self.place(i)).collect();
        let [x, y] = [0, 1].map(|axis| padded(&titles[axis], places.iter().map(|place| place[axis])));
        Figure::new("", "", x, y)
    }

    /// The points that the run's last step drew, while there is time to see them.
    pub fn drawn_rows(&self, trace: &'a Trace) -> &'a [usize] {
        const MOST: usize = 16;
        let samples = trace.run.last_samples();
        let is_current = trace.run.drawn == self.replay.position() && trace.run.steps_taken() > 0;
        if is_current && samples.len() <= MOST && self.replay.shows_each_step(self.settings) {
            samples
        } else {
            &[]
        }
    }
}

/// An axis with a margin around the values.
pub fn padded(title: &str, values: impl Iterator<Item = f64>) -> Axis {
    let (low, high) = extent(values);
    Axis::linear(title, low - 0.08 * (high - low), high + 0.08 * (high - low))
}

/// Makes the figure one run's part of a picture, on a plain ground if it has none.
pub fn as_part(mut figure: Figure, trace: &Trace) -> Figure {
    if figure.backdrop.is_empty() {
        // Wider than the axes, which may yet be widened.
        let [low, high] = [-1.0, 2.0].map(|share| [figure.x.value(share), figure.y.value(share)]);
        figure.backdrop = vec![Mark::rectangle(Ink::Faint, 0.45, low, high)].into();
    }
    if trace.has_diverged() {
        let middle = [figure.x.value(0.5), figure.y.value(0.93)];
        figure.marks.push(Mark::text(middle, "overflowed", trace.label.ink(), [0.0; 2]));
    }
    Figure {
        title: trace.label.name.clone(),
        title_ink: Some(trace.label.ink()),
        fills_panel: true,
        traces_paths: true,
        ..figure
    }
}

/// Rings a point that a step drew.
pub fn ring(at: Point) -> Mark {
    Mark::Dot { at, ink: Ink::Text, shape: Shape::Ring, radius: 13.0 }
}
