//! What several problems use.

pub mod dot_product_loss;
pub mod exhibit;
pub mod illustrated;
pub mod kind;
pub mod pilot;
pub mod recipe;
pub mod rescaling;
pub mod step_search;
pub mod suggestion;
