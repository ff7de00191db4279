//! Each of the paper's guarantees beside its measurement.

mod figures;
mod graph;
mod hypotheses;
mod morph;
mod sidebar;
mod tail;
mod view;
mod wording;

pub use sidebar::sidebar;
pub use view::TheoryView;
