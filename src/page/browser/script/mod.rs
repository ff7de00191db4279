//! `window.proxlab`, and the values that pass to and from JavaScript.

pub mod api;
pub mod convert;
