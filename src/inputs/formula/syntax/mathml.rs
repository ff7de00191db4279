//! A tree as MathML Core, with the brackets that its shape needs and no others.

use super::name::{ACCENTS, Name};
use crate::core::kernels::{Elementary, Relation};
use crate::core::text::{escape, exact};
use crate::inputs::formula::tree::{Accumulation, Written};
use crate::inputs::formula::{Node, Op};

/// How tightly a typeset node holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Condition,
    Sum,
    Product,
    Power,
    Atom,
}

/// One `<math>` for each term. Browsers differ on breaking lines inside one, and all break them between two.
/// `names` is the table that the tree refers to, and `lead` is markup that goes before the first term.
pub fn write(lead: &str, tree: &Node, names: &[Name]) -> String {
    let mut terms = terms(tree, names);
    terms[0].insert_str(0, lead);
    terms.iter().map(|term| tag("math", &tag("mrow", term))).collect()
}

pub fn identifier(name: &Name) -> String {
    let mut letters = name.base.clone();
    let accent = ACCENTS.iter().find(|accent| letters.contains(accent.1));
    letters.retain(|symbol| accent.is_none_or(|accent| accent.1 != symbol));
    let mut markup = tag("mi", &escape(&letters));
    if let Some((_, _, sign)) = accent {
        markup = format!("<mover accent=\"true\">{markup}<mo>{sign}</mo></mover>");
    }
    if name.index.is_empty() {
        return markup;
    }
    let part = |part: &str| {
        let (word, sign) = part.split_at(part.trim_end_matches(['+', '-', '_']).len());
        let kind = if word.starts_with(|symbol: char| symbol.is_ascii_digit()) { "mn" } else { "mi" };
        let word = if word.is_empty() { String::new() } else { tag(kind, &escape(word)) };
        if sign.is_empty() { word } else { word + &tag("mo", &sign.replace('-', "−").replace('_', ",")) }
    };
    let index: String = name.index.split_inclusive(['+', '-', '_']).map(part).collect();
    tag("msub", &(markup + &tag("mrow", &index)))
}

fn tag(name: &str, content: &str) -> String {
    format!("<{name}>{content}</{name}>")
}

/// Only a fraction needs tall brackets. WebKit lifts stretchy ones off the line around anything short.
fn fenced(open: char, content: &str, close: char) -> String {
    let stretchy = content.contains("<mfrac>");
    let bracket = |symbol| format!("<mo stretchy=\"{stretchy}\">{symbol}</mo>");
    tag("mrow", &(bracket(open) + content + &bracket(close)))
}

/// Each term with the sign before it.
fn terms(node: &Node, names: &[Name]) -> Vec<String> {
    let mut written = Vec::new();
    for term in node.terms() {
        let (sign, size) = if term.op == Op::Negate { ("−", &term.args[0]) } else { ("+", term) };
        let operator = match (written.is_empty(), sign) {
            (true, "+") => String::new(),
            (true, _) => tag("mo", sign),
            // Spaced as between two terms, even where it begins a `<math>`.
            (false, _) => format!("<mo form=\"infix\">{sign}</mo>"),
        };
        let is_alone = node.op != Op::Sum && sign == "+";
        written.push(
            operator + &element(size, names, if is_alone { Binding::Condition } else { Binding::Product }),
        );
    }
    written
}

/// Whether a factor could be misread without a dot before it, as in 2·3 or 2·½.
fn needs_dot(node: &Node) -> bool {
    match node.op {
        Op::Product | Op::Power => needs_dot(&node.args[0]),
        op => matches!(op, Op::Number(_) | Op::Quotient),
    }
}

/// Whether a factor is written with a word, which would run into its neighbour: a exp(t), not aexp(t).
fn has_word(node: &Node, names: &[Name]) -> bool {
    match node.op {
        Op::Name(place) => names[place].base.chars().filter(|symbol| symbol.is_alphabetic()).count() > 1,
        Op::Product => node.args.iter().any(|factor| has_word(factor, names)),
        Op::Power => has_word(&node.args[0], names),
        op => matches!(op, Op::Apply(_) | Op::Max | Op::Min),
    }
}

/// One element, in brackets if it binds less tightly than `least`.
fn element(node: &Node, names: &[Name], least: Binding) -> String {
    let free = |node: &Node| element(node, names, Binding::Condition);
    let factor = |node: &Node| element(node, names, Binding::Product);
    let list = || node.args.iter().map(free).collect::<Vec<_>>().join("<mo>,</mo>");
    let call = |name: &str| {
        (Binding::Power, tag("mrow", &(tag("mi", name) + "<mo>\u{2061}</mo>" + &fenced('(', &list(), ')'))))
    };
    let joined = |sign: &str, least: Binding| {
        let parts: Vec<String> = node.args.iter().map(|part| element(part, names, least)).collect();
        (Binding::Condition, tag("mrow", &parts.join(&tag("mo", sign))))
    };
    let (binding, markup) = match (node.op, &node.args[..]) {
        (Op::Number(f64::INFINITY), _) => (Binding::Atom, tag("mi", "∞")),
        (Op::Name(place), _) => (Binding::Atom, identifier(&names[place])),
        (Op::E, _) => (Binding::Atom, tag("mi", "e")),
        (Op::Number(value), _) => match exact(value).replace('-', "−").split_once('e') {
            Some((digits, power)) => (
                Binding::Product,
                format!("<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup></mrow>"),
            ),
            None => (Binding::Atom, tag("mn", &exact(value))),
        },
        (Op::Pi, _) => (Binding::Atom, tag("mi", "π")),
        (Op::Sum | Op::Negate, _) => (Binding::Sum, tag("mrow", &terms(node, names).concat())),
        (Op::Product, [a, b]) => {
            let times = if needs_dot(b) {
                "<mo>⋅</mo>"
            } else if has_word(a, names) || has_word(b, names) {
                "<mo rspace=\"0.17em\">\u{2062}</mo>"
            } else {
                "<mo>\u{2062}</mo>"
            };
            // A sum reaches to the end of its product, so a factor after it needs the brackets.
            let a = if ends_in_series(a) { fenced('(', &free(a), ')') } else { factor(a) };
            (Binding::Product, tag("mrow", &(a + times + &factor(b))))
        }
        (Op::Quotient, [a, b]) => (Binding::Power, tag("mfrac", &(free(a) + &free(b)))),
        (Op::Power, [a, b]) => (Binding::Power, tag("msup", &(element(a, names, Binding::Atom) + &free(b)))),
        (Op::Norm, [_]) => (Binding::Atom, fenced('|', &list(), '|')),
        (Op::Norm, _) => (Binding::Atom, fenced('‖', &fenced('(', &list(), ')'), '‖')),
        (Op::Apply(Elementary::Sqrt), _) => (Binding::Power, tag("msqrt", &list())),
        (Op::Apply(Elementary::Cbrt), [a]) => (Binding::Power, tag("mroot", &(free(a) + "<mn>3</mn>"))),
        (Op::Apply(function), _) => call(function.into()),
        (Op::Max, _) => call("max"),
        (Op::Min, _) => call("min"),
        (Op::Compare(relation), _) => joined(relation_sign(relation), Binding::Sum),
        (Op::And, args) if args.iter().any(|part| part.op == Op::Or) => joined("∧", Binding::Sum),
        (Op::And, _) => joined("∧", Binding::Condition),
        (Op::Or, _) => joined("∨", Binding::Condition),
        (Op::Cases, [condition, one]) if one.op == Op::Number(1.0) => {
            (Binding::Atom, fenced('{', &free(condition), '}'))
        }
        (Op::Cases, args) => {
            let row = |case: &[Node]| {
                let condition = match case {
                    [condition, _] => tag("mtext", "if\u{a0}") + &free(condition),
                    _ => tag("mtext", "otherwise"),
                };
                tag("mtr", &(tag("mtd", &free(&case[case.len() - 1])) + &tag("mtd", &condition)))
            };
            let table = tag("mtable", &args.chunks(2).map(row).collect::<String>());
            (Binding::Sum, tag("mrow", &(tag("mo", "{") + &table)))
        }
        (Op::Written(Written::Series(accumulation)), [index, values, term]) => {
            let sign = match accumulation {
                Accumulation::Sum => tag("mo", "∑"),
                Accumulation::Product => tag("mo", "∏"),
                Accumulation::Mean => tag("mi", "mean"),
            };
            let below =
                |joint: &str, values: &Node| tag("mrow", &(free(index) + &tag("mo", joint) + &free(values)));
            let limits = match (values.op, &values.args[..]) {
                (Op::Written(Written::Range), [from, to]) => {
                    tag("msubsup", &(sign + &below("=", from) + &free(to)))
                }
                _ => tag("msub", &(sign + &below("∈", values))),
            };
            (Binding::Product, tag("mrow", &(limits + &factor(term))))
        }
        (Op::Written(Written::Length), _) => (Binding::Atom, fenced('‖', &list(), '‖')),
        (Op::Written(Written::Dot), _) => (Binding::Atom, fenced('⟨', &list(), '⟩')),
        (Op::Written(Written::Total), _) => call("sum"),
        (Op::Written(Written::Mean), _) => call("mean"),
        (Op::Written(Written::Gradient), _) => call("∇f"),
        (Op::Written(Written::Loss), _) => call("f"),
        _ => (Binding::Atom, fenced('[', &list(), ']')),
    };
    if binding < least { fenced('(', &markup, ')') } else { markup }
}

fn ends_in_series(node: &Node) -> bool {
    match node.op {
        Op::Product => ends_in_series(&node.args[1]),
        op => matches!(op, Op::Written(Written::Series(_))),
    }
}

fn relation_sign(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "&lt;",
        Relation::AtMost => "≤",
        Relation::Greater => "&gt;",
        Relation::AtLeast => "≥",
        Relation::Equal => "=",
        Relation::Unequal => "≠",
    }
}
