//! The share solved, or the final gap, over the step size and one other setting.

use super::curves::{step_axis, summarize};
use crate::core::error::{Result, refuse};
use crate::core::kernels::Matrix;
use crate::core::solver::Batch;
use crate::core::text::power_of_ten;
use crate::inputs::schema::{HeatMapColour, HeatMapRows, Key, Setting, Summary};
use crate::page::plots::{Axis, Figure, Grid, KeyEntry, Paint, Pen, Series, reduction_share};
use crate::page::views::RunLabel;
use crate::page::work::study::{Column, StudyJob};
use crate::settings::Settings;

const MOST_ROWS: usize = 10;

/// The height of a row on the vertical axis, from the bottom.
fn height(rows: HeatMapRows, row: usize) -> f64 {
    match rows {
        HeatMapRows::Samples => 1.5 + 0.5 * row as f64,
        HeatMapRows::Batch => f64::from(1 << row),
        HeatMapRows::Momentum => row as f64 / 10.0,
    }
}

/// The settings of each row, from the bottom.
pub fn rows(settings: &Settings) -> Result<Vec<Settings>> {
    let rows = settings.values().heat_rows;
    let mut count = MOST_ROWS;
    match rows {
        HeatMapRows::Samples
            if settings.data.is_some() || !settings.kind().generated_from.contains(&Key::M) =>
        {
            refuse!(
                "figures",
                "This heat map varies m, so it needs a generated problem that has a setting m. Choose other rows."
            )
        }
        // Powers of two up to m.
        HeatMapRows::Batch => {
            count = count.min(settings.instance()?.problem.samples().max(2).ilog2() as usize + 1)
        }
        HeatMapRows::Samples | HeatMapRows::Momentum => {}
    }
    let of_row = |row| {
        let height = height(rows, row);
        let setting = match rows {
            HeatMapRows::Samples => {
                Setting::M((settings.kind().oversampling.samples)(height, settings.values()).round() as usize)
            }
            HeatMapRows::Batch => Setting::Batch(Batch::Of(height as usize)),
            HeatMapRows::Momentum => Setting::Momentum(height),
        };
        let mut settings = settings.clone();
        settings.forget_in_every_run(setting.key())?;
        settings.choose(setting).map(|()| settings)
    };
    (0..count).map(of_row).collect()
}

/// Half a cell beyond the first and the last of `count` evenly spread values.
fn around_cells(axis: Axis, first: f64, last: f64, count: usize) -> Axis {
    let (from, to) = (axis.share(first), axis.share(last));
    let half_cell = if to > from { (to - from) / (2 * (count - 1)) as f64 } else { 0.5 };
    Axis { low: axis.value(from - half_cell), high: axis.value(to + half_cell), ..axis }
}

pub fn figure(study: &StudyJob, run: usize, label: &RunLabel, colour: HeatMapColour) -> Figure {
    let first = &study.cases[0];
    let steps = &first.step_sizes;
    let rows = first.settings.values().heat_rows;
    let count = study.cases.len();
    let (lowest, highest) = (height(rows, 0), height(rows, count - 1));
    let y = match rows {
        HeatMapRows::Samples => Axis::linear(first.settings.kind().oversampling.label, lowest, highest),
        HeatMapRows::Batch => Axis::log("batch size", lowest, highest),
        HeatMapRows::Momentum => Axis::linear("momentum β", lowest, highest),
    };
    let x = around_cells(step_axis(first), steps[0], steps[steps.len() - 1], steps.len());
    let y = around_cells(y, lowest, highest, count);
    let cells: Vec<Column> = study.cases.iter().rev().flat_map(|case| study.columns(case, run)).collect();
    let ink = label.ink();
    let mut figure = Figure {
        traces_paths: true,
        opens_runs: true,
        hint: "Click one to open a run.",
        ..Figure::default()
    };
    let (name, paint, values): (_, _, Vec<f64>) = match colour {
        HeatMapColour::Share => {
            figure.title = format!("Share solved: {}", label.name);
            figure.caption = format!("{} rounds in each cell.", first.rounds);
            let entry = |(name, share): (&str, f64)| KeyEntry::Share(name.into(), ink, share);
            figure.key = [("none", 0.0), ("half", 0.5), ("all", 1.0)].map(entry).into();
            if cells.iter().all(|cell| cell.share_solved() == 0.0) {
                figure.status = "Not one round was solved. Colour by the final gap to see more.".into();
            }
            ("share solved", Paint::Share(ink), cells.iter().map(Column::share_solved).collect())
        }
        HeatMapColour::Gap => {
            let what = if first.minimum_known || first.searches_for_minimum { "gap" } else { "objective" };
            figure.title = format!("Final {what}: {}", label.name);
            figure.caption =
                format!("As a share of the initial {what}; the median of {} rounds.", first.rounds);
            let entry = |power: i32| {
                KeyEntry::Share(power_of_ten(power), ink, reduction_share(libm::exp10(power.into())))
            };
            figure.key = [KeyEntry::Share("≥ 1".into(), ink, 0.0), entry(-1), entry(-4), entry(-12)].into();
            ("final over initial", Paint::Reduction(ink), cells.iter().map(median_reduction).collect())
        }
    };
    if rows == HeatMapRows::Momentum && !label.method.kind.takes_momentum() {
        figure.status =
            format!("{} has no model to give momentum to, so its rows are alike.", label.method.kind.name);
    }
    let values = Matrix::new(count, steps.len(), values);
    figure.grids = vec![Grid {
        name: name.into(),
        top_left: [x.low, y.high],
        bottom_right: [x.high, y.low],
        values,
        paint,
    }];
    // Unseen, and there to be clicked.
    let centres = |row| {
        Series::new("", Pen::new(ink, 0.0), steps.iter().map(|step| [*step, height(rows, row)]).collect())
    };
    Figure { series: (0..count).map(centres).collect(), x, y, ..figure }
}

fn median_reduction(cell: &Column) -> f64 {
    let shares: Vec<f64> =
        cell.final_gaps.iter().zip(&cell.initial_gaps).map(|(last, first)| last / first).collect();
    summarize(&shares, Summary::Median)
}
