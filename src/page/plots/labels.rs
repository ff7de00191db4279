//! Keeps words from overprinting. A line's label gets a place beside it that is also clear of other lines, if one is.

use super::style::text_width;
use super::{Box2, Frame, Point};

pub struct Labeller<'a> {
    frame: &'a Frame,
    taken: Vec<Box2>,
    /// Points along every line, close enough together that no label fits between them.
    inked: Vec<Point>,
}

/// Points along a line, about `spacing` apart.
fn spaced(line: &[Point], spacing: f64) -> Vec<Point> {
    let mut points: Vec<Point> = line[..1].to_vec();
    for &to in &line[1..] {
        let from = points[points.len() - 1];
        let count = ((to[0] - from[0]).abs().max((to[1] - from[1]).abs()) / spacing) as usize;
        points.extend(
            (1..=count)
                .map(|k| [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * k as f64 / count as f64)),
        );
        if points.len() > 600 {
            break;
        }
    }
    points
}

impl<'a> Labeller<'a> {
    pub fn new(frame: &'a Frame) -> Self {
        Self { frame, taken: Vec::new(), inked: Vec::new() }
    }

    pub fn avoid(&mut self, line: &[Point]) {
        self.inked.extend(spaced(line, 0.6 * self.frame.look.type_size()));
    }

    /// Moves a note up or down by whole lines until it is clear of the earlier ones. Returns by how much.
    pub fn clear(&mut self, spot: Box2, direction: f64) -> f64 {
        let moved = |by: f64| Box2 { top: spot.top + by, bottom: spot.bottom + by, ..spot };
        let is_clear = |by: &f64| {
            let is_inside = *by == 0.0
                || self.frame.area.top <= spot.top + by && spot.bottom + by <= self.frame.area.bottom;
            is_inside && self.overlaps(moved(*by)) == 0
        };
        let shifts =
            [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0].map(|lines| lines * spot.height().copysign(direction));
        let by = shifts.into_iter().find(is_clear).unwrap_or(0.0);
        self.taken.push(moved(by));
        by
    }

    fn overlaps(&self, spot: Box2) -> usize {
        let overlaps = |other: &&Box2| {
            other.left < spot.right
                && spot.left < other.right
                && other.top < spot.bottom - 0.5
                && spot.top < other.bottom - 0.5
        };
        self.taken.iter().filter(overlaps).count()
    }

    /// Tries spots around the line's `end`, and around a few points before it.
    pub fn place(&mut self, text: &str, end: Point, stretches: &[Vec<Point>]) -> Box2 {
        let (em, area) = (self.frame.look.type_size(), self.frame.area);
        let (width, height) = (text_width(text, em) + 0.4 * em, 1.15 * em);
        let earlier = stretches
            .iter()
            .max_by_key(|line| line.len())
            .into_iter()
            .flat_map(|line| [3, 2, 1].map(|k| line[k * line.len() / 4]));
        let mut best = (f64::INFINITY, area);
        for (rank, [x, y]) in std::iter::once(end).chain(earlier).enumerate() {
            for lines in [0.0, -0.85, 0.85, -1.9, 1.9, -2.95, 2.95] {
                for (side, left) in [x + 0.5 * em, x - width - 0.3 * em].into_iter().enumerate() {
                    let left = left.min(area.right - width).max(area.left + 1.0);
                    let top = (y + (lines - 0.5) * height).min(area.bottom - height - 1.0).max(area.top);
                    let spot = Box2 { left, top, right: left + width, bottom: top + height };
                    let mut cost = 100.0 * self.overlaps(spot) as f64
                        + 3.0 * f64::abs(lines)
                        + 0.3 * side as f64
                        + if rank == 0 { 0.0 } else { 2.0 + 0.3 * rank as f64 };
                    if cost < best.0 {
                        cost += 1.8
                            * self.inked.iter().filter(|point| spot.contains(**point)).take(8).count() as f64;
                    }
                    if cost < best.0 {
                        best = (cost, spot);
                    }
                }
            }
        }
        self.taken.push(best.1);
        best.1
    }
}
