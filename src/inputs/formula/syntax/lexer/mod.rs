//! Text to tokens. `scanner.rs` reads numbers, signs and commands, and `names.rs` reads runs of letters.

mod names;
mod scanner;

pub use scanner::read;
