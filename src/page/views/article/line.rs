//! A function of one variable, with what the figures about it share.

use crate::core::analysis::slice::Slice;
use crate::core::error::{Result, refuse};
use crate::core::kernels::linear_space;
use crate::core::methods::{MethodKind, Step, Tangent};
use crate::core::text::brief;
use crate::inputs::schema::Key;
use crate::page::plots::{Axis, Figure, Handle, Ink, Mark, Pen, Point, RunStyle, Series, extent};
use crate::page::views::run_label::style_of;
use crate::settings::Settings;
use std::sync::Arc;

/// Every parabola in the article has this ink, and what breaks a rule has the other.
pub const PARABOLA: Ink = Ink::Run(RunStyle::IndigoCross);
pub const FAULT: Ink = Ink::Run(RunStyle::PinkDiamond);

const MOST_SAMPLES: usize = 30;
const CURVE_POINTS: usize = 401;

pub struct Line {
    pub slice: Slice,
    /// Every sample's index, so that steps are deterministic.
    samples: Vec<usize>,
}

pub fn ink_of(method: MethodKind) -> Ink {
    Ink::Run(style_of(method))
}

/// Without the digits that a search or a difference cannot resolve.
pub fn rounded(value: f64) -> String {
    brief((value * 1e4).round() / 1e4)
}

pub fn curve([from, to]: [f64; 2], height: &dyn Fn(f64) -> f64) -> Vec<Point> {
    linear_space(from, to, CURVE_POINTS).into_iter().map(|x| [x, height(x)]).collect()
}

/// Fills the places where `upper` is above `lower`, two curves with the same x. None if there are none.
pub fn excess(upper: &[Point], lower: &[Point]) -> Option<Mark> {
    let pairs = || upper.iter().zip(lower);
    let top = pairs().map(|([x, above], [_, below])| [*x, above.max(*below)]);
    let outline = top.chain(lower.iter().rev().copied()).collect();
    pairs().any(|(above, below)| above[1] > below[1] + 1e-9).then_some(Mark::Area(FAULT, 0.3, outline))
}

pub fn handle(key: Key, at: Point) -> Option<Handle> {
    Some(Handle { key, name: "Point x", at, planar: false })
}

impl Line {
    pub fn new(settings: &Settings) -> Result<Self> {
        let instance = settings.instance()?;
        let samples: Vec<usize> = (0..instance.problem.samples()).collect();
        if instance.problem.dimension() != 1 || samples.len() > MOST_SAMPLES {
            refuse!("illustration", "This figure needs one variable and at most {MOST_SAMPLES} samples.");
        }
        let centre = settings.values().centre.iter().flatten().next().copied().unwrap_or(0.0);
        Ok(Self { slice: Slice::new(Arc::new(instance), centre, settings.values().window), samples })
    }

    pub fn value(&self, x: f64) -> f64 {
        self.slice.value(x)
    }

    pub fn curve(&self, height: &dyn Fn(f64) -> f64) -> Vec<Point> {
        curve(self.slice.ends(), height)
    }

    fn step(&self, alpha: f64) -> Step<'_> {
        Step::new(&self.slice.instance, &self.samples, alpha)
    }

    /// The subgradient that the methods take.
    pub fn slope(&self, x: f64) -> f64 {
        self.slope_of(&self.samples, x)
    }

    /// The same for the mean loss of these samples.
    pub fn slope_of(&self, samples: &[usize], x: f64) -> f64 {
        let mut tangent = Tangent::default();
        tangent.update(&Step::new(&self.slice.instance, samples, 1.0), &[x]);
        tangent.gradient()[0]
    }

    /// The graph of a method's model at x, or nothing if it has none.
    pub fn model(&self, method: MethodKind, x: f64) -> Vec<Point> {
        let model = method.with_defaults().create().model(&self.step(1.0), &[x]);
        model.map_or(Vec::new(), |model| self.curve(&|y| model(&[y])))
    }

    /// Its height at y.
    pub fn model_at(&self, method: MethodKind, x: f64, y: f64) -> f64 {
        method.with_defaults().create().model(&self.step(1.0), &[x]).map_or(f64::NAN, |model| model(&[y]))
    }

    pub fn next_iterate(&self, method: MethodKind, alpha: f64, x: f64) -> f64 {
        let mut point = [x];
        method.with_defaults().create().step(&self.step(alpha), &mut point);
        point[0]
    }

    /// The function alone. The axis reaches `below` under its lowest point, as a share of its height.
    pub fn figure(&self, title: &str, below: f64) -> Figure {
        let [left, right] = self.slice.ends();
        let (low, high) = extent(self.slice.graph().iter().map(|point| point[1]));
        let heights = Axis::linear("value", low - below * (high - low), low + 0.8 * (high - low));
        let series = vec![Series::new("function", Pen::new(Ink::Text, 2.4), self.slice.graph().to_vec())];
        Figure { series, ..Figure::new(title, "", Axis::linear("x", left, right), heights) }
    }
}
