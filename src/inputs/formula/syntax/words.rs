//! Cuts a run of letters into names and functions: `βm` is β·m and `xsiny` is x·sin y, but `rate` is one name.

use super::characters::is_letter;
use super::functions::Function;
use super::name::{Mention, Name, greek, is_accent};
use super::tokens::{Dialect, Token};
use crate::inputs::formula::Op;
use std::ops::Range;

/// The names that a text defines, or is given.
pub struct Vocabulary {
    pub dialect: Dialect,
    pub declared: Vec<Name>,
    /// Those of them that an assignment sets.
    pub assigned: Vec<Name>,
    /// The names whose step is written above them, as in `x^{k+1}`.
    pub raised: Vec<Name>,
    /// Columns whose names the language could not spell, such as `mass (g)`, where they stand in the text.
    pub verbatim: Vec<Mention>,
}

pub enum Piece {
    Token(Token),
    Known(Name),
    Unknown(Name),
}

/// No function has a longer name.
const LONGEST_WORD: usize = 16;

impl Vocabulary {
    pub fn declares(&self, name: &Name) -> bool {
        self.declared.contains(name)
            || self.dialect == Dialect::Rule && self.declared.contains(&name.without_step().0)
    }

    /// What these letters are, if they are one known thing.
    fn piece(&self, letters: &[char]) -> Option<Piece> {
        let word = String::from_iter(letters);
        let name = Name::new(&word, "");
        if let Some(function) = Function::named(&word) {
            return Some(Piece::Token(Token::Function(function)));
        } else if self.declares(&name) {
            return Some(Piece::Known(name));
        }
        match word.to_ascii_lowercase().as_str() {
            "pi" | "π" => Some(Piece::Token(Token::Leaf(Op::Pi))),
            "e" => Some(Piece::Token(Token::Leaf(Op::E))),
            _ if self.declared.iter().any(|declared| declared.base == name.base) => Some(Piece::Known(name)),
            letter @ ("x" | "y") if self.dialect == Dialect::Function => {
                Some(Piece::Known(Name::new(letter, "")))
            }
            _ => None,
        }
    }

    /// The pieces of the word at this place. `is_called` says that a bracket follows it.
    pub fn pieces(&self, text: &[char], word: Range<usize>, is_called: bool) -> Vec<(Piece, Range<usize>)> {
        let mut pieces = Vec::new();
        let mut start = word.start;
        while start < word.end {
            // An accent stays with its letter.
            let mut ends = (start + 1..=word.end).filter(|end| *end == word.end || is_letter(&text[*end]));
            let shortest = ends.clone().next().unwrap_or(word.end);
            let known = ends
                .by_ref()
                .take(LONGEST_WORD)
                .collect::<Vec<_>>()
                .into_iter()
                .rev()
                .find_map(|end| Some((self.piece(&text[start..end])?, start..end)));
            let letter = || Name::new(&String::from_iter(&text[start..shortest]), "");
            let (piece, at) = known.unwrap_or_else(|| (Piece::Unknown(letter()), start..shortest));
            start = at.end;
            pieces.push((piece, at));
        }
        // In a model, e is as good an unknown as d, unless it is raised to a power.
        if self.dialect == Dialect::Model {
            for (piece, at) in &mut pieces {
                let is_raised = text[at.start] == 'e' && matches!(text[at.end..], ['^', ..] | ['*', '*', ..]);
                if matches!(piece, Piece::Token(Token::Leaf(Op::E))) && !is_raised {
                    *piece = Piece::Unknown(Name::new(&text[at.start].to_string(), ""));
                }
            }
        }
        // Only Latin letters make words, so the βm of a rule that lacks β is still a product.
        let latin = pieces.iter().rposition(|(_, at)| !text[at.start].is_ascii()).map_or(0, |last| last + 1);
        if let Some((_, first)) = pieces.get(latin) {
            let at = first.start..word.end;
            let spelt = String::from_iter(&text[at.clone()]);
            if self.is_one_name(&spelt, &pieces[latin..], is_called) {
                pieces.truncate(latin);
                pieces.push((Piece::Unknown(Name::new(&spelt, "")), at));
            }
        }
        pieces
    }

    /// Whether a word is more likely a name of its own than the product of these pieces.
    fn is_one_name(&self, word: &str, pieces: &[(Piece, Range<usize>)], is_called: bool) -> bool {
        let unknown = pieces.iter().filter(|(piece, _)| matches!(piece, Piece::Unknown(_))).count();
        let letters = word.chars().filter(|symbol| !is_accent(symbol)).count();
        let is_function = |piece: &(Piece, _)| matches!(piece.0, Piece::Token(Token::Function(_)));
        let ends_in_function = pieces.last().is_some_and(is_function);
        match unknown {
            _ if pieces.len() == 1 => false,
            _ if greek(word).is_some() => unknown > 0 || letters > 2,
            0 => false,
            // A model's unknown may be a factor at the front, as in kt or bsin(x). So vmax and times are names.
            _ if self.dialect == Dialect::Model => {
                unknown > 1
                    || !matches!(pieces[0].0, Piece::Unknown(_))
                    || pieces.iter().any(is_function) && !is_called
            }
            _ if self.dialect == Dialect::Rule => true,
            // As in sinc(x), but not bsin(x).
            1 => is_called && !ends_in_function && pieces.iter().any(is_function),
            _ => letters > 2 || is_called,
        }
    }
}
