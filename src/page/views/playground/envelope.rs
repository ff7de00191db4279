//! The panel on the Moreau envelope of a function of one variable.

use super::graph::{at_scale, curve, frame, handle};
use crate::core::analysis::slice::{EnvelopeGraph, EnvelopePoint, Slice};
use crate::core::text::brief;
use crate::inputs::schema::Key;
use crate::page::plots::{Figure, Ink, KeyEntry, Mark, Pen, Series};
use crate::settings::Settings;

/// Where it `is_beside_race`, it says what it has to do with that.
pub fn figure(slice: &Slice, settings: &Settings, is_beside_race: bool) -> Figure {
    let lambda = settings.values().lambda;
    let graph = slice.envelope(lambda);
    let mut figure = frame(&title(slice, settings), "", slice);
    figure.series.push(Series::new("function", Pen::new(Ink::Text, 1.8), slice.graph().to_vec()));
    if graph.points.is_empty() {
        figure.caption =
            "φ_λ = −∞: somewhere the function falls faster than the parabola rises, so there is no prox(x)."
                .into();
        return figure;
    }
    let x = slice.nearest_in_window(settings.values().envelope_at);
    let EnvelopePoint { prox, value, .. } = slice.envelope_at(lambda, x);
    if value.is_infinite() {
        figure.caption = "The objective has no finite values to draw along this line.".into();
        return figure;
    }
    let rho = slice.instance.weak_convexity();
    let is_smooth = lambda * rho < 1.0 - 1e-9 && graph.kinks.is_empty();
    figure.caption = match is_smooth {
        true if is_beside_race && settings.is_typed() => {
            "The theory measures a run’s progress by the slope of this smooth envelope.".into()
        }
        true if is_beside_race => {
            "Each sample’s loss in the race has this shape. The theory measures progress by the slope of the envelope.".into()
        }
        true => "The parabola touches the graph at prox(x), and its tip traces the smooth φ_λ.".into(),
        false if rho.is_infinite() => {
            "This function is not weakly convex: for no λ need prox be continuous or φ_λ smooth.".into()
        }
        false if !settings.is_typed() => {
            "λ ≥ ½ = 1/ρ: at x = 0 the parabola touches both wells, prox jumps, and φ_λ has a kink.".into()
        }
        false if graph.kinks.is_empty() => {
            format!("λ ≥ 1/ρ ≈ {}, so prox may jump and φ_λ may have kinks.", brief(1.0 / rho))
        }
        false => "Where the parabola touches the graph twice, prox jumps and φ_λ has a kink.".into(),
    };
    let envelope = graph.points.iter().map(|point| [point.x, point.value]).collect();
    let parabola = curve(&figure.x, 221, |y| value - (y - x) * (y - x) / (2.0 * lambda));
    figure.series.extend([
        Series::new("envelope", Pen::new(Ink::Accent, 3.5), envelope),
        Series::new("parabola", Pen::new(Ink::Muted, 1.5).dashed(), parabola),
    ]);
    figure.marks = kink_marks(&graph, slice.window);
    figure.handle = handle(&figure, Key::EnvelopeAt, "Point x of the envelope", [x, value]);
    let slope_name = if is_smooth { "|∇φ_λ(x)|" } else { "|x − prox(x)|/λ" };
    let slope = at_scale((x - prox).abs() / lambda, slice.window / lambda);
    figure.status = format!(
        "prox({}) = {},   {slope_name} = {slope}",
        at_scale(x, slice.window),
        at_scale(prox, slice.window)
    );
    if is_beside_race && !settings.is_typed() {
        figure.marks.extend([
            Mark::dot([prox, slice.value(prox)], Ink::Text),
            Mark::text([-1.75, slice.value(-1.75)], "function, with kinks", Ink::Text, [0.7, 0.0]),
        ]);

        let name = if is_smooth { "smooth envelope" } else { "envelope" };
        figure.marks.push(Mark::text([0.0, 1.0], name, Ink::Accent, [0.0, -1.0]));
        return figure;
    }
    figure.key = figure.series.iter().map(|series| KeyEntry::Line(series.name.clone(), series.pen)).collect();
    let touch = [prox, slice.value(prox)];
    let side = if prox <= x { -1.0 } else { 1.0 };
    figure.marks.extend([
        Mark::dot(touch, Ink::Text),
        Mark::text(touch, "prox(x)", Ink::Text, [0.6 * side, -0.55]),
        Mark::text([x, value], &slice.variable, Ink::Text, [-1.1 * side, 0.0]),
    ]);
    figure.hint = if is_smooth && !is_beside_race { "Drag x." } else { "" };
    figure
}

fn title(slice: &Slice, settings: &Settings) -> String {
    match slice.instance.start[..] {
        _ if !settings.is_typed() => "Moreau envelope of |x²\u{a0}−\u{a0}1|".into(),
        [_, y] => format!("Moreau envelope along y = {}", at_scale(y, slice.window)),
        _ => "Moreau envelope of your function".into(),
    }
}

/// A dot on each kink, and a label on those that have room for one.
fn kink_marks(graph: &EnvelopeGraph, window: f64) -> Vec<Mark> {
    let mut marks = Vec::new();
    let mut last_label = f64::NEG_INFINITY;
    for kink in &graph.kinks {
        marks.push(Mark::dot([kink.x, kink.value], Ink::Accent));
        if kink.x - last_label > 0.3 * window {
            marks.push(Mark::text([kink.x, kink.value], "kink", Ink::Accent, [0.0, -1.0]));
            last_label = kink.x;
        }
    }
    marks
}
