//! The names of the paper's guarantees.

use strum::{EnumMessage, IntoStaticStr, VariantArray};

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    EnumMessage,
    IntoStaticStr,
    VariantArray,
    serde::Serialize,
    serde::Deserialize,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Guarantee {
    #[strum(message = "Projected subgradient")]
    Projected,
    #[strum(message = "Proximal subgradient")]
    Proximal,
    #[strum(message = "Smooth, bounded variance")]
    Smooth,
    #[strum(message = "General model-based")]
    ModelBased,
    #[strum(message = "Convex")]
    Convex,
    #[strum(message = "Strongly convex")]
    StronglyConvex,
    #[strum(message = "Convex, two rounds")]
    TwoRound,
    #[strum(message = "Convex, many rounds")]
    MultiRound,
}
