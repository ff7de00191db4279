//! The optional constants behind the paper's assumptions.

/// What is known about a problem's curvature and slopes. Each may be left out, and nothing that rests on a
/// missing one is then claimed.
#[allow(unused_variables)]
pub trait Constants {
    /// ρ, with mean ⟨sᵢ, cᵢ⟩ ρ-weakly convex for all multipliers sᵢ of h. It makes f ρ-weakly convex.
    fn weak_convexity(&self) -> Option<f64> {
        None
    }

    /// The weak convexity of ⟨sᵢ, cᵢ⟩ for sample i alone, for all multipliers sᵢ of h.
    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        None
    }

    /// A Lipschitz constant of all three models of sample i on the ball of this radius, which may be infinite.
    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        None
    }

    /// The Lipschitz constant of ∇f, if f is smooth.
    fn smoothness(&self) -> Option<f64> {
        None
    }

    /// σ, with mean ‖∇fᵢ(x) − ∇f(x)‖² ≤ σ² for all x. Without it the Lipschitz constants stand in.
    fn gradient_deviation(&self) -> Option<f64> {
        None
    }

    /// A number that no sample's loss goes below.
    fn lower_bound(&self) -> Option<f64> {
        None
    }

    /// Whether the curvatures and slopes are estimates and not bounds.
    fn are_estimates(&self) -> bool {
        false
    }

    /// Whether ρ also bounds how far f can rise above its prox-linear model. Only then is an envelope certified.
    #[doc(hidden)]
    fn bounds_model_error(&self) -> bool {
        !self.are_estimates()
    }
}

impl Constants for () {}
