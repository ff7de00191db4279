//! The registers of a rule's program, and what each instruction does to them.

use super::program::{Instruction, Number, Program, ToNumber, ToVector, Vector};
use crate::core::kernels::{Pair, dot};
use crate::core::methods::{Step, Tangent};

#[derive(Clone, Default)]
pub struct Machine {
    pub numbers: Vec<f64>,
    /// Each is padded to a multiple of four entries, so that a pass has no remainder to handle.
    vectors: Vec<Vec<f64>>,
    dimension: usize,
    tangent: Tangent,
}

/// Sets `out` to `entries` of itself and two vectors, two pairs at a time.
#[inline(always)]
fn pass(out: &mut [f64], u: &[f64], v: &[f64], entries: impl Fn(Pair, Pair, Pair) -> Pair) {
    let out = out.as_chunks_mut::<2>().0.as_chunks_mut::<2>().0;
    let u = u.as_chunks::<2>().0.as_chunks::<2>().0;
    let v = v.as_chunks::<2>().0.as_chunks::<2>().0;
    for k in 0..out.len().min(u.len()).min(v.len()) {
        let low = entries(Pair::load(&out[k][0]), Pair::load(&u[k][0]), Pair::load(&v[k][0]));
        let high = entries(Pair::load(&out[k][1]), Pair::load(&u[k][1]), Pair::load(&v[k][1]));
        out[k][0] = low.values();
        out[k][1] = high.values();
    }
}

/// Copies the entries that are not NaN.
fn keep_defined(out: &mut [f64], new: &[f64]) {
    let below_any_size = Pair::splat(-1.0);
    pass(
        out,
        new,
        new,
        #[inline(always)]
        |old, new, _| below_any_size.if_less(new.abs(), new, old),
    );
    for k in out.len() / 4 * 4..out.len() {
        out[k] = if new[k].is_nan() { out[k] } else { new[k] };
    }
}

/// Sets `out` to a multiple of a vector that is not padded.
fn set_scaled(out: &mut [f64], factor: f64, vector: &[f64]) {
    let factors = Pair::splat(factor);
    pass(
        out,
        vector,
        vector,
        #[inline(always)]
        |_, entries, _| factors * entries,
    );
    for k in vector.len() / 4 * 4..vector.len() {
        out[k] = factor * vector[k];
    }
}

fn choose(condition: f64, then: f64, otherwise: f64) -> f64 {
    match condition {
        0.0 => otherwise,
        _ if condition.is_nan() => condition,
        _ => then,
    }
}

impl Machine {
    pub fn new(program: &Program, values: &[f64]) -> Self {
        let mut numbers = program.numbers.clone();
        program.constants.iter().zip(values).for_each(|(register, value)| numbers[register.0] = *value);
        Self { numbers, ..Self::default() }
    }

    /// Replaces x with the program's result, except in coordinates where that is undefined.
    pub fn step(&mut self, program: &Program, step: &Step, x: &mut [f64]) {
        if self.vectors.is_empty() {
            self.dimension = x.len();
            self.vectors = vec![vec![0.0; x.len().next_multiple_of(4)]; program.vectors];
            set_scaled(&mut self.vectors[Vector::START.0], 1.0, &step.instance.start);
            self.run(&program.setup, step);
        }
        self.numbers[Number::ALPHA.0] = step.alpha;
        self.numbers[Number::T.0] += 1.0;
        self.vectors[Vector::X.0][..x.len()].copy_from_slice(x);
        self.run(&program.step, step);
        keep_defined(x, &self.vectors[program.result.0]);
    }

    fn run(&mut self, instructions: &[Instruction], step: &Step) {
        for instruction in instructions {
            match instruction {
                Instruction::Number(to, operation) => self.numbers[to.0] = self.number(*to, operation, step),
                Instruction::Vector(to, operation) => {
                    let mut out = std::mem::take(&mut self.vectors[to.0]);
                    self.vector(&mut out, operation, step);
                    self.vectors[to.0] = out;
                }
            }
        }
    }

    #[inline(always)]
    fn number(&self, to: Number, operation: &ToNumber, step: &Step) -> f64 {
        let numbers = &self.numbers;
        let entries = |vector: Vector| &self.vectors[vector.0][..self.dimension];
        match *operation {
            ToNumber::Binary(operation, a, b) => operation.of(numbers[a.0], numbers[b.0]),
            ToNumber::Unary(operation, a) => operation.of(numbers[a.0]),
            ToNumber::Choose([condition, a, b]) => choose(numbers[condition.0], numbers[a.0], numbers[b.0]),
            ToNumber::Fold(operation, u) => {
                entries(u).iter().copied().reduce(|a, b| operation.of(a, b)).unwrap_or(0.0)
            }
            ToNumber::Dot(u, v) => dot(entries(u), entries(v)),
            ToNumber::Loss(point) => step.loss(entries(point)),
            ToNumber::Keep(a) => numbers[if numbers[a.0].is_nan() { to.0 } else { a.0 }],
        }
    }

    #[inline(always)]
    fn vector(&mut self, out: &mut [f64], operation: &ToVector, step: &Step) {
        let (numbers, vectors) = (&self.numbers, &self.vectors);
        match *operation {
            ToVector::Fill(c) => out.fill(numbers[c.0]),
            ToVector::Affine((a, u), c) => {
                let (a, c) = (Pair::splat(numbers[a.0]), Pair::splat(numbers[c.0]));
                pass(
                    out,
                    &vectors[u.0],
                    &vectors[u.0],
                    #[inline(always)]
                    |_, u, _| a * u + c,
                );
            }
            ToVector::Combine((a, u), (b, v)) => {
                let (a, b) = (Pair::splat(numbers[a.0]), Pair::splat(numbers[b.0]));
                pass(
                    out,
                    &vectors[u.0],
                    &vectors[v.0],
                    #[inline(always)]
                    |_, u, v| a * u + b * v,
                );
            }
            ToVector::Multiply(u, v) => pass(
                out,
                &vectors[u.0],
                &vectors[v.0],
                #[inline(always)]
                |_, u, v| u * v,
            ),
            ToVector::Divide(u, (b, v), c) => {
                let (b, c) = (Pair::splat(numbers[b.0]), Pair::splat(numbers[c.0]));
                pass(
                    out,
                    &vectors[u.0],
                    &vectors[v.0],
                    #[inline(always)]
                    |_, u, v| u / (b * v + c),
                );
            }
            ToVector::Root((a, u)) => {
                let a = Pair::splat(numbers[a.0]);
                pass(
                    out,
                    &vectors[u.0],
                    &vectors[u.0],
                    #[inline(always)]
                    |_, u, _| (a * u).sqrt(),
                );
            }
            ToVector::Unary(operation, u) => {
                out.iter_mut().zip(&vectors[u.0]).for_each(|(out, u)| *out = operation.of(*u));
            }
            ToVector::Binary(operation, u, v) => {
                for ((out, u), v) in out.iter_mut().zip(&vectors[u.0]).zip(&vectors[v.0]) {
                    *out = operation.of(*u, *v);
                }
            }
            ToVector::Choose([condition, u, v]) => {
                for (k, out) in out.iter_mut().enumerate() {
                    *out = choose(vectors[condition.0][k], vectors[u.0][k], vectors[v.0][k]);
                }
            }
            ToVector::Gradient(point) => {
                let (factor, row) = self.tangent.factored_gradient(step, &vectors[point.0][..self.dimension]);
                set_scaled(out, factor, row);
            }
            ToVector::Keep(u) => keep_defined(out, &vectors[u.0]),
        }
    }
}
