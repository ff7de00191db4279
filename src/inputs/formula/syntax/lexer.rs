//! Text to tokens.

use super::characters::{
    after, after_any, bracketed, command, fraction_parts, from_subscript, from_superscript, is_letter, lists,
    skip, skip_spaces,
};
use super::error::{SyntaxError, fail};
use super::functions::Function;
use super::name::{IndexStyle, Mention, Name};
use super::spelling::{self, VECTOR_FONTS};
use super::tokens::{Dialect, Keyword, Notation, Placed, Subscript, Token, awaits_fraction_part};
use super::words::{Piece, Vocabulary};
use super::{latex, subscripts};
use crate::core::kernels::{Elementary, Relation};
use crate::core::text::quoted;
use crate::inputs::formula::Op;
use crate::inputs::formula::tree::Accumulation;
use std::ops::Range;

/// Where the text that was read ends.
type Scanned = Result<usize, SyntaxError>;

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

struct Lexer<'a> {
    text: &'a [char],
    vocabulary: &'a Vocabulary,
    mentions: &'a mut Vec<Mention>,
    warnings: &'a mut Vec<String>,
    tokens: Vec<Placed>,
    notation: Notation,
}

impl Lexer<'_> {
    fn notice(&mut self, notation: Notation) {
        self.notation = self.notation.max(notation);
    }

    fn push(&mut self, token: Token, at: Range<usize>) -> Scanned {
        self.tokens.push((token, at.clone()));
        Ok(at.end)
    }

    fn last(&self) -> Option<Token> {
        self.tokens.last().map(|placed| placed.0)
    }

    fn is_rule(&self) -> bool {
        self.vocabulary.dialect == Dialect::Rule
    }

    /// Makes a rule's `grad` or `∇f` the subgradient g where no point follows it.
    fn name_bare_gradients(&mut self) {
        for position in 1..self.tokens.len() {
            let ((token, at), (next, _)) = (self.tokens[position - 1].clone(), &self.tokens[position]);
            if token.function() == Some(Function::Gradient) && !next.is_bracket() && self.is_rule() {
                self.tokens[position - 1].0 = Token::Leaf(Op::Name(self.mentions.len()));
                self.mentions.push(plain(Name::new("g", ""), at));
            }
        }
    }

    fn follows_nabla(&self) -> bool {
        self.last().and_then(Token::function) == Some(Function::Gradient)
    }

    fn is_bracket(&self, place: usize) -> bool {
        matches!(self.text.get(place), Some('(' | '[')) || after(self.text, place, r"\left(").is_some()
    }

    /// Reads what stands at `start`.
    fn advance(&mut self, start: usize) -> Scanned {
        let (text, symbol) = (self.text, self.text[start]);
        if let Some(end) = CODE_DRESS.iter().find_map(|dress| after(text, start, dress)) {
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
            'ᵗ' | 'ᵏ' | 'ⁿ' => {
                self.push(Token::Symbol('^'), start..start + 1)?;
                let letter = match symbol {
                    'ᵗ' => "t",
                    'ᵏ' => "k",
                    _ => "n",
                };
                self.mention(plain(Name::new(letter, ""), start..start + 1))
            }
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

    /// Reads a name that the text defines, which may look like a product, a function or a keyword.
    fn declared_name(&mut self, start: usize) -> Option<Scanned> {
        let found =
            spelling::name_at(self.text, start).filter(|found| self.vocabulary.declares(&found.name))?;
        let is_call = self.is_bracket(found.at.end) && Function::named(&found.name.to_string()).is_some();
        let is_fraction_part = awaits_fraction_part(&self.tokens) && found.style == IndexStyle::Suffix;
        (!is_call && !is_fraction_part && self.text[start] != '\\').then(|| self.name(found))
    }

    fn command(&mut self, start: usize) -> Scanned {
        self.notice(Notation::Typeset);
        let text = self.text;
        let (token, end) = match (latex::read(text, start), spelling::name_at(text, start)) {
            (Ok(read), _) => read,
            (Err(error), None) => return Err(error),
            (Err(_), Some(found)) => {
                let (font, _) = command(text, start).unwrap_or_default();
                let is_call =
                    font == "operatorname" || !found.name.is_one_letter() && self.is_bracket(found.at.end);
                if is_call && !self.vocabulary.declares(&found.name) {
                    return unknown_function(&found);
                } else if lists(VECTOR_FONTS, &font) && !self.is_rule() && found.name.index.is_empty() {
                    return fail(found.at, "write a vector by its entries, as in ‖(x_1, x_2)‖");
                }
                return self.name(found);
            }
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
        let caret = super::tokens::last_argument(&self.tokens).and_then(|start| start.checked_sub(1));
        let caret = caret.filter(|caret| self.tokens[*caret].0 == Token::Symbol('^'));
        let function =
            self.tokens[..caret.unwrap_or(self.tokens.len())].last().and_then(|last| last.0.function());
        matches!(function, Some(Function::Series(_) | Function::Of(Elementary::Log)))
    }

    fn word(&mut self, start: usize) -> Scanned {
        let text = self.text;
        let end = spelling::word_end(text, start);
        let is_called = self.is_bracket(end);
        let mut pieces = self.vocabulary.pieces(text, start..end, is_called);
        // The name of a function may go on with digits, as log10 and log1p do.
        let call_end = skip(text, end, char::is_ascii_alphanumeric);
        if call_end > end && self.is_bracket(call_end) {
            let function = |from: usize| Function::named(&String::from_iter(&text[from..call_end]));
            let found =
                pieces.iter().enumerate().find_map(|(k, (_, at))| Some((k, at.start, function(at.start)?)));
            if let Some((position, from, function)) = found {
                pieces.truncate(position);
                pieces.push((Piece::Token(Token::Function(function)), from..call_end));
            } else if let Some((Piece::Token(Token::Function(function)), at)) = pieces.last()
                && *function != Function::Of(Elementary::Sqrt)
                && text[end..call_end].iter().all(char::is_ascii_digit)
            {
                return fail(at.start..call_end, "this is not a known function");
            }
        }
        let mut next = start;
        for (piece, at) in pieces {
            next = match piece {
                Piece::Token(Token::Function(function)) => self.split_from_constant(function, at)?,
                Piece::Token(token) => self.push(token, at)?,
                Piece::Unknown(name) if is_called && at.end == end && !name.is_one_letter() => {
                    return unknown_function(&plain(name, at));
                }
                // The x of \frac x2 has no index.
                Piece::Known(name) | Piece::Unknown(name)
                    if at.end < end || awaits_fraction_part(&self.tokens) =>
                {
                    self.mention(plain(name, at))?
                }
                Piece::Known(name) | Piece::Unknown(name) => {
                    self.name(spelling::with_index(text, plain(name, at)))?
                }
            };
        }
        Ok(next)
    }

    /// Reads a function, but `asin` as a·sin where a is defined, as Desmos does.
    fn split_from_constant(&mut self, function: Function, at: Range<usize>) -> Scanned {
        let first = Name::new(&self.text[at.start].to_string(), "");
        let rest = Function::named(&String::from_iter(&self.text[at.start + 1..at.end]));
        let is_inverse = matches!(rest, Some(Function::Of(_))) && first.is("a");
        match rest
            .filter(|_| is_inverse && self.vocabulary.declares(&first) && self.notation != Notation::Code)
        {
            Some(rest) => {
                let name = String::from_iter(&self.text[at.start + 1..at.end]);
                self.warnings
                    .push(format!("a{name} is read as a·{name}. For the inverse function, write arc{name}."));
                self.mention(plain(first, at.start..at.start + 1))?;
                self.push(Token::Function(rest), at.start + 1..at.end)
            }
            None => self.push(Token::Function(function), at),
        }
    }

    /// Reads a name, with any index that only the rest of the text can tell from a product or a power.
    fn name(&mut self, mut found: Mention) -> Scanned {
        let text = self.text;
        let is_declared = self.vocabulary.declares(&found.name);
        // TeX lowers only the i of a_ix.
        if let [.., '_', letter @ ('i' | 'j' | 'k' | 'n' | 't'), next] = text[found.at.clone()]
            && next.is_ascii_alphabetic()
            && !is_declared
        {
            found = Mention {
                name: found.name.with_index(letter),
                at: found.at.start..found.at.end - 1,
                ..found
            };
        }
        let end = found.at.end;
        if self.is_rule() {
            if self.vocabulary.raised.contains(&found.name)
                && let Some((index, end)) = spelling::raised_step(text, end)
            {
                found = spelling::extended(found, &index, end, IndexStyle::Raised);
            }
            if self.follows_nabla() && found.name.base == "f" {
                return Ok(found.at.end);
            } else if found.name.without_step().0.is("f") && self.is_bracket(found.at.end) {
                return self.push(Token::Function(Function::Loss), found.at);
            }
        } else if let Some((index, end)) = self.round_index(&found) {
            found = spelling::extended(found, &index, end, IndexStyle::Round);
        }
        match bracketed(text, found.at.end, '[') {
            Some((index, end)) if index.parse::<i32>().is_ok() || index.contains(':') => {
                fail(found.at.start..end, "an index is a whole number from 0, as in x[0] and x[1]")
            }
            _ => self.mention(found),
        }
    }

    /// The 2 of `x(2)`, which is an index if the text also has `x(1)` or `x(0)`.
    fn round_index(&self, found: &Mention) -> Option<(String, usize)> {
        let (index, end) = bracketed(self.text, found.at.end, '(')?;
        let spelt = String::from_iter(&self.text[found.at.clone()]);
        let has_first = |first| {
            (0..self.text.len()).any(|at| after(self.text, at, &format!("{spelt}({first})")).is_some())
        };
        let is_constant = self.vocabulary.assigned.contains(&found.name);
        (index.parse::<u16>().is_ok() && found.name.index.is_empty() && !is_constant && (0..2).any(has_first))
            .then_some((index, end))
    }

    fn mention(&mut self, mention: Mention) -> Scanned {
        let at = mention.at.clone();
        self.mentions.push(mention);
        self.push(Token::Leaf(Op::Name(self.mentions.len() - 1)), at)
    }
}

fn plain(name: Name, at: Range<usize>) -> Mention {
    Mention { name, at, style: IndexStyle::Subscript }
}

fn unknown_function(found: &Mention) -> Scanned {
    fail(found.at.clone(), format!("{} is not a known function", quoted(&found.name.to_string())))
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
