//! The thing being recovered, as each method has it now.

mod bars;
mod curves;
mod histogram;
mod scatter;
mod signal;
mod tiles;

use super::Replay;
use crate::page::plots::Figure;
use crate::page::plots::Series;
use crate::problems::Content;
use bars::Bars;
use signal::Signals;

/// The problem's `exhibit`-th exhibit.
pub fn figure(replay: &Replay, exhibit: usize) -> Figure {
    let mut figure = Figure { key: replay.key(), ..Figure::default() };
    let mut pictures = Vec::new();
    let mut bars = Bars::default();
    let mut signals = Signals::default();
    let mut signal_length = 0;
    let mut residuals = Vec::new();
    let mut curves = Vec::new();
    let mut diverged = Vec::new();
    for (place, trace) in replay.traces.iter().enumerate() {
        let label = &trace.label;
        let has_blown_up = trace.has_blown_up();
        let x = if trace.has_diverged() { &replay.instance.start } else { trace.run.tracked() };
        let exhibit = replay.problem.exhibits(x).swap_remove(exhibit);
        figure.title = exhibit.title.into();
        figure.caption = exhibit.caption.into();
        match (place, &exhibit.content) {
            (0, Content::Fit(fit)) => scatter::draw_data(&mut figure, fit),
            (0, Content::Curve(fit)) => curves::draw_data(&mut figure, fit),
            _ => {}
        }
        match exhibit.content {
            Content::Image(image) => pictures.push((trace, image)),
            Content::Signal { truth, estimate } => {
                (signals.truth, signal_length) = (truth, estimate.len());
                signals.runs.push((label, Some(estimate).filter(|_| !has_blown_up)));
            }
            _ if has_blown_up => diverged.push(label.name.as_str()),
            Content::Bars { category, axis, names, heights } => {
                bars.titles = [category, axis];
                bars.names = names;
                bars.runs.push((label, heights));
            }
            Content::Losses { axis, counted, losses, threshold, range } => {
                histogram::draw(&mut figure, label, place, [axis, counted], &losses, threshold, range)
            }
            Content::Fit(fit) => scatter::draw_line(&mut figure, label, fit.fitted),
            Content::Curve(fit) => curves.push(Series::new(&label.name, label.pen(), fit.fitted)),
            Content::Residuals(scatter) => residuals.push((label, scatter)),
        }
    }
    // The wider curves lie underneath, so that runs which agree all show.
    curves.sort_by(|a, b| b.pen.width.total_cmp(&a.pen.width));
    figure.series.splice(0..0, curves);
    if !pictures.is_empty() {
        tiles::draw(&mut figure, pictures);
    } else if !signals.runs.is_empty() {
        signals.draw(&mut figure, signal_length);
    } else if !bars.runs.is_empty() {
        bars.draw(&mut figure);
    } else if !residuals.is_empty() {
        scatter::draw_residuals(&mut figure, residuals);
    }
    if !diverged.is_empty() {
        figure.status += &format!(" Blown up, and not drawn: {}.", diverged.join(", "));
    }
    figure
}
