//! A loss along one line, where a search finds the true envelope for any λ and the models can be drawn.

use super::envelope::linearize_all;
use crate::kernels::{first_two, golden_minimum, linear_space};
use crate::solver::Instance;
use crate::steps::{Linearization, Method};
use std::cell::RefCell;
use std::rc::Rc;

/// The search covers this many windows on each side.
const SEARCHED: f64 = 3.0;
const NODES: usize = 1321;

/// f as a function of its first coordinate, with the second, if any, held at the start's.
pub struct Slice {
    pub instance: Rc<Instance>,
    /// The half-width of the part that is drawn.
    pub window: f64,
    nodes: Vec<[f64; 2]>,
    /// The last λ asked about, with its [`Self::envelope`].
    envelope: RefCell<(f64, Vec<[f64; 3]>)>,
}

impl Slice {
    pub fn new(instance: Rc<Instance>, window: f64) -> Self {
        let mut slice = Self { instance, window, nodes: Vec::new(), envelope: RefCell::default() };
        let places = linear_space(-SEARCHED * window, SEARCHED * window, NODES);
        slice.nodes = places.into_iter().map(|x| [x, slice.value(x)]).collect();
        slice
    }

    fn point(&self, x: f64) -> ([f64; 2], usize) {
        ([x, first_two(&self.instance.start)[1]], self.instance.start.len())
    }

    /// Infinite outside the domain.
    pub fn value(&self, x: f64) -> f64 {
        let (point, dimension) = self.point(x);
        Some(self.instance.problem.mean_loss(&point[..dimension]))
            .filter(|value| value.is_finite())
            .unwrap_or(f64::INFINITY)
    }

    /// The graph within the window.
    pub fn graph(&self) -> &[[f64; 2]] {
        &self.nodes[NODES / 3..=2 * (NODES / 3)]
    }

    /// The global proximal point and the envelope's value.
    pub fn prox(&self, lambda: f64, x: f64) -> (f64, f64) {
        let with_parabola = |y: f64, value: f64| value + (y - x) * (y - x) / (2.0 * lambda);
        let lower = |best: (f64, f64), next: (f64, f64)| if next.1 < best.1 { next } else { best };
        let node =
            self.nodes.iter().map(|&[y, value]| (y, with_parabola(y, value))).fold((x, f64::INFINITY), lower);
        let spacing = self.nodes[1][0] - self.nodes[0][0];
        let refined =
            golden_minimum(&mut |y| with_parabola(y, self.value(y)), node.0 - spacing, node.0 + spacing);
        lower(node, (refined, with_parabola(refined, self.value(refined))))
    }

    /// x, φ_λ(x) and prox(x), across the window.
    pub fn envelope(&self, lambda: f64) -> Vec<[f64; 3]> {
        let mut kept = self.envelope.borrow_mut();
        if kept.0 != lambda {
            let row = |x: f64| {
                let (prox, value) = self.prox(lambda, x);
                [x, value, prox]
            };
            *kept = (lambda, linear_space(-self.window, self.window, 221).into_iter().map(row).collect());
        }
        kept.1.clone()
    }

    /// The three models of the whole loss around x.
    pub fn models(&self, x: f64) -> Models<'_> {
        let ((point, dimension), mut tangent, mut multipliers) =
            (self.point(x), Linearization::default(), Vec::new());
        linearize_all(&self.instance, &point[..dimension], &mut tangent);
        tangent.subgradient_multipliers(&mut multipliers);
        let (weight, mut gradient) = (1.0 / self.instance.problem.samples() as f64, vec![0.0; point.len()]);
        tangent.add_gradients(weight, &multipliers, &mut gradient);
        Models { slice: self, x, weight, slope: gradient[0], tangent }
    }
}

pub struct Models<'a> {
    slice: &'a Slice,
    x: f64,
    weight: f64,
    slope: f64,
    tangent: Linearization,
}

impl Models<'_> {
    pub fn value(&self, method: Method, y: f64) -> f64 {
        match method {
            Method::Subgradient => self.weight * self.tangent.loss() + self.slope * (y - self.x),
            Method::ProxLinear => self.weight * self.tangent.model(&[y - self.x, 0.0], &mut Vec::new()),
            Method::ProximalPoint => self.slice.value(y),
        }
    }

    /// What the step minimizes.
    pub fn with_parabola(&self, method: Method, alpha: f64, y: f64) -> f64 {
        self.value(method, y) + (y - self.x) * (y - self.x) / (2.0 * alpha)
    }

    pub fn landing(&self, method: Method, alpha: f64) -> f64 {
        let tangents = self.x - alpha * self.slope;
        match method {
            Method::Subgradient => tangents,
            // A convex model flattens downhill, so its step is never the longer one.
            Method::ProxLinear => golden_minimum(
                &mut |y| self.with_parabola(method, alpha, y),
                tangents.min(self.x),
                tangents.max(self.x),
            ),
            Method::ProximalPoint => self.slice.prox(alpha, self.x).0,
        }
    }
}
