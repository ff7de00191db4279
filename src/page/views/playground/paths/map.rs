//! The iterates' paths on a map that can be magnified, with the last step when there is time to see it.

use super::following;
use super::ground::Ground;
use crate::core::oracle::Certainty;
use crate::core::solver::Output;
use crate::inputs::schema::Key;
use crate::page::plots::Lattice;
use crate::page::plots::{Camera, Figure, Handle, Head, Ink, Mark, Pen, Point, Series, Shape, Steering};
use crate::page::views::Budget;
use crate::page::views::plane::{self, Window};
use crate::page::views::playground::Replay;
use crate::page::views::playground::graph::at_scale;
use crate::page::views::playground::runs::trace::Trace;
use crate::settings::Settings;
use std::cell::RefCell;

const SAMPLE_PEN: Pen = Pen::new(Ink::Accent, 1.5);
/// A larger batch's curves would hide the map.
const MOST_SAMPLES: usize = 4;

#[derive(Clone)]
pub struct Paths {
    pub ground: Ground,
    /// Where the camera has got to, while it follows the runs.
    following: Option<Camera>,
    sample_curves: RefCell<Option<SampleCurves>>,
}

/// Kept, since a slider changes neither the sample nor the window.
#[derive(Clone)]
struct SampleCurves {
    samples: Vec<usize>,
    window: Window,
    curves: Vec<Vec<Point>>,
    /// Whether each loss is one term, which is then zero on the curves.
    are_single_terms: bool,
}

/// The points at which a search found the least value, or else the known solutions.
pub fn solutions(replay: &Replay, settings: &Settings) -> Vec<Vec<Point>> {
    if replay.problem.dimension() > 2 {
        return replay.problem.plane().solutions;
    } else if !settings.is_typed() && replay.search.is_none() {
        let on_map = |points: Vec<Point>| match replay.problem.dimension() {
            1 => points.iter().map(|point| replay.traces[0].position(&point[..1])).collect(),
            _ => points,
        };
        return replay.problem.solutions().into_iter().map(on_map).collect();
    }
    let minimum = replay.minimum().filter(|minimum| minimum.certainty != Certainty::LooksUnbounded);
    let points = minimum.map(|minimum| minimum.points).unwrap_or_default();
    points.iter().map(|x| vec![replay.traces[0].position(x)]).collect()
}

fn solution_name(replay: &Replay) -> &'static str {
    match replay.minimum().filter(|_| replay.problem.dimension() <= 2) {
        Some(minimum) if minimum.certainty == Certainty::BestFound => "best found",
        Some(_) => "minimum",
        None if replay.instance.has_known_minimum() => "solution",
        None => "truth",
    }
}

/// Where a typed function is least.
fn minimizer_in_words(replay: &Replay, settings: &Settings) -> Option<String> {
    let minimum = replay
        .minimum()
        .filter(|minimum| settings.is_typed() && minimum.certainty != Certainty::LooksUnbounded)?;
    let (first, others) = minimum.points.split_first()?;
    let names = match first.len() {
        1 => [replay.problem.variable_name(); 2],
        _ => replay.problem.coordinate_names(),
    };
    let entry = |(name, value): (&&str, &f64)| {
        format!("{name} = {}", at_scale(*value, 0.01 * settings.values().window))
    };
    let place = names.iter().zip(first).map(entry).collect::<Vec<_>>().join(", ");
    let elsewhere = if others.is_empty() { "" } else { ", among other places" };
    Some(format!("The {} is at {place}{elsewhere}.", solution_name(replay)))
}

/// A picture can do without axes and a key where the sliders beside it name the runs.
pub fn fills_panel(settings: &Settings) -> bool {
    let values = settings.values();
    !values.axes && values.controls.is_none() && values.illustration.is_none()
}

/// Where a run stands, and whether it has gone for good.
fn head(trace: &Trace, path: &[Point]) -> Head {
    let note = trace.has_blown_up().then(|| format!("{} blows up", trace.label.name));
    Head { at: path[path.len() - 1], ink: trace.label.ink(), note }
}

impl Paths {
    pub fn new(replay: &Replay, settings: &Settings) -> Self {
        Self { ground: Ground::new(replay, settings), following: None, sample_curves: RefCell::default() }
    }

    /// The window of a problem in two dimensions, before any camera.
    pub fn plane(&self) -> Option<Window> {
        if let Ground::Contours(contours) = &self.ground { Some(contours.home) } else { None }
    }

    fn camera(&self, settings: &Settings) -> Option<Camera> {
        self.following.filter(|_| settings.values().follow).or(Camera::chosen(settings.values()))
    }

    /// Moves the camera, which `glides` or else jumps, and goes on with the ground. Returns whether anything changed.
    pub fn advance(
        &mut self,
        replay: &Replay,
        settings: &Settings,
        seconds: f64,
        glides: bool,
        budget: Budget,
    ) -> bool {
        let before = self.following.take();
        if settings.values().follow {
            let home = self.ground.figure(replay);
            let target = following::target(replay, &solutions(replay, settings), [&home.x, &home.y]);
            let from = before.filter(|_| glides);
            self.following = Some(from.map_or(target, |from| following::glide(from, target, seconds)));
        }
        self.ground.advance(replay, self.camera(settings), seconds, budget) || self.following != before
    }

    pub fn figure(&self, replay: &Replay, settings: &Settings) -> Figure {
        let mut figure = Figure { traces_paths: true, ..self.ground.figure(replay) };
        let camera = self.camera(settings);
        figure.steering = Some(Steering::Camera(camera.unwrap_or(Camera::home([&figure.x, &figure.y]))));
        if let Some(camera) = camera {
            figure.x = camera.narrowed(0, &figure.x);
            figure.y = camera.narrowed(1, &figure.y);
            figure.marks.push(Mark::ScaleBar);
        }
        figure.key.splice(0..0, replay.key());
        figure.fills_panel = self.plane().is_some() && fills_panel(settings);
        add_solutions(&mut figure, replay, solutions(replay, settings));
        if let Some(sentence) = minimizer_in_words(replay, settings) {
            figure.caption = sentence;
        }
        for trace in &replay.traces {
            figure.series.push(Series {
                is_trail: true,
                ..Series::new(&trace.label.name, trace.label.pen(), trace.path())
            });
        }
        if replay.shows_each_step(settings) {
            self.add_last_step(&mut figure, replay, camera);
        }
        let heads = replay.traces.iter().zip(&figure.series).map(|(trace, path)| head(trace, &path.points));
        figure.marks.push(Mark::Heads(heads.collect()));
        if replay.output() != Output::Last {
            for trace in &replay.traces {
                let at = trace.position(trace.run.answer());
                figure.marks.push(Mark::Dot { at, ink: trace.label.ink(), shape: Shape::Star, radius: 6.0 });
            }
            figure.status = "A coloured star is the output rule’s answer.".into();
        }
        self.add_start(&mut figure, replay);
        figure
    }

    fn add_start(&self, figure: &mut Figure, replay: &Replay) {
        let start = figure.series[0].points[0];
        // The map of rescaled data is in the solver's units, and a start is given in the user's.
        let probe = vec![1.0; replay.problem.dimension().min(2)];
        if matches!(self.ground, Ground::Projection) || replay.instance.in_user_units(&probe) != probe {
            figure.marks.push(Mark::Dot { at: start, ink: Ink::Text, shape: Shape::Circle, radius: 4.0 });
        } else {
            let planar = self.plane().is_some();
            figure.handle = Some(Handle { key: Key::X0, name: "Starting point", at: start, planar });
        }
        let name = if figure.handle.is_some() && figure.fills_panel { "start: drag it" } else { "start" };
        figure.hint = if figure.handle.is_some() && !figure.fills_panel { "Drag the start." } else { "" };
        // The name stands on the side that the last run's first step does not take.
        let leaves_upward =
            figure.series.last().and_then(|path| path.points.get(1)).is_some_and(|next| next[1] > start[1]);
        figure.marks.push(Mark::text(start, name, Ink::Text, [0.0, if leaves_upward { 1.6 } else { -1.6 }]));
    }

    /// The sample just drawn, and each run's move.
    fn add_last_step(&self, figure: &mut Figure, replay: &Replay, camera: Option<Camera>) {
        let moving = || replay.traces.iter().filter(|trace| trace.run.drawn == replay.position());
        let smallest =
            moving().filter(|trace| trace.previous().is_some()).min_by_key(|trace| trace.run.batch_size());
        let Some(samples) = smallest.map(|trace| trace.run.last_samples()) else { return };
        figure.caption = "Arrows: the last step.".into();
        if let Some(home) = self.plane().filter(|_| samples.len() <= MOST_SAMPLES) {
            let window = camera.map_or(home, |camera| home.seen_through(camera));
            let mut kept = self.sample_curves.borrow_mut();
            kept.take_if(|kept| kept.samples != samples || kept.window != window);
            let kept = kept.get_or_insert_with(|| SampleCurves::new(replay, samples, window));
            figure.marks.extend(kept.curves.iter().map(|curve| Mark::Line(SAMPLE_PEN, curve.clone())));
            if !kept.curves.is_empty() {
                let loss = if samples.len() == 1 { "its sample’s loss" } else { "a loss of its batch" };
                let subject = if kept.are_single_terms { loss } else { "a term of its loss" };
                figure.caption += &format!(" Purple: where {subject} is zero.");
            }
        }
        for (trace, previous) in moving().filter_map(|trace| Some((trace, trace.previous()?))) {
            let pen = Pen::new(trace.label.ink(), 3.2);
            figure.marks.push(Mark::Arrow(pen, trace.position(previous), trace.position(&trace.run.x)));
        }
        // The older steps stand back.
        figure.series.iter_mut().for_each(|path| path.pen = Pen::new(path.pen.ink, 1.5).faded(0.6));
    }
}

/// Rings them, and names them where there is no key and they are few.
fn add_solutions(figure: &mut Figure, replay: &Replay, solutions: Vec<Vec<Point>>) {
    let name = solution_name(replay);
    let isolated = solutions.iter().filter(|points| points.len() == 1 && figure.fills_panel);
    figure.marks.extend(isolated.take(4).map(|points| Mark::text(points[0], name, Ink::Text, [0.0, 1.9])));
    figure.key.extend(plane::solution_key(name, &solutions));
    figure.marks.extend(plane::solutions(solutions));
}

impl SampleCurves {
    fn new(replay: &Replay, samples: &[usize], window: Window) -> Self {
        let lattice = Lattice::new(window.centre, window.half_width, 32);
        let terms: Vec<_> =
            samples.iter().map(|sample| plane::zero_curves(&replay.instance, *sample, lattice)).collect();
        let curves = terms.concat().concat();
        let loss_at = |point: &Point| replay.problem.loss(samples[0], point).abs();
        // A loss may have a smooth part beside its one kinked term.
        let on_curve = curves.first().and_then(|curve| curve.iter().map(loss_at).reduce(f64::min));
        let typical = [[1.0, 0.3], [-0.4, 1.0]].map(|shares| loss_at(&window.point(shares)));
        let vanishes = on_curve.is_some_and(|least| least <= 0.02 * (typical[0] + typical[1]));
        let are_single_terms = terms.iter().all(|terms| terms.len() == 1) && vanishes;
        Self { samples: samples.to_vec(), window, curves, are_single_terms }
    }
}
