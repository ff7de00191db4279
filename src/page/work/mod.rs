//! Work that runs off the main thread, cut into tasks whose results do not depend on who performs them.

mod cache;
pub mod choosing;
pub mod instance_file;
mod job;
mod message;
mod pending;
pub mod recording;
pub mod request;
pub mod script;
pub mod study;
pub mod swarm;
pub mod table;
mod task;
pub mod theory;
pub mod timing;
pub mod track;
mod worker;

pub use job::{Job, SharedJob, Ticket};
pub use message::Message;
pub use pending::Pending;
pub use worker::Worker;
