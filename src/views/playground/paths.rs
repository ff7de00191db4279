//! The iterates' paths: on the graph in one dimension, over the contours in two, and projected in more.

use super::{Playground, Trace};
use crate::kernels::linear_space;
use crate::plots::contours::WIDENING;
use crate::plots::{Axis, Figure, Handle, Ink, KeyEntry, Mark, Pen, Point, Series, Shape};
use crate::settings::Settings;
use crate::solver::{Instance, Output};
use crate::steps::Regularizer;
use crate::text::grouped;
use crate::views::plane;
use std::rc::Rc;

const TITLE: &str = "Iterate paths";

/// The graph of a one-dimensional objective.
pub fn graph(instance: &Instance, reach: f64) -> Vec<Mark> {
    let count = (4_000_000 / instance.problem.samples()).clamp(21, 601);
    let points = linear_space(-reach, reach, count).into_iter().map(|x| [x, instance.objective(&[x])]);
    vec![Mark::Line(Pen::new(Ink::Muted, 2.0), points.collect())]
}

/// A path that has wandered far fades, so that it does not bury the others. Returns its last steps in full ink.
fn fade(series: &mut Series, figure: &Figure) -> Option<Mark> {
    const TAIL: usize = 6;
    const CLEAR_LENGTH: f64 = 4.0;
    let span = |pair: &[Point]| {
        let [across, up] =
            [(&figure.x, 0), (&figure.y, 1)].map(|(axis, k)| axis.share(pair[1][k]) - axis.share(pair[0][k]));
        (across.abs() + up.abs()).min(0.5)
    };
    let (length, pen) = (series.points.windows(2).map(span).sum::<f64>(), series.pen);
    (length > CLEAR_LENGTH).then(|| {
        let share = (CLEAR_LENGTH / length).sqrt().max(0.28);
        series.pen = pen.faded(pen.opacity * share).with_width(pen.width * share.max(0.5));
        Mark::Line(pen, series.points[series.points.len().saturating_sub(TAIL + 1)..].to_vec())
    })
}

impl Playground {
    pub(super) fn paths(&self, settings: &Settings) -> Figure {
        let (mut series, mut marks) = (Vec::new(), Vec::new());
        for (method, trace) in self.each_trace() {
            let (head, ink) = (trace.position(&trace.run.x), Ink::Method(method));
            series.push(Series::new(
                method.name(),
                Pen::of(method),
                trace.path.iter().copied().chain([head]).collect(),
            ));
            marks.push(Mark::dot(head, ink));
            if trace.run.plan.output != Output::Last {
                marks.push(Mark::Dot {
                    at: trace.position(trace.run.answer()),
                    ink,
                    shape: Shape::Star,
                    radius: 6.0,
                });
            }
        }
        let (start, dimension) = (series[0].points[0], self.instance.problem.dimension());
        let mut figure = match (&self.landscape, self.backdrop.first()) {
            (Some(landscape), _) => {
                let key = plane::solution_key(&self.instance, &self.instance.problem.solutions());
                let figure =
                    landscape.figure(TITLE, "Contours, shaded toward the minima. Drag the start.", settings);
                Figure { backdrop: self.backdrop.clone(), key: key.into_iter().collect(), ..figure }
            }
            (_, Some(Mark::Line(_, graph))) => {
                let y = super::line::height_axis("φ(x)", graph);
                let figure = Figure::new(
                    TITLE,
                    "Each step hops along the graph. Drag the start.",
                    Axis::linear("x", -self.reach, self.reach),
                    y,
                );
                Figure { backdrop: self.backdrop.clone(), ..figure }
            }
            _ => self.projection(&series),
        };
        let tails: Vec<Mark> = series.iter_mut().filter_map(|series| fade(series, &figure)).collect();
        marks.splice(0..0, tails);
        if dimension <= 2 {
            figure.handle =
                Some(Handle { key: "x0", name: "Starting point", at: start, planar: dimension == 2 });
        } else {
            marks.push(Mark::Dot { at: start, ink: Ink::Text, shape: Shape::Circle, radius: 4.0 });
        }
        marks.push(Mark::text(start, "start", Ink::Text, [0.0, -1.25]));
        figure.key.splice(0..0, KeyEntry::methods());
        if self.traces[0].run.plan.output != Output::Last {
            figure.status = "A coloured star is the output rule’s answer.".into();
        }
        let is_outside = |trace: &Trace| {
            !trace.has_diverged() && trace.run.x.iter().any(|x| x.abs() > self.reach * WIDENING[1])
        };
        if settings.kind().parameters.contains(&"window") && self.traces.iter().any(is_outside) {
            figure.status = "A run is outside the window. Widen it under More settings.".into();
        }
        Figure { series, marks, traces_paths: true, ..figure }
    }

    /// Frames the start, the solutions and every run that has not blown up.
    fn projection(&self, series: &[Series]) -> Figure {
        let plane = self.instance.problem.plane();
        let mut framed: Vec<Point> = plane.solutions.iter().map(|curve| curve[curve.len() / 2]).collect();
        framed.push(series[0].points[0]);
        let size = [0, 1].map(|axis| framed.iter().map(|point| point[axis].abs()).fold(1.0, f64::max));
        for (series, trace) in series.iter().zip(&self.traces) {
            let (initial, latest) = (trace.history[0][1], trace.history[trace.history.len() - 1][1]);
            let most = if latest <= initial + initial.abs() { 20.0 } else { 2.0 };
            framed.extend(
                series
                    .points
                    .iter()
                    .filter(|point| (0..2).all(|axis| point[axis].abs() <= most * size[axis])),
            );
        }
        let [x, y] =
            [0, 1].map(|axis| Axis::linear_around(plane.axes[axis], framed.iter().map(|point| point[axis])));
        let caption =
            format!("{} dimensions, seen along two axes.", grouped(self.instance.problem.dimension()));
        let key = plane::solution_key(&self.instance, &plane.solutions);
        let is_ball = matches!(self.instance.regularizer, Regularizer::Ball { .. });
        let outline = if is_ball && plane.is_projection {
            plane::constraint(self.instance.regularizer)
        } else {
            Vec::new()
        };
        let is_hidden = outline.is_empty() && self.instance.regularizer.extent(1).0.is_finite();
        let status = if is_hidden { "The constraint has no outline along these axes." } else { "" }.into();
        let backdrop = Rc::new(outline.into_iter().chain(plane::solutions(plane.solutions)).collect());
        Figure { backdrop, status, key: key.into_iter().collect(), ..Figure::new(TITLE, &caption, x, y) }
    }
}
