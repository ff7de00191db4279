//! The problems that the page knows. A new one is one file, a name in `ProblemId` and a line in `list.rs`.

mod column_units;
mod exhibit;
mod factors;
mod forms;
mod hedging;
mod holdings;
mod illustrated;
mod kind;
mod list;
mod observations;
mod pilot;
mod recipe;
mod rescaling;
mod robust_fit;
mod suggestion;

mod absolute_steps;
mod blind_deconvolution;
mod covariance;
mod crowded_directions;
mod cvar;
mod cvar_scaling;
mod cvar_suggestion;
mod dictionary;
mod phase_retrieval;
mod picture;
mod regression;
mod robust_pca;
mod typed_function;

pub use exhibit::{Content, Exhibit, Image, Shading};
pub use exhibit::{Line, LineFit, Scatter};
pub use illustrated::{Illustrated, Plane};
pub use kind::{Kind, Oversampling, PictureInput, Surprise};
pub use recipe::Recipe;
