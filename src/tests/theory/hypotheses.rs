//! A bound is given exactly when its hypotheses hold.

use super::*;
use crate::analysis::guarantee::Calibration;
use crate::analysis::guarantee::Hypothesis::{self, *};
use crate::kernels::Matrix;
use crate::problems::Problem;

fn assert_unmet(theorem: Theorem, expected: Option<Hypothesis>, context: &str) {
    let calibration = Calibration { delta: 1.0, reach: 1.0, minimum: 0.0 };
    assert_eq!(theorem.unmet, expected, "{context}");
    let promises = [
        theorem.bound(&calibration, 9.0),
        theorem.steps_for(&calibration, 0.1),
        theorem.descent_bound(1e-3, 1.0),
    ];
    assert_eq!(promises.map(|promise| promise.is_some()), [expected.is_none(); 3], "{context}");
}

#[test]
fn the_hypothesis_that_fails_is_named() {
    for (query, expected) in [
        ("projected&problem=formula&regularizer=ball", Some(CertainConstants)),
        ("convex&problem=smooth-regression", Some(ConvexLoss)),
        ("strongly-convex&problem=smooth-regression&regularizer=squared-l2", Some(ConvexLoss)),
        ("two-round&problem=phase-retrieval&regularizer=ball", Some(ConvexLoss)),
        ("smooth&problem=least-absolute-deviations", Some(SmoothLoss)),
        ("model-based&regularizer=none", Some(Lipschitz)),
        ("model-based&problem=dictionary", Some(Lipschitz)),
        ("proximal&regularizer=mcp", Some(ConvexRegularizer)),
        ("smooth&regularizer=mcp", Some(ConvexRegularizer)),
        ("convex&regularizer=mcp", Some(ConvexRegularizer)),
        ("model-based&problem=smooth-regression&regularizer=mcp", None),
        ("projected&problem=smooth-regression&regularizer=l1", Some(SetConstraint)),
        ("projected&problem=smooth-regression&regularizer=none", None),
        ("projected&problem=cvar", None),
        ("two-round&problem=cvar", Some(BoundedSet)),
        ("two-round&regularizer=none", Some(BoundedSet)),
        ("two-round&regularizer=box&lower=1&upper=1", Some(BoundedSet)),
        ("strongly-convex&regularizer=l1", Some(StrongConvexity)),
        ("strongly-convex&weight=0", Some(StrongConvexity)),
        ("proximal&gamma=100", Some(ShortSteps)),
        ("smooth&gamma=100", Some(ShortSteps)),
        ("projected&gamma=100", None),
        ("model-based&gamma=100", None),
    ] {
        let settings = settings(&format!("view=theory&guarantee={query}"));
        assert_unmet(settings.theorem(&settings.instance().unwrap()), expected, query);
    }
}

/// sin x. No listed problem has certain constants, is nonconvex and can be negative.
struct Wave;

impl Problem for Wave {
    fn dimension(&self) -> usize {
        1
    }

    fn samples(&self) -> usize {
        1
    }

    fn loss(&self, _: usize, x: &[f64]) -> f64 {
        x[0].sin()
    }

    fn linearize(&self, _: usize, _: &[f64], _: &mut Linearization) {
        unreachable!("the hypotheses need only the constants")
    }

    fn step(&self, _: Method, _: usize, _: f64, _: &mut [f64], _: &mut Workspace) {
        unreachable!("the hypotheses need only the constants")
    }

    fn weak_convexity(&self) -> f64 {
        1.0
    }

    fn sample_weak_convexity(&self, _: usize) -> f64 {
        1.0
    }

    fn sample_lipschitz(&self, _: usize, _: f64) -> f64 {
        1.0
    }

    fn rounding_scale(&self) -> Option<f64> {
        None
    }

    fn data(&self) -> Vec<Matrix> {
        Vec::new()
    }
}

#[test]
fn a_nonconvex_objective_needs_a_known_lower_bound() {
    let settings = Settings::default();
    let instance =
        Instance::new(Rc::new(Wave), settings.regularizer().unwrap(), settings.start(), &settings.recipe())
            .unwrap();
    assert_unmet(settings.theorem(&instance), Some(BoundedBelow), "sin x");
}
