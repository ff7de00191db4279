//! Everything that one step from x can do, and the two sides of each inequality about it.

use crate::core::analysis::envelope::{Envelope, EnvelopeSolver};
use crate::core::analysis::guarantee::Guarantee;
use crate::core::analysis::theorem::Theorem;
use crate::core::error::{Result, refuse};
use crate::core::kernels::{first_two, squared_distance};
use crate::core::methods::{SUBGRADIENT, Step, Tangent};
use crate::core::oracle::Instance;
use crate::core::text::brief;
use crate::page::plots::{Axis, Figure, Fit, Ink, Mark, Point};
use crate::page::views::plane::constraint;
use crate::settings::Settings;
use std::cell::RefCell;
use std::sync::Arc;

const MOST_SAMPLES: usize = 16;
const FAR: f64 = 1e4;

/// An instance in the plane that meets the theorem's hypotheses.
pub struct Proof {
    pub(super) instance: Arc<Instance>,
    pub(super) theorem: Theorem,
    /// The constraint's set, on bare ground.
    pub(super) plane: Figure,
    /// The last curve of expected changes, with the x that it is from. It is too slow to redo as α slides.
    pub(super) changes: RefCell<Option<(Point, Vec<Point>)>>,
}

/// The two sides of an inequality, left ≤ right.
#[derive(Clone, Copy, Debug)]
pub struct Sides {
    pub left: f64,
    pub right: f64,
}

impl Sides {
    pub fn written(self, left_name: &str, right_name: &str) -> String {
        // Some lines can hold with equality, which rounding may tip either way.
        let relation = if self.left <= self.right + 1e-9 { "≤" } else { ">" };
        format!("{left_name} = {}   {relation}   {right_name} = {}", brief(self.left), brief(self.right))
    }
}

/// What happens if one sample is drawn.
pub struct Outcome {
    pub subgradient: Point,
    /// x − αg
    pub unprojected: Point,
    pub next: Point,
}

pub struct OneStep<'a> {
    proof: &'a Proof,
    pub alpha: f64,
    pub x: Point,
    pub here: Envelope,
    pub prox: Point,
    pub outcomes: Vec<Outcome>,
}

impl Proof {
    pub fn new(settings: &Settings) -> Result<Self> {
        let instance = settings.instance()?;
        if instance.problem.dimension() != 2 || instance.problem.samples() > MOST_SAMPLES {
            refuse!("illustration", "This figure needs two variables and at most {MOST_SAMPLES} samples.");
        }
        let instance = Arc::new(instance);
        let theorem = Theorem::new(&instance, Guarantee::Projected, SUBGRADIENT.with_defaults(), None);
        if theorem.unmet.is_some() {
            refuse!(
                "illustration",
                "This figure needs a problem that the projected subgradient theorem covers."
            );
        }
        let values = settings.values();
        let centre = values.centre.as_deref().filter(|centre| !centre.is_empty()).map_or([0.0; 2], first_two);
        let [across, up] =
            centre.map(|middle| Axis::linear("", middle - values.window, middle + values.window));
        let ground = Mark::rectangle(Ink::Faint, 0.7, [-FAR; 2], [FAR; 2]);
        let backdrop = [vec![ground], constraint(instance.regularizer)].concat().into();
        let plane = Figure {
            backdrop,
            fit: Fit::Widen([3.0; 2]),
            traces_paths: true,
            ..Figure::new("", "", across, up)
        };
        Ok(Self { instance, theorem, plane, changes: RefCell::default() })
    }

    pub(super) fn projected(&self, mut x: Point) -> Point {
        self.instance.penalty().prox(0.0, &mut x);
        x
    }

    /// The dragged point, or else the start.
    pub(super) fn x(&self, settings: &Settings) -> Point {
        let dragged = settings.values().probe.as_ref().filter(|point| point.len() == 2);
        self.projected(first_two(dragged.unwrap_or(&self.instance.start)))
    }

    pub(super) fn envelope(&self, x: Point) -> Envelope {
        let solver = EnvelopeSolver::new(&self.instance, self.theorem.lambda(), 1e-10);
        solver.expect("the instance is small").evaluate(&x)
    }

    pub(super) fn outcome(&self, sample: usize, alpha: f64, x: Point) -> Outcome {
        let mut tangent = Tangent::default();
        tangent.update(&Step::new(&self.instance, &[sample], alpha), &x);
        let subgradient = first_two(tangent.gradient());
        let unprojected = [0, 1].map(|j| x[j] - alpha * subgradient[j]);
        Outcome { subgradient, unprojected, next: self.projected(unprojected) }
    }

    pub(super) fn step(&self, alpha: f64, x: Point) -> OneStep<'_> {
        let here = self.envelope(x);
        let outcomes = (0..self.instance.problem.samples()).map(|i| self.outcome(i, alpha, x)).collect();
        OneStep { proof: self, alpha, x, prox: first_two(&here.prox), here, outcomes }
    }
}

impl OneStep<'_> {
    fn mean(&self, of: &dyn Fn(&Outcome) -> f64) -> f64 {
        self.outcomes.iter().map(of).sum::<f64>() / self.outcomes.len() as f64
    }

    /// v = E g
    pub fn mean_subgradient(&self) -> Point {
        [0, 1].map(|j| self.mean(&|outcome| outcome.subgradient[j]))
    }

    /// ‖x − x̂‖²
    pub fn squared_distance(&self) -> f64 {
        squared_distance(&self.x, &self.prox)
    }

    fn expected_envelope(&self) -> f64 {
        self.mean(&|outcome| self.proof.envelope(outcome.next).value)
    }

    /// E φ_λ(x⁺) ≤ φ(x̂) + ρ E‖x⁺ − x̂‖²
    pub fn target(&self) -> Sides {
        let right =
            self.proof.instance.objective(&self.prox) + self.proof.theorem.rho * self.projection().left;
        Sides { left: self.expected_envelope(), right }
    }

    /// E‖x⁺ − x̂‖² ≤ E‖x − αg − x̂‖²
    pub fn projection(&self) -> Sides {
        Sides {
            left: self.mean(&|outcome| squared_distance(&outcome.next, &self.prox)),
            right: self.mean(&|outcome| squared_distance(&outcome.unprojected, &self.prox)),
        }
    }

    /// E‖x − αg − x̂‖² ≤ ‖x − x̂‖² − 2α⟨v, x − x̂⟩ + α²L²
    pub fn spread(&self) -> Sides {
        let noise = self.alpha * self.proof.theorem.constants.lipschitz;
        let right = self.squared_distance() - 2.0 * self.alpha * self.angle().right + noise * noise;
        Sides { left: self.projection().right, right }
    }

    /// ρ‖x − x̂‖² ≤ ⟨v, x − x̂⟩
    pub fn angle(&self) -> Sides {
        let v = self.mean_subgradient();
        let right = (0..2).map(|j| v[j] * (self.x[j] - self.prox[j])).sum();
        Sides { left: self.proof.theorem.rho * self.squared_distance(), right }
    }

    /// E φ_λ(x⁺) − φ_λ(x) ≤ −(α/2)‖∇φ_λ(x)‖² + ρα²L²
    pub fn descent(&self) -> Sides {
        Sides { left: self.expected_envelope() - self.here.value, right: self.descent_bound(self.alpha) }
    }

    pub fn descent_bound(&self, alpha: f64) -> f64 {
        self.proof.theorem.descent_bound(alpha, self.here.gradient_norm).unwrap_or(f64::NAN)
    }
}
