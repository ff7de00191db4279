//! What a column's name says.

use crate::inputs::data::Part;

pub const RETURNS: &[Part] = &[Part::vectors("returns")];
pub const REGRESSION: &[Part] = &[Part::vectors("a"), Part::response("b")];
pub const CLASSIFIER: &[Part] = &[Part::vectors("a"), Part::labels("b")];

/// What statisticians call b, from the surest name to the least sure.
const RESPONSE_NAMES: [&str; 3] = ["target response outcome dependent", "y", "label output"];

/// The lowercase words of a name. They end at anything but a letter or digit, and where camel case rises.
pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for symbol in name.chars() {
        if previous.is_lowercase() && symbol.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if symbol.is_alphanumeric() { symbol } else { ' ' });
        previous = symbol;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether `word` is in the `list`, whose entries are separated by spaces.
pub fn is_listed(word: &str, list: &str) -> bool {
    // The search is much quicker than the split, and rules out nearly every name of a wide table.
    list.contains(word) && list.split(' ').any(|entry| entry == word)
}

pub fn has_word(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| is_listed(word, list))
}

/// How usual `name` is for a response, from 0 for the most usual. A unit in brackets may follow it.
pub fn response_rank(name: &str) -> Option<usize> {
    let before_unit = name.split(['(', '[']).next().filter(|_| !is_numbered(name))?;
    let mut words = words(before_unit);
    words.retain(|word| !is_listed(word, "variable var value true obs observed"));
    let [word] = words.as_slice() else { return None };
    RESPONSE_NAMES.iter().position(|list| is_listed(word, list))
}

pub fn is_numbered(name: &str) -> bool {
    split_number(name).1.is_some()
}

/// The name without its number, and the number, for a1, a_1, a.1 or a[1].
pub fn split_number(name: &str) -> (&str, Option<u32>) {
    let numbered = name.trim_end_matches([']', ')']);
    let stem = numbered.trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    match numbered[stem.len()..].parse() {
        Ok(number) => (stem.trim_end_matches(['_', '.', ' ', '[', '(']), Some(number)),
        Err(_) => (name, None),
    }
}

pub fn named_part(layout: &[Part], name: &str) -> Option<usize> {
    let (stem, number) = split_number(name);
    layout
        .iter()
        .position(|part| stem.eq_ignore_ascii_case(part.name) && !(part.is_single() && number.is_some()))
}

pub fn is_expected(layout: &[Part], name: &str) -> bool {
    named_part(layout, name).is_some() || response_rank(name).is_some()
}

pub fn takes_returns(layout: &[Part]) -> bool {
    matches!(layout, [Part { name: "returns", .. }])
}
