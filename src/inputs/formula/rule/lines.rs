//! A rule's text as a list of assignments, with its constants set apart.

use crate::core::methods::Slider;
use crate::inputs::formula::constant::{Constant, logarithmic_slider, symmetric_slider};
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::name::{Mention, Name};
use crate::inputs::formula::syntax::reading::Reader;
use crate::inputs::formula::syntax::statements::{Statement, Target};
use crate::inputs::formula::syntax::{Dialect, mathml};
use crate::inputs::formula::{Node, Op};
use std::ops::Range;

/// What every step is given.
#[derive(Clone, Copy, PartialEq)]
pub enum Given {
    Iterate,
    Start,
    StepSize,
    StepNumber,
    Loss,
    Subgradient,
}

const GIVEN: [(&str, Given); 6] = [
    ("x", Given::Iterate),
    ("start", Given::Start),
    ("α", Given::StepSize),
    ("t", Given::StepNumber),
    ("f", Given::Loss),
    ("g", Given::Subgradient),
];

pub struct Line {
    pub target: Mention,
    /// The target without its step: m for `m_t`.
    pub name: Name,
    pub tree: Node,
    /// Where the right side stands.
    pub body: Range<usize>,
    /// For a name that is set once, and to a number.
    pub constant: Option<Constant>,
}

pub struct Lines {
    pub reader: Reader,
    pub lines: Vec<Line>,
    /// x, or the θ or w of a rule that has no x.
    pub iterate: Name,
}

const LOOPS: &[&str] =
    &["for", "while", "repeat", "do", "until", "end", "loop", r"\for", r"\while", r"\repeat"];

fn target_of<'a>(statement: &'a Statement, reader: &Reader) -> Result<&'a Target, SyntaxError> {
    let length = reader.text[statement.at.clone()].iter().take_while(|symbol| **symbol != '\n').count();
    let at = reader.trimmed(statement.at.start..statement.at.start + length);
    match &statement.target {
        Some(target) if target.arguments.is_none() => Ok(target),
        Some(_) => {
            fail(at, "the left side is a plain name; a rule defines no functions and sets no single entries")
        }
        None if reader.starts_with(at.start, LOOPS) => {
            fail(at, "a rule has no loops; its lines run once in each step, and t counts the steps")
        }
        None if reader.starts_with(at.start, &["if", "else", "elif"]) => {
            fail(at, "a condition goes on the right side, as in s ← 1 if f > 0 else 0")
        }
        None => fail(at, "each line sets a name, as in x ← x − α g"),
    }
}

impl Lines {
    pub fn read(text: &str) -> Result<Self, SyntaxError> {
        let mut reader = Reader::new(text, Dialect::Rule)?;
        let mut statements = reader.statements.clone();
        statements.pop_if(|last| {
            reader.starts_with(last.at.start, &["return x"])
                && reader.trimmed(last.at.clone()).len() == "return x".len()
        });
        let targets = statements
            .iter()
            .map(|statement| target_of(statement, &reader))
            .collect::<Result<Vec<_>, _>>()?;
        GIVEN.iter().for_each(|(name, _)| reader.declare(Name::new(name, "")));
        targets.iter().for_each(|target| reader.declare_target(&target.mention));

        let mut lines = Vec::new();
        for (statement, Target { mention, operator, .. }) in statements.iter().zip(&targets) {
            let mut tree = reader.expression(statement.body.clone())?;
            if let Some(operator) = operator {
                reader.mentions.push(mention.clone());
                let old = Op::Name(reader.mentions.len() - 1).of([]);
                tree = match operator {
                    '+' => Op::Sum.of([&[old], tree.terms()].concat()),
                    '-' => old.minus(tree),
                    '*' => Op::Product.of([old, tree]),
                    _ => Op::Quotient.of([old, tree]),
                };
            }
            let (name, body) = (mention.name.without_step().0, reader.trimmed(statement.body.clone()));
            let is_set_once =
                targets.iter().filter(|other| other.mention.name.without_step().0 == name).count() == 1;
            let value = tree.constant().filter(|value| value.is_finite());
            if value.is_some() && !is_set_once {
                reader.warn(format!(
                    "{name} is set to this number again in every step. For a value to start from, set {} instead; \
                     without one it starts at 0.",
                    name.with_index(0)
                ));
            }
            let constant = value.filter(|_| is_set_once);
            let constant = constant
                .map(|value| Constant::new(&reader, mention, body.clone(), value, slider(&name, value)));
            lines.push(Line { target: mention.clone(), name, tree, body, constant });
        }

        if reader.has_dot_between("g", "g") {
            reader.warn(
                "g·g is read as a product in each coordinate. For the inner product, write dot(g, g).".into(),
            );
        }

        let has_x =
            reader.mentions.iter().chain(lines.iter().map(|line| &line.target)).any(|x| x.name.base == "x");
        let other =
            lines.iter().map(|line| &line.name).rfind(|name| !has_x && (name.is("θ") || name.is("w")));
        let iterate = other.cloned().unwrap_or(Name::new("x", ""));
        Ok(Self { reader, lines, iterate })
    }

    pub fn given(&self, name: &Name) -> Option<Given> {
        let is_counter = |letter: &str| {
            let has_step = |mention: &Mention| {
                mention.name.without_step().1.is_some() && mention.name.index.starts_with(letter)
            };
            name.is(letter) && !self.sets(name) && self.reader.mentions.iter().any(has_step)
        };
        match GIVEN.iter().find(|given| name.is(given.0)) {
            _ if *name == self.iterate => Some(Given::Iterate),
            _ if *name == self.iterate.with_index(0) => Some(Given::Start),
            // A paper that writes x_k counts its steps with k.
            None if is_counter("k") || is_counter("n") => Some(Given::StepNumber),
            found => found.map(|given| given.1),
        }
    }

    pub fn sets(&self, name: &Name) -> bool {
        self.lines.iter().any(|line| line.name == *name)
    }

    /// The step that stands for a name's newest value: t + 1 for the x of `x_{t+1} = x_t − α g_t`.
    pub fn newest_step(&self, name: &Name) -> i64 {
        let set = self.lines.iter().filter(|line| line.name == *name);
        let read = self.steps_read(name).map(Option::unwrap_or_default).max().unwrap_or(0);
        set.filter_map(|line| line.target.name.without_step().1).max().unwrap_or(match self.given(name) {
            Some(Given::Iterate) => read + 1,
            Some(_) if !self.sets(name) => read,
            _ => read.max(0),
        })
    }

    /// The step with which the name is written, at each place where it is read.
    pub fn steps_read(&self, name: &Name) -> impl Iterator<Item = Option<i64>> {
        let read = self.reader.mentions.iter().map(|mention| mention.name.without_step());
        read.filter(move |(read, _)| read == name).map(|(_, step)| step)
    }

    pub fn mathml(&self) -> Vec<String> {
        let names = self.reader.names();
        let write = |line: &Line| {
            let is_equation = line.constant.is_some() || line.name != line.target.name;
            let sign = if is_equation { "=" } else { "←" };
            mathml::write(
                &format!("{}<mo>{sign}</mo>", mathml::identifier(&line.target.name)),
                &line.tree,
                &names,
            )
        };
        self.lines.iter().map(write).collect()
    }
}

/// Whether papers use this name for the factor by which a running mean fades.
pub fn is_decay(name: &Name) -> bool {
    ["β", "μ", "ρ", "momentum", "decay"].contains(&name.base.as_str())
}

fn slider(name: &Name, value: f64) -> Slider {
    match value {
        0.0..1.0 if is_decay(name) || value >= 0.8 => Slider::linear(0.0, value.max(0.99)),
        1e-100..1e100 => logarithmic_slider(value),
        _ => symmetric_slider(value),
    }
}
