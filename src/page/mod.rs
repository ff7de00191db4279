//! The page, from the work behind its figures to the browser that shows them.

mod browser;
pub mod plots;
pub mod slides;
pub mod state;
pub mod views;
pub mod work;
