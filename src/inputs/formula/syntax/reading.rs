//! The stages from typed text to trees. None moves a character, so errors mark the text as typed.

use super::characters::{after, after_any, plain, trimmed, upright};
use super::error::{Offer, SyntaxError, fail};
use super::name::{IndexStyle, Mention, Name};
use super::parser::{self, Source};
use super::statements::{self, Statement};
use super::tokens::{Dialect, Notation};
use super::words::Vocabulary;
use super::{lexer, spelling, surroundings};
use crate::core::text::exact;
use crate::inputs::formula::Node;
use std::ops::Range;

/// A text that is cut into statements, whose expressions can then be read one by one.
pub struct Reader {
    typed: Vec<char>,
    /// The text with one spelling for each character, and with what means nothing blanked out.
    pub text: Vec<char>,
    pub statements: Vec<Statement>,
    vocabulary: Vocabulary,
    pub is_code: bool,
    /// Every name that has been read. The trees hold places in this table.
    pub mentions: Vec<Mention>,
    /// A sentence for each place that could be read in two ways.
    pub warnings: Vec<String>,
}

impl Reader {
    pub fn new(typed: &str, dialect: Dialect) -> Result<Self, SyntaxError> {
        let typed: Vec<char> = typed.chars().collect();
        Self::of_marked(typed.clone(), typed, dialect)
    }

    /// A model whose table has these columns, and the place of the sign between its two sides.
    pub fn of_model(typed: &str, columns: &[&str]) -> Result<(Self, Option<usize>), SyntaxError> {
        let typed: Vec<char> = typed.chars().collect();
        let mut text = typed.clone();
        let verbatim = mask_columns(&mut text, columns);
        let sign = [r"\sim", r"\approx", "~", "∼", "≈"]
            .iter()
            .find_map(|sign| (0..text.len()).find_map(|start| Some(start..after(&text, start, sign)?)));
        if let Some(sign) = &sign {
            text[sign.clone()].fill(' ');
            text[sign.start] = '=';
        }
        let mut reader = Self::of_marked(typed, text, Dialect::Model)?;
        reader.vocabulary.verbatim = verbatim;
        columns.iter().for_each(|column| reader.declare(column_name(column)));
        // With only equals signs, the model is the statement that sets a column, or else the last.
        let sets_column = |statement: &&Statement| {
            statement.target.as_ref().is_some_and(|target| reader.vocabulary.declares(&target.mention.name))
        };
        let main = reader.statements.iter().find(sets_column).or(reader.statements.last());
        let equals = main.and_then(|main| main.at.clone().find(|place| reader.text[*place] == '='));
        Ok((reader, sign.map(|sign| sign.start).or(equals)))
    }

    /// `marked` is the typed text with some characters replaced, and none moved.
    fn of_marked(typed: Vec<char>, marked: Vec<char>, dialect: Dialect) -> Result<Self, SyntaxError> {
        let (noun, longest) = match dialect {
            Dialect::Function | Dialect::Model => ("formula", 500),
            Dialect::Rule => ("rule", 1000),
        };
        if typed.len() > longest {
            return fail(longest..typed.len(), format!("a {noun} has at most {longest} characters"));
        }
        let mut text: Vec<char> = marked.into_iter().map(plain).map(upright).collect();
        surroundings::blank(&mut text);
        let is_code = surroundings::blank_punctuation(&mut text) == Some(';');
        Ok(Self {
            statements: statements::split(&text, dialect),
            vocabulary: Vocabulary {
                dialect,
                declared: Vec::new(),
                assigned: Vec::new(),
                raised: Vec::new(),
                verbatim: Vec::new(),
            },
            typed,
            text,
            is_code,
            mentions: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// Makes this one name wherever it stands, even if it could be a product of others.
    pub fn declare(&mut self, name: Name) {
        self.vocabulary.declared.push(name);
    }

    /// Declares the name that a statement sets.
    pub fn declare_target(&mut self, target: &Mention) {
        let is_rule = self.vocabulary.dialect == Dialect::Rule;
        let name = if is_rule { target.name.without_step().0 } else { target.name.clone() };
        if target.style == IndexStyle::Raised {
            let given = ["g", "α", "f"].map(|letter| Name::new(letter, ""));
            self.vocabulary.raised.extend(given.into_iter().chain([name.clone()]));
        }
        self.vocabulary.assigned.push(name.clone());
        self.declare(name);
    }

    pub fn expression(&mut self, at: Range<usize>) -> Result<Node, SyntaxError> {
        let text = &self.text[..at.end];
        let (tokens, notation) =
            lexer::read(text, at.start, &self.vocabulary, &mut self.mentions, &mut self.warnings)?;
        let notation = if self.is_code { Notation::Code } else { notation };
        let source = Source { tokens: &tokens, text, dialect: self.vocabulary.dialect, notation };
        let (tree, warnings) = parser::parse(source)?;
        warnings.into_iter().for_each(|warning| self.warn(warning));
        Ok(tree)
    }

    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub fn starts_with(&self, start: usize, words: &[&str]) -> bool {
        after_any(&self.text, start, words).is_some()
    }

    /// Whether one of these letters is multiplied by the other with a dot, which for vectors has two meanings.
    pub fn has_dot_between(&self, first: &str, second: &str) -> bool {
        let is_dot = |at: Range<usize>| {
            matches!(String::from_iter(&self.typed[at]).trim(), "·" | "⋅" | "∙" | r"\cdot")
        };
        self.mentions.windows(2).any(|pair| {
            let (a, b) = (&pair[0], &pair[1]);
            a.name.base == first
                && b.name.base == second
                && a.at.end <= b.at.start
                && is_dot(a.at.end..b.at.start)
        })
    }

    /// The range without the spaces and comments at its ends.
    pub fn trimmed(&self, at: Range<usize>) -> Range<usize> {
        trimmed(&self.text, at)
    }

    /// The name as it was typed, unless that was in LaTeX.
    pub fn spelling(&self, mention: &Mention) -> String {
        let typed = String::from_iter(&self.text[mention.at.clone()]);
        if whole_name(&typed).as_ref() != Some(&mention.name) || typed.contains(['\\', '{', '[', ' ']) {
            mention.name.to_string()
        } else {
            typed
        }
    }

    /// The text with these values set before its first statement.
    pub fn offer(&self, values: &[(Name, f64)], separator: &str) -> Offer {
        let (before, rest) = self.typed.split_at(self.statements.first().map_or(0, |first| first.at.start));
        let lines = values.iter().map(|(name, value)| format!("{name} = {}{separator}", exact(*value)));
        Offer {
            names: values.iter().map(|(name, _)| name.to_string()).collect(),
            text: format!(
                "{}{}{}",
                String::from_iter(before),
                String::from_iter(lines),
                String::from_iter(rest)
            ),
        }
    }

    pub fn names(&self) -> Vec<Name> {
        self.mentions.iter().map(|mention| mention.name.clone()).collect()
    }
}

/// The name that a whole text spells, as a script gives it.
pub fn whole_name(spelt: &str) -> Option<Name> {
    let text: Vec<char> = spelt.trim().chars().map(upright).collect();
    spelling::name_at(&text, 0).filter(|found| found.at.end == text.len()).map(|found| found.name)
}

/// The name by which a model calls a table's column.
pub fn column_name(column: &str) -> Name {
    whole_name(column).unwrap_or(Name { base: column.into(), index: String::new() })
}

/// Finds the columns that are no names of the language, and any in backticks, and covers each with letters, so that
/// no later stage takes its brackets or its % for something else.
fn mask_columns(text: &mut [char], columns: &[&str]) -> Vec<Mention> {
    let mut spellings: Vec<(Vec<char>, &str)> = Vec::new();
    for column in columns {
        spellings.push((format!("`{column}`").chars().collect(), column));
        if whole_name(column).is_none() && column.contains(char::is_alphabetic) {
            spellings.push((column.chars().collect(), column));
        }
    }
    spellings.sort_by_key(|(spelt, _)| std::cmp::Reverse(spelt.len()));
    let (mut found, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let is_edge = |at: usize| {
            at == 0 || at == text.len() || !(text[at - 1].is_alphanumeric() && text[at].is_alphanumeric())
        };
        let stands_here = |spelt: &[char]| {
            text[start..].starts_with(spelt) && is_edge(start) && is_edge(start + spelt.len())
        };
        let Some((spelt, column)) = spellings.iter().find(|(spelt, _)| stands_here(spelt)) else {
            start += 1;
            continue;
        };
        let at = start..start + spelt.len();
        text[at.clone()].fill('c');
        start = at.end;
        found.push(Mention { name: column_name(column), at, style: IndexStyle::Subscript });
    }
    found
}
