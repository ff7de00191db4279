//! The stages from typed text to a tree. None moves a character, so errors mark the text as typed.

use super::characters::{plain, upright};
use super::error::{SyntaxError, fail};
use super::parser::{self, Vectors};
use super::tokens::Notation;
use super::{code, heading, lexer, surroundings, variables};
use crate::inputs::formula::Node;

const LONGEST: usize = 500;

pub fn read(text: &str) -> Result<Node, SyntaxError> {
    let text = without_heading(text)?;
    // Links hold formulas as text, so no other reading may take the place of a plain one.
    match read_plain(&text) {
        Some(tree) => Ok(tree),
        None => read_pasted(text),
    }
}

/// Whether the text is read as plain notation and would mean something else as code, like `x[0]**2`.
pub fn differs_as_code(text: &str) -> bool {
    let Ok(text) = without_heading(text) else { return false };
    read_plain(&text).is_some_and(|plain| read_pasted(text).is_ok_and(|pasted| pasted != plain))
}

fn without_heading(text: &str) -> Result<Vec<char>, SyntaxError> {
    let mut text: Vec<char> = text.chars().map(plain).collect();
    if text.len() > LONGEST {
        return fail(LONGEST..text.len(), format!("a formula has at most {LONGEST} characters"));
    }
    blank_start(heading::plain_end(&text), &mut text);
    Ok(text)
}

fn read_plain(text: &[char]) -> Option<Node> {
    match lexer::read(text) {
        Ok((tokens, Notation::Plain)) => parser::parse(&tokens, Vectors::Refused).ok(),
        _ => None,
    }
}

fn read_pasted(text: Vec<char>) -> Result<Node, SyntaxError> {
    let mut text: Vec<char> = text.into_iter().map(upright).collect();
    surroundings::blank(&mut text);
    let is_statement = surroundings::blank_punctuation(&mut text) == Some(';');
    blank_start(heading::typeset_end(&text)?, &mut text);
    let code_heading = heading::code_end(&text)?;
    blank_start(code_heading, &mut text);

    let (mut tokens, notation) = lexer::read(&text)?;
    let notation = if is_statement || code_heading.is_some() { Notation::Code } else { notation };
    code::resolve_calls(&mut tokens, &text, notation)?;
    parser::parse(&variables::resolve(&tokens)?, Vectors::Allowed)
}

fn blank_start(length: Option<usize>, text: &mut [char]) {
    text[..length.unwrap_or(0)].fill(' ');
}
