//! The theory view's curves: stationarity along a run, the rate, and one step's descent.

use super::{hypotheses, rounds, tail};
use crate::core::analysis::guarantee::Guarantee;
use crate::core::analysis::measure::{ExpectedChange, Stationarity};
use crate::core::analysis::theorem::{PROX_GRADIENT_FACTORS, Theorem};
use crate::core::kernels::log_space;
use crate::core::oracle::Instance;
use crate::inputs::schema::Choice;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Point, Series};
use crate::page::views::run_label::style_of;
use crate::page::work::theory::{DescentTask, Measurements};
use crate::settings::Settings;

const BOUND: Pen = Pen::new(Ink::Text, 1.8).dashed();

fn heights(series: &[Series]) -> impl Iterator<Item = f64> {
    series.iter().flat_map(|series| series.points.iter().map(|point| point[1]))
}

/// Down to where the envelope's solver stops being accurate.
fn log_axis(title: &str, series: &[Series]) -> Axis {
    Axis::log_around(title, heights(series).map(|height| height.clamp(1e-9, 1e12)))
}

fn measured(theorem: &Theorem, name: &str, points: Vec<Point>) -> Series {
    Series::of_run(name, style_of(theorem.method.kind), points).labelled()
}

pub fn stationarity(theorem: &Theorem, measurements: &Measurements, settings: &Settings) -> Figure {
    let rows = measurements.stationarity();
    let column =
        |measure: fn(&Stationarity) -> f64| rows.iter().map(|row| [row.step, measure(row)]).collect();
    let mut envelope =
        Series::new("envelope’s gradient", Pen::new(Ink::Accent, 2.5), column(|row| row.envelope_gradient))
            .labelled();
    let (title, caption, other) = if theorem.guarantee == Guarantee::Smooth && theorem.unmet.is_none() {
        envelope.band = rows
            .iter()
            .map(|row| PROX_GRADIENT_FACTORS.map(|factor| factor * row.envelope_gradient))
            .collect();
        let caption = "The prox-gradient mapping stays in the band from ¼ to 2.56 times ‖∇φ_λ‖.";
        (
            "Two measures that agree",
            caption,
            Series::new("prox-gradient mapping", Pen::new(Ink::Text, 1.6), column(|row| row.prox_gradient)),
        )
    } else {
        let caption =
            "One run with α ∝ 1/√(t+1). If it converges, ‖∇φ_λ‖ goes to zero. dist(0, ∂φ) need not.";
        (
            "Two measures of stationarity",
            caption,
            Series::new("dist(0, ∂φ)", Pen::new(Ink::Text, 1.6), column(|row| row.least_subgradient)),
        )
    };
    let x = Axis::log("step t", 1.0, settings.values().horizon as f64);
    let plot = |title: &str, series: Vec<Series>| {
        let y = log_axis("norm", &series);
        Figure { series, ..Figure::new(title, caption, x.clone(), y) }
    };
    let mut figure = plot(title, vec![other.labelled(), envelope]);
    let bounds: Vec<Point> = rows.iter().filter_map(|row| Some([row.step, row.bound?])).collect();
    // The bound is on another quantity, so it has a plot of its own. The article's figure leaves it out.
    if !bounds.is_empty() && settings.values().illustration.is_none() {
        let mean = Series::new("mean so far", Pen::new(Ink::Accent, 3.0), column(|row| row.root_mean_square));
        let bound = Series::new("bound", BOUND, bounds);
        let parts = vec![
            Figure { title: "Along one run".into(), ..figure.clone() },
            plot("What the theorem bounds", vec![mean.labelled(), bound.labelled()]),
        ];
        let status = "The bound is on the step-weighted root mean square of ‖∇φ_λ‖ so far.".into();
        figure = Figure { parts, part_aspect: 1.0, series: Vec::new(), status, ..figure };
    }
    if let Some(row) = rows.last().filter(|row| row.envelope_gradient.is_infinite()) {
        figure.status = format!("Diverged by step {}.", row.step);
    }
    figure
}

pub fn rate(
    instance: &Instance,
    theorem: &Theorem,
    measurements: &Measurements,
    settings: &Settings,
) -> Figure {
    let longest = settings.values().horizon as f64;
    if theorem.has_many_rounds() {
        return rounds::figure(measurements, longest);
    }
    let (means, band) = measurements.rate(theorem.guarantee);
    let has_means = !means.is_empty();
    let mut series = vec![Series { band, ..measured(theorem, "measured", means) }];
    if let Some(calibration) = measurements.calibration().filter(|_| theorem.unmet.is_none()) {
        let point = |horizon: f64| Some([horizon, theorem.bound(&calibration, horizon + 1.0)?]);
        series.push(
            Series::new("bound", BOUND, log_space(10.0, longest, 25).into_iter().filter_map(point).collect())
                .labelled(),
        );
    }
    let (quantity, caption) = match theorem.guarantee {
        Guarantee::Convex | Guarantee::StronglyConvex => {
            ("mean gap", "The gap at the averaged iterate, with a 95% confidence band.")
        }
        Guarantee::TwoRound => {
            ("mean squared gradient", "E‖∇φ_λ‖² after two rounds of T + 1 steps, with a 95% confidence band.")
        }
        _ => (
            "mean squared gradient",
            "E‖∇φ_λ‖² at a random iterate, with a 95% band. Slope −½ here is −¼ for the norm.",
        ),
    };
    let name = theorem.guarantee.label().to_lowercase();
    let method = if theorem.guarantee.covers_every_model() {
        format!(", {}", theorem.method.kind.name)
    } else {
        String::new()
    };
    let title = format!("Rate and bound: {name}{method}");
    let (x, y) = (Axis::log("steps T", 10.0, longest), log_axis(quantity, &series));
    let has_diverged = heights(&series).any(f64::is_infinite);
    let notice = hypotheses::notice(theorem, instance);
    let mut figure = Figure { series, notice, ..Figure::new(&title, caption, x, y) };
    if has_diverged {
        figure.status = "Some runs diverged, so there is no mean.".into();
    } else if has_means && !measurements.job.borrow().is_running() {
        tail::describe(&mut figure, settings.values().horizon);
    }
    figure
}

pub fn descent(instance: &Instance, theorem: &Theorem, rows: &[ExpectedChange], can_drag: bool) -> Figure {
    const TITLE: &str = "One step’s expected descent";
    if !DescentTask::is_affordable(instance) {
        let text =
            "This needs an envelope for every sample at every step size, which would take too long here.";
        return Figure::blank(TITLE, text, Some(hypotheses::use_the_example()));
    }
    let changes = rows.iter().map(|row| [row.alpha, row.change]).collect();
    let mut series = vec![measured(theorem, "exact expectation", changes)];
    if theorem.unmet.is_none() {
        let bounds = rows.iter().filter_map(|row| Some([row.alpha, row.bound?])).collect();
        series.push(Series::new("bound", BOUND, bounds).labelled());
    }
    let x = Axis::linear("step size α", 0.0, rows.last().map_or(1.0, |row| row.alpha));
    let y = Axis::linear_around("change in the envelope", heights(&series));
    let zero = Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[x.low, 0.0], [x.high, 0.0]]);
    let from = if can_drag { "the dragged x" } else { "the start" };
    let caption = format!("E φ_λ(x⁺) − φ_λ(x) from {from}, averaged over every sample.");
    Figure { series, marks: vec![zero], ..Figure::new(TITLE, &caption, x, y) }
}
