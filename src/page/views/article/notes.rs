//! Notes for the figures that the article borrows from other views. They follow the curves as those change.

use crate::core::kernels::{distance, norm};
use crate::core::text::{brief, round_to};
use crate::inputs::schema::Illustration;
use crate::page::plots::{Figure, Series};
use crate::settings::Settings;

pub fn add_notes(mut figure: Figure, settings: &Settings) -> Figure {
    let note = match settings.values().illustration {
        Some(Illustration::Outcomes | Illustration::Stationarity) => outcome,
        Some(Illustration::Ranges) => range_solved,
        _ => return figure,
    };
    for series in figure.series.iter_mut().filter(|series| !series.pen.dashed && !series.name.is_empty()) {
        series.label = note(series).map(|note| format!("{} {note}", series.name)).or(series.label.take());
    }
    note_errors(&mut figure);
    figure.status.clear();
    // A click would replace the figure with a run.
    figure.opens_runs = false;
    figure
}

/// Writes under each picture how far it is from the first, which is the truth.
fn note_errors(figure: &mut Figure) {
    let Some((truth, estimates)) = figure.parts.split_first_mut() else { return };
    let Some(grid) = truth.grids.first() else { return };
    // An empty line keeps it level with the others.
    truth.status = " ".into();
    let truth = grid.values.entries();
    for Figure { status, grids, .. } in estimates {
        *status = match grids.first().map(|grid| distance(grid.values.entries(), truth) / norm(truth)) {
            Some(error @ ..2.0) => format!("{:.0}% off", 100.0 * error),
            _ => "lost".into(),
        };
    }
}

/// Where a run has got to.
fn outcome(series: &Series) -> Option<String> {
    let [[_, first], [_, last]] = [series.points.first()?, series.points.last()?];
    Some(match *last {
        last if last > 1e3 * first => "blows up".into(),
        ..1e-12 => "reaches zero".into(),
        last => format!("ends at {}", brief(round_to(last, 1))),
    })
}

/// How much of a curve of shares solved is above a half.
fn range_solved(series: &Series) -> Option<String> {
    let solved = series.points.iter().filter(|[_, share]| *share >= 0.5).count();
    let is_known = series.points.iter().all(|[_, share]| share.is_finite());
    is_known.then(|| format!("works at {solved} of {} step sizes", series.points.len()))
}
