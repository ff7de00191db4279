//! Finite sums, products and means.

use super::cursor::{Parsed, Parser};
use crate::core::kernels::Relation;
use crate::inputs::formula::syntax::tokens::{Keyword, Token, list_end};
use crate::inputs::formula::tree::{Accumulation, Written};
use crate::inputs::formula::{Node, Op};

const LIMITS: &str = r"this needs an index and its limits, as in \sum_{i=1}^{3} or sum(…, i, 1, 3)";

fn range(from: Node, to: Node) -> Node {
    Op::Written(Written::Range).of([from, to])
}

impl Parser<'_> {
    /// What follows the word or sign for a sum.
    pub fn series(&mut self, accumulation: Accumulation) -> Parsed {
        let name = self.next - 1;
        if self.peek().is_bracket() {
            return self.enclosed(|parser| parser.nested(|parser| parser.series_as_call(name, accumulation)));
        }
        let mut upper = self.upper_limit()?;
        if !self.take('_') || !self.peek().is_bracket() {
            return self.fail(name, LIMITS);
        }
        let lower = self.nested(|parser| parser.enclosed(Self::expression))?;
        if upper.is_none() {
            upper = self.upper_limit()?;
        }
        match (lower.op, &lower.args[..], upper) {
            (Op::Compare(Relation::Equal), [index @ Node { op: Op::Name(_), .. }, from], Some(to)) => {
                let term = self.signed(Self::product)?;
                Ok(Op::Written(Written::Series(accumulation)).of([
                    index.clone(),
                    range(from.clone(), to),
                    term,
                ]))
            }
            _ => self.fail_since(name, LIMITS),
        }
    }

    fn upper_limit(&mut self) -> Parsed<Option<Node>> {
        if self.take('^') { self.signed(Self::atom).map(Some) } else { self.exponent() }
    }

    /// The inside of `sum(t for i in …)`, `sum(t, i, 1, 3)`, `Sum[t, {i, 1, 3}]`, `sum([a, b])` or `sum(g)`.
    fn series_as_call(&mut self, name: usize, accumulation: Accumulation) -> Parsed {
        if self.peek() == Token::Symbol('[') && self.fills_bracket() {
            return self.enclosed(|parser| parser.nested(|parser| parser.series_as_call(name, accumulation)));
        }
        let is_list = self.tokens[self.next - 1].0 == Token::Symbol('[') && self.next - 2 != name;
        let term = self.sum()?;
        let series =
            |index, values, term| Ok(Op::Written(Written::Series(accumulation)).of([index, values, term]));
        if self.take_token(Token::Keyword(Keyword::If)) {
            let index = self.index(name)?;
            return series(index, self.index_values(name)?, term);
        }
        if !self.take(',') {
            return match accumulation {
                Accumulation::Sum if self.is_rule() => Ok(Op::Written(Written::Total).of([term])),
                Accumulation::Mean if self.is_rule() => Ok(Op::Written(Written::Mean).of([term])),
                _ => self.fail(name, LIMITS),
            };
        }
        if is_list {
            let terms = [vec![term], self.list()?].concat();
            let count = Node::number(terms.len() as f64);
            return Ok(match accumulation {
                Accumulation::Sum => Op::Sum.of(terms),
                Accumulation::Mean => Op::Quotient.of([Op::Sum.of(terms), count]),
                Accumulation::Product => {
                    terms.into_iter().reduce(|a, b| Op::Product.of([a, b])).unwrap_or(count)
                }
            });
        }
        let limits = |parser: &mut Self| Ok((parser.index(name)?, parser.index_values(name)?));
        let (index, values) = if self.peek().is_bracket() { self.enclosed(limits)? } else { limits(self)? };
        series(index, values, term)
    }

    /// Whether the square bracket that opens here closes just before the call's own bracket does.
    fn fills_bracket(&self) -> bool {
        let mut depth = 0;
        let rest = &self.tokens[self.next..];
        let end = rest.iter().position(|(token, _)| {
            depth += i32::from(*token == Token::Symbol('[')) - i32::from(*token == Token::Symbol(']'));
            depth == 0
        });
        end.is_some_and(|end| rest[end + 1].0 == self.closer)
    }

    fn index(&mut self, name: usize) -> Parsed {
        if self.peek().is_name() { self.atom() } else { self.fail(name, LIMITS) }
    }

    /// What follows the index: `in range(3)`, `in [1, 5]`, `in 1:3`, `= 1 to 3` or `, 1, 3`.
    fn index_values(&mut self, name: usize) -> Parsed {
        let is_member = self.take_token(Token::Keyword(Keyword::In));
        if is_member && list_end(&self.tokens[self.next..]).is_some() {
            return Ok(Op::Written(Written::List).of(self.enclosed(Self::list)?));
        } else if !(is_member || self.take(',') || self.take_token(Token::Relation(Relation::Equal))) {
            return self.fail(name, LIMITS);
        }
        let first = self.sum()?;
        if self.take(':') || self.take(',') || self.take_token(Token::Keyword(Keyword::To)) {
            return Ok(range(first, self.sum()?));
        }
        // Wolfram's {i, 3} starts at 1.
        Ok(if is_member { first } else { range(Node::number(1), first) })
    }
}
