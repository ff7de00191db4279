//! Every setting as a type, with the name, range and default that controls, links and scripts share.

mod choices;
mod define;
mod factors;
mod field;
mod parameters;
mod race;
mod solver_terms;
mod stored;
mod table;
mod value;

pub use choices::*;
pub use factors::FactorCount;
pub use field::{Accepts, Group, read_number};
pub use parameters::Parameters;
pub use race::written_in_run;
pub use stored::Choice;
pub use table::{Key, MOST_DRAWN_POINTS, MOST_EPOCHS, Race, RaceEntry, Setting, Values};
pub use value::Value;
