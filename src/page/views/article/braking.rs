//! Gradient descent on a smooth bowl, where it slows down by itself, and at a kink, where it does not.

use super::line::{curve, ink_of, rounded};
use crate::core::methods::SUBGRADIENT;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Point, Series};
use crate::settings::Settings;

pub const START: f64 = 1.2;
const STEPS: usize = 14;
const REACH: f64 = 1.35;
/// How far each step is drawn below the one before.
const ROW: f64 = 0.1;

/// The graph, and under it the iterates, one step to a row. Returns the last step's length too.
fn descent(name: &str, height: fn(f64) -> f64, slope: fn(f64) -> f64, alpha: f64) -> (Figure, f64) {
    let ink = ink_of(SUBGRADIENT);
    let iterates: Vec<f64> =
        std::iter::successors(Some(START), |x| Some(x - alpha * slope(*x))).take(STEPS + 1).collect();
    let rows: Vec<Point> = iterates.iter().zip(2..).map(|(x, row)| [*x, -ROW * f64::from(row)]).collect();
    let floor = -ROW * (STEPS + 3) as f64;
    let last_step = (iterates[STEPS] - iterates[STEPS - 1]).abs();

    let mut figure = Figure::new(name, "", Axis::linear("", -REACH, REACH), Axis::linear("", floor, REACH));
    figure.backdrop =
        vec![Mark::Line(Pen::new(Ink::Muted, 1.0).dashed(), vec![[0.0, 0.0], [0.0, floor]])].into();
    figure.series = vec![
        Series::new("", Pen::new(Ink::Text, 2.6), curve([-REACH, REACH], &height)),
        Series::new(name, Pen::new(ink, 2.0), rows.clone()),
    ];
    figure
        .marks
        .extend(iterates.iter().map(|x| [*x, height(*x)]).chain(rows).map(|at| Mark::small_dot(at, ink)));
    let verdict = if last_step < 0.1 * alpha { "the steps shrink" } else { "the steps stay long" };
    figure.marks.extend([
        Mark::text([START, height(START)], "start", Ink::Text, [-0.7, -0.3]),
        Mark::text([-REACH, -2.0 * ROW], "step by step ↓", Ink::Muted, [0.3, 0.0]),
        Mark::text([REACH, floor / 2.0], verdict, ink, [-0.1, 1.5]),
    ]);
    (figure, last_step)
}

pub fn figure(settings: &Settings) -> Figure {
    let alpha = settings.values().step_size;
    let (bowl, on_bowl) = descent("A smooth bowl", |x| x * x / 2.0, |x| x, alpha);
    let (kink, at_kink) = descent("A kink", f64::abs, f64::signum, alpha);
    let status = format!(
        "Step {STEPS} has length {} in the bowl, and {} at the kink.",
        rounded(on_bowl),
        rounded(at_kink)
    );
    Figure {
        title: "Gradient descent".into(),
        parts: vec![bowl, kink],
        part_aspect: 0.6,
        status,
        ..Figure::default()
    }
}
