//! A model that the user typed, fitted to a table: fᵢ(x) = h(the model on row i − the response there).

mod classics;
mod descent;
mod examples;
mod fit;
mod loss;
mod pictures;
mod problem;
mod residuals;
mod starts;
mod suggestion;
#[cfg(all(test, feature = "web"))]
mod tests;

pub use classics::Classic;
pub use fit::{Fit, best_fit};
pub use residuals::model_columns;

use super::Illustrated;
use super::{Gradient, Kind, Oversampling};
use crate::core::methods::{ADAM, PROX_LINEAR, SUBGRADIENT, Slider};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{DataScaling, Key, LossKind, ScheduleKind, StepSpacing};
use std::any::Any;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    generated_from: &[Key::Curve, Key::M, Key::Noise, Key::Outliers],
    parameters: &[Key::Formula, Key::Loss, Key::LossWidth, Key::Scaling, Key::ScaledAt, Key::Moved],
    defaults: &[
        M(40),
        Noise(0.05),
        Loss(LossKind::Square),
        Scaling(DataScaling::Whiten),
        TrueGap(true),
        StepSize(0.01),
        Schedule(ScheduleKind::Geometric),
        Decay(0.95),
    ],
    study_defaults: &[Spacing(StepSpacing::Log), MinStep(1e-4), MaxStep(100.0), StepCount(19), Rounds(5)],
    study_sizes: &[&[M(40)]],
    oversampling: Oversampling { label: "m / 10", samples: |ratio, _| 10.0 * ratio },
    gradient: |values| {
        if values.loss == LossKind::Absolute { Gradient::Subgradient } else { Gradient::Sampled }
    },
    methods: &[SUBGRADIENT, ADAM, PROX_LINEAR],
    step_slider: Slider::log(1e-4, 100.0),
    examples: examples::ALL,
    suggest: suggestion::suggest,
    when_loaded: suggestion::when_loaded,
    layout: &[Part::vectors("a"), Part::response("b")],
    table_hint: Some("A row for each observation. The model calls the columns by their names."),
    ..Kind::new(Tex(r"\frac1m\sum_i h\big(\mathrm{model}_x(a_i) - b_i\big)"), |recipe| {
        Ok(Arc::new(problem::ModelFit::new(recipe)?))
    })
};

impl dyn Illustrated {
    /// The problem as a typed model, whose search for a minimum has more to say than where that is.
    pub fn model(&self) -> Option<&problem::ModelFit> {
        (self as &dyn Any).downcast_ref()
    }
}
