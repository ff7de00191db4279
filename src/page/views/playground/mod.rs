//! The runs racing on one instance.

mod answer;
mod arrangement;
mod control_groups;
mod envelope;
mod graph;
mod models;
mod network;
mod paths;
mod progress;
mod recovery;
mod runs;
mod step;
mod tracks;
#[cfg(test)]
mod typed_tests;
mod verdict;
mod view;

pub use runs::replay::{OBJECTIVE, Replay};
pub use tracks::{Ending, Shade, Track};
pub use view::Playground;
