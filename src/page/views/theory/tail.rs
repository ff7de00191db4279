//! The slope of a measured rate, fitted where the runs are long enough to show it.

use crate::core::analysis::statistics::fitted_slope;
use crate::core::text::brief;
use crate::inputs::schema::Setting;
use crate::page::plots::{Figure, Ink, Mark, Notice, Point, Remedy};
use crate::settings::Edit;

const TAIL_POINTS: usize = 3;
/// A short run hardly leaves its start. The plateau is over once the measurement is below this share of its first.
const PLATEAU: f64 = 0.6;
const LONGEST_OFFERED: u64 = 1_000_000;

fn tail(points: &[Point]) -> Option<&[Point]> {
    let tail = &points[points.len().checked_sub(TAIL_POINTS)?..];
    (tail[0][1] < PLATEAU * points[0][1]).then_some(tail)
}

/// None while the runs are too short to have left the plateau.
pub fn slope(points: &[Point]) -> Option<f64> {
    fitted_slope(tail(points)?)
}

pub fn written(slope: f64) -> String {
    brief((100.0 * slope).round() / 100.0)
}

/// Shades the tail of a figure whose series are the measurement and perhaps its bound, and states their slopes there.
pub fn describe(figure: &mut Figure, horizon: u64) {
    let Some((tail, measured)) =
        tail(&figure.series[0].points).and_then(|tail| Some((tail, fitted_slope(tail)?)))
    else {
        figure.status =
            "These runs are too short to leave the opening plateau, so no slope is fitted.".into();
        return;
    };
    let from = tail[0][0];
    let bound = figure.series.get(1).and_then(|bound| {
        let points: Vec<Point> =
            bound.points.iter().copied().filter(|point| point[0] >= 0.999 * from).collect();
        fitted_slope(&points)
    });
    figure.marks.push(Mark::rectangle(
        Ink::Muted,
        0.09,
        [from, figure.y.low],
        [figure.x.high, figure.y.high],
    ));
    for (series, slope) in figure.series.iter_mut().zip([Some(measured), bound]) {
        series.label = slope.map(|slope| format!("{}, slope {}", series.name, written(slope)));
    }
    let of_bound = bound.map_or(String::new(), |slope| format!(", bound {}", written(slope)));
    figure.status = format!("Slope in the shaded tail: measured {}{of_bound}.", written(measured));
    if bound.is_some_and(|bound| measured > bound + 0.12) && 10 * horizon <= LONGEST_OFFERED {
        let edits = vec![Edit::Set(Setting::Horizon(10 * horizon))];
        figure.notice = Some(Notice {
            text: "Only the height is bounded. The slope may need longer to settle.".into(),
            remedy: Some(Remedy { label: "Run longer", edits }),
        });
    }
}
