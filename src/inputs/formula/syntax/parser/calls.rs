//! Functions with their arguments.

use super::arithmetic::{is_fence, vector_norm};
use super::cursor::{MISPLACED_SUBSCRIPT, Parsed, Parser};
use crate::core::kernels::Elementary::*;
use crate::core::kernels::Relation;
use crate::inputs::formula::syntax::functions::Function;
use crate::inputs::formula::syntax::tokens::{Notation, Subscript, Token, list_end};
use crate::inputs::formula::tree::Written;
use crate::inputs::formula::{Node, Op};

fn logarithm(argument: Node, base: Node) -> Node {
    let natural = Op::Apply(Log).of([argument]);
    if base.op == Op::E { natural } else { Op::Quotient.of([natural, Op::Apply(Log).of([base])]) }
}

/// The real root of a whole degree, 2 or more.
fn root(inside: Node, degree: Node) -> Option<Node> {
    let value = degree.constant().filter(|value| *value >= 2.0 && value.fract() == 0.0)?;
    let power = |base: Node| Op::Power.of([base, Op::Quotient.of([Node::number(1), degree])]);
    Some(match value {
        2.0 => Op::Apply(Sqrt).of([inside]),
        3.0 => Op::Apply(Cbrt).of([inside]),
        // A power would lose the negative half of an odd root's domain.
        _ if value % 2.0 == 1.0 && !inside.is_nonnegative() => {
            Op::Product.of([Op::Apply(Sign).of([inside.clone()]), power(Op::Norm.of([inside]))])
        }
        _ => power(inside),
    })
}

fn inverse(function: Function) -> Option<Function> {
    let pairs = [(Sin, Arcsin), (Cos, Arccos), (Tan, Arctan), (Sinh, Arsinh), (Cosh, Arcosh), (Tanh, Artanh)];
    pairs.into_iter().find(|pair| Function::Of(pair.0) == function).map(|pair| Function::Of(pair.1))
}

const DEGREE: &str = "the degree of a root is a whole number, 2 or more";
/// A few functions repeat their argument, so nesting them doubles the tree each time.
const LARGEST_CALL: usize = 2000;

impl Parser<'_> {
    pub fn call(&mut self, mut function: Function) -> Parsed {
        let (name, is_latex) = (self.next, self.peek() == Token::Command(function));
        self.next += 1;
        let value = match function {
            Function::Of(Sqrt) if is_latex => self.radical()?,
            Function::Series(accumulation) => self.series(accumulation)?,
            Function::Piecewise if self.peek().is_bracket() => self.enclosed(Self::piecewise)?,
            Function::Piecewise => return self.fail(name, "this takes brackets, as in where(x < 0, -x, x)"),
            _ => {
                let base = self.logarithm_base(function)?;
                let exponent = self.exponent_of_name(&mut function, is_latex)?;
                let is_wolfram = self.peek() == Token::Symbol('[');
                let mut args = self.arguments(name, function, is_latex)?;
                if function == Function::Of(Log)
                    && args.len() == 2
                    && self.has_base_first(name, &args, is_wolfram)
                {
                    args.reverse();
                }
                args.extend(base);
                let value = self.applied(name, function, args)?;
                exponent.into_iter().fold(value, |value, exponent| Op::Power.of([value, exponent]))
            }
        };
        if value.size() > LARGEST_CALL {
            return self.fail_since(name, "this is too long once it is written out");
        }
        Ok(value)
    }

    fn arguments(&mut self, name: usize, function: Function, is_latex: bool) -> Parsed<Vec<Node>> {
        let (least, most, _) = function.arity();
        let start = self.next;
        let has_commas = list_end(&self.tokens[start..]).is_some();
        let has_row =
            self.peek_further() == Token::Symbol('[') && list_end(&self.tokens[start + 1..]).is_none();
        let is_norm = matches!(function, Function::Abs | Function::Norm | Function::Hypot);
        if function == Function::Norm
            && self.source.notation == Notation::Code
            && (has_commas || has_row)
            && !self.is_rule()
        {
            return self.fail(name, "in code this takes one list with commas, as in norm([x, y])");
        }
        let args = match self.peek() {
            token if token.is_bracket() && (least > 1 || is_norm || most > 1 && has_commas) => {
                self.enclosed(Self::list)?
            }
            _ if is_latex && least == 1 => vec![self.latex_argument()?],
            token if token.is_bracket() => vec![self.enclosed(Self::braced)?],
            _ if matches!(function, Function::Of(Sqrt | Cbrt)) => vec![self.signed(Self::power)?],
            _ => vec![self.signed(Self::bare_argument)?],
        };
        self.doubt_argument(name, start, &args[0]);
        Ok(args)
    }

    /// The tree of a call. `name` is the function's token.
    fn applied(&self, name: usize, function: Function, args: Vec<Node>) -> Parsed {
        let (least, most, wanted) = function.arity();
        // The max of a rule's vector is its greatest entry.
        let takes_vector = self.is_rule() && matches!(function, Function::Max | Function::Min);
        if args.len() > most || args.len() < least && !takes_vector {
            return self.fail(name, format!("this takes {wanted}"));
        }
        let number = Node::number;
        let (first, second) = (args[0].clone(), args.get(1).cloned());
        Ok(match (function, second) {
            (Function::Of(Log), Some(base)) => logarithm(first, base),
            (Function::Of(function), _) => Op::Apply(function).of(args),
            (Function::Reciprocal(function), _) => {
                Op::Quotient.of([number(1.0), Op::Apply(function).of(args)])
            }
            (Function::LogTo(base), _) => logarithm(first, number(base.into())),
            (Function::PowerOf(base), _) => Op::Power.of([number(base.into()), first]),
            (Function::Norm, order) if self.is_rule() => {
                let order = match order.map_or(Some(2.0), |order| order.constant()) {
                    Some(f64::INFINITY) => Subscript::Infinity,
                    Some(order @ (1.0 | 2.0)) => Subscript::Number(order as u32),
                    _ => Subscript::Other,
                };
                let refusal = "the order of a norm is a number: 1, 2 or inf, as in norm(g, 1)";
                return vector_norm(first, order).map_or_else(|| self.fail_since(name, refusal), Ok);
            }
            (Function::Abs | Function::Norm | Function::Hypot, _) => Op::Norm.of(args),
            (Function::Max, _) => Op::Max.of(args),
            (Function::Min, _) => Op::Min.of(args),
            (Function::Power, _) => Op::Power.of(args),
            (Function::Root, degree) => {
                return degree
                    .and_then(|degree| root(first, degree))
                    .map_or_else(|| self.fail(name, DEGREE), Ok);
            }
            (Function::Square, _) => Op::Power.of([first, number(2.0)]),
            (Function::Relu, _) => Op::Max.of([number(0.0), first]),
            (Function::Clip, _) => Op::Min.of([Op::Max.of(&args[..2]), args[2].clone()]),
            (Function::Heaviside, at_zero) => {
                let is = |relation| Op::Compare(relation).of([first.clone(), number(0.0)]);
                let at_zero = at_zero.unwrap_or(number(0.5));
                Op::Cases.of([is(Relation::Less), number(0.0), is(Relation::Greater), number(1.0), at_zero])
            }
            (Function::LogSumExp, _) => {
                let powers: Vec<Node> = args.into_iter().map(|arg| Op::Apply(Exp).of([arg])).collect();
                Op::Apply(Log).of([Op::Sum.of(powers)])
            }
            // Python's range leaves out its end.
            (Function::Range, Some(end)) => Op::Written(Written::Range).of([first, end.minus(number(1.0))]),
            (Function::Range, None) => {
                Op::Written(Written::Range).of([number(0.0), first.minus(number(1.0))])
            }
            (Function::Dot, _) => Op::Written(Written::Dot).of(args),
            (Function::Gradient, _) => Op::Written(Written::Gradient).of(args),
            (Function::Loss, _) => Op::Written(Written::Loss).of(args),
            (Function::Piecewise | Function::Series(_), _) => return self.stray(name),
        })
    }

    /// `\sqrt`, whose square brackets hold the degree.
    fn radical(&mut self) -> Parsed {
        let start = self.next;
        let degree = if self.peek() == Token::Symbol('[') { self.atom()? } else { Node::number(2) };
        let end = self.next;
        match root(self.signed(Self::atom)?, degree) {
            Some(root) => Ok(root),
            None => {
                self.next = end;
                self.fail_since(start, DEGREE)
            }
        }
    }

    fn logarithm_base(&mut self, function: Function) -> Parsed<Option<Node>> {
        let is_logarithm = function == Function::Of(Log);
        match self.peek() {
            Token::Symbol('_') if is_logarithm => {
                self.next += 1;
                self.signed(Self::atom).map(Some)
            }
            Token::Subscript(Subscript::Number(base @ 2..)) if is_logarithm => {
                self.next += 1;
                Ok(Some(Node::number(base)))
            }
            Token::Subscript(_) if is_logarithm => {
                self.fail(self.next, "a base is a positive number other than 1")
            }
            Token::Subscript(_) if matches!(function, Function::Max | Function::Min) => {
                self.next += 1;
                self.fail_since(self.next - 2, "inside a formula, min and max take a list, as in max(0, x)")
            }
            Token::Subscript(_) => self.fail(self.next, MISPLACED_SUBSCRIPT),
            _ => Ok(None),
        }
    }

    /// The 2 of `sin^2 x`. The −1 of `sin^-1 x` makes the function its inverse.
    fn exponent_of_name(&mut self, function: &mut Function, is_latex: bool) -> Parsed<Option<Node>> {
        let start = self.next;
        // TeX raises only the 2 of \sin^23x.
        if let [(Token::Symbol('^'), _), (digits, at), ..] = &self.tokens[start..]
            && is_latex
            && digits.is_number()
            && at.len() > 1
        {
            return self.fail(start + 1, r"put braces around the exponent, as in \sin^{2} 3x");
        }
        match (self.exponent()?, inverse(*function)) {
            (Some(exponent), Some(inverse)) if exponent == Node::number(-1) => {
                self.warn_of_inverse(start - 1);
                *function = inverse;
                Ok(None)
            }
            (Some(exponent), _) if !matches!(exponent.op, Op::Number(_)) => {
                self.fail_since(start, "write this exponent after the argument")
            }
            (exponent, _) => Ok(exponent),
        }
    }

    /// An argument that may show no brackets once typeset. It is refused where readers could disagree on its end.
    fn latex_argument(&mut self) -> Parsed {
        let start = self.next;
        let is_group = self.peek() == Token::Symbol('{');
        let is_visible =
            if is_group { self.tokens[start + 1].0 == Token::Symbol('(') } else { self.peek().is_bracket() };
        if is_visible {
            return self.atom();
        }
        let node = if is_group { self.atom()? } else { self.signed(Self::bare_argument)? };
        let is_unclear = match self.peek() {
            Token::Symbol('^') | Token::Superscript(_) => is_group,
            // The 2π of \sin 2\pi(x + 1) is hardly the whole argument.
            token if is_fence(token) || matches!(token, Token::Leaf(_)) => {
                node.constant().is_some() && token != self.closer
            }
            Token::Fraction | Token::Command(Function::Of(Sqrt)) => node.constant().is_some(),
            _ => false,
        };
        if is_unclear {
            return self
                .fail_since(start, "it is unclear where this argument ends; put it in round brackets");
        }
        Ok(node)
    }

    /// The `2x` of `sin 2x cos y`. A fraction or a root joins a constant, as in `\cos 2\pi\sqrt{x}`.
    fn bare_argument(&mut self) -> Parsed {
        let mut node = self.power()?;
        loop {
            let goes_on = match self.peek() {
                Token::Leaf(_) => self.factor_follows(),
                Token::Fraction | Token::Command(Function::Of(Sqrt)) => node.constant().is_some(),
                _ => false,
            };
            if !goes_on {
                return Ok(node);
            }
            node = Op::Product.of([node, self.power()?]);
        }
    }
}
