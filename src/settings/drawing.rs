//! Changing data by hand: drawing a network's points, and moving a model's.

use super::Settings;
use crate::core::error::{Result, refuse};
use crate::core::kernels::distance;
use crate::inputs::schema::{Brush, MOST_DRAWN_POINTS, Setting};

/// A dragged brush leaves points this far apart, and the eraser reaches this far.
const SPACING: f64 = 0.16;
const ERASER_RADIUS: f64 = 0.25;

impl Settings {
    /// Gives a row, counted from 0, another response.
    pub(super) fn move_point(&mut self, row: usize, response: f64) -> Result<()> {
        let (mut moved, number) = (self.values().moved.as_chunks::<2>().0.to_vec(), (row + 1) as f64);
        moved.retain(|[other, _]| *other != number);
        moved.push([number, response]);
        self.choose(Setting::Moved(moved.into_flattened().into()))
    }
    /// Uses the setting `brush` at this place.
    pub(super) fn draw_at(&mut self, at: [f64; 2]) -> Result<()> {
        let mut points = self.values().points.as_chunks::<3>().0.to_vec();
        let is_within = |point: &[f64; 3], radius: f64| distance(&point[..2], &at) < radius;
        match self.values().brush {
            Brush::Eraser => points.retain(|point| !is_within(point, ERASER_RADIUS)),
            brush => {
                let class = if brush == Brush::Violet { 1.0 } else { -1.0 };
                if !points.iter().any(|point| point[2] == class && is_within(point, SPACING)) {
                    let [x, y] = at.map(|coordinate| (100.0 * coordinate).round() / 100.0 + 0.0);
                    points.push([x, y, class]);
                }
            }
        }
        if points.is_empty() {
            refuse!(
                "points",
                "The network needs a point to learn from. Draw another before you erase this one."
            );
        } else if points.len() > MOST_DRAWN_POINTS {
            refuse!("points", "A drawing holds at most {MOST_DRAWN_POINTS} points. Erase some to draw more.");
        }
        self.choose(Setting::Points(points.into_flattened()))
    }
}
