//! Figures as plain data, and the one piece of code that draws them on any plotters back end.

mod axes;
mod axis;
mod backdrops;
mod categories;
mod display_list;
mod draw;
mod export;
mod figure;
mod frame;
mod geometry;
mod labels;
mod motion;
mod palette;
mod readout;
mod steering;
mod style;
mod surface;
mod table;
mod viewport;

pub use axis::{Axis, extent};
pub use backdrops::{Banding, ContourMap, Lattice, Region, RegionMap, Relief, Terrain, WIDENING};
pub use display_list::DisplayList;
pub use draw::{draw_backdrop, draw_content};
pub use export::{Animation, csv, svg};
pub use figure::{
    Backdrop, Figure, Fit, Grid, Handle, Head, KeyEntry, Mark, Notice, Paint, PointerUse, Remedy, Series,
    reduction_share,
};
pub use frame::Frame;
pub use geometry::{Box2, Point};
pub use readout::{nearest, readout};
pub use steering::{Camera, Steering, Turn};
pub use style::{Align, Ink, Lettering, Look, Pen, Rgb, RunStyle, Shape};
pub use surface::{OVERSAMPLING, Plotter, Surface};
pub use table::{Table, TableColumn};
