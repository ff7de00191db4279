//! Decides what the columns of a grid mean to a problem.

mod classes;
mod dated_series;
mod gaps;
mod interpret;
mod labels;
pub mod long;
pub mod names;
mod quantity;
mod quotes;
mod response;
mod returns;
mod roles;
mod timeline;
pub mod wide;

pub use interpret::interpret;
