//! Memory that outlives a step.

use super::{Descent, Linearization};

/// Buffers that a method reuses, so that a step allocates nothing.
#[derive(Clone, Default)]
pub struct Workspace {
    pub(crate) descent: Descent,
    pub(crate) model: Linearization,
    /// Free for any use. Only a step that a general solver takes changes them besides.
    pub vectors: [Vec<f64>; 4],
}
