//! The objective as the mean of its samples' losses, and its slope as the mean of theirs.

use super::line::{Line, handle, ink_of, rounded};
use crate::core::methods::SUBGRADIENT;
use crate::core::text::listed;
use crate::inputs::schema::Key;
use crate::page::plots::{Figure, Ink, Mark, Pen, Series};
use crate::settings::Settings;

/// Half the width of a piece of tangent.
const REACH: f64 = 0.13;

pub fn figure(line: &Line, settings: &Settings) -> Figure {
    let (x, ink) = (line.slice.nearest_in_window(settings.values().models_at), ink_of(SUBGRADIENT));
    let problem = &line.slice.instance.problem;
    let tangent = |height: f64, slope: f64, pen| {
        Mark::Line(pen, [-REACH, REACH].map(|run| [x + run, height + slope * run]).into())
    };
    let mut figure = line.figure("A mean of losses", 0.0);
    figure.y.low = -0.08 * figure.y.high;
    let mean = Series {
        label: Some("their mean, f".into()),
        pen: Pen::new(Ink::Text, 3.6),
        ..figure.series.remove(0)
    };
    let mut slopes = Vec::new();
    for sample in 0..problem.samples() {
        let (loss, slope) = (problem.loss(sample, &[x]), line.slope_of(&[sample], x));
        let graph = line.curve(&|y| problem.loss(sample, &[y]));
        let label = (sample == 0).then(|| "one sample’s loss".into());
        let name = format!("sample {}", sample + 1);
        figure
            .series
            .push(Series { label, ..Series::new(&name, Pen::new(Ink::Muted, 1.3).faded(0.7), graph) });
        figure.marks.extend([tangent(loss, slope, Pen::new(ink, 2.6)), Mark::small_dot([x, loss], ink)]);
        slopes.push(rounded(slope));
    }
    figure.series.push(mean);
    figure.handle = handle(Key::ModelsAt, [x, line.value(x)]);
    figure.status = format!(
        "The samples’ slopes are {}. Their mean, {}, is the slope of f.",
        listed(&slopes),
        rounded(line.slope(x))
    );
    figure
}
