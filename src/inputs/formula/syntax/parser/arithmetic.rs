//! Sums, products, powers, brackets and fractions.

use super::cursor::{MISPLACED_SUBSCRIPT, MOST_CHOICES, Parsed, Parser, Vectors};
use crate::core::kernels::Elementary;
use crate::inputs::formula::syntax::tokens::{Subscript, Token, awaits_fraction_part, list_end};
use crate::inputs::formula::tree::Written;
use crate::inputs::formula::{Node, Op};

fn starts_operand(token: Token) -> bool {
    matches!(
        token,
        Token::Leaf(_) | Token::Function(_) | Token::Command(_) | Token::Fraction | Token::BeginCases
    ) || is_fence(token)
}

/// Whether the token can open a bracket or a pair of bars.
pub fn is_fence(token: Token) -> bool {
    matches!(token, Token::Opening(_) | Token::Symbol('(' | '[' | '{' | '|' | '‖'))
}

fn is_whole_number(node: &Node) -> bool {
    matches!(node.op, Op::Number(value) if value.fract() == 0.0)
}

/// The norm of a rule's vector, as `‖·‖_1`, `‖·‖_2` or `‖·‖_∞`.
pub fn vector_norm(vector: Node, order: Subscript) -> Option<Node> {
    match order {
        Subscript::Number(1) => Some(Op::Written(Written::Total).of([Op::Norm.of([vector])])),
        Subscript::Number(2) => Some(Op::Written(Written::Length).of([vector])),
        Subscript::Infinity => Some(Op::Max.of([Op::Norm.of([vector])])),
        _ => None,
    }
}

impl Parser<'_> {
    pub fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.signed(Self::product)?];
        while matches!(self.peek(), Token::Symbol('+' | '-')) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Op::Sum.of(terms) })
    }

    pub fn signed(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        self.nested(|parser| {
            let mut negative = false;
            while let Token::Symbol(sign @ ('+' | '-')) = parser.peek() {
                negative ^= sign == '-';
                parser.next += 1;
            }
            let node = operand(parser)?;
            Ok(if negative { Op::Negate.of([node]) } else { node })
        })
    }

    pub fn product(&mut self) -> Parsed {
        let mut start = self.next;
        let mut node = self.power()?;
        loop {
            let sign = self.next;
            node = if self.take('*') {
                Op::Product.of([node, self.signed(Self::power)?])
            } else if self.take('/') {
                let quotient = Op::Quotient.of([node, self.signed(Self::power)?]);
                self.doubt_quotient(start, sign);
                quotient
            } else if self.is_rule() && self.take('@') {
                Op::Written(Written::Dot).of([node, self.signed(Self::power)?])
            } else if self.factor_follows() {
                Op::Product.of([node, self.power()?])
            } else {
                return Ok(node);
            };
            start = sign + usize::from(matches!(self.tokens[sign].0, Token::Symbol('*' | '/' | '@')));
        }
    }

    /// Whether a product goes on with no sign. A number never does: `x2` may be meant as a power.
    pub fn factor_follows(&mut self) -> bool {
        match self.peek() {
            Token::Leaf(Op::Number(_)) => false,
            bar @ Token::Symbol('|' | '‖') if bar == self.closer => {
                let (ambiguous, choice) = (starts_operand(self.tokens[self.next + 1].0), self.choices);
                self.choices += u32::from(ambiguous);
                ambiguous && choice < MOST_CHOICES && self.openings >> choice & 1 == 1
            }
            token => starts_operand(token),
        }
    }

    pub fn power(&mut self) -> Parsed {
        let start = self.next;
        let base = self.atom()?;
        let base = self.subscripted(base)?;
        if self.take_token(Token::Transpose) {
            let _ = self.take('@') || self.take('*');
            return Ok(Op::Written(Written::Dot).of([base, self.signed(Self::power)?]));
        }
        let caret = self.next;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        self.doubt_power(start, caret, &base, &exponent);
        Ok(Op::Power.of([base, exponent]))
    }

    /// Applies the subscript of a norm or a positive part, if one follows.
    fn subscripted(&mut self, base: Node) -> Parsed {
        let Token::Subscript(subscript) = self.peek() else { return Ok(base) };
        let is_norm = base.op == Op::Norm;
        let sizes = || base.args.iter().map(|entry| Op::Norm.of([entry.clone()])).collect::<Vec<_>>();
        let node = match subscript {
            Subscript::Plus => Some(Op::Max.of([Node::number(0), base])),
            _ if base.op == Op::Written(Written::Length) => vector_norm(base.args[0].clone(), subscript),
            Subscript::Number(2) if is_norm => Some(base),
            Subscript::Number(1) | Subscript::Infinity if is_norm && base.args.len() == 1 => Some(base),
            Subscript::Number(1) if is_norm => Some(Op::Sum.of(sizes())),
            Subscript::Infinity if is_norm => Some(Op::Max.of(sizes())),
            _ => None,
        };
        self.next += 1;
        node.map_or_else(|| self.fail(self.next - 1, MISPLACED_SUBSCRIPT), Ok)
    }

    pub fn exponent(&mut self) -> Parsed<Option<Node>> {
        if let Token::Superscript(value) = self.peek() {
            self.next += 1;
            return Ok(Some(Node::number(value)));
        }
        self.take('^').then(|| self.signed(Self::power)).transpose()
    }

    pub fn atom(&mut self) -> Parsed {
        let start = self.next;
        match self.peek() {
            Token::Leaf(op) => {
                self.next += 1;
                self.doubt_index(start);
                Ok(op.of([]))
            }
            Token::Function(function) | Token::Command(function) => self.call(function),
            Token::Fraction => self.fraction(),
            Token::Symbol(bar @ ('|' | '‖')) | Token::Opening(bar @ ('|' | '‖')) => self.bars(bar),
            Token::Opening('⌊') => Ok(Op::Apply(Elementary::Floor).of([self.enclosed(Self::sum)?])),
            Token::Opening('⌈') => Ok(Op::Apply(Elementary::Ceil).of([self.enclosed(Self::sum)?])),
            Token::Opening('⟨') => match self.enclosed(Self::list)? {
                pair if pair.len() == 2 => Ok(Op::Written(Written::Dot).of(pair)),
                _ => self.fail_since(start, "an inner product takes two vectors, as in ⟨g, g⟩"),
            },
            Token::Symbol('{') | Token::Opening('{') | Token::BeginCases => self.enclosed(Self::braced),
            token if token.is_bracket() => self.enclosed(Self::expression_or_over),
            Token::End if start == 0 && !self.is_rule() => {
                self.fail(start, "type a function of one or two variables")
            }
            _ => self.fail(start, "a number, a name or a bracket is missing here"),
        }
    }

    fn bars(&mut self, bar: char) -> Parsed {
        let start = self.next;
        let is_inner = start > 0 && self.tokens[start - 1].0 == self.peek();
        let is_outer = self.peek_further() == self.peek();
        let mut entries = if (bar == '‖' || is_inner) && !self.is_rule() {
            self.enclosed(Self::list)?
        } else {
            vec![self.enclosed(Self::sum)?]
        };
        // A norm of a norm is dropped, so that ||x, y|| is one norm.
        let is_repeated = matches!(&entries[..], [only] if only.op == Op::Norm);
        Ok(match bar {
            '‖' if self.is_rule() => Op::Written(Written::Length).of(entries),
            _ if is_repeated && is_outer && self.is_rule() => {
                Op::Written(Written::Length).of(entries.remove(0).args)
            }
            _ if is_repeated => entries.remove(0),
            _ => Op::Norm.of(entries),
        })
    }

    /// Expressions with commas between them.
    pub fn list(&mut self) -> Parsed<Vec<Node>> {
        let rest = &self.tokens[self.next..];
        if self.vectors == Vectors::Allowed
            && list_end(rest).is_some_and(|end| rest[end + 1].0 == self.closer)
        {
            return self.nested(|parser| parser.enclosed(Self::list));
        }
        let start = self.next;
        let mut entries = vec![self.expression()?];
        let mut commas = Vec::new();
        while self.take(',') {
            commas.push(self.next - 1);
            entries.push(self.expression()?);
        }
        self.doubt_commas(start, &commas);
        Ok(entries)
    }

    fn expression_or_over(&mut self) -> Parsed {
        let above = self.expression()?;
        self.over(above)
    }

    pub fn over(&mut self, above: Node) -> Parsed {
        Ok(if self.take_token(Token::Over) { Op::Quotient.of([above, self.sum()?]) } else { above })
    }

    fn fraction(&mut self) -> Parsed {
        let start = self.next;
        self.next += 1;
        let parts = [self.fraction_part()?, self.fraction_part()?];
        if parts.iter().all(is_whole_number)
            && let Some(factor) = self.whole_factor_before(start)
        {
            return self
                .fail_since(factor, r"this may be a mixed number; write + or \cdot before the fraction");
        }
        Ok(Op::Quotient.of(parts))
    }

    /// The position of the 2 in `2\frac12` and `2{\frac12}`, but not in `x^2\frac12`.
    fn whole_factor_before(&self, fraction: usize) -> Option<usize> {
        let before = self.tokens[..fraction].iter().rposition(|placed| placed.0 != Token::Symbol('{'))?;
        let is_whole = matches!(self.tokens[before].0, Token::Leaf(op) if is_whole_number(&op.of([])));
        let is_factor = match &self.tokens[..before] {
            [.., (Token::Symbol('^'), _)] => false,
            earlier => !awaits_fraction_part(earlier),
        };
        (is_whole && is_factor).then_some(before)
    }

    fn fraction_part(&mut self) -> Parsed {
        match self.peek() {
            Token::Leaf(_) | Token::Symbol('{') => self.atom(),
            _ => self.fail(self.next, r"a fraction takes two parts in braces, as in \frac{x}{2}"),
        }
    }
}
