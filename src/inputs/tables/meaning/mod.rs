//! Decides what the columns of a grid mean to a problem.

mod classes;
mod gaps;
mod interpret;
mod labels;
pub mod long;
pub mod names;
mod predictors;
mod quantity;
mod quotes;
mod response;
mod returns;
mod roles;
mod suits;
mod timeline;
pub mod wide;

pub use classes::Classes;
pub use interpret::interpret;
