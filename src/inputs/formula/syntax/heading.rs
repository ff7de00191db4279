//! What stands before a function itself: `f(x, y) =`, `lambda w:`, `x ↦`, `\min_x` and the like.

use super::characters::{
    after, after_any, argument, bracket_end, command, lists, skip, skip_spaces, trimmed,
};
use super::error::{SyntaxError, fail};
use super::name::Mention;
use super::spelling::name_at;
use super::statements::{Target, target};
use super::tokens::Dialect;
use std::ops::Range;

const ARROWS: &[&str] =
    &["↦", "→", "⟼", "|->", "->", "=>", r"\mapsto", r"\longmapsto", r"\to", r"\rightarrow"];
/// A spelling comes before any that it starts with.
const MINIMIZE: &[&str] = &[
    "minimize",
    "minimise",
    "argmin",
    "arg min",
    r"\arg\min",
    r"\arg \min",
    r"\argmin",
    r"\operatorname{argmin}",
    r"\operatorname*{argmin}",
    r"\operatorname*{arg min}",
    r"\operatorname{arg min}",
    r"\inf",
    r"\min",
    "min",
];
const MAXIMIZE: &[&str] = &["maximize", "maximise", "argmax", r"\arg\max", r"\max_", "max_"];

#[derive(Default)]
pub struct Heading {
    /// The variables that it names, in order.
    pub variables: Vec<Mention>,
    /// The condition under a `\min`.
    pub condition: Option<Range<usize>>,
    pub is_code: bool,
    /// Where the function itself starts.
    pub end: usize,
}

impl Heading {
    /// All the headings from `start` on, for `f = lambda x:` has two.
    pub fn read(text: &[char], start: usize) -> Result<Self, SyntaxError> {
        let mut heading = Self { end: start, ..Self::default() };
        while let Some(end) = heading.read_one(text, skip_spaces(text, heading.end))? {
            heading.end = end;
        }
        Ok(heading)
    }

    fn read_one(&mut self, text: &[char], start: usize) -> Result<Option<usize>, SyntaxError> {
        if let Some(end) = MAXIMIZE.iter().find_map(|word| after(text, start, word)) {
            return fail(start..end, "every method minimizes; put a minus sign before the function instead");
        }
        if let Some((Target { mention, arguments, .. }, end)) = target(text, start, Dialect::Function) {
            // These are equations.
            if lists("xy yx sin cos tan exp log ln abs sqrt", &mention.name.base) {
                return Ok(None);
            }
            if let Some(arguments) = arguments {
                self.name_variables(text, arguments)?;
            }
            return Ok(Some(end));
        }
        if let Some((variables, end)) = code(text, start) {
            self.is_code = true;
            self.name_variables(text, variables)?;
            return Ok(Some(end));
        }
        if let Some((variables, end)) = mapping(text, start) {
            self.name_variables(text, variables)?;
            return Ok(Some(end));
        }
        let Some((below, end)) = minimization(text, start) else { return Ok(None) };
        let (variables, is_all) = names(text, below.clone());
        let has = |symbols: &str| text[below.clone()].iter().any(|symbol| symbols.contains(*symbol));
        let is_whole_space = has("Rℝ") && !has("+₊");
        self.condition = (!is_all && !is_whole_space).then_some(below);
        if !variables.is_empty() {
            self.variables = variables;
        }
        Ok(Some(end))
    }

    fn name_variables(&mut self, text: &[char], at: Range<usize>) -> Result<(), SyntaxError> {
        // In f(x; a), what follows the semicolon are parameters.
        let end = skip(&text[..at.end], at.start, |symbol| *symbol != ';');
        let (variables, is_all) = names(text, at.start..end);
        if !is_all {
            return fail(at, "only the variables stand here, as in f(x, y) =");
        } else if !variables.is_empty() {
            self.variables = variables;
        }
        Ok(())
    }
}

/// The names with which a list begins, and whether it has nothing else.
fn names(text: &[char], at: Range<usize>) -> (Vec<Mention>, bool) {
    let text = &text[..at.end];
    let (mut found, mut next) = (Vec::new(), at.start);
    loop {
        // Wolfram marks a variable as x_.
        next = skip(text, next, |symbol| symbol.is_whitespace() || ",_()[]{}".contains(*symbol));
        match (command(text, next), name_at(text, next)) {
            (Some((name, end)), _) if lists("left right bigl bigr big", &name) => next = end,
            (_, Some(mention)) if !mention.name.is("in") => {
                next = mention.at.end;
                found.push(mention);
            }
            _ => return (found, next == text.len()),
        }
    }
}

/// The variables and the end of `lambda x, y:`, `@(x, y)`, `def f(x, y): return` or `return`.
fn code(text: &[char], start: usize) -> Option<(Range<usize>, usize)> {
    let find = |wanted: char| Some(skip_to(text, start, wanted)).filter(|place| *place < text.len());
    let variables = if let Some(first) = after(text, start, "lambda ") {
        Some(first..find(':')?).filter(|at| names(text, at.clone()).1)?
    } else if after_any(text, start, &["@", "def", "function"]).is_some() {
        let opening = find('(')?;
        opening + 1..bracket_end(text, opening)? - 1
    } else {
        return Some((start..start, after(text, start, "return")?));
    };
    Some((
        variables.clone(),
        skip(text, variables.end + 1, |symbol| symbol.is_whitespace() || *symbol == ':'),
    ))
}

fn skip_to(text: &[char], start: usize, wanted: char) -> usize {
    start + text[start..].iter().take_while(|symbol| **symbol != wanted).count()
}

/// The variables and the end of `x ↦` or `f: (x, y) ->`.
fn mapping(text: &[char], start: usize) -> Option<(Range<usize>, usize)> {
    let (arrow, end) = (start..text.len()).find_map(|at| Some((at, after_any(text, at, ARROWS)?)))?;
    let label = name_at(text, start)
        .and_then(|name| after_any(text, skip_spaces(text, name.at.end), &[":", r"\colon"]));
    let variables = label.filter(|end| *end <= arrow).unwrap_or(start)..arrow;
    // `f: ℝ → ℝ,` names spaces and no variables.
    if label.is_some() && text[variables.clone()].iter().any(|symbol| matches!(symbol, 'R' | 'ℝ')) {
        return Some((end..end, after(text, skip_to(text, end, ','), ",")?));
    }
    names(text, variables.clone()).1.then_some((variables, end))
}

/// What stands under `\min` or `minimize`, and where that ends.
fn minimization(text: &[char], start: usize) -> Option<(Range<usize>, usize)> {
    let inside = |from: usize| {
        let (from, end) = (skip_spaces(text, from), argument(text, from).1);
        match bracket_end(text, from) {
            Some(end) => (trimmed(text, from + 1..end - 1), end),
            None => (from..end, end),
        }
    };
    if let Some(end) = after(text, start, r"\underset") {
        let (below, end) = inside(end);
        let (word, end) = argument(text, end);
        return word.contains("min").then_some((below, end));
    }
    let end = after_any(text, start, MINIMIZE)?;
    let next = skip_spaces(text, end);
    if let Some(below) = after(text, next, "_") {
        return Some(inside(below));
    }
    // min(x, y) is the lesser of the two.
    let is_call = after_any(text, start, &["min", r"\min"]).is_some()
        && (next == end
            || after_any(text, next, &["(", "[", "{", r"\{", r"\left", r"\big", r"\bigl", r"\Big"])
                .is_some())
        && text[next..].contains(&',');
    (!is_call).then(|| (end..end, after(text, next, ":").unwrap_or(end)))
}
