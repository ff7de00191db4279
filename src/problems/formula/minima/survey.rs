//! Finds valleys of an objective roughly, from grids at every scale.

use super::landmarks::landmarks;
use crate::core::kernels::{distance, log_space, norm};
use crate::inputs::formula::Point;
use crate::problems::formula::objective::{FARTHEST, Objective};
use crate::problems::formula::point::GraphPoint;

const ROUGH_ITERATIONS: usize = 40;
const MOST_LANDMARKS: usize = 10;
/// A formula that costs more to evaluate gets coarser grids.
const LONG_FORMULA: usize = 130;

/// The end of a short descent from a grid node.
#[derive(Clone, Copy)]
pub struct Valley {
    pub bottom: GraphPoint,
    /// The scale on which it was found.
    pub size: f64,
}

/// How closely one square is searched.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Nodes along each side in the plane. A line gets ten times as many.
    side: usize,
    descents: usize,
}

impl Effort {
    const GLANCE: Self = Self { side: 13, descents: 2 };
    const CLOSE: Self = Self { side: 31, descents: 10 };
    pub const THOROUGH: Self = Self { side: 41, descents: 32 };
}

/// Searches around the origin, the formula's landmarks, and then the lowest point so far.
pub fn survey_everywhere(objective: &Objective) -> Vec<Valley> {
    let mut valleys = vec![valley_from(objective, [0.0; 2], 0.1)];
    for reach in log_space(1e-5, 1e5, 16).into_iter().chain([1e7, 1e9, FARTHEST]) {
        // Most functions that people write have their features at this scale.
        let effort = if (1.0..20.0).contains(&reach) { Effort::CLOSE } else { Effort::GLANCE };
        valleys.extend(survey(objective, [0.0; 2], reach, effort));
    }
    for landmark in landmarks(&objective.formula.tree).into_iter().take(MOST_LANDMARKS) {
        valleys.push(valley_from(objective, landmark.at, 0.1 * landmark.scale));
        valleys.extend(survey(objective, landmark.at, 4.0 * landmark.scale, Effort::GLANCE));
    }
    valleys.retain(|valley| valley.bottom.value.is_finite());
    let lowest = |valleys: &[Valley]| {
        valleys.iter().map(|valley| valley.bottom).min_by(|a, b| a.value.total_cmp(&b.value))
    };
    let mut searched: Option<Point> = None;
    for _ in 0..3 {
        let Some(best) = lowest(&valleys) else { break };
        let scale = norm(&best.at).max(1.0);
        if searched.replace(best.at).is_some_and(|last| distance(&last, &best.at) < 1e-4 * scale) {
            break;
        }
        for reach in log_space(3e-4 * scale, 3.0 * scale, 7) {
            valleys.extend(survey(objective, best.at, reach, Effort::GLANCE));
        }
    }
    valleys
}

/// Descends from the lowest grid nodes that no neighbour undercuts.
pub fn survey(objective: &Objective, centre: Point, reach: f64, effort: Effort) -> Vec<Valley> {
    let thinning = if objective.formula.tree.work() > LONG_FORMULA { 2 } else { 1 };
    let side = effort.side / thinning;
    let [columns, rows] = if objective.dimension == 1 { [10 * side, 1] } else { [side, side] };
    let cell = 2.0 * reach / columns as f64;
    // Off centre, so that nodes miss the round numbers where formulas have their holes.
    let node = |k: usize| {
        let x = centre[0] - reach + cell * ((k % columns) as f64 + 0.57);
        let y = centre[1] - reach + cell * ((k / columns) as f64 + 0.41);
        [x, if rows == 1 { 0.0 } else { y }]
    };
    let heights: Vec<f64> = (0..columns * rows).map(|k| objective.height(node(k))).collect();
    let is_lowest_nearby = |&k: &usize| {
        let near = |index: usize, count: usize| index.saturating_sub(1)..(index + 2).min(count);
        let mut neighbours = near(k / columns, rows)
            .flat_map(|row| near(k % columns, columns).map(move |column| row * columns + column));
        heights[k].is_finite() && neighbours.all(|other| heights[other] >= heights[k])
    };
    let mut starts: Vec<usize> = (0..heights.len()).filter(is_lowest_nearby).collect();
    // Equal nodes are shuffled, so that the descents spread over a flat bottom.
    let shuffled = |k: usize| (k as u32).wrapping_mul(0x9e37_79b9);
    starts.sort_by_key(|k| shuffled(*k));
    starts.sort_by(|a, b| heights[*a].total_cmp(&heights[*b]));
    starts.truncate(effort.descents / thinning);
    starts.into_iter().map(|k| valley_from(objective, node(k), 0.5 * cell)).collect()
}

fn valley_from(objective: &Objective, start: Point, size: f64) -> Valley {
    let start = objective.feasible(start);
    let bottom = objective.descend(start, size, ROUGH_ITERATIONS);
    Valley { bottom, size: size.max(0.05 * distance(&start, &bottom.at)) }
}
