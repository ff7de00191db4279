//! Writes out a function's sums and defined names, so that only its free names are left.

use super::definitions::Parts;
use crate::core::text::listed;
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::name::{IndexStyle, Mention, Name, shifted_letter};
use crate::inputs::formula::tree::{Accumulation, Written};
use crate::inputs::formula::{Node, Op};

/// The most operations in a function once it is written out. The searches evaluate it a million times.
const LARGEST: usize = 1500;
const MOST_TERMS: f64 = 100.0;

type Bound<T = Node> = Result<T, SyntaxError>;

pub struct Binder<'a> {
    parts: &'a Parts,
    /// The names that have no value. A bound tree holds places in this table.
    pub free: Vec<Mention>,
    /// The conditions that restrict the whole function.
    pub domain: Vec<Node>,
    /// The defined names that are limits of sums.
    pub limits: Vec<Name>,
    /// The indices of the sums around the node in hand, with their present values.
    indices: Vec<(Name, f64)>,
    /// The definitions that are being written out.
    open: Vec<Name>,
    is_in_case: bool,
    size: usize,
}

/// Refuses names that have no value, and offers the text with this one for each.
pub fn no_value<T>(parts: &Parts, unknown: &[Mention], value: f64) -> Bound<T> {
    let is_index = |index: &str| {
        let is_series = |node: &Node| match (node.op, node.args.first().map(|first| first.op)) {
            (Op::Written(Written::Series(_)), Some(Op::Name(place))) => {
                parts.reader.mentions[place].name.is(index)
            }
            _ => false,
        };
        parts.function.contains(&is_series)
    };
    if let Some(stray) = unknown.iter().find(|mention| is_index(&mention.name.index)) {
        return fail(stray.at.clone(), "a sum ends at the next + or −; put brackets around all of its term");
    }
    let values: Vec<(Name, f64)> = unknown.iter().map(|mention| (mention.name.clone(), value)).collect();
    let offer = parts.reader.offer(&values, "; ");
    let (names, first) = (listed(&offer.names), &offer.names[0]);
    let verb = if unknown.len() == 1 { "has" } else { "have" };
    let message = format!("{names} {verb} no value; put “{first} = {value};” before the function");
    Err(SyntaxError { message, at: unknown[0].at.clone(), offer: Some(offer) })
}

impl<'a> Binder<'a> {
    pub fn new(parts: &'a Parts) -> Self {
        Self {
            parts,
            free: Vec::new(),
            domain: Vec::new(),
            limits: Vec::new(),
            indices: Vec::new(),
            open: Vec::new(),
            is_in_case: false,
            size: 0,
        }
    }

    pub fn bind(&mut self, node: &Node) -> Bound {
        self.size += 1;
        if self.size > LARGEST {
            return fail(
                self.parts.body.clone(),
                format!("written out, this has more than {LARGEST} operations"),
            );
        }
        if is_series(node) {
            return Ok(Op::Sum.of(self.terms(node)?));
        }
        match (node.op, &node.args[..]) {
            (Op::Name(place), _) => self.name(&self.parts.reader.mentions[place]),
            (Op::Sum, terms) => {
                let terms = terms.iter().map(|term| self.terms(term)).collect::<Bound<Vec<_>>>()?;
                Ok(Op::Sum.of(terms.concat()))
            }
            (Op::Cases, [condition, value]) if !self.is_in_case => {
                let condition = self.bind(condition)?;
                self.domain.push(condition);
                self.bind(value)
            }
            (Op::Product, [value, domain] | [domain, value]) if is_domain(domain) && !self.is_in_case => {
                self.bind(domain)?;
                self.bind(value)
            }
            (Op::Written(Written::Series(_)), [index, values, term]) => {
                let factors = self.each_term(index, values, term)?.into_iter();
                Ok(factors.reduce(|a, b| Op::Product.of([a, b])).unwrap_or(Node::number(1)))
            }
            (Op::Written(_), _) => {
                fail(self.parts.body.clone(), "a function has no vectors or gradients; write out the entries")
            }
            (op, args) => {
                let outer = self.is_in_case;
                self.is_in_case |= op == Op::Cases;
                let args = args.iter().map(|arg| self.bind(arg)).collect::<Bound<Vec<_>>>()?;
                self.is_in_case = outer;
                Ok(op.of(args))
            }
        }
    }

    /// A sum's terms, each with any factor of the whole sum, so that each can be a sample. Anything else is one term.
    fn terms(&mut self, node: &Node) -> Bound<Vec<Node>> {
        let each =
            |terms: Vec<Node>, change: &dyn Fn(Node) -> Node| Ok(terms.into_iter().map(change).collect());
        match (node.op, &node.args[..]) {
            _ if !is_series(node) => Ok(vec![self.bind(node)?]),
            (Op::Written(Written::Series(accumulation)), [index, values, term]) => {
                let terms = self.each_term(index, values, term)?;
                let count = Node::number(terms.len() as f64);
                let is_mean = accumulation == Accumulation::Mean;
                each(terms, &|term| if is_mean { Op::Quotient.of([term, count.clone()]) } else { term })
            }
            (op, [a, b]) => {
                let is_first = op == Op::Quotient || !is_series(b);
                let terms = self.terms(if is_first { a } else { b })?;
                let mut scaled = Vec::new();
                for term in terms {
                    let factor = self.bind(if is_first { b } else { a })?;
                    scaled.push(op.of(if is_first { [term, factor] } else { [factor, term] }));
                }
                Ok(scaled)
            }
            (op, args) => each(self.terms(&args[0])?, &|term| op.of([term])),
        }
    }

    fn each_term(&mut self, index: &Node, values: &Node, term: &Node) -> Bound<Vec<Node>> {
        let Op::Name(place) = index.op else { return fail(self.parts.body.clone(), "an index is a letter") };
        let index = &self.parts.reader.mentions[place];
        let mut terms = Vec::new();
        for value in self.index_values(index, values)? {
            self.indices.push((index.name.clone(), value));
            terms.push(self.bind(term)?);
            self.indices.pop();
        }
        Ok(terms)
    }

    fn index_values(&mut self, index: &Mention, values: &Node) -> Bound<Vec<f64>> {
        let parts = self.parts;
        let found = match (values.op, &values.args[..]) {
            (Op::Written(Written::List), entries) => {
                entries.iter().map(|entry| self.number(entry)).collect::<Bound<_>>()?
            }
            (Op::Name(list), _) => {
                let entries = parts.entries(&parts.reader.mentions[list].name);
                entries.map(|entry| self.number(&entry.tree)).collect::<Bound<_>>()?
            }
            (Op::Written(Written::Range), [from, to]) => {
                let is_limit = |place: &usize| values.contains(&|node| node.op == Op::Name(*place));
                let places = (0..parts.reader.mentions.len()).filter(is_limit);
                self.limits.extend(places.map(|place| parts.reader.mentions[place].name.clone()));
                let (from, to) = (self.number(from)?, self.number(to)?);
                let is_countable =
                    from.fract() == 0.0 && to.fract() == 0.0 && (0.0..MOST_TERMS).contains(&(to - from));
                let count = if is_countable { (to - from) as u32 + 1 } else { 0 };
                (0..count).map(|step| from + f64::from(step)).collect()
            }
            _ => Vec::new(),
        };
        if found.is_empty() {
            let name = &index.name;
            return fail(
                index.at.clone(),
                format!("{name} must run up over whole numbers, at most {MOST_TERMS} of them"),
            );
        }
        Ok(found)
    }

    /// The value of a limit, which no variable may change.
    fn number(&mut self, node: &Node) -> Bound<f64> {
        let bound = self.bind(node)?;
        let is_used = |place: &usize| bound.contains(&|node| node.op == Op::Name(*place));
        match (0..self.free.len()).find(is_used) {
            Some(place) => no_value(self.parts, &self.free[place..=place], 2.0),
            None => Ok(bound.at([0.0; 2]).value),
        }
    }

    fn name(&mut self, mention: &Mention) -> Bound {
        let value_of = |name: &Name| self.indices.iter().rfind(|index| index.0 == *name).map(|index| index.1);
        if let Some(value) = value_of(&mention.name) {
            return Ok(Node::number(value));
        }
        let mut name = mention.name.clone();
        if let Some((letter, shift)) = shifted_letter(&name.index)
            && let Some(value) = value_of(&Name::new(&letter.to_string(), ""))
        {
            name = name.with_index(value + shift as f64);
        }
        let entries = self.parts.entries(&name).count();
        // Code counts a list's entries from 0.
        if let Some(number) = name.number().filter(|_| entries > 0 && mention.style == IndexStyle::Square) {
            name = name.with_index(number.saturating_add(1));
        }
        let Some(definition) = self.parts.definition(&name) else {
            if entries > 0 {
                let list = &name.base;
                return fail(
                    mention.at.clone(),
                    format!("the entries of the list {list} are {list}_1 to {list}_{entries}"),
                );
            }
            let place = self.free.iter().position(|free| free.name == name).unwrap_or_else(|| {
                self.free.push(Mention { name, ..mention.clone() });
                self.free.len() - 1
            });
            return Ok(Op::Name(place).of([]));
        };
        if self.open.contains(&name) {
            return fail(mention.at.clone(), format!("{name} is defined by itself"));
        }
        self.open.push(name);
        let value = self.bind(&definition.tree)?;
        self.open.pop();
        Ok(value)
    }
}

/// Whether it is a sum over an index, perhaps with a sign or a factor.
fn is_series(node: &Node) -> bool {
    match (node.op, &node.args[..]) {
        (Op::Written(Written::Series(accumulation)), _) => accumulation != Accumulation::Product,
        (Op::Negate, [inner]) | (Op::Quotient, [inner, _]) => is_series(inner),
        (Op::Product, [a, b]) => is_series(a) != is_series(b) && !is_domain(a) && !is_domain(b),
        _ => false,
    }
}

/// Whether it is a condition in braces.
fn is_domain(node: &Node) -> bool {
    matches!((node.op, &node.args[..]), (Op::Cases, [_, one]) if one.op == Op::Number(1.0))
}
