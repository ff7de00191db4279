//! A signal, entry by entry.

use crate::page::plots::{Axis, Figure, Ink, KeyEntry, Mark, Pen, Point, Series, Shape};
use crate::page::views::RunLabel;

/// A longer signal is shown up to here, and one up to the second length has a marker on each entry.
const MOST_ENTRIES: usize = 200;
const MOST_MARKED_ENTRIES: usize = 30;
const TRUTH_PEN: Pen = Pen::new(Ink::Muted, 11.0).faded(0.25);

#[derive(Default)]
pub struct Signals<'a> {
    pub truth: Option<Vec<f64>>,
    /// Each run's estimate, or none if it has blown up.
    pub runs: Vec<(&'a RunLabel, Option<Vec<f64>>)>,
}

fn entries(values: &[f64]) -> Vec<Point> {
    values.iter().take(MOST_ENTRIES).enumerate().map(|(k, value)| [(k + 1) as f64, *value]).collect()
}

impl Signals<'_> {
    /// A row for each run, with its estimate over the truth. The signal has this `length`.
    pub fn draw(&self, figure: &mut Figure, length: usize) {
        if length > MOST_ENTRIES {
            figure.status = format!("The first {MOST_ENTRIES} of {length}.");
        }
        // Without a truth to go by, the last run sets the scale. Of the paper's three it is the least likely to blow up.
        let typical =
            self.truth.as_ref().or(self.runs.iter().rev().find_map(|(_, estimate)| estimate.as_ref()));
        let size = 1.3 * typical.into_iter().flatten().fold(0.0, |most, value| value.abs().max(most));
        figure.x = Axis::linear("entry", 0.5, length.min(MOST_ENTRIES) as f64 + 0.5);
        figure.y = Axis::linear("value", -size, size);
        figure.key = self.truth.iter().map(|_| KeyEntry::Line("truth".into(), TRUTH_PEN)).collect();
        figure.parts = (0..self.runs.len()).map(|run| self.row(run, &figure.x, &figure.y)).collect();
        figure.part_aspect = 4.0;
    }

    fn row(&self, run: usize, x: &Axis, y: &Axis) -> Figure {
        let (label, estimate) = &self.runs[run];
        let mut row = Figure::new(&label.name, "", x.clone(), y.clone());
        (row.title_ink, row.fills_panel) = (Some(label.ink()), true);
        row.backdrop = vec![
            Mark::rectangle(Ink::Faint, 0.45, [x.low, y.low], [x.high, y.high]),
            Mark::Line(Pen::new(Ink::Muted, 1.0).faded(0.3), vec![[x.low, 0.0], [x.high, 0.0]]),
        ]
        .into();
        // An export lists the truth once.
        let name = if run == 0 { "truth" } else { "" };
        row.series.extend(self.truth.as_ref().map(|truth| Series::new(name, TRUTH_PEN, entries(truth))));
        let Some(estimate) = estimate else {
            row.marks.push(Mark::text([x.value(0.5), y.value(0.85)], "blows up", label.ink(), [0.0; 2]));
            return row;
        };
        let points = entries(estimate);
        let dot =
            |at: &Point| Mark::Dot { at: *at, ink: label.ink(), shape: Shape::of(label.ink()), radius: 4.5 };
        row.marks.extend(points.iter().filter(|_| points.len() <= MOST_MARKED_ENTRIES).map(dot));
        row.series.push(Series::new(&label.name, Pen::new(label.ink(), 2.5), points));
        row
    }
}
