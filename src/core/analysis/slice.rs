//! An objective along one line, where a search finds the true envelope for any λ.

use crate::core::kernels::{first_two, golden_minimum, linear_space, log_space};
use crate::core::oracle::Instance;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

/// The even grid covers this many windows on each side.
const SEARCHED: f64 = 3.0;
const NODES: usize = 1321;
/// Beyond it on each side, ever sparser nodes reach this many windows.
const FARTHEST: f64 = 1e4;
const FAR_NODES: usize = 100;
const MOST_KINKS: usize = 8;

/// φ as a function of its first coordinate, with the second, if any, held at the start's.
pub struct Slice {
    pub instance: Arc<Instance>,
    /// The name of the first coordinate.
    pub variable: String,
    centre: f64,
    /// The half-width of the part that is drawn.
    pub window: f64,
    nodes: Vec<[f64; 2]>,
    /// The envelope's graph for the last λ asked about.
    envelope: RefCell<Option<Rc<EnvelopeGraph>>>,
}

/// The envelope across the window.
pub struct EnvelopeGraph {
    lambda: f64,
    /// The graph's points. Empty where the envelope is −∞.
    pub points: Vec<EnvelopePoint>,
    /// Where the proximal point jumps, from left to right.
    pub kinks: Vec<EnvelopePoint>,
}

/// A point of the envelope's graph.
#[derive(Clone, Copy)]
pub struct EnvelopePoint {
    pub x: f64,
    pub value: f64,
    pub prox: f64,
}

impl Slice {
    pub fn with_variable(self, name: &str) -> Self {
        Self { variable: name.into(), ..self }
    }

    pub fn new(instance: Arc<Instance>, centre: f64, window: f64) -> Self {
        let mut slice = Self {
            instance,
            variable: "x".into(),
            centre,
            window,
            nodes: Vec::new(),
            envelope: RefCell::default(),
        };
        let far = log_space(1.01 * SEARCHED * window, FARTHEST * window, FAR_NODES);
        let near = linear_space(-SEARCHED * window, SEARCHED * window, NODES);
        let offsets = far.iter().rev().map(|offset| -offset).chain(near).chain(far.iter().copied());
        slice.nodes = offsets.map(|offset| [centre + offset, slice.value(centre + offset)]).collect();
        slice
    }

    /// The ends of the part that is drawn.
    pub fn ends(&self) -> [f64; 2] {
        [self.centre - self.window, self.centre + self.window]
    }

    pub fn nearest_in_window(&self, x: f64) -> f64 {
        let [low, high] = self.ends();
        x.clamp(low, high)
    }

    /// The objective at x. Infinite outside the domain.
    pub fn value(&self, x: f64) -> f64 {
        let point = [x, first_two(&self.instance.start)[1]];
        self.instance.objective(&point[..self.instance.start.len()])
    }

    /// The graph within the window.
    pub fn graph(&self) -> &[[f64; 2]] {
        &self.nodes[FAR_NODES..][NODES / 3..=2 * (NODES / 3)]
    }

    /// The envelope at x, with the global proximal point.
    pub fn envelope_at(&self, lambda: f64, x: f64) -> EnvelopePoint {
        let with_parabola = |y: f64, value: f64| value + (y - x) * (y - x) / (2.0 * lambda);
        let mut best = EnvelopePoint { x, value: f64::INFINITY, prox: x };
        let mut place = 0;
        for (index, &[y, value]) in self.nodes.iter().enumerate() {
            let value = with_parabola(y, value);
            if value < best.value {
                best = EnvelopePoint { x, value, prox: y };
                place = index;
            }
        }
        let spacing = self.nodes[FAR_NODES + 1][0] - self.nodes[FAR_NODES][0];
        let [low, high] = if (FAR_NODES + 1..FAR_NODES + NODES - 1).contains(&place) {
            [best.prox - spacing, best.prox + spacing]
        } else {
            [place.saturating_sub(1), (place + 1).min(self.nodes.len() - 1)].map(|index| self.nodes[index][0])
        };
        // The golden search knows the edge of a domain only as NaN.
        let mut height = |y: f64| {
            Some(with_parabola(y, self.value(y))).filter(|height| height.is_finite()).unwrap_or(f64::NAN)
        };
        let prox = golden_minimum(&mut height, low, high);
        let value = height(prox);
        if value < best.value { EnvelopePoint { x, value, prox } } else { best }
    }

    pub fn envelope(&self, lambda: f64) -> Rc<EnvelopeGraph> {
        let mut kept = self.envelope.borrow_mut();
        kept.take_if(|graph| graph.lambda != lambda);
        let compute = || {
            let [low, high] = self.ends();
            let count = if self.instance.envelope_looks_unbounded(lambda) { 0 } else { 221 };
            let places = linear_space(low, high, count).into_iter();
            let points: Vec<_> = places.map(|x| self.envelope_at(lambda, x)).collect();
            Rc::new(EnvelopeGraph { lambda, kinks: self.kinks(lambda, &points), points })
        };
        kept.get_or_insert_with(compute).clone()
    }

    /// A proximal point that only moves fast, as that of x⁴ − 2x² does at λ = ¼, moves less over a shorter
    /// interval. A jump survives bisection.
    fn kinks(&self, lambda: f64, points: &[EnvelopePoint]) -> Vec<EnvelopePoint> {
        let least_jump = 0.02 * self.window;
        let jump = |[left, right]: &[EnvelopePoint; 2]| right.prox - left.prox;
        let mut intervals: Vec<_> = points.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        intervals.sort_by(|a, b| jump(b).total_cmp(&jump(a)));
        let bisect = |mut interval: [EnvelopePoint; 2]| {
            for _ in 0..30 {
                if jump(&interval) < least_jump {
                    return None;
                }
                let [left, right] = interval;
                let middle = self.envelope_at(lambda, (left.x + right.x) / 2.0);
                interval = if jump(&[left, middle]) > jump(&[middle, right]) {
                    [left, middle]
                } else {
                    [middle, right]
                };
            }
            // Far out the grid is coarse enough to make small jumps of its own.
            let is_resolved =
                interval.iter().any(|end| (end.prox - self.centre).abs() <= SEARCHED * self.window);
            is_resolved.then_some(interval[0])
        };
        let mut kinks: Vec<_> = intervals.into_iter().take(MOST_KINKS).filter_map(bisect).collect();
        kinks.sort_by(|a, b| a.x.total_cmp(&b.x));
        kinks
    }
}
