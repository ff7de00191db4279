//! Text to tokens.

use super::characters::{
    after, argument, fraction_parts, from_subscript, from_superscript, skip, skip_spaces,
};
use super::error::{SyntaxError, fail};
use super::tokens::{NAMES, Notation, Placed, Subscript, Token, awaits_fraction_part};
use super::{code, latex};
use crate::core::text::quoted;
use crate::inputs::formula::Op;
use std::ops::Range;

/// A token and where it ends.
type Scanned = Result<(Token, usize), SyntaxError>;

/// The tokens, ending with [`Token::End`], and the notation that they show.
pub fn read(text: &[char]) -> Result<(Vec<Placed>, Notation), SyntaxError> {
    let mut lexer = Lexer { text, tokens: Vec::new(), notation: Notation::Plain };
    let mut start = skip_spaces(text, 0);
    while start < text.len() {
        start = skip_spaces(text, lexer.advance(start)?);
    }
    lexer.tokens.push((Token::End, start..start));
    Ok((lexer.tokens, lexer.notation))
}

struct Lexer<'a> {
    text: &'a [char],
    tokens: Vec<Placed>,
    notation: Notation,
}

impl Lexer<'_> {
    fn notice(&mut self, notation: Notation) {
        self.notation = self.notation.max(notation);
    }

    /// Reads what stands at `start`, and returns where it ends.
    fn advance(&mut self, start: usize) -> Result<usize, SyntaxError> {
        if let Some(end) = code::module_end(self.text, start) {
            self.notice(Notation::Code);
            return Ok(end);
        }
        if is_elementwise(&self.text[start..]) {
            // The dot of `2.*x` is also a decimal point.
            let ends_number = self.tokens.last().is_some_and(|(token, at)| {
                token.is_number() && at.end == start && self.text[at.clone()].iter().all(char::is_ascii_digit)
            });
            self.notice(if ends_number { Notation::Plain } else { Notation::Code });
            return Ok(start + 1);
        }
        if let Some(parts) = fraction_parts(self.text[start]) {
            self.notice(Notation::Typeset);
            let [above, below] = parts.map(|part| Token::Leaf(Op::Number(part.into())));
            self.tokens.extend([Token::Fraction, above, below].map(|token| (token, start..start + 1)));
            return Ok(start + 1);
        }
        let (token, end) = self.token(start)?;
        self.tokens.push((token, start..end));
        Ok(end)
    }

    fn token(&mut self, start: usize) -> Scanned {
        let (text, symbol) = (self.text, self.text[start]);
        match symbol {
            '0'..='9' | '.' => {
                // TeX takes one digit for each part of \frac12.
                let end =
                    if awaits_fraction_part(&self.tokens) { start + 1 } else { number_end(text, start) };
                Ok((Token::Leaf(Op::Number(number(text, start..end)?)), end))
            }
            '*' if text.get(start + 1) == Some(&'*') => Ok((Token::Symbol('^'), start + 2)),
            '\\' => {
                self.notice(Notation::Typeset);
                let (token, end) = latex::read(text, start)?;
                self.check_upright_e(token, end)?;
                Ok((token, end))
            }
            _ if "+-*/^,()[]{}|‖".contains(symbol) => Ok((Token::Symbol(symbol), start + 1)),
            _ if from_superscript(symbol).is_some() => {
                let end = skip(text, start, |symbol| from_superscript(*symbol).is_some());
                Ok((Token::Superscript(number(text, start..end)?), end))
            }
            _ if symbol == '_' || from_subscript(symbol).is_some() => {
                self.notice(Notation::Typeset);
                self.subscript(start)
            }
            _ => self.name(start),
        }
    }

    /// Papers write 0.001 as `1\mathrm{e}{-3}`, which would otherwise be read as −3e.
    fn check_upright_e(&self, token: Token, end: usize) -> Result<(), SyntaxError> {
        let rest: Vec<_> =
            self.text[end..].iter().filter(|symbol| !" {}".contains(**symbol)).take(2).collect();
        match (self.tokens.last(), token, &rest[..]) {
            (Some((before, at)), Token::Leaf(Op::E), ['+' | '-', '0'..='9']) if before.is_number() => {
                fail(at.start..end, r"write 1e-3 for a power of ten, or \cdot before the constant e")
            }
            _ => Ok(()),
        }
    }

    fn subscript(&self, start: usize) -> Scanned {
        let text = self.text;
        let digits_end = skip(text, start + 1, char::is_ascii_digit);
        let (index, end) = if text[start] != '_' {
            let end = skip(text, start, |symbol| from_subscript(*symbol).is_some());
            (text[start..end].iter().copied().filter_map(from_subscript).collect(), end)
        } else if digits_end > start + 1 {
            (text[start + 1..digits_end].iter().collect(), digits_end)
        } else {
            argument(text, start + 1)
        };
        let subscript = match (index.as_str(), index.parse()) {
            (_, Ok(number)) => Subscript::Number(number),
            ("+", _) => Subscript::Plus,
            (r"\infty" | "∞", _) => Subscript::Infinity,
            _ => return self.refuse_subscript(start..end),
        };
        // TeX lowers only the 2 of \log_23x.
        if matches!(self.tokens.last(), Some((Token::Command(_), _)))
            && digits_end > start + 2
            && index != "10"
        {
            return fail(start..end, r"put braces around the base, as in \log_{2} 3x");
        }
        Ok((Token::Subscript(subscript), end))
    }

    fn refuse_subscript(&self, at: Range<usize>) -> Scanned {
        match self.tokens.last() {
            Some((Token::Leaf(Op::X), x)) => fail(x.start..at.end, "the numbered variables are x_1 and x_2"),
            Some((Token::Command(Op::Min | Op::Max), name)) => {
                fail(name.start..at.end, "min and max take a list, not a range; type only the function")
            }
            _ => fail(at, "a subscript is a whole number, ∞ or +"),
        }
    }

    fn name(&mut self, start: usize) -> Scanned {
        let text = self.text;
        if let Some(function) = code::function(text, start) {
            self.notice(Notation::Code);
            return Ok(function);
        }
        let known = NAMES.iter().find_map(|(name, op)| Some((Token::named(*op), after(text, start, name)?)));
        match (known, text[start]) {
            (Some(known), _) => Ok(known),
            (None, symbol) if symbol.is_ascii_alphabetic() => {
                let before = text[..start].iter().rev().take_while(|c| c.is_ascii_alphabetic()).count();
                let word = start - before..skip(text, start, char::is_ascii_alphabetic);
                let name = quoted(&text[word.clone()].iter().collect::<String>());
                fail(word, format!("{name} is not x, y or a known function"))
            }
            (None, '∑' | '∏' | 'Σ') => fail(start..start + 1, latex::NO_SUMS),
            (None, symbol) => fail(start..start + 1, format!("“{symbol}” has no meaning here")),
        }
    }
}

/// Whether the text starts with MATLAB's `.*`, `./` or `.^`.
fn is_elementwise(text: &[char]) -> bool {
    matches!(text, ['.', '*' | '/' | '^', ..])
}

fn number_end(text: &[char], start: usize) -> usize {
    let end = skip(text, start, |symbol| matches!(symbol, '0'..='9' | '.'));
    match text[end..] {
        ['e' | 'E', '0'..='9', ..] | ['e' | 'E', '+' | '-', '0'..='9', ..] => {
            skip(text, end + 2, char::is_ascii_digit)
        }
        _ if is_elementwise(&text[end - 1..]) => end - 1,
        _ => end,
    }
}

fn number(text: &[char], at: Range<usize>) -> Result<f64, SyntaxError> {
    let digits: String =
        text[at.clone()].iter().map(|&digit| from_superscript(digit).unwrap_or(digit)).collect();
    match digits.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => fail(at, "this number is too large"),
        _ => fail(at, format!("{} is not a number", quoted(&digits))),
    }
}
