//! The words of the language, with the many spellings of each reduced to one.

use crate::inputs::formula::Op;
use std::ops::Range;

/// A name comes before any that it starts with. The first name of a function is the one typeset.
pub const NAMES: [(&str, Op); 21] = [
    ("abs", Op::Norm),
    ("norm", Op::Norm),
    ("hypot", Op::Norm),
    ("max", Op::Max),
    ("min", Op::Min),
    ("sqrt", Op::Sqrt),
    ("√", Op::Sqrt),
    ("cbrt", Op::Cbrt),
    ("∛", Op::Cbrt),
    ("exp", Op::Exp),
    ("log", Op::Log),
    ("ln", Op::Log),
    ("sin", Op::Sin),
    ("cos", Op::Cos),
    ("tanh", Op::Tanh),
    ("tan", Op::Tan),
    ("pi", Op::Pi),
    ("π", Op::Pi),
    ("e", Op::E),
    ("x", Op::X),
    ("y", Op::Y),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Leaf(Op),
    Function(Op),
    /// A function written in LaTeX, where braces are invisible.
    Command(Op),
    /// `np.square`.
    Square,
    Fraction,
    Over,
    Superscript(f64),
    Subscript(Subscript),
    Symbol(char),
    /// A bar that is known to open, or a visible brace.
    Opening(char),
    Closing(char),
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Subscript {
    Number(u32),
    Infinity,
    Plus,
}

/// A token and the characters that it was typed as.
pub type Placed = (Token, Range<usize>);

/// What a text shows of its origin. Each kind may use the ones before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Notation {
    /// `x[0]` is a product. Links depend on every tree that this notation gives.
    Plain,
    Typeset,
    Code,
}

impl Token {
    pub fn named(op: Op) -> Self {
        if matches!(op, Op::Pi | Op::E | Op::X | Op::Y) { Self::Leaf(op) } else { Self::Function(op) }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Leaf(Op::Number(_)))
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
