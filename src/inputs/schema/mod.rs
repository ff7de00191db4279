//! Every setting as a type, with the name, range and default that controls, links and scripts share.

mod choices;
mod define;
mod factors;
mod field;
mod race;
mod solver_terms;
mod stored;
mod table;
mod value;

pub use choices::*;
pub use factors::FactorCount;
pub use field::{Accepts, Group, Slider};
pub use stored::Choice;
pub use table::{Key, MOST_EPOCHS, Race, RaceEntry, Setting, Values};
pub use value::Value;
