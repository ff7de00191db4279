//! The runs racing on one instance.

mod answer;
mod envelope;
mod graph;
mod models;
mod paths;
mod progress;
mod recovery;
mod runs;
mod sidebar;
mod step;
#[cfg(test)]
mod typed_tests;
mod verdict;
mod view;

pub use runs::replay::{OBJECTIVE, Replay};
pub use view::Playground;
