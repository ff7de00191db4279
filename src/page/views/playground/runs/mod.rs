//! The runs of the race, computed up to the playhead.

mod lookahead;
pub mod replay;
pub mod trace;
