//! A piecewise linear problem and its regularizer, as the terms that the interior point method takes.
//!
//! An inequality becomes a penalty so steep that the minimizer obeys it. The penalty is zero on the constraint,
//! so a lower bound holds for the constrained problem however steep it is.

use super::interior_point::{Solution, Term, minimize};
use crate::core::kernels::{Matrix, dot, median_size};
use crate::core::oracle::PiecewiseLinear;
use crate::core::steps::Regularizer;

/// m times the objective, so that each sample's term has weight one.
#[derive(Clone)]
pub struct Program {
    samples: usize,
    entries: Vec<f64>,
    targets: Vec<f64>,
    terms: Vec<Term>,
    /// How many of the first entries of x sum to one.
    simplex: usize,
    /// A bound on the slope of the samples' sum along each coordinate. Positive.
    steepest: Vec<f64>,
}

impl Program {
    /// A ball is left out, since it is no sum of such terms.
    pub fn new(problem: &PiecewiseLinear, samples: usize, regularizer: Regularizer) -> Self {
        let mut program = Self::of_losses(problem, samples);
        let dimension = problem.linear.len();
        match regularizer {
            Regularizer::Box { lower, upper } => program.add_box(lower, upper),
            Regularizer::Simplex => program.add_simplex(dimension),
            Regularizer::L1 { weight } if weight > 0.0 => {
                let slope = samples as f64 * weight;
                (0..dimension).for_each(|j| program.add_kink(j, 0.0, -slope, slope));
            }
            Regularizer::SquaredL2 { weight } => program.add_ridge(weight),
            _ => {}
        }
        if problem.simplex > 0 {
            program.add_simplex(problem.simplex);
        }
        program
    }

    fn of_losses(problem: &PiecewiseLinear, samples: usize) -> Self {
        let [low, high] = problem.slopes;
        let linear: Vec<f64> = problem.linear.iter().map(|slope| samples as f64 * slope).collect();
        let mut steepest: Vec<f64> = linear.iter().map(|slope| slope.abs()).collect();
        let mut entries = vec![0.0; samples * linear.len()];
        let mut targets = Vec::new();
        for (i, row) in entries.chunks_exact_mut(linear.len()).enumerate() {
            targets.push((problem.row)(i, row));
            steepest.iter_mut().zip(row).for_each(|(sum, entry)| *sum += high.max(-low) * entry.abs());
        }
        steepest.iter_mut().filter(|slope| **slope == 0.0).for_each(|slope| *slope = 1.0);
        entries.extend(linear);
        targets.push(0.0);
        let mut terms = vec![Term::Kink { low, high }; samples];
        terms.push(Term::Linear);
        Self { samples, entries, targets, terms, simplex: 0, steepest }
    }

    fn add_coordinate(&mut self, j: usize, entry: f64, at: f64, term: Term) {
        self.entries.extend((0..self.steepest.len()).map(|k| if k == j { entry } else { 0.0 }));
        self.targets.push(entry * at);
        self.terms.push(term);
    }

    /// A kink in xⱼ. Its row is as large as the samples' entries, or smaller if the kink is slighter than theirs,
    /// so that it has its due weight in the columns' basis.
    fn add_kink(&mut self, j: usize, at: f64, low: f64, high: f64) {
        let ordinary = self.steepest[j] / self.samples as f64;
        let entry = (high - low).clamp(1e-7 * ordinary, ordinary);
        self.add_coordinate(j, entry, at, Term::Kink { low: low / entry, high: high / entry });
    }

    fn add_box(&mut self, lower: f64, upper: f64) {
        for j in 0..self.steepest.len() {
            let slope = 2.0 * self.steepest[j];
            self.add_kink(j, lower, -slope, 0.0);
            self.add_kink(j, upper, 0.0, slope);
        }
    }

    fn add_simplex(&mut self, entries: usize) {
        let slope = 4.0 * self.steepest[..entries].iter().copied().fold(0.0, f64::max);
        (0..entries).for_each(|j| self.add_kink(j, 0.0, -slope, 0.0));
        self.simplex = entries;
    }

    /// Adds (weight/2)·‖x‖² to the objective.
    pub fn add_ridge(&mut self, weight: f64) {
        let entry = (self.samples as f64 * weight).sqrt();
        (0..self.steepest.len()).for_each(|j| self.add_coordinate(j, entry, 0.0, Term::Square));
    }

    /// A Lipschitz constant of the mean loss.
    pub fn lipschitz(&self) -> f64 {
        dot(&self.steepest, &self.steepest).sqrt() / self.samples as f64
    }

    /// Substitutes the simplex's equation for the entry with the gentlest slopes, and returns its index.
    /// A steep penalty in its place would swamp the normal equations.
    fn eliminate(&mut self) -> Option<usize> {
        let pivot = (0..self.simplex).min_by(|a, b| self.steepest[*a].total_cmp(&self.steepest[*b]))?;
        for (row, target) in self.entries.chunks_exact_mut(self.steepest.len()).zip(&mut self.targets) {
            let factor = row[pivot];
            row[..self.simplex].iter_mut().for_each(|entry| *entry -= factor);
            *target -= factor;
        }
        Some(pivot)
    }

    /// The lower bound is on the objective, not on m times it.
    pub fn solve(mut self, start: &[f64]) -> Solution {
        let eliminated = self.eliminate();
        let rows = Matrix::new(self.terms.len(), start.len(), self.entries);
        let residuals = (0..self.samples).map(|i| dot(rows.row(i), start) - self.targets[i]);
        let typical_term = median_size(residuals).unwrap_or(1.0);
        let Solution { mut x, lower_bound } =
            minimize(&rows, &self.targets, &self.terms, start, typical_term);
        if let Some(j) = eliminated {
            x[j] += 1.0 - x[..self.simplex].iter().sum::<f64>();
        }
        Solution { x, lower_bound: lower_bound / self.samples as f64 }
    }
}
