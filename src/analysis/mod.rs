//! What is measured about runs: the Moreau envelope, the step-size study and the paper's bounds.

pub mod constants;
pub mod envelope;
pub mod guarantee;
pub mod measure;
pub mod slice;
pub mod statistics;
pub mod sweep;
