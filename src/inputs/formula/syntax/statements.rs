//! Cuts a text into statements, and finds what each one sets.

use super::characters::{
    after, after_any, argument, bracket_end, command, is_letter, lists, skip_spaces, trimmed,
};
use super::name::{IndexStyle, Mention};
use super::spelling::{extended, name_at, raised_step};
use super::tokens::Dialect;
use std::ops::Range;

const DEFINITIONS: &[&str] = &[
    ":=",
    "≔",
    "≡",
    "←",
    "⟵",
    r"\coloneqq",
    r"\triangleq",
    r"\equiv",
    r"\leftarrow",
    r"\longleftarrow",
    r"\gets",
];

#[derive(Clone)]
pub struct Statement {
    pub at: Range<usize>,
    pub target: Option<Target>,
    /// The expression, which is all that follows the target.
    pub body: Range<usize>,
}

/// The left side of `a = …`, `f(x, y) := …` or `x += …`.
#[derive(Clone)]
pub struct Target {
    pub mention: Mention,
    /// What stands in brackets after the name.
    pub arguments: Option<Range<usize>>,
    /// The + of `+=`, and its kin.
    pub operator: Option<char>,
}

/// The target at `start`, and where its sign ends.
pub fn target(text: &[char], start: usize, dialect: Dialect) -> Option<(Target, usize)> {
    let mut mention = name_at(text, start)?;
    if let Some((index, end)) = raised_step(text, mention.at.end).filter(|_| dialect == Dialect::Rule) {
        mention = extended(mention, &index, end, IndexStyle::Raised);
    }
    let mut next = skip_spaces(text, mention.at.end);
    let opening = after_any(text, next, &[r"\left", r"\bigl", r"\big"]).unwrap_or(next);
    let mut arguments = None;
    if let Some(end) = bracket_end(text, opening).filter(|_| text[opening] != '{') {
        arguments = Some(opening + 1..end - 1);
        next = skip_spaces(text, end);
    }
    let (operator, end) = match text[next..] {
        ['=', '=' | '>', ..] => return None,
        ['=', ..] => (None, next + 1),
        [operator @ ('+' | '-' | '*' | '/'), '=', ..] if dialect == Dialect::Rule => {
            (Some(operator), next + 2)
        }
        ['<', '-', ..] if dialect == Dialect::Rule => (None, next + 2),
        _ => (None, after_any(text, next, DEFINITIONS)?),
    };
    Some((Target { mention, arguments, operator }, end))
}

/// The names before the sign of `a, b = 1, 2`, and where that sign ends.
fn tuple_targets(text: &[char], start: usize, dialect: Dialect) -> Option<(Vec<Target>, usize)> {
    let (mut targets, mut next) = (Vec::new(), start);
    loop {
        if let Some((last, end)) = target(text, next, dialect) {
            targets.push(last);
            return (targets.len() > 1).then_some((targets, end));
        }
        let mention = name_at(text, next)?;
        next = skip_spaces(text, after(text, mention.at.end, ",")?);
        targets.push(Target { mention, arguments: None, operator: None });
    }
}

/// `a, b = 1, 2` as two statements. Only numbers are taken, since other values would have to be set at once.
fn tuple(text: &[char], start: usize, dialect: Dialect) -> Option<Vec<Statement>> {
    let (targets, end) = tuple_targets(text, start, dialect)?;
    let bodies = between_commas(text, end..text.len());
    let statement = |(target, body): (Target, Range<usize>)| {
        is_number(text, body.clone()).then_some(Statement {
            at: start..text.len(),
            target: Some(target),
            body,
        })
    };
    (targets.len() == bodies.len()).then(|| targets.into_iter().zip(bodies).map(statement).collect())?
}

fn is_number(text: &[char], at: Range<usize>) -> bool {
    String::from_iter(&text[at]).trim().parse::<f64>().is_ok()
}

pub fn split(text: &[char], dialect: Dialect) -> Vec<Statement> {
    let mut statements = Vec::new();
    let (mut start, mut next, mut depth) = (skip_spaces(text, 0), 0, 0_usize);
    let mut add = |at: Range<usize>| {
        if !trimmed(text, at.clone()).is_empty() {
            if let Some(several) = tuple(&text[..at.end], at.start, dialect) {
                return statements.extend(several);
            }
            let found = target(&text[..at.end], at.start, dialect);
            let body = found.as_ref().map_or(at.start, |(_, end)| *end)..at.end;
            statements.push(Statement { at, target: found.map(|(target, _)| target), body });
        }
    };
    while next < text.len() {
        let is_open = depth == 0 && next >= start;
        if let Some(end) = is_open.then(|| separator_end(text, start, next, dialect)).flatten() {
            add(start..next);
            start = skip_spaces(text, end);
            next = start;
            continue;
        }
        let (name, end) = command(text, next).unwrap_or((text[next].into(), next + 1));
        if lists("( [ { begin lbrace", &name) {
            depth += 1;
        } else if lists(") ] } end rbrace", &name) {
            depth = depth.saturating_sub(1);
        }
        next = if lists("begin end", &name) { argument(text, end).1 } else { end };
    }
    add(start..text.len());
    statements
}

/// Where the separator at `at` ends, if one there ends the statement that began at `start`.
fn separator_end(text: &[char], start: usize, at: usize, dialect: Dialect) -> Option<usize> {
    let line_break = after(text, at, "\n").or(after(text, at, r"\\"));
    let starts_word = at > 0 && !is_letter(&text[at - 1]);
    let connective = after_any(text, at, &["where", "with", "and"]).filter(|_| starts_word);
    // A wide gap is what is left of \quad.
    let joint = after(text, at, ",").or(after(text, at, "    ")).or(connective);
    let Some(end) = line_break.or(joint) else { return after(text, at, ";") };
    let next = skip_spaces(text, end);
    let before = trimmed(text, start..at);
    let opens_block =
        line_break.is_some() && after(text, start, "def ").is_some() && text[..before.end].ends_with(&[':']);
    if opens_block && target(text, next, dialect).is_some() {
        return Some(end);
    }
    let own = target(&text[..at], start, dialect);
    let has_body = own.as_ref().map_or(start, |(_, end)| *end) < before.end;
    let is_complete = has_body && !"+-*/^=:".contains(text[before.end - 1]);
    let following =
        after_any(text, next, &["where", "with", "and"]).map_or(next, |end| skip_spaces(text, end));
    let is_in_tuple = text[at] == ',' && tuple_targets(text, start, dialect).is_some_and(|(_, end)| at < end);
    if is_complete && !is_in_tuple && target(text, following, dialect).is_some() {
        return Some(following);
    }
    // A line that starts with an operator goes on with the last, unless that gave a letter its value.
    let sets_number =
        own.as_ref().is_some_and(|(target, end)| target.arguments.is_none() && is_number(text, *end..at));
    let goes_on = matches!(text.get(next), Some('+' | '-' | '*' | '/' | '^')) && !sets_number;
    let may_end = own.is_some_and(|(target, _)| target.arguments.is_none()) || dialect == Dialect::Rule;
    let is_comma = text[at] == ',' && sets_number && text.get(end) == Some(&' ') && dialect != Dialect::Rule;
    ((line_break.is_some() || is_comma) && is_complete && may_end && !goes_on).then_some(end)
}

/// Where each entry stands, if the text there is a list such as `[1, 4, 9]`.
pub fn list_entries(text: &[char], at: Range<usize>) -> Option<Vec<Range<usize>>> {
    let at = trimmed(text, at);
    let first = after(text, at.start, "[").filter(|_| bracket_end(text, at.start) == Some(at.end))?;
    Some(between_commas(text, first..at.end - 1)).filter(|entries| entries.len() > 1)
}

/// The parts that commas outside brackets cut a range into.
fn between_commas(text: &[char], at: Range<usize>) -> Vec<Range<usize>> {
    let (mut parts, mut start, mut next) = (Vec::new(), at.start, at.start);
    while next < at.end {
        if text[next] == ',' {
            parts.push(start..next);
            start = next + 1;
        }
        next = bracket_end(&text[..at.end], next).unwrap_or(next + 1);
    }
    parts.push(start..at.end);
    parts
}
