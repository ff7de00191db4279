//! The first iterates of the subgradient and prox-linear methods near a kink.

use super::line::{Line, ink_of, rounded};
use crate::core::methods::{PROX_LINEAR, SUBGRADIENT};
use crate::page::plots::{Axis, Figure, Mark, Pen, Series};
use crate::settings::Settings;

const STEPS: usize = 24;
/// The axis stops following a run that leaves this many windows.
const MOST_WINDOWS: f64 = 3.0;

pub fn figure(line: &Line, settings: &Settings) -> Figure {
    let (alpha, start) = (settings.values().step_size, line.slice.instance.start[0]);
    let methods = [SUBGRADIENT, PROX_LINEAR];
    let series = methods.map(|method| {
        let iterates = std::iter::successors(Some(start), |x| Some(line.next_iterate(method, alpha, *x)));
        let points = iterates.take(STEPS + 1).enumerate().map(|(t, x)| [t as f64, x]).collect();
        Series::new(method.name, Pen::new(ink_of(method), 1.8), points)
    });
    let reach = MOST_WINDOWS * line.slice.window;
    let heights = series.iter().flat_map(|series| &series.points).map(|point| point[1].clamp(-reach, reach));
    let heights = Axis::linear_around("iterate x", heights);
    let mut figure = Figure::new("Crossing the kink", "", Axis::linear("step", 0.0, STEPS as f64), heights);
    let mut moves = Vec::new();
    for (row, Series { name, pen, points, .. }) in series.iter().enumerate() {
        figure.marks.extend(points.iter().map(|at| Mark::small_dot(*at, pen.ink)));
        let last_move = (points[STEPS][1] - points[STEPS - 1][1]).abs();
        let note = format!("{name} {}", if last_move < 1e-6 { "has stopped" } else { "still moves" });
        let corner = [figure.x.high, figure.y.high];
        figure.marks.push(Mark::text(corner, &note, pen.ink, [-0.3, 0.9 + 1.3 * row as f64]));
        moves.push(format!("{name} {}", rounded(last_move)));
    }
    figure.series = series.into();
    figure.status = format!("With α = {} the last step’s length is: {}.", rounded(alpha), moves.join(", "));
    figure
}
