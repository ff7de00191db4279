//! The camera that closes in on a solution as the best runs do.

use crate::core::kernels::distance;
use crate::page::plots::{Axis, Camera, Point};
use crate::page::views::playground::Replay;

/// The last points of a path that are kept in view.
const RECENT: usize = 6;
/// A run at most this many times further out than the best is kept in view too.
const RIVAL: f64 = 12.0;
/// A projection takes a square root of a difference, which loses half the digits.
const MOST_PROJECTED_ZOOM: f64 = 1e6;
/// The rate at which the camera makes up its lag, each second.
const GLIDE: f64 = 7.0;

/// The view that frames the runs at the playhead, whatever came before. `home` is the figure's own window.
pub fn target(replay: &Replay, solutions: &[Vec<Point>], home: [&Axis; 2]) -> Camera {
    let alive = || replay.traces.iter().filter(|trace| !trace.has_diverged());
    let recent = |path: Vec<Point>| path[path.len().saturating_sub(RECENT + 1)..].to_vec();
    let Some(best) = alive().min_by(|a, b| a.latest().objective.total_cmp(&b.latest().objective)) else {
        return Camera::home(home);
    };
    let head = best.position(&best.run.x);
    // How many of the window's half-widths a path strays from a point.
    let spread = |path: &[Point], from: Point| {
        let along = |point: &Point, k: usize| 2.0 * (point[k] - from[k]).abs() / (home[k].high - home[k].low);
        path.iter().map(|point| along(point, 0).max(along(point, 1))).fold(0.0, f64::max)
    };
    let isolated = solutions.iter().filter(|points| points.len() == 1).map(|points| points[0]);
    let nearest = isolated.min_by(|a, b| distance(a, &head).total_cmp(&distance(b, &head)));
    // A run that has come to rest elsewhere is followed for its own sake.
    let path = recent(best.path());
    let centre = nearest
        .filter(|solution| {
            spread(&path, *solution) < 300.0 * spread(&path, head) || spread(&path, *solution) < 1e-11
        })
        .unwrap_or(head);

    let least = spread(&path, centre);
    let spreads = alive().map(|trace| spread(&recent(trace.path()), centre));
    let widest = spreads.filter(|spread| *spread <= RIVAL * least).fold(least, f64::max);
    let most = if replay.problem.dimension() > 2 { MOST_PROJECTED_ZOOM } else { Camera::MOST_ZOOM };
    match 0.7 / widest {
        zoom if zoom > 1.0 && best.run.drawn > 0 => Camera { centre, zoom: zoom.min(most) },
        _ => Camera::home(home),
    }
}

/// Part of the way from one camera to another, and all of it once they are close.
pub fn glide(from: Camera, to: Camera, seconds: f64) -> Camera {
    let left = libm::exp(-GLIDE * seconds);
    let lag = libm::log(from.zoom / to.zoom);
    let zoom = to.zoom * libm::exp(left * lag);
    // The centre closes in faster than the window shrinks, so the target stays in view.
    let share = left * (from.zoom / zoom).min(1.0);
    let centre = [0, 1].map(|k| to.centre[k] + share * (from.centre[k] - to.centre[k]));
    let has_arrived = lag.abs() < 0.01
        && distance(&centre, &to.centre) * zoom <= 1e-3 * distance(&to.centre, &[0.0; 2]).max(1e-3);
    if has_arrived { to } else { Camera { centre, zoom } }
}
