//! Eight vectors side by side, so that one pass over a sample serves eight step sizes.
//!
//! Coordinates are stored in the order 0, 4, 8, …, 1, 5, 9, …, so each partial sum of
//! [`super::dot`] is one unbroken stretch and fits in registers.

use super::Pair;

pub const WIDTH: usize = 8;

/// One number for each of the eight runs.
pub type Lanes = [Pair; WIDTH / 2];

/// Spelled out, because a build tuned for size does not unroll loops.
macro_rules! each_pair {
    (|$k:ident| $body:expr) => {
        [
            {
                let $k = 0;
                $body
            },
            {
                let $k = 1;
                $body
            },
            {
                let $k = 2;
                $body
            },
            {
                let $k = 3;
                $body
            },
        ]
    };
}
pub(crate) use each_pair;

#[inline(always)]
pub fn splat(value: f64) -> Lanes {
    [Pair::splat(value); WIDTH / 2]
}

pub fn get(lanes: &Lanes, lane: usize) -> f64 {
    lanes[lane / 2].values()[lane % 2]
}

pub fn set(lanes: &mut Lanes, lane: usize, value: f64) {
    let mut values = lanes[lane / 2].values();
    values[lane % 2] = value;
    lanes[lane / 2] = Pair::new(values);
}

/// The entries of `x` in storage order.
pub fn interleave(x: &[f64]) -> impl Iterator<Item = f64> {
    (0..4).flat_map(move |class| x.iter().skip(class).step_by(4).copied())
}

/// Totals `partial(from, to)` over the four stretches, in the order of [`super::dot`].
#[inline(always)]
fn total(length: usize, mut partial: impl FnMut(usize, usize) -> Lanes) -> Lanes {
    let first = length.div_ceil(4);
    let second = first + (length + 2) / 4;
    let third = second + (length + 1) / 4;
    let (s0, s2) = (partial(0, first), partial(second, third));
    let even = each_pair!(|k| s0[k] + s2[k]);
    let (s1, s3) = (partial(first, second), partial(third, length));
    each_pair!(|k| even[k] + (s1[k] + s3[k]))
}

#[inline(always)]
pub fn dot(a: &[f64], x: &[Lanes]) -> Lanes {
    total(
        x.len(),
        #[inline(always)]
        |from, to| {
            let mut sum = splat(0.0);
            for (a, x) in a[from..to].iter().zip(&x[from..to]) {
                let a = Pair::splat(*a);
                sum = each_pair!(|k| sum[k] + a * x[k]);
            }
            sum
        },
    )
}

/// x ← x + c·a, and then ⟨next, x⟩, in one pass over x.
#[inline(always)]
pub fn axpy_then_dot(c: Lanes, a: &[f64], next: &[f64], x: &mut [Lanes]) -> Lanes {
    total(
        x.len(),
        #[inline(always)]
        |from, to| {
            let mut sum = splat(0.0);
            for ((a, next), x) in a[from..to].iter().zip(&next[from..to]).zip(&mut x[from..to]) {
                let (a, next) = (Pair::splat(*a), Pair::splat(*next));
                let moved = each_pair!(|k| x[k] + c[k] * a);
                *x = moved;
                sum = each_pair!(|k| sum[k] + next * moved[k]);
            }
            sum
        },
    )
}

pub fn squared_norms(x: &[Lanes]) -> Lanes {
    x.iter().fold(splat(0.0), |sum, x| each_pair!(|k| sum[k] + x[k] * x[k]))
}
