//! A sum of terms h(c(y)) with each c replaced by its tangent at an anchor point.

use super::Outer;
use crate::core::kernels::{axpy, dot, refill, scale};
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Term {
    pub outer: Outer,
    pub rows: Range<usize>,
}

/// Neighbouring entries of one row of the Jacobian.
#[derive(Clone)]
struct Piece {
    row: usize,
    column: usize,
    entries: Range<usize>,
}

/// A sum of terms h(c(y)), with each c replaced by its tangent at an anchor point.
///
/// Build it as [`Self::term`], and then for each entry of that term's c a [`Self::row`] with its
/// [`Self::gradient`]. A sparse gradient may come in several pieces. [`Problem`](crate::Problem) has an example.
#[derive(Clone, Default)]
pub struct Linearization {
    pub(super) terms: Vec<Term>,
    /// c at the anchor.
    pub(super) values: Vec<f64>,
    pieces: Vec<Piece>,
    /// For each row, the index of its first piece.
    first_pieces: Vec<usize>,
    entries: Vec<f64>,
}

impl Linearization {
    /// Removes every term, and keeps the memory.
    pub fn clear(&mut self) {
        self.terms.clear();
        self.values.clear();
        self.pieces.clear();
        self.first_pieces.clear();
        self.entries.clear();
    }

    /// The value of c in each term that is zero, or has its kink, where c is zero.
    pub(crate) fn residuals(&self) -> impl Iterator<Item = f64> {
        let vanishes =
            |term: &&Term| term.rows.len() == 1 && !matches!(term.outer, Outer::Identity | Outer::Max);
        self.terms.iter().filter(vanishes).map(|term| self.values[term.rows.start])
    }

    /// Begins a term with this h.
    pub fn term(&mut self, outer: Outer) -> &mut Self {
        self.terms.push(Term { outer, rows: self.values.len()..self.values.len() });
        self
    }

    /// Adds an entry of c to the last term, with its value at the anchor.
    pub fn row(&mut self, value: f64) -> &mut Self {
        self.values.push(value);
        self.first_pieces.push(self.pieces.len());
        self.terms.last_mut().expect("a row belongs to a term").rows.end += 1;
        self
    }

    /// The last row's gradient is `factor·entries` from `column` on. A row's pieces must not overlap.
    pub fn gradient(&mut self, column: usize, factor: f64, entries: &[f64]) -> &mut Self {
        let first = self.entries.len();
        self.entries.extend_from_slice(entries);
        scale(factor, &mut self.entries[first..]);
        self.pieces.push(Piece { row: self.values.len() - 1, column, entries: first..self.entries.len() });
        self
    }

    /// Becomes the same model as `other`, anchored at `to` in place of `from`.
    pub(crate) fn copy_moved(&mut self, other: &Self, from: &[f64], to: &[f64]) {
        self.terms.clone_from(&other.terms);
        self.values.clone_from(&other.values);
        self.pieces.clone_from(&other.pieces);
        self.first_pieces.clone_from(&other.first_pieces);
        self.entries.clone_from(&other.entries);
        for Piece { row, column, entries } in &self.pieces {
            let shifts = to[*column..].iter().zip(&from[*column..]).map(|(to, from)| to - from);
            self.values[*row] +=
                self.entries[entries.clone()].iter().zip(shifts).map(|(g, shift)| g * shift).sum::<f64>();
        }
    }

    /// Σ h(z) over the terms.
    pub(super) fn outer_sum(&self, z: &[f64]) -> f64 {
        self.terms.iter().map(|term| term.outer.value(&z[term.rows.clone()])).sum()
    }

    /// The loss at the anchor.
    pub fn loss(&self) -> f64 {
        self.outer_sum(&self.values)
    }

    /// ⟨s, c⟩ − h*(s) at the anchor, which for any multipliers is at most the loss.
    pub(crate) fn weighted_values(&self, s: &[f64]) -> f64 {
        dot(s, &self.values) - self.conjugate_sum(s)
    }

    /// Σ h*(s) over the terms.
    pub(super) fn conjugate_sum(&self, s: &[f64]) -> f64 {
        self.terms.iter().fold(0.0, |sum, term| sum + term.outer.conjugate(&s[term.rows.clone()]))
    }

    /// The multiplier and the row whose product is the subgradient, if there is just one row and it is this long.
    pub(crate) fn only_row(&self, dimension: usize) -> Option<(f64, &[f64])> {
        let ([term], &[value], [_]) = (&self.terms[..], &self.values[..], &self.pieces[..]) else {
            return None;
        };
        let mut multiplier = [value];
        term.outer.subgradient(&mut multiplier);
        (self.entries.len() == dimension).then_some((multiplier[0], &self.entries))
    }

    /// Whether the dual is a quadratic over a box, with one multiplier for each term.
    pub(super) fn has_quadratic_dual(&self) -> bool {
        self.terms.iter().all(|term| term.rows.len() == 1 && term.outer.conjugate_curvature().is_some())
    }

    fn pieces_of(&self, row: usize) -> impl Iterator<Item = (&[f64], Range<usize>)> {
        let pieces = self.pieces[self.first_pieces[row]..].iter().take_while(move |piece| piece.row == row);
        pieces.map(|piece| {
            (&self.entries[piece.entries.clone()], piece.column..piece.column + piece.entries.len())
        })
    }

    /// ⟨Jₖ, x⟩ for row k.
    pub(super) fn row_dot(&self, row: usize, x: &[f64]) -> f64 {
        self.pieces_of(row).map(|(entries, columns)| dot(entries, &x[columns])).sum()
    }

    /// out ← out + factor·Jₖ
    pub(super) fn add_row(&self, row: usize, factor: f64, out: &mut [f64]) {
        self.pieces_of(row).for_each(|(entries, columns)| axpy(factor, entries, &mut out[columns]));
    }

    /// z ← c + J·shift
    pub(super) fn predict(&self, shift: &[f64], z: &mut Vec<f64>) {
        refill(z, &self.values);
        for Piece { row, column, entries } in &self.pieces {
            z[*row] += dot(&self.entries[entries.clone()], &shift[*column..][..entries.len()]);
        }
    }

    /// The prox-linear model at anchor + shift. `z` is scratch.
    pub(crate) fn model(&self, shift: &[f64], z: &mut Vec<f64>) -> f64 {
        self.predict(shift, z);
        self.outer_sum(z)
    }

    /// out ← out + factor·Jᵀs
    pub(crate) fn add_gradients(&self, factor: f64, s: &[f64], out: &mut [f64]) {
        for Piece { row, column, entries } in self.pieces.iter().filter(|piece| s[piece.row] != 0.0) {
            axpy(factor * s[*row], &self.entries[entries.clone()], &mut out[*column..][..entries.len()]);
        }
    }

    /// The multipliers s for which Jᵀs is the subgradient that the subgradient method uses.
    pub(crate) fn subgradient_multipliers(&self, s: &mut Vec<f64>) {
        refill(s, &self.values);
        self.terms.iter().for_each(|term| term.outer.subgradient(&mut s[term.rows.clone()]));
    }

    pub(super) fn squared_row_norms(&self, norms: &mut Vec<f64>) {
        norms.clear();
        norms.resize(self.values.len(), 0.0);
        for Piece { row, entries, .. } in &self.pieces {
            let entries = &self.entries[entries.clone()];
            norms[*row] += dot(entries, entries);
        }
    }
}
