//! The theory view's curves: stationarity along a run, the rate, and one step's descent.

use super::{TheoryView, hypotheses};
use crate::analysis::guarantee::{Guarantee, PROX_GRADIENT_FACTORS};
use crate::analysis::statistics::{fitted_slope, margin, mean};
use crate::kernels::log_space;
use crate::plots::{Axis, Figure, Ink, Mark, Pen, Point, Series};
use crate::settings::{Settings, field};
use crate::text::{brief, round_to};

const BOUND: Pen = Pen::new(Ink::Text, 1.8).dashed();

fn heights(series: &[Series]) -> impl Iterator<Item = f64> {
    series.iter().flat_map(|series| series.points.iter().map(|point| point[1]))
}

/// Down to where the envelope's solver stops being accurate.
fn log_axis(title: &str, series: &[Series]) -> Axis {
    Axis::log_around(title, heights(series).map(|height| height.clamp(1e-9, 1e12)))
}

impl TheoryView {
    fn measured(&self, name: &str, points: Vec<Point>) -> Series {
        Series { name: name.into(), ..Series::of(self.theorem.method, points) }.labelled()
    }

    pub(super) fn stationarity(&self, settings: &Settings) -> Figure {
        let rows = self.measurements.stationarity();
        let column = |index: usize| rows.iter().map(|row| [row[0], row[index]]).collect();
        let mut envelope =
            Series::new("envelope’s gradient", Pen::new(Ink::Accent, 2.5), column(1)).labelled();
        let (title, caption, other) =
            if self.theorem.guarantee == Guarantee::Smooth && self.theorem.unmet.is_none() {
                envelope.band =
                    rows.iter().map(|row| PROX_GRADIENT_FACTORS.map(|factor| factor * row[1])).collect();
                let caption = "The prox-gradient mapping stays in the band from ¼ to 2.56 times ‖∇φ_λ‖.";
                (
                    "Two measures that agree",
                    caption,
                    Series::new("prox-gradient mapping", Pen::new(Ink::Text, 1.6), column(3)),
                )
            } else {
                let caption =
                    "One run with α ∝ 1/√(t+1). If it converges, ‖∇φ_λ‖ goes to zero. dist(0, ∂φ) need not.";
                (
                    "Two measures of stationarity",
                    caption,
                    Series::new("dist(0, ∂φ)", Pen::new(Ink::Text, 1.6), column(2)),
                )
            };
        let series = vec![other.labelled(), envelope];
        let status =
            rows.last().filter(|row| row[1].is_infinite()).map(|row| format!("Diverged by step {}.", row[0]));
        let (x, y) = (Axis::log("step t", 1.0, settings.number("horizon")), log_axis("norm", &series));
        Figure { series, status: status.unwrap_or_default(), ..Figure::new(title, caption, x, y) }
    }

    pub(super) fn rate(&self, settings: &Settings) -> Figure {
        let (theorem, longest) = (&self.theorem, settings.number("horizon"));
        let rates: Vec<_> =
            self.measurements.rates().into_iter().filter(|(_, runs)| runs.len() > 1).collect();
        let mut measured =
            self.measured("measured", rates.iter().map(|(horizon, runs)| [*horizon, mean(runs)]).collect());
        measured.band =
            rates.iter().map(|(_, runs)| [mean(runs) - margin(runs), mean(runs) + margin(runs)]).collect();
        let mut series = vec![measured];
        if let Some(calibration) = self.measurements.calibration().filter(|_| theorem.unmet.is_none()) {
            let point = |horizon: f64| Some([horizon, theorem.bound(&calibration, horizon + 1.0)?]);
            series.push(
                Series::new(
                    "bound",
                    BOUND,
                    log_space(10.0, longest, 25).into_iter().filter_map(point).collect(),
                )
                .labelled(),
            );
        }
        let slope = |series: &Series| {
            Some(format!("{} {}", series.name, brief(round_to(fitted_slope(&series.points)?, 2))))
        };
        let slopes: Vec<String> = series.iter().filter_map(slope).collect();
        let status = match slopes.is_empty() {
            _ if heights(&series).any(f64::is_infinite) => "Some runs diverged, so there is no mean.".into(),
            true => String::new(),
            false => {
                format!("Fitted slope: {}. Only the height is bounded.", slopes.join(", "))
            }
        };
        let (quantity, caption) = match theorem.guarantee {
            Guarantee::Convex | Guarantee::StronglyConvex => {
                ("mean gap", "The gap at the averaged iterate, with a 95% confidence band.")
            }
            Guarantee::TwoRound => (
                "mean squared gradient",
                "E‖∇φ_λ‖² after two rounds of T + 1 steps, with a 95% confidence band.",
            ),
            _ => (
                "mean squared gradient",
                "E‖∇φ_λ‖² at t*, with a 95% band. Slope −½ for the square is −¼ for the norm.",
            ),
        };
        let name = field("guarantee").choices()[theorem.guarantee as usize].1.to_lowercase();
        let method = if theorem.guarantee.covers_every_model() {
            format!(", {}", theorem.method.name())
        } else {
            String::new()
        };
        let title = format!("Rate and bound: {name}{method}");
        let (x, y) = (Axis::log("steps T", 10.0, longest), log_axis(quantity, &series));
        Figure {
            series,
            status,
            notice: hypotheses::notice(theorem, &self.instance),
            ..Figure::new(&title, caption, x, y)
        }
    }

    pub(super) fn descent(&self) -> Figure {
        let job = self.descent.borrow();
        let rows = job.results[0].numbers().as_chunks::<3>().0;
        let column = |index: usize| rows.iter().map(|row| [row[0], row[index]]).collect();
        let mut series = vec![self.measured("exact expectation", column(1))];
        series
            .extend(self.theorem.unmet.is_none().then(|| Series::new("bound", BOUND, column(2)).labelled()));
        let x = Axis::linear("step size α", 0.0, rows.last().map_or(1.0, |row| row[0]));
        let y = Axis::linear_around("change in the envelope", heights(&series));
        let zero = Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[x.low, 0.0], [x.high, 0.0]]);
        let from = if self.morph.is_some() { "the dragged x" } else { "the start" };
        let caption = format!(
            "E φ_λ(x⁺) − φ_λ(x) from {from}, summed over all {} samples.",
            self.instance.problem.samples()
        );
        Figure { series, marks: vec![zero], ..Figure::new("One step’s expected descent", &caption, x, y) }
    }
}
