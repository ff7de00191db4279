//! The panels that show a scene's figures, and what a pointer or a key does on them.

pub mod canvas;
pub mod grid;
pub mod overlay;
pub mod panel;
pub mod plot_canvas;
pub mod pointer;
pub mod steering;
