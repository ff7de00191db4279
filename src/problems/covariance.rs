//! Covariance estimation: fᵢ(X) = |‖Xᵀa₂ᵢ‖² − ‖Xᵀa₂ᵢ₋₁‖² − (b₂ᵢ − b₂ᵢ₋₁)|. x holds X column by column.

use super::forms::linear_multiplier;
use super::{Content, Exhibit, Image, Kind, Part, Plane, Planted, Problem, Recipe, Shading};
use super::{mean_size, thumbnail};
use crate::error::{Result, refuse};
use crate::kernels::{Matrix, Pair, Random, Stream, axpy, dot, first_two, norm, scale, squared_distance};
use crate::steps::quadratic::{self, Component};
use crate::steps::{Linearization, Method, Outer, Workspace, refill};
use crate::text::Tex;
use std::cell::RefCell;
use std::rc::Rc;

pub const KIND: Kind = Kind {
    id: "covariance",
    name: "Covariance estimation",
    formula: Tex(r"\frac2m\sum_i \left|\langle XX^\top,A_i\rangle-\delta_i\right|"),
    generated_from: &["d", "m", "noise", "outliers"],
    parameters: &["rank"],
    defaults: "d=20&m=640&rank=2&stepSize=0.0005&epochs=40",
    study_defaults: "d=10&m=160&epochs=100&stepCount=25&rounds=10&spacing=log&maxStep=10",
    oversampling: 16,
    presets: &[
        ("Rank 2 in 20 dimensions", "d=20&m=640"),
        ("Long steps", "d=20&m=640&stepSize=0.1"),
        ("Rank 4 in 48 dimensions", "d=48&m=2400&rank=4&stepSize=0.0002"),
        (
            "Outliers, decaying steps",
            "outliers=0.1&stepSize=0.003&schedule=geometric&decay=0.93&epochs=100&metric=distance",
        ),
    ],
    study_sizes: &["d=10&m=160", "d=20&m=320"],
    layout: &[Part::vectors("a"), Part::numbers("b")],
    build,
};

struct Covariance {
    a: Rc<Matrix>,
    b: Vec<f64>,
    rank: usize,
    /// Rows 2i and 2i + 1 are the unit eigenvectors of pair i's a₂a₂ᵀ − a₁a₁ᵀ, the positive one first.
    axes: Matrix,
    /// The sizes of their eigenvalues.
    curvatures: Vec<f64>,
    /// The ‖X‖ that the measurements suggest, if the aᵢ favour no direction.
    length: f64,
    planted: Option<Planted>,
    /// Holds a gradient, so that regularized steps allocate nothing.
    buffer: RefCell<Vec<f64>>,
}

fn build(recipe: &Recipe) -> Result<Box<dyn Problem>> {
    let given = recipe.data.map(|data| (data.parts[0].columns(), data.parts[0].rows()));
    let ((d, m), rank) = (given.unwrap_or((recipe.count("d"), recipe.count("m"))), recipe.count("rank"));
    if m % 2 == 1 {
        let (field, name) = if given.is_some() { ("data", "the number of rows in data") } else { ("m", "m") };
        refuse!(field, "{name} must be even, since measurements are taken in pairs; got {m}");
    } else if rank > d {
        refuse!("rank", "rank ({rank}) must not exceed the dimension d ({d})");
    }
    recipe.check_size("m", "d × m", d as f64 * m as f64)?;
    recipe.check_size("rank", "d × rank", d as f64 * rank as f64)?;
    let (a, b, planted) = if let Some(data) = recipe.data {
        (data.parts[0].clone(), data.parts[1].entries().to_vec(), None)
    } else {
        let truth = recipe.random(Stream::Truth).on_sphere(d * rank);
        let a = recipe.random(Stream::Measurements).normal_matrix(m, d);
        let mut b: Vec<f64> = a.each_row().map(|a| variance(a, &truth)).collect();
        let planted = recipe.corrupt(truth, &mut b, f64::abs);
        (Rc::new(a), b, Some(planted))
    };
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
    let length = (mean_size(&b) / (dot(a.entries(), a.entries()) / (m * d) as f64).max(1e-80)).sqrt();
    Ok(Box::new(Covariance { a, b, rank, axes, curvatures, length, planted, buffer: RefCell::default() }))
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
        let mut gradient = self.buffer.borrow_mut();
        out.term(Outer::Norm).row(self.residual(i, x));
        for (k, column) in x.chunks_exact(d).enumerate() {
            refill(&mut gradient, plus);
            scale(self.curvatures[2 * i] * dot(plus, column), &mut gradient);
            axpy(-self.curvatures[2 * i + 1] * dot(minus, column), minus, &mut gradient);
            out.gradient(k * d, 2.0, &gradient);
        }
    }

    /// Every method only changes the lengths of X's parts along the two axes.
    fn step(&self, method: Method, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        let d = self.a.columns();
        let [plus, minus] = [0, 1].map(|k| {
            let part = &mut work.vectors[k];
            part.clear();
            part.extend(x.chunks_exact(d).map(|column| dot(self.axes.row(2 * i + k), column)));
            Component { curvature: self.curvatures[2 * i + k], length: norm(part) }
        });
        let (new_plus, new_minus) = if method == Method::ProximalPoint {
            quadratic::prox(plus, minus, self.target(i), alpha)
        } else {
            let [up, down] = [plus, minus].map(|part| 2.0 * part.curvature * part.length);
            let residual = (up * plus.length - down * minus.length) / 2.0 - self.target(i);
            let [residual, slope, alpha] = [residual, up * up + down * down, alpha].map(Pair::splat);
            let t = linear_multiplier(method, residual, slope, alpha).first();
            (plus.length - t * up, minus.length + t * down)
        };
        for (k, length, new_length) in [(0, plus.length, new_plus), (1, minus.length, new_minus)] {
            quadratic::move_to_length(&mut work.vectors[k], length, new_length);
            for (column, change) in x.chunks_exact_mut(d).zip(&work.vectors[k]) {
                axpy(*change, self.axes.row(2 * i + k), column);
            }
        }
    }

    fn step_cost(&self) -> usize {
        4 * self.dimension() + 100
    }

    /// Each matrix, with either sign, is at least minus its absolute value.
    fn weak_convexity(&self) -> f64 {
        2.0 * self.axes.top_weighted_direction(&|k| self.curvatures[k]).0 / self.samples() as f64
    }

    fn sample_weak_convexity(&self, i: usize) -> f64 {
        2.0 * self.curvatures[2 * i].max(self.curvatures[2 * i + 1])
    }

    fn rounding_scale(&self) -> Option<f64> {
        Some(mean_size(&self.b))
    }

    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.a), Matrix::column(&self.b)]
    }

    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    fn random_start(&self, random: &mut Random) -> Vec<f64> {
        let mut start = random.on_sphere(self.dimension());
        scale(self.length, &mut start);
        start
    }

    /// The planted X has unit length.
    fn distance(&self, x: &[f64]) -> Option<f64> {
        self.planted().map(|planted| procrustes_distance(x, &planted.x, self.rank))
    }

    fn plane(&self) -> Plane {
        let axes = match self.planted {
            Some(_) => ["along the true X, rotated to fit", "across the true X"],
            None => ["total variance", "variance of the first coordinate"],
        };
        Plane { axes, is_projection: false, ..Plane::around(self.planted(), &[1.0]) }
    }

    fn project(&self, x: &[f64]) -> [f64; 2] {
        let Some(far) = self.distance(x) else { return [dot(x, x), self.entry(x, 0, 0)] };
        let along = (dot(x, x) + 1.0 - far * far) / 2.0;
        [along, (dot(x, x) - along * along).max(0.0).sqrt()]
    }

    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        let truth = self.planted().map(|planted| first_two(&planted.x));
        truth.into_iter().flat_map(|[x, y]| [vec![[x, y]], vec![[-x, -y]]]).collect()
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let d = self.a.columns();
        let picture = |x: &[f64]| thumbnail(d, d, &|i, j| self.entry(x, i, j));
        vec![Exhibit {
            title: "The covariance XXᵀ",
            caption: "Rotating X leaves XXᵀ as it is, so the error is measured up to rotation.",
            content: Content::Images(vec![Image {
                reference: self.planted().map(|planted| ("true", picture(&planted.x))),
                estimate: picture(x),
                shading: Shading::Signed { limit: (2.0 * self.length * self.length / d as f64).max(1e-200) },
            }]),
        }]
    }

    fn remark(&self) -> Option<String> {
        Some(
            "A sample is a pair of measurements: Aᵢ is the difference of their aaᵀ, and δᵢ of their b."
                .into(),
        )
    }
}
