//! The loss of one sample: one summand, or several together.

use super::point::moved;
use super::summands::Summand;
use crate::core::steps::{Linearization, Outer};
use crate::inputs::formula::{Node, Op, Point};

#[derive(Clone)]
pub struct Loss {
    /// The terms of the loss, of which there is at least one.
    summands: Vec<Summand>,
}

impl Loss {
    /// Summands that are their own c become one, which spares the step solvers a row for each.
    pub fn new(summands: Vec<Summand>) -> Self {
        let (mut plain, mut summands): (Vec<_>, Vec<_>) =
            summands.into_iter().partition(|summand| summand.outer == Outer::Identity);
        if plain.len() > 1 {
            let terms: Vec<Node> = plain.iter().map(Summand::weighted).collect();
            plain = vec![Summand::plain(Op::Sum.of(terms))];
        }
        summands.append(&mut plain);
        Self { summands }
    }

    /// This loss with the Gauss–Newton model for its squares.
    pub fn with_squares(&self) -> Self {
        Self::new(self.summands.iter().flat_map(Summand::with_squares).collect())
    }

    /// This loss plus ⟨slope, x − centre⟩.
    pub fn tilted(&self, slope: Point, centre: Point) -> Self {
        let [across, up] = Node::offsets_from(centre);
        let mut summands = self.summands.clone();
        summands.push(Summand::plain(Op::Sum.of([across.times(slope[0]), up.times(slope[1])])));
        Self::new(summands)
    }

    pub fn summands(&self) -> &[Summand] {
        &self.summands
    }

    /// +∞ outside the domain and after an overflow.
    pub fn value(&self, point: Point) -> f64 {
        let first = self.summands[0].value(point);
        self.summands[1..].iter().fold(first, |sum, summand| sum + summand.value(point))
    }

    /// The length of a subgradient.
    pub fn steepness(&self, point: Point) -> f64 {
        let mut slope = [0.0; 2];
        for summand in &self.summands {
            slope = moved(slope, summand.weight, summand.whole.at(point).slope);
        }
        libm::hypot(slope[0], slope[1])
    }

    pub fn linearize(&self, point: Point, dimension: usize, out: &mut Linearization) {
        self.summands.iter().for_each(|summand| summand.linearize(point, dimension, out));
    }

    pub fn rows(&self) -> usize {
        self.summands.iter().map(Summand::rows).sum()
    }

    /// The operations in one evaluation.
    pub fn size(&self) -> usize {
        self.summands.iter().map(Summand::size).sum()
    }

    /// Whether every c has one entry, which makes steps much cheaper.
    pub fn has_scalar_terms(&self) -> bool {
        self.rows() == self.summands.len()
    }

    pub fn has_outer(&self, outer: Outer) -> bool {
        self.summands.iter().any(|summand| summand.outer == outer)
    }

    /// Whether it is its own c, so that its prox-linear model is its tangent.
    pub fn is_plain(&self) -> bool {
        self.summands.iter().all(|summand| summand.outer == Outer::Identity)
    }

    pub fn is_affine(&self) -> bool {
        self.summands.iter().all(Summand::is_affine)
    }

    pub fn hides_kinks(&self) -> bool {
        self.summands.iter().any(Summand::hides_kinks)
    }
}
