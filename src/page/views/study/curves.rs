//! The study's curves against step size: the final gap, the epochs to the target and the share solved.

use crate::core::analysis::statistics::{lower_quantile, lower_quantile_index, mean};
use crate::core::oracle::Model;
use crate::core::solver::Batch;
use crate::inputs::schema::{Key, ScheduleKind, StepSpacing, Summary};
use crate::page::plots::{Axis, Figure, Ink, Pen, Series, extent};
use crate::page::views::RunLabel;
use crate::page::views::coinciding;
use crate::page::views::objective_axis::{gap_axis, loss_axis, objective_axis};
use crate::page::views::panel::Measure;
use crate::page::work::study::{Case, Column, StudyJob};
use crate::settings::RaceRun;

/// The settings that tell the paper's sizes apart.
pub const SIZES: &[Key] = &[Key::D, Key::D1, Key::D2, Key::M];

fn values(measure: Measure, column: &Column) -> &[f64] {
    if measure == Measure::Epochs { &column.epochs_to_target } else { &column.final_gaps }
}

/// NaN until a round has come back.
pub fn summarize(values: &[f64], summary: Summary) -> f64 {
    match summary {
        _ if values.is_empty() => f64::NAN,
        Summary::Mean => mean(values),
        Summary::Median => lower_quantile(values, 0.5),
    }
}

/// The run that is the median, or that lies nearest the mean.
pub fn representative(measure: Measure, column: &Column, summary: Summary) -> usize {
    let values = values(measure, column);
    if measure == Measure::Share || summary == Summary::Median {
        return lower_quantile_index(values, 0.5);
    }
    let centre = mean(values);
    let distances: Vec<f64> =
        values.iter().map(|value| if *value == centre { 0.0 } else { (value - centre).abs() }).collect();
    lower_quantile_index(&distances, 0.0)
}

pub fn step_axis(case: &Case) -> Axis {
    let (low, high) = extent(case.step_sizes.iter().copied());
    let values = case.settings.values();
    let is_alpha = matches!(values.schedule, ScheduleKind::Constant | ScheduleKind::Geometric);
    let title = if is_alpha { "step size α" } else { "step parameter γ" };
    match values.spacing {
        StepSpacing::Log => Axis::log(title, low, high),
        StepSpacing::Linear => Axis::linear(title, low - 0.02 * (high - low), high + 0.01 * (high - low)),
    }
}

pub fn size_name(case: &Case) -> String {
    let settings = &case.settings;
    let keys =
        settings.kind().generated_from.iter().filter(|key| SIZES.contains(key) && settings.data.is_none());
    let sizes: Vec<String> = keys.map(|key| settings.values().get(*key).value().written()).collect();
    if sizes.is_empty() { String::new() } else { format!(" ({})", sizes.join(", ")) }
}

/// Where the results on show differ from what the paper's text suggests.
fn surprise(case: &Case, columns: &[Vec<Column>]) -> Option<&'static str> {
    let surprise = case.settings.kind().surprise.as_ref()?;
    let solved_at_longest_step = |model: Model| {
        let is_plain = |run: &RaceRun| {
            let values = run.settings.values();
            values.method.paper_model() == Some(model)
                && values.momentum == 0.0
                && values.batch == Batch::Of(1)
        };
        let run = case.runs.iter().position(is_plain)?;
        columns[run].last().map(Column::share_solved)
    };
    let (failing, at_most) = surprise.fails;
    let (succeeding, at_least) = surprise.succeeds;
    let appears = surprise.start.is_none_or(|start| start == case.settings.values().start)
        && solved_at_longest_step(failing)? <= at_most
        && solved_at_longest_step(succeeding)? >= at_least;
    appears.then_some(surprise.text)
}

fn curve(case: &Case, label: &RunLabel, columns: &[Column], measure: Measure, summary: Summary) -> Series {
    let height = |column: &Column| match measure {
        Measure::Share => column.share_solved(),
        _ => summarize(values(measure, column), summary),
    };
    let quartiles = |column: &Column| match values(measure, column) {
        [] => [f64::NAN; 2],
        values => [0.25, 0.75].map(|share| lower_quantile(values, share)),
    };
    let points = case.step_sizes.iter().zip(columns).map(|(step, column)| [*step, height(column)]);
    let has_band = summary == Summary::Median && measure != Measure::Share;
    let band = if has_band { columns.iter().map(quartiles).collect() } else { Vec::new() };
    Series { band, ..label.series(points.collect()) }
}

pub fn figure(
    study: &StudyJob,
    labels: &[RunLabel],
    index: usize,
    measure: Measure,
    summary: Summary,
) -> Figure {
    let case = &study.cases[index];
    let columns: Vec<Vec<Column>> = (0..labels.len()).map(|run| study.columns(case, run)).collect();
    let curves =
        labels.iter().zip(&columns).map(|(label, columns)| curve(case, label, columns, measure, summary));
    let mut figure = Figure {
        x: step_axis(case),
        series: curves.collect(),
        key: labels.iter().map(RunLabel::key_entry).collect(),
        opens_runs: true,
        ..Figure::default()
    };
    match measure {
        Measure::FinalGap => describe_final_gap(&mut figure, case, &columns[0][0], summary),
        Measure::Epochs => describe_epochs(&mut figure, case, summary),
        Measure::Share => describe_share(&mut figure, case),
    }
    let size = size_name(case);
    if !size.is_empty() {
        figure.title += &format!(" at{size}");
    }
    // In a grid, the first row’s captions serve for all.
    if index > 0 {
        figure.caption.clear();
        figure.status.clear();
        figure.hint = "";
    }
    if measure == Measure::Share
        && let Some(text) = surprise(case, &columns)
    {
        figure.caption = text.into();
    }
    if figure.status.is_empty() && !case.has_target {
        figure.status = "No minimum is known here, so no run can be called solved.".into();
    }
    figure
}

/// `column` is any, for the initial gaps.
fn describe_final_gap(figure: &mut Figure, case: &Case, column: &Column, summary: Summary) {
    let what = if case.minimum_known || case.searches_for_minimum { "gap" } else { "objective" };
    let initial = summarize(&column.initial_gaps, summary);
    let heights = || figure.series.iter().flat_map(|series| series.points.iter().map(|point| point[1]));
    let lower_quartiles = figure.series.iter().flat_map(|series| series.band.iter().map(|ends| ends[0]));
    let title = format!("final {what}");
    let y = match case.searches_for_minimum {
        true => gap_axis(&title, initial, extent(heights().chain(lower_quartiles)).0),
        false if case.is_classifier => loss_axis(&title, initial, heights()),
        false => objective_axis(&title, initial, case.minimum_known, heights().chain(lower_quartiles)),
    };
    let has_hollow = heights().any(|height| height.is_finite() && height > y.high);
    let has_diverged = heights().any(f64::is_infinite);
    figure.y =
        Axis { overflow: Some(if has_hollow && !has_diverged { "off scale" } else { "diverged" }), ..y };
    let mut remarks = coinciding::describe(&figure.series, 1e-14 * initial.abs());
    let level = vec![[figure.x.low, initial], [figure.x.high, initial]];
    figure
        .series
        .push(Series::new(&format!("initial {what}"), Pen::new(Ink::Muted, 1.3).dashed(), level).labelled());
    figure.title = format!("Final {what}");
    figure.caption = match summary {
        Summary::Mean => "The mean, which one bad round can swamp.".into(),
        Summary::Median => "Median and middle half of the rounds.".into(),
    };
    figure.hint = "Click a point to open its run.";
    remarks.extend(has_hollow.then(|| "A hollow marker is finite, but above the axis.".into()));
    figure.status = remarks.join(" ");
}

fn describe_epochs(figure: &mut Figure, case: &Case, summary: Summary) {
    figure.y = Axis {
        overflow: Some("unsolved"),
        ..Axis::linear("epochs", 0.0, case.settings.values().epochs as f64)
    };
    figure.title = if case.is_classifier { "Epochs to 95% right" } else { "Epochs to 10⁻⁴" }.into();
    figure.caption = match summary {
        Summary::Mean => "The mean, which one unsolved round leaves undefined.".into(),
        Summary::Median => "Median and middle half. Unsolved if most rounds are.".into(),
    };
}

fn describe_share(figure: &mut Figure, case: &Case) {
    let target = if case.is_classifier {
        "95% of the training points right"
    } else if case.minimum_known {
        "a gap of 10⁻⁴"
    } else if case.searches_for_minimum {
        "within 10⁻⁴ of the best value found"
    } else if case.has_planted_solution {
        "the planted objective plus 10⁻⁴"
    } else {
        "an objective of 10⁻⁴"
    };
    figure.y = Axis::linear("share solved", -0.04, 1.04);
    figure.title = "Share solved".into();
    figure.caption = format!("Of {} rounds, those that reached {target}.", case.rounds);
}
