//! The slope of a function, which jumps at a kink, beside that of its envelope.

use super::line::{Line, handle, ink_of, rounded};
use crate::core::methods::SUBGRADIENT;
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Series};
use crate::settings::Settings;

/// A larger change between neighbouring points is a jump.
const JUMP: f64 = 0.5;

pub fn figure(line: &Line, settings: &Settings) -> Figure {
    let (lambda, x) = (settings.values().lambda, line.slice.nearest_in_window(settings.values().envelope_at));
    let ink = ink_of(SUBGRADIENT);
    // Just beside each point, so that none falls on a kink.
    let slopes = line.curve(&|y| line.slope(y + 1e-9));
    let envelope = line.slice.envelope(lambda);
    let gradients = envelope.points.iter().map(|point| [point.x, (point.x - point.prox) / lambda]).collect();
    let [left, right] = line.slice.ends();
    let heights = Axis::linear_around("slope", slopes.iter().map(|point| point[1]));
    let mut figure = Figure::new("A jump and a ramp", "", Axis::linear("x", left, right), heights);
    if let Some(pair) = slopes.windows(2).find(|pair| pair[1][1] - pair[0][1] > JUMP) {
        let note = format!("jumps by {:.0}", pair[1][1] - pair[0][1]);
        figure.marks.push(Mark::text(pair[1], &note, ink, [0.0, -1.2]));
    }
    let (slope, gradient) = (line.slope(x), (x - line.slice.envelope_at(lambda, x).prox) / lambda);
    figure.marks.extend([
        Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[x, slope], [x, gradient]]),
        Mark::dot([x, slope], ink),
    ]);
    figure.series = vec![
        Series::new("subgradient", Pen::new(ink, 2.0), slopes).labelled(),
        Series::new("envelope’s gradient", Pen::new(Ink::Accent, 3.2), gradients).labelled(),
    ];
    figure.handle = handle(Key::EnvelopeAt, [x, gradient]);
    let [x, slope, gradient] = [x, slope, gradient].map(rounded);
    figure.status = format!("At x = {x} the subgradient is {slope}, and ∇φ_λ is {gradient}.");
    figure
}
