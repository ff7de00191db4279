//! The paper's mathematics: its steps, methods, runs and bounds. Nothing here knows of settings or of the page.

pub mod analysis;
pub mod error;
pub mod kernels;
pub mod methods;
pub mod oracle;
pub mod solver;
pub mod steps;
pub mod text;
