//! The step-size study: at one size, at all the paper's sizes, or as a heat map; and the cost of a step.

mod control_groups;
mod cost;
mod curves;
mod heat;
mod view;

pub use control_groups::control_groups;
pub use cost::CostView;
pub use view::{Pick, StudyView};
