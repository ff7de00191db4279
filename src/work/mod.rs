//! Work that runs off the main thread, cut into tasks whose results do not depend on who performs them.

mod desk;
mod job;
pub mod script;
pub mod study;
pub mod table;
pub mod theory;

pub use desk::Desk;
pub use job::{Job, SharedJob, Task};
