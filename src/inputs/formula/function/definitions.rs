//! Sorts a text's statements into the function, the names that it uses, and conditions on its variables.

use crate::inputs::formula::syntax::Dialect;
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::heading::Heading;
use crate::inputs::formula::syntax::name::{Mention, Name};
use crate::inputs::formula::syntax::reading::Reader;
use crate::inputs::formula::syntax::statements::{Statement, list_entries};
use crate::inputs::formula::{Node, Op};
use std::ops::Range;

/// `a = 2`, `r = sqrt(x^2 + y^2)`, or one entry of `b = [1, 4, 9]`.
pub struct Definition {
    pub target: Mention,
    pub body: Range<usize>,
    pub tree: Node,
    pub is_entry: bool,
}

pub struct Parts {
    pub reader: Reader,
    pub function: Node,
    /// Where the function stands in the text.
    pub body: Range<usize>,
    /// The variables that its heading names.
    pub variables: Vec<Mention>,
    pub definitions: Vec<Definition>,
    pub conditions: Vec<Node>,
}

/// The name that the statement defines, unless it has arguments as a function's heading does.
fn defined(statement: &Statement) -> Option<&Mention> {
    statement.target.as_ref().filter(|target| target.arguments.is_none()).map(|target| &target.mention)
}

/// Which statement is the function: one that defines no name, or else the last that no other one uses.
fn find_function(text: &str, statements: &[Statement]) -> Result<usize, SyntaxError> {
    let mut reader = Reader::new(text, Dialect::Function)?;
    if let Some(found) = statements.iter().position(|statement| defined(statement).is_none()) {
        return Ok(found);
    }
    statements.iter().filter_map(defined).for_each(|target| reader.declare_target(target));
    let mut varying = Vec::new();
    for (position, statement) in statements.iter().enumerate() {
        let is_list = list_entries(&reader.text, statement.body.clone()).is_some();
        if !is_list && !reader.expression(statement.body.clone()).is_ok_and(|tree| tree.constant().is_some())
        {
            varying.push(position);
        }
    }
    let is_used = |position: &&usize| {
        defined(&statements[**position]).is_some_and(|target| reader.names().contains(&target.name))
    };
    Ok(*varying
        .iter()
        .rfind(|position| !is_used(position))
        .or(varying.last())
        .unwrap_or(&(statements.len() - 1)))
}

/// The statements, with `a if c; b otherwise` as one.
fn with_cases_joined(reader: &Reader) -> Vec<Statement> {
    let is_case = |statement: &Statement| {
        let mut places = reader.trimmed(statement.body.clone());
        places.any(|at| reader.starts_with(at, &[" if", " for", " when", " otherwise", " else"]))
    };
    let mut joined: Vec<Statement> = Vec::new();
    for statement in &reader.statements {
        match joined.last_mut() {
            Some(last) if statement.target.is_none() && is_case(statement) && is_case(last) => {
                (last.at.end, last.body.end) = (statement.at.end, statement.at.end);
            }
            _ => joined.push(statement.clone()),
        }
    }
    joined
}

impl Parts {
    pub fn read(text: &str) -> Result<Self, SyntaxError> {
        let mut reader = Reader::new(text, Dialect::Function)?;
        let mut others = with_cases_joined(&reader);
        // The `def f(x):` of a Python function that goes on with assignments.
        let mut outer = Heading::default();
        if others.len() > 1 && reader.starts_with(others[0].at.start, &["def"]) {
            let heading = Heading::read(&reader.text[..others[0].at.end], others[0].at.start)?;
            if reader.trimmed(heading.end..others[0].at.end).is_empty() {
                others.remove(0);
                outer = heading;
            }
        }
        let end = reader.text.len();
        let main = match others.len() {
            0 => end..end,
            1 => others.remove(0).at,
            _ => others.remove(find_function(text, &others)?).at,
        };
        let heading = Heading::read(&reader.text[..main.end], main.start)?;
        reader.is_code |= heading.is_code || outer.is_code;
        let variables = outer.variables.into_iter().chain(heading.variables).map(in_usual_case).collect();
        let mut parts = Self::new(reader, heading.end..main.end, variables, &others)?;
        if let Some(at) = heading.condition {
            parts.add_condition(at, "under min stand the variables or a condition, as in min_{x ≥ 0}")?;
        }
        Ok(parts)
    }

    /// Reads the function at `body`, and the other statements as what it rests on.
    pub fn new(
        mut reader: Reader,
        body: Range<usize>,
        variables: Vec<Mention>,
        others: &[Statement],
    ) -> Result<Self, SyntaxError> {
        others.iter().filter_map(defined).for_each(|target| reader.declare_target(target));
        variables.iter().for_each(|variable| reader.declare(variable.name.clone()));
        let (function, body) = (reader.expression(body.clone())?, reader.trimmed(body));
        if function.is_condition() {
            return fail(body, "this is an equation or an inequality; type a function to minimize");
        }
        let mut parts =
            Self { reader, function, body, variables, definitions: Vec::new(), conditions: Vec::new() };
        for statement in others {
            match defined(statement) {
                Some(target) => parts.define(target, statement.body.clone())?,
                None if statement.target.is_some() => return fail(statement.at.clone(), ONE_FUNCTION),
                None => parts.add_condition(statement.at.clone(), ONE_FUNCTION)?,
            }
        }
        Ok(parts)
    }

    fn add_condition(&mut self, at: Range<usize>, refusal: &str) -> Result<(), SyntaxError> {
        let tree = self.reader.expression(at.clone())?;
        match (tree.op, &tree.args[..]) {
            _ if tree.is_condition() => self.conditions.push(tree),
            (Op::Cases, [condition, one]) if one.op == Op::Number(1.0) => {
                self.conditions.push(condition.clone())
            }
            _ => return fail(self.reader.trimmed(at), refusal),
        }
        Ok(())
    }

    fn define(&mut self, target: &Mention, body: Range<usize>) -> Result<(), SyntaxError> {
        let entries = list_entries(&self.reader.text, body.clone());
        let is_entry = entries.is_some();
        for (position, body) in entries.unwrap_or(vec![body]).into_iter().enumerate() {
            let name = if is_entry { target.name.with_index(position + 1) } else { target.name.clone() };
            if self.definition(&name).is_some() {
                return fail(target.at.clone(), format!("{name} already has a value"));
            }
            let tree = self.reader.expression(body.clone())?;
            self.definitions.push(Definition {
                target: Mention { name, ..target.clone() },
                body,
                tree,
                is_entry,
            });
        }
        Ok(())
    }

    pub fn definition(&self, name: &Name) -> Option<&Definition> {
        self.definitions.iter().find(|definition| definition.target.name == *name)
    }

    /// The entries of the list that has this name's letter.
    pub fn entries(&self, name: &Name) -> impl Iterator<Item = &Definition> {
        self.definitions.iter().filter(|entry| entry.is_entry && entry.target.name.base == name.base)
    }
}

const ONE_FUNCTION: &str =
    "only one function can be typed; the rest are values, such as a = 2, or conditions";

/// X and Y are x and y.
fn in_usual_case(mut variable: Mention) -> Mention {
    if matches!(variable.name.base.as_str(), "X" | "Y") {
        variable.name.base.make_ascii_lowercase();
    }
    variable
}
