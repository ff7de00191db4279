//! The method that runs a typed rule.

use super::machine::Machine;
use super::program::{Instruction, Program, ToNumber, ToVector};
use crate::core::methods::{Method, MethodChoice, MethodKind, Step};
use crate::core::oracle::Instance;
use std::sync::Arc;

/// Its parameters are the constants of the rule, so only a [`MethodChoice`] knows them.
pub const KIND: MethodKind = MethodKind {
    id: "rule",
    name: "your own rule",
    parameters: &[],
    step_caption: "A typed rule has no model. It moves where its lines say.",
    create: |choice| Box::new(TypedRule::new(choice)),
};

/// Runs the rule's lines once in each step, and then the regularizer's proximal map.
#[derive(Clone)]
struct TypedRule {
    program: Arc<Program>,
    machine: Machine,
}

impl TypedRule {
    fn new(choice: &MethodChoice) -> Self {
        let program = choice.rule().map(|rule| rule.program.clone()).unwrap_or_default();
        let values: Vec<f64> = choice.parameters().map(|(_, value)| value).collect();
        Self { machine: Machine::new(&program, &values), program: Arc::new(program) }
    }
}

impl Method for TypedRule {
    fn step(&mut self, step: &Step, x: &mut [f64]) {
        self.machine.step(&self.program, step, x);
        step.instance.penalty().prox(step.alpha, x);
    }

    fn own_cost(&self, instance: &Instance, batch: usize) -> usize {
        let (dimension, call) =
            (instance.problem.dimension(), batch * instance.problem.cost().jacobian_entries);
        let cost = |instruction: &Instruction| match instruction {
            Instruction::Vector(_, ToVector::Gradient(_)) | Instruction::Number(_, ToNumber::Loss(_)) => call,
            Instruction::Vector(_, ToVector::Unary(..) | ToVector::Binary(..)) => 10 * dimension,
            Instruction::Vector(..) | Instruction::Number(_, ToNumber::Dot(..) | ToNumber::Fold(..)) => {
                dimension
            }
            Instruction::Number(..) => 4,
        };
        self.program.step.iter().map(cost).sum()
    }
}
