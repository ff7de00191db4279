//! Local descent that needs no derivatives, so that kinks and edges of the domain do not mislead it.

use super::point::{GraphPoint, between};
use crate::core::kernels::squared_distance;
use crate::inputs::formula::Point;

/// The lowest point found by the simplex method from a triangle of this size.
pub fn nelder_mead(
    function: &dyn Fn(Point) -> f64,
    [x, y]: Point,
    size: f64,
    iterations: usize,
) -> GraphPoint {
    let corner = |point: Point| GraphPoint { value: function(point), at: point };
    let mut corners = [[x, y], [x + size, y], [x, y + size]].map(corner);
    for _ in 0..iterations {
        for k in [0, 1, 0] {
            if corners[k + 1].value < corners[k].value {
                corners.swap(k, k + 1);
            }
        }
        let [best, second, worst] = corners;
        if squared_distance(&best.at, &worst.at) <= 1e-18 * size * size {
            break;
        }
        let towards_worst = |share: f64| corner(between(between(best.at, second.at, 0.5), worst.at, share));
        let mirrored = towards_worst(-1.0);
        corners[2] = if mirrored.value < best.value {
            Some(towards_worst(-2.0)).filter(|further| further.value < mirrored.value).unwrap_or(mirrored)
        } else if mirrored.value < second.value {
            mirrored
        } else {
            towards_worst(if mirrored.value < worst.value { -0.5 } else { 0.5 })
        };
        if corners[2].value >= worst.value {
            [corners[1], corners[2]] = [second, worst].map(|far| corner(between(best.at, far.at, 0.5)));
        }
    }
    corners[0]
}

/// A local minimum along the x-axis. The stride doubles after a success, and turns back and halves after a failure.
pub fn line_search(
    function: &dyn Fn(Point) -> f64,
    start: Point,
    size: f64,
    iterations: usize,
) -> GraphPoint {
    let mut best = GraphPoint { value: function(start), at: start };
    let mut stride = size;
    for _ in 0..iterations {
        let at = [best.at[0] + stride, 0.0];
        let value = function(at);
        if value < best.value {
            best = GraphPoint { value, at };
            stride *= 2.0;
        } else if stride.abs() > 1e-9 * size {
            stride *= -0.5;
        } else {
            break;
        }
    }
    best
}
