//! Dot products and updates of one vector.

use super::Pair;
use std::cell::RefCell;

#[inline(always)]
fn halves(four: &[f64; 4]) -> [Pair; 2] {
    let pairs = four.as_chunks().0;
    [Pair::load(&pairs[0]), Pair::load(&pairs[1])]
}

/// Term j goes to partial sum j mod 4, and the total is (s₀ + s₂) + (s₁ + s₃).
/// [`super::lanes`] keeps the same order, so a study and a single run agree to the bit.
#[inline(always)]
pub fn dot(a: &[f64], x: &[f64]) -> f64 {
    debug_assert_eq!(a.len(), x.len());
    let ((a_fours, a_rest), (x_fours, x_rest)) = (a.as_chunks::<4>(), x.as_chunks::<4>());
    let (mut low, mut high) = (Pair::zero(), Pair::zero());
    for (a, x) in a_fours.iter().zip(x_fours) {
        let (a, x) = (halves(a), halves(x));
        (low, high) = (low + a[0] * x[0], high + a[1] * x[1]);
    }
    total([low, high], a_rest, x_rest)
}

/// Two dot products with one vector, each with the bits of [`dot`]. Neither has to wait for the other's sums.
#[inline(always)]
pub fn two_dots(a: &[f64], b: &[f64], x: &[f64]) -> [f64; 2] {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let (x_fours, x_rest) = x.as_chunks::<4>();
    let (mut first, mut second) = ([Pair::zero(); 2], [Pair::zero(); 2]);
    for k in 0..x_fours.len().min(a_fours.len()).min(b_fours.len()) {
        let (a, b, x) = (halves(&a_fours[k]), halves(&b_fours[k]), halves(&x_fours[k]));
        first = [first[0] + a[0] * x[0], first[1] + a[1] * x[1]];
        second = [second[0] + b[0] * x[0], second[1] + b[1] * x[1]];
    }
    [total(first, a_rest, x_rest), total(second, b_rest, x_rest)]
}

/// Of the four partial sums and the last terms, of which there are at most three.
#[inline(always)]
fn total([low, high]: [Pair; 2], a_rest: &[f64], x_rest: &[f64]) -> f64 {
    let ([mut s0, mut s1], [mut s2, s3]) = (low.values(), high.values());
    if let ([a0, a_rest @ ..], [x0, x_rest @ ..]) = (a_rest, x_rest) {
        s0 += a0 * x0;
        if let ([a1, a_rest @ ..], [x1, x_rest @ ..]) = (a_rest, x_rest) {
            s1 += a1 * x1;
            if let ([a2], [x2]) = (a_rest, x_rest) {
                s2 += a2 * x2;
            }
        }
    }
    (s0 + s2) + (s1 + s3)
}

/// x ← x + c·a
#[inline(always)]
pub fn axpy(c: f64, a: &[f64], x: &mut [f64]) {
    debug_assert_eq!(a.len(), x.len());
    let ((a_fours, a_rest), (x_fours, x_rest)) = (a.as_chunks::<4>(), x.as_chunks_mut::<4>());
    let both = Pair::splat(c);
    for (a, x) in a_fours.iter().zip(x_fours) {
        let (a, old) = (halves(a), halves(x));
        let ([x0, x1], [x2, x3]) = ((old[0] + both * a[0]).values(), (old[1] + both * a[1]).values());
        *x = [x0, x1, x2, x3];
    }
    for (a, x) in a_rest.iter().zip(x_rest) {
        *x += c * a;
    }
}

/// Overwrites a reused buffer.
pub fn refill(buffer: &mut Vec<f64>, values: &[f64]) {
    buffer.clear();
    buffer.extend_from_slice(values);
}

/// Lends this thread's buffer, to code that is shared between threads and must not allocate.
pub fn with_buffer<T>(action: impl FnOnce(&mut Vec<f64>) -> T) -> T {
    thread_local!(static BUFFER: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });
    BUFFER.with_borrow_mut(action)
}

pub fn scale(c: f64, x: &mut [f64]) {
    let (fours, rest) = x.as_chunks_mut::<4>();
    let both = Pair::splat(c);
    for four in fours {
        let [low, high] = halves(four);
        let ([x0, x1], [x2, x3]) = ((low * both).values(), (high * both).values());
        *four = [x0, x1, x2, x3];
    }
    rest.iter_mut().for_each(|entry| *entry *= c);
}

pub fn norm(x: &[f64]) -> f64 {
    dot(x, x).sqrt()
}

pub fn squared_distance(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| (x - y) * (x - y)).sum()
}

pub fn distance(x: &[f64], y: &[f64]) -> f64 {
    squared_distance(x, y).sqrt()
}

/// A point of the line or the plane, as a point of the plane.
pub fn first_two(x: &[f64]) -> [f64; 2] {
    [x[0], x.get(1).copied().unwrap_or(0.0)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::Random;

    #[test]
    fn dot_and_axpy_match_plain_loops_to_the_bit() {
        let mut random = Random::for_test(1);
        for length in 0..23 {
            let (a, mut x) = (random.normals(length), random.normals(length));
            let mut sums = [0.0; 4];
            (0..length).for_each(|j| sums[j % 4] += a[j] * x[j]);
            assert_eq!(dot(&a, &x), (sums[0] + sums[2]) + (sums[1] + sums[3]));
            assert_eq!(two_dots(&a, &x, &x), [dot(&a, &x), dot(&x, &x)]);
            let moved: Vec<f64> = a.iter().zip(&x).map(|(a, x)| x + 0.3 * a).collect();
            axpy(0.3, &a, &mut x);
            assert_eq!(x, moved);
        }
    }
}
