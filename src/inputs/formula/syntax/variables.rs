//! Turns numbered variables, such as `x_1`, `x2` and `x[0]`, into x and y.

use super::error::{SyntaxError, fail};
use super::tokens::{Placed, Subscript, Token, awaits_fraction_part, last_argument};
use crate::inputs::formula::Op;
use std::ops::Range;

const X: Token = Token::Leaf(Op::X);
const Y: Token = Token::Leaf(Op::Y);

#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// `x_1` or `x₁`.
    Subscript,
    /// `x1`.
    Suffix,
    /// `x[1]`.
    Square,
    /// `x(1)`.
    Round,
}

struct Numbered {
    style: Style,
    number: u32,
    tokens: Range<usize>,
    at: Range<usize>,
}

pub fn resolve(tokens: &[Placed]) -> Result<Vec<Placed>, SyntaxError> {
    let mut tokens = subscripts_first(tokens);
    let found = find_all(&tokens);
    let variables = found.iter().map(|one| variable(one, &found)).collect::<Result<Vec<_>, _>>()?;
    for (position, (token, at)) in tokens.iter().enumerate() {
        if matches!(
            (*token, tokens.get(position + 1)),
            (Y, Some((Token::Subscript(Subscript::Number(_)), _)))
        ) {
            let both = at.start..tokens[position + 1].1.end;
            return fail(both, "y takes no subscript; the variables are x and y, or x_1 and x_2");
        }
        let is_numbered = found.iter().any(|one| one.tokens.contains(&position));
        if matches!(*token, X | Y) && !is_numbered && !found.is_empty() {
            return fail(at.clone(), "this is mixed with numbered variables; use x and y, or x_1 and x_2");
        }
    }
    for (one, variable) in found.into_iter().zip(variables).rev() {
        tokens.splice(one.tokens, [(variable, one.at)]);
    }
    Ok(tokens)
}

/// Rewrites `x^2_1` as `x_1^2`, which TeX sets alike.
fn subscripts_first(tokens: &[Placed]) -> Vec<Placed> {
    let mut out: Vec<Placed> = Vec::new();
    for placed in tokens {
        let exponent = if matches!(placed.0, Token::Subscript(_)) { last_exponent(&out) } else { None };
        out.insert(exponent.unwrap_or(out.len()), placed.clone());
    }
    out
}

/// Where the exponent at the end of the tokens starts. The subscript in `e^x_1` stays with the x.
fn last_exponent(tokens: &[Placed]) -> Option<usize> {
    match tokens.last()?.0 {
        Token::Superscript(_) => Some(tokens.len() - 1),
        Token::Leaf(Op::Number(_)) | Token::Symbol('}') => {
            let caret = last_argument(tokens)?.checked_sub(1)?;
            (tokens[caret].0 == Token::Symbol('^')).then_some(caret)
        }
        _ => None,
    }
}

fn find_all(tokens: &[Placed]) -> Vec<Numbered> {
    (0..tokens.len()).filter_map(|start| find_at(tokens, start)).collect()
}

fn find_at(tokens: &[Placed], start: usize) -> Option<Numbered> {
    use Token::{Leaf, Symbol};
    let whole = |value: &f64| (value.fract() == 0.0).then_some(*value as u32);
    let (style, number, length) = match &tokens[start..] {
        [(X, _), (Token::Subscript(Subscript::Number(number)), _), ..] => (Style::Subscript, *number, 2),
        [
            (Symbol('{'), _),
            (X, _),
            (Symbol('}'), _),
            (Token::Subscript(Subscript::Number(number)), _),
            ..,
        ] => (Style::Subscript, *number, 4),
        // The rest must touch the x, which must not be the numerator of \frac x2.
        [(X, x), (_, next), ..] if x.end != next.start || awaits_fraction_part(&tokens[..start]) => {
            return None;
        }
        [(X, _), (Leaf(Op::Number(value)), digit), ..] if digit.len() == 1 => {
            (Style::Suffix, whole(value)?, 2)
        }
        [(X, _), (Symbol('['), _), (Leaf(Op::Number(value)), _), (Symbol(']'), _), ..] => {
            (Style::Square, whole(value)?, 4)
        }
        [(X, _), (Symbol('('), _), (Leaf(Op::Number(value)), _), (Symbol(')'), _), ..] => {
            (Style::Round, whole(value)?, 4)
        }
        _ => return None,
    };
    let at = tokens[start].1.start..tokens[start + length - 1].1.end;
    Some(Numbered { style, number, tokens: start..start + length, at })
}

/// Which variable is meant. Where the spelling leaves doubt, the others in the formula must remove it.
fn variable(one: &Numbered, all: &[Numbered]) -> Result<Token, SyntaxError> {
    let occurs = |number| all.iter().any(|other| other.style == one.style && other.number == number);
    let refuse = |message: &str| fail(one.at.clone(), message);
    match (one.style, one.number) {
        (Style::Square, 0) => Ok(X),
        (Style::Square, 1) if occurs(0) => Ok(Y),
        (Style::Square, _) if occurs(0) => refuse("there are at most two variables, x[0] and x[1]"),
        (Style::Square, _) if !(occurs(1) && occurs(2)) => {
            refuse("it is unclear whether this counts from 0 or from 1; write x_1 or x_2")
        }
        (Style::Suffix, 2..) if !occurs(1) => {
            fail(one.at.end - 1..one.at.end, "write * or ^ before this number, or _ for the variable x_2")
        }
        (Style::Round, 2) if !occurs(1) => refuse("this may be a product; write 2x or x_2"),
        (_, 1) => Ok(X),
        (_, 2) => Ok(Y),
        _ => refuse("there are at most two variables, x_1 and x_2"),
    }
}
