//! The generated data sets: four of two classes in the plane, and a curve.

use crate::core::kernels::Random;
use crate::inputs::schema::DataShape;
use std::f64::consts::{PI, TAU};

fn polar(radius: f64, angle: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(angle);
    [radius * cosine, radius * sine]
}

/// The `index`-th point's inputs and then its b. Classes take turns, and each input has a mean of about 0 and a
/// deviation of about 1. `noise` is the deviation of what is added to a point's place, or to the curve's height.
pub fn point(shape: DataShape, index: usize, noise: f64, random: &mut Random) -> Vec<f64> {
    let b = if index.is_multiple_of(2) { 1.0 } else { -1.0 };
    let [u, v] = [random.uniform(), random.uniform()];
    let jitter = random.normals(2);
    let [x, y] = match shape {
        DataShape::Circle if b > 0.0 => polar(0.95 * u.sqrt(), TAU * v),
        DataShape::Circle => polar(1.45 + 0.6 * u, TAU * v),
        DataShape::Xor => {
            let side = if index % 4 < 2 { 1.0 } else { -1.0 };
            [side * (0.15 + 1.55 * u), b * side * (0.15 + 1.55 * v)]
        }
        DataShape::Moons => {
            let [x, y] = polar(0.85 + 0.3 * v, PI * u);
            [1.15 * b * (x - 0.5), 1.8 * b * (y - 0.25)]
        }
        DataShape::Spiral => {
            let along = 0.12 + 0.88 * u.sqrt();
            polar(b * (1.95 * along + 0.1 * (v - 0.5)), 1.5 * TAU * along)
        }
        DataShape::Wave | DataShape::Drawn => {
            let x = 1.75 * (2.0 * u - 1.0);
            return vec![x, 1.2 * libm::sin(2.5 * x) + 0.3 * x + noise * jitter[0]];
        }
    };
    vec![x + noise * jitter[0], y + noise * jitter[1], b]
}
