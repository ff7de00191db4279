//! Clipping, thinning and dashing. plotters pins outside points to the border, so it only gets inside ones.

pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Box2 {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Box2 {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn contains(&self, [x, y]: Point) -> bool {
        (self.left - 0.01..=self.right + 0.01).contains(&x)
            && (self.top - 0.01..=self.bottom + 0.01).contains(&y)
    }

    fn encloses(&self, [x, y]: Point) -> bool {
        self.left <= x && x <= self.right && self.top <= y && y <= self.bottom
    }

    pub fn corners(&self) -> [Point; 4] {
        [[self.left, self.top], [self.right, self.top], [self.right, self.bottom], [self.left, self.bottom]]
    }
}

fn between(from: Point, to: Point, share: f64) -> Point {
    [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]
}

fn is_far([x, y]: Point) -> bool {
    x.abs() + y.abs() >= 1e7
}

/// Brings a far point in along its direction from the box, so that clipping keeps its precision.
fn tame(point: Point, area: &Box2) -> Point {
    if !is_far(point) {
        return point;
    }
    let offset = [point[0] - area.left, point[1] - area.top].map(|far| far.clamp(-1e300, 1e300));
    let excess = offset[0].abs().max(offset[1].abs()) / 1e8;
    if excess > 1.0 { [area.left + offset[0] / excess, area.top + offset[1] / excess] } else { point }
}

/// How far inside each of the four sides a point is.
fn depths([x, y]: Point, area: &Box2) -> [f64; 4] {
    [x - area.left, area.right - x, y - area.top, area.bottom - y].map(|depth| depth + 1e-6)
}

/// The stretches of a line that lie in the box. A point that is not finite breaks the line.
/// Points within a third of a pixel of the last are left out, which thins long histories.
pub fn clip_line(points: impl Iterator<Item = Point>, area: &Box2) -> Vec<Vec<Point>> {
    let (mut stretches, mut previous, mut joined) = (Vec::<Vec<Point>>::new(), None::<Point>, false);
    for point in points {
        if !(point[0].is_finite() && point[1].is_finite()) {
            (previous, joined) = (None, false);
            continue;
        }
        let to = tame(point, area);
        if previous.is_some_and(|from| (from[0] - to[0]).abs() + (from[1] - to[1]).abs() < 0.33) {
            continue;
        }
        let Some(from) = previous.replace(to) else { continue };
        // Between two values that have all but overflowed, rounding would put the line along the box's border.
        if is_far(from) && is_far(to) {
            joined = false;
            continue;
        }
        // Most of a line is inside.
        if let Some(stretch) = stretches.last_mut().filter(|_| joined && area.encloses(to)) {
            stretch.push(to);
            continue;
        }
        let (mut enters, mut leaves) = (0f64, 1f64);
        for (start, end) in depths(from, area).into_iter().zip(depths(to, area)) {
            match (start < 0.0, end < 0.0) {
                (true, true) => leaves = -1.0,
                (true, false) => enters = enters.max(start / (start - end)),
                (false, true) => leaves = leaves.min(start / (start - end)),
                (false, false) => {}
            }
        }
        if enters <= leaves {
            match stretches.last_mut().filter(|_| joined) {
                Some(stretch) => stretch.push(between(from, to, leaves)),
                None => stretches.push(vec![between(from, to, enters), between(from, to, leaves)]),
            }
        }
        joined = leaves == 1.0;
    }
    stretches.iter_mut().for_each(straighten);
    stretches
}

/// Leaves out the points at which a line bends too little to see, since painting costs by the point.
fn straighten(line: &mut Vec<Point>) {
    /// How far a thinned line may stray, in pixels.
    const TOLERANCE: f64 = 0.25;
    let mut kept = 1;
    for index in 1..line.len() - 1 {
        let [before, here, after] = [line[kept - 1], line[index], line[index + 1]];
        let [come, go] = [[before, here], [here, after]].map(|[from, to]| [to[0] - from[0], to[1] - from[1]]);
        // How far the last kept point lies from the line along which the path now goes.
        let bend = (come[0] * go[1] - come[1] * go[0]).abs() / (go[0].abs() + go[1].abs());
        if bend > TOLERANCE || come[0] * go[0] + come[1] * go[1] <= 0.0 {
            line[kept] = here;
            kept += 1;
        }
    }
    line[kept] = line[line.len() - 1];
    line.truncate(kept + 1);
}

/// Sutherland and Hodgman's method.
pub fn clip_polygon(points: impl Iterator<Item = Point>, area: &Box2) -> Vec<Point> {
    let mut polygon: Vec<Point> =
        points.filter(|[x, y]| !x.is_nan() && !y.is_nan()).map(|point| tame(point, area)).collect();
    if polygon.iter().all(|point| area.contains(*point)) {
        return polygon;
    }
    for side in 0..4 {
        let corners = std::mem::take(&mut polygon);
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (start, end) = (depths(from, area)[side], depths(to, area)[side]);
            polygon.extend((start >= 0.0).then_some(from));
            polygon.extend(((start < 0.0) != (end < 0.0)).then(|| between(from, to, start / (start - end))));
        }
    }
    polygon
}

/// Cuts a line into dashes, with gaps two thirds as long.
pub fn dashes(line: &[Point], length: f64) -> Vec<Vec<Point>> {
    let (mut dashes, mut inked, mut left) = (vec![vec![line[0]]], true, length);
    for pair in line.windows(2) {
        let (span, mut done) = (libm::hypot(pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]), 0.0);
        while span - done > left {
            done += left;
            let point = between(pair[0], pair[1], done / span);
            match dashes.last_mut().filter(|_| inked) {
                Some(dash) => dash.push(point),
                None => dashes.push(vec![point]),
            }
            inked = !inked;
            left = if inked { length } else { length / 1.5 };
        }
        left -= span - done;
        dashes.last_mut().filter(|_| inked).into_iter().for_each(|dash| dash.push(pair[1]));
    }
    dashes
}

#[cfg(test)]
mod tests {
    use super::*;

    const AREA: Box2 = Box2 { left: 0.0, top: 0.0, right: 10.0, bottom: 10.0 };

    fn rounded(points: &[Point]) -> Vec<Point> {
        points.iter().map(|point| point.map(|coordinate| (coordinate * 100.0).round() / 100.0)).collect()
    }

    #[test]
    fn a_line_is_cut_where_it_leaves_and_not_pinned_to_the_border() {
        let line = [[5.0, 5.0], [15.0, 10.0], [5.0, 10.0], [f64::NAN, 0.0], [1.0, 1.0], [1.0, -1e200]];
        let stretches: Vec<_> =
            clip_line(line.into_iter(), &AREA).iter().map(|stretch| rounded(stretch)).collect();
        assert_eq!(
            stretches,
            [[[5.0, 5.0], [10.0, 7.5]], [[10.0, 10.0], [5.0, 10.0]], [[1.0, 1.0], [1.0, 0.0]]]
        );
    }

    #[test]
    fn values_that_swing_between_huge_sizes_draw_nothing() {
        let line = [[2.0, 1e200], [3.0, -1e200], [4.0, 1e30], [5.0, -1e30]];
        assert_eq!(clip_line(line.into_iter(), &AREA), Vec::<Vec<Point>>::new());
    }

    #[test]
    fn a_polygon_keeps_the_part_inside() {
        let clipped = clip_polygon([[5.0, 5.0], [15.0, 5.0], [15.0, 15.0], [5.0, 15.0]].into_iter(), &AREA);
        assert_eq!(rounded(&clipped), [[5.0, 5.0], [10.0, 5.0], [10.0, 10.0], [5.0, 10.0]]);
    }
}
