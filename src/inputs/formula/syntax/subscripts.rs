//! Gives a subscript to the name that it is apart from, as in `x^2_1` and `{x}_{1}`.

use super::name::{IndexStyle, Mention};
use super::spelling::{extended, subscript};
use super::tokens::{Placed, Subscript, Token, last_argument};
use crate::inputs::formula::Op;

/// Adds a subscript to the tokens so far. One that follows an exponent goes before it, since TeX sets both alike.
pub fn attach(tokens: &mut Vec<Placed>, placed: Placed, text: &[char], mentions: &mut [Mention]) {
    let position = last_exponent(tokens).unwrap_or(tokens.len());
    let is_index = matches!(placed.0, Token::Subscript(Subscript::Number(_) | Subscript::Other));
    let owner = match tokens[..position] {
        [.., (Token::Leaf(Op::Name(owner)), _)]
        | [.., (Token::Symbol('{'), _), (Token::Leaf(Op::Name(owner)), _), (Token::Symbol('}'), _)] => {
            Some(owner)
        }
        _ => None,
    };
    match owner.zip(subscript(text, placed.1.start)) {
        Some((owner, (index, end))) if is_index && index.chars().all(char::is_alphanumeric) => {
            mentions[owner] = extended(mentions[owner].clone(), &index, end, IndexStyle::Subscript);
        }
        _ => tokens.insert(position, placed),
    }
}

/// Where the exponent at the end of the tokens starts.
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
