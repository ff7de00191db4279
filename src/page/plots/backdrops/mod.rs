//! What lies behind a figure's curves and is painted pixel by pixel.

mod contour_map;
mod lattice;
mod region_map;
mod relief;
mod shading;

pub use contour_map::{Banding, ContourMap};
pub use lattice::{Lattice, WIDENING};
pub use region_map::{Region, RegionMap};
pub use relief::{Relief, Terrain};
