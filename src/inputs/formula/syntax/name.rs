//! Names, with the many spellings of each reduced to one: `beta1`, `\beta_1` and `β₁` are the same.

use super::characters::to_subscript;
use std::fmt;
use std::ops::Range;

const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon εvarepsilon εeps ζzeta ηeta θtheta θvartheta κkappa \
    λlambda μmu νnu ξxi ρrho ρvarrho σsigma τtau φphi φvarphi χchi ψpsi ωomega ℓell ΓGamma ΔDelta ΘTheta \
    ΛLambda ΦPhi ΨPsi ΩOmega";
/// Each accent's word, its combining character, and the character that MathML sets over a letter.
pub const ACCENTS: [(&str, char, char); 3] =
    [("hat", '\u{302}', '^'), ("bar", '\u{304}', '¯'), ("tilde", '\u{303}', '~')];

/// The letter that a word such as `theta` spells.
pub fn greek(word: &str) -> Option<char> {
    GREEK.split(' ').find_map(|entry| {
        let mut symbols = entry.chars();
        symbols.next().filter(|_| symbols.as_str() == word)
    })
}

pub fn accent(word: &str) -> Option<char> {
    let word = word.strip_prefix("wide").unwrap_or(if word == "overline" { "bar" } else { word });
    ACCENTS.iter().find(|accent| accent.0 == word).map(|accent| accent.1)
}

pub fn is_accent(symbol: &char) -> bool {
    ACCENTS.iter().any(|accent| accent.1 == *symbol)
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    /// A letter or a word, with any accent after it.
    pub base: String,
    /// The parts of its subscript, joined by `_`. Empty if it has none.
    pub index: String,
}

impl Name {
    pub fn new(word: &str, subscript: &str) -> Self {
        let mut base = greek(word).map_or(word.into(), String::from);
        let mut parts = Vec::new();
        for part in subscript.split('_').filter(|part| !part.is_empty()) {
            match accent(part) {
                Some(accent) => base.push(accent),
                None => parts.push(part),
            }
        }
        Self { base, index: parts.join("_") }
    }

    pub fn is(&self, letter: &str) -> bool {
        self.base == letter && self.index.is_empty()
    }

    pub fn is_one_letter(&self) -> bool {
        self.base.chars().filter(|symbol| !is_accent(symbol)).count() == 1
    }

    pub fn with_index(&self, index: impl ToString) -> Self {
        Self { base: self.base.clone(), index: index.to_string() }
    }

    /// The subscript, if it is a whole number.
    pub fn number(&self) -> Option<i64> {
        self.index.parse().ok()
    }

    /// The name without the step that it is written with, and that step's distance from t: (m, −1) for `m_{t-1}`.
    pub fn without_step(&self) -> (Self, Option<i64>) {
        let (rest, last) = self.index.rsplit_once('_').unwrap_or(("", &self.index));
        match shifted_letter(last) {
            Some(('t' | 'k' | 'n' | 'i', shift)) => (self.with_index(rest), Some(shift)),
            _ => (self.clone(), None),
        }
    }
}

/// The letter and the number of a subscript such as `i` or `t+1`.
pub fn shifted_letter(index: &str) -> Option<(char, i64)> {
    let mut symbols = index.chars();
    let letter = symbols.next().filter(|letter| letter.is_alphabetic())?;
    match symbols.as_str() {
        "" => Some((letter, 0)),
        shift if shift.starts_with(['+', '-']) => Some((letter, shift.parse::<i16>().ok()?.into())),
        _ => None,
    }
}

/// Plain text that reads back as the same name.
impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.index.chars().map(to_subscript).collect::<Option<String>>() {
            Some(lowered) => write!(formatter, "{}{lowered}", self.base),
            None if self.index.contains(['+', '-']) => write!(formatter, "{}_{{{}}}", self.base, self.index),
            None => write!(formatter, "{}_{}", self.base, self.index),
        }
    }
}

/// A name where it stands in the text.
#[derive(Clone, Debug, PartialEq)]
pub struct Mention {
    pub name: Name,
    pub at: Range<usize>,
    pub style: IndexStyle,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IndexStyle {
    /// `x_1`, `x₁`, or no index at all.
    Subscript,
    /// `x1`.
    Suffix,
    /// `x[1]`.
    Square,
    /// `x(1)`.
    Round,
    /// `x^{k+1}`.
    Raised,
}
