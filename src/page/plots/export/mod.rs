//! Figures as files.

mod animation;
mod csv;
mod svg;

pub use animation::Animation;
pub use csv::csv;
pub use svg::svg;
