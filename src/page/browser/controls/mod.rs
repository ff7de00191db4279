//! The sliders, menus and buttons that show and change a scene's settings.

pub mod bars;
pub mod fields;
pub mod list;
pub mod markup;
pub mod tracks;
pub mod typed_box;
