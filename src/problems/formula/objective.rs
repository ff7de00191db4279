//! A formula plus a regularizer, as a search for its minimum sees it.

use super::direct_search::{line_search, nelder_mead};
use super::point::{GraphPoint, between, directions, moved};
use crate::core::kernels::{distance, norm};
use crate::core::steps::{Penalty, Regularizer};
use crate::core::text::round_to;
use crate::inputs::formula::{Formula, Point};

/// No search goes farther from the origin.
pub const FARTHEST: f64 = 1e12;

#[derive(Clone, Copy)]
pub struct Objective<'a> {
    pub formula: &'a Formula,
    pub regularizer: Regularizer,
    pub dimension: usize,
    /// Beyond this distance along either axis the objective counts as +∞.
    pub(super) limit: f64,
}

impl<'a> Objective<'a> {
    pub fn new(formula: &'a Formula, regularizer: Regularizer) -> Self {
        Self { formula, regularizer, dimension: formula.dimension(), limit: FARTHEST }
    }

    pub fn feasible(&self, mut point: Point) -> Point {
        self.regularizer.make_feasible(&mut point[..self.dimension]);
        point
    }

    /// The value at the nearest feasible point, raised by its rounding error. +∞ outside the domain.
    pub fn height(&self, point: Point) -> f64 {
        let point = self.feasible(point);
        let found = self.formula.tree.rounded(point);
        let height = found.value + found.error + self.regularizer.value(&point[..self.dimension]);
        let is_in_range = point.iter().all(|entry| entry.abs() <= self.limit);
        if height.is_finite() && is_in_range { height } else { f64::INFINITY }
    }

    /// Heights near this point that differ by less cannot be told apart.
    pub fn rounding(&self, point: GraphPoint) -> f64 {
        4.0 * (self.formula.tree.rounded(point.at).error + f64::EPSILON * point.value.abs())
    }

    /// The finite heights at this distance from a point.
    pub fn heights_around(&self, point: Point, radius: f64) -> Vec<f64> {
        let heights =
            directions(self.dimension).into_iter().map(|way| self.height(moved(point, radius, way)));
        heights.filter(|height| height.is_finite()).collect()
    }

    /// Whether the ground between two points rises above both, so that they lie in different valleys.
    pub fn are_separated(&self, a: GraphPoint, b: GraphPoint) -> bool {
        // Not the midpoint, which for a periodic function may be a third minimizer.
        self.height(between(a.at, b.at, 0.382)) > a.value.max(b.value) + self.rounding(a) + self.rounding(b)
    }

    /// Goes downhill, at first by moves of this size.
    pub(super) fn descend(&self, start: Point, size: f64, iterations: usize) -> GraphPoint {
        let search = if self.dimension == 1 { line_search } else { nelder_mead };
        let found = search(&|point| self.height(point), start, size, iterations);
        GraphPoint { at: self.feasible(found.at), ..found }
    }

    /// Descends to a local minimum. Fresh starts free a simplex that has collapsed on a kink.
    pub fn local_minimum(&self, start: Point, mut size: f64) -> GraphPoint {
        let mut best = self.descend(start, size, 200);
        let mut travelled = distance(&start, &best.at);
        for _ in 0..5 {
            size = (0.1 * travelled).max(1e-3 * size).max(1e-9 * norm(&best.at));
            let next = self.descend(best.at, size, 200);
            travelled = distance(&best.at, &next.at);
            let gain = best.value - next.value;
            best = next;
            if gain <= self.rounding(best) {
                break;
            }
        }
        best
    }

    /// A minimizer, rounded to the fewest digits that leave it as low.
    pub(super) fn tidied(&self, found: GraphPoint) -> GraphPoint {
        let ceiling = found.value + self.rounding(found);
        let mut best = found;
        for axis in 0..self.dimension {
            let shortened = [2, 5, 9].into_iter().map(|digits| round_to(found.at[axis], digits));
            for entry in [0.0].into_iter().chain(shortened) {
                let mut at = best.at;
                at[axis] = entry;
                let trial = GraphPoint { value: self.height(at), at };
                if trial.value <= ceiling && self.feasible(at) == at && !self.are_separated(best, trial) {
                    best = trial;
                    break;
                }
            }
        }
        best
    }
}
