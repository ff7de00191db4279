//! Whitened holdings, for assets that hedge one another. A step that is short enough for each asset alone then
//! hardly moves between hedged portfolios. Whitening mends that, and turns the simplex into a slanted one.

use crate::kernels::{Basis, Matrix, SimplexProjection, dot, norm, scale};

/// A projection takes some multiple of the square of this.
pub const MOST_ASSETS: usize = 300;
/// Each asset counts as having this much risk of its own, so that the change of variables is invertible.
const LEAST_RISK: f64 = 1e-5;
/// Smaller holdings are rounding error.
const NEGLIGIBLE: f64 = 1e-11;

/// The solver's y is Rz/risk for holdings z, where R whitens their returns.
pub struct Whitening {
    basis: Basis,
    /// The root mean square return of the calmest portfolio.
    pub risk: f64,
    /// Moves holdings to the portfolio whose returns are nearest theirs.
    pub projection: SimplexProjection,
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
        let column = |j: usize| {
            let mut column: Vec<f64> = (0..assets).map(|k| f64::from(k == j)).collect();
            basis.multiply(&mut column);
            column
        };
        let columns: Vec<Vec<f64>> = (0..assets).map(column).collect();
        let overlaps = |column: &Vec<f64>| columns.iter().map(|other| dot(column, other)).collect();
        let projection = SimplexProjection::new(columns.iter().map(overlaps).collect(), shares);
        let mut calmest = vec![0.0; assets];
        projection.project(&mut calmest);
        basis.multiply(&mut calmest);
        let returns = Matrix::from_fn(periods, assets, |i, j| whitened.row(i)[j]);
        (Self { basis, risk: norm(&calmest), projection }, returns)
    }

    /// z ← y
    pub fn undo(&self, y: &mut [f64]) {
        scale(self.risk, y);
        self.basis.solve(y);
        y.iter_mut().filter(|holding| holding.abs() < NEGLIGIBLE).for_each(|holding| *holding = 0.0);
    }

    /// y ← z
    pub fn apply(&self, z: &mut [f64]) {
        self.basis.multiply(z);
        scale(1.0 / self.risk, z);
    }
}
