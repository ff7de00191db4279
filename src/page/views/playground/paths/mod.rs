//! The iterates' paths: on a map, on a surface or as a swarm.

mod basins;
mod following;
mod ground;
mod map;
mod panel;
mod surface;
mod swarm;

pub use panel::PathsPanel;
