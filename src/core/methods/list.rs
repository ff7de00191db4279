//! The methods that the page, its links and its scripts know by name.

use super::{MethodKind, adam, prox_linear, proximal_point, subgradient, truncated};

/// In the order of the page's menus. The first six each keep a colour; later ones race in any that is free.
pub static METHODS: &[MethodKind] =
    &[subgradient::KIND, prox_linear::KIND, proximal_point::KIND, truncated::KIND, adam::KIND];
