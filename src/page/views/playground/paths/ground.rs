//! What the paths are drawn over: the graph in one dimension, the contours in two, and a projection in more.

use crate::core::steps::Regularizer;
use crate::core::text::grouped;
use crate::page::plots::{Axis, Backdrop, Camera, Figure, Ink, Mark, Pen, Point};
use crate::page::views::Budget;
use crate::page::views::plane::{self, Landscape, Window};
use crate::page::views::playground::Replay;
use crate::page::views::playground::graph::{curve, height_axis, reaching};
use crate::settings::Settings;

const TITLE: &str = "Iterate paths";
/// The cells across a window at rest, and across one that moves.
const FINE: usize = 64;
const COARSE: usize = 26;
/// How long the window must rest before it is drawn finely.
const REST_SECONDS: f64 = 0.2;

#[derive(Clone)]
pub enum Ground {
    Graph { home: Window, height: Axis, shown: Window, backdrop: Backdrop },
    Contours(Contours),
    Projection,
}

#[derive(Clone)]
pub struct Contours {
    pub home: Window,
    landscape: Landscape,
    /// How long the landscape has been coarse.
    coarse_for: Option<f64>,
    /// The backdrop of the last landscape that was complete.
    backdrop: Backdrop,
}

fn graph(replay: &Replay, window: Window) -> Vec<Point> {
    let count = (4_000_000 / replay.problem.samples()).clamp(21, 601);
    let [low, high] = [-1.0, 1.0].map(|share| window.point([share, 0.0])[0]);
    curve(&Axis { low, high, ..Axis::default() }, count, |x| replay.instance.objective(&[x]))
}

fn graph_marks(graph: Vec<Point>) -> Backdrop {
    vec![Mark::Line(Pen::new(Ink::Muted, 2.0), graph)].into()
}

impl Ground {
    pub fn new(replay: &Replay, settings: &Settings) -> Self {
        match replay.problem.dimension() {
            1 => {
                let home = Window::new(&replay.instance, settings);
                let graph = graph(replay, home);
                Self::Graph {
                    home,
                    height: reaching(
                        height_axis("φ(x)", &graph),
                        replay.instance.objective(&replay.instance.start),
                    ),
                    shown: home,
                    backdrop: graph_marks(graph),
                }
            }
            2 => {
                let home = Window::new(&replay.instance, settings);
                let landscape = Landscape::new(replay.instance.clone(), replay.problem.clone(), home, FINE);
                Self::Contours(Contours { home, landscape, coarse_for: None, backdrop: Backdrop::default() })
            }
            _ => Self::Projection,
        }
    }

    /// Brings it in step with the camera. Returns whether any work was left.
    pub fn advance(&mut self, replay: &Replay, camera: Option<Camera>, seconds: f64, budget: Budget) -> bool {
        let seen = |home: Window| camera.map_or(home, |camera| home.seen_through(camera));
        match self {
            Self::Graph { home, shown, backdrop, .. } if *shown != seen(*home) => {
                *shown = seen(*home);
                *backdrop = graph_marks(graph(replay, *shown));
                true
            }
            Self::Contours(contours) => contours.advance(replay, seen(contours.home), seconds, budget),
            _ => false,
        }
    }

    /// The empty map, with the ground's window for its axes.
    pub fn figure(&self, replay: &Replay) -> Figure {
        match self {
            Self::Graph { home, height, backdrop, .. } => {
                let figure =
                    Figure::new(TITLE, "Each step hops along the graph.", home.axis(0, "x"), height.clone());
                Figure { backdrop: backdrop.clone(), ..figure }
            }
            Self::Contours(Contours { home, landscape, backdrop, .. }) => {
                let key =
                    plane::solution_key(&replay.instance, &replay.problem.solutions()).into_iter().collect();
                let [x, y] = [0, 1].map(|index| home.axis(index, replay.problem.coordinate_names()[index]));
                Figure {
                    backdrop: backdrop.clone(),
                    key,
                    x,
                    y,
                    ..landscape.figure(TITLE, "The lowest ground is blue.")
                }
            }
            Self::Projection => projection(replay),
        }
    }
}

impl Contours {
    fn advance(&mut self, replay: &Replay, window: Window, seconds: f64, budget: Budget) -> bool {
        let has_moved = window != self.landscape.window;
        self.coarse_for = if has_moved { Some(0.0) } else { self.coarse_for.map(|time| time + seconds) };
        let has_rested = self.coarse_for.take_if(|time| *time > REST_SECONDS).is_some();
        if has_moved || has_rested {
            let across = if has_moved { COARSE } else { FINE };
            self.landscape = Landscape::new(replay.instance.clone(), replay.problem.clone(), window, across);
            self.landscape.is_on_ladder = window != self.home && replay.instance.has_known_minimum();
        }
        let is_unfinished = !self.landscape.is_complete();
        if is_unfinished {
            self.landscape.advance(budget);
            if self.landscape.is_complete() || self.backdrop.is_empty() {
                self.backdrop = self.landscape.backdrop(&self.landscape.values);
            }
        }
        is_unfinished || self.coarse_for.is_some()
    }
}

/// Frames the start, the solutions and every run that has not blown up.
fn projection(replay: &Replay) -> Figure {
    let plane = replay.problem.plane();
    let mut framed: Vec<Point> = plane.solutions.iter().map(|curve| curve[curve.len() / 2]).collect();
    framed.push(replay.traces[0].record.path[0]);
    let size = [0, 1].map(|axis| framed.iter().map(|point| point[axis].abs()).fold(1.0, f64::max));
    for trace in &replay.traces {
        let initial = trace.record.history[0].objective;
        let latest = trace.latest().objective;
        let most = if latest <= initial + initial.abs() { 20.0 } else { 2.0 };
        framed.extend(
            trace
                .path()
                .into_iter()
                .filter(|point| (0..2).all(|axis| point[axis].abs() <= most * size[axis])),
        );
    }
    let [x, y] =
        [0, 1].map(|axis| Axis::linear_around(plane.axes[axis], framed.iter().map(|point| point[axis])));
    let caption = format!("{} dimensions, seen along two axes.", grouped(replay.problem.dimension()));
    let key = plane::solution_key(&replay.instance, &plane.solutions);
    let is_ball = matches!(replay.instance.regularizer, Regularizer::Ball { .. });
    let outline = if is_ball && plane.is_projection {
        plane::constraint(replay.instance.regularizer)
    } else {
        Vec::new()
    };
    let is_hidden = outline.is_empty() && replay.instance.regularizer.extent(1).0.is_finite();
    let status = if is_hidden { "The constraint has no outline along these axes." } else { "" }.into();
    let backdrop = outline.into_iter().chain(plane::solutions(plane.solutions)).collect::<Vec<_>>().into();
    Figure { backdrop, status, key: key.into_iter().collect(), ..Figure::new(TITLE, &caption, x, y) }
}
