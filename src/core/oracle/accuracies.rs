//! How well a classifier does.

/// The shares of points that a classifier puts in the right class.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accuracies {
    /// Of the samples that it is trained on.
    pub training: f64,
    /// Of the points that are held out, if any are.
    pub held_out: Option<f64>,
}

impl Accuracies {
    /// The share of its training points that a classifier must get right to have fitted them.
    pub(crate) const FITTING: f64 = 0.95;
}
