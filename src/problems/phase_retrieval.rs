//! Robust phase retrieval: fᵢ(x) = |⟨aᵢ, x⟩² − bᵢ|.

use super::shared::dot_product_loss::{self, DotProductLoss, linear_multiplier, quadratic_lipschitz};
use super::shared::recipe::mean_size;
use super::shared::rescaling::Rescaling;
use super::shared::suggestion::Suggestion;
use super::{Content, Exhibit, Illustrated, Kind, Plane, Recipe, Surprise};
use crate::core::error::Result;
use crate::core::kernels::{Matrix, Pair, dot, first_two, norm, refill, scale, two_dots};
use crate::core::oracle::{ClosedForms, Constants, KnownPoints, LaneProblem, Model, Planted, Problem, Units};
use crate::core::steps::{Linearization, Outer, RidgeLoss, Workspace};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{Key, LeadingPanel, OtherPanels, ProgressMetric, ScheduleKind, StartKind};
use crate::problems::{Example, Topic};
use std::sync::Arc;

pub const KIND: Kind = Kind {
    generated_from: &[Key::D, Key::M, Key::Noise, Key::Outliers],
    parameters: &[Key::Scaling],
    suggest,
    defaults: &[D(2), M(8), StepSize(0.15), Panels(OtherPanels::Models)],
    study_defaults: &[D(10), M(30), Rounds(15)],
    samples_per_dimension: 3,
    examples: &[
        Example {
            topic: Topic::Applications,
            name: "Phase retrieval",
            point: "Ten unknowns come back from 30 squared measurements, for the methods with better models.",
            settings: &[D(10), M(30), StepSize(0.03), Epochs(80)],
        },
        Example {
            topic: Topic::Harder,
            name: "Phase retrieval at (50, 150)",
            point: "The paper’s middle size: prox-linear and proximal point mostly solve it, and the subgradient method never does.",
            settings: &[Lead(Some(LeadingPanel::Gap)), D(50), M(150), StepSize(0.1)],
        },
        Example {
            topic: Topic::Harder,
            name: "Phase retrieval at (100, 300)",
            point: "At the paper’s largest size prox-linear fails at long steps, and only proximal point keeps its whole range.",
            settings: &[D(100), M(300), StepSize(0.5)],
        },
        Example {
            topic: Topic::Harder,
            name: "Phase retrieval with outliers",
            point: "A tenth of the measurements are wrong, and with decaying steps every method finds the signal.",
            settings: &[
                Lead(Some(LeadingPanel::Gap)),
                D(50),
                M(400),
                Outliers(0.1),
                StepSize(0.003),
                Schedule(ScheduleKind::Geometric),
                Epochs(300),
                Metric(ProgressMetric::Distance),
            ],
        },
    ],
    study_sizes: &[&[D(10), M(30)], &[D(50), M(150)], &[D(100), M(300)]],
    layout: &[Part::vectors("a"), Part::numbers("b")],
    surprise: Some(Surprise {
        text: "The paper’s text does not suggest it, but prox-linear fails at long steps here: its tangent \
               overshoots where ⟨a, x⟩ is small.",
        start: None,
        fails: (Model::ProxLinear, 0.3),
        succeeds: (Model::Exact, 0.6),
    }),
    ..Kind::new(Tex(r"\frac1m\sum_i \left|\langle a_i,x\rangle^2-b_i\right|"), build)
};

struct PhaseRetrieval {
    a: Arc<Matrix>,
    b: Vec<f64>,
    squared_norms: Vec<f64>,
    planted: Option<Planted>,
    rescaling: Rescaling,
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let (mut a, mut b, planted) = recipe.linear_measurements(|p| p * p, f64::abs)?;
    let rescaling = Rescaling::of_quadratic(recipe, &mut [&mut a], &mut b);
    Ok(Arc::new(PhaseRetrieval { squared_norms: a.squared_row_norms(), a, b, planted, rescaling }))
}

fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    suggestion.propose_for_quadratic(build, &[StartKind::Spectral, StartKind::Random])
}

/// The multiple of a that a step on |⟨a, ·⟩² − b| adds to x, where p = ⟨a, x⟩.
#[inline(always)]
pub(super) fn phase_move(model: Model, b: f64, squared_norm: f64, alpha: Pair, p: Pair) -> Pair {
    let (zero, one, b, squared_norm) =
        (Pair::zero(), Pair::splat(1.0), Pair::splat(b), Pair::splat(squared_norm));
    if model != Model::Exact {
        let downhill = zero - (p + p);
        return downhill * linear_multiplier(model, p * p - b, downhill * downhill * squared_norm, alpha);
    }
    // Of the paper's four candidates the best has the sign of p and the size √b, unless the smooth piece
    // outside or inside the kink stops it first. From w = 1 on, the inside piece is concave and stops nothing.
    let (w, size) = ((alpha + alpha) * squared_norm, p.abs());
    let kink = b.at_least(zero).sqrt();
    let inside = w.if_less(one, size / (one - w), kink);
    let change = kink.at_most(inside).at_least(size / (one + w)) - size;
    zero.if_less(squared_norm, change.signed_like(p) / squared_norm, zero)
}

/// ‖x ∓ truth‖/‖truth‖, with the nearer sign.
pub(super) fn distance_up_to_sign(x: &[f64], truth: &[f64]) -> f64 {
    let sign = 1f64.copysign(dot(x, truth));
    x.iter().zip(truth).map(|(x, truth)| (sign * x - truth) * (sign * x - truth)).sum::<f64>().sqrt()
        / norm(truth)
}

/// The weights of the spectral start, which favour large measurements but are bounded, so that outliers
/// cannot dominate; and the length of the signal that the median measurement suggests for normal rows.
pub(super) fn spectral_weights(b: &[f64]) -> (Vec<f64>, f64) {
    const MEDIAN_OF_SQUARED_NORMAL: f64 = 0.454_936_423_119_572_7;
    let mut sorted = b.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    let typical = (sorted[b.len() / 2] / MEDIAN_OF_SQUARED_NORMAL).max(1e-100);
    let weight = |b: &f64| (b.max(0.0) - typical) / (b.max(0.0) + 0.5 * typical);
    (b.iter().map(weight).collect(), typical.sqrt())
}

impl DotProductLoss for PhaseRetrieval {
    const BILINEAR: bool = false;

    #[inline(always)]
    fn matrices(&self) -> [&Matrix; 2] {
        [&self.a, &self.a]
    }

    #[inline(always)]
    fn residual(&self, i: usize, [p, _]: [Pair; 2]) -> Pair {
        p * p - Pair::splat(self.b[i])
    }

    #[inline(always)]
    fn moves(&self, model: Model, i: usize, alpha: Pair, [p, _]: [Pair; 2]) -> [Pair; 2] {
        [phase_move(model, self.b[i], self.squared_norms[i], alpha, p); 2]
    }
}

impl Problem for PhaseRetrieval {
    fn dimension(&self) -> usize {
        self.a.columns()
    }

    fn samples(&self) -> usize {
        self.b.len()
    }

    #[inline(always)]
    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        dot_product_loss::loss(self, i, x)
    }

    fn mean_loss(&self, x: &[f64]) -> f64 {
        let (pairs, odd) = self.b.as_chunks::<2>();
        let mut sum = 0.0;
        for (k, b) in pairs.iter().enumerate() {
            let [p, q] = two_dots(self.a.row(2 * k), self.a.row(2 * k + 1), x);
            sum = sum + (p * p - b[0]).abs() + (q * q - b[1]).abs();
        }
        if !odd.is_empty() {
            sum += self.loss(self.b.len() - 1, x);
        }
        sum / self.b.len() as f64
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let p = dot(self.a.row(i), x);
        out.term(Outer::Norm).row(p * p - self.b[i]).gradient(0, 2.0 * p, self.a.row(i));
    }

    fn closed_forms(&self) -> &dyn ClosedForms {
        self
    }

    fn constants(&self) -> &dyn Constants {
        self
    }

    fn known_points(&self) -> &dyn KnownPoints {
        self
    }

    fn units(&self) -> &dyn Units {
        &self.rescaling
    }
}

impl ClosedForms for PhaseRetrieval {
    fn is_absolute_value(&self) -> bool {
        true
    }

    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], _: &mut Workspace) -> bool {
        dot_product_loss::step(self, model, i, alpha, x);
        true
    }

    fn ridge(&self, i: usize, a: &mut Vec<f64>) -> Option<RidgeLoss> {
        refill(a, self.a.row(i));
        Some(RidgeLoss::Phase { b: self.b[i] })
    }

    fn lanes(&self) -> Option<Box<dyn LaneProblem + '_>> {
        Some(dot_product_loss::in_lanes(self))
    }
}

impl Constants for PhaseRetrieval {
    fn weak_convexity(&self) -> Option<f64> {
        Some(2.0 * self.a.squared_spectral_norm() / self.b.len() as f64)
    }

    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        Some(2.0 * self.squared_norms[i])
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        self.sample_weak_convexity(i).map(|curvature| quadratic_lipschitz(curvature, radius))
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for PhaseRetrieval {
    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    fn spectral_start(&self) -> Option<Vec<f64>> {
        let (weights, length) = spectral_weights(&self.b);
        let (_, mut start) = self.a.top_weighted_direction(&|i| weights[i]);
        let entry_size = (mean_size(&self.squared_norms) / self.dimension() as f64).sqrt();
        scale(length / entry_size.max(1e-40), &mut start);
        Some(start)
    }

    fn distance(&self, x: &[f64]) -> Option<f64> {
        self.planted().map(|planted| distance_up_to_sign(x, &planted.x))
    }
}

impl Illustrated for PhaseRetrieval {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.a), Matrix::column(&self.b)]
    }

    fn remark(&self) -> Option<String> {
        self.rescaling.remark()
    }

    fn plane(&self) -> Plane {
        Plane::around(self.planted(), &[1.0, -1.0])
    }

    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        let truth = self.planted().map(|planted| first_two(&planted.x));
        truth.into_iter().flat_map(|[x, y]| [vec![[x, y]], vec![[-x, -y]]]).collect()
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let truth = self.planted().map(|planted| planted.x.clone());
        let mut estimate = self.rescaling.in_user_units(x);
        scale(truth.as_ref().map_or(1.0, |truth| 1f64.copysign(dot(x, truth))), &mut estimate);
        vec![Exhibit {
            title: "The signal",
            tab: "Signal",
            caption: "Squared measurements lose the sign, so x and −x count as the same answer.",
            content: Content::Signal { truth, estimate },
        }]
    }
}
