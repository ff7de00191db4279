//! The study's curves against step size: the final gap, the epochs to the target and the share solved.

use crate::analysis::statistics::{mean, quantile, quantile_index};
use crate::plots::{Axis, Figure, Ink, KeyEntry, Pen, Series, extent};
use crate::steps::Method;
use crate::views::objective_axis;
use crate::work::study::{Column, Sheet, Study};

#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    FinalGap,
    Epochs,
    Share,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::FinalGap, Self::Epochs, Self::Share];

    pub fn id(self) -> &'static str {
        ["final", "epochs", "share"][self as usize]
    }

    pub fn tab(self) -> &'static str {
        ["Final", "Epochs", "Solved"][self as usize]
    }

    fn values(self, column: &Column) -> &[f64] {
        if self == Self::Epochs { &column.epochs_to_target } else { &column.final_gaps }
    }

    fn summary(self, column: &Column, is_mean: bool) -> f64 {
        match self {
            Self::Share => column.share_solved(),
            _ if is_mean => mean(self.values(column)),
            _ => quantile(self.values(column), 0.5),
        }
    }

    /// The run that is the median, or that lies nearest the mean.
    pub fn representative(self, column: &Column, is_mean: bool) -> usize {
        let values = self.values(column);
        if self == Self::Share || !is_mean {
            return quantile_index(values, 0.5);
        }
        let centre = mean(values);
        let distances: Vec<f64> =
            values.iter().map(|value| if *value == centre { 0.0 } else { (value - centre).abs() }).collect();
        quantile_index(&distances, 0.0)
    }
}

pub fn step_axis(sheet: &Sheet) -> Axis {
    let (low, high) = extent(sheet.step_sizes.iter().copied());
    let title = if ["constant", "geometric"].contains(&sheet.settings.text("schedule")) {
        "step size α"
    } else {
        "step parameter γ"
    };
    match sheet.settings.text("spacing") {
        "log" => Axis::log(title, low, high),
        _ => Axis::linear(title, low - 0.02 * (high - low), high + 0.01 * (high - low)),
    }
}

pub fn size_name(sheet: &Sheet) -> String {
    let settings = &sheet.settings;
    let is_size = |key: &&&str| ["d", "d1", "d2", "m"].contains(key) && settings.data.is_none();
    let sizes: Vec<String> = settings
        .kind()
        .generated_from
        .iter()
        .filter(is_size)
        .map(|key| settings.count(key).to_string())
        .collect();
    if sizes.is_empty() { String::new() } else { format!(" ({})", sizes.join(", ")) }
}

/// Where the results on show differ from what the paper's text suggests.
fn surprise(sheet: &Sheet, columns: &[Vec<Column>; 3]) -> Option<&'static str> {
    let at_largest = |method: Method| columns[method as usize].last().map(Column::share_solved);
    let (prox_linear, proximal_point) = (at_largest(Method::ProxLinear)?, at_largest(Method::ProximalPoint)?);
    match (sheet.settings.kind().id, sheet.settings.text("start")) {
        ("phase-retrieval", _) if prox_linear <= 0.3 && proximal_point >= 0.6 => Some(
            "The paper’s text does not suggest it, but prox-linear fails at long steps here: its tangent overshoots where ⟨a, x⟩ is small.",
        ),
        ("blind-deconvolution", "random") if proximal_point <= 0.2 && prox_linear >= 0.4 => Some(
            "The paper’s text does not suggest it, but exact proximal point seldom solves this from a random start. Try “Near the truth”.",
        ),
        _ => None,
    }
}

pub fn figure(study: &Study, index: usize, measure: Measure, is_mean: bool) -> Figure {
    let sheet = &study.sheets[index];
    let (what, size) = (if sheet.minimum_known { "gap" } else { "objective" }, size_name(sheet));
    let at = if size.is_empty() { "" } else { " at" };
    let title = match measure {
        Measure::FinalGap => format!("Final {what}{at}{size}"),
        Measure::Epochs => format!("Epochs to 10⁻⁴{at}{size}"),
        Measure::Share => format!("Share solved{at}{size}"),
    };
    let columns = Method::ALL.map(|method| study.columns(sheet, method));
    let curve = |method: Method| {
        let filled = || sheet.step_sizes.iter().zip(&columns[method as usize]);
        let height = |column: &Column| {
            if column.rounds.is_empty() { f64::NAN } else { measure.summary(column, is_mean) }
        };
        let quartiles = |column: &Column| {
            [0.25, 0.75].map(|share| {
                if column.rounds.is_empty() { f64::NAN } else { quantile(measure.values(column), share) }
            })
        };
        let band =
            filled().filter(|_| !is_mean && measure != Measure::Share).map(|(_, column)| quartiles(column));
        Series {
            band: band.collect(),
            ..Series::of(method, filled().map(|(step, column)| [*step, height(column)]).collect())
        }
    };
    let (mut series, x): (Vec<Series>, _) = (Method::ALL.map(curve).into(), step_axis(sheet));
    let target = match (
        sheet.minimum_known,
        sheet.settings.data.is_none() && !sheet.settings.kind().layout.is_empty(),
    ) {
        (true, _) => "a gap of 10⁻⁴",
        (_, true) => "the planted objective plus 10⁻⁴",
        _ => "an objective of 10⁻⁴",
    };
    let (mut y, caption) = match measure {
        Measure::FinalGap => {
            let initials = &columns[0][0].initial_gaps;
            let initial = if initials.is_empty() {
                f64::NAN
            } else if is_mean {
                mean(initials)
            } else {
                quantile(initials, 0.5)
            };
            let heights = series.iter().flat_map(|series| {
                series.points.iter().map(|point| point[1]).chain(series.band.iter().map(|ends| ends[0]))
            });
            let axis = objective_axis(&format!("final {what}"), initial, sheet.minimum_known, heights);
            let level = vec![[x.low, initial], [x.high, initial]];
            series.push(
                Series::new(&format!("initial {what}"), Pen::new(Ink::Muted, 1.3).dashed(), level).labelled(),
            );
            let summary = if is_mean {
                "The mean, which one bad round can swamp."
            } else {
                "Median and middle half of the rounds."
            };
            (Axis { overflow: Some("diverged"), ..axis }, format!("{summary} Click a point to open its run."))
        }
        Measure::Epochs => {
            let axis = Axis {
                overflow: Some("unsolved"),
                ..Axis::linear("epochs", 0.0, sheet.settings.number("epochs"))
            };
            (
                axis,
                if is_mean {
                    "The mean, which one unsolved round leaves undefined."
                } else {
                    "Median and middle half. Unsolved if most rounds are."
                }
                .into(),
            )
        }
        Measure::Share => (
            Axis::linear("share solved", -0.04, 1.04),
            format!("Of {} rounds, those that reached {target}.", sheet.rounds),
        ),
    };
    // In a grid, the first row’s captions serve for all.
    let caption = if index == 0 { caption } else { String::new() };
    let caption =
        surprise(sheet, &columns).filter(|_| measure == Measure::Share).map_or(caption, String::from);
    let is_hollow =
        |point: &[f64; 2]| measure == Measure::FinalGap && point[1].is_finite() && point[1] > y.high;
    let points = || series.iter().flat_map(|series| &series.points);
    let has_hollow = points().any(is_hollow);
    if has_hollow && !points().any(|point| point[1].is_infinite()) {
        y.overflow = Some("off scale");
    }
    let status = match index == 0 && has_hollow {
        true => "A hollow marker is finite, but above the axis.",
        false if !sheet.has_target => "No minimum is known here, so no run can be called solved.",
        false => "",
    };
    Figure {
        series,
        status: status.into(),
        key: KeyEntry::methods(),
        opens_runs: true,
        ..Figure::new(&title, &caption, x, y)
    }
}
