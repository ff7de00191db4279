//! The words of the language, with the many spellings of each reduced to one.

use super::functions::Function;
use crate::core::kernels::Relation;
use crate::inputs::formula::Op;
use std::ops::Range;

/// What a text is meant to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Every name is a number.
    Function,
    /// A name may be a vector, so ‖·‖ differs from |·|.
    Rule,
    /// Every name is a number, and one that is not declared is an unknown and no mistake.
    Model,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Leaf(Op),
    Function(Function),
    /// A function written in LaTeX, where braces are invisible.
    Command(Function),
    Fraction,
    Over,
    Superscript(f64),
    Subscript(Subscript),
    Transpose,
    Relation(Relation),
    Keyword(Keyword),
    /// ℝ, with any power of it.
    Reals,
    Symbol(char),
    /// A bar that is known to open, a visible brace, or one of ⟨, ⌊ and ⌈.
    Opening(char),
    /// The partner of the [`Self::Opening`] with this character.
    Closing(char),
    BeginCases,
    EndCases,
    LineBreak,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    /// Any word that brings in a condition.
    If,
    Then,
    Else,
    And,
    Or,
    In,
    To,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Subscript {
    Number(u32),
    Infinity,
    Plus,
    /// One that only a name can have, as the i of `x^2_i`.
    Other,
}

/// A token and the characters that it was typed as.
pub type Placed = (Token, Range<usize>);

/// What a text shows of its origin. Each kind may use the ones before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Notation {
    Plain,
    Typeset,
    Code,
}

impl Token {
    pub fn is_number(self) -> bool {
        matches!(self, Self::Leaf(Op::Number(_)))
    }

    pub fn is_name(self) -> bool {
        matches!(self, Self::Leaf(Op::Name(_)))
    }

    pub fn function(self) -> Option<Function> {
        if let Self::Function(function) | Self::Command(function) = self { Some(function) } else { None }
    }

    pub fn is_bracket(self) -> bool {
        matches!(self, Self::Symbol('(' | '[' | '{') | Self::Opening('{'))
    }
}

/// Where the LaTeX argument at the end of the tokens starts: it is a group in braces, or one token.
pub fn last_argument(tokens: &[Placed]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().rposition(|(token, _)| {
        depth += i32::from(*token == Token::Symbol('}')) - i32::from(*token == Token::Symbol('{'));
        depth == 0
    })
}

/// Whether the next token would be a numerator or a denominator.
pub fn awaits_fraction_part(tokens: &[Placed]) -> bool {
    let ends_in_fraction = |tokens: &[Placed]| matches!(tokens, [.., (Token::Fraction, _)]);
    ends_in_fraction(tokens) || last_argument(tokens).is_some_and(|start| ends_in_fraction(&tokens[..start]))
}

/// The position of the bracket that closes the first token, if that opens a list with commas.
pub fn list_end(tokens: &[Placed]) -> Option<usize> {
    let (mut depth, mut has_comma) = (0, false);
    for (position, (token, _)) in tokens.iter().enumerate() {
        match token {
            _ if token.is_bracket() => depth += 1,
            Token::Symbol(')' | ']' | '}') | Token::Closing('}') => depth -= 1,
            Token::Symbol(',') => has_comma |= depth == 1,
            _ => {}
        }
        if depth <= 0 {
            return has_comma.then_some(position);
        }
    }
    None
}
