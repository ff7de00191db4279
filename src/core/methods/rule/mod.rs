//! An update rule that the user typed. `inputs::formula` compiles the text, and this folder runs the program.

mod machine;
mod method;
pub mod program;

pub use method::KIND;
