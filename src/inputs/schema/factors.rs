//! How much of the assets' correlation is whitened.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FactorCount {
    /// What so many principal components explain.
    Of(usize),
    All,
}

impl FactorCount {
    pub const MOST: usize = 40;
}
