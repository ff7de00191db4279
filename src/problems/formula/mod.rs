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

use super::{Illustrated, Kind, Recipe};
use crate::core::error::Result;
use crate::core::text::Tex;
use crate::inputs::schema::Setting::{Panels, Rounds, StepCount};
use crate::inputs::schema::{Key, OtherPanels};
use std::sync::Arc;

use crate::inputs::schema::{FormulaSampling, Values};
use crate::problems::Gradient;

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
    examples: gallery::GALLERY,
    gradient,
    ..Kind::new(Tex(r"\sum_i h_i(c_i(x))"), build)
};

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    Ok(Arc::new(problem::TypedFunction::new(recipe)?))
}

fn gradient(values: &Values) -> Gradient {
    let Some(formula) = problem::parse(values).ok().filter(|formula| !formula.tree.has_kinks()) else {
        return Gradient::Subgradient;
    };
    match values.sampling {
        FormulaSampling::Whole => Gradient::Exact,
        FormulaSampling::Summands if summands::split(&formula).len() == 1 => Gradient::Exact,
        FormulaSampling::Summands | FormulaSampling::Noise => Gradient::Sampled,
    }
}
