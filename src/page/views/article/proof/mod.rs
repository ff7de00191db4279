//! The proof for the projected subgradient method: a figure for each line, with both of its sides.

mod bars;
mod plane;
mod step;
mod sums;
#[cfg(test)]
mod tests;

pub use plane::{angle, projection, spread, target};
pub use step::Proof;
pub use sums::{descent, telescope};
