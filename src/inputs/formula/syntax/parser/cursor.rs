//! The parser's place in the tokens, and the readings that it tries.

use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::tokens::{Dialect, Notation, Placed, Token};
use crate::inputs::formula::{Node, Op};
use std::ops::Range;

/// How many of the bars that could either open or close are tried both ways.
pub const MOST_CHOICES: u32 = 6;
const DEEPEST: usize = 32;

pub const MISPLACED_SUBSCRIPT: &str =
    "a subscript fits only a name, a base of log, ‖·‖_1, ‖·‖_2, ‖·‖_∞ and (·)_+";

pub type Parsed<T = Node> = Result<T, SyntaxError>;

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub tokens: &'a [Placed],
    pub text: &'a [char],
    pub dialect: Dialect,
    pub notation: Notation,
}

/// Whether a list may have brackets of its own, as in `‖(x, y)‖` and `max([x, y])`.
#[derive(Clone, Copy, PartialEq)]
pub enum Vectors {
    Refused,
    Allowed,
}

/// The tree, and a sentence for each place that could also be read otherwise.
pub fn parse(source: Source) -> Parsed<(Node, Vec<String>)> {
    // Links hold formulas as text, so a reading with vectors must not take the place of one without.
    if source.notation == Notation::Plain
        && let Ok(reading) = parse_bars(source, Vectors::Refused)
    {
        return Ok(reading);
    }
    parse_bars(source, Vectors::Allowed)
}

/// A bar closes where it can. If that fails, or puts bars around a constant as in `|2|x| - 1|`, the other
/// readings are tried.
fn parse_bars(source: Source, vectors: Vectors) -> Parsed<(Node, Vec<String>)> {
    let bars_a_constant = |tree: &Node| tree.contains(&|n| n.op == Op::Norm && n.constant().is_some());
    let (mut best, mut choices, mut openings) = (fail(0..0, ""), 0, 0);
    while openings < 1 << choices.min(MOST_CHOICES) {
        let mut parser = Parser {
            source,
            tokens: source.tokens,
            vectors,
            next: 0,
            depth: 0,
            closer: Token::End,
            openings,
            choices: 0,
            warnings: Vec::new(),
        };
        let reading = parser.whole().map(|tree| (tree, parser.warnings));
        if reading.as_ref().is_ok_and(|(tree, _)| !bars_a_constant(tree)) {
            return reading;
        } else if openings == 0 || best.is_err() && reading.is_ok() {
            best = reading;
        }
        (choices, openings) = (choices.max(parser.choices), openings + 1);
    }
    best
}

pub struct Parser<'a> {
    pub source: Source<'a>,
    pub tokens: &'a [Placed],
    pub vectors: Vectors,
    pub next: usize,
    depth: usize,
    /// What ends the innermost bracket.
    pub closer: Token,
    /// Bit k says that the kth ambiguous bar opens.
    pub openings: u32,
    /// How many ambiguous bars there were so far.
    pub choices: u32,
    pub warnings: Vec<String>,
}

impl Parser<'_> {
    pub fn peek(&self) -> Token {
        self.tokens[self.next].0
    }

    /// The token after the next one.
    pub fn peek_further(&self) -> Token {
        self.tokens.get(self.next + 1).map_or(Token::End, |placed| placed.0)
    }

    pub fn take_token(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    pub fn take(&mut self, symbol: char) -> bool {
        self.take_token(Token::Symbol(symbol))
    }

    pub fn is_rule(&self) -> bool {
        self.source.dialect == Dialect::Rule
    }

    pub fn fail<T>(&self, token: usize, message: impl Into<String>) -> Parsed<T> {
        fail(self.tokens[token].1.clone(), message)
    }

    /// The characters of these tokens.
    pub fn place(&self, tokens: Range<usize>) -> Range<usize> {
        let places = || self.tokens[tokens.clone()].iter().map(|placed| &placed.1);
        let start = places().map(|at| at.start).min().unwrap_or(0);
        start..places().map(|at| at.end).max().unwrap_or(start)
    }

    /// Marks everything that was read from that token on.
    pub fn fail_since<T>(&self, token: usize, message: impl Into<String>) -> Parsed<T> {
        fail(self.place(token..self.next), message)
    }

    /// Every recursion passes through here, so this is where nesting is limited.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > DEEPEST {
            return self.fail(self.next, format!("a formula nests at most {DEEPEST} deep"));
        }
        self.depth += 1;
        let inside = read(self)?;
        self.depth -= 1;
        Ok(inside)
    }

    /// Reads the bracket that the next token opens, with `read` for what stands inside it.
    pub fn enclosed<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let start = self.next;
        let (closer, spelling) = match self.peek() {
            Token::Symbol('(') => (Token::Symbol(')'), ")"),
            Token::Symbol('[') => (Token::Symbol(']'), "]"),
            Token::Symbol('{') => (Token::Symbol('}'), "}"),
            Token::Symbol('|') => (Token::Symbol('|'), "|"),
            Token::Opening('{') => (Token::Closing('}'), r"\}"),
            Token::Opening('|') => (Token::Closing('|'), r"\right| or \rvert"),
            Token::Opening('‖') => (Token::Closing('‖'), r"\right\| or \rVert"),
            Token::Opening(symbol) => (Token::Closing(symbol), "bracket"),
            Token::BeginCases => (Token::EndCases, r"\end"),
            _ => (Token::Symbol('‖'), "‖"),
        };
        self.next += 1;
        let outer = std::mem::replace(&mut self.closer, closer);
        let inside = read(self)?;
        self.closer = outer;
        match self.peek() {
            _ if self.take_token(closer) => Ok(inside),
            Token::End | Token::Symbol(')' | ']' | '}') | Token::Closing(_) => {
                self.fail(start, format!("this needs a closing {spelling}"))
            }
            _ => self.stray(self.next),
        }
    }

    /// Refuses a token that fits nowhere.
    pub fn stray<T>(&self, token: usize) -> Parsed<T> {
        let message = match self.tokens[token].0 {
            Token::Symbol(',') => "a comma belongs in max, min or a norm; write decimals with a point",
            Token::Leaf(_) => "write * or ^ before this number",
            Token::Superscript(_) | Token::Symbol('^') => "a second exponent needs brackets",
            Token::Subscript(_) | Token::Symbol('_') => MISPLACED_SUBSCRIPT,
            Token::Over => "put braces around this fraction, as in {x \\over 2}",
            Token::LineBreak => "a formula goes on after a line break only with an operator",
            Token::Keyword(_) | Token::Symbol(':' | '?' | '&' | ';') => {
                "this needs a condition and a value, as in x^2 if x < 0 else x"
            }
            Token::Symbol(')' | ']' | '}' | '|' | '‖') | Token::Closing(_) | Token::EndCases => {
                "this bracket has no partner"
            }
            _ => "this has no meaning here",
        };
        self.fail(token, message)
    }
}
