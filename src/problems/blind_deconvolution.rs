//! Blind deconvolution: fᵢ(x, y) = |⟨uᵢ, x⟩⟨vᵢ, y⟩ − bᵢ|.

use super::shared::dot_product_loss::{self, DotProductLoss, linear_multiplier, quadratic_lipschitz};
use super::shared::recipe::mean_size;
use super::shared::rescaling::Rescaling;
use super::shared::suggestion::Suggestion;
use super::{Content, Exhibit, Illustrated, Kind, Oversampling, Plane, Recipe, Surprise};
use crate::core::error::Result;
use crate::core::kernels::lanes::{Lanes, WIDTH, each_pair};
use crate::core::kernels::{
    Matrix, Pair, Random, Stream, axpy, distance, dot, first_two, log_space, norm, scale, sign, top_eigenpair,
};
use crate::core::oracle::{ClosedForms, Constants, KnownPoints, LaneProblem, Model, Planted, Problem, Units};
use crate::core::steps::quadratic::{Component, Search};
use crate::core::steps::{Linearization, Outer, Workspace};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{Key, LeadingPanel, StartKind};
use crate::problems::{Example, Topic};
use std::sync::Arc;

pub const KIND: Kind = Kind {
    generated_from: &[Key::D1, Key::D2, Key::M, Key::Noise, Key::Outliers],
    parameters: &[Key::Scaling],
    suggest,
    defaults: &[D(10), M(50), StepSize(0.02)],
    study_defaults: &[M(30), Rounds(10)],
    samples_per_dimension: 4,
    examples: &[
        Example {
            topic: Topic::Applications,
            name: "Blind deconvolution",
            point: "Two signals are seen only through their products. At α = 0.1 prox-linear recovers both, and the others mostly do not.",
            settings: &[D(10), M(50), StepSize(0.1), Epochs(60)],
        },
        Example {
            topic: Topic::Harder,
            name: "Blind deconvolution in the plane",
            point: "Only the product xy is measured, so a whole hyperbola of points solves it.",
            settings: &[D(1), M(6), StepSize(0.3), Epochs(20)],
        },
        Example {
            topic: Topic::Harder,
            name: "Blind deconvolution at (50, 50, 200)",
            point: "From a random start prox-linear mostly solves this, and the exact model of proximal point seldom does.",
            settings: &[D(50), M(200), StepSize(0.3)],
        },
        Example {
            topic: Topic::Harder,
            name: "The same, from near the truth",
            point: "From a start near the truth, both better models solve it.",
            settings: &[Lead(Some(LeadingPanel::Gap)), D(50), M(200), StepSize(0.3), Start(StartKind::Near)],
        },
    ],
    study_sizes: &[&[D(10), M(30)], &[D(10), M(50)], &[D(50), M(200)], &[D(100), M(400)]],
    layout: &[Part::vectors("u"), Part::vectors("v"), Part::numbers("b")],
    oversampling: Oversampling {
        label: "m / d",
        samples: |ratio, values| ratio * values.d1.max(values.d2) as f64,
    },
    surprise: Some(Surprise {
        text: "The paper’s text does not suggest it, but exact proximal point seldom solves this from a \
               random start. Try “Near the truth”.",
        start: Some(StartKind::Random),
        fails: (Model::Exact, 0.2),
        succeeds: (Model::ProxLinear, 0.4),
    }),
    ..Kind::new(Tex(r"\frac1m\sum_i \left|\langle u_i,x\rangle\langle v_i,y\rangle-b_i\right|"), build)
};

struct BlindDeconvolution {
    u: Arc<Matrix>,
    v: Arc<Matrix>,
    b: Vec<f64>,
    /// ‖uᵢ‖ and ‖vᵢ‖.
    norms: Vec<[f64; 2]>,
    planted: Option<Planted>,
    rescaling: Rescaling,
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let (mut u, mut v, mut b, planted) = if let Some(data) = recipe.data {
        (data.parts[0].clone(), data.parts[1].clone(), data.parts[2].entries().to_vec(), None)
    } else {
        let (d1, d2, m) = (recipe.values.d1, recipe.values.d2, recipe.values.m);
        recipe.check_size("m", "(d1 + d2) × m", (d1 + d2) as f64 * m as f64)?;
        let (mut truth, mut measurements) =
            (recipe.random(Stream::Truth), recipe.random(Stream::Measurements));
        let (x, y) = (truth.on_sphere(d1), truth.on_sphere(d2));
        let (u, v) = (Matrix::normal(m, d1, &mut measurements), Matrix::normal(m, d2, &mut measurements));
        let mut b: Vec<f64> = (0..m).map(|i| dot(u.row(i), &x) * dot(v.row(i), &y)).collect();
        let planted = recipe.corrupt([x, y].concat(), &mut b, |draw| draw);
        (Arc::new(u), Arc::new(v), b, Some(planted))
    };
    let rescaling = Rescaling::of_quadratic(recipe, &mut [&mut u, &mut v], &mut b);
    let norms = u.each_row().zip(v.each_row()).map(|(u, v)| [norm(u), norm(v)]).collect();
    Ok(Arc::new(BlindDeconvolution { u, v, b, norms, planted, rescaling }))
}

fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    suggestion.propose_for_quadratic(build, &[StartKind::Spectral, StartKind::Random])
}

impl BlindDeconvolution {
    fn split<'a>(&self, point: &'a [f64]) -> (&'a [f64], &'a [f64]) {
        point.split_at(self.u.columns())
    }

    /// Along the unit rows, the product is a difference of the squares of (p + q)/2 and (p − q)/2.
    #[inline(always)]
    fn proximal_moves<const N: usize>(
        &self,
        i: usize,
        alphas: [Pair; N],
        p: [Pair; N],
        q: [Pair; N],
    ) -> [[Pair; 2]; N] {
        let ([u_norm, v_norm], half) = (self.norms[i], Pair::splat(0.5));
        let mut moves = [[Pair::zero(); 2]; N];
        if u_norm * v_norm == 0.0 {
            return moves;
        }
        let (per_u, per_v, curvature) =
            (Pair::splat(1.0 / u_norm), Pair::splat(1.0 / v_norm), Pair::splat(u_norm * v_norm));
        let halves = |k: usize| [half * (p[k] * per_u + q[k] * per_v), half * (p[k] * per_u - q[k] * per_v)];
        let mut searches: [Search; N] = std::array::from_fn(|k| {
            let ([sum, difference], part) =
                (halves(k), |signed: Pair| Component { curvature, length: signed.abs() });
            // Moving the half sum or half difference by δ moves the point by √2·δ, which halves α.
            Search::new(part(sum), part(difference), Pair::splat(self.b[i]), half * alphas[k])
        });
        Search::finish(&mut searches);
        for (k, search) in searches.iter().enumerate() {
            let ([sum, difference], [plus, minus]) = (halves(k), search.lengths());
            let (plus, minus) = (plus.signed_like(sum) - sum, minus.signed_like(difference) - difference);
            moves[k] = [(plus + minus) * per_u, (plus - minus) * per_v];
        }
        moves
    }

    /// The equivalent point (cx, y/c) whose halves are equally long and whose x points along the truth.
    fn aligned(&self, point: &[f64]) -> Vec<f64> {
        let (x, y) = self.split(point);
        let side = self.planted().map_or(1.0, |planted| {
            let (true_x, true_y) = self.split(&planted.x);
            dot(x, true_x) * norm(y) + dot(y, true_y) * norm(x)
        });
        let factor = (norm(y) / norm(x)).sqrt().copysign(side);
        let factor = if factor.is_normal() { factor } else { 1.0 };
        x.iter().map(|x| x * factor).chain(y.iter().map(|y| y / factor)).collect()
    }
}

impl DotProductLoss for BlindDeconvolution {
    const BILINEAR: bool = true;

    #[inline(always)]
    fn matrices(&self) -> [&Matrix; 2] {
        [&self.u, &self.v]
    }

    #[inline(always)]
    fn residual(&self, i: usize, [p, q]: [Pair; 2]) -> Pair {
        p * q - Pair::splat(self.b[i])
    }

    #[inline(always)]
    fn moves(&self, model: Model, i: usize, alpha: Pair, [p, q]: [Pair; 2]) -> [Pair; 2] {
        if model == Model::Exact {
            return self.proximal_moves(i, [alpha], [p], [q])[0];
        }
        let (along_u, along_v) = (q * Pair::splat(self.norms[i][0]), p * Pair::splat(self.norms[i][1]));
        let slope = along_u * along_u + along_v * along_v;
        let t = Pair::zero() - linear_multiplier(model, self.residual(i, [p, q]), slope, alpha);
        [t * q, t * p]
    }

    #[inline(always)]
    fn lane_moves(
        &self,
        model: Model,
        i: usize,
        alphas: Lanes,
        p: Lanes,
        q: Lanes,
    ) -> [[Pair; 2]; WIDTH / 2] {
        match model {
            Model::Exact => self.proximal_moves(i, alphas, p, q),
            _ => each_pair!(|k| self.moves(model, i, alphas[k], [p[k], q[k]])),
        }
    }
}

impl Problem for BlindDeconvolution {
    fn dimension(&self) -> usize {
        self.u.columns() + self.v.columns()
    }

    fn samples(&self) -> usize {
        self.b.len()
    }

    #[inline(always)]
    fn loss(&self, i: usize, point: &[f64]) -> f64 {
        dot_product_loss::loss(self, i, point)
    }

    fn linearize(&self, i: usize, point: &[f64], out: &mut Linearization) {
        let ([p, q], u, v) =
            (dot_product_loss::dots(self, i, point).map(Pair::first), self.u.row(i), self.v.row(i));
        out.term(Outer::Norm).row(p * q - self.b[i]).gradient(0, q, u).gradient(u.len(), p, v);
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

impl ClosedForms for BlindDeconvolution {
    fn is_absolute_value(&self) -> bool {
        true
    }

    fn step(&self, model: Model, i: usize, alpha: f64, point: &mut [f64], _: &mut Workspace) -> bool {
        dot_product_loss::step(self, model, i, alpha, point);
        true
    }

    fn lanes(&self) -> Option<Box<dyn LaneProblem + '_>> {
        Some(dot_product_loss::in_lanes(self))
    }
}

impl Constants for BlindDeconvolution {
    fn weak_convexity(&self) -> Option<f64> {
        Some((self.u.squared_spectral_norm() * self.v.squared_spectral_norm()).sqrt() / self.b.len() as f64)
    }

    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        Some(self.norms[i][0] * self.norms[i][1])
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        self.sample_weak_convexity(i).map(|curvature| quadratic_lipschitz(curvature, radius))
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for BlindDeconvolution {
    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        Some([random.start(self.u.columns()), random.start(self.v.columns())].concat())
    }

    /// The top singular vectors of Σ wᵢuᵢvᵢᵀ, where w is b clipped to resist outliers, at the length that
    /// matches the size of b.
    fn spectral_start(&self) -> Option<Vec<f64>> {
        let typical = self.rescaling.typical_size(&self.b);
        let (_, mut start) = top_eigenpair(self.dimension(), &|point, out| {
            let (out_x, out_y) = out.split_at_mut(self.u.columns());
            for (i, b) in self.b.iter().enumerate() {
                let ([p, q], weight) =
                    (dot_product_loss::dots(self, i, point), sign(*b) * b.abs().min(2.0 * typical));
                axpy(weight * q.first(), self.u.row(i), out_x);
                axpy(weight * p.first(), self.v.row(i), out_y);
            }
        });
        let product = |i| dot_product_loss::dots(self, i, &start).map(Pair::first).iter().product();
        let predicted = mean_size(&(0..self.samples()).map(product).collect::<Vec<f64>>());
        scale((typical / predicted.max(1e-100)).sqrt(), &mut start);
        Some(start)
    }

    fn distance(&self, point: &[f64]) -> Option<f64> {
        self.planted().map(|planted| distance(&self.aligned(point), &planted.x) / norm(&planted.x))
    }
}

impl Illustrated for BlindDeconvolution {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.u), Matrix::clone(&self.v), Matrix::column(&self.b)]
    }

    fn remark(&self) -> Option<String> {
        self.rescaling.remark()
    }

    fn plane(&self) -> Plane {
        match self.planted {
            Some(_) => Plane {
                axes: ["x along the true x", "y along the true y"],
                solutions: hyperbola(1.0),
                is_projection: true,
            },
            None => Plane::around(None, &[]),
        }
    }

    fn project(&self, point: &[f64]) -> [f64; 2] {
        let Some(planted) = self.planted() else { return first_two(point) };
        let ((x, y), (true_x, true_y)) = (self.split(point), self.split(&planted.x));
        [dot(x, true_x), dot(y, true_y)]
    }

    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        self.planted().map_or(Vec::new(), |planted| hyperbola(planted.x[0] * planted.x[1]))
    }

    fn exhibits(&self, point: &[f64]) -> Vec<Exhibit> {
        let aligned = self.aligned(&self.rescaling.in_user_units(point));
        let cut = self.u.columns();
        let exhibit = |title, tab, caption, range: std::ops::Range<usize>| {
            let truth = self.planted().map(|planted| planted.x[range.clone()].to_vec());
            Exhibit {
                title,
                tab,
                caption,
                content: Content::Signal { truth, estimate: aligned[range].to_vec() },
            }
        };
        vec![
            exhibit(
                "The first signal, x",
                "First signal",
                "The data cannot tell (x, y) from (cx, y/c), so the scales are aligned.",
                0..cut,
            ),
            exhibit(
                "The second signal, y",
                "Second signal",
                "Neither signal is found without the other.",
                cut..point.len(),
            ),
        ]
    }

    fn coordinate_names(&self) -> [&'static str; 2] {
        ["x", "y"]
    }
}

/// Both branches of xy = product.
pub(super) fn hyperbola(product: f64) -> Vec<Vec<[f64; 2]>> {
    let branch =
        |side: f64| log_space(0.02, 50.0, 120).iter().map(|x| [side * x, product / (side * x)]).collect();
    vec![branch(1.0), branch(-1.0)]
}
