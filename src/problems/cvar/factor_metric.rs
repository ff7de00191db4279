//! The metric I + VVᵀ for a V of few columns, in which a simplex has a quick projection.

use crate::core::kernels::{Cholesky, axpy, dot, find_root, norm, scale};

/// Newton's method ends long before this, unless rounding keeps it going.
const MOST_NEWTON_STEPS: usize = 100;

/// The map T = TₖTₖ₋₁⋯T₁ with TᵀT = I + VVᵀ, and the simplex z ≥ 0, ⟨s, z⟩ = 1.
pub struct FactorMetric {
    /// The columns of V, and then s.
    columns: Vec<Vec<f64>>,
    stretches: Vec<Stretch>,
}

/// Lengthens one direction, and leaves those orthogonal to it.
struct Stretch {
    direction: Vec<f64>,
    factor: f64,
}

impl Stretch {
    fn apply(&self, x: &mut [f64]) {
        axpy((self.factor - 1.0) * dot(&self.direction, x), &self.direction, x);
    }

    fn undo(&self, x: &mut [f64]) {
        axpy((1.0 / self.factor - 1.0) * dot(&self.direction, x), &self.direction, x);
    }
}

impl FactorMetric {
    /// s is positive.
    pub fn new(mut columns: Vec<Vec<f64>>, s: Vec<f64>) -> Self {
        let mut metric = Self { columns: Vec::new(), stretches: Vec::new() };
        columns.retain(|column| norm(column) > 1e-9);
        for column in &columns {
            let mut direction = column.clone();
            metric.solve_transposed(&mut direction);
            let length = norm(&direction);
            scale(1.0 / length, &mut direction);
            metric.stretches.push(Stretch { direction, factor: (1.0 + length * length).sqrt() });
        }
        columns.push(s);
        Self { columns, ..metric }
    }

    pub fn with_simplex(&self, s: Vec<f64>) -> Self {
        Self::new(self.columns[..self.factors()].to_vec(), s)
    }

    /// The number of V's columns that are not zero.
    pub fn factors(&self) -> usize {
        self.stretches.len()
    }

    /// x ← Tx
    pub fn multiply(&self, x: &mut [f64]) {
        self.stretches.iter().for_each(|stretch| stretch.apply(x));
    }

    /// x ← T⁻¹x
    pub fn solve(&self, x: &mut [f64]) {
        self.stretches.iter().rev().for_each(|stretch| stretch.undo(x));
    }

    /// x ← T⁻ᵀx
    pub fn solve_transposed(&self, x: &mut [f64]) {
        self.stretches.iter().for_each(|stretch| stretch.undo(x));
    }

    /// The projection of z₀ is (z₀ − Vμ − τs)₊, where μ and τ minimize the dual function
    /// ½‖(z₀ − Vμ − τs)₊‖² + ½‖μ‖² + ⟨μ, Vᵀz₀⟩ + τ. It is piecewise quadratic, so Newton's method ends.
    pub fn project(&self, z: &mut [f64]) {
        let factors = self.factors();
        // The gradient of all but the dual's first term.
        let mut smooth_gradient: Vec<f64> = self.columns.iter().map(|column| dot(column, z)).collect();
        smooth_gradient[factors] = 1.0;
        let mut change = vec![0.0; z.len()];
        for _ in 0..MOST_NEWTON_STEPS {
            let step = self.newton_step(z, &smooth_gradient);
            change.fill(0.0);
            self.columns.iter().zip(&step).for_each(|(column, entry)| axpy(-entry, column, &mut change));
            let keeps_support = z.iter().zip(&change).all(|(z, change)| (*z > 0.0) == (z + change > 0.0));
            let (linear, quadratic) = (dot(&step, &smooth_gradient), dot(&step[..factors], &step[..factors]));
            let mut slope = |length: f64| {
                let kinked = z.iter().zip(&change).map(|(z, change)| change * (z + length * change).max(0.0));
                kinked.sum::<f64>() + linear + length * quadratic
            };
            let length = if keeps_support { 1.0 } else { line_minimum(&mut slope) };
            axpy(length, &change, z);
            axpy(length, &step[..factors], &mut smooth_gradient[..factors]);
            if keeps_support || length == 0.0 {
                break;
            }
        }
        z.iter_mut().for_each(|entry| *entry = entry.max(0.0));
        scale(1.0 / dot(&self.columns[factors], z), z);
    }

    /// `z` is z₀ − Vμ − τs.
    fn newton_step(&self, z: &[f64], smooth_gradient: &[f64]) -> Vec<f64> {
        let factors = self.factors();
        let mut step = Vec::with_capacity(factors + 1);
        let mut hessian: Vec<Vec<f64>> = Vec::with_capacity(factors + 1);
        let mut in_support = vec![0.0; z.len()];
        for (j, column) in self.columns.iter().enumerate() {
            for ((kept, entry), z) in in_support.iter_mut().zip(column).zip(z) {
                *kept = if *z > 0.0 { *entry } else { 0.0 };
            }
            step.push(dot(&in_support, z) - smooth_gradient[j]);
            hessian.push(self.columns[..=j].iter().map(|other| dot(&in_support, other)).collect());
            hessian[j][j] += f64::from(j < factors);
        }
        // With an empty support the dual is linear in τ. This step reaches past the first kink.
        if hessian[factors][factors] == 0.0 {
            let s = &self.columns[factors];
            let reach = z.iter().zip(s).map(|(z, s)| (1.0 / s - z) / s).fold(f64::INFINITY, f64::min);
            step.fill(0.0);
            step[factors] = -reach;
        } else {
            Cholesky::of_lower_triangle(hessian).solve(&mut step);
        }
        step
    }
}

/// Between 0 and 1, near where a convex function with this slope is least.
fn line_minimum(slope: &mut dyn FnMut(f64) -> f64) -> f64 {
    let (at_start, at_end) = (slope(0.0), slope(1.0));
    if at_start >= 0.0 {
        return 0.0;
    }
    let mut rough_slope =
        |length: f64| Some(slope(length)).filter(|slope| slope.abs() > -0.01 * at_start).unwrap_or(0.0);
    if at_end <= -0.01 * at_start {
        1.0
    } else {
        find_root(&mut rough_slope, (0.0, at_start), (1.0, at_end))[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::kernels::{Random, distance};
    use crate::problems::cvar::simplex_projection::SimplexProjection;

    #[test]
    fn it_agrees_with_pivoting_on_the_whole_metric() {
        let mut random = Random::for_test(1);
        for (size, factors, strength) in (1..60).map(|size| (size, size % 5, [0.1, 3.0, 300.0][size % 3])) {
            let mut column = || random.normals(size).iter().map(|entry| strength * entry).collect();
            let v: Vec<Vec<f64>> = (0..factors).map(|_| column()).collect();
            let s: Vec<f64> = (0..size).map(|_| 0.01 + random.uniform()).collect();
            let entry = |j: usize, k: usize| f64::from(j == k) + v.iter().map(|v| v[j] * v[k]).sum::<f64>();
            let whole = (0..size).map(|j| (0..size).map(|k| entry(j, k)).collect()).collect();
            let pivoting = SimplexProjection::new(whole, &s);
            let metric = FactorMetric::new(v.clone(), s);
            for (length, shift) in [(0.0, 0.0), (1e-2, 0.0), (1.0, 0.0), (1.0, -5.0), (1e2, 0.0)] {
                let from: Vec<f64> = random.normals(size).iter().map(|z| length * z + shift).collect();
                let (mut z, mut expected) = (from.clone(), from.clone());
                metric.project(&mut z);
                pivoting.project(&mut expected);
                assert!(distance(&z, &expected) < 1e-5 * norm(&expected), "size {size}, length {length}");

                let mut y = from.clone();
                metric.multiply(&mut y);
                let squared = dot(&from, &from) + v.iter().map(|v| dot(v, &from).powi(2)).sum::<f64>();
                assert!((dot(&y, &y) - squared).abs() <= 1e-9 * squared);
                metric.solve_transposed(&mut z);
                assert!((dot(&z, &y) - dot(&expected, &from)).abs() <= 1e-5 * norm(&expected) * norm(&from));
                metric.solve(&mut y);
                assert!(distance(&y, &from) <= 1e-9 * norm(&from));
            }
        }
    }
}
