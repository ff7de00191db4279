//! Names a hypothesis that fails, and offers a setting that meets it.

use crate::analysis::guarantee::{Hypothesis, Theorem};
use crate::plots::Notice;
use crate::solver::Instance;
use crate::text::brief;
use crate::views::editing::RESET;

pub fn notice(theorem: &Theorem, instance: &Instance) -> Option<Notice> {
    let example = ("Use this guarantee’s example", RESET);
    let regularizer =
        |label, edit| if instance.problem.own_penalty().is_some() { example } else { (label, edit) };
    let ball = regularizer("Constrain to a ball", "regularizer=ball");
    let (text, (label, edits)) = match theorem.unmet? {
        Hypothesis::CertainConstants => ("ρ and L are only estimates for a typed function".into(), example),
        Hypothesis::ConvexLoss => ("f must be convex, and this one is only weakly convex".into(), example),
        Hypothesis::SmoothLoss => ("f must be smooth, and this one has kinks".into(), example),
        Hypothesis::Lipschitz => {
            ("the models must be Lipschitz, and on this unbounded domain L is infinite".into(), ball)
        }
        Hypothesis::SetConstraint => ("r must be a constraint, not a penalty".into(), ball),
        Hypothesis::BoundedSet => ("the constraint set must have a finite, positive diameter".into(), ball),
        Hypothesis::ConvexRegularizer => (
            "r must be convex, and MCP is only weakly convex".into(),
            regularizer("Use ℓ₁", "regularizer=l1"),
        ),
        Hypothesis::StrongConvexity => (
            "the models plus r must be strongly convex".into(),
            regularizer("Add a squared ℓ₂ term", "regularizer=squared-l2&weight=0.5"),
        ),
        Hypothesis::BoundedBelow => ("φ needs a known lower bound".into(), example),
        Hypothesis::ShortSteps => (
            format!("γ must be at most 1/(2ρ) = {}", brief(theorem.lambda())),
            ("Use the optimal γ", "gamma="),
        ),
    };
    let text: String = text;
    Some(Notice { text: format!("No bound: {text}."), remedy: Some((label.into(), edits.into())) })
}
