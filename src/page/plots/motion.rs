//! The marks that show motion and scale: trails, arrows, the runs' markers and a scale bar.

use super::draw::Painter;
use super::geometry::clip_line;
use super::style::text_width;
use super::{Align, Box2, Head, Ink, Pen, Point, Series, Shape};
use crate::core::kernels::distance;
use crate::core::text::brief;

/// The lengths of a trail's last steps, which are drawn in full, and of the ghost of those before, in sides of the
/// plot. What is older is left out, which keeps a frame cheap.
const RECENT_LENGTH: f64 = 1.4;
const GHOST_LENGTH: f64 = 36.0;
/// The first steps stay a little stronger than the ghost, to show how the run came from its start.
const OPENING_LENGTH: f64 = 1.2;
const MOST_DOTS: usize = 24;

/// What is in view of a path.
struct Trail {
    pen: Pen,
    opening: Vec<Vec<Point>>,
    ghost: Vec<Vec<Point>>,
    recent: Vec<Vec<Point>>,
    dots: Vec<Point>,
}

impl Painter<'_> {
    /// Each layer is drawn for all trails before the next, so that where two coincide the wider shows beneath.
    pub(super) fn trails<'a>(&mut self, paths: impl Iterator<Item = &'a Series>) {
        let mut trails: Vec<Trail> = paths.map(|path| self.trail(path)).collect();
        trails.sort_by(|a, b| b.pen.width.total_cmp(&a.pen.width));
        let look = self.frame.look;
        // An export does not move, so its older steps are all that tells how the run went.
        let (opacity, width) = if look.titled { (0.55, 1.3) } else { (0.24, 1.0) };
        for Trail { pen, opening, ghost, .. } in &trails {
            self.surface.lines(ghost, look.colour(pen.ink), opacity, width * look.scale);
            self.surface.lines(opening, look.colour(pen.ink), 0.7 * pen.opacity, 1.7 * look.scale);
        }
        for Trail { pen, recent, .. } in &trails {
            self.surface.lines(
                recent,
                look.colour(Ink::Paper),
                0.9 * pen.opacity,
                (pen.width + 2.4) * look.scale,
            );
        }
        for Trail { pen, recent, .. } in &trails {
            self.surface.lines(recent, look.colour(pen.ink), pen.opacity, pen.width * look.scale);
        }
        for Trail { pen, dots, .. } in &trails {
            let radius = (2.0 + 0.5 * pen.width) * look.scale;
            for (radius, ink) in [(radius + 1.2 * look.scale, Ink::Paper), (radius, pen.ink)] {
                let circle = Shape::Circle.outline([0.0; 2], radius);
                for [x, y] in dots {
                    let outline: Vec<Point> =
                        circle.iter().map(|corner| [x + corner[0], y + corner[1]]).collect();
                    self.fill(&outline, ink, 1.0);
                }
            }
        }
    }

    fn trail(&self, path: &Series) -> Trail {
        let area = &self.frame.area;
        let side = area.width().min(area.height());
        let place = |index: usize| self.frame.place(path.points[index]);
        // Steps that begin out of view use up none of the length, so a run that has left still shows how it went.
        let start_of_stretch = |mut first: usize, sides: f64| {
            let (mut length, mut later, end) = (0.0, place(first), place(first));
            // A run that gets somewhere shows more of its way than one that bounces.
            while first > 0 && length < sides * side + distance(&later, &end).min(1.5 * side) {
                first -= 1;
                let earlier = place(first);
                if area.contains(earlier) {
                    length += distance(&earlier, &later).min(0.5 * side);
                }
                later = earlier;
            }
            first
        };
        let last = path.points.len() - 1;
        let first_recent = start_of_stretch(last, RECENT_LENGTH);
        let first_ghost = start_of_stretch(first_recent, GHOST_LENGTH);
        let mut length = 0.0;
        let is_past_opening = |index: &usize| {
            length += distance(&place(*index), &place(index + 1));
            length > OPENING_LENGTH * side
        };
        let end_of_opening = (0..first_recent).find(is_past_opening).map_or(first_recent, |index| index + 1);
        let opening = clip_line((0..=end_of_opening).map(place), area);
        let ghost = clip_line((first_ghost.max(end_of_opening)..=first_recent).map(place), area);

        let recent: Vec<Point> = (first_recent..=last).map(place).collect();
        let is_long = |step: &&[Point]| distance(&step[0], &step[1]) > 9.0 * self.frame.look.scale;
        let dots = recent.windows(2).filter(is_long).map(|step| step[1]).filter(|at| area.contains(*at));
        let dots = dots.rev().take(if path.is_dotted { MOST_DOTS } else { 0 }).collect();
        Trail { pen: path.pen, opening, ghost, recent: clip_line(recent.into_iter(), area), dots }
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

    /// A run with a note is marked where its path among `series` left the plot for the last time.
    pub(super) fn heads(&mut self, heads: &[Head], series: &[Series]) {
        let (area, scale) = (self.frame.area, self.frame.look.scale);
        let middle = [(area.left + area.right) / 2.0, (area.top + area.bottom) / 2.0];
        let mut places = Vec::new();
        let mut notes = Vec::new();
        for Head { at, ink, note } in heads {
            let path =
                series.iter().find(|series| series.is_trail && series.pen.ink == *ink && note.is_some());
            let path: Vec<Point> =
                path.iter().flat_map(|path| &path.points).map(|at| self.frame.place(*at)).collect();
            let exit = path.windows(2).rfind(|step| area.contains(step[0]));
            let at = self.frame.place(*at);
            let (from, at) =
                exit.filter(|_| !area.contains(at)).map_or((middle, at), |step| (step[0], step[1]));
            if area.contains(at) {
                places.push((at, *ink));
            } else if let edge = edge_toward(at, from, &area, 4.0 * scale)
                && area.contains(edge)
            {
                // Open, since a filled one would look like a run's triangle.
                self.stroke(&arrowhead(edge, from, 8.0 * scale, 1.0), Pen::new(*ink, 3.0));
                let marker = toward(edge, from, 24.0 * scale);
                places.push((marker, *ink));
                notes.extend(note.as_ref().map(|note| (marker, note, *ink)));
            }
        }
        let em = self.frame.look.type_size();
        for (line, ([x, y], note, ink)) in notes.into_iter().enumerate() {
            let width = text_width(note, em);
            let left = if x < middle[0] { x + em } else { x - em - width };
            // A map's title, tabs and caption lie along its top and bottom.
            let y = y.max(area.top + 4.0 * em).min(area.bottom - 3.0 * em);
            let y = y + 1.3 * em * line as f64 * (middle[1] - y).signum();
            let card = Box2 { left, top: y - 0.65 * em, right: left + width, bottom: y + 0.65 * em };
            self.fill(&card.corners(), Ink::Paper, 0.8);
            self.write([left + width / 2.0, y], note, ink, Align::Centre);
        }
        for (index, &(at, ink)) in places.iter().enumerate() {
            let later = places[index + 1..].iter().filter(|(other, _)| distance(&at, other) < 5.0 * scale);
            let is_nested = places[..index].iter().any(|(other, _)| distance(&at, other) < 5.0 * scale);
            let radius = match later.count() {
                0 if is_nested => 4.0,
                0 => 7.0,
                covering => 4.0 + 3.4 * covering as f64,
            };
            self.marker(at, ink, Shape::of(ink), radius);
        }
    }

    /// A round length along x, in the lower right corner.
    pub(super) fn scale_bar(&mut self) {
        let (area, em) = (self.frame.area, self.frame.look.type_size());
        let span = self.frame.x.high - self.frame.x.low;
        let decade = libm::exp10(libm::log10(span / 3.0).floor());
        let digit = [5.0, 2.0].into_iter().find(|digit| digit * decade < span / 3.0).unwrap_or(1.0);
        let (right, level) = (area.right - 0.9 * em, area.bottom - 0.7 * em);
        let left = right - area.width() * digit * decade / span;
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

/// Where the line from a point in the area to a far one comes within `margin` of the border.
fn edge_toward(far: Point, from: Point, area: &Box2, margin: f64) -> Point {
    let offset = [0, 1].map(|k| far[k] - from[k]);
    let sides = [[area.left + margin, area.right - margin], [area.top + margin, area.bottom - margin]];
    let share = |k: usize| ((sides[k][usize::from(offset[k] > 0.0)] - from[k]) / offset[k]).abs();
    [0, 1].map(|k| from[k] + share(0).min(share(1)) * offset[k])
}
