//! The optional scale of a problem's numbers.

/// The map between the numbers that the solver works on and those that the user reads.
#[allow(unused_variables)]
pub trait Units {
    /// The factor from the solver's objective to the user's.
    fn objective_unit(&self) -> f64 {
        1.0
    }

    /// Converts a point of the solver's to the user's units.
    fn to_user(&self, x: &mut [f64]) {}

    /// The inverse of [`Self::to_user`].
    fn to_solver(&self, x: &mut [f64]) {}

    /// For an objective that cannot be negative, the size of what its losses subtract. A run has converged
    /// when its objective is 10¹⁴ times smaller. Without this it takes every step.
    fn rounding_scale(&self) -> Option<f64> {
        None
    }
}

impl Units for () {}
