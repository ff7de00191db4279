//! The problems. A new one is one file and one line in [`KINDS`].

pub mod data;
mod exhibit;
pub mod forms;
mod problem;
mod recipe;

mod blind_deconvolution;
mod covariance;
mod custom;
mod cvar;
mod dictionary;
mod phase_retrieval;
mod picture;
mod regression;
mod robust_pca;

pub use data::{Dataset, Part};
pub use exhibit::{Content, Exhibit, Image, Shading, thumbnail};
pub use problem::{Plane, Planted, Problem, near};
pub use recipe::{Kind, Parameters, Recipe, mean_size};

/// In the order of the page's menu. The first is the default.
pub static KINDS: &[Kind] = &[
    phase_retrieval::KIND,
    blind_deconvolution::KIND,
    picture::KIND,
    covariance::KIND,
    robust_pca::KIND,
    dictionary::KIND,
    cvar::KIND,
    regression::ABSOLUTE,
    regression::SMOOTH,
    custom::KIND,
];
