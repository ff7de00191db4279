//! A function that the user typed.

mod direct_search;
mod gallery;
mod loss;
mod minima;
mod objective;
mod point;
mod problem;
mod proximal_point;
mod remarks;
mod samples;
mod suggestion;
mod summands;
#[cfg(all(test, feature = "web"))]
mod tests;
mod window;

pub use objective::Objective;

use super::{Illustrated, Kind, Recipe};
use crate::core::error::Result;
use crate::core::text::Tex;
use crate::inputs::schema::Setting::{Panels, Rounds, StepCount};
use crate::inputs::schema::{Key, OtherPanels};
use std::sync::Arc;

pub const KIND: Kind = Kind {
    suggest: suggestion::suggest,
    parameters: &[
        Key::Formula,
        Key::Sampling,
        Key::GradientNoise,
        Key::GaussNewton,
        Key::Window,
        Key::Centre,
    ],
    defaults: &[Panels(OtherPanels::Models)],
    study_defaults: &[StepCount(30), Rounds(5)],
    presets: gallery::GALLERY,
    ..Kind::new(Tex(r"\sum_i h_i(c_i(x))"), build)
};

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    Ok(Arc::new(problem::TypedFunction::new(recipe)?))
}
