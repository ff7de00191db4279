//! Names, and the functions and constants that runs of letters spell.

use super::scanner::{Lexer, Scanned};
use crate::core::kernels::Elementary;
use crate::core::text::quoted;
use crate::inputs::formula::Op;
use crate::inputs::formula::syntax::characters::{after, bracketed, command, lists, skip};
use crate::inputs::formula::syntax::error::fail;
use crate::inputs::formula::syntax::functions::Function;
use crate::inputs::formula::syntax::name::{IndexStyle, Mention, Name};
use crate::inputs::formula::syntax::spelling::{self, VECTOR_FONTS};
use crate::inputs::formula::syntax::tokens::{Dialect, Notation, Token, awaits_fraction_part};
use crate::inputs::formula::syntax::words::Piece;
use std::ops::Range;

impl Lexer<'_> {
    /// Reads a name that the text defines, which may look like a product, a function or a keyword.
    pub fn declared_name(&mut self, start: usize) -> Option<Scanned> {
        let found =
            spelling::name_at(self.text, start).filter(|found| self.vocabulary.declares(&found.name))?;
        let is_call = self.is_bracket(found.at.end) && Function::named(&found.name.to_string()).is_some();
        let is_fraction_part = awaits_fraction_part(&self.tokens) && found.style == IndexStyle::Suffix;
        (!is_call && !is_fraction_part && self.text[start] != '\\').then(|| self.name(found))
    }

    /// Makes a rule's `grad` or `∇f` the subgradient g where no point follows it.
    pub fn name_bare_gradients(&mut self) {
        for position in 1..self.tokens.len() {
            let ((token, at), (next, _)) = (self.tokens[position - 1].clone(), &self.tokens[position]);
            if token.function() == Some(Function::Gradient) && !next.is_bracket() && self.is_rule() {
                self.tokens[position - 1].0 = Token::Leaf(Op::Name(self.mentions.len()));
                self.mentions.push(plain(Name::new("g", ""), at));
            }
        }
    }

    /// Reads a name that a LaTeX command spells or decorates.
    pub fn dressed_name(&mut self, found: Mention) -> Scanned {
        let (font, _) = command(self.text, found.at.start).unwrap_or_default();
        let is_call = font == "operatorname" || !found.name.is_one_letter() && self.is_bracket(found.at.end);
        if is_call && !self.vocabulary.declares(&found.name) {
            return unknown_function(&found);
        } else if lists(VECTOR_FONTS, &font) && !self.is_rule() && found.name.index.is_empty() {
            return fail(found.at, "write a vector by its entries, as in ‖(x_1, x_2)‖");
        }
        self.name(found)
    }

    /// Reads the t of βᵗ.
    pub fn raised_letter(&mut self, start: usize) -> Scanned {
        self.push(Token::Symbol('^'), start..start + 1)?;
        let letter = match self.text[start] {
            'ᵗ' => "t",
            'ᵏ' => "k",
            _ => "n",
        };
        self.mention(plain(Name::new(letter, ""), start..start + 1))
    }

    pub fn word(&mut self, start: usize) -> Scanned {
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

    /// Reads a function, but `asin` as a·sin where a is defined or may be an unknown, as Desmos does.
    fn split_from_constant(&mut self, function: Function, at: Range<usize>) -> Scanned {
        let first = Name::new(&self.text[at.start].to_string(), "");
        let rest = Function::named(&String::from_iter(&self.text[at.start + 1..at.end]));
        let may_be_factor = self.vocabulary.declares(&first) || self.vocabulary.dialect == Dialect::Model;
        let is_inverse = matches!(rest, Some(Function::Of(_))) && first.is("a");
        match rest.filter(|_| is_inverse && may_be_factor && self.notation != Notation::Code) {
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

    pub fn mention(&mut self, mention: Mention) -> Scanned {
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
