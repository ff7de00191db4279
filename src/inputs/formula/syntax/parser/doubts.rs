//! Warnings for notation that has two sensible readings. Each says which was taken, and how to write the other.

use super::cursor::Parser;
use crate::core::kernels::Elementary::{Cbrt, Sqrt};
use crate::inputs::formula::syntax::functions::Function;
use crate::inputs::formula::syntax::tokens::Token;
use crate::inputs::formula::{Node, Op};
use std::ops::Range;

impl Parser<'_> {
    fn typed(&self, tokens: Range<usize>) -> String {
        self.source.text[self.place(tokens)].iter().collect()
    }

    /// Whether there is no space between this token and the one before.
    fn touches(&self, token: usize) -> bool {
        self.tokens[token - 1].1.end == self.tokens[token].1.start
    }

    /// Whether a name or π follows with nothing before it.
    fn letter_touches(&self) -> bool {
        matches!(self.peek(), Token::Leaf(Op::Name(_) | Op::Pi)) && self.touches(self.next)
    }

    /// `1/2x`, just after the denominator was read.
    pub fn doubt_quotient(&mut self, start: usize, slash: usize) {
        if self.next == slash + 2 && self.letter_touches() {
            let [above, below] = [self.typed(start..slash), self.typed(slash + 1..self.next)];
            let factor = self.typed(self.next..self.next + 1);
            self.warnings.push(format!(
                "{above}/{below}{factor} is read as ({above}/{below})·{factor}. To divide by {factor} too, write \
                 {above}/({below}{factor})."
            ));
        }
    }

    /// `e^2x`, `x^1/2` and `x^(1/3)`, just after the exponent was read.
    pub fn doubt_power(&mut self, start: usize, caret: usize, base: &Node, exponent: &Node) {
        if self.tokens[caret].0 != Token::Symbol('^') {
            return;
        }
        let is_bare = matches!(self.tokens[self.next - 1].0, Token::Leaf(_));
        let extra = if is_bare && base.constant().is_some() && self.letter_touches() {
            1
        } else if is_bare && self.peek() == Token::Symbol('/') && self.peek_further().is_number() {
            // x^2/2 is far more often half a square than a power of one.
            let divisor = self.peek_further();
            let is_fraction = matches!((exponent.constant().map(f64::abs), divisor),
                (Some(above), Token::Leaf(Op::Number(below))) if above == 1.0 || above < below && below <= 3.0);
            2 * usize::from(is_fraction)
        } else {
            0
        };
        if extra > 0 {
            let [base, power] = [self.typed(start..caret), self.typed(caret + 1..self.next)];
            let rest = self.typed(self.next..self.next + extra);
            self.warnings.push(format!(
                "In {base}^{power}{rest} the exponent is read as {power} alone. For the other reading, write \
                 {base}^({power}{rest})."
            ));
        }
        if let Some((above, below)) = odd_root(exponent).filter(|_| !base.is_nonnegative()) {
            let inside = self.typed(start..caret);
            let root =
                if below == 3.0 { format!("cbrt({inside})") } else { format!("nthroot({inside}, {below})") };
            let power = if above == 1.0 { String::new() } else { format!("^({above})") };
            self.warnings.push(format!(
                "{} is read as undefined where {inside} is negative. For the real root there, write {root}{power}.",
                self.typed(start..self.next)
            ));
        }
    }

    /// `x(2)` that is no index, just after the name was read.
    pub fn doubt_index(&mut self, name: usize) {
        if let [
            (first, _),
            (Token::Symbol('('), _),
            (Token::Leaf(Op::Number(2.0)), _),
            (Token::Symbol(')'), _),
            ..,
        ] = self.tokens[name..]
            && first.is_name()
            && self.touches(name + 1)
            && !self.is_rule()
        {
            let name = self.typed(name..name + 1);
            self.warnings
                .push(format!("{name}(2) is read as {name}·2. For a second variable, write {name}_2."));
        }
    }

    /// `max(1,5 - x, 0)`, where a comma may be a decimal one.
    pub fn doubt_commas(&mut self, start: usize, commas: &[usize]) {
        let is_digits =
            |token: usize| self.typed(token..token + 1).chars().all(|symbol| symbol.is_ascii_digit());
        let is_decimal = |comma: &&usize| {
            [**comma - 1, **comma + 1].into_iter().all(is_digits)
                && self.touches(**comma)
                && self.touches(**comma + 1)
        };
        // With every comma between digits, as in [1,2,3], none is likely to be decimal.
        if let [comma] = commas.iter().filter(is_decimal).collect::<Vec<_>>()[..]
            && commas.len() > 1
        {
            let [whole, part] = [comma - 1, comma + 1].map(|token| self.typed(token..token + 1));
            self.warnings.push(format!(
                "In {} the comma of {whole},{part} is read as separating two arguments. For a decimal, write \
                 {whole}.{part}.",
                self.typed(start - 1..self.next + 1)
            ));
        }
    }

    /// `√2x`, `sin x/2` and `sin 2(x + 1)`, just after an argument without brackets was read.
    pub fn doubt_argument(&mut self, name: usize, start: usize, argument: &Node) {
        let is_root = matches!(self.tokens[name].0, Token::Function(Function::Of(Sqrt | Cbrt)));
        let is_constant = argument.constant().is_some();
        let is_doubtful = match self.tokens[start].0 {
            Token::Symbol('[') => is_root && is_constant && self.peek() == Token::Symbol('{'),
            Token::Leaf(_) if is_root => is_constant && self.letter_touches(),
            Token::Leaf(_) if self.peek() == Token::Symbol('/') => {
                self.peek_further().is_number() && self.touches(self.next)
            }
            Token::Leaf(_) => is_constant && self.peek() == Token::Symbol('('),
            _ => false,
        };
        if is_doubtful {
            let [function, argument] = [self.typed(name..start), self.typed(start..self.next)];
            self.warnings.push(format!(
                "The argument of {function} is read as {argument} alone. To take in what follows, put round brackets \
                 around all of it."
            ));
        }
    }

    pub fn warn_of_inverse(&mut self, name: usize) {
        let function = self.typed(name..name + 1);
        self.warnings.push(format!(
            "{} is read as the inverse function. For the reciprocal, write 1/{function}(…).",
            self.typed(name..self.next)
        ));
    }

    /// Wolfram puts a logarithm's base first, and Python puts it last.
    pub fn has_base_first(&mut self, name: usize, args: &[Node], is_wolfram: bool) -> bool {
        let [first, second] = [0, 1].map(|k| args[k].constant().is_some());
        let is_first = is_wolfram || first && !second;
        if !is_wolfram && (first || !second) {
            let which = if is_first { "first" } else { "second" };
            self.warnings.push(format!(
                "In {} the {which} argument is read as the base. For the other reading, write log(a)/log(b) with \
                 the base b.",
                self.typed(name..self.next)
            ));
        }
        is_first
    }
}

/// The numerator and the odd denominator of an exponent such as 4/3.
fn odd_root(exponent: &Node) -> Option<(f64, f64)> {
    match (exponent.op, &exponent.args[..]) {
        (Op::Negate, [size]) => odd_root(size).map(|(above, below)| (-above, below)),
        (Op::Quotient, [above, below]) => Some((above.constant()?, below.constant()?))
            .filter(|(above, below)| above.fract() == 0.0 && below % 2.0 == 1.0 && above % below != 0.0),
        _ => None,
    }
}
