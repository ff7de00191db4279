//! What kind of thing a cell holds.

use super::date::Date;
use super::number::Numeral;

/// How programs and statistical offices write that there is no value.
const GAP_MARKS: [&str; 27] = [
    "na", "n/a", "n.a.", "nan", "<na>", "null", "none", "missing", "nd", ".", "..", "...", "…", "?", "–",
    "—", "#n/a", "#na", "#nv", "#n/d", "(na)", "(d)", "(s)", "(x)", "[c]", "[x]", "[z]",
];

const TRUE_WORDS: [&str; 5] = ["true", "wahr", "vrai", "verdadero", "vero"];
const FALSE_WORDS: [&str; 4] = ["false", "falsch", "faux", "falso"];

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Empty,
    Number(Numeral<'a>),
    Date(Date),
    /// Says that there is no value: NaN, NA, "?".
    Missing,
    /// What a failed calculation leaves: Inf, #DIV/0!.
    Failed,
    /// Starts with a letter. True and False are words, since they may also be names.
    Word,
    /// Anything else, often a damaged number.
    Other,
}

impl<'a> Cell<'a> {
    #[inline(always)]
    pub fn of(text: &'a str) -> Self {
        if text.is_empty() {
            Self::Empty
        } else {
            Numeral::of(text).map_or_else(|| Self::of_text(text), Self::Number)
        }
    }

    fn of_text(text: &str) -> Self {
        let unsigned = text.trim_start_matches(['-', '+']);
        if let Some(date) = Date::spelled(text) {
            Self::Date(date)
        } else if is_among(unsigned, &GAP_MARKS) || is_drawn_gap(text) {
            Self::Missing
        } else if is_among(unsigned, &["inf", "infinity"]) || (text.starts_with('#') && text.len() > 1) {
            Self::Failed
        } else if text.starts_with(char::is_alphabetic) {
            Self::Word
        } else {
            Self::Other
        }
    }

    pub fn is_number_or_date(self) -> bool {
        matches!(self, Self::Number(_) | Self::Date(_))
    }

    pub fn is_gap(self) -> bool {
        matches!(self, Self::Empty | Self::Missing)
    }
}

/// A dash, a row of stars, or Eurostat's colon, which a flag may follow.
fn is_drawn_gap(text: &str) -> bool {
    let is_colon = text.strip_prefix(':').is_some_and(|flag| flag.is_empty() || is_flag(flag.trim_start()));
    is_colon || matches!(text, "-" | "--") || text.bytes().all(|byte| byte == b'*')
}

/// Whether `text` is a statistical office's remark on a number, such as `p` for provisional or `(e)` for estimated.
pub fn is_flag(text: &str) -> bool {
    let letters = text.trim_matches(['(', ')', '[', ']']);
    (1..=3).contains(&letters.len()) && letters.bytes().all(|letter| b"bcdefnprsuz*".contains(&letter))
}

fn is_among(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub fn boolean(text: &str) -> Option<bool> {
    let is_true = is_among(text, &TRUE_WORDS);
    (is_true || is_among(text, &FALSE_WORDS)).then_some(is_true)
}

/// Whether `text` is a number, a date or a boolean, or stands in for one.
pub fn is_value(text: &str) -> bool {
    match Cell::of(text) {
        Cell::Number(_) | Cell::Date(_) | Cell::Missing | Cell::Failed => true,
        Cell::Word => boolean(text).is_some(),
        Cell::Empty | Cell::Other => false,
    }
}

pub fn is_number(text: &str) -> bool {
    Numeral::of(text).is_some()
}

/// The value of a number written with no mark or exponent, as indices are.
pub fn integer(text: &str) -> Option<i64> {
    text.parse().ok()
}

/// Whether `text` is one of the lowercase `words`, which are separated by spaces.
pub fn is_one_of(text: &str, words: &str) -> bool {
    let text = text.to_lowercase();
    words.split(' ').any(|word| word == text)
}
