//! Reads a table as spreadsheets and numerical programs save it.
//!
//! [`cells`] finds the grid of cells in the bytes, and [`meaning`] decides what its columns are.

mod cells;
mod choices;
mod meaning;
mod notes;
mod read;
mod reading;
mod sample;

#[cfg(test)]
mod tests;

pub use choices::{Choices, SheetChoice};
pub use notes::counted;
pub use read::read;
pub use reading::Reading;
pub use {meaning::Classes, meaning::names::takes_returns, read::check_size, sample::sample_csv};
