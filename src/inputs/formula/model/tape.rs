//! An expression of many names as a flat list of operations, with its gradient by one sweep back through them.

use crate::core::kernels::{Elementary, Relation, sign};
use crate::inputs::formula::evaluate::{Dual, power};
use crate::inputs::formula::{Node, Op};
use std::cell::RefCell;

/// What a name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    /// An entry of the table's row.
    Column(usize),
    Unknown(usize),
}

#[derive(Clone, Copy)]
enum Operation {
    Number(f64),
    Read(Source),
    Negate,
    Abs,
    Apply(Elementary),
    Add,
    Multiply,
    Divide,
    Power,
    Hypot,
    Max,
    Min,
    Compare(Relation),
    /// The first operand where the entry at this place is not zero, and else the second.
    Choose(usize),
}

#[derive(Clone)]
struct Entry {
    operation: Operation,
    /// The places of earlier entries. An operation with fewer operands ignores the rest.
    operands: [usize; 2],
    /// Whether an unknown enters it.
    varies: bool,
}

/// An entry at one point.
#[derive(Clone, Copy, Default)]
struct Local {
    value: f64,
    /// The derivatives with respect to its operands.
    partials: [f64; 2],
    /// The derivative of the whole expression with respect to it.
    adjoint: f64,
}

thread_local!(static LOCALS: RefCell<Vec<Local>> = const { RefCell::new(Vec::new()) });

#[derive(Clone)]
pub struct Tape(Vec<Entry>);

impl Tape {
    /// `sources` says what each name of the tree is.
    pub fn new(tree: &Node, sources: &[Source]) -> Self {
        let mut tape = Self(Vec::new());
        tape.record(tree, sources);
        tape
    }

    pub fn operations(&self) -> usize {
        self.0.len()
    }

    fn push(&mut self, operation: Operation, operands: [usize; 2]) -> usize {
        let varies = match operation {
            Operation::Number(_) | Operation::Read(Source::Column(_)) => false,
            Operation::Read(Source::Unknown(_)) => true,
            _ => operands.iter().any(|place| self.0[*place].varies),
        };
        self.0.push(Entry { operation, operands, varies });
        self.0.len() - 1
    }

    /// Appends a node's entries, and returns the place of its value.
    fn record(&mut self, node: &Node, sources: &[Source]) -> usize {
        if let Some(value) = node.constant() {
            return self.push(Operation::Number(value), [0; 2]);
        }
        let args: Vec<usize> = node.args.iter().map(|arg| self.record(arg, sources)).collect();
        let operation = match (node.op, &args[..]) {
            (Op::Name(place), _) => return self.push(Operation::Read(sources[place]), [0; 2]),
            (Op::Negate, &[a]) => return self.push(Operation::Negate, [a; 2]),
            (Op::Norm, &[a]) => return self.push(Operation::Abs, [a; 2]),
            (Op::Apply(function), &[a]) => return self.push(Operation::Apply(function), [a; 2]),
            (Op::Cases, _) => {
                let (cases, otherwise) = args.as_chunks::<2>();
                let last = otherwise
                    .first()
                    .copied()
                    .unwrap_or_else(|| self.push(Operation::Number(f64::NAN), [0; 2]));
                return cases.iter().rfold(last, |rest, &[condition, then]| {
                    self.push(Operation::Choose(condition), [then, rest])
                });
            }
            (Op::Sum, _) => Operation::Add,
            (Op::Product | Op::And, _) => Operation::Multiply,
            (Op::Quotient, _) => Operation::Divide,
            (Op::Power, _) => Operation::Power,
            (Op::Norm, _) => Operation::Hypot,
            (Op::Max | Op::Or, _) => Operation::Max,
            (Op::Min, _) => Operation::Min,
            (Op::Compare(relation), _) => Operation::Compare(relation),
            _ => return self.push(Operation::Number(f64::NAN), [0; 2]),
        };
        args[1..].iter().fold(args[0], |a, b| self.push(operation, [a, *b]))
    }

    /// The value on a row of the table, which is NaN outside the domain.
    pub fn value(&self, row: &[f64], unknowns: &[f64]) -> f64 {
        LOCALS.with_borrow_mut(|locals| self.forward(row, unknowns, locals))
    }

    /// Returns the value, and writes its derivatives with respect to the unknowns. An infinite one counts as zero.
    pub fn gradient(&self, row: &[f64], unknowns: &[f64], out: &mut [f64]) -> f64 {
        LOCALS.with_borrow_mut(|locals| {
            let value = self.forward(row, unknowns, locals);
            out.fill(0.0);
            locals[self.0.len() - 1].adjoint = 1.0;
            for (place, entry) in self.0.iter().enumerate().rev() {
                let Local { partials, adjoint, .. } = locals[place];
                match entry.operation {
                    // A case that is not taken may be undefined.
                    _ if !entry.varies || adjoint == 0.0 => {}
                    Operation::Read(Source::Unknown(unknown)) => out[unknown] += adjoint,
                    _ => {
                        locals[entry.operands[0]].adjoint += adjoint * partials[0];
                        if partials[1] != 0.0 {
                            locals[entry.operands[1]].adjoint += adjoint * partials[1];
                        }
                    }
                }
            }
            out.iter_mut().filter(|slope| !slope.is_finite()).for_each(|slope| *slope = 0.0);
            value
        })
    }

    fn forward(&self, row: &[f64], unknowns: &[f64], locals: &mut Vec<Local>) -> f64 {
        if locals.len() < self.0.len() {
            locals.resize(self.0.len(), Local::default());
        }
        for (place, Entry { operation, operands, .. }) in self.0.iter().enumerate() {
            let (a, b) = (locals[operands[0]].value, locals[operands[1]].value);
            let (first, second) = ((a, [1.0, 0.0]), (b, [0.0, 1.0]));
            let (value, partials) = match *operation {
                Operation::Number(value) => (value, [0.0; 2]),
                Operation::Read(Source::Column(column)) => (row[column], [0.0; 2]),
                Operation::Read(Source::Unknown(unknown)) => (unknowns[unknown], [0.0; 2]),
                Operation::Negate => (-a, [-1.0, 0.0]),
                Operation::Abs => (a.abs(), [sign(a), 0.0]),
                Operation::Apply(function) => {
                    let (value, derivative) = function.at(a);
                    (value, [derivative, 0.0])
                }
                Operation::Add => (a + b, [1.0; 2]),
                Operation::Multiply => (a * b, [b, a]),
                Operation::Divide if b == 0.0 => (f64::NAN, [0.0; 2]),
                Operation::Divide => (a / b, [1.0 / b, -a / b / b]),
                Operation::Power => {
                    // 0ᵇ does not change with b, although log 0 is infinite.
                    let exponent =
                        Dual { value: b, slope: [0.0, f64::from(self.0[operands[1]].varies && a != 0.0)] };
                    let Dual { value, slope } = power(Dual { value: a, slope: [1.0, 0.0] }, exponent);
                    (value, slope)
                }
                Operation::Hypot => {
                    let length = libm::hypot(a, b);
                    (length, [a / length, b / length])
                }
                Operation::Max => {
                    if b.is_nan() || b > a {
                        second
                    } else {
                        first
                    }
                }
                Operation::Min => {
                    if b.is_nan() || b < a {
                        second
                    } else {
                        first
                    }
                }
                Operation::Compare(relation) => (relation.between(a, b), [0.0; 2]),
                Operation::Choose(condition) => match locals[condition].value {
                    0.0 => second,
                    truth if truth.is_nan() => (truth, [0.0; 2]),
                    _ => first,
                },
            };
            locals[place] = Local { value, partials, adjoint: 0.0 };
        }
        locals[self.0.len() - 1].value
    }
}
