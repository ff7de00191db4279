//! A grid over the plane, and the curves on which a function of it is zero.

use crate::page::plots::Point;
use contour::ContourBuilder;

/// How much wider and taller than its square window a plane may be shown.
pub const WIDENING: [f64; 2] = [2.6, 1.4];

/// Grid nodes that cover a window of the plane however it is widened.
#[derive(Clone, Copy, PartialEq)]
pub struct Lattice {
    centre: Point,
    pub(super) spacing: f64,
    /// The number of nodes across and up.
    pub(super) counts: [usize; 2],
    /// The cells across the window itself.
    across: usize,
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
        Self { centre, spacing: 2.0 * half_width / across as f64, counts, across }
    }

    pub(super) fn first(&self, axis: usize) -> f64 {
        self.centre[axis] - self.spacing * (self.counts[axis] / 2) as f64
    }

    /// Whether a node lies in the window as a panel of the usual shape shows it, half as wide again as it is tall.
    pub(super) fn is_usually_in_view(&self, index: usize) -> bool {
        let [columns, rows] = self.counts;
        let [across, up] = [(index % columns).abs_diff(columns / 2), (index / columns).abs_diff(rows / 2)];
        4 * across <= 3 * self.across && 2 * up <= self.across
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

    /// The closed rings around the nodes whose values are above zero.
    fn rings(&self, values: &[f64]) -> Vec<Vec<Point>> {
        // In units of the lattice, which stay well apart however small the window is.
        let lines = ContourBuilder::new(self.counts[0], self.counts[1], true).lines(values, &[0.0]);
        let place = |axis: usize, index: f64| self.first(axis) + self.spacing * (index - 0.5);
        let rings = lines.iter().flatten().flat_map(|level| level.geometry());
        rings
            .map(|ring| ring.coords().map(|at| [place(0, at.x), place(1, at.y)]).collect::<Vec<_>>())
            .filter(|ring| ring.len() > 3)
            .collect()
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
        let mut curves = self.rings(&defined);
        curves.iter_mut().flatten().filter(|at| borders_the_domain(at)).for_each(|at| *at = [f64::NAN; 2]);
        curves
    }
}
