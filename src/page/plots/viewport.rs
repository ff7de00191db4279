//! The part of the plane that a picture is computed for.

use super::{Axis, Box2, Look, Rgb};

#[derive(Clone, PartialEq)]
pub struct Viewport {
    pub area: Box2,
    pub x: Axis,
    pub y: Axis,
    pub look: Look,
}

/// A picture that fills a viewport's area, row by row from the top.
pub struct Pixels {
    pub columns: usize,
    pub colours: Vec<Rgb>,
}
