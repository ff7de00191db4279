//! Chooses a start: well out in the window, on a slope that leads to the best minimum.

use super::framing::{Subject, rounded};
use super::pilot::Pilot;
use crate::core::kernels::distance;
use crate::core::methods::Subgradient;
use crate::core::oracle::Instance;
use crate::core::solver::{Batch, Length, Plan, Schedule};
use crate::inputs::formula::Point;
use crate::problems::formula::objective::Objective;
use crate::problems::formula::point::{between, directions, moved};
use crate::problems::formula::problem::TypedFunction;

/// Of the way from the target to the window's edge, in order of preference.
const SHARES: [f64; 6] = [1.0, 0.7, 0.45, 0.25, 0.12, 0.05];
/// A start will do if a short run leaves no more of the gap to the target than this.
const GOOD_SHARE_LEFT: f64 = 0.01;

/// None if the function is flat wherever it was tried.
pub fn choose_start<'a>(
    function: &'a TypedFunction,
    objective: &'a Objective,
    instance: &Instance,
    subject: &Subject,
) -> Option<Pilot<'a>> {
    let window = function.window;
    let target = subject.target;
    let radius = 0.85 * window.reach;
    let clearance =
        |point: &Point| subject.points.iter().map(|shown| distance(shown, point)).fold(f64::MAX, f64::min);
    let inner = target.map(|target| target.at).filter(|at| window.contains(at)).unwrap_or(window.centre);
    let ring = |share: f64| {
        let edges = directions(window.dimension).into_iter().map(|way| moved(window.centre, radius, way));
        let mut points: Vec<_> =
            edges.map(|edge| rounded(between(inner, edge, share), share * window.reach)).collect();
        // Farthest from any minimizer first, for a path that can be seen.
        points.sort_by(|a, b| clearance(b).total_cmp(&clearance(a)));
        points
    };
    let mut points: Vec<_> = SHARES.into_iter().flat_map(ring).collect();
    points.sort_by_key(|point| objective.feasible(*point) != *point);
    let mut pilots = points.into_iter().filter_map(|point| Pilot::new(function, objective, instance, point));
    let Some(target) = target else { return pilots.next() };
    let mut best: Option<(f64, Pilot)> = None;
    for pilot in pilots {
        let shortfall = shortfall(&pilot, target.value);
        if shortfall <= GOOD_SHARE_LEFT {
            return Some(pilot);
        }
        if best.as_ref().is_none_or(|(least, _)| shortfall < 0.8 * least) {
            best = Some((shortfall, pilot));
        }
    }
    best.map(|(_, pilot)| pilot)
}

/// The share of the gap to `least` that a short run leaves, or more than one if the start leads elsewhere.
/// A start that gets there only by a lucky leap is no good, so descents of three kinds must agree.
fn shortfall(pilot: &Pilot, least: f64) -> f64 {
    let is_least = |value: f64| value <= least + 1e-5 * pilot.gap;
    let run = |boldness: f64| {
        let plan = Plan::new(boldness * pilot.gentle_step())
            .with_schedule(Schedule::Geometric { decay: 0.985 })
            .with_length(Length::Epochs(200))
            .with_batch(Batch::All);
        pilot.run(Subgradient::default(), plan, pilot.initial + pilot.gap)
    };
    if !is_least(pilot.initial - pilot.gap) {
        return 3.0;
    }
    let course = run(1.0);
    if !is_least(pilot.bottom(&course)) || !is_least(pilot.bottom(&run(0.3))) {
        return 2.0;
    }
    pilot.share_left(&course, least).min(1.0)
}
