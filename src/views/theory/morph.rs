//! The contours of φ turning into those of φ_λ, with a point and its proximal point.

use crate::analysis::envelope::EnvelopeSolver;
use crate::kernels::first_two;
use crate::plots::{Figure, Handle, Ink, Mark, Pen, Series};
use crate::settings::{Settings, Value};
use crate::solver::Instance;
use crate::text::brief;
use crate::views::Budget;
use crate::views::editing::RESET;
use crate::views::plane::{self, Landscape};
use crate::work::SharedJob;
use crate::work::theory::envelope_grid_job;
use std::cell::RefCell;
use std::rc::Rc;

const TITLE: &str = "From φ to its envelope";
/// Keeps the proximal point, which follows the hand, within a frame.
const MOST_SAMPLES: usize = 100;

/// The share of φ_λ and the count of values that a backdrop was made from.
type Blend = (f64, usize);

#[derive(Clone)]
pub struct Morph {
    landscape: Landscape,
    pub job: SharedJob,
    backdrop: RefCell<(Blend, Rc<Vec<Mark>>)>,
}

impl Morph {
    pub fn new(settings: &Rc<Settings>, instance: &Rc<Instance>) -> Option<Self> {
        (instance.problem.dimension() == 2 && instance.problem.samples() <= MOST_SAMPLES).then(|| {
            let landscape = Landscape::new(instance.clone(), plane::reach(instance, settings), 44);
            let job = envelope_grid_job(settings, &landscape.lattice.nodes());
            Self { landscape, job, backdrop: RefCell::new(((f64::NAN, 0), Rc::default())) }
        })
    }

    pub fn unavailable() -> Figure {
        let text = format!("The contours are drawn in two dimensions, for up to {MOST_SAMPLES} samples.");
        Figure::blank(TITLE, &text, Some(("Use this guarantee’s example".into(), RESET.into())))
    }

    pub fn advance(&mut self, budget: Budget) -> bool {
        let unfinished = !self.landscape.is_complete();
        if unfinished {
            self.landscape.advance(budget);
        }
        unfinished
    }

    /// φ alone until every value of the envelope has come.
    fn backdrop(&self, share: f64) -> Rc<Vec<Mark>> {
        let (job, plain) = (self.job.borrow(), &self.landscape.values);
        let share = if job.results.contains(&Value::Null) { 0.0 } else { share };
        let mut kept = self.backdrop.borrow_mut();
        if kept.0 != (share, plain.len()) {
            let mut values = plain.to_vec();
            for (value, smooth) in
                values.iter_mut().zip(job.results.iter().flat_map(Value::numbers)).filter(|_| share > 0.0)
            {
                *value = if share == 1.0 { *smooth } else { *value + share * (smooth - *value) };
            }
            *kept = ((share, plain.len()), self.landscape.backdrop(&values));
        }
        kept.1.clone()
    }

    pub fn figure(&self, settings: &Settings, instance: &Instance, lambda: f64, x: &[f64]) -> Figure {
        let caption = "x lies λ‖∇φ_λ‖ from prox(x), where dist(0, ∂φ) ≤ ‖∇φ_λ‖. Drag x.";
        let mut figure = self.landscape.figure(TITLE, caption, settings);
        figure.backdrop = self.backdrop(settings.number("morph"));
        figure.handle = Some(Handle { key: "probe", name: "Point x", at: first_two(x), planar: true });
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
