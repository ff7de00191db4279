//! Contours of a function of the plane, from its values on a grid.

use super::{Ink, Mark, Pen, Point};
use contour::ContourBuilder;

const LEVELS: usize = 10;

/// How much wider and taller than its square window a plane may be shown.
pub const WIDENING: [f64; 2] = [2.6, 1.4];

/// Grid nodes that cover a window of the plane however it is widened.
#[derive(Clone, Copy, PartialEq)]
pub struct Lattice {
    centre: Point,
    spacing: f64,
    counts: [usize; 2],
}

impl Lattice {
    /// `across` cells span the window, which reaches `half_width` from its centre.
    pub fn new(centre: Point, half_width: f64, across: usize) -> Self {
        Self::widened(centre, half_width, across, WIDENING)
    }

    /// For a window that is shown square.
    pub fn square(centre: Point, half_width: f64, across: usize) -> Self {
        Self::widened(centre, half_width, across, [1.0; 2])
    }

    fn widened(centre: Point, half_width: f64, across: usize, widening: [f64; 2]) -> Self {
        // One more node on each side keeps the outlines that close along the edge out of view.
        let counts = widening.map(|factor| 2 * (factor * across as f64 / 2.0).ceil() as usize + 3);
        Self { centre, spacing: 2.0 * half_width / across as f64, counts }
    }

    fn first(&self, axis: usize) -> f64 {
        self.centre[axis] - self.spacing * (self.counts[axis] / 2) as f64
    }

    pub fn nodes(&self) -> Vec<Point> {
        let node = |k: usize| {
            [
                self.first(0) + self.spacing * (k % self.counts[0]) as f64,
                self.first(1) + self.spacing * (k / self.counts[0]) as f64,
            ]
        };
        (0..self.counts[0] * self.counts[1]).map(node).collect()
    }

    /// Where values at [`Self::nodes`] pass each level, as closed rings around what lies above it.
    fn rings(&self, values: &[f64], levels: &[f64]) -> Vec<Vec<Vec<Point>>> {
        // In units of the lattice, which stay well apart however small the window is.
        let lines = ContourBuilder::new(self.counts[0], self.counts[1], true)
            .lines(values, levels)
            .unwrap_or_default();
        let place = |axis: usize, index: f64| self.first(axis) + self.spacing * (index - 0.5);
        let of_level = |level: &contour::Line| {
            let rings = level
                .geometry()
                .iter()
                .map(|ring| ring.coords().map(|at| [place(0, at.x), place(1, at.y)]).collect::<Vec<_>>());
            rings.filter(|ring| ring.len() > 3).collect()
        };
        lines.iter().map(of_level).collect()
    }

    /// The curves on which the values change sign. They end where a value is undefined.
    pub fn zero_curves(&self, values: &[f64]) -> Vec<Vec<Point>> {
        let defined: Vec<f64> =
            values.iter().map(|value| if value.is_finite() { *value } else { 1e300 }).collect();
        let borders_the_domain = |at: &Point| {
            let [column, row] = [0, 1].map(|axis| (at[axis] - self.first(axis)) / self.spacing);
            let is_undefined = |row: f64, column: f64| {
                defined.get(row as usize * self.counts[0] + column as usize) == Some(&1e300)
            };
            is_undefined(row + 1.1, column + 1.1) || is_undefined(row - 0.1, column - 0.1)
        };
        let mut curves = self.rings(&defined, &[0.0]).concat();
        curves.iter_mut().flatten().filter(|at| borders_the_domain(at)).for_each(|at| *at = [f64::NAN; 2]);
        curves
    }

    /// Level sets of the values at [`Self::nodes`], tinted deeper toward the minimum. The levels are quantiles,
    /// closest together at the bottom, where the runs end. `on_ladder` moves each to a power of √2, so that
    /// around a minimum of zero the same curves stay as the window closes in.
    pub fn contours(&self, values: &[f64], on_ladder: bool) -> Vec<Mark> {
        let stride = 1 + values.len() / 4000 * 2;
        let mut sorted: Vec<f64> =
            values.iter().step_by(stride).copied().filter(|value| value.abs() < 1e150).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let Some(&highest) = sorted.last() else { return Vec::new() };
        let on_ladder = on_ladder && sorted[0] < 0.1 * highest;
        let level = |step: usize| {
            let share = 0.002 + 0.62 * libm::pow(step as f64 / (LEVELS - 1) as f64, 2.6);
            let quantile = sorted[(share * sorted.len() as f64) as usize];
            if on_ladder { libm::exp2((2.0 * libm::log2(quantile)).round() / 2.0) } else { quantile }
        };
        // The library outlines what lies above a level, so it is given the negated function.
        let mut levels: Vec<f64> = (0..LEVELS).rev().map(|step| -level(step)).collect();
        levels.dedup();
        let outside = -highest - (highest - sorted[0]).max(1e-9 * highest.abs());
        let depths: Vec<f64> =
            values.iter().map(|value| if value.abs() < 1e150 { -value } else { outside }).collect();

        let corner = [0, 1].map(|axis| 2.0 * self.centre[axis] - self.first(axis));
        let mut marks = vec![Mark::rectangle(Ink::Depth(0), 1.0, [self.first(0), self.first(1)], corner)];
        for (rings, level) in self.rings(&depths, &levels).into_iter().zip(levels) {
            let rank = sorted.partition_point(|value| *value < -level) as f64 / sorted.len() as f64;
            let depth = 255.0 - 230.0 * libm::pow(rank / 0.62, 1.0 / 2.6);
            // Holes wind the other way, so one outline that returns to its start after each ring fills rightly.
            let outline = rings.iter().flat_map(|ring| ring.iter().chain(&rings[0][..1])).copied();
            marks.push(Mark::Area(Ink::Depth(depth as u8), 1.0, outline.collect()));
            marks
                .extend(rings.into_iter().map(|ring| Mark::Line(Pen::new(Ink::Muted, 0.8).faded(0.3), ring)));
        }
        marks
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_contours_of_a_bowl_are_circles_about_its_minimum() {
        let (lattice, radius) =
            (Lattice::new([0.5, -0.4], 2.0, 60), |[x, y]: Point| f64::hypot(x - 0.3, y + 0.2));
        let marks = lattice.contours(&lattice.nodes().into_iter().map(radius).collect::<Vec<_>>(), false);
        let rings: Vec<_> = marks
            .iter()
            .filter_map(|mark| if let Mark::Line(_, ring) = mark { Some(ring) } else { None })
            .collect();
        assert_eq!(rings.len(), LEVELS);
        for ring in &rings[3..] {
            assert!(ring.iter().all(|point| (radius(*point) - radius(ring[0])).abs() < 0.01));
        }
    }
}
