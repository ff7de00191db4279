//! Names from Python and MATLAB, and the calls that mean something else there.

use super::characters::after;
use super::error::{SyntaxError, fail};
use super::tokens::{Notation, Placed, Subscript, Token, list_end};
use crate::inputs::formula::Op;

const MODULES: [&str; 6] = ["np.", "numpy.", "jnp.", "math.", "torch.", "linalg."];
/// A name comes before any that it starts with.
const NAMES: [(&str, Token); 8] = [
    ("absolute", Token::Function(Op::Norm)),
    ("fabs", Token::Function(Op::Norm)),
    ("maximum", Token::Function(Op::Max)),
    ("minimum", Token::Function(Op::Min)),
    ("power", Token::Function(Op::Power)),
    ("pow", Token::Function(Op::Power)),
    ("square", Token::Square),
    ("cbrt", Token::Function(Op::Cbrt)),
];

/// Where a prefix such as `np.` ends.
pub fn module_end(text: &[char], start: usize) -> Option<usize> {
    MODULES.iter().find_map(|module| after(text, start, module))
}

/// The function that only code calls by the name at `start`, and where the name ends.
pub fn function(text: &[char], start: usize) -> Option<(Token, usize)> {
    NAMES.iter().find_map(|(name, token)| Some((*token, after(text, start, name)?)))
}

/// Plain notation would read `log10(x)` as x·log 10, `norm(x, 1)` as the length of (x, 1) and `x[-1]` as −x.
pub fn resolve_calls(tokens: &mut [Placed], text: &[char], notation: Notation) -> Result<(), SyntaxError> {
    for position in 0..tokens.len() {
        match &mut tokens[position..] {
            [(Token::Function(op), name), (suffix, digits), (Token::Symbol('('), _), ..]
                if suffix.is_number() && name.end == digits.start && *op != Op::Sqrt =>
            {
                let base = match (*op, &text[digits.clone()]) {
                    (Op::Log, ['2']) => 2,
                    (Op::Log, ['1', '0']) => 10,
                    _ => return fail(name.start..digits.end, "this is not a known function"),
                };
                *suffix = Token::Subscript(Subscript::Number(base));
            }
            [(Token::Function(Op::Norm), name), _, rest @ ..]
                if notation == Notation::Code && after(text, name.start, "norm").is_some() =>
            {
                let takes_vector = list_end(rest).is_some_and(|end| rest[end + 1].0 == Token::Symbol(')'));
                if !takes_vector {
                    return fail(name.clone(), "in code this takes one list with commas, as in norm([x, y])");
                }
            }
            [
                (Token::Leaf(Op::X), _),
                (Token::Symbol('['), _),
                (Token::Leaf(Op::Number(index)), _),
                (Token::Symbol(']'), _),
                ..,
            ] if index.fract() == 0.0 => {}
            [(Token::Leaf(Op::X | Op::Y), name), (Token::Symbol('['), bracket), ..]
                if notation == Notation::Code =>
            {
                return fail(name.start..bracket.end, "the indexed variables are x[0] and x[1]");
            }
            _ => {}
        }
    }
    Ok(())
}
