//! The token that a LaTeX command stands for, or why there is none.

use super::characters::{after, argument, command, group_end, lists, skip_spaces};
use super::error::{SyntaxError, fail};
use super::functions::Function;
use super::surroundings::{CASES, TEXT};
use super::tokens::{Keyword, Token};
use crate::core::kernels::Relation;
use crate::core::text::quoted;
use crate::inputs::formula::Op;

/// The token for the command at `start`, and where it ends. The text has a backslash there.
pub fn read(text: &[char], start: usize) -> Result<(Token, usize), SyntaxError> {
    let (name, end) = command(text, start).unwrap_or_default();
    if let Some(token) = fence(&name).or_else(|| operator(&name)).or_else(|| named(&name)) {
        return Ok((token, end));
    }
    let (inside, argument_end) = argument(text, after(text, end, "*").unwrap_or(end));
    match name.as_str() {
        _ if lists(TEXT, &name) => match named(inside.trim_start_matches('\\')) {
            Some(token) => Ok((token, argument_end)),
            None => fail(start..argument_end, format!("{} is not a known function", quoted(&inside))),
        },
        // The second argument of an array aligns its columns.
        "begin" if inside == "array" => {
            Ok((Token::BeginCases, group_end(text, argument_end).unwrap_or(argument_end)))
        }
        "begin" if lists(CASES, &inside) => Ok((Token::BeginCases, argument_end)),
        "end" if lists(CASES, &inside) => Ok((Token::EndCases, argument_end)),
        "mathbb" if inside == "R" => Ok((Token::Reals, argument_end)),
        _ => match side(&name) {
            Some(side) => sized_fence(text, start, end, side),
            None => fail(start..end, refusal(&name)),
        },
    }
}

fn refusal(name: &str) -> String {
    match name {
        "begin" => "matrices are not supported; write out the entries".into(),
        _ => format!("{} is not a supported command", quoted(&format!("\\{name}"))),
    }
}

fn named(name: &str) -> Option<Token> {
    match name {
        "pi" => Some(Token::Leaf(Op::Pi)),
        "e" | "exponentialE" => Some(Token::Leaf(Op::E)),
        "infty" => Some(Token::Leaf(Op::Number(f64::INFINITY))),
        _ => Function::named(name).map(Token::Command),
    }
}

fn operator(name: &str) -> Option<Token> {
    Some(match name {
        "frac" | "tfrac" | "dfrac" | "cfrac" | "nicefrac" | "sfrac" => Token::Fraction,
        "over" => Token::Over,
        "cdot" | "times" | "ast" | "odot" | "circ" => Token::Symbol('*'),
        "div" | "oslash" => Token::Symbol('/'),
        "lt" => Token::Relation(Relation::Less),
        "le" | "leq" | "leqslant" => Token::Relation(Relation::AtMost),
        "gt" => Token::Relation(Relation::Greater),
        "ge" | "geq" | "geqslant" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::Unequal),
        "land" | "wedge" => Token::Keyword(Keyword::And),
        "lor" | "vee" => Token::Keyword(Keyword::Or),
        "in" => Token::Keyword(Keyword::In),
        "R" | "reals" => Token::Reals,
        "\\" => Token::LineBreak,
        _ => return None,
    })
}

fn fence(name: &str) -> Option<Token> {
    Some(match name {
        "{" | "lbrace" => Token::Opening('{'),
        "}" | "rbrace" => Token::Closing('}'),
        "lbrack" => Token::Symbol('['),
        "rbrack" => Token::Symbol(']'),
        "vert" | "mid" => Token::Symbol('|'),
        "lvert" => Token::Opening('|'),
        "rvert" => Token::Closing('|'),
        "|" | "Vert" => Token::Symbol('‖'),
        "lVert" => Token::Opening('‖'),
        "rVert" => Token::Closing('‖'),
        "langle" => Token::Opening('⟨'),
        "rangle" => Token::Closing('⟨'),
        "lfloor" => Token::Opening('⌊'),
        "rfloor" => Token::Closing('⌊'),
        "lceil" => Token::Opening('⌈'),
        "rceil" => Token::Closing('⌈'),
        _ => return None,
    })
}

/// What a sizing command says about the bar after it.
enum Side {
    Left,
    Right,
    Either,
}

fn side(name: &str) -> Option<Side> {
    match name {
        "left" | "mleft" | "bigl" | "Bigl" | "biggl" | "Biggl" => Some(Side::Left),
        "right" | "mright" | "bigr" | "Bigr" | "biggr" | "Biggr" => Some(Side::Right),
        "big" | "Big" | "bigg" | "Bigg" => Some(Side::Either),
        _ => None,
    }
}

fn sized_fence(text: &[char], start: usize, from: usize, side: Side) -> Result<(Token, usize), SyntaxError> {
    let next = skip_spaces(text, from);
    let (token, end) = match (text.get(next), command(text, next)) {
        (_, Some((name, end))) => match fence(&name) {
            Some(token) => (token, end),
            None => return fail(next..end, refusal(&name)),
        },
        (Some(&symbol), _) if "()[]{}|‖".contains(symbol) => (Token::Symbol(symbol), next + 1),
        _ => return fail(start..from, "a bracket or a bar is missing after this"),
    };
    let token = match (side, token) {
        (Side::Left, Token::Symbol(bar @ ('|' | '‖'))) => Token::Opening(bar),
        (Side::Right, Token::Symbol(bar @ ('|' | '‖'))) => Token::Closing(bar),
        _ => token,
    };
    Ok((token, end))
}
