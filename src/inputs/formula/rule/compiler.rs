//! A rule's lines to a program.
//!
//! Within a step, each assignment gives its name a new value and overwrites nothing. What the next step needs is
//! stored after the last line. So `m_{t-1}` can still be read after `m_t` is set, and 0/0 spoils no later step.

use super::arithmetic::{Arithmetic, Value};
use super::lines::{Given, Line, Lines, is_decay};
use crate::core::methods::program::{
    Binary, Instruction, Number, Program, ToNumber, ToVector, Unary, Vector,
};
use crate::inputs::formula::syntax::error::{SyntaxError, fail};
use crate::inputs::formula::syntax::name::{Mention, Name};
use crate::inputs::formula::tree::Written;
use crate::inputs::formula::{Node, Op};
use std::ops::Range;

/// Each is as long as x, and every copy of a run holds them all.
const MOST_VECTORS: usize = 100;
const LONGEST_MEMORY: i64 = 8;

type Compiled<T = Value> = Result<T, SyntaxError>;

/// The value that a name had at the end of an earlier step.
#[derive(Clone)]
struct Memory {
    name: Name,
    /// How many steps ago.
    age: i64,
    register: Value,
}

struct Compiler<'a> {
    rule: &'a Lines,
    arithmetic: Arithmetic,
    /// The names that are known to be vectors at the end of a step.
    vectors: &'a [Name],
    /// Each name's value so far in this step. A later entry hides an earlier one.
    current: Vec<(Name, Value)>,
    memories: Vec<Memory>,
    /// The constants' names, in the order of the program's registers for them.
    constants: Vec<Name>,
    /// The subgradient and the loss where the step began, once they have been asked for.
    subgradient: Option<Value>,
    loss: Option<Value>,
    /// The first number that stands where a vector must. It may yet turn out to be a vector.
    doubt: Option<SyntaxError>,
    /// The right side of the line in hand.
    body: Range<usize>,
}

/// The program, and the names of its constants.
pub fn compile(rule: &Lines) -> Compiled<(Program, Vec<Name>)> {
    // A name that is read before it is set counts as a number, until its value at the end shows it to be a vector.
    let mut vectors = Vec::new();
    loop {
        let mut compiler = Compiler {
            rule,
            arithmetic: Arithmetic::new(),
            vectors: &vectors,
            current: Vec::new(),
            memories: Vec::new(),
            constants: Vec::new(),
            subgradient: None,
            loss: None,
            doubt: None,
            body: 0..0,
        };
        rule.lines.iter().try_for_each(|line| compiler.assign(line))?;
        let found = compiler.remember();
        if found.is_empty() {
            return compiler.finish();
        }
        vectors.extend(found);
    }
}

impl Compiler<'_> {
    fn assign(&mut self, line: &Line) -> Compiled<()> {
        let (name, at) = (&line.name, line.target.at.clone());
        self.body = line.body.clone();
        let given = self.rule.given(name);
        match (given, &line.constant) {
            (Some(Given::StepNumber), _) if self.is_increment(line) => return Ok(()),
            (Some(Given::StepNumber), _) => {
                return fail(at, "t counts the steps by itself, from 1; choose another name");
            }
            (Some(Given::Start), _) => return fail(at, "the start is a setting, which a rule can only read"),
            (Some(Given::StepSize), Some(_)) => {
                return fail(at, "α is the step size, which its own slider sets; leave out this line");
            }
            (Some(Given::Loss | Given::Subgradient), Some(_)) => {
                return fail(
                    at,
                    format!("{name} is given in each step; choose another name for this constant"),
                );
            }
            (None, Some(_)) => return Ok(()),
            _ => {}
        }
        let mut value = self.value(&line.tree)?;
        match given {
            Some(Given::StepSize | Given::Loss) if value.is_vector() => {
                return fail(
                    line.body.clone(),
                    format!(
                        "{name} is a number, and this is a vector; ‖g‖, sum(g) and dot(g, g) are numbers"
                    ),
                );
            }
            Some(Given::Iterate | Given::Subgradient) if !value.is_vector() => {
                value = self.vector(value, &format!("{name} is a vector, and this is a number")).into();
            }
            _ => {}
        }
        self.current.push((name.clone(), value));
        Ok(())
    }

    /// Whether the line is `t ← t + 1`, which papers write and the step has already done.
    fn is_increment(&self, line: &Line) -> bool {
        let is_own = |node: &Node| matches!(node.op, Op::Name(place) if self.rule.reader.mentions[place].name == line.name);
        matches!(line.tree.terms(), [t, one] if is_own(t) && one.op == Op::Number(1.0))
    }

    /// The register of a value that has to be a vector.
    fn vector(&mut self, value: Value, refusal: &str) -> Vector {
        if !value.is_vector() && self.doubt.is_none() {
            self.doubt = fail::<()>(self.body.clone(), refusal).err();
        }
        self.arithmetic.stored(value)
    }

    fn value(&mut self, node: &Node) -> Compiled {
        if let Some(value) = node.constant() {
            return Ok(Value::Number(self.arithmetic.literal(value)));
        }
        match (node.op, &node.args[..]) {
            (Op::Name(place), _) => return self.read(&self.rule.reader.mentions[place]),
            (Op::Power, [base, two]) if two.op == Op::Number(2.0) => {
                let base = self.value(base)?;
                return Ok(self.arithmetic.binary(Binary::Multiply, base, base));
            }
            (Op::Written(Written::Series(_) | Written::Range | Written::List), _) => {
                return fail(
                    self.body.clone(),
                    "a rule has no loops or indices; sum(g) adds up a vector’s entries",
                );
            }
            _ => {}
        }
        let args = node.args.iter().map(|arg| self.value(arg)).collect::<Compiled<Vec<_>>>()?;
        let arithmetic = &mut self.arithmetic;
        let operation = match (node.op, &args[..]) {
            (Op::Negate, &[a]) => {
                let sign = Value::Number(arithmetic.literal(-1.0));
                return Ok(arithmetic.binary(Binary::Multiply, a, sign));
            }
            (Op::Norm, &[a]) => return Ok(arithmetic.unary(Unary::Abs, a)),
            (Op::Apply(function), &[a]) => return Ok(arithmetic.unary(Unary::Of(function), a)),
            (Op::Max, &[a]) => return Ok(arithmetic.fold(Binary::Max, a)),
            (Op::Min, &[a]) => return Ok(arithmetic.fold(Binary::Min, a)),
            (Op::Written(written), _) => return Ok(self.of_vectors(written, &args)),
            (Op::Cases, _) => {
                let (cases, otherwise) = args.as_chunks::<2>();
                let Some(&otherwise) = otherwise.first() else {
                    return fail(
                        self.body.clone(),
                        "a condition needs a value for the other case, as in 1 if f > 0 else 0",
                    );
                };
                return Ok(cases.iter().rfold(otherwise, |rest, &[condition, then]| {
                    arithmetic.choose([condition, then, rest])
                }));
            }
            (Op::Sum, _) => Binary::Add,
            (Op::Product | Op::And, _) => Binary::Multiply,
            (Op::Quotient, _) => Binary::Divide,
            (Op::Power, _) => Binary::Power,
            (Op::Max | Op::Or, _) => Binary::Max,
            (Op::Min, _) => Binary::Min,
            (Op::Compare(relation), _) => Binary::Compare(relation),
            _ => return fail(self.body.clone(), "an absolute value or a norm takes one argument here"),
        };
        Ok(args[1..].iter().fold(args[0], |a, b| arithmetic.binary(operation, a, *b)))
    }

    fn of_vectors(&mut self, operation: Written, args: &[Value]) -> Value {
        let first = args[0];
        match operation {
            Written::Gradient => self.gradient_at(first),
            Written::Loss => self.loss_at(first),
            Written::Dot => {
                let [u, v] = [first, args[1]].map(|side| {
                    self.vector(side, "an inner product takes two vectors, and one here is a number")
                });
                Value::Number(self.arithmetic.number(ToNumber::Dot(u, v)))
            }
            Written::Length => self.arithmetic.length(first),
            Written::Mean if first.is_vector() => {
                let ones = self.arithmetic.stored(Value::Number(Number::ONE)).into();
                let [total, count] = [first, ones].map(|vector| self.arithmetic.fold(Binary::Add, vector));
                self.arithmetic.binary(Binary::Divide, total, count)
            }
            _ => self.arithmetic.fold(Binary::Add, first),
        }
    }

    fn gradient_at(&mut self, point: Value) -> Value {
        let point = self.vector(point, "grad takes a point, as in grad(x), and this is a number");
        let known = self.subgradient.filter(|_| point == Vector::X);
        let value = known.unwrap_or_else(|| self.arithmetic.vector(ToVector::Gradient(point)).into());
        self.subgradient = if point == Vector::X { Some(value) } else { self.subgradient };
        value
    }

    fn loss_at(&mut self, point: Value) -> Value {
        let point = self
            .vector(point, "f(…) is the loss at a point, and this is a number; for a product write f·(…)");
        let known = self.loss.filter(|_| point == Vector::X);
        let value = known.unwrap_or_else(|| Value::Number(self.arithmetic.number(ToNumber::Loss(point))));
        self.loss = if point == Vector::X { Some(value) } else { self.loss };
        value
    }

    fn read(&mut self, mention: &Mention) -> Compiled {
        let (name, step) = mention.name.without_step();
        let given = self.rule.given(&name);
        if let Some(constant) = self.constant(&name).filter(|_| given.is_none()) {
            return Ok(Value::Number(constant));
        } else if given.is_none() && !self.rule.sets(&name) {
            return Err(self.never_set(mention, name));
        }
        let newest = self.rule.newest_step(&name);
        let age = step.map_or(0, |step| newest - step);
        // Where m_{t-1} is the old value, m_t cannot be that too.
        let is_early = step.is_some()
            && self.rule.sets(&name)
            && self.current.iter().all(|(set, _)| *set != name)
            && self.rule.steps_read(&name).flatten().any(|other| other < newest);
        match age {
            0 if !is_early => Ok(self.newest(&name)),
            1..=LONGEST_MEMORY => Ok(self.earlier(&name, age)),
            ..=0 => fail(
                mention.at.clone(),
                format!("{} is not known yet; set it in an earlier line", mention.name),
            ),
            _ => fail(mention.at.clone(), format!("a rule looks back at most {LONGEST_MEMORY} steps")),
        }
    }

    fn never_set(&self, mention: &Mention, name: Name) -> SyntaxError {
        let is_step_size = ["η", "γ", "lr", "learning", "step", "stepsize"].contains(&name.base.as_str());
        let value = match name.base.as_str() {
            _ if is_decay(&name) => 0.9,
            "ε" => 1e-8,
            _ => 1.0,
        };
        let offer = self.rule.reader.offer(&[(name.clone(), value)], "\n");
        let advice = if is_step_size {
            "the step size is called α, or alpha"
        } else {
            "give it a value, or a line of its own"
        };
        SyntaxError {
            message: format!("{name} is read but never set; {advice}"),
            at: mention.at.clone(),
            offer: Some(offer),
        }
    }

    /// A constant's register. They are numbered by first use, so the place of their lines does not change the program.
    fn constant(&mut self, name: &Name) -> Option<Number> {
        self.rule.lines.iter().find(|line| line.name == *name)?.constant.as_ref()?;
        let place = self.constants.iter().position(|known| known == name).unwrap_or_else(|| {
            let register = self.arithmetic.literal(0.0);
            self.arithmetic.program.constants.push(register);
            self.constants.push(name.clone());
            self.constants.len() - 1
        });
        Some(self.arithmetic.program.constants[place])
    }

    /// The name's value at this point of the step.
    fn newest(&mut self, name: &Name) -> Value {
        match (self.current.iter().rfind(|(set, _)| set == name), self.rule.given(name)) {
            (Some((_, value)), _) => *value,
            (_, Some(Given::Start)) => Vector::START.into(),
            (_, Some(Given::StepSize)) => Value::Number(Number::ALPHA),
            (_, Some(Given::StepNumber)) => Value::Number(Number::T),
            (_, Some(Given::Loss)) => self.loss_at(Vector::X.into()),
            (_, Some(Given::Subgradient)) => self.gradient_at(Vector::X.into()),
            (_, Some(Given::Iterate) | None) => self.earlier(name, 1),
        }
    }

    /// The name's value at the end of the step `age` steps ago.
    fn earlier(&mut self, name: &Name, age: i64) -> Value {
        let is_iterate = *name == self.rule.iterate;
        if is_iterate && age == 1 {
            return Vector::X.into();
        } else if let Some(memory) =
            self.memories.iter().find(|memory| memory.name == *name && memory.age == age)
        {
            return memory.register;
        }
        let first = self.constant(&name.with_index(0)).unwrap_or(Number::ZERO);
        let (register, setup) = if is_iterate || self.vectors.contains(name) {
            let register = self.arithmetic.new_vector();
            let first = if is_iterate { ToVector::Keep(Vector::START) } else { ToVector::Fill(first) };
            (register.into(), Instruction::Vector(register, first))
        } else {
            let register = self.arithmetic.new_number(0.0);
            (Value::Number(register), Instruction::Number(register, ToNumber::Keep(first)))
        };
        self.arithmetic.program.setup.push(setup);
        self.memories.push(Memory { name: name.clone(), age, register });
        register
    }

    /// Ends the step: finds the result, and stores what the next step reads. Returns the names that were taken for
    /// numbers and are vectors.
    fn remember(&mut self) -> Vec<Name> {
        let result = self.newest(&self.rule.iterate);
        self.arithmetic.program.result = self.unshared(result);
        let (mut stores, mut vectors) = (Vec::new(), Vec::new());
        let mut next = 0;
        // Asking for an older value may add a memory.
        while let Some(Memory { name, age, register }) = self.memories.get(next).cloned() {
            let value = if age == 1 { self.newest(&name) } else { self.earlier(&name, age - 1) };
            match (register, value) {
                (Value::Vector((_, to), _), _) => {
                    stores.push(Instruction::Vector(to, ToVector::Keep(self.unshared(value))))
                }
                (Value::Number(to), Value::Number(number)) => {
                    let copy = self.arithmetic.number(ToNumber::Binary(Binary::Add, number, Number::ZERO));
                    stores.push(Instruction::Number(to, ToNumber::Keep(copy)));
                }
                (Value::Number(_), Value::Vector(..)) => vectors.push(name),
            }
            next += 1;
        }
        self.arithmetic.program.step.extend(stores);
        vectors
    }

    /// A register with this value that storing the memories leaves alone.
    fn unshared(&mut self, value: Value) -> Vector {
        let vector = self.arithmetic.stored(value);
        let is_memory = self.memories.iter().any(|memory| memory.register == vector.into());
        if is_memory {
            self.arithmetic.vector(ToVector::Affine((Number::ONE, vector), Number::ZERO))
        } else {
            vector
        }
    }

    fn finish(mut self) -> Compiled<(Program, Vec<Name>)> {
        let rule = self.rule;
        let whole = rule.reader.trimmed(0..rule.reader.text.len());
        if let Some(doubt) = self.doubt {
            return Err(doubt);
        } else if self.arithmetic.program.result == Vector::X {
            let last = rule.lines.last().map_or(whole, |line| line.target.at.start..line.body.end);
            return fail(last, "this rule never changes x; end it with a line such as x ← x − α g");
        } else if self.arithmetic.program.vectors > MOST_VECTORS {
            return fail(
                whole,
                format!("this rule is too long: it has more than {MOST_VECTORS} operations on vectors"),
            );
        }
        // A constant that nothing reads is still a parameter.
        rule.lines.iter().for_each(|line| _ = self.constant(&line.name));
        Ok((self.arithmetic.program, self.constants))
    }
}
