//! Where a figure's parts go in a given space, and the map between data and that space.

use super::categories::UprightNames;
use super::style::text_width;
use super::{Axis, Box2, Figure, Fit, Look, Point};

#[derive(Clone, PartialEq)]
pub struct Frame {
    pub look: Look,
    pub size: [f64; 2],
    /// The plotting area.
    pub area: Box2,
    /// The height of the overflow strip above it.
    pub strip: f64,
    /// The figure's axes, widened if it asks for that.
    pub x: Axis,
    pub y: Axis,
    /// The left end of each key entry.
    pub key: Vec<Point>,
    pub upright_names: Option<UprightNames>,
}

/// The room in front of a key entry's text, in type sizes.
pub const KEY_SAMPLE: f64 = 1.5;

impl Frame {
    pub fn new(figure: &Figure, size: [f64; 2], look: Look) -> Self {
        let (em, mut x, mut y) = (look.type_size(), figure.x.clone(), figure.y.clone());
        let has_axes = !x.title.is_empty();
        let widest_tick = y.ticks(8).iter().map(|(_, label)| text_width(label, em)).fold(1.9 * em, f64::max);
        let left = if has_axes { 1.9 * em + widest_tick } else { 0.2 * em };
        let right = size[0] - if has_axes { 1.0 * em } else { 0.2 * em };
        let heading = if look.titled { (2.6 + figure.subtitles().len() as f64) * em } else { 0.0 };

        let widths: Vec<f64> =
            figure.key.iter().map(|entry| (KEY_SAMPLE + 0.8) * em + text_width(entry.text(), em)).collect();
        let indent = left.min(size[0] - widths.iter().sum::<f64>()).max(0.2 * em);
        let (mut cursor, mut key) = ([indent, heading + 0.7 * em], Vec::new());
        for width in widths {
            if cursor[0] > indent && cursor[0] + width > size[0] + 0.8 * em {
                cursor = [indent, cursor[1] + 1.2 * em];
            }
            key.push(cursor);
            cursor[0] += width;
        }

        let strip = if y.overflow.is_some() {
            (0.5 * (figure.marked_series() + 1) as f64).max(1.5) * em
        } else {
            0.0
        };
        let top = strip + if key.is_empty() { heading + 0.6 * em } else { cursor[1] + 0.9 * em };
        let upright_names = UprightNames::of(&x, right - left, 0.36 * (size[1] - top), em);
        let below = match upright_names {
            Some(names) => names.length + 0.7 * em,
            None if has_axes => 2.8 * em,
            None => 0.2 * em,
        };
        let bottom = size[1] - below;
        let mut area = Box2 { left, top, right: right.max(left + 1.0), bottom: bottom.max(top + 1.0) };
        if figure.fit != Fit::Stretch {
            let most = if let Fit::Widen(most) = figure.fit { most } else { [1.0; 2] };
            let (spans, room) = ([x.high - x.low, y.high - y.low], [area.width(), area.height()]);
            let unit = (room[0] / spans[0]).min(room[1] / spans[1]);
            let shown = [0, 1].map(|k| (room[k] / unit).min(most[k] * spans[k]));
            for (k, axis) in [&mut x, &mut y].into_iter().enumerate() {
                axis.low -= (shown[k] - spans[k]) / 2.0;
                axis.high += (shown[k] - spans[k]) / 2.0;
            }
            let [across, down] = [0, 1].map(|k| (room[k] - unit * shown[k]) / 2.0);
            area = Box2 {
                left: area.left + across,
                top: area.top + down,
                right: area.right - across,
                bottom: area.bottom - down,
            };
        }
        Self { look, size, area, strip, x, y, key, upright_names }
    }

    /// Not finite where the point is not.
    pub fn place(&self, [x, y]: Point) -> Point {
        [
            self.area.left + self.x.share(x) * self.area.width(),
            self.area.bottom - self.y.share(y) * self.area.height(),
        ]
    }

    pub fn data(&self, [across, down]: Point) -> Point {
        let shares =
            [(across - self.area.left) / self.area.width(), (self.area.bottom - down) / self.area.height()];
        [self.x.value(shares[0].clamp(0.0, 1.0)), self.y.value(shares[1].clamp(0.0, 1.0))]
    }

    pub fn overflows(&self, [_, y]: Point) -> bool {
        self.y.overflow.is_some() && y > self.y.high
    }

    /// Where a point of the `order`-th series is drawn. Each series has its own line in the overflow strip.
    pub fn place_of_series(&self, order: usize, point: Point) -> Point {
        let [across, down] = self.place(point);
        [
            across,
            if self.overflows(point) {
                self.area.top - self.strip + (0.32 + 0.5 * order as f64) * self.look.type_size()
            } else {
                down
            },
        ]
    }

    /// The middle of the nearest device pixel, where a hairline is sharp.
    pub fn snap(&self, position: f64) -> f64 {
        let ratio = self.look.pixel_ratio;
        ((position * ratio).floor() + (self.hairline() * ratio / 2.0).fract()) / ratio
    }

    pub fn hairline(&self) -> f64 {
        (self.look.pixel_ratio * self.look.scale).round().max(1.0) / self.look.pixel_ratio
    }
}
