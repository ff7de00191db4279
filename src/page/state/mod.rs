//! The page's state, how messages change it, and the pace of its frames. Nothing here knows the browser.

mod command;
mod decks;
mod frames;
mod history;
mod message;
pub mod opening;
mod page;
mod scene;
mod suggesting;
mod thumbnail;
mod undo;

pub use command::Command;
pub use decks::{DeckId, Decks, Place, SlideCommand, slide_settings};
pub use frames::{FrameLoop, RESULTS_INTERVAL_MS, Screen};
pub use history::REST_MS;
pub use message::{Direction, Effect, Message, SceneId};
pub use page::Page;
pub use scene::{Scene, View};
pub use thumbnail::Thumbnail;
