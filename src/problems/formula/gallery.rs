//! Classic functions, smooth and then nonsmooth. Their other settings are suggested like any typed function's.

use crate::inputs::schema::Setting;
use crate::problems::{Example, Topic};
use std::borrow::Cow;

const fn formula(text: &'static str) -> Setting {
    Setting::Formula(Cow::Borrowed(text))
}

pub const GALLERY: &[Example] = &[
    Example {
        topic: Topic::Functions,
        name: "Rosenbrock",
        point: "Every method falls quickly into the curved valley, and then crawls along its floor.",
        settings: &[formula("(1 - x)^2 + 100(y - x^2)^2")],
    },
    Example {
        topic: Topic::Functions,
        name: "Himmelblau",
        point: "There are four equally good minima, and the start decides which one a run finds.",
        settings: &[formula("(x^2 + y - 11)^2 + (x + y^2 - 7)^2")],
    },
    Example {
        topic: Topic::Functions,
        name: "Beale",
        point: "A flat floor between steep walls leaves gradient descent only short steps.",
        settings: &[formula("(1.5 - x + xy)^2 + (2.25 - x + xy^2)^2 + (2.625 - x + xy^3)^2")],
    },
    Example {
        topic: Topic::Functions,
        name: "Six-hump camel",
        point: "Two of its six valleys are the lowest. Drag the start into another.",
        settings: &[formula("4x^2 - 2.1x^4 + x^6/3 + xy - 4y^2 + 4y^4")],
    },
    Example {
        topic: Topic::Functions,
        name: "Rastrigin",
        point: "A local method ends in whichever of the many dimples it starts in.",
        settings: &[formula("20 + x^2 + y^2 - 10cos(2πx) - 10cos(2πy)")],
    },
    Example {
        topic: Topic::Basics,
        name: "Two wells",
        point: "The paper’s own example: at a kink the subgradient method hops, and the better models stop.",
        settings: &[formula("|x^2 - 1|"), Setting::StepSize(0.15), Setting::Epochs(30)],
    },
    Example {
        topic: Topic::Functions,
        name: "Nonsmooth Rosenbrock",
        point: "The valley’s floor is a kink, which the subgradient method crosses again and again.",
        settings: &[formula("|1 - x| + 4|y - x^2|")],
    },
    Example {
        topic: Topic::Functions,
        name: "Hyperbola",
        point: "Two kinks cross at each of the two minima.",
        settings: &[formula("|xy - 1| + |x - y|/2")],
    },
    Example {
        topic: Topic::Functions,
        name: "Crescent",
        point: "The larger of two parabolas has a curved kink, with the minimum on it.",
        settings: &[formula("max(x^2 + (y - 1)^2 + y - 1, 1 + y - x^2 - (y - 1)^2)")],
    },
    Example {
        topic: Topic::Functions,
        name: "Lasso",
        point: "Absolute values pull the minimum of a bowl toward an axis.",
        settings: &[formula("(x + 2y - 3)^2/2 + (x - y)^2/8 + |x| + |y|")],
    },
];
