//! A parabola that rolls under the graph, and whose tip traces the Moreau envelope.

use super::line::{FAULT, Line, PARABOLA, handle, rounded};
use crate::core::analysis::slice::EnvelopePoint;
use crate::inputs::schema::Key;
use crate::page::plots::{Figure, Ink, Mark, Pen, Point, Series};
use crate::settings::Settings;

/// One earlier position of the parabola is drawn for this many points of the envelope.
const POINTS_A_TRAIL: usize = 11;

pub fn figure(line: &Line, settings: &Settings) -> Figure {
    let (lambda, x) = (settings.values().lambda, line.slice.nearest_in_window(settings.values().envelope_at));
    let (envelope, here) = (line.slice.envelope(lambda), line.slice.envelope_at(lambda, x));
    let parabola =
        |tip: &EnvelopePoint| line.curve(&|y| tip.value - (y - tip.x) * (y - tip.x) / (2.0 * lambda));
    let place = |point: &EnvelopePoint| [point.x, point.value];
    let behind = || envelope.points.iter().filter(|point| point.x < x);
    let mut figure = line.figure("Tracing the envelope", 0.3);

    let trail = |tip| Mark::Line(Pen::new(PARABOLA, 1.0).faded(0.16), parabola(tip));
    figure.marks.extend(behind().step_by(POINTS_A_TRAIL).map(trail));
    let traced: Vec<Point> = behind().chain([&here]).map(place).collect();
    let touch = [here.prox, line.value(here.prox)];
    figure.marks.extend([
        Mark::Area(PARABOLA, 0.12, parabola(&here)),
        Mark::Line(Pen::new(PARABOLA, 2.0), parabola(&here)),
        Mark::Line(Pen::new(Ink::Accent, 3.6), traced),
        Mark::dot(touch, Ink::Accent),
        Mark::text(touch, "touches", Ink::Accent, [0.7f64.copysign(here.prox - x), -0.6]),
        Mark::text(place(&here), "tip", PARABOLA, [0.0, 1.6]),
    ]);
    figure.marks.extend(
        envelope
            .kinks
            .iter()
            .map(|kink| Mark::text([kink.x, line.value(kink.x)], "kink", FAULT, [0.0, -0.8])),
    );
    let whole = envelope.points.iter().map(place).collect();
    figure.series.push(Series::new("envelope", Pen::new(Ink::Accent, 1.3).dashed(), whole).labelled());
    figure.handle = handle(Key::EnvelopeAt, place(&here));
    let [lambda, x, value, prox] = [lambda, x, here.value, here.prox].map(rounded);
    figure.status = format!("With λ = {lambda}, the tip is at φ_λ({x}) = {value}, and it touches at {prox}.");
    figure
}
