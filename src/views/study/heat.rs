//! The share solved over step size and m/d.

use super::curves::step_axis;
use crate::error::{Result, refuse};
use crate::kernels::Matrix;
use crate::plots::{Axis, Figure, Grid, Ink, KeyEntry, Paint, Pen, Series};
use crate::settings::Settings;
use crate::steps::Method;
use crate::work::study::Study;

const ROWS: usize = 10;

fn ratio(row: usize) -> f64 {
    1.5 + 0.5 * row as f64
}

pub fn sheets(settings: &Settings) -> Result<Vec<Settings>> {
    let shape = settings.kind().generated_from;
    if settings.data.is_some() || !shape.contains(&"m") {
        refuse!("figures", "The heat map varies m, so it needs a generated problem that has a setting m.");
    }
    let d = if shape.contains(&"d") {
        settings.number("d")
    } else {
        settings.number("d1").max(settings.number("d2"))
    };
    // Covariance estimation pairs its measurements, and needs more of them for each column of X.
    let (grain, columns) = if settings.kind().parameters.contains(&"rank") {
        (2.0, 2.0 * settings.number("rank"))
    } else {
        (1.0, 1.0)
    };
    let sheet = |row| {
        let mut sheet = settings.clone();
        sheet.set("m", grain * (ratio(row) * d * columns / grain).round()).map(|()| sheet)
    };
    (0..ROWS).map(sheet).collect()
}

pub fn figure(study: &Study, method: Method) -> Figure {
    let (first, ink) = (&study.sheets[0], Ink::Method(method));
    let title = format!("Share solved: {}", method.name());
    let (steps, inner) = (&first.step_sizes, step_axis(first));
    let (from, to) = (inner.share(steps[0]), inner.share(steps[steps.len() - 1]));
    let half_cell = if to > from { (to - from) / (2 * (steps.len() - 1)) as f64 } else { 0.5 };
    let x = Axis { low: inner.value(from - half_cell), high: inner.value(to + half_cell), ..inner };
    let per =
        if first.settings.kind().parameters.contains(&"rank") { "pairs / (d × rank)" } else { "m / d" };
    let y = Axis::linear(per, ratio(0) - 0.25, ratio(ROWS - 1) + 0.25);
    let rows = study.sheets.iter().rev().flat_map(|sheet| study.columns(sheet, method));
    let values = Matrix::new(ROWS, steps.len(), rows.map(|column| column.share_solved()).collect());
    let status =
        if values.entries().iter().all(|share| *share == 0.0) { "Not one round was solved." } else { "" };
    let grid = Grid {
        name: "share solved".into(),
        top_left: [x.low, y.high],
        bottom_right: [x.high, y.low],
        values,
        paint: Paint::Share(ink),
    };
    // Unseen, and there to be clicked.
    let centres =
        |row| Series::new("", Pen::new(ink, 0.0), steps.iter().map(|step| [*step, ratio(row)]).collect());
    Figure {
        grids: vec![grid],
        status: status.into(),
        series: (0..ROWS).map(centres).collect(),
        key: [("none", 0.0), ("half", 0.5), ("all", 1.0)]
            .map(|(name, share)| KeyEntry::Share(name.into(), ink, share))
            .into(),
        traces_paths: true,
        opens_runs: true,
        ..Figure::new(
            &title,
            &format!("{} rounds in each cell. Click one to open a run.", first.rounds),
            x,
            y,
        )
    }
}
