//! The article, on the screen and on paper.

pub mod links;
pub mod print;
pub mod reader;
