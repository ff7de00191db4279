//! What a listed method says about itself, and a choice of one with values for its parameters.

use super::{Method, Parameter};
use crate::core::error::{Result, refuse};
use crate::core::oracle::Model;
use crate::core::text::{exact, listed, quoted};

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
            values: self.parameters.iter().map(|parameter| parameter.default).collect(),
        }
    }

    /// The method with these named values. The other parameters keep their defaults.
    pub fn with_values(self, values: &[(String, f64)]) -> Result<MethodChoice> {
        let mut choice = self.with_defaults();
        for (name, value) in values {
            let Some(index) = self.parameters.iter().position(|parameter| parameter.name == name) else {
                let names: Vec<&str> = self.parameters.iter().map(|parameter| parameter.name).collect();
                let names = if names.is_empty() { "none".into() } else { listed(&names) };
                refuse!("parameters", "{} has no parameter {}; it has {names}", self.name, quoted(name));
            };
            let [least, most] = self.parameters[index].range;
            if !(least..=most).contains(value) {
                let [least, most, value] = [least, most, *value].map(exact);
                refuse!("parameters", "{name} must be a number from {least} to {most}; got {value}");
            }
            choice.values[index] = *value;
        }
        Ok(choice)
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
}

impl MethodChoice {
    /// The method before its first step.
    pub fn create(&self) -> Box<dyn Method> {
        (self.kind.create)(self)
    }

    /// Each of the kind's parameters, with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static Parameter, f64)> {
        self.kind.parameters.iter().zip(self.values.iter().copied())
    }

    /// The value of a parameter that the kind lists.
    pub(super) fn value(&self, parameter: Parameter) -> f64 {
        let found = self.parameters().find(|(listed, _)| listed.name == parameter.name);
        found.expect("a method's kind lists every parameter that it reads").1
    }
}
