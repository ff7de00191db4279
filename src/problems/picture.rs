//! Phase retrieval of a picture. Each aᵢ is a row of the Walsh–Hadamard matrix times a mask of random signs.
//!
//! x holds the greys. The rows have unit length, so that one step size suits every side.

use super::phase_retrieval::{distance_up_to_sign, phase_move, spectral_weights};
use super::shared::dot_product_loss::quadratic_lipschitz;
use super::shared::recipe::mean_size;
use super::{Content, Exhibit, Illustrated, Image, Kind, PictureInput, Plane, Recipe, Shading};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{
    Matrix, Pair, Random, Stream, axpy, dot, norm, scale, top_eigenpair, with_buffer,
};
use crate::core::oracle::{ClosedForms, Constants, Cost, KnownPoints, Model, Planted, Problem, Units};
use crate::core::steps::{Linearization, Outer, RidgeLoss, Workspace};
use crate::core::text::{Tex, exact};
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{Key, PictureSide, ProgressMetric, ScheduleKind, StartKind, StepSpacing};
use crate::problems::{Example, Topic};
use std::sync::Arc;

pub const KIND: Kind = Kind {
    parameters: &[Key::Side, Key::Masks, Key::Noise, Key::Outliers],
    defaults: &[
        Masks(8),
        Outliers(0.05),
        StepSize(0.6),
        Schedule(ScheduleKind::Geometric),
        Decay(0.88),
        Epochs(32),
        Metric(ProgressMetric::Distance),
    ],
    study_defaults: &[
        Side(PictureSide::Small),
        Outliers(0.0),
        Schedule(ScheduleKind::Constant),
        Epochs(30),
        StepCount(12),
        Rounds(4),
        Spacing(StepSpacing::Log),
        MinStep(0.01),
        MaxStep(100.0),
    ],
    examples: &[
        Example {
            topic: Topic::Applications,
            name: "A picture from intensities",
            point: "The methods see only squared sums of the pixels. The better models recover the cat exactly, and subgradients leave noise.",
            settings: &[Outliers(0.0), Schedule(ScheduleKind::Constant), StepSize(0.7), Epochs(20)],
        },
        Example {
            topic: Topic::Harder,
            name: "The picture with 20% outliers",
            point: "A fifth of the measurements are wrong. From a spectral start and with short steps the cat still comes back.",
            settings: &[Outliers(0.2), StepSize(0.3), Epochs(50), Start(StartKind::Spectral)],
        },
    ],
    study_sizes: &[&[Side(PictureSide::Small), Masks(4)], &[Side(PictureSide::Small), Masks(8)]],
    layout: &[Part::vectors("picture")],
    picture_input: Some(PictureInput { longest_side: LARGEST_SIDE, is_required: true, is_square: true }),
    ..Kind::new(Tex(r"\frac1m\sum_i \left|\langle a_i,x\rangle^2-b_i\right|"), build)
};

const LARGEST_SIDE: usize = 256;

struct Picture {
    /// Of the picture's side. The Kronecker product with itself is the full matrix.
    hadamard: Matrix,
    masks: Matrix,
    b: Vec<f64>,
    picture: Matrix,
    planted: Planted,
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let side = recipe.values.side.pixels();
    let picture = match recipe.data {
        Some(data) => resampled(checked(&data.parts[0])?, side),
        None => {
            let centred = |k: usize| (k as f64 + 0.5) / side as f64 - 1.0;
            resampled(&Matrix::from_fn(2 * side, 2 * side, |i, j| cat(centred(j).abs(), -centred(i))), side)
        }
    };
    if norm(picture.entries()) < 1e-40 {
        refuse!("data", "data.picture is all black, so its intensities are all zero");
    }
    let (mut random, entry) = (recipe.random(Stream::Measurements), 1.0 / side as f64);
    let masks = Matrix::from_fn(recipe.values.masks, side * side, |_, _| [entry, -entry][random.index(2)]);
    let mut b: Vec<f64> = measure(&masks, picture.entries()).iter().map(|p| p * p).collect();
    let planted = recipe.corrupt(picture.entries().to_vec(), &mut b, f64::abs);
    let hadamard = Matrix::from_fn(side, side, |i, j| [1.0, -1.0][(i & j).count_ones() as usize % 2]);
    Ok(Arc::new(Picture { hadamard, masks, b, picture, planted }))
}

fn checked(picture: &Matrix) -> Result<&Matrix> {
    let (rows, columns) = (picture.rows(), picture.columns());
    if rows.max(columns) > LARGEST_SIDE {
        refuse!("data", "data.picture is {rows} × {columns}; it takes up to {LARGEST_SIDE} × {LARGEST_SIDE}");
    } else if let Some(stray) = picture.entries().iter().find(|grey| !(0.0..=1.0).contains(*grey)) {
        refuse!("data", "data.picture has {}; it takes greys from 0 to 1", exact(*stray));
    }
    Ok(picture)
}

/// The grey of a cat's face, x ≥ 0 across from its nose and y up, both within 1.
fn cat(x: f64, y: f64) -> f64 {
    let oval = |across: f64, up: f64, width: f64, height: f64| {
        let (x, y) = ((x - across) / width, (y - up) / height);
        x * x + y * y < 1.0
    };
    let ear = |margin: f64| x < 0.8 - margin && y > 0.1 + 2.5 * margin && y < x + 0.17 - 1.6 * margin;
    let nose = y < -0.2 && y > x - 0.42;
    let mouth = y < -0.4 && oval(0.17, -0.42, 0.22, 0.22) && !oval(0.17, -0.42, 0.14, 0.14);
    if oval(0.0, -0.17, 0.88, 0.72) {
        let eye = oval(0.37, 0.03, 0.19, 0.17) && !oval(0.37, 0.03, 0.055, 0.12);
        if eye || nose || mouth { 0.05 } else { 0.95 }
    } else if ear(0.12) {
        0.5
    } else if ear(0.0) {
        0.95
    } else {
        0.1
    }
}

/// Each new pixel is the mean of the area it covers.
fn resampled(picture: &Matrix, side: usize) -> Matrix {
    let covered = |k: usize, count: usize| {
        let (from, to) = (k * count, (k + 1) * count);
        let share = move |old: usize| (to.min((old + 1) * side) - from.max(old * side)) as f64 / count as f64;
        (from / side..to.div_ceil(side)).map(move |old| (old, share(old)))
    };
    Matrix::from_fn(side, side, |i, j| {
        let across = |row: &[f64]| covered(j, row.len()).map(|(j, share)| share * row[j]).sum::<f64>();
        covered(i, picture.rows()).map(|(i, share)| share * across(picture.row(i))).sum::<f64>().min(1.0)
    })
}

/// The fast Walsh–Hadamard transform, which is its own transpose.
fn transform(x: &mut [f64]) {
    for half in (0..x.len().ilog2()).map(|level| 1 << level) {
        for block in x.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(low, high)| (*low, *high) = (*low + *high, *low - *high));
        }
    }
}

/// Every ⟨aᵢ, x⟩.
fn measure(masks: &Matrix, x: &[f64]) -> Vec<f64> {
    let mut products = masks.entries().to_vec();
    for block in products.chunks_exact_mut(x.len()) {
        block.iter_mut().zip(x).for_each(|(sign, x)| *sign *= x);
        transform(block);
    }
    products
}

impl Picture {
    /// Writes aᵢ. Stored, the rows would take up to 2 GB.
    fn row<'a>(&self, i: usize, a: &'a mut Vec<f64>) -> &'a [f64] {
        let (side, pixels) = (self.hadamard.rows(), self.dimension());
        let (down, across) = (self.hadamard.row(i / side % side), self.hadamard.row(i % side));
        a.resize(pixels, 0.0);
        let lines = a.chunks_exact_mut(side).zip(self.masks.row(i / pixels).chunks_exact(side));
        for ((line, mask), sign) in lines.zip(down) {
            let factors = mask.as_chunks().0.iter().zip(across.as_chunks().0);
            for (out, (mask, across)) in line.as_chunks_mut().0.iter_mut().zip(factors) {
                *out = (Pair::new(*mask) * Pair::new(*across) * Pair::splat(*sign)).values();
            }
        }
        a
    }
}

impl Problem for Picture {
    fn dimension(&self) -> usize {
        self.masks.columns()
    }

    fn samples(&self) -> usize {
        self.b.len()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        with_buffer(|buffer| RidgeLoss::Phase { b: self.b[i] }.value(dot(self.row(i, buffer), x)))
    }

    fn mean_loss(&self, x: &[f64]) -> f64 {
        let losses = measure(&self.masks, x).into_iter().zip(&self.b).map(|(p, b)| (p * p - b).abs());
        losses.sum::<f64>() / self.b.len() as f64
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        with_buffer(|buffer| {
            let a = self.row(i, buffer);
            let p = dot(a, x);
            out.term(Outer::Norm).row(p * p - self.b[i]).gradient(0, 2.0 * p, a);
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
        self
    }

    fn cost(&self) -> Cost {
        Cost { step: 4 * self.dimension(), jacobian_entries: self.dimension() }
    }
}

impl ClosedForms for Picture {
    fn is_absolute_value(&self) -> bool {
        true
    }

    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let a = self.row(i, &mut work.vectors[0]);
        let multiple = phase_move(model, self.b[i], 1.0, Pair::splat(alpha), Pair::splat(dot(a, x)));
        axpy(multiple.first(), a, x);
        true
    }

    fn ridge(&self, i: usize, a: &mut Vec<f64>) -> Option<RidgeLoss> {
        self.row(i, a);
        Some(RidgeLoss::Phase { b: self.b[i] })
    }
}

impl Constants for Picture {
    /// Each mask's rows are orthonormal, so AᵀA = masks·I.
    fn weak_convexity(&self) -> Option<f64> {
        Some(2.0 / self.dimension() as f64)
    }

    fn sample_weak_convexity(&self, _: usize) -> Option<f64> {
        Some(2.0)
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        self.sample_weak_convexity(i).map(|curvature| quadratic_lipschitz(curvature, radius))
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for Picture {
    fn planted(&self) -> Option<&Planted> {
        Some(&self.planted)
    }

    /// Noise as bright as the measurements suggest.
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let mut start = random.normals(self.dimension());
        scale(mean_size(&self.b).sqrt(), &mut start);
        Some(start)
    }

    fn spectral_start(&self) -> Option<Vec<f64>> {
        let (weights, length) = spectral_weights(&self.b);
        let (_, mut start) = top_eigenpair(self.dimension(), &|x, out| {
            let mut products = measure(&self.masks, x);
            products.iter_mut().zip(&weights).for_each(|(p, weight)| *p *= weight);
            for (block, mask) in products.chunks_exact_mut(x.len()).zip(self.masks.each_row()) {
                transform(block);
                out.iter_mut().zip(block).zip(mask).for_each(|((out, p), sign)| *out += *p * sign);
            }
        });
        scale(length * self.picture.rows() as f64, &mut start);
        Some(start)
    }

    fn distance(&self, x: &[f64]) -> Option<f64> {
        Some(distance_up_to_sign(x, &self.planted.x))
    }
}

impl Units for Picture {
    fn rounding_scale(&self) -> Option<f64> {
        Some(mean_size(&self.b))
    }
}

impl Illustrated for Picture {
    fn data(&self) -> Vec<Matrix> {
        vec![self.picture.clone()]
    }

    fn plane(&self) -> Plane {
        let axes = ["along the true picture", "across the true picture"];
        Plane { axes, ..Plane::around(self.planted(), &[1.0, -1.0]) }
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        let (side, mut greys) = (self.picture.rows(), x.to_vec());
        scale(1f64.copysign(dot(x, &self.planted.x)), &mut greys);
        vec![Exhibit {
            title: "The picture",
            tab: "Picture",
            caption: "Each measurement is the square of a sum of the pixels, taken with random signs.",
            content: Content::Image(Image {
                reference: Some(("original", self.picture.clone())),
                estimate: Matrix::new(side, side, greys),
                shading: Shading::Grey { black: 0.0, white: 1.0 },
            }),
        }]
    }
}
