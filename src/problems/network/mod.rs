//! A small neural network: fᵢ(x) = h(the outputs at aᵢ), for a convex loss h.
//!
//! With a smooth activation this is the paper's composite class, and prox-linear costs about as much as SGD.

mod examples;
mod layers;
mod loss;
mod problem;
mod projection;
mod samples;
pub mod shapes;
mod standardizing;
mod suggestion;

pub use problem::Network;

use super::{Gradient, Illustrated, Kind, Oversampling};
use crate::core::kernels::Matrix;
use crate::core::methods::{ADAM, PROX_LINEAR, SUBGRADIENT, Slider};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{Key, StepSpacing};
use samples::Samples;
use std::any::Any;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    generated_from: &[Key::Shape, Key::M, Key::Noise, Key::Flipped, Key::Points],
    parameters: &[Key::Layers, Key::Activation, Key::Loss, Key::Scaling, Key::HeldOut],
    defaults: &[M(200), Epochs(40), StepSize(3.0)],
    study_defaults: &[Spacing(StepSpacing::Log), MinStep(1e-3), MaxStep(1e3), StepCount(19), Rounds(5)],
    study_sizes: &[&[M(50)], &[M(200)]],
    oversampling: Oversampling { label: "m / 50", samples: |ratio, _| 50.0 * ratio },
    methods: &[SUBGRADIENT, ADAM, PROX_LINEAR],
    step_slider: Slider::log(1e-3, 1e3),
    gradient: |_| Gradient::Sampled,
    examples: examples::ALL,
    suggest: suggestion::suggest,
    when_loaded: suggestion::when_loaded,
    layout: &[Part::vectors("a"), Part::labels("b")],
    table_hint: Some("A row for each point: its inputs a, then its class or a number b."),
    ..Kind::new(Tex(r"\frac1m\sum_i h\big(\mathrm{network}_x(a_i),\,b_i\big)"), |recipe| {
        Ok(Arc::new(Network::new(recipe)?))
    })
};

impl dyn Illustrated {
    /// The problem as a network, which has pictures of its own in place of exhibits.
    pub fn network(&self) -> Option<&Network> {
        (self as &dyn Any).downcast_ref()
    }
}

impl Illustrated for Network {
    fn remark(&self) -> Option<String> {
        Some(format!("x is the network’s {} weights and biases.", self.layers.weight_count()))
    }

    fn data(&self) -> Vec<Matrix> {
        let Samples { inputs, b, training, .. } = &self.samples;
        vec![
            Matrix::from_fn(*training, inputs.columns(), |i, j| inputs.row(i)[j]),
            Matrix::column(&b[..*training]),
        ]
    }
}
