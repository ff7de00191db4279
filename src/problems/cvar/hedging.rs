//! Whitened holdings, for assets that hedge one another. A step that is short enough for each asset alone then
//! hardly moves between hedged portfolios. Whitening mends that, and turns the simplex into a slanted one.

use super::factors::{FactorModel, LEAST_RISK};
use crate::core::kernels::{Basis, Matrix, dot, norm, scale};
use crate::inputs::schema::FactorCount;
use crate::problems::cvar::factor_metric::FactorMetric;
use crate::problems::cvar::simplex_projection::SimplexProjection;

/// With all correlations, a projection takes some multiple of the square of this.
const MOST_ASSETS: usize = 300;
/// Smaller holdings are rounding error.
const NEGLIGIBLE: f64 = 1e-11;

/// The solver's y is Rz/risk for holdings z, where R whitens their returns.
pub struct Whitening {
    correlations: Correlations,
    assets: usize,
    /// The root mean square return of the calmest portfolio.
    pub risk: f64,
}

/// The correlations between assets that whitening removes.
enum Correlations {
    All {
        basis: Basis,
        projection: SimplexProjection,
    },
    /// The metric is that of holdings in units of their own risk.
    OfFactors {
        own_risks: Vec<f64>,
        metric: FactorMetric,
    },
}

pub fn can_whiten(assets: usize, factors: FactorCount) -> bool {
    factors != FactorCount::All || assets <= MOST_ASSETS
}

fn multiply_entries(x: &mut [f64], by: &[f64]) {
    x.iter_mut().zip(by).for_each(|(entry, by)| *entry *= by);
}

fn divide_entries(x: &mut [f64], by: &[f64]) {
    x.iter_mut().zip(by).for_each(|(entry, by)| *entry /= by);
}

impl Whitening {
    /// `returns` are those of one unit of each holding, with root mean squares of at most one.
    /// Also gives the returns of one unit of each entry of y, in units of `risk`.
    pub fn of(returns: &Matrix, shares: &[f64]) -> (Self, Matrix) {
        let (periods, assets) = (returns.rows(), returns.columns());
        let own_risk = LEAST_RISK * (periods as f64).sqrt();
        let padded = Matrix::from_fn(periods + assets, assets, |i, j| match i.checked_sub(periods) {
            None => returns.row(i)[j],
            Some(asset) => own_risk * f64::from(asset == j),
        });
        let (basis, whitened) = Basis::of(&padded, 0, usize::MAX);
        let returns = Matrix::from_fn(periods, assets, |i, j| whitened.row(i)[j]);
        (Self::of_basis(basis, shares), returns)
    }

    /// Whitens only the correlations that the returns' factors explain. Takes and gives what [`Self::of`] does.
    pub fn of_factors(returns: &Matrix, shares: &[f64], model: FactorModel) -> (Self, Matrix) {
        let FactorModel { mut exposures, own_risks } = model;
        let mut shares = shares.to_vec();
        exposures.iter_mut().chain([&mut shares]).for_each(|column| divide_entries(column, &own_risks));
        let metric = FactorMetric::new(exposures, shares);
        let mut entries = returns.entries().to_vec();
        for period in entries.chunks_mut(returns.columns()) {
            divide_entries(period, &own_risks);
            metric.solve_transposed(period);
        }
        let whitening = Self::new(Correlations::OfFactors { own_risks, metric }, returns.columns());
        (whitening, Matrix::new(returns.rows(), returns.columns(), entries))
    }

    fn of_basis(basis: Basis, shares: &[f64]) -> Self {
        let assets = shares.len();
        let column = |j: usize| {
            let mut column: Vec<f64> = (0..assets).map(|k| f64::from(k == j)).collect();
            basis.multiply(&mut column);
            column
        };
        let columns: Vec<Vec<f64>> = (0..assets).map(column).collect();
        let overlaps = |column: &Vec<f64>| columns.iter().map(|other| dot(column, other)).collect();
        let projection = SimplexProjection::new(columns.iter().map(overlaps).collect(), shares);
        Self::new(Correlations::All { basis, projection }, assets)
    }

    /// For the same returns, and holdings that stand for other weights.
    pub fn with_shares(&self, mut shares: Vec<f64>) -> Self {
        match &self.correlations {
            Correlations::All { basis, .. } => Self::of_basis(basis.clone(), &shares),
            Correlations::OfFactors { own_risks, metric } => {
                divide_entries(&mut shares, own_risks);
                let (own_risks, metric) = (own_risks.clone(), metric.with_simplex(shares));
                Self::new(Correlations::OfFactors { own_risks, metric }, self.assets)
            }
        }
    }

    fn new(correlations: Correlations, assets: usize) -> Self {
        let whitening = Self { correlations, assets, risk: 1.0 };
        let mut calmest = whitening.calmest();
        whitening.apply(&mut calmest);
        Self { risk: norm(&calmest), ..whitening }
    }

    /// In multiplications. `crowding` is the number of assets for each period, up to one.
    pub fn projection_cost(&self, crowding: f64) -> f64 {
        // The fewer the periods, the more assets a projection takes out of a portfolio or puts in.
        match &self.correlations {
            Correlations::All { .. } => {
                let assets = self.assets as f64;
                let exchanges = 0.4 * crowding * assets;
                assets * assets + (assets + 20.0) * exchanges * exchanges
            }
            Correlations::OfFactors { metric, .. } => {
                let newton_step = (self.assets + 40) * (metric.factors() + 2) * (metric.factors() + 8);
                (0.4 + 0.6 * crowding) * newton_step as f64
            }
        }
    }

    /// The holdings with the least root mean square return.
    pub fn calmest(&self) -> Vec<f64> {
        let mut z = vec![0.0; self.assets];
        self.project(&mut z);
        z
    }

    /// Moves holdings to the portfolio whose returns are nearest theirs.
    pub fn project(&self, z: &mut [f64]) {
        match &self.correlations {
            Correlations::All { projection, .. } => projection.project(z),
            Correlations::OfFactors { own_risks, metric } => {
                multiply_entries(z, own_risks);
                metric.project(z);
                divide_entries(z, own_risks);
            }
        }
    }

    /// z ← y
    pub fn undo(&self, y: &mut [f64]) {
        scale(self.risk, y);
        match &self.correlations {
            Correlations::All { basis, .. } => basis.solve(y),
            Correlations::OfFactors { own_risks, metric } => {
                metric.solve(y);
                divide_entries(y, own_risks);
            }
        }
        y.iter_mut().filter(|holding| holding.abs() < NEGLIGIBLE).for_each(|holding| *holding = 0.0);
    }

    /// y ← z
    pub fn apply(&self, z: &mut [f64]) {
        match &self.correlations {
            Correlations::All { basis, .. } => basis.multiply(z),
            Correlations::OfFactors { own_risks, metric } => {
                multiply_entries(z, own_risks);
                metric.multiply(z);
            }
        }
        scale(1.0 / self.risk, z);
    }
}
