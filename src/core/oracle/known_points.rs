//! The optional points that a problem knows: its planted solution and its starts.

use super::Minimum;
use crate::core::kernels::{Random, distance, norm};
use crate::core::steps::Regularizer;

/// The solution that a generated instance was made from.
#[derive(Clone, Debug, PartialEq)]
pub struct Planted {
    /// The planted solution, in the solver's units.
    pub x: Vec<f64>,
    /// Whether every loss is zero there and nowhere negative, as with no noise and no outliers.
    pub fits_exactly: bool,
}

/// Where a problem's runs begin, and where they should end.
#[allow(unused_variables)]
pub trait KnownPoints {
    /// The solution that the data was generated from.
    fn planted(&self) -> Option<&Planted> {
        None
    }

    /// The relative distance to the planted solution, up to the problem's symmetry.
    fn distance(&self, x: &[f64]) -> Option<f64> {
        self.planted().map(|planted| distance(x, &planted.x) / norm(&planted.x))
    }

    /// A random start, where one on the unit sphere would not suit.
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        None
    }

    /// A start computed from the data.
    fn spectral_start(&self) -> Option<Vec<f64>> {
        None
    }

    /// Whether the problem has a search of its own in [`Self::minimum`].
    fn searches_for_minimum(&self) -> bool {
        false
    }

    /// The least value of f + r that the problem can find.
    fn minimum(&self, r: &Regularizer) -> Option<Minimum> {
        None
    }

    /// Whether f + r was found to fall faster than ‖y − x‖²/(2λ) rises, so that its Moreau envelope is −∞.
    fn envelope_looks_unbounded(&self, r: &Regularizer, lambda: f64) -> bool {
        false
    }
}

impl KnownPoints for () {}
