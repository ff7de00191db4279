//! A bound is given exactly when its hypotheses hold.

use super::*;
use crate::core::analysis::theorem::Calibration;
use crate::core::analysis::theorem::Hypothesis::{self, *};
use crate::core::oracle::{Constants, Problem};

fn assert_unmet(theorem: Theorem, expected: Option<Hypothesis>, context: &str) {
    let calibration = Calibration { delta: 1.0, radius: 1.0, minimum: 0.0 };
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
        ("projected&problem=formula&regularizer=ball&formula=|x^3-1|", Some(CertainConstants)),
        ("projected&problem=formula&regularizer=ball&formula=|xy-1|", Some(CertainConstants)),
        ("projected&problem=formula&regularizer=ball&formula=|x(x-1)|", None),
        ("projected&problem=formula&regularizer=none&formula=|x|+2x", Some(BoundedBelow)),
        ("projected&problem=formula&regularizer=none&formula=|x|+x/2", None),
        (
            "convex&problem=formula&regularizer=ball&formula=3x^2+|x^2-1|&method=proximal-point",
            Some(ConvexModels),
        ),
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
        ("multi-round&problem=phase-retrieval&regularizer=ball", Some(ConvexLoss)),
        ("multi-round&regularizer=none", Some(BoundedSet)),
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
        assert_unmet(settings.theorem(&settings.instance().unwrap()).unwrap(), expected, query);
    }
}

/// sin x, with those of its constants that it is given.
struct Wave {
    rho: Option<f64>,
    lipschitz: Option<f64>,
    lower_bound: Option<f64>,
}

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

    fn linearize(&self, _: usize, x: &[f64], out: &mut Linearization) {
        out.term(crate::core::steps::Outer::Identity).row(x[0].sin()).gradient(0, x[0].cos(), &[1.0]);
    }

    fn constants(&self) -> &dyn Constants {
        self
    }
}

impl Constants for Wave {
    fn weak_convexity(&self) -> Option<f64> {
        self.rho
    }

    fn sample_lipschitz(&self, _: usize, _: f64) -> Option<f64> {
        self.lipschitz
    }

    fn lower_bound(&self) -> Option<f64> {
        self.lower_bound
    }
}

#[test]
fn a_missing_constant_means_no_bound() {
    let known = Wave { rho: Some(1.0), lipschitz: Some(1.0), lower_bound: Some(-1.0) };
    for (wave, expected) in [
        (Wave { rho: None, ..known }, Some(WeakConvexity)),
        (Wave { lipschitz: None, ..known }, Some(Lipschitz)),
        (Wave { rho: Some(0.0), lipschitz: None, ..known }, Some(Lipschitz)),
        (Wave { lower_bound: None, ..known }, Some(BoundedBelow)),
        (Wave { ..known }, None),
    ] {
        assert_unmet(Settings::default().theorem(&Instance::new(wave)).unwrap(), expected, "sin x");
    }
    // Prox-linear needs no constant of a single sample, and proximal point does.
    let exact =
        Theorem::new(&Instance::new(known), Guarantee::ModelBased, PROXIMAL_POINT.with_defaults(), None);
    assert_unmet(exact, Some(WeakConvexity), "proximal point");
}
