//! A typed update rule, from its text to the program that `core::methods` runs.

mod arithmetic;
mod compiler;
mod lines;
mod offered;
#[cfg(all(test, feature = "web"))]
mod tests;
mod update_rule;

pub use offered::{MOMENTUM_RULE, OFFERED_RULES};
pub use update_rule::UpdateRule;
