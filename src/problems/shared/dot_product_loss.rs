//! Losses that see x only through one or two dot products, each on its own block of x.
//!
//! A problem states its step once, on [`Pair`]s. One run and eight runs both use that statement, and sum in
//! the same order, so they give the same bits.

use crate::core::kernels::lanes::{self, Lanes, WIDTH, each_pair};
use crate::core::kernels::{Matrix, Pair, axpy, dot};
use crate::core::oracle::{LaneProblem, Model};

pub trait DotProductLoss {
    /// Whether there is a second block. Without one, the second of every pair below is ignored.
    const BILINEAR: bool;

    /// The rows that multiply each block of x.
    fn matrices(&self) -> [&Matrix; 2];

    /// cᵢ, from the dot products. The loss is its absolute value.
    fn residual(&self, i: usize, dots: [Pair; 2]) -> Pair;

    /// The multiple of its row that a step adds to each block.
    fn moves(&self, model: Model, i: usize, alpha: Pair, dots: [Pair; 2]) -> [Pair; 2];

    /// [`Self::moves`] for eight runs. A problem may do better than one pair after another, but not differently.
    #[inline(always)]
    fn lane_moves(
        &self,
        model: Model,
        i: usize,
        alphas: Lanes,
        p: Lanes,
        q: Lanes,
    ) -> [[Pair; 2]; WIDTH / 2] {
        each_pair!(|k| self.moves(model, i, alphas[k], [p[k], q[k]]))
    }
}

/// The t of the step x − t·∇c on the tangent of |c| or on |tangent of c|. `slope` is ‖∇c‖².
#[inline(always)]
pub fn linear_multiplier(model: Model, residual: Pair, slope: Pair, alpha: Pair) -> Pair {
    let (zero, backward) = (Pair::zero(), Pair::zero() - alpha);
    if model == Model::Tangent {
        zero.if_less(residual, alpha, residual.if_less(zero, backward, zero))
    } else {
        zero.if_less(slope, (residual / slope).at_most(alpha).at_least(backward), zero)
    }
}

/// A Lipschitz constant, on a ball of this radius, of the models of a quadratic form plus a constant.
pub fn quadratic_lipschitz(curvature: f64, radius: f64) -> f64 {
    // The radius may be infinite.
    if curvature == 0.0 { 0.0 } else { curvature * radius }
}

#[inline(always)]
pub fn dots<F: DotProductLoss>(problem: &F, i: usize, x: &[f64]) -> [Pair; 2] {
    let [first, second] = problem.matrices();
    let (x, y) = x.split_at(first.columns());
    [Pair::splat(dot(first.row(i), x)), Pair::splat(if F::BILINEAR { dot(second.row(i), y) } else { 0.0 })]
}

#[inline(always)]
pub fn loss<F: DotProductLoss>(problem: &F, i: usize, x: &[f64]) -> f64 {
    problem.residual(i, dots(problem, i, x)).abs().first()
}

#[inline(always)]
pub fn step<F: DotProductLoss>(problem: &F, model: Model, i: usize, alpha: f64, x: &mut [f64]) {
    let moves = problem.moves(model, i, Pair::splat(alpha), dots(problem, i, x));
    let [first, second] = problem.matrices();
    let (x, y) = x.split_at_mut(first.columns());
    axpy(moves[0].first(), first.row(i), x);
    if F::BILINEAR {
        axpy(moves[1].first(), second.row(i), y);
    }
}

pub fn in_lanes<F: DotProductLoss>(problem: &F) -> Box<dyn LaneProblem + '_> {
    let reorder = |matrix: &Matrix| {
        Matrix::new(matrix.rows(), matrix.columns(), matrix.each_row().flat_map(lanes::interleave).collect())
    };
    let [first, second] = problem.matrices();
    let second = if F::BILINEAR { reorder(second) } else { Matrix::default() };
    Box::new(Interleaved { problem, first: reorder(first), second })
}

struct Interleaved<'a, F> {
    problem: &'a F,
    first: Matrix,
    second: Matrix,
}

impl<F: DotProductLoss> Interleaved<'_, F> {
    #[inline(always)]
    fn dots(&self, i: usize, x: &[Lanes]) -> (Lanes, Lanes) {
        let (x, y) = x.split_at(self.first.columns());
        let p = lanes::dot(self.first.row(i), x);
        (p, if F::BILINEAR { lanes::dot(self.second.row(i), y) } else { p })
    }
}

impl<F: DotProductLoss> LaneProblem for Interleaved<'_, F> {
    fn spread(&self, x: &[f64]) -> Vec<Lanes> {
        let (x, y) = x.split_at(self.first.columns());
        lanes::interleave(x).chain(lanes::interleave(y)).map(lanes::splat).collect()
    }

    fn advance(&self, model: Model, samples: &[usize], alphas: Lanes, x: &mut [Lanes]) {
        let (mut p, mut q) = self.dots(samples[0], x);
        let (x, y) = x.split_at_mut(self.first.columns());
        for (t, &i) in samples.iter().enumerate() {
            let next = samples.get(t + 1).copied().unwrap_or(i);
            let moves = self.problem.lane_moves(model, i, alphas, p, q);
            p = lanes::axpy_then_dot(each_pair!(|k| moves[k][0]), self.first.row(i), self.first.row(next), x);
            if F::BILINEAR {
                q = lanes::axpy_then_dot(
                    each_pair!(|k| moves[k][1]),
                    self.second.row(i),
                    self.second.row(next),
                    y,
                );
            }
        }
    }

    fn mean_losses(&self, x: &[Lanes], cutoffs: &[f64; WIDTH]) -> [f64; WIDTH] {
        let count = self.first.rows() as f64;
        let means = |sums: &Lanes| std::array::from_fn(|lane| lanes::get(sums, lane) / count);
        let mut sums = lanes::splat(0.0);
        for i in 0..self.first.rows() {
            let (p, q) = self.dots(i, x);
            sums = each_pair!(|k| sums[k] + self.problem.residual(i, [p[k], q[k]]).abs());
            if i % 8 == 1 && means(&sums).iter().zip(cutoffs).all(|(mean, cutoff)| mean > cutoff) {
                break;
            }
        }
        means(&sums)
    }
}
