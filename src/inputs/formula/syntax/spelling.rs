//! Reads one whole name from the text, with its accents, LaTeX dress and subscript.

use super::characters::{
    after, argument, bracket_end, bracketed, command, from_subscript, is_letter, lists, skip, skip_spaces,
    trimmed,
};
use super::name::{IndexStyle, Mention, Name, accent, greek, is_accent, shifted_letter};
use super::surroundings::TEXT;

/// Commands that mark a letter as a vector.
pub const VECTOR_FONTS: &str = "mathbf boldsymbol bm vec";
const FONTS: &str = "mathcal mathscr mathsf mathbb";

pub fn word_end(text: &[char], start: usize) -> usize {
    skip(text, start, |symbol| is_letter(symbol) || is_accent(symbol))
}

/// The name at `start`, where a run of letters counts as one word.
pub fn name_at(text: &[char], start: usize) -> Option<Mention> {
    let (stem, end) = match command(text, start) {
        Some((command, end)) => dressed(text, &command, end)?,
        None if is_letter(text.get(start)?) => {
            let end = word_end(text, start);
            (Name::new(&String::from_iter(&text[start..end]), ""), end)
        }
        None => return None,
    };
    Some(with_index(text, Mention { name: stem, at: start..end, style: IndexStyle::Subscript }))
}

/// The name that a command spells, or that it decorates, and where it ends.
fn dressed(text: &[char], command: &str, end: usize) -> Option<(Name, usize)> {
    if let Some(letter) = greek(command) {
        // Δx is a change of x, and no product.
        let next = skip_spaces(text, end);
        if letter == 'Δ' && text.get(next).is_some_and(is_letter) {
            return Some((Name::new(&format!("Δ{}", text[next]), ""), next + 1));
        }
        return Some((Name::new(&letter.to_string(), ""), end));
    }
    if accent(command).is_none() && ![VECTOR_FONTS, FONTS, TEXT].iter().any(|fonts| lists(fonts, command)) {
        return None;
    }
    let start = skip_spaces(text, end);
    let (mut name, end) = if *text.get(start)? == '{' {
        let end = bracket_end(text, start)?;
        let inside = trimmed(text, start + 1..end - 1);
        (name_at(&text[..inside.end], inside.start).filter(|found| found.at == inside)?.name, end)
    } else if let Some((inner, end)) = super::characters::command(text, start) {
        dressed(text, &inner, end)?
    } else {
        is_letter(&text[start]).then(|| (Name::new(&text[start].to_string(), ""), start + 1))?
    };
    name.base.extend(accent(command));
    Some((name, end))
}

/// The name with the digits and subscripts that follow it.
pub fn with_index(text: &[char], mut found: Mention) -> Mention {
    let digits_end = skip(text, found.at.end, char::is_ascii_digit);
    let is_decimal = matches!(text[digits_end..], ['.', '0'..='9', ..]);
    if digits_end > found.at.end && !is_decimal {
        let digits = String::from_iter(&text[found.at.end..digits_end]);
        found = extended(found, &digits, digits_end, IndexStyle::Suffix);
    }
    // TeX allows a space before a subscript.
    while let Some((index, end)) = subscript(text, skip(text, found.at.end, |symbol| *symbol == ' '))
        .filter(|(index, _)| is_index(index))
    {
        found = extended(found, &index, end, IndexStyle::Subscript);
    }
    // Wolfram doubles the brackets.
    let inner = |index: &str| index.strip_prefix('[')?.strip_suffix(']').map(String::from);
    match bracketed(text, found.at.end, '[').map(|(index, end)| (inner(&index).unwrap_or(index), end)) {
        Some((index, end)) if index.parse::<u16>().is_ok() || is_counter(&index) => {
            extended(found, &index, end, IndexStyle::Square)
        }
        _ => found,
    }
}

pub fn extended(found: Mention, index: &str, end: usize, style: IndexStyle) -> Mention {
    let name = Name::new(&found.name.base, &format!("{}_{index}", found.name.index));
    Mention { name, at: found.at.start..end, style }
}

fn is_index(index: &str) -> bool {
    index.starts_with(char::is_alphanumeric)
        && index.chars().all(|symbol| symbol.is_alphanumeric() || "+-_".contains(symbol))
}

/// Whether it is one of the usual letters for counting, perhaps plus or minus a number.
pub fn is_counter(index: &str) -> bool {
    shifted_letter(index).is_some_and(|(letter, _)| "ijknt".contains(letter))
}

/// The subscript at `start` as plain text, and where it ends.
pub fn subscript(text: &[char], start: usize) -> Option<(String, usize)> {
    let Some(first) = after(text, start, "_") else {
        let end = skip(text, start, |symbol| from_subscript(*symbol).is_some());
        return (end > start)
            .then(|| (text[start..end].iter().copied().filter_map(from_subscript).collect(), end));
    };
    let run: fn(&char) -> bool = match text.get(first)? {
        '(' => return bracketed(text, first, '('),
        '0'..='9' => char::is_ascii_digit,
        'a'..='z' | 'A'..='Z' => char::is_ascii_alphabetic,
        _ => {
            let end = match command(text, first) {
                Some((name, end)) if lists(TEXT, &name) => argument(text, end).1,
                _ => argument(text, first).1,
            };
            return Some((undressed(&text[first..end]), end));
        }
    };
    let end = skip(text, first, run);
    Some((text[first..end].iter().collect(), end))
}

/// The step that a paper writes above a name, as in `x^{k+1}` or `x^{(k)}`, and where it ends.
pub fn raised_step(text: &[char], start: usize) -> Option<(String, usize)> {
    let first = after(text, start, "^")?;
    let (index, end) = bracketed(text, first, '(').unwrap_or_else(|| argument(text, first));
    let index = index.replace(['(', ')', ' '], "");
    is_counter(&index).then_some((index, end))
}

/// A subscript without its braces, spaces and fonts.
fn undressed(text: &[char]) -> String {
    let (mut plain, mut next) = (String::new(), 0);
    while next < text.len() {
        let Some((name, end)) = command(text, next) else {
            match text[next] {
                '{' | '}' | ' ' => {}
                ',' => plain.push('_'),
                symbol => plain.push(symbol),
            }
            next += 1;
            continue;
        };
        match greek(&name) {
            Some(letter) => plain.push(letter),
            None if lists(TEXT, &name) => {}
            None if lists("max min", &name) => plain += &name,
            None => plain += &format!("\\{name}"),
        }
        next = end;
    }
    plain
}
