//! A factor model of returns: a few moves that the assets have in common, and each asset's own.

use crate::core::kernels::{Matrix, Random, Stream, axpy, dot, norm, scale};
use crate::inputs::schema::FactorCount;

/// Each asset counts as having this much risk of its own, so that whitening is invertible.
pub const LEAST_RISK: f64 = 1e-5;
/// A factor that stands out from noise is found in fewer.
const POWER_ITERATIONS: usize = 6;
/// A factor is clear if its variance is this many times the largest that chance would give.
const CLEAR: f64 = 1.5;
/// A factor stands out more once others of its size are removed, so the search goes on past so many faint ones.
const MOST_FAINT: usize = 4;

/// For returns with root mean squares of at most one.
pub struct FactorModel {
    /// For each factor, its part in each asset's return. A factor has a root mean square of one.
    pub exposures: Vec<Vec<f64>>,
    /// The root mean square of what the factors leave of each asset's returns.
    pub own_risks: Vec<f64>,
}

/// Each asset's returns, less the factors found so far, over the root of the number of periods.
struct Residuals(Vec<Vec<f64>>);

struct Factor {
    exposures: Vec<f64>,
    is_clear: bool,
}

impl Residuals {
    fn of(returns: &Matrix) -> Self {
        let mut columns = returns.to_columns();
        columns.iter_mut().for_each(|column| scale(1.0 / (returns.rows() as f64).sqrt(), column));
        Self(columns)
    }

    fn risks(&self) -> Vec<f64> {
        self.0.iter().map(|residual| norm(residual).max(LEAST_RISK)).collect()
    }

    /// The first principal component of the residuals in units of their risks, by power iteration.
    fn remove_factor(&mut self, index: usize) -> Factor {
        let risks = self.risks();
        let (periods, assets) = (self.0[0].len(), self.0.len());
        let mut moves = Random::new(0, index as u64, Stream::Start).on_sphere(periods);
        let mut variance = 0.0;
        for _ in 0..POWER_ITERATIONS {
            let mut image = vec![0.0; periods];
            for (residual, risk) in self.0.iter().zip(&risks) {
                axpy(dot(residual, &moves) / (risk * risk), residual, &mut image);
            }
            variance = norm(&image);
            scale(1.0 / variance.max(1e-100), &mut image);
            moves = image;
        }
        let remove = |residual: &mut Vec<f64>| {
            let exposure = dot(residual, &moves);
            axpy(-exposure, &moves, residual);
            exposure
        };
        // The root of the upper edge of the Marchenko–Pastur law.
        let by_chance = 1.0 + (assets as f64 / periods as f64).sqrt();
        Factor {
            exposures: self.0.iter_mut().map(remove).collect(),
            is_clear: variance > CLEAR * by_chance * by_chance,
        }
    }
}

impl FactorModel {
    pub fn of(returns: &Matrix, factors: usize) -> Self {
        let mut residuals = Residuals::of(returns);
        let next = |index| residuals.remove_factor(index).exposures;
        Self { exposures: (0..factors).map(next).collect(), own_risks: residuals.risks() }
    }

    /// With as many factors as stand out from chance, which may be none.
    pub fn of_clear_factors(returns: &Matrix) -> Self {
        let mut residuals = Residuals::of(returns);
        let mut model = Self { exposures: Vec::new(), own_risks: residuals.risks() };
        let mut pending = Vec::new();
        // With more, little would be left to tell each asset's own risk by.
        for index in 0..FactorCount::MOST.min(returns.rows().min(returns.columns()) / 3) {
            let factor = residuals.remove_factor(index);
            pending.push(factor.exposures);
            if factor.is_clear {
                model.exposures.append(&mut pending);
                model.own_risks = residuals.risks();
            } else if pending.len() > MOST_FAINT {
                break;
            }
        }
        model
    }
}
