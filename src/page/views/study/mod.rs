//! The step-size study: at one size, at all the paper's sizes, or as a heat map; and the cost of a step.

mod cost;
mod curves;
mod heat;
mod sidebar;
mod view;

pub use cost::CostView;
pub use sidebar::sidebar;
pub use view::{Pick, StudyView};
