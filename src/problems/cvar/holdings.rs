//! A portfolio's weights in the solver's units, and the constraint on them.

use super::factors::FactorModel;
use super::hedging::{Whitening, can_whiten};
use crate::core::kernels::{Matrix, Random, dot, median_size, scale};
use crate::core::steps::{Penalty, Regularizer, project_on_simplex};
use crate::inputs::schema::FactorCount;

/// The holding zⱼ stands for the weight sharesⱼ·zⱼ. So z ≥ 0 and ⟨shares, z⟩ = 1. The solver's x begins with z,
/// or with z whitened. Any further entry of x is free.
pub struct Holdings {
    /// Each asset's share, which is positive and at most one.
    shares: Vec<f64>,
    /// Whether every share is one.
    is_plain: bool,
    whitening: Option<Whitening>,
}

impl Holdings {
    pub fn plain(assets: usize) -> Self {
        Self { shares: vec![1.0; assets], is_plain: true, whitening: None }
    }

    /// One unit of every asset carries the same risk. Also returns that risk: the calmest asset's root mean square.
    pub fn of_equal_risk(returns: &Matrix) -> (Self, f64) {
        let mut squares = vec![0.0; returns.columns()];
        for period in returns.each_row() {
            squares.iter_mut().zip(period).for_each(|(sum, entry)| *sum += entry * entry);
        }
        let mut sizes: Vec<f64> = squares.iter().map(|sum| (sum / returns.rows() as f64).sqrt()).collect();
        // An asset that never moves is counted with the calmest that does.
        let floor = 1e-9 * median_size(sizes.iter().copied()).unwrap_or(1.0);
        let calmest = sizes.iter().copied().filter(|size| *size > floor).reduce(f64::min).unwrap_or(1.0);
        sizes.iter_mut().for_each(|size| *size = calmest / size.max(calmest));
        (Self { shares: sizes, is_plain: false, whitening: None }, calmest)
    }

    /// The returns of one unit of each holding, in this unit.
    pub fn returns(&self, given: &Matrix, unit: f64) -> Matrix {
        Matrix::from_fn(given.rows(), given.columns(), |i, j| self.shares[j] * given.row(i)[j] / unit)
    }

    pub fn shares(&self) -> &[f64] {
        &self.shares
    }

    /// Whitens holdings of equal risk, with their returns and the unit of those. Too many stay as they are.
    pub fn whiten(&mut self, returns: &mut Matrix, unit: &mut f64, factors: FactorCount) {
        if !can_whiten(self.shares.len(), factors) {
            return;
        }
        let (whitening, whitened) = match factors {
            FactorCount::Of(count) => {
                Whitening::of_factors(returns, &self.shares, FactorModel::of(returns, count))
            }
            FactorCount::All => Whitening::of(returns, &self.shares),
        };
        *returns = whitened;
        *unit *= whitening.risk;
        self.whitening = Some(whitening);
    }

    pub fn is_whitened(&self) -> bool {
        self.whitening.is_some()
    }

    /// As [`Whitening::projection_cost`]. None unless they are whitened.
    pub fn projection_cost(&self, crowding: f64) -> Option<f64> {
        self.whitening.as_ref().map(|whitening| whitening.projection_cost(crowding))
    }

    fn unwhitened(&self, x: &[f64]) -> Vec<f64> {
        let mut z = x[..self.shares.len()].to_vec();
        self.whitening.iter().for_each(|whitening| whitening.undo(&mut z));
        z
    }

    pub fn weights(&self, x: &[f64]) -> Vec<f64> {
        self.shares.iter().zip(self.unwhitened(x)).map(|(share, z)| share * z).collect()
    }

    /// Turns weights into the start of the solver's x.
    pub fn to_solver(&self, weights: &mut [f64]) {
        weights.iter_mut().zip(&self.shares).for_each(|(weight, share)| *weight /= share);
        self.whitening.iter().for_each(|whitening| whitening.apply(weights));
    }

    pub fn random(&self, random: &mut Random) -> Vec<f64> {
        let mut z: Vec<f64> = self.shares.iter().map(|_| 1.0 - random.uniform()).collect();
        scale(1.0 / self.shares.iter().zip(&z).map(|(share, z)| share * z).sum::<f64>(), &mut z);
        self.whitening.iter().for_each(|whitening| whitening.apply(&mut z));
        z
    }

    fn are_feasible(&self, z: &[f64], tolerance: f64) -> bool {
        z.iter().zip(&self.shares).all(|(z, share)| share * z >= -tolerance)
            && (dot(&self.shares, z) - 1.0).abs() <= tolerance
    }

    /// Michelot's method, as for the plain simplex: the result is (y − threshold·shares)₊.
    fn project(&self, y: &mut [f64]) {
        let mut threshold = f64::NEG_INFINITY;
        let mut kept = usize::MAX;
        loop {
            let mut count = 0;
            let mut total = 0.0;
            let mut squares = 0.0;
            for (y, share) in y.iter().zip(&self.shares) {
                if *y > threshold * share {
                    count += 1;
                    total += share * y;
                    squares += share * share;
                }
            }
            if count >= kept || count == 0 {
                break;
            }
            threshold = (total - 1.0) / squares;
            kept = count;
        }
        y.iter_mut().zip(&self.shares).for_each(|(y, share)| *y = (*y - threshold * share).max(0.0));
        // After a very long step, cancellation leaves the sum off.
        let total = dot(&self.shares, y);
        if total > 0.0 && (total - 1.0).abs() > 1e-12 {
            scale(1.0 / total, y);
        }
    }
}

impl Penalty for Holdings {
    fn value(&self, x: &[f64]) -> f64 {
        if self.is_plain {
            return Regularizer::Simplex.value(&x[..self.shares.len()]);
        }
        if self.are_feasible(&self.unwhitened(x), 1e-9) { 0.0 } else { f64::INFINITY }
    }

    fn prox(&self, _: f64, x: &mut [f64]) {
        let y = &mut x[..self.shares.len()];
        match &self.whitening {
            None if self.is_plain => project_on_simplex(y),
            None => self.project(y),
            Some(whitening) => {
                let mut z = self.unwhitened(y);
                if !self.are_feasible(&z, 1e-10) {
                    whitening.project(&mut z);
                    whitening.apply(&mut z);
                    y.copy_from_slice(&z);
                }
            }
        }
    }

    fn weak_convexity(&self) -> f64 {
        0.0
    }

    fn is_indicator(&self) -> bool {
        true
    }
}
