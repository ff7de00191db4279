//! A regression's rows as dots: under the fitted lines, or as residuals.

use crate::core::kernels::linear_space;
use crate::core::text::grouped;
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Handle, Ink, KeyEntry, Mark, Pen, Point, Series, Shape};
use crate::page::views::RunLabel;
use crate::problems::{Line, LineFit, Scatter};

/// A line has this many points, for the readout.
const LINE_POINTS: usize = 41;

/// The axes, the data and the least-squares line, which all runs share.
pub fn draw_data(figure: &mut Figure, fit: &LineFit) {
    let [across, [low, high]] = fit.data.ranges;
    // Room to drag the outlier in. The axes must not follow it, or it would run away from the pointer.
    let room = if fit.outlier.is_some() { (high - low).max(3.0) } else { 0.0 };
    let reach = fit.outlier.iter().flat_map(|_| [-2.0, 2.0]);
    figure.x = Axis::linear_around(&fit.predictor, across.into_iter().chain(reach));
    figure.y = Axis::linear_around("response", [low - room, high + room].into_iter());
    figure.marks = dots(figure, &fit.data, Ink::Text);
    figure.status = what_is_left_out(figure, &fit.data);
    let rows = fit.data.points.iter().copied().chain(fit.outlier).collect();
    figure.series.push(Series::new("data", Pen::new(Ink::Muted, 0.0), rows));

    let pen = Pen::new(Ink::Text, 1.5).dashed();
    figure.series.push(Series::new("least squares", pen, along(&figure.x, fit.least_squares)));
    figure.key.push(KeyEntry::Line("least squares".into(), pen));
    if let Some(outlier) = fit.outlier {
        let at = within(figure, outlier);
        figure.handle = Some(Handle { key: Key::OutlierAt, name: "The outlier", at, planar: true });
        figure.marks.push(Mark::text(at, "outlier", Ink::Text, [-1.2, 0.0]));
        figure.hint = "Drag the outlier.";
    }
}

/// Draws a run's line without markers, which would pass for data.
pub fn draw_line(figure: &mut Figure, label: &RunLabel, line: Line) {
    figure.series.push(Series::new(&label.name, label.pen(), along(&figure.x, line)));
}

/// The run with the narrowest residuals sets the axes.
pub fn draw_residuals(figure: &mut Figure, runs: Vec<(&RunLabel, Scatter)>) {
    let reach = |scatter: &Scatter| scatter.ranges[1][0].abs().max(scatter.ranges[1][1].abs());
    let scatters = runs.iter().map(|(_, scatter)| scatter);
    let Some(narrowest) = scatters.min_by(|a, b| reach(a).total_cmp(&reach(b))) else { return };
    figure.x = Axis::linear_around("fitted value", narrowest.ranges[0].into_iter());
    figure.y = Axis::linear_around("residual", [-reach(narrowest), reach(narrowest)].into_iter());
    figure.status = what_is_left_out(figure, narrowest);
    figure.marks.push(Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[figure.x.low, 0.0], [figure.x.high, 0.0]]));
    figure.traces_paths = true;
    for (label, scatter) in runs {
        figure.marks.extend(dots(figure, &scatter, label.ink()));
        figure.series.push(Series::new(&label.name, label.pen().with_width(0.0), scatter.points));
    }
}

fn along(axis: &Axis, line: Line) -> Vec<Point> {
    let places = linear_space(axis.low, axis.high, LINE_POINTS);
    places.into_iter().map(|x| [x, line.slope * x + line.intercept]).collect()
}

/// The point, or the nearest one just inside the axes.
pub fn within(figure: &Figure, [x, y]: Point) -> Point {
    let pin = |axis: &Axis, value: f64| value.max(axis.value(0.002)).min(axis.value(0.998));
    [pin(&figure.x, x), pin(&figure.y, y)]
}

fn dots(figure: &Figure, scatter: &Scatter, ink: Ink) -> Vec<Mark> {
    let radius = if scatter.points.len() > 60 { 2.4 } else { 4.2 };
    let dot = |point: &Point| Mark::Dot { at: within(figure, *point), ink, shape: Shape::of(ink), radius };
    scatter.points.iter().map(dot).collect()
}

pub fn what_is_left_out(figure: &Figure, scatter: &Scatter) -> String {
    let mut sentences = Vec::new();
    if scatter.points.len() < scatter.rows {
        sentences.push(format!("{} of {} rows are drawn.", scatter.points.len(), grouped(scatter.rows)));
    }
    if scatter.points.iter().any(|point| within(figure, *point) != *point) {
        sentences.push("Dots on the edge lie beyond it.".into());
    }
    sentences.join(" ")
}
