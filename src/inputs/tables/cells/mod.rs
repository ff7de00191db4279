//! From a file's bytes to a grid of cells, and from cells to numbers. Nothing here knows what a column means.

pub mod array;
mod body;
mod boundary;
mod cell;
mod date;
pub mod decimal_mark;
mod decode;
mod formats;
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
pub mod values;
mod workbook;

pub use cell::{integer, is_one_of};
pub use date::{Date, READINGS};
pub use decode::decode;
pub use grid::{Grid, displayed};
pub use hints::Hints;
pub use levels::Levels;
pub use number::Mark;
pub use records::Records;
pub use rewrite::Rewrite;
pub use survey::{Content, MOST_LEVELS};
pub use workbook::Workbook;
