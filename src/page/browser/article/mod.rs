//! The article, on the screen and on paper.

pub mod links;
pub mod reader;
