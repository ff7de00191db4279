//! Points and directions in the plane.

use crate::inputs::formula::Point;

/// A value, and the point that has it.
#[derive(Clone, Copy, Debug)]
pub struct GraphPoint {
    pub value: f64,
    pub at: Point,
}

pub fn moved(point: Point, length: f64, direction: Point) -> Point {
    [point[0] + length * direction[0], point[1] + length * direction[1]]
}

/// This share of the way from one point to the other.
pub fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|j| from[j] + share * (to[j] - from[j]))
}

pub fn unit(angle: f64) -> Point {
    let (sin, cos) = libm::sincos(angle);
    [cos, sin]
}

/// Unit vectors all around. In the plane they avoid the axes and diagonals, where formulas are special.
pub fn directions(dimension: usize) -> Vec<Point> {
    const COUNT: u32 = 7;
    if dimension == 1 {
        return vec![[1.0, 0.0], [-1.0, 0.0]];
    }
    (0..COUNT).map(|k| unit(2.17 + std::f64::consts::TAU * f64::from(k) / f64::from(COUNT))).collect()
}
