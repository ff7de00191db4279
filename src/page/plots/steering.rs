//! The views that a reader can move: a camera over a plane, and a turntable.

use super::{Axis, Point};
use crate::core::text::round_to;
use crate::inputs::schema::{Setting, Values};

/// How a figure answers dragging, pinching and keys, with the view that it was drawn from.
#[derive(Clone, Copy, PartialEq)]
pub enum Steering {
    Camera(Camera),
    Turntable(Turn),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub centre: Point,
    /// The magnification over the figure's own window.
    pub zoom: f64,
}

impl Camera {
    pub const LEAST_ZOOM: f64 = 1e-3;
    /// A window of this share of its centre's size still has thousands of numbers across.
    pub const MOST_ZOOM: f64 = 1e12;
    /// Beyond it the ticks would need too many digits.
    const MOST_TICKED_ZOOM: f64 = 100.0;

    pub fn chosen(values: &Values) -> Option<Self> {
        match *values.camera.as_deref()? {
            [x, y, zoom] => {
                Some(Self { centre: [x, y], zoom: zoom.clamp(Self::LEAST_ZOOM, Self::MOST_ZOOM) })
            }
            _ => None,
        }
    }

    /// The one that shows just these axes.
    pub fn home(axes: [&Axis; 2]) -> Self {
        Self { centre: axes.map(|axis| (axis.low + axis.high) / 2.0), zoom: 1.0 }
    }

    /// What it sees of an axis of the figure's own window.
    pub fn narrowed(self, index: usize, axis: &Axis) -> Axis {
        let centre = self.centre[index];
        let half = ((axis.high - axis.low) / (2.0 * self.zoom)).max(1e-14 * centre.abs());
        Axis {
            low: centre - half,
            high: centre + half,
            is_bare: self.zoom > Self::MOST_TICKED_ZOOM,
            ..axis.clone()
        }
    }

    /// Magnified about a point that stays where it is.
    pub fn zoomed(self, factor: f64, about: Point) -> Self {
        let zoom = (self.zoom * factor).clamp(Self::LEAST_ZOOM, Self::MOST_ZOOM);
        Self { centre: [0, 1].map(|k| about[k] + (self.centre[k] - about[k]) * self.zoom / zoom), zoom }
    }

    /// With the digits that tell places `grain` apart, which keeps links short.
    pub fn setting(self, grain: Point) -> Setting {
        let rounded = |k: usize| {
            let value = self.centre[k].clamp(-1e15, 1e15);
            round_to(value, (libm::log10(value.abs() / grain[k]) + 2.0).clamp(1.0, 17.0) as usize)
        };
        Setting::Camera(Some(vec![rounded(0), rounded(1), round_to(self.zoom, 4)]))
    }
}

/// How a surface is turned, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    pub azimuth: f64,
    pub elevation: f64,
}

impl Turn {
    pub fn chosen(values: &Values) -> Self {
        let usual = Self { azimuth: 10.0, elevation: 50.0 };
        match values.turn.as_deref() {
            Some(&[azimuth, elevation]) => Self { azimuth, elevation }.moved(0.0, 0.0),
            _ => usual,
        }
    }

    pub fn moved(self, around: f64, up: f64) -> Self {
        Self {
            azimuth: (self.azimuth + around).rem_euclid(360.0),
            elevation: (self.elevation + up).clamp(8.0, 90.0),
        }
    }

    pub fn setting(self) -> Setting {
        Setting::Turn(Some(vec![round_to(self.azimuth, 4), round_to(self.elevation, 3)]))
    }
}
