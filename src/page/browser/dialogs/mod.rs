//! The dialogs for sharing, exporting and loading data.

pub mod export;
pub mod files;
pub mod filming;
pub mod gallery;
mod preview;
pub mod share;
pub mod upload;
