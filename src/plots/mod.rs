//! Figures as plain data, and the one piece of code that draws them on any plotters back end.

mod axis;
pub mod contours;
mod csv;
mod draw;
mod figure;
mod frame;
mod geometry;
mod labels;
mod readout;
mod style;
mod surface;

pub use axis::{Axis, extent};
pub use csv::csv;
pub use draw::{draw_backdrop, draw_content};
pub use figure::{Figure, Fit, Grid, Handle, KeyEntry, Mark, Notice, Paint, Point, Series};
pub use frame::Frame;
pub use readout::{nearest, readout};
pub use style::{Align, Ink, Look, Pen, Rgb, Shape};
pub use surface::{Box2, OVERSAMPLING, Plotter, Surface, svg};
