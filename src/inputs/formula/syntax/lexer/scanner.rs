//! The lexer's place in the text, and all that it reads but names.

use crate::core::kernels::{Elementary, Relation};
use crate::core::text::quoted;
use crate::inputs::formula::Op;
use crate::inputs::formula::syntax::characters::{
    after, after_any, fraction_parts, from_subscript, from_superscript, is_letter, skip, skip_spaces,
};
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::functions::Function;
use crate::inputs::formula::syntax::name::Mention;
use crate::inputs::formula::syntax::spelling;
use crate::inputs::formula::syntax::tokens::{
    Dialect, Keyword, Notation, Placed, Subscript, Token, awaits_fraction_part,
};
use crate::inputs::formula::syntax::words::Vocabulary;
use crate::inputs::formula::syntax::{latex, subscripts};
use crate::inputs::formula::tree::Accumulation;
use std::ops::Range;

/// Where the text that was read ends.
pub type Scanned = Result<usize, SyntaxError>;

/// What code has around a function or a name, and mathematics does without.
const CODE_DRESS: &[&str] = &[
    "np.",
    "numpy.",
    "jnp.",
    "jax.",
    "math.",
    "torch.",
    "tf.",
    "nn.",
    "functional.",
    "linalg.",
    "scipy.",
    "special.",
    "sympy.",
    "sp.",
    ".copy()",
];
/// A spelling comes before any that it starts with.
const SIGNS: &[(&[&str], Token)] = &[
    (&["^T", "^{T}", "^\\top", "^{\\top}", "^\\intercal", "^⊤", "ᵀ", ".T", "'*", ".dot"], Token::Transpose),
    (&["**"], Token::Symbol('^')),
    (&["<=", "≤"], Token::Relation(Relation::AtMost)),
    (&[">=", "≥"], Token::Relation(Relation::AtLeast)),
    (&["!=", "~=", "≠"], Token::Relation(Relation::Unequal)),
    (&["==", "="], Token::Relation(Relation::Equal)),
    (&["<"], Token::Relation(Relation::Less)),
    (&[">"], Token::Relation(Relation::Greater)),
    (&["&&", "∧", "and"], Token::Keyword(Keyword::And)),
    (&["∨", "or", "||", "|"], Token::Keyword(Keyword::Or)),
    (
        &["if", "for", "when", "where", "with", "subject to", "such that", "s.t.", "on"],
        Token::Keyword(Keyword::If),
    ),
    (&["then"], Token::Keyword(Keyword::Then)),
    (&["otherwise.", "otherwise", "elsewhere", "else", "true"], Token::Keyword(Keyword::Else)),
    (&["∈", "in"], Token::Keyword(Keyword::In)),
    (&["to"], Token::Keyword(Keyword::To)),
    (&["∞", "infinity", "inf"], Token::Leaf(Op::Number(f64::INFINITY))),
    (&["ℝ"], Token::Reals),
    (&["Σ"], Token::Function(Function::Series(Accumulation::Sum))),
    (&["⟨"], Token::Opening('⟨')),
    (&["⟩"], Token::Closing('⟨')),
    (&["⌊"], Token::Opening('⌊')),
    (&["⌋"], Token::Closing('⌊')),
    (&["⌈"], Token::Opening('⌈')),
    (&["⌉"], Token::Closing('⌈')),
];

/// The tokens from `start` on, ending with [`Token::End`], and the notation that they show. Each name is added to
/// `mentions`, and its token holds its place there.
pub fn read(
    text: &[char],
    start: usize,
    vocabulary: &Vocabulary,
    mentions: &mut Vec<Mention>,
    warnings: &mut Vec<String>,
) -> Result<(Vec<Placed>, Notation), SyntaxError> {
    let mut lexer =
        Lexer { text, vocabulary, mentions, warnings, tokens: Vec::new(), notation: Notation::Plain };
    let mut start = skip_spaces(text, start);
    while start < text.len() {
        start = skip_spaces(text, lexer.advance(start)?);
    }
    lexer.tokens.push((Token::End, start..start));
    lexer.name_bare_gradients();
    Ok((lexer.tokens, lexer.notation))
}

pub struct Lexer<'a> {
    pub text: &'a [char],
    pub vocabulary: &'a Vocabulary,
    pub mentions: &'a mut Vec<Mention>,
    pub warnings: &'a mut Vec<String>,
    pub tokens: Vec<Placed>,
    pub notation: Notation,
}

impl Lexer<'_> {
    fn notice(&mut self, notation: Notation) {
        self.notation = self.notation.max(notation);
    }

    pub fn push(&mut self, token: Token, at: Range<usize>) -> Scanned {
        self.tokens.push((token, at.clone()));
        Ok(at.end)
    }

    fn last(&self) -> Option<Token> {
        self.tokens.last().map(|placed| placed.0)
    }

    pub fn is_rule(&self) -> bool {
        self.vocabulary.dialect == Dialect::Rule
    }

    pub fn follows_nabla(&self) -> bool {
        self.last().and_then(Token::function) == Some(Function::Gradient)
    }

    pub fn is_bracket(&self, place: usize) -> bool {
        matches!(self.text.get(place), Some('(' | '[')) || after(self.text, place, r"\left(").is_some()
    }

    /// Reads what stands at `start`.
    fn advance(&mut self, start: usize) -> Scanned {
        let (text, symbol) = (self.text, self.text[start]);
        if let Some(column) = self.vocabulary.verbatim.iter().find(|column| column.at.start == start) {
            return self.mention(Mention { at: start..column.at.end.min(text.len()), ..column.clone() });
        } else if let Some(end) = CODE_DRESS.iter().find_map(|dress| after(text, start, dress)) {
            self.notice(Notation::Code);
            return Ok(end);
        } else if is_elementwise(&text[start..]) {
            // The dot of `2.*x` is also a decimal point.
            let ends_number = self.tokens.last().is_some_and(|(token, at)| {
                token.is_number() && at.end == start && text[at.clone()].iter().all(char::is_ascii_digit)
            });
            self.notice(if ends_number { Notation::Plain } else { Notation::Code });
            return Ok(start + 1);
        } else if let Some(end) = self.declared_name(start) {
            return end;
        } else if let Some((token, end)) = self.sign(start) {
            return self.push(token, start..end);
        } else if let Some(parts) = fraction_parts(symbol) {
            self.notice(Notation::Typeset);
            let [above, below] = parts.map(|part| Token::Leaf(Op::Number(part.into())));
            self.tokens.extend([Token::Fraction, above, below].map(|token| (token, start..start + 1)));
            return Ok(start + 1);
        }
        match symbol {
            '0'..='9' | '.' => {
                // TeX takes one digit for each part of \frac12.
                let end =
                    if awaits_fraction_part(&self.tokens) { start + 1 } else { number_end(text, start) };
                self.push(Token::Leaf(Op::Number(number(text, start..end)?)), start..end)
            }
            '\\' => self.command(start),
            _ if "+-*/^,()[]{}|‖:;?&@".contains(symbol) => {
                self.push(Token::Symbol(symbol), start..start + 1)
            }
            'ᵗ' | 'ᵏ' | 'ⁿ' => self.raised_letter(start),
            _ if from_superscript(symbol).is_some() => {
                let end = skip(text, start, |symbol| from_superscript(*symbol).is_some());
                self.push(Token::Superscript(number(text, start..end)?), start..end)
            }
            _ if symbol == '_' || from_subscript(symbol).is_some() => self.subscript(start),
            _ if is_letter(&symbol) => self.word(start),
            _ => match Function::named(&symbol.to_string()) {
                Some(function) => self.push(Token::Function(function), start..start + 1),
                None => fail(start..start + 1, format!("“{symbol}” has no meaning here")),
            },
        }
    }

    fn sign(&self, start: usize) -> Option<(Token, usize)> {
        let text = self.text;
        let (token, end) =
            SIGNS.iter().find_map(|(signs, token)| Some((*token, after_any(text, start, signs)?)))?;
        match token {
            // Unlike a word, this T is a capital: β^t is a power.
            Token::Transpose
                if !self.is_rule() || matches!(text[start..end], ['^', 't'] | ['^', '{', 't', '}']) =>
            {
                None
            }
            Token::Keyword(Keyword::Or) if text[start] == '|' && !self.is_between_conditions(start, end) => {
                None
            }
            Token::Keyword(Keyword::If)
                if self.is_bracket(end) && after_any(text, start, &["if", "where"]).is_some() =>
            {
                Some((Token::Function(Function::Piecewise), end))
            }
            _ => Some((token, end)),
        }
    }

    /// Whether these bars are the "or" of code: `x < 0 || x > 1`, or `(x < 0) | (x > 1)`.
    fn is_between_conditions(&self, start: usize, end: usize) -> bool {
        let text = self.text;
        let is_spaced = start > 0 && text[start - 1] == ' ' && text.get(end) == Some(&' ');
        let is_bracketed =
            self.last() == Some(Token::Symbol(')')) && text.get(skip_spaces(text, end)) == Some(&'(');
        let has_relation = self.tokens.iter().any(|(token, _)| matches!(token, Token::Relation(_)));
        let has_bars = self.tokens.iter().any(|(token, _)| *token == Token::Symbol('|'));
        let is_last_pair = !text[end..].contains(&'|');
        has_relation
            && (is_spaced && end - start == 2 || is_bracketed)
            && (!has_bars && is_last_pair || is_spaced)
    }

    fn command(&mut self, start: usize) -> Scanned {
        self.notice(Notation::Typeset);
        let text = self.text;
        let (token, end) = match (latex::read(text, start), spelling::name_at(text, start)) {
            (Ok(read), _) => read,
            (Err(error), None) => return Err(error),
            (Err(_), Some(found)) => return self.dressed_name(found),
        };
        self.check_upright_e(token, end)?;
        self.push(token, start..end)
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

    fn subscript(&mut self, start: usize) -> Scanned {
        self.notice(Notation::Typeset);
        let text = self.text;
        let (index, end) = spelling::subscript(text, start).unwrap_or((String::new(), start + 1));
        let subscript = match (index.as_str(), index.parse()) {
            (_, Ok(number)) => Subscript::Number(number),
            ("+", _) => Subscript::Plus,
            (r"\infty" | "∞" | "inf", _) => Subscript::Infinity,
            _ => Subscript::Other,
        };
        let is_bare_number = matches!(text[start..], ['_', '0'..='9', ..]);
        match self.last() {
            // The θ of ∇_θ says nothing new.
            _ if self.follows_nabla() => return Ok(end),
            // TeX lowers only the 2 of \log_23x.
            Some(Token::Command(_)) if is_bare_number && index.len() > 1 && index != "10" => {
                return fail(start..end, r"put braces around the base, as in \log_{2} 3x");
            }
            // The limits of a sum and the base of a logarithm are expressions.
            _ if text[start] == '_' && subscript == Subscript::Other && self.awaits_limits() => {
                return self.push(Token::Symbol('_'), start..start + 1);
            }
            _ => {}
        }
        subscripts::attach(&mut self.tokens, (Token::Subscript(subscript), start..end), text, self.mentions);
        Ok(end)
    }

    /// Whether the last function is a sum or a logarithm that has nothing after it but perhaps an upper limit.
    fn awaits_limits(&self) -> bool {
        let caret = crate::inputs::formula::syntax::tokens::last_argument(&self.tokens)
            .and_then(|start| start.checked_sub(1));
        let caret = caret.filter(|caret| self.tokens[*caret].0 == Token::Symbol('^'));
        let function =
            self.tokens[..caret.unwrap_or(self.tokens.len())].last().and_then(|last| last.0.function());
        matches!(function, Some(Function::Series(_) | Function::Of(Elementary::Log)))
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
