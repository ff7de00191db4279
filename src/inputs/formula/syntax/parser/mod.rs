//! Tokens to a tree, by recursive descent. Each file adds one part of the grammar to the parser.

mod arithmetic;
mod calls;
mod cases;
mod cursor;
mod doubts;
mod series;

pub use cursor::{Source, parse};
