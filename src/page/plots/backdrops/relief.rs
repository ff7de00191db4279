//! A surface over a disc, seen from far away.

use crate::page::plots::{Axis, Point, Turn};
use std::rc::Rc;

/// Of the highest ground, and of the plinth under the lowest, in radii.
pub(super) const HEIGHT: f64 = 0.52;
pub(super) const PLINTH: f64 = 0.05;

/// Heights from 0 to 1 on a square grid over [−1, 1]², row by row from the bottom.
pub struct Terrain {
    pub side: usize,
    pub heights: Vec<f32>,
}

impl Terrain {
    /// The height, and its slopes along the two coordinates.
    #[inline(always)]
    pub(super) fn sample(&self, u: f32, v: f32) -> [f32; 3] {
        let half = (self.side - 1) as f32 / 2.0;
        let (across, up) = ((u + 1.0) * half, (v + 1.0) * half);
        let (column, row) = ((across as usize).min(self.side - 2), (up as usize).min(self.side - 2));
        let (across, up) = (across - column as f32, up - row as f32);
        let cell = &self.heights[row * self.side + column..];
        let (lower, upper) = (cell[1] - cell[0], cell[self.side + 1] - cell[self.side]);
        let below = cell[0] + across * lower;
        let rise = cell[self.side] + across * upper - below;
        [below + up * rise, (lower + up * (upper - lower)) * half, rise * half]
    }

    pub fn height(&self, [u, v]: Point) -> f64 {
        f64::from(self.sample(u as f32, v as f32)[0])
    }
}

#[derive(Clone)]
pub struct Relief {
    pub(super) terrain: Rc<Terrain>,
    /// The sine and cosine of the turn about the vertical.
    pub(super) azimuth: (f64, f64),
    pub(super) elevation: (f64, f64),
}

impl PartialEq for Relief {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.terrain, &other.terrain)
            && (self.azimuth, self.elevation) == (other.azimuth, other.elevation)
    }
}

impl Relief {
    pub fn new(terrain: Rc<Terrain>, turn: Turn) -> Self {
        let [azimuth, elevation] =
            [turn.azimuth, turn.elevation].map(|degrees| libm::sincos(degrees.to_radians()));
        Self { terrain, azimuth, elevation }
    }

    /// They hold the whole surface, and have no titles.
    pub fn axes(&self) -> [Axis; 2] {
        let (sine, cosine) = self.elevation;
        [
            Axis::linear("", -1.02, 1.02),
            Axis::linear("", -sine - PLINTH * cosine - 0.02, sine + HEIGHT * cosine + 0.02),
        ]
    }

    /// Where the surface above a point of the disc is on the axes. Undefined outside the disc.
    pub fn project(&self, point: Point) -> Point {
        let [u, v] = point;
        if u * u + v * v > 1.0 || u.is_nan() || v.is_nan() {
            return [f64::NAN; 2];
        }
        let (sine, cosine) = self.azimuth;
        let depth = u * sine + v * cosine;
        [
            u * cosine - v * sine,
            depth * self.elevation.0 + HEIGHT * self.terrain.height(point) * self.elevation.1,
        ]
    }

    /// Where a point of the ground appears. Undefined where nearer ground hides it.
    pub fn project_if_seen(&self, point: Point) -> Point {
        const LOOKS: u8 = 12;
        let place = self.project(point);
        // No ground is high enough to hide it from further away than this.
        let reach = (HEIGHT * self.elevation.1 / self.elevation.0).min(2.0);
        let hides = |look: u8| {
            let distance = reach * f64::from(look) / f64::from(LOOKS);
            self.project([point[0] - distance * self.azimuth.0, point[1] - distance * self.azimuth.1])[1]
                > place[1] + 0.004
        };
        if place[1].is_nan() || (1..=LOOKS).any(hides) { [f64::NAN; 2] } else { place }
    }
}
