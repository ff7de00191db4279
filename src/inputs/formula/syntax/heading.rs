//! What stands before the formula itself: `f(x, y) =`, `lambda x, y:` and the like.

use super::characters::{after, command, from_subscript, skip, skip_spaces};
use super::error::{SyntaxError, fail};
use super::latex::is_letter;
use super::tokens::NAMES;
use std::ops::Range;

/// Commands that change how a heading looks but not what it says.
const DECORATIONS: &str =
    "left right bigl bigr mathbf boldsymbol bm vec mathcal mathrm text operatorname hat tilde bar";
const DEFINITIONS: [&str; 5] = [":=", "=", "≔", r"\coloneqq", r"\triangleq"];

/// The length of a leading `f(x, y) =`, `f(x) =` or `f =`: the headings of plain notation.
pub fn plain_end(text: &[char]) -> Option<usize> {
    let equals = text.iter().position(|symbol| *symbol == '=')?;
    let mut left =
        text[..equals].iter().filter(|symbol| !symbol.is_whitespace()).map(char::to_ascii_lowercase);
    let named = left.next().is_some_and(|name| name.is_alphabetic() && name != 'x');
    (named && ["", "(x)", "(y)", "(x,y)"].contains(&&*left.collect::<String>())).then_some(equals + 1)
}

/// The length of a leading `\ell_1\left(x_1, x_2\right) :=` or `loss =`.
pub fn typeset_end(text: &[char]) -> Result<Option<usize>, SyntaxError> {
    let sign_at = |start| DEFINITIONS.iter().find_map(|sign| Some(start..after(text, start, sign)?));
    let Some(sign) = (0..text.len()).find_map(sign_at) else { return Ok(None) };
    let left = &text[..sign.start];
    let opening = skip(left, 0, |symbol| *symbol != '(');
    if !is_name(&left[..opening]) {
        return Ok(None);
    }
    if opening < left.len() {
        let closing = skip(left, opening, |symbol| *symbol != ')');
        if closing == left.len() || skip_spaces(left, closing + 1) < left.len() {
            return Ok(None);
        }
        check_variables(text, opening + 1..closing)?;
    }
    Ok(Some(sign.end))
}

/// The length of a leading `lambda x, y:`, `@(x, y)`, `def f(x, y): return` or `return`.
pub fn code_end(text: &[char]) -> Result<Option<usize>, SyntaxError> {
    let start = skip_spaces(text, 0);
    let find = |wanted: char| text.iter().position(|symbol| *symbol == wanted);
    let is_function = ["@", "def "].iter().any(|word| after(text, start, word).is_some());
    let variables = match (after(text, start, "lambda "), find(':'), find('('), find(')')) {
        (Some(first), Some(colon), ..) => first..colon,
        (_, _, Some(opening), Some(closing)) if is_function && opening < closing => opening + 1..closing,
        _ => return Ok(after(text, start, "return")),
    };
    check_variables(text, variables.clone())?;
    let end = skip(text, variables.end + 1, |symbol| symbol.is_whitespace() || *symbol == ':');
    Ok(after(text, end, "return").or(Some(end)))
}

/// The text in lower case, without spaces, braces, decorations and the marks of subscripts.
fn bare(text: &[char]) -> String {
    let (mut out, mut next) = (String::new(), 0);
    while let Some(&symbol) = text.get(next) {
        match command(text, next) {
            Some((name, end)) if DECORATIONS.split(' ').any(|decoration| decoration == name) => next = end,
            // Which Greek letter it is does not matter.
            Some((name, end)) if is_letter(&name) => {
                out.push('φ');
                next = end;
            }
            _ => {
                if !symbol.is_whitespace() && !"{}_".contains(symbol) {
                    out.push(from_subscript(symbol).unwrap_or(symbol.to_ascii_lowercase()));
                }
                next += 1;
            }
        }
    }
    out
}

/// `xy = 1` and `sin(x) = y` are equations, not headings.
fn is_name(text: &[char]) -> bool {
    let name = bare(text);
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
    let rest = NAMES.iter().fold(name.clone(), |rest, (known, _)| rest.replace(known, ""));
    is_word && (name == "e" || name == "y" || rest.contains(|symbol: char| symbol.is_alphabetic()))
}

fn check_variables(text: &[char], at: Range<usize>) -> Result<(), SyntaxError> {
    if ["x", "y", "x,y", "x1", "x1,x2"].contains(&&*bare(&text[at.clone()])) {
        return Ok(());
    }
    fail(at, "the variables are x and y, or x_1 and x_2, in that order")
}
