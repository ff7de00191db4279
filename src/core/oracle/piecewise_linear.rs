//! The optional statement of a problem as a linear program.

/// Writes sample i's aᵢ and returns its bᵢ.
type WriteRow<'a> = Box<dyn Fn(usize, &mut [f64]) -> f64 + 'a>;

/// fᵢ(x) = ⟨c, x⟩ + the larger of the two slopes times ⟨aᵢ, x⟩ − bᵢ.
pub struct PiecewiseLinear<'a> {
    pub row: WriteRow<'a>,
    /// The two slopes at each kink, the smaller first.
    pub slopes: [f64; 2],
    /// c
    pub linear: Vec<f64>,
    /// The problem's own constraint: so many of the first entries of x are not negative and sum to one.
    pub simplex: usize,
    /// Whether this x is the user's, and not the solver's. If so, the problem takes no regularizer.
    pub is_in_user_units: bool,
}
