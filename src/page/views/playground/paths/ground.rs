//! What the paths are drawn over: the graph in one dimension, the contours in two, and a projection in more.

use crate::core::steps::Regularizer;
use crate::core::text::grouped;
use crate::page::plots::{Axis, Backdrop, Banding, Camera, Figure, Ink, Mark, Pen, Point, extent};
use crate::page::views::Budget;
use crate::page::views::plane::{self, Landscape, Window};
use crate::page::views::playground::Replay;
use crate::page::views::playground::graph::{curve, height_axis, reaching};
use crate::settings::Settings;

const TITLE: &str = "Iterate paths";
/// The cells across a window at rest, and across one that moves.
const FINE: usize = 200;
const COARSE: usize = 40;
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
    let stretches = graph.split(|point| !point[1].is_finite()).filter(|stretch| stretch.len() > 1);
    let (lowest, highest) = extent(graph.iter().map(|point| point[1]));
    let ground = |stretch: &[Point]| {
        let below =
            [stretch.len() - 1, 0].map(|index| [stretch[index][0], lowest - 2.0 * (highest - lowest)]);
        Mark::Area(Ink::Depth(90), 0.7, [stretch, &below].concat())
    };
    stretches
        .map(ground)
        .chain([Mark::Line(Pen::new(Ink::Muted, 2.0), graph.clone())])
        .collect::<Vec<_>>()
        .into()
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
                // The first frame has a coarse landscape, and the fine one follows at once.
                let landscape = landscape(replay, home, home, true);
                let coarse_for = Some(REST_SECONDS);
                Self::Contours(Contours { home, landscape, coarse_for, backdrop: Backdrop::default() })
            }
            _ => Self::Projection,
        }
    }

    /// Keeps a graph's scale, so that a constant's slider is seen to change the graph and not its axis.
    pub fn keep_height_of(&mut self, before: &Self) {
        if let (Self::Graph { height, .. }, Self::Graph { height: old, .. }) = (self, before) {
            height.clone_from(old);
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
                let figure = Figure::new(
                    TITLE,
                    "Each step hops along the graph.",
                    home.axis(0, replay.problem.variable_name()),
                    height.clone(),
                );
                Figure { backdrop: backdrop.clone(), ..figure }
            }
            Self::Contours(Contours { home, landscape, backdrop, .. }) => {
                let [x, y] = [0, 1].map(|index| home.axis(index, replay.problem.coordinate_names()[index]));
                Figure {
                    backdrop: backdrop.clone(),
                    x,
                    y,
                    ..landscape.figure(TITLE, "Darker ground is lower.")
                }
            }
            Self::Projection => projection(replay),
        }
    }
}

fn landscape(replay: &Replay, home: Window, window: Window, is_draft: bool) -> Landscape {
    let across = if is_draft { COARSE } else { FINE };
    let mut landscape = Landscape::new(replay.instance.clone(), replay.problem.clone(), window, across);
    landscape.is_draft = is_draft;
    if window != home && replay.instance.has_known_minimum() {
        landscape.banding = Banding::PowersOfRootTwo;
    }
    landscape
}

impl Contours {
    fn advance(&mut self, replay: &Replay, window: Window, seconds: f64, budget: Budget) -> bool {
        let has_moved = window != self.landscape.window;
        self.coarse_for = if has_moved { Some(0.0) } else { self.coarse_for.map(|time| time + seconds) };
        let is_drawn = self.landscape.is_complete();
        let has_rested = self.coarse_for.take_if(|time| is_drawn && *time > REST_SECONDS).is_some();
        if has_moved || has_rested {
            self.landscape = landscape(replay, self.home, window, has_moved);
        }
        let is_unfinished = !self.landscape.is_complete();
        if is_unfinished {
            self.landscape.advance(budget);
            if self.landscape.is_complete() || self.backdrop.is_empty() {
                self.backdrop = self.landscape.ground(&self.landscape.values).into();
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
    let is_ball = matches!(replay.instance.regularizer, Regularizer::Ball { .. });
    let outline = if is_ball && plane.is_projection {
        plane::constraint(replay.instance.regularizer)
    } else {
        Vec::new()
    };
    let is_hidden = outline.is_empty() && replay.instance.regularizer.extent(1).0.is_finite();
    let status = if is_hidden { "The constraint has no outline along these axes." } else { "" }.into();
    Figure { backdrop: outline.into(), status, ..Figure::new(TITLE, &caption, x, y) }
}
