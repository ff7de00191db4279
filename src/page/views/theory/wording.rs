//! Each guarantee in words, and the meaning of each constant in its bound.

use crate::core::analysis::guarantee::Guarantee::{self, *};
use crate::core::analysis::theorem::{Calibration, Theorem};
use crate::core::text::brief;
use crate::page::views::Constant;

pub fn statement(guarantee: Guarantee) -> &'static str {
    match guarantee {
        Projected => {
            "Take T + 1 subgradient steps of size γ/√(T+1), projecting each onto a convex set. An iterate picked at \
             random is then nearly stationary: on average, the gradient of the envelope φ_λ is small there."
        }
        Proximal => {
            "With any convex regularizer in place of a constraint, T + 1 short subgradient steps of size γ/√(T+1) \
             still make the gradient of the envelope φ_λ small, on average, at an iterate picked at random."
        }
        Smooth => {
            "If f is smooth, the sampled gradients may be large, as long as they stay near the true one. Steps of \
             size γ/√(T+1) then make the gradient of the envelope φ_λ small at an iterate picked at random."
        }
        ModelBased => {
            "Take a weakly convex model with bounded slope that, on average, equals f at the iterate and never rises \
             far above it. After T + 1 steps of size 1/(ρ̄ + √(T+1)/γ), the gradient \
             of the envelope φ_λ is small, on average, at an iterate picked at random."
        }
        Convex => {
            "Take convex models with bounded slope that, on average, equal f at the iterate and lie below it. The \
             average of T + 1 iterates, with steps of size γ/√(T+1), then comes near the minimum in value."
        }
        StronglyConvex => {
            "If the models lie below f, as in the convex case, and with the regularizer are strongly convex, steps of \
             size 2/(μ(t+1)) and an average that favours late iterates close the gap like 1/T."
        }
        TwoRound => {
            "For a convex f on a bounded set, first shrink the gap with T + 1 subgradient steps. As many again then \
             make the gradient of the envelope φ_λ smaller, for large T, than one long round is promised to."
        }
        MultiRound => {
            "For a convex f on a bounded set, run logarithmically many rounds. Each adds a parabola, twice as steep as \
             the last, around the last round’s answer. The paper only cites this scheme, and this is a reconstruction."
        }
    }
}

/// The constants that the guarantee's statement uses. Any that depend on the start wait for the `calibration`.
pub fn constants(theorem: &Theorem, calibration: Option<Calibration>) -> Vec<Constant> {
    let (guarantee, known) = (theorem.guarantee, &theorem.constants);
    let constant = |symbol, value: Option<f64>, meaning| Constant {
        symbol,
        value: value.map_or("…".into(), brief),
        meaning,
    };
    let rho_meaning = match guarantee {
        Smooth => "how fast the gradient of f can change",
        _ if known.tau + known.eta == 0.0 => "φ is convex, so any positive value serves",
        ModelBased => "the sum τ + η, and half of ρ̄",
        _ => "how sharply φ can curve downward",
    };
    let rho = constant("ρ", Some(theorem.rho), rho_meaning);
    let lambda = constant("λ", Some(theorem.lambda()), "the envelope’s width, 1/(2ρ)");
    let slope = constant("L", Some(known.lipschitz), "bounds a typical sample’s slope");
    let delta = constant("Δ", calibration.map(|it| it.delta), "how far φ_λ can fall from the start");
    let gamma = constant("γ", calibration.map(|it| theorem.gamma(&it)), "scales the step size");
    let radius = constant("R", calibration.map(|it| it.radius), "from the start to a minimizer");
    match guarantee {
        Projected | Proximal => vec![rho, lambda, slope, delta, gamma],
        Smooth => {
            let meaning = if known.sigma < known.lipschitz {
                "how far a sampled gradient strays from the true one"
            } else {
                "bounds how far a sampled gradient strays. Far from a fit the samples disagree even without noise"
            };
            vec![rho, lambda, constant("σ", Some(known.sigma), meaning), delta, gamma]
        }
        ModelBased => {
            let tau = constant("τ", Some(known.tau), "how far a model can rise above f");
            let eta = constant("η", Some(known.eta), "how sharply a model can curve downward");
            vec![tau, eta, rho, lambda, slope, delta, gamma]
        }
        Convex => vec![radius, slope, gamma],
        StronglyConvex => vec![constant("μ", Some(known.mu), "the least upward curvature"), radius, slope],
        TwoRound | MultiRound => {
            vec![rho, lambda, slope, constant("D", Some(known.diameter), "the set’s diameter")]
        }
    }
}
