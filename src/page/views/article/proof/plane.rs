//! The lines of the proof that are about distances and angles: the step in the plane, beside the line's two sides.

use super::bars::{Bar, bars};
use super::step::{OneStep, Proof};
use crate::core::kernels::{distance, linear_space};
use crate::core::methods::SUBGRADIENT;
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Handle, Ink, Mark, Pen, Point, Series, Shape};
use crate::page::views::article::line::{PARABOLA, curve, ink_of};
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
    Mark::text(at, text, ink, [0, 1].map(|j| [0.8, -1.1][j] * (at[j] - away_from[j]) / length))
}

/// x and its contact point x̂, over the given marks.
fn plane(proof: &Proof, step: &OneStep, title: &str, mut marks: Vec<Mark>) -> Figure {
    let OneStep { x, prox, .. } = *step;
    marks.extend([
        Mark::Dot { at: prox, ink: Ink::Accent, shape: Shape::Circle, radius: 6.5 },
        Mark::text(prox, "x̂", Ink::Accent, [-0.7, -0.6]),
        Mark::text(x, "x", Ink::Text, [1.1, 0.7]),
    ]);
    let next_iterates = step.outcomes.iter().map(|outcome| outcome.next).collect();
    Figure {
        title: title.into(),
        series: vec![
            Series::new("from x to x̂", Pen::new(Ink::Accent, 0.0), vec![x, prox]),
            Series::new("next iterates", Pen::new(ink_of(SUBGRADIENT), 0.0), next_iterates),
        ],
        marks,
        handle: Some(Handle { key: Key::Probe, name: "Point x", at: x, planar: true }),
        ..proof.plane.clone()
    }
}

/// The point this far from x on the way to x̂.
fn toward_contact(step: &OneStep, length: f64) -> Point {
    between(step.x, step.prox, length / distance(&step.x, &step.prox).max(1e-12))
}

/// The vector d = x − x̂, named within the window even where x̂ lies outside it.
fn offset(step: &OneStep, window: f64) -> [Mark; 2] {
    let name_at = toward_contact(step, 0.7 * window.min(distance(&step.x, &step.prox)));
    [
        Mark::Arrow(Pen::new(Ink::Accent, 2.4), step.prox, toward_contact(step, 0.04 * window)),
        Mark::text(name_at, "d = x − x̂", Ink::Accent, [0.3, -0.9]),
    ]
}

pub(super) fn side_by_side(title: &str, parts: [Figure; 2], status: String) -> Figure {
    Figure { title: title.into(), parts: parts.into(), part_aspect: 1.2, status, ..Figure::default() }
}

/// The outcome for which `size` is largest.
fn farthest(step: &OneStep, size: &dyn Fn(usize) -> f64) -> usize {
    (0..step.outcomes.len()).fold(0, |best, i| if size(i) > size(best) { i } else { best })
}

pub fn target(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let mut marks = Vec::new();
    for outcome in &step.outcomes {
        marks.push(segment(outcome.next, step.prox, Pen::new(Ink::Accent, 1.0).dashed().faded(0.7)));
        marks.extend([segment(step.x, outcome.next, Pen::new(ink, 1.6)), Mark::dot(outcome.next, ink)]);
    }
    let longest = farthest(&step, &|i| distance(&step.outcomes[i].next, &step.x));
    marks.push(Mark::text(step.outcomes[longest].next, "a possible x⁺", ink, [0.0, 1.2]));
    let parts = [plane(proof, &step, "Where x can go", marks), heights(proof, &step)];
    side_by_side(
        "Every possible next iterate",
        parts,
        step.target().written("E φ_λ(x⁺)", "the parabola’s mean"),
    )
}

/// The envelope at each possible x⁺ against its distance from x̂, under the parabola φ(x̂) + ρ·distance².
fn heights(proof: &Proof, step: &OneStep) -> Figure {
    let ink = ink_of(SUBGRADIENT);
    let lowest = proof.instance.objective(&step.prox);
    let parabola = |apart: f64| lowest + proof.theorem.rho * apart * apart;
    let place = |x: Point| [distance(&x, &step.prox), proof.envelope(x).value];
    let outcomes: Vec<Point> = step.outcomes.iter().map(|outcome| place(outcome.next)).collect();
    let here = place(step.x);
    let reach = 1.15 * outcomes.iter().fold(here[0].max(0.05), |reach, [apart, _]| reach.max(*apart));
    let shares = linear_space(0.0, reach / here[0].max(1e-9), 12);
    let along_d: Vec<Point> =
        shares.into_iter().map(|share| place(between(step.prox, step.x, share))).collect();

    let all_heights = outcomes.iter().chain(&along_d).map(|point| point[1]).chain([parabola(reach)]);
    let axes = (Axis::linear("distance from x̂", 0.0, reach), Axis::linear_around("height", all_heights));
    let mut figure = Figure::new("The envelope is under a parabola", "", axes.0, axes.1);
    figure.series = vec![
        Series::new("parabola", Pen::new(PARABOLA, 2.4).dashed(), curve([0.0, reach], &parabola)).labelled(),
        Series {
            label: Some("envelope".into()),
            ..Series::new("envelope along d", Pen::new(Ink::Accent, 2.4), along_d)
        },
    ];
    for at in outcomes {
        figure.marks.extend([segment(at, [at[0], parabola(at[0])], Pen::new(ink, 1.2)), Mark::dot(at, ink)]);
    }
    figure.marks.extend([Mark::dot(here, Ink::Text), Mark::text(here, "x", Ink::Text, [-0.5, -0.8])]);
    figure
}

pub fn projection(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let mut marks = Vec::new();
    for outcome in &step.outcomes {
        marks.extend([
            segment(step.x, outcome.unprojected, Pen::new(ink, 1.2).faded(0.6)),
            Mark::Arrow(Pen::new(Ink::Text, 1.6), outcome.unprojected, outcome.next),
            Mark::small_dot(outcome.unprojected, Ink::Muted),
        ]);
    }
    marks.extend(step.outcomes.iter().map(|outcome| Mark::dot(outcome.next, ink)));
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
    let sides = step.projection();
    let lengths = [
        Bar::new("without projecting", Ink::Muted, sides.right),
        Bar::new("with projecting", ink, sides.left),
    ];
    let parts = [
        plane(proof, &step, "Steps that leave the set", marks),
        bars("Mean squared distance to x̂", &lengths, sides.right),
    ];
    side_by_side("Projecting can only help", parts, sides.written("E‖x⁺ − x̂‖²", "E‖x − αg − x̂‖²"))
}

pub fn spread(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (one_step(proof, settings), ink_of(SUBGRADIENT));
    let (sides, before, window) = (step.spread(), step.squared_distance(), settings.values().window);
    let mut marks = vec![
        Mark::Area(Ink::Accent, 0.1, circle(step.prox, before.sqrt())),
        Mark::text(
            [toward_contact(&step, window)[0], step.x[1] - 0.7 * window],
            "nearer to x̂",
            Ink::Accent,
            [0.0, 0.1],
        ),
    ];
    marks.extend(offset(&step, window));
    for outcome in &step.outcomes {
        marks.extend([
            segment(step.x, outcome.unprojected, Pen::new(ink, 1.4)),
            Mark::small_dot(outcome.unprojected, ink),
        ]);
    }
    let longest = farthest(&step, &|i| distance(&step.outcomes[i].unprojected, &step.x));
    marks.push(note(step.outcomes[longest].unprojected, step.x, "−αg", ink));

    let (gain, bound) = (-2.0 * step.alpha * step.angle().right, sides.right - before);
    let lengths = [
        Bar::new("gain, −2α⟨v, d⟩", Ink::Accent, gain),
        Bar::new("noise, α²L²", Ink::Muted, bound - gain).after(gain),
        Bar::new(
            if bound < 0.0 { "sum, a certain gain" } else { "sum, no gain is certain" },
            PARABOLA,
            bound,
        ),
        Bar::new("true change", ink, sides.left - before),
    ];
    let parts = [
        plane(proof, &step, "Short steps from x", marks),
        bars("Change in the squared distance", &lengths, bound),
    ];
    side_by_side("The mean squared distance", parts, sides.written("E‖d − αg‖²", "‖d‖² + gain + noise"))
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
    let mut marks = vec![
        Mark::Area(
            Ink::Accent,
            0.1,
            vec![corner(0.0, -1.0), corner(1.0, -1.0), corner(1.0, 1.0), corner(0.0, 1.0)],
        ),
        segment(corner(0.0, -1.0), corner(0.0, 1.0), Pen::new(Ink::Text, 1.4).dashed()),
        Mark::text(corner(0.0, 0.02), "half way", Ink::Text, [0.4, 0.0]),
    ];
    marks.extend(offset(&step, settings.values().window));
    marks.extend([
        Mark::Arrow(Pen::new(ink, 2.8), x, tip),
        Mark::dot(tip, ink),
        Mark::text(between(x, tip, 0.75), "−λv", ink, [0.3, 1.1f64.copysign(prox[1] - tip[1])]),
    ]);
    let sides = step.angle();
    let lengths =
        [Bar::new("promised, ρ‖d‖²", Ink::Accent, sides.left), Bar::new("actual, ⟨v, d⟩", ink, sides.right)];
    let parts =
        [plane(proof, &step, "The mean step", marks), bars("Its pull toward x̂", &lengths, sides.left)];
    side_by_side("The mean step points the right way", parts, sides.written("ρ‖d‖²", "⟨v, d⟩"))
}
