//! Characters that stand for others, and ways to look along a text.

use std::ops::Range;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙₜ";
const LOWERED: &str = "0123456789+-ijknt";

/// Whether the word is among those that spaces separate.
pub fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

/// A letter on the line. Unicode counts raised and lowered ones as alphabetic too.
pub fn is_letter(symbol: &char) -> bool {
    symbol.is_lowercase() != symbol.is_uppercase()
        && from_subscript(*symbol).is_none()
        && !"ᵀᵗᵏⁿ".contains(*symbol)
}

/// One spelling for the operators that have several.
pub fn plain(symbol: char) -> char {
    match symbol {
        '−' | '‐'..='―' | '﹣' | '˗' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' | '•' | '⊙' | '∘' => '*',
        '÷' | '∕' | '⁄' | '⊘' => '/',
        '∣' => '|',
        '∥' => '‖',
        _ => symbol,
    }
}

/// The ordinary character for one that an equation editor puts on the clipboard.
pub fn upright(symbol: char) -> char {
    let shifted = |from: char, to: char| {
        char::from_u32(u32::from(symbol) - u32::from(from) + u32::from(to)).unwrap_or(symbol)
    };
    match symbol {
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        'ℎ' => 'h',
        'ⅇ' => 'e',
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        'ϵ' | '𝜖' => 'ε',
        'ϕ' | '𝜙' => 'φ',
        'ϑ' => 'θ',
        'µ' => 'μ',
        'ˆ' => '^',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '\r' => '\n',
        // The full-width forms of an East Asian keyboard.
        '！'..='～' => shifted('！', '!'),
        '〖' => '{',
        '〗' => '}',
        // A zero-width space, a word joiner, and the invisible signs for application and product.
        '\u{200b}' | '\u{feff}' | '\u{2060}'..='\u{2062}' => ' ',
        _ => symbol,
    }
}

pub fn from_superscript(symbol: char) -> Option<char> {
    translate(symbol, "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
}

pub fn from_subscript(symbol: char) -> Option<char> {
    translate(symbol, SUBSCRIPTS, LOWERED)
}

pub fn to_subscript(symbol: char) -> Option<char> {
    translate(symbol, LOWERED, SUBSCRIPTS)
}

/// The numerator and denominator of ½ and its kin.
pub fn fraction_parts(symbol: char) -> Option<[u8; 2]> {
    let parts = [[1, 2], [1, 3], [2, 3], [1, 4], [3, 4], [1, 5], [1, 6], [1, 8]];
    "½⅓⅔¼¾⅕⅙⅛".chars().position(|fraction| fraction == symbol).map(|position| parts[position])
}

fn translate(symbol: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == symbol).map(|pair| pair.1)
}

/// Where the run of characters that pass the test ends.
pub fn skip(text: &[char], from: usize, test: fn(&char) -> bool) -> usize {
    from + text[from..].iter().take_while(|symbol| test(symbol)).count()
}

pub fn skip_spaces(text: &[char], from: usize) -> usize {
    skip(text, from, |symbol| symbol.is_whitespace())
}

/// Where the word ends, if it stands at `from` in either case.
pub fn after(text: &[char], from: usize, word: &str) -> Option<usize> {
    let end = from + word.chars().count();
    text.get(from..end)?.iter().zip(word.chars()).all(|(a, b)| a.eq_ignore_ascii_case(&b)).then_some(end)
}

/// Where the first of these words ends, if it stands at `from` and no letter goes on from it.
pub fn after_any(text: &[char], from: usize, words: &[&str]) -> Option<usize> {
    let is_whole = |end: &usize| !(is_letter(&text[end - 1]) && text.get(*end).is_some_and(is_letter));
    words.iter().find_map(|word| after(text, from, word).filter(is_whole))
}

/// The range without the spaces at its ends.
pub fn trimmed(text: &[char], at: Range<usize>) -> Range<usize> {
    let start = skip_spaces(&text[..at.end], at.start);
    start
        ..text[..at.end]
            .iter()
            .rposition(|symbol| !symbol.is_whitespace())
            .map_or(start, |last| start.max(last + 1))
}

/// The name of the LaTeX command at `from`, without its backslash, and where it ends.
pub fn command(text: &[char], from: usize) -> Option<(String, usize)> {
    let start = after(text, from, "\\")?;
    let end = skip(text, start, char::is_ascii_alphabetic).max(start + 1).min(text.len());
    Some((text[start..end].iter().collect(), end))
}

/// Where the group ends, if a brace opens one at `from`.
pub fn group_end(text: &[char], from: usize) -> Option<usize> {
    after(text, from, "{")?;
    bracket_end(text, from)
}

/// Where the bracket that opens at `from` is closed, just after its partner.
pub fn bracket_end(text: &[char], from: usize) -> Option<usize> {
    let opening = *text.get(from)?;
    let closing = translate(opening, "([{", ")]}")?;
    let mut depth = 0;
    let length = text[from..].iter().position(|symbol| {
        depth += i32::from(*symbol == opening) - i32::from(*symbol == closing);
        depth == 0
    })?;
    Some(from + length + 1)
}

/// The LaTeX argument after `from`, without braces or outer spaces, and where it ends.
pub fn argument(text: &[char], from: usize) -> (String, usize) {
    let start = skip_spaces(text, from);
    if let Some(end) = group_end(text, start) {
        return (text[start + 1..end - 1].iter().collect::<String>().trim().into(), end);
    }
    let end = command(text, start).map_or(text.len().min(start + 1), |(_, end)| end);
    (text[start..end].iter().collect(), end)
}

/// What stands in this kind of bracket at `start`, without spaces, and where the bracket ends.
pub fn bracketed(text: &[char], start: usize, opening: char) -> Option<(String, usize)> {
    let end = bracket_end(text, start).filter(|_| text[start] == opening)?;
    Some((text[start + 1..end - 1].iter().filter(|symbol| !symbol.is_whitespace()).collect(), end))
}
