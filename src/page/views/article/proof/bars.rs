//! The terms of an inequality as labelled lengths.

use crate::core::text::brief;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, extent};

/// One term. It may start where an earlier one ends, to show their sum.
pub struct Bar {
    pub name: &'static str,
    pub ink: Ink,
    pub from: f64,
    pub length: f64,
}

impl Bar {
    pub fn new(name: &'static str, ink: Ink, length: f64) -> Self {
        Self { name, ink, from: 0.0, length }
    }

    pub fn after(self, from: f64) -> Self {
        Self { from, ..self }
    }
}

/// A row for each bar, under its name and value. A dashed line marks the `limit` that the inequality sets.
pub fn bars(title: &str, bars: &[Bar], limit: f64) -> Figure {
    let (low, high) = extent(bars.iter().flat_map(|bar| [bar.from, bar.from + bar.length]));
    let margin = 0.03 * (high - low);
    let across = Axis::linear("", low - margin, high + margin);
    // Two bars stand in the middle, and no thicker than four would be.
    let (count, spare) = (bars.len() as f64, (4.0 - bars.len() as f64).max(0.0) / 2.0);
    let mut marks = Vec::new();
    for (row, Bar { name, ink, from, length }) in (0..).map(f64::from).zip(bars) {
        let (top, bottom) = (-row - 0.52, -row - 0.9);
        let upright = |at: f64, pen| Mark::Line(pen, vec![[at, top + 0.07], [at, bottom - 0.07]]);
        marks.extend([
            Mark::rectangle(Ink::Faint, 1.0, [across.low, bottom], [across.high, top]),
            Mark::rectangle(*ink, 0.85, [*from, bottom], [from + length, top]),
            upright(0.0, Pen::new(Ink::Text, 1.2)),
            upright(limit, Pen::new(Ink::Text, 1.6).dashed()),
            Mark::text([across.low, top], &format!("{name} = {}", brief(*length)), *ink, [0.01, -0.8]),
        ]);
    }
    Figure { marks, ..Figure::new(title, "", across, Axis::linear("", -count - spare, spare)) }
}
