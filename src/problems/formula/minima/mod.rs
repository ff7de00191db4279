//! The search for an objective's global minimum, with every minimizer that ties.

mod landmarks;
mod survey;

use super::objective::{FARTHEST, Objective};
use super::point::GraphPoint;
use super::window::Window;
use crate::core::kernels::{distance, norm};
use crate::inputs::formula::Point;
use survey::{Effort, Valley, survey, survey_everywhere};

const MOST_MINIMIZERS: usize = 24;
/// A height below this has run off to −∞.
const BOTTOMLESS: f64 = -1e90;

pub struct Minima {
    /// Where the objective looks unbounded, this is where the search gave up.
    pub lowest: GraphPoint,
    /// The points as low as that, nearest the origin first. Empty where the objective looks unbounded.
    pub global: Vec<GraphPoint>,
    /// Some other local minimizers, nearest the origin first.
    pub local: Vec<GraphPoint>,
}

impl Minima {
    /// Searches all scales, and the window closely. None if the objective is nowhere finite.
    pub fn find(objective: &Objective, window: Option<&Window>) -> Option<Self> {
        let in_window = window
            .map_or(Vec::new(), |window| survey(objective, window.centre, window.reach, Effort::THOROUGH));
        let mut valleys = survey_everywhere(objective);
        valleys.extend(&in_window);

        let mut found = Vec::new();
        valleys.sort_by(|a, b| a.bottom.value.total_cmp(&b.bottom.value));
        refine(objective, &valleys, 5, &mut found);
        let least = lowest_of(&found)?.value;
        // A short descent may have stopped above a minimum that ties, but only by a small part of its depth.
        let may_tie = |valley: &Valley| {
            let rim =
                objective.heights_around(valley.bottom.at, valley.size).into_iter().fold(least, f64::max);
            valley.bottom.value - least <= 0.02 * (rim - least) + objective.rounding(valley.bottom)
        };
        valleys.sort_by(|a, b| norm(&a.bottom.at).total_cmp(&norm(&b.bottom.at)));
        for (valleys, most) in [(&in_window, MOST_MINIMIZERS), (&valleys, 10)] {
            let promising: Vec<Valley> = valleys.iter().copied().filter(may_tie).collect();
            refine(objective, &promising, most, &mut found);
        }
        refine(objective, &valleys, 4, &mut found);

        let lowest = lowest_of(&found)?;
        // Of two mirror images, the one on the right comes first.
        let remoteness = |point: &GraphPoint| norm(&point.at) - 1e-6 * point.at[0];
        found.sort_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
        if falls_without_bound(objective, lowest) {
            found.retain(|point| is_settled(objective, *point) && !falls_without_bound(objective, *point));
            return Some(Self { lowest, global: Vec::new(), local: found });
        }
        let ceiling = tie_ceiling(objective, lowest);
        let (tied, local): (Vec<_>, Vec<_>) = found.into_iter().partition(|point| point.value <= ceiling);
        Some(Self { lowest, global: distinct(objective, tied, window), local })
    }

    pub fn looks_unbounded(&self) -> bool {
        self.global.is_empty()
    }
}

fn lowest_of(points: &[GraphPoint]) -> Option<GraphPoint> {
    points.iter().copied().min_by(|a, b| a.value.total_cmp(&b.value))
}

/// Follows to the bottom the first few valleys that are not yet among those `found`.
fn refine(objective: &Objective, valleys: &[Valley], most: usize, found: &mut Vec<GraphPoint>) {
    let goal = found.len() + most;
    for &Valley { bottom, size } in valleys {
        let is_known = |known: &GraphPoint| {
            known.value <= bottom.value + objective.rounding(*known)
                && distance(&known.at, &bottom.at) < size
                && !objective.are_separated(*known, bottom)
        };
        if found.len() < goal && !found.iter().any(is_known) {
            found.push(objective.tidied(objective.local_minimum(bottom.at, 0.05 * size)));
        }
    }
}

fn is_settled(objective: &Objective, point: GraphPoint) -> bool {
    let remoteness = norm(&point.at);
    remoteness < 1e-6 * FARTHEST
        && distance(&objective.descend(point.at, 1e-4 * remoteness, 100).at, &point.at) <= 1e-4 * remoteness
}

/// The height that an error in the last digits of a minimizer could explain.
fn tie_ceiling(objective: &Objective, lowest: GraphPoint) -> f64 {
    let nearby = objective.heights_around(lowest.at, 1e-10 * norm(&lowest.at).max(1e-2));
    nearby.into_iter().fold(lowest.value, f64::max) + 4.0 * objective.rounding(lowest)
}

/// One point for each valley, or several well apart along a flat one. Those in the window are kept first.
fn distinct(objective: &Objective, mut tied: Vec<GraphPoint>, window: Option<&Window>) -> Vec<GraphPoint> {
    let spacing = window.map_or(f64::INFINITY, |window| 0.1 * window.reach);
    tied.sort_by_key(|point| window.is_some_and(|window| !window.contains(&point.at)));
    let mut kept: Vec<GraphPoint> = Vec::new();
    for point in tied {
        let is_same = |other: &GraphPoint| {
            let apart = distance(&other.at, &point.at);
            apart <= 1e-7 * norm(&point.at) || apart < spacing && !objective.are_separated(*other, point)
        };
        if kept.len() < MOST_MINIMIZERS && !kept.iter().any(is_same) {
            kept.push(point);
        }
    }
    kept
}

/// Whether the end of a descent is no minimum but a stage on the way to −∞. Each test compares two falls in
/// succession: toward a finite bound the second is much the smaller.
fn falls_without_bound(objective: &Objective, end: GraphPoint) -> bool {
    let keeps_falling = |[first, second, third]: [f64; 3]| {
        let fall = second - third;
        fall > 100.0 * objective.rounding(end) && first > second && fall > 0.7 * (first - second)
    };
    let remoteness = norm(&end.at);
    if end.value < BOTTOMLESS {
        return true;
    } else if remoteness > 0.01 * FARTHEST {
        let least_within = |share: f64| {
            let confined = Objective { limit: share * FARTHEST, ..*objective };
            confined.local_minimum(end.at.map(|entry| share * entry), 0.1 * share * remoteness).value
        };

        let is_at_limit = end.value < objective.height(end.at.map(|entry| 0.5 * entry));
        return is_at_limit && keeps_falling([least_within(1e-8), least_within(1e-4), end.value]);
    }
    // Along a curved valley a descent gives up long before the limit.
    let onward = objective.descend(end.at, 1e-3 * remoteness, 300);
    let further = objective.descend(onward.at, 1e-3 * remoteness, 300);
    let is_leaving = norm(&further.at) > 1.001 * norm(&onward.at) && norm(&onward.at) > 1.001 * remoteness;
    is_pole(objective, end.at) || is_leaving && keeps_falling([end.value, onward.value, further.value])
}

/// Whether the objective falls about as much at each scale on the way to this point, as log|x| does toward 0.
pub fn is_pole(objective: &Objective, point: Point) -> bool {
    let least_at = |share: f64| {
        let heights = objective.heights_around(point, share * norm(&point).max(1e-3));
        heights.into_iter().fold(f64::INFINITY, f64::min)
    };
    let [far, middle, near] = [1e-6, 1e-9, 1e-12].map(least_at);
    far - middle > 1e-9 * middle.abs()
        && middle - near > 0.7 * (far - middle)
        && near - objective.height(point) > 0.2 * (middle - near)
}
