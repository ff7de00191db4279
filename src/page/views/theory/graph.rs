//! A function of one variable with its envelope, in place of the contours.

use crate::core::analysis::slice::Slice;
use crate::core::text::brief;
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Handle, Ink, Mark, Pen, Series};

pub fn figure(slice: &Slice, lambda: f64, x: f64) -> Figure {
    let envelope = slice.envelope(lambda).points.iter().map(|point| [point.x, point.value]).collect();
    let series = vec![
        Series::new("φ", Pen::new(Ink::Text, 1.8), slice.graph().to_vec()).labelled(),
        Series::new("envelope", Pen::new(Ink::Accent, 2.5), envelope).labelled(),
    ];
    let [low, high] = slice.ends();
    let heights = Axis::linear_around("value", slice.graph().iter().map(|point| point[1]));
    let found = slice.envelope_at(lambda, x);
    let touch = [found.prox, slice.value(found.prox)];
    let caption = "x lies λ‖∇φ_λ‖ from prox(x), where dist(0, ∂φ) ≤ ‖∇φ_λ‖.";
    Figure {
        series,
        marks: vec![Mark::dot(touch, Ink::Accent), Mark::text(touch, "prox(x)", Ink::Accent, [0.0, -1.1])],
        hint: "Drag x.",
        handle: Some(Handle { key: Key::Probe, name: "Point x", at: [x, found.value], planar: false }),
        status: format!("‖∇φ_λ(x)‖ = {}", brief((x - found.prox).abs() / lambda)),
        ..Figure::new("φ and its envelope", caption, Axis::linear(&slice.variable, low, high), heights)
    }
}
