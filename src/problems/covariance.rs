//! Covariance estimation: fᵢ(X) = |‖Xᵀa₂ᵢ‖² − ‖Xᵀa₂ᵢ₋₁‖² − (b₂ᵢ − b₂ᵢ₋₁)|. x holds X column by column.

use super::shared::dot_product_loss::{linear_multiplier, quadratic_lipschitz};
use super::shared::exhibit::thumbnail;
use super::shared::rescaling::Rescaling;
use super::shared::suggestion::Suggestion;
use super::{Content, Exhibit, Illustrated, Image, Kind, Oversampling, Plane, Recipe, Shading};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{
    Matrix, Pair, Random, Stream, axpy, dot, first_two, norm, refill, scale, squared_distance, with_buffer,
};
use crate::core::oracle::{ClosedForms, Constants, Cost, KnownPoints, Model, Planted, Problem, Units};
use crate::core::steps::quadratic::{self, Component};
use crate::core::steps::{Linearization, Outer, Workspace};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{Key, LeadingPanel, ProgressMetric, ScheduleKind, StartKind, StepSpacing};
use crate::problems::{Example, Topic};
use std::sync::Arc;

pub const KIND: Kind = Kind {
    generated_from: &[Key::D, Key::M, Key::Noise, Key::Outliers],
    parameters: &[Key::Rank, Key::Scaling],
    suggest,
    defaults: &[D(20), M(640), Rank(2), StepSize(0.0005), Epochs(40)],
    study_defaults: &[
        D(10),
        M(160),
        Epochs(100),
        StepCount(25),
        Rounds(10),
        Spacing(StepSpacing::Log),
        MaxStep(10.0),
    ],
    samples_per_dimension: 16,
    examples: &[
        Example {
            topic: Topic::Applications,
            name: "Covariance estimation",
            point: "A matrix of rank 2 is recovered from sketches, exactly by the better models and roughly at best by subgradients.",
            settings: &[StepSize(0.02), Epochs(30)],
        },
        Example {
            topic: Topic::Harder,
            name: "Covariance with outliers",
            point: "A tenth of the sketches are wrong, and decaying steps still find the matrix.",
            settings: &[
                Lead(Some(LeadingPanel::Gap)),
                Outliers(0.1),
                StepSize(0.003),
                Schedule(ScheduleKind::Geometric),
                Decay(0.93),
                Epochs(100),
                Metric(ProgressMetric::Distance),
            ],
        },
    ],
    study_sizes: &[&[D(10), M(160)], &[D(20), M(320)]],
    layout: &[Part::vectors("a"), Part::numbers("b")],
    oversampling: Oversampling {
        label: "pairs / (d × rank)",
        samples: |ratio, values| 2.0 * (ratio * (values.d * values.rank) as f64).round(),
    },
    ..Kind::new(Tex(r"\frac2m\sum_i \left|\langle XX^\top,A_i\rangle-\delta_i\right|"), build)
};

struct Covariance {
    a: Arc<Matrix>,
    b: Vec<f64>,
    rank: usize,
    /// Rows 2i and 2i + 1 are the unit eigenvectors of pair i's a₂a₂ᵀ − a₁a₁ᵀ, the positive one first.
    axes: Matrix,
    /// The sizes of their eigenvalues.
    curvatures: Vec<f64>,
    /// The ‖X‖ that the measurements suggest, if the aᵢ favour no direction.
    length: f64,
    planted: Option<Planted>,
    rescaling: Rescaling,
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let given = recipe.data.map(|data| (data.parts[0].columns(), data.parts[0].rows()));
    let ((d, m), rank) = (given.unwrap_or((recipe.values.d, recipe.values.m)), recipe.values.rank);
    if m % 2 == 1 {
        let (field, name) = if given.is_some() { ("data", "the number of rows in data") } else { ("m", "m") };
        refuse!(field, "{name} must be even, since measurements are taken in pairs; got {m}");
    } else if rank > d {
        refuse!("rank", "rank ({rank}) must not exceed the dimension d ({d})");
    }
    recipe.check_size("m", "d × m", d as f64 * m as f64)?;
    recipe.check_size("rank", "d × rank", d as f64 * rank as f64)?;
    let (mut a, mut b, planted) = if let Some(data) = recipe.data {
        (data.parts[0].clone(), data.parts[1].entries().to_vec(), None)
    } else {
        let truth = recipe.random(Stream::Truth).on_sphere(d * rank);
        let a = Matrix::normal(m, d, &mut recipe.random(Stream::Measurements));
        let mut b: Vec<f64> = a.each_row().map(|a| variance(a, &truth)).collect();
        let planted = recipe.corrupt(truth, &mut b, f64::abs);
        (Arc::new(a), b, Some(planted))
    };
    let rescaling = Rescaling::of_quadratic(recipe, &mut [&mut a], &mut b);
    // With s = a₂ + a₁ and t = a₂ − a₁ the matrix is (stᵀ + tsᵀ)/2, whose eigenvectors bisect s and t.
    let (mut axes, mut curvatures) = (Vec::with_capacity(m * d), Vec::new());
    for pair in a.entries().chunks_exact(2 * d) {
        let [(s, s_norm), (t, t_norm)] = [1.0, -1.0].map(|side| bisector(&pair[d..], side, &pair[..d]));
        for (axis, length) in [1.0, -1.0].map(|side| bisector(&s, side, &t)) {
            axes.extend(axis);
            curvatures.push((s_norm * t_norm * length * length / 4.0).max(1e-200));
        }
    }
    let axes = Matrix::new(m, d, axes);
    let length =
        (rescaling.typical_size(&b) / (dot(a.entries(), a.entries()) / (m * d) as f64).max(1e-80)).sqrt();
    Ok(Arc::new(Covariance { a, b, rank, axes, curvatures, length, planted, rescaling }))
}

fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    let dimension = suggestion.data_part(0).columns();
    if suggestion.values.rank > dimension {
        suggestion.propose(Rank(dimension));
    }
    suggestion.propose_for_quadratic(build, &[StartKind::Random])
}

/// The direction of u + side·v, which may be zero, and its length.
fn bisector(u: &[f64], side: f64, v: &[f64]) -> (Vec<f64>, f64) {
    let mut sum = u.to_vec();
    axpy(side, v, &mut sum);
    let length = norm(&sum);
    scale(1.0 / length.max(1e-150), &mut sum);
    (sum, length)
}

/// ‖Xᵀa‖²
fn variance(a: &[f64], x: &[f64]) -> f64 {
    x.chunks_exact(a.len()).map(|column| dot(a, column)).map(|p| p * p).sum()
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let mut entries = vec![0.0; left.rows() * right.columns()];
    for (out, weights) in entries.chunks_exact_mut(right.columns()).zip(left.each_row()) {
        weights.iter().zip(right.each_row()).for_each(|(weight, row)| axpy(*weight, row, out));
    }
    Matrix::new(left.rows(), right.columns(), entries)
}

fn transposed(matrix: &Matrix) -> Matrix {
    Matrix::from_fn(matrix.columns(), matrix.rows(), |i, j| matrix.row(j)[i])
}

/// The least ‖XR − X̄‖ over orthogonal R. The best R is a polar factor, found by Newton–Schulz iteration.
fn procrustes_distance(x: &[f64], truth: &[f64], rank: usize) -> f64 {
    let [x, truth] = [x, truth].map(|x| Matrix::new(rank, x.len() / rank, x.to_vec()));
    let overlap = product(&truth, &transposed(&x));
    let size = norm(overlap.entries()).max(1e-150);
    let mut turn = Matrix::from_fn(rank, rank, |i, j| overlap.row(i)[j] / size);
    for _ in 0..100 {
        let cube = product(&product(&turn, &transposed(&turn)), &turn);
        if squared_distance(cube.entries(), turn.entries()) < 1e-29 * (rank * rank) as f64 {
            break;
        }
        turn = Matrix::from_fn(rank, rank, |i, j| 1.5 * turn.row(i)[j] - 0.5 * cube.row(i)[j]);
    }
    // Where the overlap is singular the turn drops a part of X, which is all error.
    let turned = product(&turn, &x);
    let dropped = squared_distance(product(&transposed(&turn), &turned).entries(), x.entries());
    (squared_distance(turned.entries(), truth.entries()) + dropped).sqrt()
}

impl Covariance {
    fn target(&self, i: usize) -> f64 {
        self.b[2 * i + 1] - self.b[2 * i]
    }

    fn residual(&self, i: usize, x: &[f64]) -> f64 {
        let energy = |k: usize| self.curvatures[k] * variance(self.axes.row(k), x);
        energy(2 * i) - energy(2 * i + 1) - self.target(i)
    }

    /// Entry (i, j) of XXᵀ.
    fn entry(&self, x: &[f64], i: usize, j: usize) -> f64 {
        x.chunks_exact(self.a.columns()).map(|column| column[i] * column[j]).sum()
    }
}

impl Problem for Covariance {
    fn dimension(&self) -> usize {
        self.a.columns() * self.rank
    }

    fn samples(&self) -> usize {
        self.b.len() / 2
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        self.residual(i, x).abs()
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let (plus, minus, d) = (self.axes.row(2 * i), self.axes.row(2 * i + 1), self.a.columns());
        out.term(Outer::Norm).row(self.residual(i, x));
        with_buffer(|gradient| {
            for (k, column) in x.chunks_exact(d).enumerate() {
                refill(gradient, plus);
                scale(self.curvatures[2 * i] * dot(plus, column), gradient);
                axpy(-self.curvatures[2 * i + 1] * dot(minus, column), minus, gradient);
                out.gradient(k * d, 2.0, gradient);
            }
        });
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

    fn cost(&self) -> Cost {
        Cost { step: 4 * self.dimension() + 100, jacobian_entries: self.dimension() }
    }
}

impl ClosedForms for Covariance {
    fn is_absolute_value(&self) -> bool {
        true
    }

    /// Every method only changes the lengths of X's parts along the two axes.
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let d = self.a.columns();
        let [plus, minus] = [0, 1].map(|k| {
            let part = &mut work.vectors[k];
            part.clear();
            part.extend(x.chunks_exact(d).map(|column| dot(self.axes.row(2 * i + k), column)));
            Component { curvature: self.curvatures[2 * i + k], length: norm(part) }
        });
        let (new_plus, new_minus) = if model == Model::Exact {
            quadratic::prox(plus, minus, self.target(i), alpha)
        } else {
            let [up, down] = [plus, minus].map(|part| 2.0 * part.curvature * part.length);
            let residual = (up * plus.length - down * minus.length) / 2.0 - self.target(i);
            let [residual, slope, alpha] = [residual, up * up + down * down, alpha].map(Pair::splat);
            let t = linear_multiplier(model, residual, slope, alpha).first();
            (plus.length - t * up, minus.length + t * down)
        };
        for (k, length, new_length) in [(0, plus.length, new_plus), (1, minus.length, new_minus)] {
            quadratic::move_to_length(&mut work.vectors[k], length, new_length);
            for (column, change) in x.chunks_exact_mut(d).zip(&work.vectors[k]) {
                axpy(*change, self.axes.row(2 * i + k), column);
            }
        }
        true
    }
}

impl Constants for Covariance {
    /// Each matrix, with either sign, is at least minus its absolute value.
    fn weak_convexity(&self) -> Option<f64> {
        Some(2.0 * self.axes.top_weighted_direction(&|k| self.curvatures[k]).0 / self.samples() as f64)
    }

    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        Some(2.0 * self.curvatures[2 * i].max(self.curvatures[2 * i + 1]))
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        self.sample_weak_convexity(i).map(|curvature| quadratic_lipschitz(curvature, radius))
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for Covariance {
    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let mut start = random.on_sphere(self.dimension());
        scale(self.length, &mut start);
        Some(start)
    }

    /// The planted X has unit length.
    fn distance(&self, x: &[f64]) -> Option<f64> {
        self.planted().map(|planted| procrustes_distance(x, &planted.x, self.rank))
    }
}

impl Illustrated for Covariance {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.a), Matrix::column(&self.b)]
    }

    fn plane(&self) -> Plane {
        let axes = match self.planted {
            Some(_) => ["along the true X, rotated to fit", "across the true X"],
            None => ["total variance", "variance of the first coordinate"],
        };
        Plane { axes, is_projection: false, ..Plane::around(self.planted(), &[1.0]) }
    }

    fn project(&self, x: &[f64]) -> [f64; 2] {
        let Some(far) = self.distance(x) else {
            let x = self.rescaling.in_user_units(x);
            return [dot(&x, &x), self.entry(&x, 0, 0)];
        };
        let along = (dot(x, x) + 1.0 - far * far) / 2.0;
        super::shared::illustrated::with_rest_of_length(along, x)
    }

    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        let truth = self.planted().map(|planted| first_two(&planted.x));
        truth.into_iter().flat_map(|[x, y]| [vec![[x, y]], vec![[-x, -y]]]).collect()
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let d = self.a.columns();
        let picture = |x: &[f64]| thumbnail(d, d, &|i, j| self.entry(x, i, j));
        // The variance of an ordinary coordinate, if the solver's X has the length that the measurements suggest.
        let gains = self.rescaling.in_user_units(&vec![1.0; d]);
        let variance = self.length * self.length / d as f64 * (dot(&gains, &gains) / d as f64);
        vec![Exhibit {
            title: "The covariance XXᵀ",
            tab: "Covariance XXᵀ",
            caption: "Rotating X leaves XXᵀ as it is, so the error is measured up to rotation.",
            content: Content::Image(Image {
                reference: self.planted().map(|planted| ("true", picture(&planted.x))),
                estimate: picture(&self.rescaling.in_user_units(x)),
                shading: Shading::Signed { limit: (2.0 * variance).max(1e-200) },
            }),
        }]
    }

    fn remark(&self) -> Option<String> {
        let pairs =
            "A sample is a pair of measurements: Aᵢ is the difference of their aaᵀ, and δᵢ of their b.";
        self.rescaling.remark().or(Some(pairs.into()))
    }
}
