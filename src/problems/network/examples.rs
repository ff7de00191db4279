//! The network's cards in the gallery.

use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{DataShape, LossKind, ScheduleKind};
use crate::problems::{Example, Topic};
use std::borrow::Cow;

pub const ALL: &[Example] = &[
    Example {
        topic: Topic::Networks,
        name: "A neural network",
        point: "From the same weights and samples, prox-linear fits at step sizes far too long for SGD and Adam.",
        settings: &[],
    },
    Example {
        topic: Topic::Networks,
        name: "Tuned, all three fit",
        point: "With a well-chosen step size SGD and Adam fit as well as prox-linear. The better model saves the tuning.",
        settings: &[Shape(DataShape::Moons), StepSize(0.01)],
    },
    Example {
        topic: Topic::Networks,
        name: "The spiral",
        point: "The spiral takes a larger network, a longer run and a step that shrinks.",
        settings: &[
            Shape(DataShape::Spiral),
            Layers(Cow::Borrowed(&[16.0, 16.0])),
            Schedule(ScheduleKind::Geometric),
            Decay(0.985),
            Epochs(200),
            StepSize(0.03),
        ],
    },
    Example {
        topic: Topic::Networks,
        name: "A network fits a curve",
        point: "With the square loss a long step makes SGD overflow. Prox-linear’s step stops once its point is fitted.",
        settings: &[
            Shape(DataShape::Wave),
            Loss(LossKind::Square),
            M(60),
            Noise(0.1),
            Epochs(100),
            StepSize(0.3),
        ],
    },
    Example {
        topic: Topic::Networks,
        name: "Draw your own points",
        point: "Click or drag on a picture to add points, and the networks train again at once.",
        settings: &[Shape(DataShape::Drawn), Epochs(100), StepSize(0.03)],
    },
];
