//! A signal, entry by entry.

use crate::page::plots::{Axis, Figure, Ink, KeyEntry, Mark, Pen, Point, Series};
use crate::page::views::RunLabel;

/// A longer signal is shown up to here.
const MOST_ENTRIES: usize = 200;

fn entries(figure: &mut Figure, values: &[f64]) -> Vec<Point> {
    if values.len() > MOST_ENTRIES {
        figure.status = format!("The first {MOST_ENTRIES} of {}.", values.len());
    }
    values.iter().take(MOST_ENTRIES).enumerate().map(|(k, value)| [(k + 1) as f64, *value]).collect()
}

pub fn draw(figure: &mut Figure, label: &RunLabel, truth: Option<Vec<f64>>, estimate: &[f64]) {
    let points = entries(figure, estimate);
    figure.x = Axis::linear("entry", 0.5, points.len() as f64 + 0.5);
    if points.len() <= 12 {
        figure.x.categories = (0..=points.len()).map(|k| k.to_string()).collect();
    }
    // Without a truth to go by, the last run sets the scale. Of the paper's three it is the least likely to blow up.
    let size =
        1.4 * truth.as_deref().unwrap_or(estimate).iter().fold(0.0, |most, value| value.abs().max(most));
    figure.y = Axis::linear_around("value", [-size, size].into_iter());
    if let Some(truth) = truth.filter(|_| figure.series.is_empty()) {
        let pen = Pen::new(Ink::Muted, 9.0).faded(0.3);
        let points = entries(figure, &truth);
        figure
            .marks
            .extend(points.first().filter(|_| points.len() == 1).map(|at| Mark::dot(*at, Ink::Muted)));
        figure.series.push(Series::new("truth", pen, points));
        figure.key.push(KeyEntry::Line("truth".into(), pen));
    }
    figure.series.push(label.series(points));
}
