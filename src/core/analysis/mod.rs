//! What is measured about runs: the Moreau envelope, the step-size study and the paper's bounds.

pub mod constants;
mod convex_program;
pub mod envelope;
pub mod grid_envelope;
pub mod guarantee;
pub mod interior_point;
pub mod minimum;
pub mod study;
pub mod sweep;

pub mod many_rounds;
pub mod measure;
pub mod slice;
pub mod stationarity;
pub mod statistics;
pub mod step_profile;
pub mod theorem;
