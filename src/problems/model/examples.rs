//! The typed model's cards in the gallery.

use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{self, LossKind};
use crate::problems::{Example, Topic};
use std::borrow::Cow;

pub const ALL: &[Example] = &[
    Example {
        topic: Topic::Models,
        name: "Fit your own model",
        point: "Names of columns are data, and other names are unknowns. Edit the model, or drag a point.",
        settings: &[Curve(schema::Curve::Decay)],
    },
    Example {
        topic: Topic::Models,
        name: "An outlier under three losses",
        point: "One point has been dragged away. It pulls the square loss’s curve far more than the others.",
        settings: &[
            Curve(schema::Curve::Decay),
            Loss(LossKind::Absolute),
            M(15),
            Moved(Cow::Borrowed(&[7.0, 10.0])),
        ],
    },
    Example {
        topic: Topic::Models,
        name: "Two unknowns and their map",
        point: "Each point of the map is a curve, and each run’s path shows its curve closing in on the best fit.",
        settings: &[Curve(schema::Curve::Saturation)],
    },
    Example {
        topic: Topic::Models,
        name: "Gauss–Newton at a long step",
        point: "Prox-linear on the square loss is a damped Gauss–Newton method. It fits from first steps at which SGD is lost.",
        settings: &[Curve(schema::Curve::Growth), StepSize(2.0), Decay(0.92)],
    },
];
