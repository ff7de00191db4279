//! Conditions, and functions that are defined in pieces.
//!
//! Every notation for pieces lists conditions and values in turn, with words or marks between them. So one reader
//! collects both, and pairs them in the order that the first one shows.

use super::cursor::{Parsed, Parser};
use crate::core::kernels::Relation;
use crate::inputs::formula::syntax::tokens::{Keyword, Subscript, Token, list_end};
use crate::inputs::formula::{Node, Op};

/// What may stand between conditions and values.
#[derive(Clone, Copy, PartialEq)]
enum Joints {
    /// `a if c else b`, `if c then a else b` and `c ? a : b`.
    Words,
    /// Commas, semicolons and line breaks too.
    Marks,
    /// Also the braces of Wolfram's `Piecewise[{{a, c}}, b]`.
    Braces,
}

impl Joints {
    fn has(self, token: Token) -> bool {
        match token {
            Token::Keyword(Keyword::If | Keyword::Then | Keyword::Else) | Token::Symbol('?' | ':') => true,
            Token::Symbol(',' | ';' | '&') | Token::LineBreak => self != Self::Words,
            Token::Symbol('{' | '}') => self == Self::Braces,
            _ => false,
        }
    }
}

/// A condition or a value, and the first token that joins it to the one before.
struct Item {
    node: Node,
    joint: usize,
}

fn joined(op: Op, mut parts: Vec<Node>) -> Node {
    if parts.len() == 1 { parts.remove(0) } else { op.of(parts) }
}

impl Parser<'_> {
    pub fn whole(&mut self) -> Parsed {
        let tree = self.pieces(Joints::Marks)?;
        if self.peek() == Token::End { Ok(tree) } else { self.stray(self.next) }
    }

    /// An expression that ends at a comma.
    pub fn expression(&mut self) -> Parsed {
        self.pieces(Joints::Words)
    }

    /// What stands in braces. A condition alone is a domain: 1 where it holds, and undefined elsewhere.
    pub fn braced(&mut self) -> Parsed {
        let is_brace = matches!(self.closer, Token::Symbol('}') | Token::Closing('}') | Token::EndCases);
        let node = self.pieces(if is_brace { Joints::Marks } else { Joints::Words })?;
        if is_brace && node.is_condition() {
            Ok(Op::Cases.of([node, Node::number(1)]))
        } else {
            self.over(node)
        }
    }

    /// The arguments of `where` and its kin.
    pub fn piecewise(&mut self) -> Parsed {
        let start = self.next;
        let is_wolfram = self.closer == Token::Symbol(']')
            && [self.peek(), self.peek_further()] == [Token::Symbol('{'); 2];
        let mut node = match list_end(&self.tokens[start..]) {
            _ if is_wolfram => self.pieces(Joints::Braces)?,
            Some(_) if self.peek() == Token::Symbol('(') => self.pairs()?,
            _ => self.pieces(Joints::Marks)?,
        };
        if node.op != Op::Cases {
            return self
                .fail_since(start - 1, "this takes a condition and values, as in where(x < 0, -x, x)");
        } else if is_wolfram && node.args.len() % 2 == 0 {
            node.args.push(Node::number(0));
        }
        Ok(node)
    }

    /// SymPy's `(a, c), (b, True)`.
    fn pairs(&mut self) -> Parsed {
        let mut items = Vec::new();
        while self.peek() == Token::Symbol('(') {
            items.extend(self.nested(|parser| parser.enclosed(|parser| parser.items(Joints::Marks)))?);
            self.take(',');
        }
        self.paired(items)
    }

    /// Skips the joints, and returns whether there were any.
    fn take_joints(&mut self, joints: Joints) -> bool {
        let start = self.next;
        while joints.has(self.peek()) {
            self.next += 1;
        }
        self.next > start
    }

    fn pieces(&mut self, joints: Joints) -> Parsed {
        let mut items = self.items(joints)?;
        let last = self.tokens[self.next - 1].0;
        if items.len() == 1 && !items[0].node.is_condition() && joints.has(last) {
            return self.stray(self.next - 1);
        }
        self.share_condition(&mut items);
        self.paired(items)
    }

    fn items(&mut self, joints: Joints) -> Parsed<Vec<Item>> {
        let mut items: Vec<Item> = Vec::new();
        let mut joint = self.next;
        if joints == Joints::Braces || self.peek() == Token::Keyword(Keyword::If) {
            self.take_joints(joints);
        }
        loop {
            let node = self.condition()?;
            items.push(Item { node, joint });
            joint = self.next;
            if !self.take_joints(joints) || self.peek() == self.closer {
                return Ok(items);
            }
        }
    }

    /// Makes the `x, y ≥ 0` at the end of a domain two conditions.
    fn share_condition(&self, items: &mut [Item]) {
        let conditions = items.iter().filter(|item| item.node.is_condition()).count();
        let is_whole = self.closer == Token::End && items.len() == 2;
        if let [.., first, second] = items
            && conditions == 1
            && !is_whole
            && matches!(first.node.op, Op::Name(_))
            && self.tokens[second.joint].0 == Token::Symbol(',')
            && let (Op::Compare(_), [Node { op: Op::Name(_), .. }, bound]) =
                (second.node.op, &second.node.args[..])
            && !bound.contains(&Node::is_condition)
        {
            first.node = second.node.op.of([first.node.clone(), bound.clone()]);
        }
    }

    fn paired(&self, items: Vec<Item>) -> Parsed {
        let mut nodes: Vec<Node> = Vec::new();
        let count = items.len();
        for (position, Item { node, joint }) in items.into_iter().enumerate() {
            let has_condition = nodes.iter().any(Node::is_condition);
            match nodes.last_mut() {
                Some(last) if last.is_condition() && node.is_condition() => {
                    *last = Op::And.of([last.clone(), node])
                }
                // Only the value for all other cases follows another value.
                Some(last)
                    if !last.is_condition()
                        && !node.is_condition()
                        && (!has_condition || position + 1 < count) =>
                {
                    return self.stray(joint);
                }
                _ => nodes.push(node),
            }
        }
        if !nodes[0].is_condition() {
            nodes.as_chunks_mut::<2>().0.iter_mut().for_each(|case| case.reverse());
        }
        let (cases, rest) = nodes.as_chunks::<2>();
        if cases.iter().any(|case| !case[0].is_condition())
            || !cases.is_empty() && rest.iter().any(Node::is_condition)
        {
            return self.fail(self.next - 1, "each case needs one condition and one value");
        }
        Ok(joined(Op::Cases, nodes))
    }

    /// A condition, or else a sum.
    fn condition(&mut self) -> Parsed {
        let mut alternatives = vec![self.conjunction()?];
        while alternatives[0].is_condition() && self.take_token(Token::Keyword(Keyword::Or)) {
            alternatives.push(self.further_condition(Self::conjunction)?);
        }
        Ok(joined(Op::Or, alternatives))
    }

    fn conjunction(&mut self) -> Parsed {
        let mut parts = vec![self.comparison()?];
        while parts[0].is_condition()
            && (self.take_token(Token::Keyword(Keyword::And))
                || self.closer != Token::EndCases && self.take('&'))
        {
            parts.push(self.further_condition(Self::comparison)?);
        }
        Ok(joined(Op::And, parts))
    }

    fn further_condition(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        let start = self.next;
        let node = read(self)?;
        if node.is_condition() {
            Ok(node)
        } else {
            self.fail_since(start, "this needs a comparison, such as x > 0")
        }
    }

    /// A sum, or a chain such as `0 < x ≤ 1`.
    fn comparison(&mut self) -> Parsed {
        let mut left = self.sum()?;
        if self.take_token(Token::Keyword(Keyword::In)) {
            return self.membership(left);
        }
        let mut links = Vec::new();
        while let Token::Relation(relation) = self.peek() {
            self.next += 1;
            let right = self.sum()?;
            if !links.is_empty() && left.contains(&Node::is_condition) {
                return self.fail(self.next - 1, "put brackets around each of these comparisons");
            }
            links.push(Op::Compare(relation).of([std::mem::replace(&mut left, right.clone()), right]));
        }
        Ok(if links.is_empty() { left } else { joined(Op::And, links) })
    }

    /// What follows `x ∈`: an interval, ℝ or ℝ₊, or a power of one.
    fn membership(&mut self, member: Node) -> Parsed {
        let start = self.next;
        let refusal = "this takes an interval, as in x ∈ [0, 1]";
        let side = |relation, bound| Op::Compare(relation).of([member.clone(), bound]);
        if member.contains(&Node::is_condition) {
            return self.fail(start - 1, refusal);
        }
        let node = if self.take_token(Token::Reals) {
            let is_half = self.take_token(Token::Subscript(Subscript::Plus));
            side(Relation::AtLeast, Node::number(if is_half { 0.0 } else { f64::NEG_INFINITY }))
        } else {
            let from = match self.peek() {
                Token::Symbol('[') => Relation::AtLeast,
                Token::Symbol('(') => Relation::Greater,
                _ => return self.fail(start, refusal),
            };
            self.next += 1;
            let lower = self.sum()?;
            if !self.take(',') {
                return self.fail_since(start, refusal);
            }
            let upper = self.sum()?;
            let to = match self.peek() {
                Token::Symbol(']') => Relation::AtMost,
                Token::Symbol(')') => Relation::Less,
                _ => return self.fail_since(start, refusal),
            };
            self.next += 1;
            Op::And.of([side(from, lower), side(to, upper)])
        };
        self.exponent()?;
        Ok(node)
    }
}
