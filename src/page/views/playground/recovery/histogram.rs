//! A histogram of losses, with its tail marked.

use crate::core::kernels::linear_space;
use crate::core::text::brief;
use crate::page::plots::{Axis, Figure, Mark, Pen, Point, Series};
use crate::page::views::RunLabel;

const BINS: usize = 48;

fn from_zero(title: &str, series: &[Series]) -> Axis {
    let heights = series.iter().flat_map(|series| series.points.iter().map(|point| point[1]));
    Axis::linear(title, 0.0, Axis::linear_around(title, heights.chain([0.0])).high)
}

/// Losses beyond the range are counted in the outermost bins. `place` is the run's in the race.
pub fn draw(
    figure: &mut Figure,
    label: &RunLabel,
    place: usize,
    [x_title, y_title]: [&str; 2],
    losses: &[f64],
    threshold: f64,
    (low, high): (f64, f64),
) {
    figure.x = Axis::linear(x_title, low, high);
    let edges = linear_space(figure.x.low, figure.x.high, BINS + 1);
    let mut counts = [0.0; BINS];
    let ink = label.ink();
    losses
        .iter()
        .for_each(|loss| counts[((figure.x.share(*loss) * BINS as f64) as usize).min(BINS - 1)] += 1.0);
    let outline: Vec<Point> =
        (0..BINS).flat_map(|bin| [[edges[bin], counts[bin]], [edges[bin + 1], counts[bin]]]).collect();
    let tail = outline
        .iter()
        .map(|[x, count]| [x.max(threshold), *count])
        .chain([[high.max(threshold), 0.0], [threshold, 0.0]]);
    figure.marks.push(Mark::Area(ink, 0.3, tail.collect()));
    figure.series.push(Series::new(&label.name, label.pen(), outline));
    figure.y = from_zero(y_title, &figure.series);
    let top = [threshold, figure.y.high * (0.8 - 0.13 * place as f64)];
    figure.marks.extend([
        Mark::Line(Pen::new(ink, 1.5).dashed(), vec![[threshold, 0.0], top]),
        Mark::dot(top, ink),
        Mark::text(top, &format!("γ = {}", brief(threshold)), ink, [0.7, 0.0]),
    ]);
}
