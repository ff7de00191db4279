//! What several problems use.

pub mod exhibit;
pub mod forms;
pub mod illustrated;
pub mod kind;
pub mod pilot;
pub mod recipe;
pub mod rescaling;
pub mod suggestion;
