//! A model's curves over its data, whose points can be dragged up and down.

use super::scatter::{what_is_left_out, within};
use crate::page::plots::{Axis, Figure, Ink, KeyEntry, Mark, Pen, Point, PointerUse, Series};
use crate::problems::CurveFit;

/// The axes, the data and each loss's best fit, which all runs share.
pub fn draw_data(figure: &mut Figure, fit: &CurveFit) {
    let [across, [low, high]] = fit.given.ranges;
    figure.x = Axis::linear_around(&fit.predictor, across.into_iter());
    // Room to drag a point in.
    figure.y =
        Axis::linear_around(&fit.response, [low - 0.1 * (high - low), high + 0.3 * (high - low)].into_iter());
    let mut movable = Vec::new();
    let mut points: Vec<Point> = Vec::new();
    for (given, &(row, response)) in fit.given.points.iter().zip(&fit.responses) {
        let at = within(figure, [given[0], response]);
        if response != given[1] {
            figure.marks.push(Mark::Arrow(Pen::new(Ink::Muted, 1.2), *given, at));
        }
        movable.push((row, at));
        points.push([given[0], response]);
    }
    let (places, radius) =
        (movable.iter().map(|(_, at)| *at).collect::<Vec<_>>(), if points.len() > 80 { 2.8 } else { 4.4 });
    figure.marks.extend([
        Mark::Discs(Ink::Paper, radius + 1.2, places.clone()),
        Mark::Discs(Ink::Text, radius, places),
    ]);
    figure.series.push(Series::new("data", Pen::new(Ink::Muted, 0.0), points));
    let pens =
        [Pen::new(Ink::Text, 1.8).dashed(), Pen::new(Ink::Text, 1.2), Pen::new(Ink::Accent, 1.8).dashed()];
    for ((name, curve), pen) in fit.other_fits.iter().zip(pens) {
        let name = format!("best for the {name}");
        figure.key.push(KeyEntry::Line(name.clone(), pen));
        figure.series.push(Series::new(&name, pen, curve.clone()));
    }
    figure.status = what_is_left_out(figure, &fit.given);
    figure.hint = "Drag a point up or down.";
    figure.pointer_use = Some(PointerUse::MovesPoints(movable));
}
