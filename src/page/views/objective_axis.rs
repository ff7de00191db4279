//! The axes that the playground and the study share.

use crate::page::plots::{Axis, extent};

/// An axis for objective values that keeps a run which blows up from flattening the others.
pub fn objective_axis(
    title: &str,
    initial: f64,
    minimum_known: bool,
    values: impl Iterator<Item = f64>,
) -> Axis {
    if minimum_known {
        let Axis { high, .. } = Axis::log_around(title, [initial.max(1e-6)].into_iter());
        return Axis::log(title, 1e-16, 100.0 * high);
    }
    let values: Vec<f64> =
        values.chain([initial]).filter(|value| value.abs() < 1e12 * initial.abs().max(1.0)).collect();
    let (low, high) = extent(values.iter().copied());
    if low >= 0.0 && initial > 30.0 * low {
        Axis::log_around(title, [low.max(1e-17 * initial), high.min(100.0 * initial)].into_iter())
    } else {
        let ceiling = initial + 1.5 * (initial - low).max(0.3 * initial.abs());
        Axis::linear_around(title, [low, high.min(ceiling)].into_iter())
    }
}

/// An axis for a network's loss. Once every point is right, further decades would mean nothing.
pub fn loss_axis(title: &str, initial: f64, values: impl Iterator<Item = f64>) -> Axis {
    let near = values.map(|value| value.max(1e-4 * initial).min(1e3 * initial));
    Axis::log_around(title, near.chain([initial / 20.0]))
}

/// An axis for a gap in the user's own units. Its floor drops only when a run needs it to.
pub fn gap_axis(title: &str, initial: f64, least: f64) -> Axis {
    let Axis { high, .. } = Axis::log_around(title, [initial].into_iter());
    let depth = [1e-4, 1e-8].into_iter().find(|depth| least > depth * high).unwrap_or(1e-16);
    Axis::log(title, depth * high, 10.0 * high)
}
