//! From a file's bytes to rows of text, whatever its format.

pub mod array;
mod decode;
mod formats;
mod workbook;

pub use decode::decode;
pub use workbook::Workbook;
