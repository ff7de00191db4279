//! Robust PCA, sampled by entry: fᵢⱼ(U, V) = |⟨uᵢ, vⱼ⟩ − Mᵢⱼ|. x holds the rows of U, then those of V.

mod column_units;

use super::blind_deconvolution::hyperbola;
use super::shared::dot_product_loss::{linear_multiplier, quadratic_lipschitz};
use super::shared::exhibit::{thumbnail, thumbnail_stride};
use super::shared::illustrated::along_and_across;
use super::shared::recipe::mean_size;
use super::shared::rescaling::REGULARIZER_WARNING;
use super::shared::step_search::{PilotPlan, StepSearch};
use super::shared::suggestion::Suggestion;
use super::{Content, Exhibit, Illustrated, Image, Kind, PictureInput, Plane, Recipe, Shading};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, Pair, Random, axpy, distance, dot, nearest_quantile, norm, scale};
use crate::core::oracle::{ClosedForms, Constants, Cost, KnownPoints, Model, Planted, Problem, Units};
use crate::core::steps::quadratic::{self, Component};
use crate::core::steps::{Linearization, Outer, Workspace};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{
    DataScaling, Key, ProgressMetric, RegularizerKind, ScheduleKind, StartKind, StepSpacing,
};
use crate::problems::{Example, Topic};
use column_units::{ColumnUnit, ColumnUnits, column_sizes};
use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

pub const KIND: Kind = Kind {
    generated_from: &[Key::D1, Key::D2, Key::Noise, Key::Outliers],
    parameters: &[Key::Rank, Key::Scaling],
    suggest,
    defaults: &[
        D(64),
        Rank(3),
        Outliers(0.1),
        StepSize(0.05),
        Schedule(ScheduleKind::Geometric),
        Decay(0.9),
        Epochs(60),
        Metric(ProgressMetric::Distance),
    ],
    study_defaults: &[
        D(24),
        Outliers(0.0),
        Schedule(ScheduleKind::Constant),
        Epochs(100),
        StepCount(25),
        Rounds(8),
        Spacing(StepSpacing::Log),
        MinStep(0.001),
        MaxStep(10.0),
    ],
    examples: &[
        Example {
            topic: Topic::Applications,
            name: "Robust PCA",
            point: "A tenth of the pixels are corrupted. Every method cleans the picture with short steps, and only prox-linear at α = 2.",
            settings: &[StepSize(2.0)],
        },
        Example {
            topic: Topic::Harder,
            name: "Robust PCA with a constant step",
            point: "With outliers, a constant step leaves every method at a floor of noise.",
            settings: &[Schedule(ScheduleKind::Constant)],
        },
    ],
    study_sizes: &[&[D(24)], &[D(40)]],
    layout: &[Part::vectors("matrix")],
    picture_input: Some(PictureInput { longest_side: 96, is_required: false, is_square: false }),
    ..Kind::new(Tex(r"\frac1{d_1d_2}\|UV^\top-M\|_1"), build)
};

struct RobustPca {
    /// The matrix to factor, in the solver's units.
    matrix: Arc<Matrix>,
    units: ColumnUnits,
    scaling: DataScaling,
    is_regularized: bool,
    rank: usize,
    /// The planted UVᵀ, or else the user's matrix.
    clean: Arc<Matrix>,
    /// The least and the largest entry of the matrix.
    range: (f64, f64),
    planted: Option<Planted>,
    /// Small copies of the given matrix and of the clean one.
    thumbnails: OnceLock<[Matrix; 2]>,
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let given = recipe.data.map(|data| (data.parts[0].rows(), data.parts[0].columns()));
    let ((d1, d2), rank) = (given.unwrap_or((recipe.values.d1, recipe.values.d2)), recipe.values.rank);
    if rank > d1.min(d2) {
        refuse!("rank", "rank ({rank}) must not exceed the smaller side of the {d1} × {d2} matrix");
    }
    recipe.check_size("d1", "d1 × d2", d1 as f64 * d2 as f64)?;
    let (mut matrix, clean, planted) = if let Some(data) = recipe.data {
        (data.parts[0].clone(), data.parts[0].clone(), None)
    } else {
        let factor = |side: usize, count: usize| {
            (0..count * rank).map(move |k| layer(k % rank, ((k / rank) as f64 + 0.5) / count as f64)[side])
        };
        let truth: Vec<f64> = factor(0, d1).chain(factor(1, d2)).collect();
        let clean = product(&truth, d1, rank);
        let mut entries = clean.clone();
        let planted = recipe.corrupt(truth, &mut entries, |draw| draw);
        (Arc::new(Matrix::new(d1, d2, entries)), Arc::new(Matrix::new(d1, d2, clean)), Some(planted))
    };
    let widen = |(low, high): (f64, f64), entry: &f64| (low.min(*entry), high.max(*entry));
    let range = clean.entries().iter().fold((f64::MAX, f64::MIN), widen);
    let scaling = recipe.scaling();
    let units = ColumnUnits::new(&matrix, scaling);
    if scaling != DataScaling::None {
        matrix = Arc::new(Matrix::from_fn(d1, d2, |i, j| matrix.row(i)[j] / units.columns[j].unit));
    }
    let is_regularized = recipe.values.regularizer != RegularizerKind::None;
    Ok(Arc::new(RobustPca {
        matrix,
        units,
        scaling,
        is_regularized,
        rank,
        clean,
        range,
        planted,
        thumbnails: OnceLock::new(),
    }))
}

/// In the user's loss the largest columns count most, and the fit may follow their outliers. So the columns are
/// given equal weight if that fits most entries far better.
fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    let matrix = suggestion.data_part(0);
    let side = matrix.rows().min(matrix.columns());
    // At full rank every outlier is fitted.
    if suggestion.values.rank >= side {
        suggestion.propose(Rank((side - 1).max(1)));
    }
    let search = StepSearch {
        multiples: &[0.03, 0.3, 0.003, 3.0, 30.0],
        steps_per_unknown: 3e3,
        pilots: PilotPlan::race_capped_at(Some(10.0 * mean_size(&column_sizes(matrix)))),
        ..StepSearch::starting_at(&[StartKind::Random])
    };
    let mut weighted = suggestion.clone();
    suggestion.propose_scaling(DataScaling::Columns);
    weighted.propose_scaling(DataScaling::Whiten);
    let Some(fit) = suggestion.propose_steps(build, &search)? else { return Ok(()) };
    let misfit = relative_misfit(matrix, &fit);
    if misfit > 1e-3
        && weighted.values.scaling != suggestion.values.scaling
        && let Some(fit) = weighted.propose_steps(build, &search)?
        && relative_misfit(matrix, &fit) < misfit / 4.0
    {
        *suggestion = weighted;
    }
    Ok(())
}

/// The error, as a share of its column's size, that four entries in five stay within.
fn relative_misfit(matrix: &Matrix, x: &[f64]) -> f64 {
    let fitted = product(x, matrix.rows(), x.len() / (matrix.rows() + matrix.columns()));
    let sizes = column_sizes(matrix);
    let errors = fitted.iter().zip(matrix.entries()).map(|(fitted, given)| (fitted - given).abs());
    nearest_quantile(errors.zip(sizes.iter().cycle()).map(|(error, size)| error / size).collect(), 0.8)
}

/// Factor k of the picture, a share t of the way down and across: the sky, a building, its windows, then ripples.
fn layer(k: usize, t: f64) -> [f64; 2] {
    let within = |from: f64, to: f64| f64::from(from < t && t < to);
    let panes = |from: f64, to: f64| within(from, to) * f64::from(((t - from) * 6.4).fract() < 0.6);
    match k {
        0 => [0.6 + 0.4 * t, 0.9],
        1 => [-0.7 * within(0.22, 1.0), 0.8 * within(0.16, 0.84)],
        2 => [0.85 * panes(0.31, 0.9), 0.8 * panes(0.22, 0.8)],
        _ => [0.4 * libm::cos(PI * k as f64 * t); 2],
    }
}

/// The entries of UVᵀ.
fn product(x: &[f64], rows: usize, rank: usize) -> Vec<f64> {
    let (u, v) = x.split_at(rows * rank);
    u.chunks_exact(rank).flat_map(|u| v.chunks_exact(rank).map(move |v| dot(u, v))).collect()
}

/// UVᵀ a row at a time, which is several times quicker than [`product`] and rounds differently.
fn quick_product(u: &[f64], v: &[f64], rank: usize) -> Matrix {
    let columns = v.len() / rank;
    let transposed = Matrix::from_fn(rank, columns, |k, j| v[j * rank + k]);
    let mut entries = vec![0.0; u.len() / rank * columns];
    for (row, u) in entries.chunks_exact_mut(columns).zip(u.chunks_exact(rank)) {
        u.iter().zip(transposed.each_row()).for_each(|(weight, v)| axpy(*weight, v, row));
    }
    Matrix::new(u.len() / rank, columns, entries)
}

fn difference(first: &Matrix, second: &Matrix) -> Matrix {
    let mut entries = first.entries().to_vec();
    axpy(-1.0, second.entries(), &mut entries);
    Matrix::new(first.rows(), first.columns(), entries)
}

impl RobustPca {
    fn thumbnails(&self) -> &[Matrix; 2] {
        let (rows, columns) = (self.matrix.rows(), self.matrix.columns());
        self.thumbnails.get_or_init(|| {
            let given = |i, j: usize| self.units.columns[j].unit * self.matrix.row(i)[j];
            [thumbnail(rows, columns, &given), thumbnail(rows, columns, &|i, j| self.clean.row(i)[j])]
        })
    }
    /// The entries of UVᵀ that a thumbnail shows, in the user's units.
    fn fitted_thumbnail(&self, x: &[f64]) -> Matrix {
        let mut x = x.to_vec();
        self.to_user(&mut x);
        let (u, v) = x.split_at(self.matrix.rows() * self.rank);
        let shown = |factor: &[f64]| -> Vec<f64> {
            factor
                .chunks(self.rank)
                .step_by(thumbnail_stride(factor.len() / self.rank))
                .flatten()
                .copied()
                .collect()
        };
        quick_product(&shown(u), &shown(v), self.rank)
    }

    /// Where in x an entry's uᵢ and vⱼ begin.
    fn offsets(&self, entry: usize) -> [usize; 2] {
        let columns = self.matrix.columns();
        [entry / columns * self.rank, (self.matrix.rows() + entry % columns) * self.rank]
    }

    fn column(&self, entry: usize) -> &ColumnUnit {
        &self.units.columns[entry % self.matrix.columns()]
    }

    fn fitted(&self, entry: usize, x: &[f64]) -> f64 {
        let [u, v] = self.offsets(entry);
        dot(&x[u..][..self.rank], &x[v..][..self.rank])
    }
}

impl Problem for RobustPca {
    fn dimension(&self) -> usize {
        (self.matrix.rows() + self.matrix.columns()) * self.rank
    }

    fn samples(&self) -> usize {
        self.matrix.entries().len()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        self.column(i).weight * (self.fitted(i, x) - self.matrix.entries()[i]).abs()
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        let [u, v] = self.offsets(i);
        let weight = self.column(i).weight;
        out.term(Outer::Norm).row(weight * (self.fitted(i, x) - self.matrix.entries()[i]));
        out.gradient(u, weight, &x[v..][..self.rank]).gradient(v, weight, &x[u..][..self.rank]);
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
        self
    }

    fn cost(&self) -> Cost {
        Cost { step: 6 * self.rank + 100, jacobian_entries: 2 * self.rank }
    }
}

impl ClosedForms for RobustPca {
    fn is_absolute_value(&self) -> bool {
        true
    }

    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let ([u, v], target) = (self.offsets(i), self.matrix.entries()[i]);
        let alpha = alpha * self.column(i).weight;
        let (before, after) = x.split_at_mut(v);
        let (u, v) = (&mut before[u..][..self.rank], &mut after[..self.rank]);
        if model != Model::Exact {
            let [residual, slope, alpha] =
                [dot(u, v) - target, dot(u, u) + dot(v, v), alpha].map(Pair::splat);
            let t = linear_multiplier(model, residual, slope, alpha).first();
            u.iter_mut().zip(v).for_each(|(u, v)| (*u, *v) = (*u - t * *v, *v - t * *u));
            return true;
        }
        // ⟨u, v⟩ = ‖(u + v)/2‖² − ‖(u − v)/2‖². Moving either half by δ moves the point by √2·δ, which halves α.
        let [sum, difference, ..] = &mut work.vectors;
        let half = |side: f64, part: &mut Vec<f64>| {
            part.clear();
            part.extend(u.iter().zip(&*v).map(|(u, v)| (u + side * v) / 2.0));
            Component { curvature: 1.0, length: norm(part) }
        };
        let (plus, minus) = (half(1.0, sum), half(-1.0, difference));
        let (new_plus, new_minus) = quadratic::prox(plus, minus, target, alpha / 2.0);
        quadratic::move_to_length(sum, plus.length, new_plus);
        quadratic::move_to_length(difference, minus.length, new_minus);
        for k in 0..self.rank {
            u[k] += sum[k] + difference[k];
            v[k] += sum[k] - difference[k];
        }
        true
    }
}

impl Constants for RobustPca {
    /// A matrix of multipliers in [−1, 1] has a spectral norm of at most √(d₁d₂).
    fn weak_convexity(&self) -> Option<f64> {
        let heaviest = self.units.columns.iter().map(|column| column.weight).fold(0.0, f64::max);
        Some(heaviest / (self.samples() as f64).sqrt())
    }

    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        Some(self.column(i).weight)
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        self.sample_weak_convexity(i).map(|curvature| quadratic_lipschitz(curvature, radius))
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for RobustPca {
    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    /// Scaling M by c and the start by √c scales the whole run, so one step size suits every unit.
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let mut start = random.normals(self.dimension());
        let size = if self.scaling == DataScaling::None { mean_size(self.matrix.entries()) } else { 1.0 };
        scale(0.5 * (size / self.rank as f64).sqrt(), &mut start);
        let v = start[self.matrix.rows() * self.rank..].chunks_exact_mut(self.rank);
        v.zip(&self.units.columns).for_each(|(row, column)| scale(column.size, row));
        Some(start)
    }

    fn distance(&self, x: &[f64]) -> Option<f64> {
        let clean = self.clean.entries();
        self.planted().map(|_| distance(&product(x, self.matrix.rows(), self.rank), clean) / norm(clean))
    }
}

impl Units for RobustPca {
    fn objective_unit(&self) -> f64 {
        self.units.unit
    }

    fn to_user(&self, x: &mut [f64]) {
        let factors = self.units.row_factors(self.matrix.rows());
        x.chunks_exact_mut(self.rank).zip(factors).for_each(|(row, factor)| scale(factor, row));
    }

    fn to_solver(&self, x: &mut [f64]) {
        let factors = self.units.row_factors(self.matrix.rows());
        x.chunks_exact_mut(self.rank).zip(factors).for_each(|(row, factor)| scale(1.0 / factor, row));
    }

    fn rounding_scale(&self) -> Option<f64> {
        Some(mean_size(self.matrix.entries()))
    }
}

impl Illustrated for RobustPca {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::clone(&self.matrix)]
    }

    fn remark(&self) -> Option<String> {
        match self.scaling {
            DataScaling::None => None,
            _ if self.is_regularized => Some(REGULARIZER_WARNING.into()),
            DataScaling::Columns => None,
            DataScaling::Whiten => {
                Some("Each error is weighed against its column’s size, so all columns count alike.".into())
            }
        }
    }

    fn plane(&self) -> Plane {
        match self.planted {
            Some(_) => Plane {
                axes: ["UVᵀ along the clean picture", "UVᵀ across it"],
                solutions: vec![vec![[norm(self.thumbnails()[1].entries()), 0.0]]],
                is_projection: false,
            },
            None => Plane {
                axes: ["UVᵀ along the matrix", "UVᵀ across it"],
                solutions: Vec::new(),
                is_projection: false,
            },
        }
    }

    fn project(&self, x: &[f64]) -> [f64; 2] {
        // A path has hundreds of points, so of a large matrix only the thumbnail's entries count.
        let (fit, clean) = (self.fitted_thumbnail(x), self.thumbnails()[1].entries());
        if norm(clean) > 0.0 { along_and_across(fit.entries(), clean) } else { [0.0, norm(fit.entries())] }
    }

    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        self.planted().map_or(Vec::new(), |_| hyperbola(self.clean.entries()[0]))
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let [given, clean] = self.thumbnails();
        let fitted = self.fitted_thumbnail(x);
        let (black, high) = self.range;
        let spread = (high - black).max(1e-9 * high.abs()).max(1e-200);
        let unexplained = difference(given, &fitted);
        let corruption = self.planted().map(|_| ("planted", difference(given, clean)));
        vec![
            Exhibit {
                title: "The low-rank part, UVᵀ",
                tab: "Low-rank part",
                caption: "The ℓ₁ loss lets the fit pass by the corrupted entries.",
                content: Content::Image(Image {
                    reference: Some(("given M", given.clone())),
                    estimate: fitted,
                    shading: Shading::Grey { black, white: black + spread },
                }),
            },
            Exhibit {
                title: "The sparse part, M − UVᵀ",
                tab: "Sparse part",
                caption: "What the low-rank part leaves unexplained.",
                content: Content::Image(Image {
                    reference: corruption,
                    estimate: unexplained,
                    shading: Shading::Signed { limit: spread },
                }),
            },
        ]
    }
}
