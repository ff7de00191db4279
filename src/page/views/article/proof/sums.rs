//! The last lines of the proof: one step's expected descent, and the sum of many.

use super::bars::{Bar, bars};
use super::plane::side_by_side;
use super::step::{Proof, Sides};
use crate::core::kernels::{Stream, linear_space};
use crate::core::methods::SUBGRADIENT;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Point, Series};
use crate::page::views::article::line::{PARABOLA, ink_of};
use crate::settings::Settings;

const LONGEST_STEP: f64 = 0.03;
const STEPS: usize = 40;

pub fn descent(proof: &Proof, settings: &Settings) -> Figure {
    let (step, ink) = (proof.step(settings.values().step_size, proof.x(settings)), ink_of(SUBGRADIENT));
    let mut kept = proof.changes.borrow_mut();
    kept.take_if(|(from, _)| *from != step.x);
    let change = |alpha| [alpha, proof.step(alpha, step.x).descent().left];
    let measure = || (step.x, linear_space(0.0, LONGEST_STEP, 7).into_iter().map(change).collect());
    let changes = kept.get_or_insert_with(measure).1.clone();
    let bounds =
        linear_space(0.0, LONGEST_STEP, 61).into_iter().map(|alpha| [alpha, step.descent_bound(alpha)]);
    let bounds: Vec<Point> = bounds.collect();
    let promised = bounds.iter().rfind(|[_, bound]| *bound <= 0.0).map_or(0.0, |[alpha, _]| *alpha);
    let heights =
        Axis::linear_around("change in the envelope", changes.iter().chain(&bounds).map(|point| point[1]));
    let sides = step.descent();
    let marks = vec![
        Mark::rectangle(PARABOLA, 0.07, [0.0, heights.low], [promised, heights.high]),
        Mark::text([0.0, heights.high], "descent is promised", PARABOLA, [0.4, 0.9]),
        Mark::Line(Pen::new(Ink::Muted, 1.0), vec![[0.0, 0.0], [LONGEST_STEP, 0.0]]),
        Mark::dot([step.alpha, sides.left], ink),
        Mark::dot([step.alpha, sides.right], PARABOLA),
    ];
    let series = vec![
        Series::new("expected change", Pen::new(ink, 2.4), changes).labelled(),
        Series::new("bound", Pen::new(PARABOLA, 2.0).dashed(), bounds).labelled(),
    ];
    let figure =
        Figure::new("One step’s descent", "", Axis::linear("step size α", 0.0, LONGEST_STEP), heights);
    Figure { series, marks, status: sides.written("The expected change", "its bound"), ..figure }
}

/// The envelope along one run, and Σ (α/2)‖∇φ_λ(xₜ)‖² ≤ Δ + (T + 1)ρα²L² for it.
pub(super) fn run(proof: &Proof, alpha: f64, mut x: Point) -> (Vec<Point>, Sides) {
    let mut random = proof.instance.seed.random(Stream::Samples);
    let terms = proof.theorem.descent_terms(alpha).unwrap_or_default();
    let mut here = proof.envelope(x);
    let floor = proof.instance.problem.constants().lower_bound().unwrap_or(f64::NAN);
    let mut sides = Sides { left: 0.0, right: here.value - floor };
    let mut values = vec![[0.0, here.value]];
    for t in 1..=STEPS {
        sides.left += terms.gain * here.gradient_norm * here.gradient_norm;
        sides.right += terms.error;
        x = proof.outcome(random.index(proof.instance.problem.samples()), alpha, x).next;
        here = proof.envelope(x);
        values.push([t as f64, here.value]);
    }
    (values, sides)
}

pub fn telescope(proof: &Proof, settings: &Settings) -> Figure {
    let (values, sides) = run(proof, settings.values().step_size, proof.x(settings));
    let bar = |pair: &[Point]| {
        let ([t, from], [_, to]) = (pair[0], pair[1]);
        Mark::rectangle(
            if to <= from { Ink::Accent } else { ink_of(SUBGRADIENT) },
            0.75,
            [t + 0.08, from],
            [t + 0.92, to],
        )
    };
    let mut marks: Vec<Mark> = values.windows(2).map(bar).collect();
    let (first, end) = (values[0][1], STEPS as f64);
    let floor = proof.instance.problem.constants().lower_bound().unwrap_or(0.0);
    marks.extend([
        Mark::Line(Pen::new(Ink::Muted, 1.0).dashed(), vec![[0.0, first], [end + 2.0, first]]),
        Mark::Line(Pen::new(Ink::Text, 1.5), vec![[0.0, floor], [end + 6.0, floor]]),
        Mark::Line(Pen::new(PARABOLA, 3.0), vec![[end + 2.0, first], [end + 2.0, floor]]),
        Mark::text([end + 2.0, (first + floor) / 2.0], "Δ", PARABOLA, [0.3, 0.0]),
        Mark::text([0.0, floor], "min φ", Ink::Text, [0.4, -0.8]),
    ]);
    let heights = Axis::linear_around("envelope", values.iter().map(|point| point[1]).chain([floor]));
    let series = vec![Series::new("envelope", Pen::new(Ink::Accent, 0.0), values)];
    let fall = Figure {
        series,
        marks,
        ..Figure::new("It can fall by only Δ", "", Axis::linear("step t", 0.0, end + 6.0), heights)
    };
    let delta = first - floor;
    let lengths = [
        Bar::new("height to lose, Δ", PARABOLA, delta),
        Bar::new("noise of all the steps", Ink::Muted, sides.right - delta).after(delta),
        Bar::new("sum of the gains", Ink::Accent, sides.left),
    ];
    let parts = [fall, bars("So the gains are limited", &lengths, sides.right)];
    side_by_side("A sum that telescopes", parts, sides.written("Σ (α/2)‖∇φ_λ‖²", "Δ + noise"))
}
