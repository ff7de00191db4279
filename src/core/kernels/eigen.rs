//! The top of a symmetric operator's spectrum, by Lanczos iteration.

use super::{Random, Stream, axpy, dot, norm, scale};

const LONGEST_BASIS: usize = 60;

/// The largest eigenvalue and a unit eigenvector. `apply` adds the operator's image to its second argument.
pub fn top_eigenpair(size: usize, apply: &dyn Fn(&[f64], &mut [f64])) -> (f64, Vec<f64>) {
    let mut basis = vec![Random::new(0, 0, Stream::Start).on_sphere(size)];
    let (mut diagonal, mut beside) = (Vec::new(), Vec::new());
    loop {
        let (last, mut next) = (&basis[basis.len() - 1], vec![0.0; size]);
        apply(last, &mut next);
        diagonal.push(dot(last, &next));
        let image_length = norm(&next);
        // The second sweep removes what rounding left after the first.
        for vector in basis.iter().chain(&basis) {
            axpy(-dot(vector, &next), vector, &mut next);
        }
        let length = norm(&next);
        if basis.len() == size.min(LONGEST_BASIS) || length <= 1e-13 * image_length {
            break;
        }
        scale(1.0 / length, &mut next);
        beside.push(length);
        basis.push(next);
    }
    let (value, weights) = top_of_tridiagonal(&diagonal, &beside);
    let mut vector = vec![0.0; size];
    weights.iter().zip(&basis).for_each(|(weight, direction)| axpy(*weight, direction, &mut vector));
    (value, vector)
}

fn top_of_tridiagonal(diagonal: &[f64], beside: &[f64]) -> (f64, Vec<f64>) {
    // The pivots of shift·I − T are all positive exactly when the shift is above the spectrum.
    let pivots = |shift: f64| {
        let mut pivots = vec![shift - diagonal[0]];
        for (k, entry) in beside.iter().enumerate() {
            pivots.push(shift - diagonal[k + 1] - entry * entry / pivots[k]);
        }
        pivots
    };
    let reach = 3.0 * diagonal.iter().chain(beside).fold(0.0, |most, entry| entry.abs().max(most));
    let mut vector = vec![0.0; diagonal.len()];
    vector[0] = 1.0;
    if reach == 0.0 {
        return (0.0, vector);
    }
    let (mut low, mut high) = (-reach, reach);
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        if pivots(middle).iter().all(|pivot| *pivot > 0.0) { high = middle } else { low = middle }
    }
    let pivots = pivots(high + 1e-12 * reach);
    for _ in 0..3 {
        (0..beside.len()).for_each(|k| vector[k + 1] += beside[k] / pivots[k] * vector[k]);
        vector.iter_mut().zip(&pivots).for_each(|(entry, pivot)| *entry /= pivot);
        (0..beside.len()).rev().for_each(|k| vector[k] += beside[k] / pivots[k] * vector[k + 1]);
        scale(1.0 / norm(&vector), &mut vector);
    }
    (high, vector)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_top_of_a_known_spectrum() {
        for size in [1, 2, 7, 150] {
            let entry = |j: usize| j as f64 - 0.8 * size as f64 + 1.0;
            let (value, vector) =
                top_eigenpair(size, &|x, out| (0..size).for_each(|j| out[j] += entry(j) * x[j]));
            assert!((value - entry(size - 1)).abs() < 1e-6, "{size}: {value}");
            assert!((vector[size - 1].abs() - 1.0).abs() < 1e-6);
        }
        assert_eq!(top_eigenpair(3, &|_, _| ()).0, 0.0);
    }
}
