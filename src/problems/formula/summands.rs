//! A formula as a sum of terms weight·h(c).

use crate::core::steps::{Linearization, Outer};
use crate::core::text::round_to;
use crate::inputs::formula::{Formula, Node, Op, Point};

/// A value beyond this has overflowed. Slopes are capped at it, so that a step can square them.
const HUGE: f64 = 1e100;

#[derive(Clone)]
pub struct Summand {
    pub outer: Outer,
    /// Positive, unless h is the identity.
    pub(super) weight: f64,
    /// The entries of c.
    pub(super) rows: Vec<Node>,
    /// h(c) as it was typed.
    pub(super) whole: Node,
}

/// A smooth sum in brackets stays one summand. One with kinks gets better models in pieces.
pub fn split(formula: &Formula) -> Vec<Summand> {
    let mut summands = Vec::new();
    formula.tree.terms().iter().for_each(|term| collect(term, 1.0, &Node::has_kinks, &mut summands));
    summands
}

/// `opens` says which sums in brackets are split.
fn collect(node: &Node, weight: f64, opens: &dyn Fn(&Node) -> bool, out: &mut Vec<Summand>) {
    let factor = |node: &Node| node.constant().filter(|factor| factor.is_normal());
    let scaled = match (node.op, &node.args[..]) {
        (Op::Negate, [a]) => Some((a, -1.0)),
        (Op::Product, [a, b]) => factor(a).map(|k| (b, k)).or(factor(b).map(|k| (a, k))),
        (Op::Quotient, [a, b]) => factor(b).map(|k| (a, 1.0 / k)),
        _ => None,
    };
    match scaled {
        Some((inner, factor)) => collect(inner, weight * factor, opens, out),
        None if node.op == Op::Sum && opens(node) => {
            node.args.iter().for_each(|term| collect(term, weight, opens, out))
        }
        None => out.push(Summand::new(node, weight)),
    }
}

impl Summand {
    fn new(node: &Node, weight: f64) -> Self {
        let (outer, rows) = match (node.op, &node.args[..], node.norm_entries()) {
            _ if weight <= 0.0 || node.constant().is_some() => (Outer::Identity, vec![node.clone()]),
            (.., Some(entries)) => (Outer::Norm, entries),
            (Op::Max, [zero, c] | [c, zero], _) if zero.op == Op::Number(0.0) => {
                (Outer::Hinge, vec![c.clone()])
            }
            (Op::Max, args, _) => (Outer::Max, args.to_vec()),
            _ => (Outer::Identity, vec![node.clone()]),
        };
        Self { outer, weight, rows, whole: node.clone() }
    }

    /// The node as its own c.
    pub(super) fn plain(node: Node) -> Self {
        Self { outer: Outer::Identity, weight: 1.0, rows: vec![node.clone()], whole: node }
    }

    /// This summand in pieces, with h(z) = z² for each that is a square with a positive weight.
    pub(super) fn with_squares(&self) -> Vec<Self> {
        let mut pieces = Vec::new();
        collect(&self.whole, self.weight, &|_| true, &mut pieces);
        for piece in pieces.iter_mut().filter(|piece| piece.weight > 0.0) {
            if let Some(root) = piece.whole.root().filter(|root| root.constant().is_none()) {
                piece.outer = Outer::Square;
                piece.rows = vec![root];
            }
        }
        pieces
    }

    /// weight·h(c) as one expression.
    pub(super) fn weighted(&self) -> Node {
        self.whole.clone().times(self.weight)
    }

    /// The summand as MathML, with its weight rounded for reading.
    pub fn mathml(&self, formula: &Formula) -> String {
        formula.mathml_of(&self.whole.clone().times(round_to(self.weight, 6)))
    }

    pub fn times(self, factor: f64) -> Self {
        Self { weight: factor * self.weight, ..self }
    }

    /// This summand with no outer function: all of it is c.
    pub fn undivided(&self) -> Self {
        Self { outer: Outer::Identity, rows: vec![self.whole.clone()], ..self.clone() }
    }

    /// +∞ outside the domain and after an overflow.
    pub fn value(&self, point: Point) -> f64 {
        let value = self.weight * self.whole.at(point).value;
        if value.abs() <= HUGE { value } else { f64::INFINITY }
    }

    /// Outside the domain each row is +∞ and flat, so that the model moves nothing.
    pub fn linearize(&self, point: Point, dimension: usize, out: &mut Linearization) {
        // The weight moves inside h.
        let factor = if self.outer == Outer::Square { self.weight.sqrt() } else { self.weight };
        let is_tame = |row: &Node| (factor * row.at(point).value).abs() <= HUGE;
        if self.rows.len() > 1 && !self.rows.iter().all(is_tame) {
            return self.rows.iter().for_each(|_| _ = out.term(Outer::Identity).row(f64::INFINITY));
        }
        for (k, row) in self.rows.iter().enumerate() {
            let c = row.at(point);
            let value = factor * c.value;
            if value.abs() <= HUGE {
                let slope = c.slope.map(|slope| factor * slope);
                let slope = slope.map(|slope| if slope.is_finite() { slope.clamp(-HUGE, HUGE) } else { 0.0 });
                if k == 0 {
                    out.term(self.outer);
                }
                out.row(value).gradient(0, 1.0, &slope[..dimension]);
            } else {
                out.term(Outer::Identity).row(f64::INFINITY);
            }
        }
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The operations in one evaluation.
    pub fn size(&self) -> usize {
        self.whole.size()
    }

    /// Whether c is affine.
    pub fn is_affine(&self) -> bool {
        self.rows.iter().all(Node::is_affine)
    }

    /// Whether c is quadratic.
    pub fn is_quadratic(&self) -> bool {
        self.rows.iter().all(Node::is_quadratic)
    }

    /// Whether c has kinks, which no model but the summand itself can see.
    pub fn hides_kinks(&self) -> bool {
        self.rows.iter().any(Node::has_kinks)
    }

    pub fn is_nonnegative(&self) -> bool {
        self.weight >= 0.0 && self.whole.is_nonnegative()
    }
}
