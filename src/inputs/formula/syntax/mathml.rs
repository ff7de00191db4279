//! A tree as MathML Core, with the brackets that its shape needs and no others.

use super::tokens::NAMES;
use crate::core::text::exact;
use crate::inputs::formula::{Node, Op};

/// How tightly a typeset node holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// One `<math>` for each term. Browsers differ on breaking lines inside one, and all break them between two.
pub fn write(tree: &Node) -> String {
    terms(tree).iter().map(|term| tag("math", &tag("mrow", term))).collect()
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
fn terms(node: &Node) -> Vec<String> {
    let mut written = Vec::new();
    for term in node.terms() {
        let (sign, size) = if term.op == Op::Negate { ("−", &term.args[0]) } else { ("+", term) };
        let operator = match (written.is_empty(), sign) {
            (true, "+") => String::new(),
            (true, _) => tag("mo", sign),
            // Spaced as between two terms, even where it begins a `<math>`.
            (false, _) => format!("<mo form=\"infix\">{sign}</mo>"),
        };
        written.push(operator + &element(size, Binding::Product));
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

/// One element, in brackets if it binds less tightly than `least`.
fn element(node: &Node, least: Binding) -> String {
    let free = |node: &Node| element(node, Binding::Sum);
    let list = || node.args.iter().map(free).collect::<Vec<_>>().join("<mo>,</mo>");
    let (binding, markup) = match (node.op, &node.args[..]) {
        (Op::Number(value), _) => match exact(value).replace('-', "−").split_once('e') {
            Some((digits, power)) => (
                Binding::Product,
                format!("<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup></mrow>"),
            ),
            None => (Binding::Atom, tag("mn", &exact(value))),
        },
        (Op::Pi, _) => (Binding::Atom, tag("mi", "π")),
        (Op::Sum | Op::Negate, _) => (Binding::Sum, tag("mrow", &terms(node).concat())),
        (Op::Product, [a, b]) => {
            let times = tag("mo", if needs_dot(b) { "⋅" } else { "\u{2062}" });
            let [a, b] = [a, b].map(|factor| element(factor, Binding::Product));
            (Binding::Product, tag("mrow", &(a + &times + &b)))
        }
        (Op::Quotient, [a, b]) => (Binding::Power, tag("mfrac", &(free(a) + &free(b)))),
        (Op::Power, [a, b]) => (Binding::Power, tag("msup", &(element(a, Binding::Atom) + &free(b)))),
        (Op::Norm, [_]) => (Binding::Atom, fenced('|', &list(), '|')),
        (Op::Norm, _) => (Binding::Atom, fenced('‖', &fenced('(', &list(), ')'), '‖')),
        (Op::Sqrt, _) => (Binding::Power, tag("msqrt", &list())),
        (Op::Cbrt, [a]) => (Binding::Power, tag("mroot", &(free(a) + "<mn>3</mn>"))),
        (op, args) => {
            let name = tag("mi", NAMES.iter().find(|named| named.1 == op).map_or("", |named| named.0));
            match args {
                [] => (Binding::Atom, name),
                _ => {
                    (Binding::Power, tag("mrow", &(name + "<mo>\u{2061}</mo>" + &fenced('(', &list(), ')'))))
                }
            }
        }
    };
    if binding < least { fenced('(', &markup, ')') } else { markup }
}
