//! The marks that show motion and scale: trails, arrows, the runs' markers and a scale bar.

use super::draw::Painter;
use super::geometry::clip_line;
use super::{Align, Box2, Ink, Pen, Point, Series, Shape};
use crate::core::kernels::distance;
use crate::core::text::brief;

/// From the end of a trail backward: how long each part may be, in sides of the plot, and its share of the pen's
/// width and opacity. What is older is left out, which also keeps a frame cheap.
const FADING: [(f64, f64, f64); 3] = [(1.1, 1.0, 1.0), (1.4, 0.0, 0.55), (3.5, 0.0, 0.2)];
const DOTTED_POINTS: usize = 40;

impl Painter<'_> {
    pub(super) fn trail(&mut self, series: &Series) {
        let (points, pen) = (&series.points, series.pen);
        let (frame, scale) = (self.frame, self.frame.look.scale);
        let side = frame.area.width().min(frame.area.height());
        let place = |index: usize| frame.place(points[index]);
        let mut parts = Vec::new();
        let mut end = points.len() - 1;
        for (most, width, opacity) in FADING {
            let (mut first, mut length) = (end, 0.0);
            while first > 0 && length < most * side {
                let span = distance(&place(first - 1), &place(first));
                length += if span.is_nan() { 0.0 } else { span.min(0.5 * side) };
                first -= 1;
            }
            // One device pixel is the quickest line to paint.
            let width = (width * pen.width).max(1.0 / (scale * frame.look.pixel_ratio));
            parts.push((
                first..=end,
                Pen { width, opacity: opacity * pen.opacity.max(f64::from(opacity < 1.0)), ..pen },
            ));
            end = first;
        }
        for (range, pen) in parts.into_iter().rev() {
            let stretches = clip_line(range.clone().map(place), &frame.area);
            self.surface.lines(&stretches, frame.look.colour(pen.ink), pen.opacity, pen.width * scale);
            let mut dots: Vec<Point> =
                range.filter(|index| series.is_dotted && *index < DOTTED_POINTS).map(place).collect();
            dots.retain(|at| frame.area.contains(*at));
            dots.dedup_by(|a, b| distance(a, b) < 5.0 * scale);
            let radius = (1.5 + 0.35 * pen.width) * scale;
            let circle = Shape::Circle.outline([0.0; 2], radius);
            for [x, y] in dots {
                let outline: Vec<Point> =
                    circle.iter().map(|corner| [x + corner[0], y + corner[1]]).collect();
                self.fill(&outline, pen.ink, (1.6 * pen.opacity).min(1.0));
            }
        }
    }

    pub(super) fn arrow(&mut self, from: Point, to: Point, pen: Pen) {
        let length = distance(&from, &to);
        let size = (9.0 * self.frame.look.scale).min(0.5 * length);
        // The arrow stops short, so that the marker at its tip does not cover its head.
        let tip = toward(to, from, (6.0 * self.frame.look.scale).min(0.25 * length));
        for stretch in clip_line([from, toward(tip, from, 0.8 * size)].into_iter(), &self.frame.area) {
            self.stroke(&stretch, pen);
        }
        if size > 2.0 && self.frame.area.contains(tip) {
            self.fill(&arrowhead(tip, from, size, 0.5), pen.ink, 1.0);
        }
    }

    pub(super) fn heads(&mut self, heads: &[(Point, Ink)]) {
        let (area, scale) = (self.frame.area, self.frame.look.scale);
        let middle = [(area.left + area.right) / 2.0, (area.top + area.bottom) / 2.0];
        let mut places = Vec::new();
        for &(at, ink) in heads.iter().filter(|(at, _)| at.iter().all(|coordinate| coordinate.abs() < 1e100))
        {
            let at = self.frame.place(at);
            if area.contains(at) {
                places.push((at, ink));
            } else if let edge = edge_toward(at, middle, &area, 2.0 * scale)
                && area.contains(edge)
            {
                // Open, since a filled one would look like a run's triangle.
                self.stroke(&arrowhead(edge, middle, 6.0 * scale, 1.0), Pen::new(ink, 2.0));
                places.push((toward(edge, middle, 18.0 * scale), ink));
            }
        }
        for (index, &(at, ink)) in places.iter().enumerate() {
            let later = places[index + 1..].iter().filter(|(other, _)| distance(&at, other) < 5.0 * scale);
            let is_nested = places[..index].iter().any(|(other, _)| distance(&at, other) < 5.0 * scale);
            let radius = match later.count() {
                0 if is_nested => 3.2,
                0 => 5.0,
                covering => 3.2 + 3.0 * covering as f64,
            };
            self.marker(at, ink, Shape::of(ink), radius);
        }
    }

    /// A round length along x, in the lower left corner.
    pub(super) fn scale_bar(&mut self) {
        let (area, em) = (self.frame.area, self.frame.look.type_size());
        let span = self.frame.x.high - self.frame.x.low;
        let decade = libm::exp10(libm::log10(span / 3.0).floor());
        let digit = [5.0, 2.0].into_iter().find(|digit| digit * decade < span / 3.0).unwrap_or(1.0);
        let (left, level) = (area.left + 0.7 * em, area.bottom - 0.6 * em);
        let right = left + area.width() * digit * decade / span;
        let raised = level - 0.3 * em;
        self.stroke(
            &[[left, raised], [left, level], [right, level], [right, raised]],
            Pen::new(Ink::Text, 1.5),
        );
        self.write(
            [(left + right) / 2.0, level - 0.75 * em],
            &brief(digit * decade),
            Ink::Text,
            Align::Centre,
        );
    }
}

/// One wing, the tip and the other wing. `spread` is a wing's width over its length.
fn arrowhead(tip: Point, from: Point, length: f64, spread: f64) -> [Point; 3] {
    let [x, y] = toward(tip, from, length);
    let [across, down] = [spread * (y - tip[1]), spread * (tip[0] - x)];
    [[x + across, y + down], tip, [x - across, y - down]]
}

fn toward(from: Point, to: Point, length: f64) -> Point {
    let share = length / distance(&from, &to).max(1e-9);
    [0, 1].map(|k| from[k] + share * (to[k] - from[k]))
}

/// Where the line from the middle to a far point comes within `margin` of the border.
fn edge_toward(far: Point, middle: Point, area: &Box2, margin: f64) -> Point {
    let offset = [0, 1].map(|k| far[k] - middle[k]);
    let share = ((area.width() / 2.0 - margin) / offset[0].abs())
        .min((area.height() / 2.0 - margin) / offset[1].abs());
    [0, 1].map(|k| middle[k] + share * offset[k])
}
