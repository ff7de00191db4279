//! The figures made for the article, and the notes that it adds to other views' figures.

mod bounce;
mod braking;
mod chord;
mod line;
mod losses;
mod measures;
mod models;
mod notes;
mod opening;
mod proof;
mod rolling;
mod samples;
mod slopes;
mod subgradients;
mod view;

pub use notes::add_notes;
pub use opening::in_full_view;
pub use view::{ArticleView, panel_in_playground};
