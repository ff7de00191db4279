//! The settings of an experiment: what was chosen, how it is written down, and the runs that it describes.

mod build;
pub mod calls;
mod chosen;
mod constants;
mod defaults;
mod drawing;
mod editing;
pub mod formula_reading;
mod given_data;
mod guarantee;
pub mod link;
mod runs;
pub mod saved;
mod script_data;
mod suggestions;

pub use build::IllustratedInstance;
pub use chosen::{Settings, pairs};
pub use editing::Edit;
pub use runs::RaceRun;
pub use script_data::{read_dataset, write_dataset};
