//! From a file's bytes to a grid of cells, and from cells to numbers. Nothing here knows what a column means.

mod body;
mod boundary;
mod cell;
mod date;
pub mod decimal_mark;
mod grid;
mod header;
mod hints;
mod levels;
mod number;
mod outline;
mod records;
mod rewrite;
pub mod separator;
pub mod suffixes;
mod survey;
mod text;
pub mod values;

pub use cell::{integer, is_one_of};
pub use date::{Date, READINGS};
pub use grid::{Grid, displayed};
pub use hints::Hints;
pub use levels::Levels;
pub use number::Mark;
pub use records::Records;
pub use rewrite::Rewrite;
pub use survey::{Content, MOST_LEVELS};
pub use text::{Workbook, array, decode};
