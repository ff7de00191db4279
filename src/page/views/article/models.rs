//! One step as a model plus a parabola, the paper's three models side by side, and what it asks of any model.

use super::line::{FAULT, Line, PARABOLA, handle, ink_of, rounded};
use crate::core::analysis::constants::ModelConstants;
use crate::core::methods::{MethodKind, PROX_LINEAR, PROXIMAL_POINT, SUBGRADIENT};
use crate::core::oracle::Model;
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Series};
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

/// The widest goes underneath, so that all show where they coincide.
const LAYERS: [MethodKind; 3] = [PROXIMAL_POINT, PROX_LINEAR, SUBGRADIENT];

fn model_series(line: &Line, x: f64) -> Vec<Series> {
    let pens = [(3.0, 1.0), (5.5, 0.55), (2.0, 1.0)];
    let series = |(method, (width, opacity)): (MethodKind, (f64, f64))| {
        Series::new(method.name, Pen::new(ink_of(method), width).faded(opacity), line.model(method, x))
            .labelled()
    };
    LAYERS.into_iter().zip(pens).map(series).collect()
}

/// A model may not rise above f(y) + τ(y − x)²/2, and may lie as far below as it likes.
pub fn one_sided(line: &Line, settings: &Settings) -> Figure {
    let (x, _) = start(line, settings);
    let tau = ModelConstants::of(&line.slice.instance, Model::Tangent).tau;
    let ceiling = line.curve(&|y| line.value(y) + tau / 2.0 * (y - x) * (y - x));
    let mut figure = line.figure("One-sided accuracy", 0.45);
    let ([left, right], Axis { low, high, .. }) = (line.slice.ends(), figure.y.clone());
    let above = ceiling.iter().map(|[y, height]| [*y, height.min(high)]).chain([[right, high], [left, high]]);
    figure.backdrop = vec![Mark::Area(FAULT, 0.13, above.collect())].into();
    figure.series = model_series(line, x);
    figure.series.push(Series::new("ceiling", Pen::new(FAULT, 2.0).dashed(), ceiling));
    figure.marks = vec![
        Mark::text([x, high], "no model may enter", FAULT, [0.0, 1.2]),
        Mark::text([(left + right) / 2.0, low], "any depth is allowed", Ink::Muted, [0.0, -1.0]),
    ];
    figure.handle = handle(Key::ModelsAt, [x, line.value(x)]);
    figure.status = format!(
        "The ceiling is f plus a parabola of curvature τ = {} around x = {}.",
        rounded(tau),
        rounded(x)
    );
    figure
}

pub fn all(line: &Line, settings: &Settings) -> Figure {
    let (x, alpha) = start(line, settings);
    let mut figure = line.figure("Three models", 0.55);
    let (floor, row) = (figure.y.low, 0.075 * (figure.y.high - figure.y.low));
    figure.marks.push(Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[x, line.value(x)], [x, floor]]));
    figure.series = model_series(line, x);
    let mut landings = Vec::new();
    for (index, method) in LAYERS.into_iter().enumerate() {
        let (ink, next) = (ink_of(method), line.next_iterate(method, alpha, x));
        let level = floor + row * (0.7 + index as f64);
        let on_model = [next, line.model_at(method, x, next)];
        figure.marks.extend([
            Mark::Line(Pen::new(ink, 1.2).dashed(), vec![on_model, [next, level]]),
            Mark::Arrow(Pen::new(ink, 2.6), [x, level], [next, level]),
            Mark::dot([next, level], ink),
            Mark::dot(on_model, ink),
            Mark::text([x, level], method.name, ink, [0.5f64.copysign(x - next), 0.0]),
        ]);
        landings.insert(0, format!("{} {}", method.name, rounded(next)));
    }
    // The arrows name them.
    figure.series.iter_mut().for_each(|series| series.label = None);
    figure.handle = handle(Key::ModelsAt, [x, line.value(x)]);
    figure.status = format!("With α = {} they land at: {}.", rounded(alpha), landings.join(", "));
    figure
}
