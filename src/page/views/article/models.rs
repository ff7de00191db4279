//! One step as a model plus a parabola, and the paper's three models side by side.

use super::line::{Line, PARABOLA, handle, ink_of, rounded};
use crate::core::methods::{PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT};
use crate::inputs::schema::Key;
use crate::page::plots::{Figure, Ink, Mark, Pen, Series};
use crate::settings::Settings;

fn start(line: &Line, settings: &Settings) -> (f64, f64) {
    (line.slice.nearest_in_window(settings.values().models_at), settings.values().step_size)
}

pub fn one(line: &Line, settings: &Settings) -> Figure {
    let ((x, alpha), ink) = (start(line, settings), ink_of(SUBGRADIENT));
    let (height, slope) = (line.value(x), line.slope(x));
    let total = |y: f64| height + slope * (y - x) + (y - x) * (y - x) / (2.0 * alpha);
    let (model, with_parabola) = (line.model(SUBGRADIENT, x), line.curve(&total));
    let next = line.next_iterate(SUBGRADIENT, alpha, x);
    let mut figure = line.figure("A model plus a parabola", 0.2);
    let floor = figure.y.low;
    figure.marks = vec![
        Mark::Line(Pen::new(PARABOLA, 1.2).dashed(), vec![[next, total(next)], [next, floor]]),
        Mark::Area(PARABOLA, 0.07, with_parabola.clone()),
        Mark::dot([next, total(next)], ink),
        Mark::text([next, floor], "next iterate", PARABOLA, [0.4, -0.8]),
        Mark::text([x, height], "x", Ink::Text, [-1.0, 0.8]),
    ];
    figure.series.extend([
        Series::new("model", Pen::new(ink, 2.2), model).labelled(),
        Series::new("model + parabola", Pen::new(PARABOLA, 2.4), with_parabola).labelled(),
    ]);
    figure.handle = handle(Key::ModelsAt, [x, height]);
    figure.status =
        format!("With α = {} the step goes from {} to {}.", rounded(alpha), rounded(x), rounded(next));
    figure
}

pub fn all(line: &Line, settings: &Settings) -> Figure {
    let (x, alpha) = start(line, settings);
    let mut figure = line.figure("Three models", 0.5);
    let (floor, row) = (figure.y.low, 0.085 * (figure.y.high - figure.y.low));
    figure.marks.push(Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[x, line.value(x)], [x, floor]]));
    figure.series.clear();
    let mut landings = Vec::new();
    // The widest goes underneath, so that all show where they coincide.
    let layers = [(PROXIMAL_POINT, 3.0), (PROX_LINEAR, 5.5), (SUBGRADIENT, 2.0)];
    for (index, (method, width)) in layers.into_iter().enumerate() {
        let (ink, next) = (ink_of(method), line.next_iterate(method, alpha, x));
        let pen = Pen::new(ink, width).faded(if method == PROX_LINEAR { 0.55 } else { 1.0 });
        figure.series.push(Series::new(method.name, pen, line.model(method, x)).labelled());
        let level = floor + row * (0.7 + index as f64);
        figure.marks.extend([
            Mark::Line(Pen::new(ink, 2.0), vec![[x, level], [next, level]]),
            Mark::dot([next, level], ink),
            Mark::text([x, level], method.name, ink, [0.5f64.copysign(x - next), 0.0]),
        ]);
        landings.insert(0, format!("{} {}", method.name, rounded(next)));
    }
    figure.handle = handle(Key::ModelsAt, [x, line.value(x)]);
    figure.status = format!("With α = {} they land at: {}.", rounded(alpha), landings.join(", "));
    figure
}
