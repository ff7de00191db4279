//! Estimates of ρ and of Lipschitz constants, from gradients at finitely many points.

use super::point::{moved, unit};
use super::summands::Summand;
use crate::core::kernels::{norm, scale};
use crate::core::steps::project_on_ball;
use crate::core::text::round_to;
use crate::inputs::formula::{Node, Point};
use std::f64::consts::PI;

/// The square or interval that reaches this far from its centre.
#[derive(Clone, Copy)]
pub struct Window {
    pub centre: Point,
    pub reach: f64,
    pub dimension: usize,
    /// How many points an estimate starts from.
    probes: usize,
}

/// A point, and an angle that gives a direction from it.
type Probe = [f64; 3];

/// The most that Σ ⟨s, c⟩ curves downward on a segment, over all multipliers s. As h is their support
/// function, that is Σ h(−c″). It is −∞ if an end lies outside the domain, and +∞ across a jump.
fn bend(summands: &[Summand], middle: Point, direction: Point, length: f64, rows: &mut Vec<f64>) -> f64 {
    let mut total = 0.0;
    for summand in summands {
        rows.clear();
        for row in &summand.rows {
            let [from, to] = [-0.5, 0.5].map(|side| row.at(moved(middle, side * length, direction)));
            let (before, after, rise) = (from.along(direction), to.along(direction), to.value - from.value);
            if !(before + after + rise).is_finite() {
                return f64::NEG_INFINITY;
            }
            let steepest = before.abs() + after.abs();
            if length < 2e-5 && rise.abs() > 1e3 * length * steepest + 1e-3 * (1.0 + to.value.abs()) {
                return f64::INFINITY;
            }
            let is_rounding = (before - after).abs() <= 1e-13 * steepest;
            rows.push(if is_rounding { 0.0 } else { summand.weight * (before - after) / length });
        }
        total += summand.outer.value(rows);
    }
    total
}

impl Window {
    /// `size` is the operations in the whole formula. A long one gets fewer probes.
    pub fn new(centre: Point, reach: f64, dimension: usize, size: usize) -> Self {
        Self { centre, reach, dimension, probes: (16_000 / size).clamp(48, 800) }
    }

    pub fn contains(&self, point: &[f64]) -> bool {
        self.is_within(1.0, point)
    }

    /// Whether the point is in the window once that is this many times as wide.
    pub fn is_within(&self, factor: f64, point: &[f64]) -> bool {
        point.iter().zip(self.centre).all(|(entry, centre)| (entry - centre).abs() <= factor * self.reach)
    }

    /// Points spread evenly over the window.
    pub fn scattered(&self, count: usize) -> impl Iterator<Item = Point> {
        (0..count).map(|k| self.probe(k)).map(|[x, y, _]| [x, y])
    }

    /// The kth of an evenly spread sequence that avoids round numbers, where formulas have their holes.
    fn probe(&self, k: usize) -> Probe {
        let stride = [0.819_172_513_396_164_4, 0.671_043_606_703_789_2, 0.549_700_477_901_970_2];
        let [x, y, turn] = stride.map(|stride| 2.0 * ((k + 1) as f64 * stride).fract() - 1.0);
        if self.dimension == 1 {
            [self.centre[0] + self.reach * x, 0.0, 0.0]
        } else {
            [self.centre[0] + self.reach * x, self.centre[1] + self.reach * y, PI * turn]
        }
    }

    /// ρ of the sum and of its prox-linear models. Infinite if the estimate grows as the scale shrinks.
    pub fn weak_convexity(&self, summands: &[Summand]) -> f64 {
        if summands.iter().all(Summand::is_affine) {
            return 0.0;
        }
        let (rho, [x, y, angle]) = self.sharpest_bend(summands);
        let mut zeros = Vec::new();
        summands.iter().flat_map(|summand| &summand.rows).for_each(|row| row.singularities(&mut zeros));
        zeros.retain(|zero| zero.constant().is_none());
        // Searching where the formula says they are finds the kinks that a larger smooth curvature hides.
        let size: usize = summands.iter().map(Summand::size).sum();
        let searches = (self.probes / 12).max(zeros.len().min(8_000 / size));
        let starts = zeros.iter().cycle().take(searches).enumerate();
        let mut suspects = starts.filter_map(|(k, zero)| self.find_zero(zero, self.probe(k)));
        let unbounded = self.blows_up(summands, [x, y], unit(angle))
            || suspects.any(|(point, across)| self.blows_up(summands, point, across))
            || self.has_gap(summands);
        if unbounded { f64::INFINITY } else { round_to(rho, 6) }
    }

    /// Surveys the window, then climbs from the worst place with ever shorter segments.
    fn sharpest_bend(&self, summands: &[Summand]) -> (f64, Probe) {
        let mut rows = Vec::new();
        let mut measure = |[x, y, angle]: Probe, length: f64| {
            let (direction, room) = (unit(angle), self.reach - length / 2.0);
            let x = x.clamp(self.centre[0] - room, self.centre[0] + room);
            let y = y.clamp(self.centre[1] - room, self.centre[1] + room);
            (bend(summands, [x, y], direction, length, &mut rows), [x, y, angle])
        };
        let higher = |best: (f64, Probe), next: (f64, Probe)| if next.0 > best.0 { next } else { best };
        let (mut length, mut turn) = (self.reach / if self.dimension == 1 { 16.0 } else { 4.0 }, 0.4);
        let survey = (0..self.probes).map(|k| measure(self.probe(k), length));
        let mut best = survey.fold((f64::NEG_INFINITY, self.probe(0)), higher);
        let mut rho = best.0.max(0.0);
        // A long formula cannot afford to go all the way down.
        for level in 0..(self.probes / 6).min(40) {
            (length, turn) = (0.6 * length, 0.7 * turn);
            best = measure(best.1, length);
            for axis in 0..2 * self.dimension - 1 {
                let centre = best.1;
                for side in [-1.0, -0.4, 0.4, 1.0] {
                    let mut trial = centre;
                    trial[axis] += side * if axis == 2 { turn } else { length };
                    best = higher(best, measure(trial, length));
                }
            }
            // Below this scale rounding would show in the digits that are kept.
            if level < 20 {
                rho = rho.max(best.0);
            }
        }
        (rho, best.1)
    }

    /// A point of the window where `node` vanishes, by Newton's method, and the direction across its zeros.
    fn find_zero(&self, node: &Node, [x, y, _]: Probe) -> Option<(Point, Point)> {
        let (mut point, mut across) = ([x, y], [1.0, 0.0]);
        for _ in 0..60 {
            let here = node.at(point);
            let steepness = norm(&here.slope);
            let length = if here.value == 0.0 { 0.0 } else { here.value / steepness };
            if steepness.is_normal() {
                across = here.slope;
                scale(1.0 / steepness, &mut across);
            }
            point = moved(point, -length, across);
            if length.abs() <= 1e-11 * self.reach {
                return self.contains(&point).then_some((point, across));
            } else if !self.is_within(4.0, &point) {
                break;
            }
        }
        None
    }

    /// Whether the bend at or beside a point keeps growing as the segments shrink.
    fn blows_up(&self, summands: &[Summand], point: Point, direction: Point) -> bool {
        let mut rows = Vec::new();
        let [coarse, middle, fine] = [1e-4, 1e-6, 1e-8].map(|share| {
            let length = share * self.reach;
            let beside = |side: f64| moved(point, side * length, direction);
            let bends =
                [-1.0, 0.0, 1.0].map(|side| bend(summands, beside(side), direction, length, &mut rows));
            bends.into_iter().fold(f64::NEG_INFINITY, f64::max)
        });
        let growth = middle - coarse;
        // On a very steep function, rounding alone adds a little at each scale.
        let least_growth = (1.2 * growth).max(1e-4 * fine);
        fine == f64::INFINITY || fine > 0.0 && growth > 0.01 / self.reach && fine - middle > least_growth
    }

    /// Whether the domain fails to be convex, as that of a weakly convex function must be.
    fn has_gap(&self, summands: &[Summand]) -> bool {
        let is_defined =
            |point: &Point| summands.iter().all(|summand| !summand.whole.at(*point).value.is_nan());
        let mut inside = self.scattered(self.probes / 4).filter(is_defined);
        let mut last = inside.next().unwrap_or_default();
        inside.any(|next| {
            let from = std::mem::replace(&mut last, next);
            !is_defined(&[0, 1].map(|j| from[j] + 0.47 * (next[j] - from[j])))
        })
    }

    /// The steepest slope of the summand's models on a ball: the largest h(±Jv) over unit vectors v.
    pub fn lipschitz(&self, summand: &Summand, radius: f64) -> f64 {
        if radius.is_infinite() && !summand.is_affine() {
            return f64::INFINITY;
        }
        // Slopes tend to peak on the sphere, so many of the points are moved onto it.
        let around = Self { centre: [0.0; 2], reach: 1.25 * radius.min(1e12), ..*self };
        let turns = if self.dimension == 1 { 2 } else { 64 };
        let directions: Vec<Point> =
            (0..turns).map(|k| unit(2.0 * PI * f64::from(k) / f64::from(turns))).collect();
        let (mut steepest, mut rows) = (0.0, Vec::new());
        for k in 0..if summand.is_affine() { 1 } else { self.probes / 4 } {
            let [x, y, _] = around.probe(k);
            let mut point = [x, y];
            project_on_ball(radius, &mut point);
            let tangents: Vec<_> = summand.rows.iter().map(|row| row.at(point)).collect();
            for direction in directions.iter().filter(|_| summand.value(point).is_finite()) {
                rows.clear();
                rows.extend(tangents.iter().map(|tangent| summand.weight * tangent.along(*direction)));
                steepest = summand.outer.value(&rows).max(steepest);
            }
        }
        steepest
    }
}
