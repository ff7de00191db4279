//! The least value of an objective, as far as it was found.

/// The outcome of a search for min φ.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Minimum {
    /// φ at the points, in the solver's units.
    pub value: f64,
    /// At least one point that has this value, in the solver's units.
    pub points: Vec<Vec<f64>>,
    /// How far the value can be trusted.
    pub certainty: Certainty,
}

/// What is known about a [`Minimum`].
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Certainty {
    /// A lower bound proves it, to within this.
    Proven(f64),
    /// Nothing lower was found.
    BestFound,
    /// The objective was still falling where the search gave up.
    LooksUnbounded,
}
