//! Tokens to a tree, by recursive descent.

use super::error::{SyntaxError, fail};
use super::tokens::{Placed, Subscript, Token, awaits_fraction_part, list_end};
use crate::inputs::formula::{Node, Op};

const DEEPEST: usize = 32;
/// How many of the bars that could either open or close are tried both ways.
const MOST_CHOICES: u32 = 6;

const MISPLACED_SUBSCRIPT: &str =
    "a subscript fits only x_1, x_2, a base of log, ‖·‖_1, ‖·‖_2, ‖·‖_∞ and (·)_+";

type Parsed<T = Node> = Result<T, SyntaxError>;

/// Whether a list may have brackets of its own, as in `‖(x, y)‖` and `max([x, y])`.
#[derive(Clone, Copy, PartialEq)]
pub enum Vectors {
    Refused,
    Allowed,
}

/// A bar closes where it can. If that fails, or puts bars around a constant as in `|2|x| - 1|`, the other
/// readings are tried.
pub fn parse(tokens: &[Placed], vectors: Vectors) -> Parsed {
    let bars_a_constant = |tree: &Node| tree.contains(&|n| n.op == Op::Norm && n.constant().is_some());
    let (mut best, mut choices, mut openings) = (fail(0..0, ""), 0, 0);
    while openings < 1 << choices.min(MOST_CHOICES) {
        let mut parser =
            Parser { tokens, vectors, next: 0, depth: 0, closer: Token::End, openings, choices: 0 };
        let reading = parser.whole();
        if reading.as_ref().is_ok_and(|tree| !bars_a_constant(tree)) {
            return reading;
        } else if openings == 0 || best.is_err() && reading.is_ok() {
            best = reading;
        }
        (choices, openings) = (choices.max(parser.choices), openings + 1);
    }
    best
}

struct Parser<'a> {
    tokens: &'a [Placed],
    vectors: Vectors,
    next: usize,
    depth: usize,
    /// What ends the innermost bracket.
    closer: Token,
    /// Bit k says that the kth ambiguous bar opens.
    openings: u32,
    /// How many ambiguous bars there were so far.
    choices: u32,
}

fn starts_operand(token: Token) -> bool {
    match token {
        Token::Leaf(_) | Token::Function(_) | Token::Command(_) | Token::Square | Token::Fraction => true,
        _ => is_fence(token),
    }
}

/// Whether the token can open a bracket or a pair of bars.
fn is_fence(token: Token) -> bool {
    matches!(token, Token::Opening(_) | Token::Symbol('(' | '[' | '{' | '|' | '‖'))
}

fn number(value: impl Into<f64>) -> Node {
    Op::Number(value.into()).of([])
}

fn is_whole_number(node: &Node) -> bool {
    matches!(node.op, Op::Number(value) if value.fract() == 0.0)
}

impl Parser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.next].0
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = self.peek() == Token::Symbol(symbol);
        self.next += usize::from(found);
        found
    }

    fn fail<T>(&self, token: usize, message: impl Into<String>) -> Parsed<T> {
        fail(self.tokens[token].1.clone(), message)
    }

    /// Marks everything that was read from that token on.
    fn fail_since<T>(&self, token: usize, message: impl Into<String>) -> Parsed<T> {
        let places = || self.tokens[token..self.next].iter().map(|placed| &placed.1);
        let start = places().map(|at| at.start).min().unwrap_or(0);
        fail(start..places().map(|at| at.end).max().unwrap_or(start), message)
    }

    fn whole(&mut self) -> Parsed {
        let tree = self.sum()?;
        if self.peek() == Token::End { Ok(tree) } else { self.stray() }
    }

    fn stray<T>(&self) -> Parsed<T> {
        let message = match self.peek() {
            Token::Symbol(',') => "a comma belongs in max, min or a norm; write decimals with a point",
            Token::Leaf(_) => "write * or ^ before this number",
            Token::Superscript(_) => "a second exponent needs brackets",
            Token::Symbol('^') => "a second exponent needs brackets",
            Token::Subscript(_) => MISPLACED_SUBSCRIPT,
            Token::Over => "put braces around this fraction, as in {x \\over 2}",
            _ => "this bracket has no partner",
        };
        self.fail(self.next, message)
    }

    fn sum(&mut self) -> Parsed {
        let mut terms = vec![self.signed(Self::product)?];
        while matches!(self.peek(), Token::Symbol('+' | '-')) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(if terms.len() == 1 { terms.remove(0) } else { Op::Sum.of(terms) })
    }

    /// Every recursion passes through here, so this is where nesting is limited.
    fn signed(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth > DEEPEST {
            return self.fail(self.next, format!("a formula nests at most {DEEPEST} deep"));
        }
        let mut negative = false;
        while let Token::Symbol(sign @ ('+' | '-')) = self.peek() {
            negative ^= sign == '-';
            self.next += 1;
        }
        self.depth += 1;
        let node = operand(self)?;
        self.depth -= 1;
        Ok(if negative { Op::Negate.of([node]) } else { node })
    }

    fn product(&mut self) -> Parsed {
        let mut node = self.power()?;
        loop {
            node = if self.take('*') {
                Op::Product.of([node, self.signed(Self::power)?])
            } else if self.take('/') {
                Op::Quotient.of([node, self.signed(Self::power)?])
            } else if self.factor_follows() {
                Op::Product.of([node, self.power()?])
            } else {
                return Ok(node);
            };
        }
    }

    /// Whether a product goes on with no sign. A number never does: `x2` may be meant as a power.
    fn factor_follows(&mut self) -> bool {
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

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        let base = self.subscripted(base)?;
        Ok(match self.exponent()? {
            Some(exponent) => Op::Power.of([base, exponent]),
            None => base,
        })
    }

    /// Applies the subscript of a norm or a positive part, if one follows.
    fn subscripted(&mut self, base: Node) -> Parsed {
        let Token::Subscript(subscript) = self.peek() else { return Ok(base) };
        let is_norm = base.op == Op::Norm;
        let sizes = || base.args.iter().map(|entry| Op::Norm.of([entry.clone()])).collect::<Vec<_>>();
        let node = match subscript {
            Subscript::Plus => Op::Max.of([number(0), base]),
            Subscript::Number(2) if is_norm => base,
            Subscript::Number(1) | Subscript::Infinity if is_norm && base.args.len() == 1 => base,
            Subscript::Number(1) if is_norm => Op::Sum.of(sizes()),
            Subscript::Infinity if is_norm => Op::Max.of(sizes()),
            _ => return self.fail(self.next, MISPLACED_SUBSCRIPT),
        };
        self.next += 1;
        Ok(node)
    }

    fn exponent(&mut self) -> Parsed<Option<Node>> {
        if let Token::Superscript(value) = self.peek() {
            self.next += 1;
            let size = Op::Number(value.abs()).of([]);
            return Ok(Some(if value < 0.0 { Op::Negate.of([size]) } else { size }));
        }
        self.take('^').then(|| self.signed(Self::power)).transpose()
    }

    fn atom(&mut self) -> Parsed {
        let start = self.next;
        match self.peek() {
            Token::Leaf(op) => {
                self.next += 1;
                Ok(op.of([]))
            }
            Token::Command(Op::Sqrt) => self.radical(),
            Token::Function(op) | Token::Command(op) => self.call(op),
            Token::Square => self.square(),
            Token::Fraction => self.fraction(),
            bar @ (Token::Symbol(symbol @ ('|' | '‖')) | Token::Opening(symbol @ ('|' | '‖'))) => {
                let doubled = symbol == '‖' || start > 0 && self.tokens[start - 1].0 == bar;
                let mut entries = self.bracket(doubled)?;
                // A norm of a norm is dropped, so that ||x, y|| is one norm.
                let repeated = matches!(&entries[..], [only] if only.op == Op::Norm);
                Ok(if repeated { entries.remove(0) } else { Op::Norm.of(entries) })
            }
            token if token.is_bracket() => Ok(self.bracket(false)?.remove(0)),
            Token::End if start == 0 => self.fail(start, "type a function of x, or of x and y"),
            _ => self.fail(start, "a number, x, y or a bracket is missing here"),
        }
    }

    fn bracket(&mut self, takes_list: bool) -> Parsed<Vec<Node>> {
        let start = self.next;
        let (closer, spelling) = match self.peek() {
            Token::Symbol('(') => (Token::Symbol(')'), ")"),
            Token::Symbol('[') => (Token::Symbol(']'), "]"),
            Token::Symbol('{') => (Token::Symbol('}'), "}"),
            Token::Symbol('|') => (Token::Symbol('|'), "|"),
            Token::Opening('{') => (Token::Closing('}'), r"\}"),
            Token::Opening('|') => (Token::Closing('|'), r"\right| or \rvert"),
            Token::Opening(_) => (Token::Closing('‖'), r"\right\| or \rVert"),
            _ => (Token::Symbol('‖'), "‖"),
        };
        self.next += 1;
        let outer = std::mem::replace(&mut self.closer, closer);
        let entries = if takes_list { self.list()? } else { vec![self.sum_or_over()?] };
        self.closer = outer;
        match self.peek() {
            token if token == closer => {
                self.next += 1;
                Ok(entries)
            }
            Token::End | Token::Symbol(')' | ']' | '}') | Token::Closing(_) => {
                self.fail(start, format!("this needs a closing {spelling}"))
            }
            _ => self.stray(),
        }
    }

    fn list(&mut self) -> Parsed<Vec<Node>> {
        let rest = &self.tokens[self.next..];
        if self.vectors == Vectors::Allowed
            && list_end(rest).is_some_and(|end| rest[end + 1].0 == self.closer)
        {
            return self.bracket(true);
        }
        let mut entries = vec![self.sum()?];
        while self.take(',') {
            entries.push(self.sum()?);
        }
        Ok(entries)
    }

    fn sum_or_over(&mut self) -> Parsed {
        let above = self.sum()?;
        if self.peek() != Token::Over {
            return Ok(above);
        }
        self.next += 1;
        Ok(Op::Quotient.of([above, self.sum()?]))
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

    /// `\sqrt`, whose square brackets hold the degree.
    fn radical(&mut self) -> Parsed {
        let start = self.next;
        self.next += 1;
        let degree = if self.peek() == Token::Symbol('[') { self.atom()? } else { number(2) };
        let Some(value) = degree.constant().filter(|value| *value >= 2.0 && value.fract() == 0.0) else {
            return self.fail_since(start + 1, "the degree of a root is a whole number, 2 or more");
        };
        let inside = self.signed(Self::atom)?;
        match value {
            2.0 => Ok(Op::Sqrt.of([inside])),
            3.0 => Ok(Op::Cbrt.of([inside])),
            // A power would lose the negative half of an odd root's domain.
            _ if value % 2.0 == 1.0 && !inside.is_nonnegative() => self
                .fail_since(start, "an odd root above the third needs a nonnegative argument, such as |x|"),
            _ => Ok(Op::Power.of([inside, Op::Quotient.of([number(1), degree])])),
        }
    }

    fn square(&mut self) -> Parsed {
        self.next += 1;
        if self.peek() != Token::Symbol('(') {
            return self.fail(self.next - 1, "this takes brackets, as in square(x)");
        }
        Ok(Op::Power.of([self.atom()?, number(2)]))
    }

    fn call(&mut self, op: Op) -> Parsed {
        let (name, is_latex) = (self.next, self.peek() == Token::Command(op));
        self.next += 1;
        let base = self.logarithm_base(op)?;
        let exponent = self.exponent_of_name(is_latex)?;
        let needs_list = matches!(op, Op::Max | Op::Min | Op::Power);
        let args = match self.peek() {
            token if token.is_bracket() && (needs_list || op == Op::Norm) => self.bracket(true)?,
            _ if is_latex && !needs_list => vec![self.latex_argument()?],
            token if token.is_bracket() => self.bracket(false)?,
            _ if matches!(op, Op::Sqrt | Op::Cbrt) => vec![self.signed(Self::power)?],
            _ => vec![self.signed(Self::bare_argument)?],
        };
        if op == Op::Power && args.len() != 2 {
            return self.fail(name, "this takes two arguments, as in pow(x, 2)");
        } else if needs_list && args.len() < 2 {
            return self.fail(name, "this takes two or more arguments, as in max(0, x)");
        }
        let value = match base {
            Some(base) => Op::Quotient.of([op.of(args), Op::Log.of([base])]),
            None => op.of(args),
        };
        Ok(match exponent {
            Some(exponent) => Op::Power.of([value, exponent]),
            None => value,
        })
    }

    fn logarithm_base(&mut self, op: Op) -> Parsed<Option<Node>> {
        match self.peek() {
            Token::Subscript(Subscript::Number(base @ 2..)) if op == Op::Log => {
                self.next += 1;
                Ok(Some(number(base)))
            }
            Token::Subscript(_) if op == Op::Log => {
                self.fail(self.next, "a base is a whole number, 2 or more")
            }
            Token::Subscript(_) => self.fail(self.next, MISPLACED_SUBSCRIPT),
            _ => Ok(None),
        }
    }

    /// The 2 of `sin^2 x`.
    fn exponent_of_name(&mut self, is_latex: bool) -> Parsed<Option<Node>> {
        let start = self.next;
        // TeX raises only the 2 of \sin^23x.
        if let [(Token::Symbol('^'), _), (digits, at), ..] = &self.tokens[start..]
            && is_latex
            && digits.is_number()
            && at.len() > 1
        {
            return self.fail(start + 1, r"put braces around the exponent, as in \sin^{2} 3x");
        }
        match self.exponent()? {
            // sin⁻¹ could mean an inverse or a reciprocal.
            Some(exponent) if !matches!(exponent.op, Op::Number(_)) => {
                self.fail_since(start, "write this exponent after the argument")
            }
            exponent => Ok(exponent),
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
            Token::Fraction | Token::Command(Op::Sqrt) => node.constant().is_some(),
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
                Token::Fraction | Token::Command(Op::Sqrt) => node.constant().is_some(),
                _ => false,
            };
            if !goes_on {
                return Ok(node);
            }
            node = Op::Product.of([node, self.power()?]);
        }
    }
}
