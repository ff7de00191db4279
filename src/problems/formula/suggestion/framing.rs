//! Chooses the window: around the minimizers and the start, at the scale of the function's features.

use crate::core::kernels::{distance, norm};
use crate::core::steps::Regularizer;
use crate::core::text::round_to;
use crate::inputs::formula::Point;
use crate::problems::formula::minima::Minima;
use crate::problems::formula::objective::Objective;
use crate::problems::formula::point::{GraphPoint, between};

/// The half-width for a function that has no scale of its own.
const USUAL_REACH: f64 = 2.5;
/// The window's half-width over that of the points it must show.
const MARGIN: f64 = 1.6;
const FEW_MINIMIZERS: usize = 6;
const FEW_WELLS: usize = 3;

/// What the window must show.
pub struct Subject {
    /// Where the runs should end. None if the function has no minimum, not even a local one.
    pub target: Option<GraphPoint>,
    /// The points to show, of which there is at least one.
    pub points: Vec<Point>,
    /// The least half-width that shows the function's shape.
    reach: f64,
}

impl Subject {
    pub fn new(objective: &Objective, minima: &Minima) -> Self {
        let Some(&target) = minima.global.first().or(minima.local.first()) else {
            return Self { target: None, points: vec![[0.0; 2]], reach: USUAL_REACH };
        };
        if let Some(foot) = foot_of_endless_slope(objective, target) {
            let target = GraphPoint { at: foot, ..target };
            return Self { target: Some(target), points: vec![[0.0; 2], foot], reach: norm(&foot) };
        }

        let away = |point: &GraphPoint| distance(&point.at, &target.at);
        // A periodic function has no last minimizer, so only the target's neighbours are shown.
        let spacing = minima.global.iter().skip(1).map(away).fold(f64::INFINITY, f64::min);
        let are_few = minima.global.len() <= FEW_MINIMIZERS;
        let range = spacing * if are_few { 2.5 } else { 1.05 };
        let reach = natural_reach(objective, target).min(if are_few { spacing } else { f64::INFINITY });
        let tied = minima.global.iter().filter(|point| away(point) <= range.max(2.0 * reach));
        let wells = minima
            .local
            .iter()
            .filter(|well| away(well) <= 2.0 * reach && objective.are_separated(target, **well));
        // Of many wells the search keeps only some, which would pull the window to one side.
        let wells = wells.filter(|_| minima.local.len() <= FEW_WELLS);
        let mut points: Vec<Point> = tied.chain(wells).chain([&target]).map(|point| point.at).collect();
        if norm(&target.at) < reach {
            points.push([0.0; 2]);
        }
        let mut subject = Self { target: Some(target), points, reach };
        subject.include_constraint(objective);
        subject
    }

    /// Shows the constraint's set too, unless it dwarfs everything else.
    fn include_constraint(&mut self, objective: &Objective) {
        let [low, high] = match objective.regularizer {
            Regularizer::Ball { radius } => [-radius, radius],
            Regularizer::Box { lower, upper } => [lower, upper],
            Regularizer::Simplex => [0.0, 1.0],
            _ => return,
        };
        if high - low < 10.0 * self.reach {
            self.points
                .extend([low, high].map(|end| [end, if objective.dimension == 1 { 0.0 } else { end }]));
        }
    }

    /// The middle of the points, as a round number.
    pub fn centre(&self) -> Point {
        let middle = [0, 1].map(|axis| {
            let entries = || self.points.iter().map(|point| point[axis]);
            (entries().fold(f64::INFINITY, f64::min) + entries().fold(f64::NEG_INFINITY, f64::max)) / 2.0
        });
        rounded(middle, self.reach_from(middle))
    }

    pub fn reach_from(&self, centre: Point) -> f64 {
        let offsets = self.points.iter().flat_map(|point| [point[0] - centre[0], point[1] - centre[1]]);
        round_to(offsets.map(|offset| MARGIN * offset.abs()).fold(self.reach, f64::max), 2).clamp(1e-12, 1e15)
    }
}

/// Rounded to between a tenth and a hundredth of `scale`.
pub fn rounded(point: Point, scale: f64) -> Point {
    let grain = libm::exp10(libm::log10(scale).floor() - 1.0);
    // Adding zero turns −0 into 0.
    point.map(|entry| round_to((entry / grain).round() * grain, 14) + 0.0)
}

/// Where the objective only levels off, as eˣ does, the point on the way out by which most of its fall is over.
fn foot_of_endless_slope(objective: &Objective, end: GraphPoint) -> Option<Point> {
    let remoteness = norm(&end.at);
    let on_the_way = |length: f64| between([0.0; 2], end.at, length / remoteness);
    let goes_on = remoteness > 1e10
        || objective.height(on_the_way(3.0 * remoteness)) <= end.value + objective.rounding(end);
    if remoteness == 0.0 || !goes_on {
        return None;
    }
    let excess = |length: f64| objective.height(on_the_way(length)) - end.value;
    let fall = [0.0, 1.0].map(excess).into_iter().find(|fall| fall.is_finite())?;
    let lengths = std::iter::successors(Some(1e-6), |length| Some(1.5 * length));
    let mut lengths = lengths.take_while(|length| *length < 1.5 * remoteness);
    lengths.find(|length| fall > 0.0 && excess(*length) <= 0.02 * fall).map(on_the_way)
}

/// A half-width like the minimizer's distance from the origin, unless the function's shape asks for another.
///
/// Near a minimizer the objective rises like some power of the distance. Its features lie where that power changes.
fn natural_reach(objective: &Objective, minimizer: GraphPoint) -> f64 {
    const STEEPEST_POWER: f64 = 5.5;
    let rise = |radius: f64| {
        let heights = objective.heights_around(minimizer.at, radius);
        heights.iter().map(|height| height - minimizer.value).sum::<f64>() / heights.len() as f64
    };
    let power = |radius: f64| libm::log2(rise(radius) / rise(radius / 2.0));
    let remoteness = minimizer.at[0].abs().max(minimizer.at[1].abs());
    let preferred = if remoteness == 0.0 { USUAL_REACH } else { 1.5 * remoteness };
    let radii = std::iter::successors(Some((1e-7 * remoteness).max(1e-10)), |radius| Some(1.4 * radius));
    let noise = (1e5 * objective.rounding(minimizer)).max(1e-200);
    let mut radii =
        radii.take_while(|radius| *radius < 1e11).skip_while(|radius| rise(radius / 2.0) <= noise);
    let Some(smallest) = radii.next() else { return preferred };
    let first_power = power(smallest);
    let mut reach = match radii.find(|radius| (power(*radius) - first_power).abs() > 0.35) {
        // A change far beyond the minimizer's own scale is no part of its picture.
        Some(feature) if feature < 1e3 * preferred || remoteness == 0.0 => {
            preferred.clamp(0.5 * feature, USUAL_REACH.clamp(6.0 * feature, 20.0 * feature))
        }
        _ => preferred,
    };
    // A wall that steep would flatten the rest of the picture.
    while reach > 4.0 * smallest && power(reach) > STEEPEST_POWER.max(first_power + 1.0) {
        reach *= 0.8;
    }
    reach.max(2.0 * smallest)
}

/// Only proximal point knows the function's domain. A minimizer on its edge needs a box to keep the others inside.
pub fn box_at_domain_edge(objective: &Objective, subject: &Subject) -> Option<Regularizer> {
    let target = subject.target?;
    let is_outside = |axis: usize, offset: f64| {
        let mut point = target.at;
        point[axis] += offset;
        objective.height(point).is_infinite()
    };
    let far = round_to(10.0 * (norm(&target.at) + subject.reach), 1);
    let nudge = 1e-9 * far;
    let axes = || 0..objective.dimension;
    let lower =
        axes().filter(|&axis| is_outside(axis, -nudge)).map(|axis| target.at[axis]).fold(-far, f64::max);
    let upper =
        axes().filter(|&axis| is_outside(axis, nudge)).map(|axis| target.at[axis]).fold(far, f64::min);
    let holds_target = axes().all(|axis| (lower..=upper).contains(&target.at[axis]));
    let cuts = lower > -far || upper < far;
    (cuts && holds_target && lower < upper && far <= 1e9).then_some(Regularizer::Box { lower, upper })
}
