//! The contours of φ turning into those of φ_λ, with a point and its proximal point.

use super::hypotheses::use_the_example;
use crate::core::analysis::envelope::EnvelopeSolver;
use crate::core::kernels::first_two;
use crate::core::oracle::Instance;
use crate::core::text::brief;
use crate::inputs::schema::Key;
use crate::page::plots::{Backdrop, Figure, Handle, Ink, Mark, Pen, Series};
use crate::page::views::Budget;
use crate::page::views::plane::{self, Landscape, Window};
use crate::page::work::theory::EnvelopeGridTask;
use crate::page::work::{Job, SharedJob, Ticket};
use crate::problems::Illustrated;
use crate::settings::Settings;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

const TITLE: &str = "From φ to its envelope";
/// Keeps the proximal point, which follows a drag, within a frame.
const MOST_SAMPLES: usize = 100;

const NODES_A_TASK: usize = 600;

/// The contours last drawn, and what they were made from.
#[derive(Clone)]
struct Blend {
    share_of_envelope: f64,
    known_values: usize,
    marks: Backdrop,
}

#[derive(Clone)]
pub struct Morph {
    landscape: Landscape,
    pub job: SharedJob,
    /// The tasks whose outputs, end to end, are the envelope at each node.
    tickets: Vec<Ticket<Vec<f64>>>,
    blend: RefCell<Option<Blend>>,
    /// Whether φ_λ is −∞, so that there is nothing to turn into.
    is_unbounded: bool,
}

impl Morph {
    pub fn new(
        settings: &Rc<Settings>,
        instance: &Arc<Instance>,
        problem: Arc<dyn Illustrated>,
    ) -> Option<Self> {
        if problem.dimension() != 2 || problem.samples() > MOST_SAMPLES {
            return None;
        }
        let landscape = Landscape::new(instance.clone(), problem, Window::new(instance, settings), 56);
        let mut job = Job::default();
        let add = |points: &[[f64; 2]]| job.add(&EnvelopeGridTask { points: points.to_vec() }, settings, 1.0);
        let is_unbounded = instance.envelope_looks_unbounded(settings.theorem(instance).ok()?.lambda());
        let nodes = if is_unbounded { Vec::new() } else { landscape.lattice.nodes() };
        let tickets = nodes.chunks(NODES_A_TASK).map(add).collect();
        Some(Self { landscape, job: job.shared(), tickets, blend: RefCell::default(), is_unbounded })
    }

    pub fn unavailable() -> Figure {
        let text = format!("The contours are drawn in two dimensions, for up to {MOST_SAMPLES} samples.");
        Figure::blank(TITLE, &text, Some(use_the_example()))
    }

    pub fn advance(&mut self, budget: Budget) -> bool {
        let unfinished = !self.landscape.is_complete();
        if unfinished {
            self.landscape.advance(budget);
        }
        unfinished
    }

    /// φ alone until every value of the envelope has come.
    fn backdrop(&self, share: f64) -> Backdrop {
        let job = self.job.borrow();
        let envelope: Option<Vec<&Vec<f64>>> =
            self.tickets.iter().map(|ticket| job.output(*ticket)).collect();
        let share = if envelope.is_some() { share } else { 0.0 };
        let known_values = self.landscape.values.len();
        let mut kept = self.blend.borrow_mut();
        kept.take_if(|blend| blend.share_of_envelope != share || blend.known_values != known_values);
        let blend = kept.get_or_insert_with(|| {
            let mut values = self.landscape.values.to_vec();
            let smooth_values = envelope.into_iter().flatten().flatten().filter(|_| share > 0.0);
            for (value, smooth) in values.iter_mut().zip(smooth_values) {
                *value = if share == 1.0 { *smooth } else { *value + share * (smooth - *value) };
            }
            Blend { share_of_envelope: share, known_values, marks: self.landscape.backdrop(&values) }
        });
        blend.marks.clone()
    }

    pub fn figure(&self, settings: &Settings, instance: &Instance, lambda: f64, x: &[f64]) -> Figure {
        let caption = "x lies λ‖∇φ_λ‖ from prox(x), where dist(0, ∂φ) ≤ ‖∇φ_λ‖.";
        let mut figure = self.landscape.figure(TITLE, caption);
        figure.hint = "Drag x.";
        figure.backdrop = self.backdrop(settings.values().morph);
        figure.handle = Some(Handle { key: Key::Probe, name: "Point x", at: first_two(x), planar: true });
        if self.is_unbounded {
            figure.caption =
                "φ falls faster than the parabola rises, so φ_λ = −∞. These are the contours of φ.".into();
            return figure;
        }
        let Ok(mut solver) = EnvelopeSolver::new(instance, lambda, 1e-9) else { return figure };
        let found = solver.evaluate(x);
        let (x, prox, pen) = (first_two(x), first_two(&found.prox), Pen::new(Ink::Accent, 2.5));
        let (disc, side) =
            (plane::circle(x, lambda * found.gradient_norm), if prox[0] < x[0] { -1.0 } else { 1.0 });
        figure.series = vec![Series::new("from x to prox(x)", pen, vec![x, prox])];
        figure.marks = vec![
            Mark::Area(Ink::Accent, 0.1, disc.clone()),
            Mark::Line(pen.with_width(1.2), disc),
            Mark::dot(prox, Ink::Accent),
            Mark::text(prox, "prox(x)", Ink::Accent, [0.7 * side, 0.0]),
            Mark::text(x, "x", Ink::Text, [-1.1 * side, 0.0]),
        ];
        let [here, there] = [x, prox].map(|point| brief(instance.objective(&point)));
        figure.status =
            format!("‖∇φ_λ(x)‖ = {},   φ(x) = {here},   φ(prox) = {there}", brief(found.gradient_norm));
        figure
    }
}
