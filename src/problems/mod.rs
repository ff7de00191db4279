//! The problems that the page knows. A new one is one file, a name in `ProblemId` and a line in `list.rs`.

mod list;
mod shared;

mod blind_deconvolution;
mod covariance;
mod cvar;
mod dictionary;
mod formula;
mod model;
mod network;
mod phase_retrieval;
mod picture;
mod regression;
mod robust_pca;

pub use model::{Classic, Fit, best_fit, model_columns};
pub use network::{Network, shapes};
pub use shared::exhibit::{Content, CurveFit, Exhibit, Image, Line, LineFit, Scatter, Shading};
pub use shared::illustrated::{Illustrated, Plane};
pub use shared::kind::{Example, Gradient, Kind, Oversampling, PictureInput, Surprise, Topic};
pub use shared::recipe::Recipe;
pub use shared::suggestion::Suggestion;
