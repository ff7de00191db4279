//! Blanks out what is pasted along with a formula and means nothing. The rest keeps its place, for errors.

use super::characters::{
    after, argument, bracketed, command, group_end, is_letter, lists, skip, skip_spaces, trimmed,
};
use std::ops::Range;

const LAYOUT: &str = ", ; : ! > quad qquad thinspace medspace thickspace enspace space \
    displaystyle textstyle scriptstyle limits nolimits nonumber notag rm it State STATE";
const LAYOUT_WITH_ARGUMENT: &str = "hspace label tag";
const ENVIRONMENTS: &str = "equation align aligned gather multline split math displaymath";
pub const CASES: &str = "cases dcases cases* dcases* array matrix";
/// Commands that set their argument as ordinary text.
pub const TEXT: &str = "text textrm textit mbox mathrm mathit operatorname mathop";
const DELIMITERS: [(&str, &str); 5] =
    [("$", "$"), (r"\(", r"\)"), (r"\[", r"\]"), ("`", "`"), ("<math>", "</math>")];

/// Words that LaTeX sets as text between formulas.
const CONNECTIVES: &str = "if for when where with otherwise else and or subject such s.t. minimize minimise";

pub fn blank(text: &mut [char]) {
    blank_comments(text);
    blank_delimiters(text);
    blank_wikipedia_braces(text);
    blank_array_brace(text);
    blank_layout(text);
    blank_delimiters(text);
    if text.iter().filter(|symbol| **symbol == '$').count() % 2 == 0 {
        text.iter_mut().filter(|symbol| **symbol == '$').for_each(|symbol| *symbol = ' ');
    }
}

/// Blanks the full stop, comma or semicolon that ends a sentence or a statement, and returns it.
pub fn blank_punctuation(text: &mut [char]) -> Option<char> {
    let last = text.iter_mut().rfind(|symbol| !symbol.is_whitespace())?;
    matches!(last, '.' | ',' | ';').then(|| std::mem::replace(last, ' '))
}

fn blank_comments(text: &mut [char]) {
    for start in 0..text.len() {
        let starts_line = start == 0 || text[start - 1] == '\n';
        let is_import =
            starts_line && ["import ", "from "].iter().any(|word| after(text, start, word).is_some());
        if is_import || starts_comment(text, start) {
            let end = skip(text, start, |symbol| *symbol != '\n');
            text[start..end].fill(' ');
        }
    }
}

/// Python divides with `%` and `//`, so after an operand they start a comment only before a word that is new.
fn starts_comment(text: &[char], start: usize) -> bool {
    let Some(end) = after(text, start, "%").or(after(text, start, "//")) else { return text[start] == '#' };
    let before = text[..start].iter().rfind(|symbol| !matches!(symbol, ' ' | '\t'));
    let first = skip_spaces(text, end);
    let word = &text[first..skip(text, first, is_letter)];
    matches!(before, None | Some('\n' | ';' | '\\'))
        || word.len() > 1 && !text[..start].windows(word.len()).any(|earlier| earlier == word)
}

/// Cases are also written as `\left\{ \begin{array} … \end{array} \right.`
fn blank_array_brace(text: &mut [char]) {
    for start in 0..text.len() {
        let opening = after(text, start, r"\left\{");
        let opening = opening.filter(|end| after(text, skip_spaces(text, *end), r"\begin").is_some());
        if let Some(end) = opening.or(after(text, start, r"\right.")) {
            text[start..end].fill(' ');
        }
    }
}

/// Wikipedia gives `{\displaystyle …}`, with the heading inside the braces.
fn blank_wikipedia_braces(text: &mut [char]) {
    let start = skip_spaces(text, 0);
    let is_styled = [r"{\displaystyle", r"{\textstyle"].iter().any(|word| after(text, start, word).is_some());
    let is_whole = |end: &usize| matches!(text.get(skip_spaces(text, *end)), None | Some(';' | ',' | '.'));
    if let Some(end) = group_end(text, start).filter(|end| is_styled && is_whole(end)) {
        text[start] = ' ';
        text[end - 1] = ' ';
    }
}

fn blank_layout(text: &mut [char]) {
    let is_latex = text.contains(&'\\');
    let mut start = 0;
    let mut is_in_cases = false;
    while start < text.len() {
        let (name, end) = command(text, start).unwrap_or((String::new(), start + 1));
        let (inside, argument_end) = argument(text, end);
        // A line break may ask for more room, as in \\[4pt].
        if name == "\\"
            && let Some((room, room_end)) = bracketed(text, end, '[')
            && ["pt", "ex", "em", "mm"].iter().any(|unit| room.ends_with(unit))
        {
            text[end..room_end].fill(' ');
        }
        if lists("begin end", &name) && lists(CASES, &inside) {
            is_in_cases = name == "begin";
        }
        let first_word = inside.trim_start_matches([',', ' ']).split([' ', ',']).next().unwrap_or_default();
        let first_word =
            first_word.strip_suffix('.').filter(|word| *word == "otherwise").unwrap_or(first_word);
        if lists(TEXT, &name) && lists(CONNECTIVES, first_word) {
            let brace = skip_spaces(text, end);
            text[start..=brace].fill(' ');
            text[argument_end - 1] = ' ';
            // Wikipedia puts the text in braces of its own.
            if start > 0 && group_end(text, start - 1) == Some(argument_end + 1) {
                (text[start - 1], text[argument_end]) = (' ', ' ');
            }
        }
        let divides_cases = is_in_cases && (text[start] == '&' || name == "\\");
        match layout_end(text, start, is_latex).filter(|_| !divides_cases) {
            Some(end) => text[start..end].fill(' '),
            // The second backslash of a line break starts no command.
            None => start = end,
        }
    }
}

fn layout_end(text: &[char], start: usize, is_latex: bool) -> Option<usize> {
    if matches!(text[start], '~' | '&') {
        // In code these are operators.
        return (is_latex || matches!(text.get(start + 1), Some('=' | '←'))).then_some(start + 1);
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
        let Range { start, mut end } = trimmed(text, 0..text.len());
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
