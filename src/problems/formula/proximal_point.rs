//! The proximal point of a sample: a search of the window, then local polish.

use super::direct_search::nelder_mead;
use super::loss::Loss;
use super::point::GraphPoint;
use super::window::Window;
use crate::core::kernels::{first_two, squared_distance};
use crate::core::steps::{
    Accuracy, Descent, Linearization, Penalty, Proximity, Regularizer, Subproblem, Workspace,
};
use crate::inputs::formula::Point;
use std::sync::{Mutex, PoisonError};

/// How many of the grid's valleys are descended.
const VALLEYS: usize = 4;
const INNER: Accuracy = Accuracy { gap: 1e-15, iterations: 300 };

impl Window {
    /// Nodes along each axis. Odd, so that the origin is one.
    fn side(&self) -> usize {
        if self.dimension == 1 { 401 } else { 41 }
    }

    pub fn nodes(&self) -> usize {
        self.side().pow(self.dimension as u32)
    }

    pub fn node(&self, k: usize) -> Point {
        let side = self.side();
        let place = |k: usize| self.reach * (2.0 * k as f64 / (side - 1) as f64 - 1.0);
        let [x, y] = self.centre;
        [x + place(k % side), if self.dimension == 1 { 0.0 } else { y + place(k / side) }]
    }

    /// The lowest nodes that no neighbour undercuts, a cell or more apart. Unused places have height +∞.
    fn valleys(&self, heights: &[f64], nodes: &[GraphPoint]) -> [GraphPoint; VALLEYS] {
        let (side, mut lowest) =
            (self.side(), [GraphPoint { value: f64::INFINITY, at: [f64::INFINITY; 2] }; VALLEYS]);
        let cell = 2.0 * self.reach / side as f64;
        for (k, &height) in heights.iter().enumerate() {
            let undercuts = |other: usize| heights.get(other).is_some_and(|other| *other < height);
            let in_row = |row: usize| {
                undercuts(row)
                    || undercuts(row.wrapping_sub(1)) && k % side > 0
                    || undercuts(row.wrapping_add(1)) && k % side + 1 < side
            };
            if height < lowest[VALLEYS - 1].value
                && !(in_row(k) || in_row(k.wrapping_sub(side)) || in_row(k + side))
            {
                // A constraint moves many nodes to nearly the same point.
                let twin =
                    lowest.iter().position(|old| squared_distance(&old.at, &nodes[k].at) < cell * cell);
                let (place, last) =
                    (lowest.partition_point(|old| old.value <= height), twin.unwrap_or(VALLEYS - 1));
                if place <= last {
                    lowest.copy_within(place..last, place + 1);
                    lowest[place] = GraphPoint { value: height, at: nodes[k].at };
                }
            }
        }
        lowest
    }
}

/// A loss with what its proximal steps need to know, found once.
pub struct Sample {
    pub loss: Loss,
    pub rho: f64,
    hides_kinks: bool,
    window: Window,
    survey: Mutex<Survey>,
}

/// The loss plus the regularizer last used, on the grid, with each node moved into its domain.
#[derive(Default)]
struct Survey {
    regularizer: Option<Regularizer>,
    nodes: Vec<GraphPoint>,
}

impl Sample {
    pub fn new(loss: Loss, rho: f64, window: Window) -> Self {
        Self { rho, hides_kinks: loss.hides_kinks(), survey: Mutex::default(), window, loss }
    }

    /// Replaces x with the best point found, which is never worse than x or any node of the grid.
    pub fn prox(&self, penalty: &Regularizer, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        let (origin, d, window) = (first_two(x), x.len(), &self.window);
        let linearize = |y: &[f64], out: &mut Linearization| self.loss.linearize(first_two(y), d, out);
        let problem = Subproblem { linearize: &linearize, weight: 1.0, penalty, x: &origin[..d], alpha };
        let feasible = |mut y: Point| {
            penalty.make_feasible(&mut y[..d]);
            GraphPoint { value: self.loss.value(y) + penalty.value(&y[..d]), at: y }
        };
        let stiffness = 0.5 / alpha;
        let height = |GraphPoint { value: own, at: y }: &GraphPoint| {
            let (across, up) = (y[0] - origin[0], y[1] - origin[1]);
            own + stiffness * (across * across + up * up)
        };
        let mut known = None;
        let mut polish = |start: Point| {
            let (mut best, is_minimum) = descend(&problem, &mut work.descent, start, known, window.reach);
            known = if is_minimum && !self.hides_kinks { Some(best.at) } else { known };
            // The simplex method needs no model, so it can follow a kink that the model lacks.
            for size in [0.03, 0.003].into_iter().filter(|_| self.hides_kinks || !is_minimum) {
                let value = |y: Point| {
                    let inside = feasible(y);
                    height(&inside) + stiffness * squared_distance(&y, &inside.at)
                };
                let found = feasible(nelder_mead(&value, best.at, size * window.reach, 200).at);
                if !is_lower(height(&found), best.value) {
                    break;
                }
                best = GraphPoint { value: height(&found), at: found.at };
            }
            best
        };
        let mut best = polish(feasible(origin).at);
        // A convex subproblem has one valley, and ρ vouches for that inside the window only.
        let is_convex = alpha * (self.rho + penalty.weak_convexity()) < 0.9;
        if !(is_convex && best.value.is_finite() && window.contains(&best.at)) {
            let mut survey = self.survey.lock().unwrap_or_else(PoisonError::into_inner);
            let Survey { regularizer: surveyed, nodes } = &mut *survey;
            let heights = &mut work.vectors[0];
            if surveyed.replace(*penalty) != Some(*penalty) {
                *nodes = (0..window.nodes()).map(|k| feasible(window.node(k))).collect();
            }
            heights.clear();
            heights.extend(nodes.iter().map(height));
            let valleys = window.valleys(heights, nodes);
            drop(survey);
            for valley in valleys.into_iter().filter(|valley| valley.value.is_finite()) {
                let found = polish(valley.at);
                if is_lower(found.value, best.value) {
                    best = found;
                }
            }
        }
        x.copy_from_slice(&best.at[..d]);
    }
}

/// By more than rounding, so that the iterate does not flicker between tied points.
fn is_lower(value: f64, other: f64) -> bool {
    value + 1e-14 * value.abs() < other
}

/// Goes downhill, and says whether it reached a strict local minimum. Damped steps crawl along a curved
/// valley, so they serve only to bring Newton's method within range.
fn descend(
    problem: &Subproblem,
    descent: &mut Descent,
    mut y: Point,
    known: Option<Point>,
    reach: f64,
) -> (GraphPoint, bool) {
    let (d, mut value) = (problem.x.len(), f64::INFINITY);
    for steps in [0, 16, 48] {
        value = descent.settle_within(steps, problem, &mut y[..d]);
        if let Some(point) = newton(problem, descent, y, known, reach) {
            let reached = problem.value(&point[..d], &mut descent.model);
            if reached.is_finite() && !is_lower(value, reached) {
                return (GraphPoint { value: reached, at: point }, true);
            }
        }
    }
    (GraphPoint { value, at: y }, false)
}

/// A point y that minimizes the subproblem's own prox-linear model at y, unless the way there curves downward.
/// Coming close to a `known` one ends the search there.
fn newton(
    problem: &Subproblem,
    descent: &mut Descent,
    mut y: Point,
    known: Option<Point>,
    reach: f64,
) -> Option<Point> {
    let (&Subproblem { x: centre, alpha, penalty, .. }, Descent { model, solver, .. }) = (problem, descent);
    let (d, nudge) = (centre.len(), 1e-6 * reach);
    solver.multipliers.clear();
    let mut residual = |y: Point| {
        let mut image = [0.0; 2];
        model.clear();
        (problem.linearize)(&y[..d], model);
        let near = Proximity { anchor: &y[..d], centre, alpha, weight: 1.0, penalty };
        solver.solve(model, &near, INNER, &mut image[..d]);
        [y[0] - image[0], y[1] - image[1]]
    };
    for _ in 0..10 {
        let [u, v] = residual(y);
        let mut column = |y: Point| {
            let moved = residual(y);
            [(moved[0] - u) / nudge, (moved[1] - v) / nudge]
        };
        let [ux, vx] = column([y[0] + nudge, y[1]]);
        let [uy, vy] = if d == 1 { [0.0, 1.0] } else { column([y[0], y[1] + nudge]) };
        let determinant = ux * vy - uy * vx;
        if !(determinant > 0.0 && ux + vy > 0.0) {
            break;
        }
        let next = [y[0] - (vy * u - uy * v) / determinant, y[1] - (ux * v - vx * u) / determinant];
        if squared_distance(&next, &std::mem::replace(&mut y, next)) <= 1e-4 * nudge * nudge {
            penalty.prox(0.0, &mut y[..d]);
            return Some(y);
        } else if known.is_some_and(|known| squared_distance(&known, &y) < 1e-4 * reach * reach) {
            return known;
        }
    }
    None
}
