//! What the panels on a function of one variable share.

use crate::core::analysis::slice::Slice;
use crate::core::error::Result;
use crate::core::kernels::linear_space;
use crate::core::oracle::Instance;
use crate::core::text::{brief, exact, round_to};
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Handle, Ink, Pen, Point, Series, extent};
use crate::page::views::plane::Window;
use crate::settings::Settings;
use std::rc::Rc;
use std::sync::Arc;

/// The user's own function, or |x² − 1| beside any other problem.
pub fn slice(
    settings: &Settings,
    instance: &Arc<Instance>,
    variable: &str,
    before: Option<(&Settings, &Rc<Slice>)>,
) -> Result<Rc<Slice>> {
    Ok(match before {
        Some((_, old)) if Arc::ptr_eq(&old.instance, instance) => old.clone(),
        _ if settings.is_typed() => {
            let window = Window::new(instance, settings);
            Rc::new(Slice::new(instance.clone(), window.centre[0], window.half_width).with_variable(variable))
        }
        Some((old_settings, old)) if !old_settings.is_typed() => old.clone(),
        _ => {
            let mut double_well = Settings::default();
            double_well.set_data(2, &[1.0, 1.0])?;
            Rc::new(Slice::new(Arc::new(double_well.instance()?), 0.0, 2.2))
        }
    })
}

/// Shows the lower part of a graph, where the minima are, and a margin below.
pub fn height_axis(title: &str, graph: &[Point]) -> Axis {
    let mut heights: Vec<f64> =
        graph.iter().map(|point| point[1]).filter(|height| height.is_finite()).collect();
    heights.sort_unstable_by(f64::total_cmp);
    let (low, high) =
        extent(heights[heights.len() / 100..(heights.len() * 86).div_ceil(100)].iter().copied());
    let high = below_pole(&heights, low, high).unwrap_or(high);
    // A peak inside the window is part of the shape, unless it is a pole.
    let peaks = graph
        .windows(3)
        .filter(|three| three[1][1] >= three[0][1] && three[1][1] > three[2][1])
        .map(|three| three[1][1]);
    let high = peaks
        .filter(|peak| peak - low < 2.0 * (high - low))
        .map(|peak| peak + 0.15 * (peak - low))
        .fold(high, f64::max);
    let span = if high > low { high - low } else { 1.0 };
    Axis::linear(title, low - 0.14 * span, low + 1.02 * span)
}

/// A pole's flanks can fill much of the window. This is the highest of some quantiles of the sorted `heights` that
/// does not dwarf what lies below it. None where there is no pole.
fn below_pole(heights: &[f64], low: f64, high: f64) -> Option<f64> {
    let rise = |percent: usize| heights[heights.len() * percent / 100] - low;
    heights.last().filter(|top| **top - low > 100.0 * (high - low))?;
    let is_in_scale = |percent: &usize| rise(*percent) > 0.0 && rise(*percent) <= 20.0 * rise(percent / 2);
    [86, 70, 60, 50, 40, 30].into_iter().find(is_in_scale).map(|percent| low + rise(percent))
}

/// Raised to show this height, unless that would flatten the graph.
pub fn reaching(mut axis: Axis, height: f64) -> Axis {
    let span = axis.high - axis.low;
    let needed = height + 0.15 * span;
    if needed > axis.high && needed < axis.high + 2.0 * span {
        axis.high = needed;
    }
    axis
}

pub fn frame(title: &str, caption: &str, slice: &Slice) -> Figure {
    let [low, high] = slice.ends();
    Figure::new(title, caption, Axis::linear(&slice.variable, low, high), height_axis("value", slice.graph()))
}

/// The graph of `height` across an axis.
pub fn curve(axis: &Axis, count: usize, height: impl Fn(f64) -> f64) -> Vec<Point> {
    linear_space(axis.low, axis.high, count).into_iter().map(|x| [x, height(x)]).collect()
}

/// A search's result, without the digits that it cannot resolve, and with enough to place it at this scale.
pub fn at_scale(value: f64, scale: f64) -> String {
    let digits_before = libm::log10(value.abs() / scale).ceil();
    if digits_before < -5.0 {
        "0".into()
    } else if (2.0..13.0).contains(&digits_before) {
        exact(round_to(value, digits_before as usize + 3)).replace('-', "−")
    } else {
        brief(value)
    }
}

/// Keeps a handle where it can be reached.
pub fn handle(figure: &Figure, key: Key, name: &'static str, [x, y]: Point) -> Option<Handle> {
    Some(Handle { key, name, at: [x, y.min(figure.y.high).max(figure.y.low)], planar: false })
}

pub fn function(slice: &Slice) -> Figure {
    let series = vec![Series::new("function", Pen::new(Ink::Text, 2.5), slice.graph().to_vec())];
    Figure { series, ..frame("The function", "It is convex if no chord passes below the graph.", slice) }
}
