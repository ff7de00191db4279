//! The lines of the proof that are about distances and angles, drawn in the plane.

use super::step::{OneStep, Proof, Sides};
use crate::core::kernels::distance;
use crate::core::methods::SUBGRADIENT;
use crate::inputs::schema::Key;
use crate::page::plots::{Figure, Handle, Ink, Mark, Pen, Point, Series, Shape};
use crate::page::views::article::line::{PARABOLA, ink_of};
use crate::page::views::plane::circle;
use crate::settings::Settings;

fn one_step<'a>(proof: &'a Proof, settings: &Settings) -> OneStep<'a> {
    proof.step(settings.values().step_size, proof.x(settings))
}

fn segment(from: Point, to: Point, pen: Pen) -> Mark {
    Mark::Line(pen, vec![from, to])
}

/// This share of the way from one point to another.
fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|j| from[j] + share * (to[j] - from[j]))
}

/// Text beside a point, on the side away from another.
fn note(at: Point, away_from: Point, text: &str, ink: Ink) -> Mark {
    let length = distance(&at, &away_from).max(1e-12);
    Mark::text(at, text, ink, [0, 1].map(|j| [1.0, -1.0][j] * (at[j] - away_from[j]) / length))
}

fn next_iterates(step: &OneStep) -> Vec<Mark> {
    step.outcomes.iter().map(|outcome| Mark::dot(outcome.next, ink_of(SUBGRADIENT))).collect()
}

/// x and its proximal point, over the given marks.
fn figure(proof: &Proof, step: &OneStep, title: &str, sides: Sides, mut marks: Vec<Mark>) -> Figure {
    marks.extend([
        Mark::Dot { at: step.prox, ink: Ink::Accent, shape: Shape::Circle, radius: 6.5 },
        Mark::text(
            step.prox,
            "proximal point",
            Ink::Accent,
            [0.1, 1.1f64.copysign(step.x[1] - step.prox[1])],
        ),
        Mark::text(step.x, "x", Ink::Text, [1.0, -0.6]),
    ]);
    let unseen = Pen::new(ink_of(SUBGRADIENT), 0.0);
    Figure {
        title: title.into(),
        series: vec![
            Series::new("from x to its proximal point", Pen::new(Ink::Accent, 2.2), vec![step.x, step.prox]),
            Series::new("next iterates", unseen, step.outcomes.iter().map(|outcome| outcome.next).collect()),
        ],
        marks,
        handle: Some(Handle { key: Key::Probe, name: "Point x", at: step.x, planar: true }),
        status: sides.written(),
        ..proof.plane.clone()
    }
}

/// The outcome for which `size` is largest.
fn farthest(step: &OneStep, size: &dyn Fn(usize) -> f64) -> usize {
    (0..step.outcomes.len()).fold(0, |best, i| if size(i) > size(best) { i } else { best })
}

pub fn target(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let mut marks = Vec::new();
    for outcome in &step.outcomes {
        marks.push(segment(step.x, outcome.next, Pen::new(ink, 1.3)));
        marks.push(segment(outcome.next, step.prox, Pen::new(Ink::Accent, 1.0).dashed().faded(0.7)));
    }
    marks.extend(next_iterates(&step));
    let longest = farthest(&step, &|i| distance(&step.outcomes[i].next, &step.x));
    marks.push(note(step.outcomes[longest].next, step.x, "a possible x⁺", ink));
    figure(proof, &step, "Every possible next iterate", step.target(), marks)
}

pub fn projection(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let mut marks = Vec::new();
    for outcome in &step.outcomes {
        marks.extend([
            segment(step.x, outcome.unprojected, Pen::new(ink, 1.0).faded(0.6)),
            segment(outcome.unprojected, outcome.next, Pen::new(Ink::Text, 1.6)),
            Mark::Dot { at: outcome.unprojected, ink: Ink::Muted, shape: Shape::Circle, radius: 3.5 },
        ]);
    }
    marks.extend(next_iterates(&step));
    let overshoot = |i: usize| distance(&step.outcomes[i].next, &step.outcomes[i].unprojected);
    let outside = farthest(&step, &overshoot);
    if overshoot(outside) > 0.0 {
        marks.push(note(
            step.outcomes[outside].unprojected,
            step.outcomes[outside].next,
            "pulled back",
            Ink::Text,
        ));
    }
    figure(proof, &step, "Projecting can only help", step.projection(), marks)
}

pub fn spread(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let sides = step.spread();
    let [before, after, bound] =
        [step.squared_distance(), sides.left, sides.right].map(|square| square.max(0.0).sqrt());
    let [across, up] = step.prox;
    let mut marks = vec![
        Mark::Area(ink, 0.13, circle(step.prox, after)),
        Mark::Line(Pen::new(ink, 2.0), circle(step.prox, after)),
        Mark::Line(Pen::new(Ink::Accent, 1.5), circle(step.prox, before)),
        Mark::Line(Pen::new(PARABOLA, 1.8).dashed(), circle(step.prox, bound)),
        Mark::text([across, up - after], "after", ink, [0.0, -0.8]),
        Mark::text([across, up + before], "before", Ink::Accent, [0.0, 0.0]),
        Mark::text([across, up - bound], "bound", PARABOLA, [0.0, 0.8]),
    ];
    marks.extend(step.outcomes.iter().map(|outcome| Mark::dot(outcome.unprojected, ink)));
    figure(proof, &step, "The mean squared distance", sides, marks)
}

pub fn angle(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let OneStep { x, prox, .. } = step;
    // A mean step of size 1/(2ρ) is promised to get at least half way.
    let v = step.mean_subgradient();
    let tip = [0, 1].map(|j| x[j] - proof.theorem.lambda() * v[j]);
    let length = distance(&x, &prox).max(1e-12);
    let toward = [0, 1].map(|j| 10.0 * (prox[j] - x[j]) / length);
    let half_way = between(x, prox, 0.5);
    let corner = |along: f64, aside: f64| {
        [
            half_way[0] + along * toward[0] - aside * toward[1],
            half_way[1] + along * toward[1] + aside * toward[0],
        ]
    };
    let marks = vec![
        Mark::Area(
            Ink::Accent,
            0.1,
            vec![corner(0.0, -1.0), corner(1.0, -1.0), corner(1.0, 1.0), corner(0.0, 1.0)],
        ),
        segment(corner(0.0, -1.0), corner(0.0, 1.0), Pen::new(Ink::Accent, 1.3).dashed()),
        Mark::text(corner(0.0, 0.04), "half way", Ink::Accent, [0.0, -0.7]),
        segment(x, tip, Pen::new(ink, 2.6)),
        Mark::dot(tip, ink),
        Mark::text(tip, "x − λv", ink, [0.0, 1.1f64.copysign(prox[1] - tip[1])]),
    ];
    figure(proof, &step, "The mean step points the right way", step.angle(), marks)
}
