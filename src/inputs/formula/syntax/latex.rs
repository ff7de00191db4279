//! The token that a LaTeX command stands for, or why there is none.

use super::characters::{after, argument, command, skip_spaces};
use super::error::{SyntaxError, fail};
use super::tokens::{NAMES, Token};
use crate::core::text::quoted;
use crate::inputs::formula::Op;

pub const NO_SUMS: &str = "sums and products over an index are not supported; write out the terms";
const LETTERS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi rho \
    sigma tau phi varphi chi psi omega ell";

pub fn is_letter(name: &str) -> bool {
    LETTERS.split(' ').any(|letter| letter.eq_ignore_ascii_case(name))
}

/// The token for the command at `start`, and where it ends. The text has a backslash there.
pub fn read(text: &[char], start: usize) -> Result<(Token, usize), SyntaxError> {
    let (name, end) = command(text, start).unwrap_or_default();
    if let Some(token) = fence(&name).or_else(|| operator(&name)).or_else(|| named(&name)) {
        return Ok((token, end));
    }
    match name.as_str() {
        "operatorname" | "mathrm" | "mathit" | "mathop" | "text" | "textrm" => {
            let (word, end) = argument(text, after(text, end, "*").unwrap_or(end));
            match named(word.trim_start_matches('\\')) {
                Some(token) => Ok((token, end)),
                None => fail(start..end, format!("{} is not x, y or a known function", quoted(&word))),
            }
        }
        "mathbf" | "boldsymbol" | "bm" | "vec" => {
            fail(start..argument(text, end).1, "write a vector by its entries, as in ‖(x_1, x_2)‖")
        }
        _ => match side(&name) {
            Some(side) => sized_fence(text, start, end, side),
            None => fail(start..end, refusal(&name)),
        },
    }
}

fn refusal(name: &str) -> String {
    let shown = quoted(&format!("\\{name}"));
    match name {
        "sum" | "prod" => NO_SUMS.into(),
        "begin" => "cases and matrices are not supported; write the pieces with max, min or |·|".into(),
        "\\" => "a formula goes on after a line break only with an operator".into(),
        "le" | "leq" | "ge" | "geq" | "in" => format!("{shown} states a condition; type only the function"),
        _ if is_letter(name) => format!("{shown} has no value; write a number in its place"),
        _ => format!("{shown} is not a supported command"),
    }
}

fn named(name: &str) -> Option<Token> {
    let (_, op) = NAMES.iter().find(|(known, _)| *known == name)?;
    Some(match Token::named(*op) {
        Token::Function(op) => Token::Command(op),
        leaf => leaf,
    })
}

fn operator(name: &str) -> Option<Token> {
    Some(match name {
        "frac" | "tfrac" | "dfrac" | "cfrac" | "nicefrac" | "sfrac" => Token::Fraction,
        "over" => Token::Over,
        "cdot" | "times" | "ast" => Token::Symbol('*'),
        "div" => Token::Symbol('/'),
        "exponentialE" => Token::Leaf(Op::E),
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
