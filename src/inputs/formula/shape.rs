//! What the shape of a tree proves about its function.

use super::{Node, Op};
use crate::core::kernels::Elementary::*;
use std::f64::consts::PI;

impl Node {
    /// The value, if it depends on no name.
    pub fn constant(&self) -> Option<f64> {
        (!self.contains(&|node| matches!(node.op, Op::Name(_) | Op::Written(_))))
            .then(|| self.at([0.0; 2]).value)
    }

    pub fn is_affine(&self) -> bool {
        match (self.op, &self.args[..]) {
            (Op::Name(_) | Op::Sum | Op::Negate, args) => args.iter().all(Self::is_affine),
            (Op::Product | Op::Quotient, [a, b]) if b.constant().is_some() => a.is_affine(),
            (Op::Product, [a, b]) if a.constant().is_some() => b.is_affine(),
            _ => self.constant().is_some(),
        }
    }

    /// Whether its form shows a polynomial of degree two at most.
    pub fn is_quadratic(&self) -> bool {
        match (self.op, &self.args[..]) {
            _ if self.is_affine() => true,
            (Op::Sum | Op::Negate, args) => args.iter().all(Self::is_quadratic),
            (Op::Product | Op::Quotient, [a, b]) if b.constant().is_some() => a.is_quadratic(),
            (Op::Product, [a, b]) if a.constant().is_some() => b.is_quadratic(),
            (Op::Product, [a, b]) => a.is_affine() && b.is_affine(),
            (Op::Power, [base, power]) => base.is_affine() && power.constant() == Some(2.0),
            _ => false,
        }
    }

    pub fn is_nonnegative(&self) -> bool {
        match (self.op, &self.args[..]) {
            (Op::Norm | Op::Apply(Sqrt | Exp | Cosh | Arccos | Arcosh | Sigmoid | Softplus), _) => true,
            (Op::Compare(_) | Op::And | Op::Or, _) => true,
            (Op::Cases, args) => args.chunks(2).all(|case| case[case.len() - 1].is_nonnegative()),
            (Op::Power, [base, power]) => {
                base.is_nonnegative() || power.constant().is_some_and(|power| power % 2.0 == 0.0)
            }
            (Op::Max, args) => args.iter().any(Self::is_nonnegative),
            (Op::Sum | Op::Product | Op::Quotient | Op::Min | Op::Apply(Cbrt | Log1p), args) => {
                args.iter().all(Self::is_nonnegative)
            }
            _ => self.constant().is_some_and(|value| value >= 0.0),
        }
    }

    /// Whether an absolute value, norm, maximum, minimum, case or jump in it may leave it without a derivative.
    pub fn has_kinks(&self) -> bool {
        let any = |nodes: &[Self]| nodes.iter().any(Self::has_kinks);
        match (self.op, &self.args[..], self.norm_entries()) {
            _ if self.constant().is_some() => false,
            // One case alone only restricts the domain.
            (Op::Cases, [_, value], _) => value.has_kinks(),
            (Op::Max | Op::Min | Op::Cases | Op::Compare(_), ..) => true,
            (Op::Apply(function), ..) if function.jumps() => true,
            (Op::Power, [base, power], _) if base.op == Op::Norm && power.constant() > Some(1.0) => {
                any(&base.args)
            }
            (.., Some(entries)) if entries.iter().all(|entry| entry.constant().unwrap_or(0.0) == 0.0) => true,
            (_, args, _) => any(args),
        }
    }

    /// The vector that this is the length of: a norm, or the root of a sum of squares.
    pub fn norm_entries(&self) -> Option<Vec<Self>> {
        match self.op {
            Op::Norm => Some(self.args.clone()),
            Op::Apply(Sqrt) => self.args[0].terms().iter().map(Self::root).collect(),
            _ => None,
        }
    }

    /// An expression whose square this is.
    pub fn root(&self) -> Option<Self> {
        match (self.op, &self.args[..]) {
            (Op::Power, [base, power]) if power.op == Op::Number(2.0) => Some(base.clone()),
            (Op::Product | Op::Quotient, [a, b]) => Some(self.op.of([a.root()?, b.root()?])),
            _ => self.constant().filter(|value| *value >= 0.0).map(|value| Op::Number(value.sqrt()).of([])),
        }
    }

    /// Appends expressions that vanish where this one has a kink, a jump, a pole or an edge of its domain.
    pub fn singularities(&self, out: &mut Vec<Self>) {
        match (self.op, &self.args[..]) {
            _ if self.constant().is_some() => return,
            (Op::Quotient, [_, zero]) | (Op::Norm | Op::Apply(Sqrt | Cbrt | Log | Sign), [zero]) => {
                out.push(zero.clone())
            }
            (Op::Power, [base, power]) if !power.constant().is_some_and(|p| p >= 0.0 && p % 1.0 == 0.0) => {
                out.push(base.clone())
            }
            (Op::Norm, _) => out.push(self.clone()),
            (Op::Apply(Tan), args) => out.push(Op::Apply(Cos).of(args)),
            (Op::Apply(Floor | Ceil), [a]) => out.push(Op::Apply(Sin).of([a.clone().times(PI)])),
            (Op::Apply(Round), [a]) => out.push(Op::Apply(Cos).of([a.clone().times(PI)])),
            (Op::Apply(Arcsin | Arccos | Arcosh | Artanh | Log1p), [a]) => {
                out.extend([-1, 1].map(|end| a.clone().minus(Self::number(end))))
            }
            (Op::Compare(_), [a, b]) => out.push(a.clone().minus(b.clone())),
            (Op::Max | Op::Min, args) => {
                for (k, a) in args.iter().enumerate() {
                    // All pairs of a long list would be too many.
                    for b in args[k + 1..].iter().take(4) {
                        out.push(a.clone().minus(b.clone()));
                    }
                }
            }
            _ => {}
        }
        self.args.iter().for_each(|arg| arg.singularities(out));
    }
}
