//! Each of the paper's guarantees beside its measurement.

mod control_groups;
mod figures;
mod graph;
mod hypotheses;
mod morph;
mod rounds;
mod tail;
mod view;
mod wording;

pub use control_groups::control_groups;
pub use view::TheoryView;
