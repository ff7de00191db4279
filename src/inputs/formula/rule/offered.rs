//! Well-known methods, as rules to open and edit.

pub struct OfferedRule {
    /// The name as it stands in a sentence.
    pub name: &'static str,
    pub text: &'static str,
    pub idea: &'static str,
    pub source: &'static str,
}

pub const MOMENTUM_RULE: &str = "β = 0.9\nm ← β m + g\nx ← x − α m";

pub const OFFERED_RULES: &[OfferedRule] = &[
    OfferedRule {
        name: "momentum",
        text: MOMENTUM_RULE,
        idea: "Moves along a fading sum of past subgradients, like a heavy ball.",
        source: "Polyak, 1964",
    },
    OfferedRule {
        name: "Nesterov",
        text: "β = 0.9\nv ← β v − α grad(x + β v)\nx ← x + v",
        idea: "Takes the subgradient at the point that momentum is about to reach.",
        source: "Sutskever and others, 2013",
    },
    OfferedRule {
        name: "AdaGrad",
        text: "v ← v + g²\nx ← x − α g / (√v + 10⁻¹⁰)",
        idea: "Shortens each coordinate’s steps by the size of all its slopes so far.",
        source: "Duchi, Hazan and Singer, 2011",
    },
    OfferedRule {
        name: "RMSProp",
        text: "β = 0.9\nv ← β v + (1 − β) g²\nx ← x − α g / (√v + 10⁻⁸)",
        idea: "Divides each coordinate’s step by the size of its recent slopes.",
        source: "Tieleman and Hinton, 2012",
    },
    OfferedRule {
        name: "clipping",
        text: "C = 1\nx ← x − α min(1, C / ‖g‖) g",
        idea: "Cuts a long subgradient to the length C, so that no step is longer than αC.",
        source: "Pascanu, Mikolov and Bengio, 2013",
    },
    OfferedRule {
        name: "Polyak’s step",
        text: "c = 0.5\nx ← x − min(α, f / (c ‖g‖²)) g",
        idea: "Scales the step by how far the loss is above zero, so the loss must never be negative.",
        source: "Loizou and others, 2021",
    },
    OfferedRule {
        name: "NGN",
        text: "x ← x − α g / (1 + α ‖g‖² / (2f))",
        idea: "Takes the prox-linear step on the loss written as (√f)², so the loss must never be negative.",
        source: "Orvieto and Xiao, arXiv 2407.04358",
    },
];
