//! A typed function of one or two variables.

mod binding;
mod definitions;
mod domain;
mod formula;
#[cfg(test)]
mod tests;
mod variables;

pub use binding::Binder;
pub use definitions::Parts;
pub use formula::Formula;
