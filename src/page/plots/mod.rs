//! Figures as plain data, and the one piece of code that draws them on any plotters back end.

mod axes;
mod axis;
mod categories;
mod contour_map;
mod display_list;
mod draw;
mod export;
mod figure;
mod frame;
mod geometry;
mod labels;
mod lattice;
mod motion;
mod palette;
mod readout;
mod region_map;
mod relief;
mod shading;
mod steering;
mod style;
mod surface;
mod table;
mod viewport;

pub use axis::{Axis, extent};
pub use contour_map::{Banding, ContourMap};
pub use display_list::DisplayList;
pub use draw::{draw_backdrop, draw_content};
pub use export::{Animation, csv, svg};
pub use figure::{
    Backdrop, Figure, Fit, Grid, Handle, Head, KeyEntry, Mark, Notice, Paint, PointerUse, Remedy, Series,
    reduction_share,
};
pub use frame::Frame;
pub use geometry::{Box2, Point};
pub use lattice::{Lattice, WIDENING};
pub use readout::{nearest, readout};
pub use region_map::{Region, RegionMap};
pub use relief::{Relief, Terrain};
pub use steering::{Camera, Steering, Turn};
pub use style::{Align, Ink, Lettering, Look, Pen, Rgb, RunStyle, Shape};
pub use surface::{OVERSAMPLING, Plotter, Surface};
pub use table::{Table, TableColumn};
