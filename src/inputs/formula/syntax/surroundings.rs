//! Blanks out what is pasted along with a formula and means nothing. The rest keeps its place, for errors.

use super::characters::{after, argument, command, group_end, skip, skip_spaces};
use std::ops::Range;

const LAYOUT: &str = ", ; : ! > quad qquad thinspace medspace thickspace enspace space \
    displaystyle textstyle scriptstyle limits nolimits nonumber notag rm it";
const LAYOUT_WITH_ARGUMENT: &str = "hspace label tag";
const ENVIRONMENTS: &str = "equation align aligned gather multline split math displaymath";
const DELIMITERS: [(&str, &str); 5] =
    [("$", "$"), (r"\(", r"\)"), (r"\[", r"\]"), ("`", "`"), ("<math>", "</math>")];

fn lists(words: &str, word: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

pub fn blank(text: &mut [char]) {
    blank_wikipedia_braces(text);
    blank_layout(text);
    blank_delimiters(text);
}

/// Blanks the full stop, comma or semicolon that ends a sentence or a statement, and returns it.
pub fn blank_punctuation(text: &mut [char]) -> Option<char> {
    let last = text.iter_mut().rfind(|symbol| !symbol.is_whitespace())?;
    matches!(last, '.' | ',' | ';').then(|| std::mem::replace(last, ' '))
}

fn trimmed(text: &[char]) -> Range<usize> {
    let start = skip_spaces(text, 0);
    start..text.iter().rposition(|symbol| !symbol.is_whitespace()).map_or(start, |last| last + 1)
}

/// Wikipedia gives `{\displaystyle …}`, with the heading inside the braces.
fn blank_wikipedia_braces(text: &mut [char]) {
    let Range { start, end } = trimmed(text);
    let is_styled = [r"{\displaystyle", r"{\textstyle"].iter().any(|word| after(text, start, word).is_some());
    if is_styled && group_end(text, start) == Some(end) {
        text[start] = ' ';
        text[end - 1] = ' ';
    }
}

fn blank_layout(text: &mut [char]) {
    let is_latex = text.contains(&'\\');
    let mut start = 0;
    while start < text.len() {
        match layout_end(text, start, is_latex) {
            Some(end) => text[start..end].fill(' '),
            // The second backslash of a line break starts no command.
            None => start = command(text, start).map_or(start + 1, |(_, end)| end),
        }
    }
}

fn layout_end(text: &[char], start: usize, is_latex: bool) -> Option<usize> {
    if matches!(text[start], '~' | '&') {
        // In code these are operators.
        return (is_latex || text.get(start + 1) == Some(&'=')).then_some(start + 1);
    }
    let (name, end) = command(text, start)?;
    let (inside, argument_end) = argument(text, end);
    match name.as_str() {
        " " | "\n" => Some(end),
        "quad" | "qquad" => equation_number_end(text, end).or(Some(end)),
        "begin" | "end" => lists(ENVIRONMENTS, inside.trim_end_matches('*')).then_some(argument_end),
        "\\" => continues_line(text, end).then_some(end),
        "text" | "mathrm" if inside.is_empty() => Some(argument_end),
        _ if lists(LAYOUT_WITH_ARGUMENT, &name) => Some(argument_end),
        _ => lists(LAYOUT, &name).then_some(end),
    }
}

/// The `(3)` of `x^2 \qquad (3)` is no factor.
fn equation_number_end(text: &[char], from: usize) -> Option<usize> {
    let start = after(text, skip_spaces(text, from), "(")?;
    let end = after(text, skip(text, start, |symbol| matches!(symbol, '0'..='9' | '.')), ")")?;
    Some(end).filter(|end| end - start > 1)
}

/// Whether an operator or nothing follows a line break. Anything else may be a second formula.
fn continues_line(text: &[char], from: usize) -> bool {
    let mut next = from;
    loop {
        next = skip_spaces(text, next);
        match (text.get(next), command(text, next)) {
            (_, Some((name, end))) if lists(LAYOUT, &name) => next = end,
            (_, Some((name, _))) => return lists("times cdot end", &name),
            (Some('&'), _) => next += 1,
            (symbol, _) => return matches!(symbol, None | Some('+' | '-')),
        }
    }
}

fn blank_delimiters(text: &mut [char]) {
    loop {
        let Range { start, mut end } = trimmed(text);
        // A sentence may end after the delimiter.
        if matches!(text[start..end], [.., '.' | ',']) {
            end -= 1;
        }
        let inside = DELIMITERS.iter().find_map(|(opening, closing)| {
            let inside = after(text, start, opening)?..end.checked_sub(closing.len())?;
            after(text, inside.end, closing).filter(|_| inside.start <= inside.end).map(|_| inside)
        });
        let Some(inside) = inside else { return };
        text[..inside.start].fill(' ');
        text[inside.end..].fill(' ');
    }
}
