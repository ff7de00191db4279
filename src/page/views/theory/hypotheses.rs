//! Names a hypothesis that fails, and offers a setting that meets it.

use crate::core::analysis::theorem::{Hypothesis, Theorem};
use crate::core::methods::PROX_LINEAR;
use crate::core::oracle::Instance;
use crate::core::text::brief;
use crate::inputs::schema::{RegularizerKind, Setting};
use crate::page::plots::{Notice, Remedy};
use crate::settings::Edit;

pub fn use_the_example() -> Remedy {
    Remedy { label: "Use this guarantee’s example", edits: vec![Edit::Reset] }
}

pub fn notice(theorem: &Theorem, instance: &Instance) -> Option<Notice> {
    let setting = |label, settings: &[Setting]| Remedy {
        label,
        edits: settings.iter().cloned().map(Edit::Set).collect(),
    };
    let regularizer = |label, settings: &[Setting]| match instance.problem.own_penalty() {
        Some(_) => use_the_example(),
        None => setting(label, settings),
    };
    let ball = regularizer("Constrain to a ball", &[Setting::Regularizer(RegularizerKind::Ball)]);
    let (text, remedy): (String, _) = match theorem.unmet? {
        Hypothesis::PaperMethod => (
            "this page has the constants only for the paper’s three methods".into(),
            setting("Use prox-linear", &[Setting::Method(PROX_LINEAR)]),
        ),
        Hypothesis::CertainConstants => {
            ("ρ and L are only estimates for this typed function".into(), use_the_example())
        }
        Hypothesis::WeakConvexity => ("no finite ρ is known for this problem".into(), use_the_example()),
        Hypothesis::ConvexLoss => {
            ("f must be convex, and this one is not known to be".into(), use_the_example())
        }
        Hypothesis::ConvexModels => (
            "each sample’s model must be convex, and one of these losses is not".into(),
            setting("Use prox-linear", &[Setting::Method(PROX_LINEAR)]),
        ),
        Hypothesis::SmoothLoss => {
            ("f must be smooth, and this one is not known to be".into(), use_the_example())
        }
        Hypothesis::Lipschitz if instance.problem.constants().sample_lipschitz(0, 1.0).is_none() => {
            ("this problem states no Lipschitz constant L".into(), use_the_example())
        }
        Hypothesis::Lipschitz => {
            ("the models must be Lipschitz, and on this unbounded domain L is infinite".into(), ball)
        }
        Hypothesis::SetConstraint => ("r must be a constraint, not a penalty".into(), ball),
        Hypothesis::BoundedSet => ("the constraint set must have a finite, positive diameter".into(), ball),
        Hypothesis::ConvexRegularizer => (
            "r must be convex, and MCP is only weakly convex".into(),
            regularizer("Use ℓ₁", &[Setting::Regularizer(RegularizerKind::L1)]),
        ),
        Hypothesis::StrongConvexity => (
            "the models plus r must be strongly convex".into(),
            regularizer(
                "Add a squared ℓ₂ term",
                &[Setting::Regularizer(RegularizerKind::SquaredL2), Setting::Weight(0.5)],
            ),
        ),
        Hypothesis::BoundedBelow => ("φ needs a known lower bound".into(), use_the_example()),
        Hypothesis::ShortSteps => (
            format!("γ must be at most 1/(2ρ) = {}", brief(theorem.lambda())),
            setting("Use the optimal γ", &[Setting::Gamma(None)]),
        ),
    };
    Some(Notice { text: format!("No bound: {text}."), remedy: Some(remedy) })
}
