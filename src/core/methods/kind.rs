//! What a listed method says about itself, and a choice of one with values for its parameters.

use super::program::CompiledRule;
use super::{Method, Parameter};
use crate::core::error::{Result, refuse};
use crate::core::oracle::Model;
use crate::core::text::{exact, listed, quoted};
use std::sync::Arc;

/// All that links, scripts and the page know of a method. Each method's file declares one.
#[derive(Clone, Copy)]
pub struct MethodKind {
    /// The name in links and scripts.
    pub id: &'static str,
    /// The name as it stands in a sentence.
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    /// The sentence under the picture of one of its steps.
    pub step_caption: &'static str,
    /// Makes the method, before its first step.
    pub(super) create: fn(&MethodChoice) -> Box<dyn Method>,
}

impl MethodKind {
    pub fn with_defaults(self) -> MethodChoice {
        MethodChoice {
            kind: self,
            rule: None,
            values: self.parameters.iter().map(|parameter| parameter.default).collect(),
        }
    }

    /// The method that runs this rule, with the values that its text gives.
    pub fn with_rule(self, rule: Arc<CompiledRule>) -> MethodChoice {
        let values = rule.parameters.iter().map(|parameter| parameter.default).collect();
        MethodChoice { kind: self, values, rule: Some(rule) }
    }

    /// What [`Method::takes_momentum`] says, which no parameter changes.
    pub fn takes_momentum(self) -> bool {
        self.with_defaults().create().takes_momentum()
    }

    /// What [`Method::paper_model`] says, which no parameter changes.
    pub fn paper_model(self) -> Option<Model> {
        self.with_defaults().create().paper_model()
    }
}

impl PartialEq for MethodKind {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl std::fmt::Debug for MethodKind {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}

/// A method with a value for each of its parameters. Equal choices take equal steps.
#[derive(Clone, Debug, PartialEq)]
pub struct MethodChoice {
    pub kind: MethodKind,
    values: Vec<f64>,
    rule: Option<Arc<CompiledRule>>,
}

impl MethodChoice {
    /// The method before its first step.
    pub fn create(&self) -> Box<dyn Method> {
        (self.kind.create)(self)
    }

    /// The method with these named values. The other parameters keep theirs.
    pub fn with_values(mut self, values: &[(String, f64)]) -> Result<Self> {
        for (name, value) in values {
            let found = self.parameters().enumerate().find(|(_, (parameter, _))| parameter.name == name);
            let Some((index, [least, most])) = found.map(|(index, (parameter, _))| (index, parameter.range))
            else {
                let names: Vec<&str> = self.parameters().map(|(parameter, _)| parameter.name).collect();
                let names = if names.is_empty() { "none".into() } else { listed(&names) };
                refuse!("parameters", "{} has no parameter {}; it has {names}", self.name(), quoted(name));
            };
            if !(least..=most).contains(value) {
                let [least, most, value] = [least, most, *value].map(exact);
                refuse!("parameters", "{name} must be a number from {least} to {most}; got {value}");
            }
            self.values[index] = *value;
        }
        Ok(self)
    }

    /// The name as it stands in a sentence. A rule that is a known method has that method's.
    pub fn name(&self) -> &'static str {
        self.rule().and_then(|rule| rule.name).unwrap_or(self.kind.name)
    }

    pub fn rule(&self) -> Option<&CompiledRule> {
        self.rule.as_deref()
    }

    /// Each of the kind's parameters or the rule's constants, with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (Parameter<&str>, f64)> {
        let constants = self.rule().into_iter().flat_map(|rule| &rule.parameters).map(Parameter::borrowed);
        let listed: &[Parameter<&str>] = self.kind.parameters;
        listed.iter().copied().chain(constants).zip(self.values.iter().copied())
    }

    /// The value of a parameter that the kind lists.
    pub(super) fn value(&self, parameter: Parameter) -> f64 {
        let found = self.parameters().find(|(listed, _)| listed.name == parameter.name);
        found.expect("a method's kind lists every parameter that it reads").1
    }
}
