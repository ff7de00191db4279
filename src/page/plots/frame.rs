//! Where a figure's parts go in a given space, and the map between data and that space.

use super::categories::UprightNames;
use super::style::text_width;
use super::viewport::Viewport;
use super::{Axis, Box2, Figure, Fit, Handle, Look, Point, Steering};

#[derive(Clone, PartialEq)]
pub struct Frame {
    pub look: Look,
    /// The size of the whole drawing.
    pub size: [f64; 2],
    /// This figure's share of the drawing, which is all of it except for a part.
    pub bounds: Box2,
    /// The plotting area.
    pub area: Box2,
    /// The height of the overflow strip above it.
    pub strip: f64,
    /// The figure's axes, widened if it asks for that.
    pub x: Axis,
    pub y: Axis,
    pub has_axes: bool,
    /// The left end of each key entry that is drawn.
    pub key: Vec<Point>,
    pub upright_names: Option<UprightNames>,
    pub parts: Vec<Frame>,
}

/// The room in front of a key entry's text, in type sizes.
pub const KEY_SAMPLE: f64 = 1.5;

impl Frame {
    pub fn new(figure: &Figure, size: [f64; 2], look: Look) -> Self {
        let heading =
            if look.titled { (2.6 + figure.subtitles().len() as f64) * look.type_size() } else { 0.0 };
        Self::within(figure, size, Box2 { left: 0.0, top: heading, right: size[0], bottom: size[1] }, look)
    }

    fn within(figure: &Figure, size: [f64; 2], bounds: Box2, look: Look) -> Self {
        let (em, mut x, mut y) = (look.type_size(), figure.x.clone(), figure.y.clone());
        let is_bare = figure.fills_panel && !look.titled;
        let has_axes = !x.title.is_empty() && !is_bare && figure.parts.is_empty();
        let margin = if is_bare { 0.0 } else { 0.2 * em };
        let widest_tick = y.ticks(8).iter().map(|(_, label)| text_width(label, em)).fold(1.9 * em, f64::max);
        let beside =
            (1.8 * em + widest_tick).max(y.overflow.map_or(0.0, |name| text_width(name, em) + 0.3 * em));
        let left = bounds.left + if has_axes { beside } else { margin };
        let right = bounds.right - if has_axes { 0.8 * em } else { margin };

        let key = place_key(figure, bounds, left, look);
        let strip = if y.overflow.is_some() {
            (0.5 * (figure.marked_series() + 1) as f64).max(1.5) * em
        } else {
            0.0
        };
        let top = strip + key.last().map_or(bounds.top + 3.0 * margin, |[_, level]| level + 0.9 * em);
        let upright_names =
            UprightNames::of(&x, right - left, 0.36 * (bounds.bottom - top), em).filter(|_| has_axes);
        let below = match upright_names {
            Some(names) => names.length + 0.7 * em,
            None if has_axes => 2.6 * em,
            None => margin,
        };
        let bottom = bounds.bottom - below;
        let mut area = Box2 { left, top, right: right.max(left + 1.0), bottom: bottom.max(top + 1.0) };
        if figure.fit != Fit::Stretch {
            let most = if let Fit::Widen(most) = figure.fit { most } else { [1.0; 2] };
            area = equalize_units(area, [&mut x, &mut y], most);
        }
        let in_cell = |(part, cell): (&Figure, Box2)| {
            let room = |lines: usize| if lines == 0 { 0.0 } else { (0.4 + 1.1 * lines as f64) * em };
            let top = cell.top + room(usize::from(!part.title.is_empty()));
            let bottom = cell.bottom - room(part.status_lines(cell.width() / em).len());
            Self::within(part, size, Box2 { top, bottom, ..cell }, look)
        };
        let parts = figure.parts.iter().zip(cells(area, figure, em)).map(in_cell).collect();
        Self { look, size, bounds, area, strip, x, y, has_axes, key, upright_names, parts }
    }

    /// The handle of the figure or of one of its parts, with the frame that places it.
    pub fn handle<'a>(&'a self, figure: &'a Figure) -> Option<(&'a Handle, &'a Self)> {
        let mut all = [(figure, self)].into_iter().chain(figure.parts.iter().zip(&self.parts));
        all.find_map(|(figure, frame)| Some((figure.handle.as_ref()?, frame)))
    }

    /// Where the figure's own handle is drawn: at the edge if it has left the plot. Out of a camera's view it has no
    /// place, since it would be taken for a point that is there.
    pub fn place_of_handle(&self, handle: &Handle, steering: Option<Steering>) -> Option<Point> {
        let is_magnified = matches!(steering, Some(Steering::Camera(camera)) if camera.zoom != 1.0);
        let ([x, y], area) = (self.place(handle.at), self.area);
        (!is_magnified || area.contains([x, y]))
            .then(|| [x.max(area.left).min(area.right), y.max(area.top).min(area.bottom)])
    }

    pub(super) fn viewport(&self) -> Viewport {
        Viewport { area: self.area, x: self.x.clone(), y: self.y.clone(), look: self.look }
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

/// In rows that begin over the plotting area's `left`, or further left if they need the room.
fn place_key(figure: &Figure, bounds: Box2, left: f64, look: Look) -> Vec<Point> {
    let em = look.type_size();
    let widths: Vec<f64> = figure
        .key_entries(look.titled)
        .map(|entry| (KEY_SAMPLE + 0.8) * em + text_width(entry.text(), em))
        .collect();
    let indent = left.min(bounds.right - widths.iter().sum::<f64>()).max(bounds.left + 0.2 * em);
    let (mut cursor, mut places) = ([indent, bounds.top + 0.7 * em], Vec::new());
    for width in widths {
        if cursor[0] > indent && cursor[0] + width > bounds.right + 0.8 * em {
            cursor = [indent, cursor[1] + 1.2 * em];
        }
        places.push(cursor);
        cursor[0] += width;
    }
    places
}

/// Widens the axes, to at most these multiples, and then shrinks the area until both have the same unit.
fn equalize_units(area: Box2, axes: [&mut Axis; 2], most: [f64; 2]) -> Box2 {
    let (spans, room) = ([0, 1].map(|k| axes[k].high - axes[k].low), [area.width(), area.height()]);
    let unit = (room[0] / spans[0]).min(room[1] / spans[1]);
    let shown = [0, 1].map(|k| (room[k] / unit).min(most[k] * spans[k]));
    for (k, axis) in axes.into_iter().enumerate() {
        axis.low -= (shown[k] - spans[k]) / 2.0;
        axis.high += (shown[k] - spans[k]) / 2.0;
    }
    let [across, down] = [0, 1].map(|k| (room[k] - unit * shown[k]) / 2.0);
    Box2 {
        left: area.left + across,
        top: area.top + down,
        right: area.right - across,
        bottom: area.bottom - down,
    }
}

/// A cell for each of the figure's parts, in as many columns as gives them the most room at the shape they want.
fn cells(area: Box2, figure: &Figure, em: f64) -> Vec<Box2> {
    let (count, gap) = (figure.parts.len(), 0.6 * em);
    let size = |columns: usize| {
        [(area.width() + gap) / columns as f64, (area.height() + gap) / count.div_ceil(columns) as f64]
    };
    let words = figure.parts.first().map_or(0.0, |part| 1.5 * em * (1 + part.status_lines(0.0).len()) as f64);
    let room = |columns: &usize| (size(*columns)[0] / figure.part_aspect).min(size(*columns)[1] - words);
    let columns = (1..=count).max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or(1);
    // Rows of equal length, where that takes no more of them.
    let columns = count.div_ceil(count.div_ceil(columns).max(1)).max(1);
    let [mut width, height] = size(columns);
    // Pictures that cannot stretch stay together in the middle.
    if figure.parts.iter().all(|part| part.fit == Fit::Shrink) {
        width = width.min(figure.part_aspect * height);
    }
    let spare = (area.width() + gap - columns as f64 * width) / 2.0;
    let cell = |index: usize| {
        let left = area.left + spare + (index % columns) as f64 * width;
        let top = area.top + (index / columns) as f64 * height;
        Box2 { left, top, right: left + width - gap, bottom: top + height - gap }
    };
    (0..count).map(cell).collect()
}
