//! The slide on show, the editor beside it, and the browser's store for the draft.

pub mod editor;
pub mod storage;
pub mod typeset;
pub mod view;
