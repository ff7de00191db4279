//! The landscape of a problem in two dimensions: its values on a grid, its constraint and its solutions.

use super::Budget;
use crate::core::kernels::{linear_space, norm};
use crate::core::methods::ProximalPoint;
use crate::core::oracle::Instance;
use crate::core::solver::{Length, Output, Plan, Run, RunSpec};
use crate::core::steps::{Linearization, Penalty, Regularizer};
use crate::inputs::schema::DataScaling;
use crate::inputs::schema::Key;
use crate::page::plots::{
    Axis, Backdrop, Banding, Camera, ContourMap, Figure, Fit, Ink, KeyEntry, Mark, Pen, Point, Shape,
};
use crate::page::plots::{Lattice, WIDENING};
use crate::problems::Illustrated;
use crate::settings::Settings;
use std::rc::Rc;
use std::sync::Arc;

/// The most losses that are evaluated for one landscape: a few tenths of a second's worth.
const MOST_LOSSES: f64 = 1.5e7;

/// The objective on a lattice, filled in over as many frames as it takes.
/// A constraint is left out, since it is drawn as an outline.
#[derive(Clone)]
pub struct Landscape {
    instance: Arc<Instance>,
    problem: Arc<dyn Illustrated>,
    pub window: Window,
    pub banding: Banding,
    /// Whether a finer landscape will follow.
    pub is_draft: bool,
    pub lattice: Lattice,
    nodes: Rc<Vec<Point>>,
    pub values: Rc<Vec<f64>>,
}

/// The square or interval that is drawn.
#[derive(Clone, Copy, PartialEq)]
pub struct Window {
    pub centre: Point,
    pub half_width: f64,
}

impl Window {
    /// The window does not follow a dragged start, which would move the plot during the drag.
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let given =
            settings.values().centre.as_deref().filter(|_| settings.kind().parameters.contains(&Key::Centre));
        let centre = [0, 1].map(|axis| given.and_then(|given| given.get(axis).copied()).unwrap_or(0.0));
        Self { centre, half_width: half_width(instance, settings) }
    }

    pub fn seen_through(self, camera: Camera) -> Self {
        let finest = 1e-14 * norm(&camera.centre);
        Self { centre: camera.centre, half_width: (self.half_width / camera.zoom).max(finest) }
    }

    /// A point in half-widths from the centre.
    pub fn shares(self, point: Point) -> Point {
        [0, 1].map(|k| (point[k] - self.centre[k]) / self.half_width)
    }

    pub fn point(self, shares: Point) -> Point {
        [0, 1].map(|k| self.centre[k] + shares[k] * self.half_width)
    }

    pub fn axis(self, index: usize, title: &str) -> Axis {
        Axis::linear(title, self.centre[index] - self.half_width, self.centre[index] + self.half_width)
    }
}

fn half_width(instance: &Instance, settings: &Settings) -> f64 {
    if settings.kind().parameters.contains(&Key::Window) {
        settings.values().window
    } else if settings.has_formula() && settings.values().scaling != DataScaling::None {
        // A model's coordinates are centred on its best fit.
        1.25 * norm(&instance.start).clamp(0.05, 1e30)
    } else if instance.planted().is_some() {
        // The usual ball has a radius of 1.25.
        if instance.regularizer.is_zero() { 1.3 } else { 1.45 }
    } else {
        1.6 * norm(&instance.problem.known_points().spectral_start().unwrap_or_else(|| rough_fit(instance)))
            .clamp(1.0, 1e30)
    }
}

/// The mean of points that fit one sample after another, which has about the size of a solution.
fn rough_fit(instance: &Instance) -> Vec<f64> {
    const STEPS: u64 = 300;
    let plan = Plan::new(1e12).with_length(Length::Draws(STEPS)).with_output(Output::Average);
    let mut run = Run::unchecked(Arc::new(instance.clone()), RunSpec::new(ProximalPoint::default(), plan));
    run.draw(STEPS);
    run.answer().iter().map(|x| if x.is_finite() { *x } else { 0.0 }).collect()
}

impl Landscape {
    pub fn new(
        instance: Arc<Instance>,
        problem: Arc<dyn Illustrated>,
        window: Window,
        finest: usize,
    ) -> Self {
        let affordable =
            (MOST_LOSSES / (WIDENING[0] * WIDENING[1] * instance.problem.samples() as f64)).sqrt();
        let across = finest.min(affordable as usize).max(16);
        let lattice = Lattice::new(window.centre, window.half_width, across);
        Self {
            instance,
            problem,
            window,
            banding: Banding::FittedToWindow,
            is_draft: false,
            lattice,
            nodes: Rc::new(lattice.nodes()),
            values: Rc::default(),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.values.len() == self.nodes.len()
    }

    pub fn advance(&mut self, budget: Budget) {
        let (instance, values) = (&self.instance, Rc::make_mut(&mut self.values));
        let height = |node: &Point| {
            if instance.regularizer.is_indicator() {
                instance.problem.mean_loss(node)
            } else {
                instance.objective(node)
            }
        };
        for nodes in self.nodes[values.len()..].chunks(1 + 10_000 / instance.problem.samples()) {
            values.extend(nodes.iter().map(height));
            if !budget() {
                break;
            }
        }
    }

    /// The contours of `values`, or none while they are incomplete, under the constraint.
    pub fn ground(&self, values: &[f64]) -> Vec<Mark> {
        let map =
            || Mark::Contours(Rc::new(ContourMap::new(self.lattice, values, self.banding, self.is_draft)));
        let map = (values.len() == self.nodes.len()).then(map);
        map.into_iter().chain(constraint(self.instance.regularizer)).collect()
    }

    /// The ground, with the problem's known solutions on it.
    pub fn backdrop(&self, values: &[f64]) -> Backdrop {
        self.ground(values).into_iter().chain(solutions(self.problem.solutions())).collect::<Vec<_>>().into()
    }

    pub fn figure(&self, title: &str, caption: &str) -> Figure {
        let [x, y] = [0, 1].map(|index| self.window.axis(index, self.problem.coordinate_names()[index]));
        Figure { fit: Fit::Widen(WIDENING), traces_paths: true, ..Figure::new(title, caption, x, y) }
    }
}

/// For each term of a sample's loss that can vanish, the curves on which it does.
pub fn zero_curves(instance: &Instance, sample: usize, lattice: Lattice) -> Vec<Vec<Vec<Point>>> {
    const MOST_TERMS: usize = 4;
    let mut linearization = Linearization::default();
    let nodes = lattice.nodes();
    let mut residuals: Vec<Vec<f64>> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        linearization.clear();
        instance.problem.linearize(sample, node, &mut linearization);
        for (term, residual) in linearization.residuals().take(MOST_TERMS).enumerate() {
            residuals.resize_with(residuals.len().max(term + 1), || vec![f64::NAN; nodes.len()]);
            residuals[term][index] = residual;
        }
    }
    residuals.iter().map(|values| lattice.zero_curves(values)).collect()
}

pub fn circle([x, y]: Point, radius: f64) -> Vec<Point> {
    let angles = linear_space(0.0, std::f64::consts::TAU, 121).into_iter().map(libm::sincos);
    angles.map(|(sine, cosine)| [x + radius * cosine, y + radius * sine]).collect()
}

/// The set's outline, with the rest of the plane faded.
pub fn constraint(regularizer: Regularizer) -> Vec<Mark> {
    const FAR: f64 = 1e4;
    let outline = match regularizer {
        Regularizer::Ball { radius } => circle([0.0; 2], radius),
        Regularizer::Box { lower, upper } => {
            vec![[lower; 2], [upper, lower], [upper; 2], [lower, upper], [lower; 2]]
        }
        Regularizer::Simplex => vec![[1.0, 0.0], [0.0, 1.0], [1.0, 0.0]],
        _ => return Vec::new(),
    };
    let far = FAR.max(2.0 * norm(&outline[1]));
    let outside = [[far, far], [far, -far], [-far, -far], [-far, far], [far, far]];
    vec![
        Mark::Area(Ink::Paper, 0.55, [&outline[..], &outside].concat()),
        Mark::Line(Pen::new(Ink::Text, 1.6), outline),
    ]
}

pub fn solutions(solutions: Vec<Vec<Point>>) -> impl Iterator<Item = Mark> {
    solutions.into_iter().map(|points| match points[..] {
        [at] => Mark::Dot { at, ink: Ink::Text, shape: Shape::Ring, radius: 15.0 },
        _ => Mark::Line(Pen::new(Ink::Text, 1.5).dashed(), points),
    })
}

pub fn solution_key(name: &str, solutions: &[Vec<Point>]) -> Option<KeyEntry> {
    Some(match solutions.first()?.len() {
        1 => KeyEntry::Marker(name.into(), Ink::Text, Shape::Ring),
        _ => KeyEntry::Line(name.into(), Pen::new(Ink::Text, 1.5).dashed()),
    })
}
