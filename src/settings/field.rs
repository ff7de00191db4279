//! One setting: what it accepts, and how a value is checked against that.

use super::Value;
use crate::error::{Result, refuse};
use crate::problems::KINDS;
use crate::text::{exact, grouped};

/// What a setting affects. That decides which calls accept it and what the page redoes when it changes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Group {
    Problem,
    Regularizer,
    Start,
    /// The schedule, length and output of every run.
    Plan,
    /// What only a single run has.
    Run,
    Study,
    Envelope,
    Theory,
    Page,
}

impl Group {
    /// The groups that make an instance.
    pub const INSTANCE: &[Self] = &[Self::Problem, Self::Regularizer, Self::Start];
}

#[derive(Clone, Copy)]
pub enum Accepts {
    Whole(u64, u64),
    /// Both ends included.
    Real(f64, f64),
    /// Neither end included.
    Between(f64, f64),
    /// Names, with their labels.
    OneOf(&'static [(&'static str, &'static str)]),
    Problem,
    Flag,
    Text {
        longest: usize,
    },
    Numbers {
        least: f64,
        most: f64,
        longest: usize,
    },
}

#[derive(Clone, Copy)]
pub struct Slider {
    pub from: f64,
    pub to: f64,
    pub logarithmic: bool,
}

pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub group: Group,
    pub accepts: Accepts,
    /// Empty for a setting that may be left unset.
    pub default: &'static str,
    /// The usual range. A typed value may lie outside it.
    pub slider: Option<Slider>,
}

impl Field {
    pub(super) const fn new(
        group: Group,
        key: &'static str,
        label: &'static str,
        accepts: Accepts,
        default: &'static str,
    ) -> Self {
        Self { key, label, group, accepts, default, slider: None }
    }

    pub(super) const fn slider(self, from: f64, to: f64) -> Self {
        Self { slider: Some(Slider { from, to, logarithmic: false }), ..self }
    }

    pub(super) const fn log_slider(self, from: f64, to: f64) -> Self {
        Self { slider: Some(Slider { from, to, logarithmic: true }), ..self }
    }

    /// Names and labels, for a setting that is a choice.
    pub fn choices(&self) -> Vec<(&'static str, &'static str)> {
        match self.accepts {
            Accepts::OneOf(choices) => choices.to_vec(),
            Accepts::Problem => KINDS.iter().map(|kind| (kind.id, kind.name)).collect(),
            _ => Vec::new(),
        }
    }

    /// Reads typed or linked text. What cannot be read stays text, for [`Self::check`] to refuse.
    pub fn read(&self, text: &str) -> Value {
        let number = |text: &str| text.trim().replace('−', "-").parse().ok();
        let read = match self.accepts {
            _ if text.is_empty() && self.default.is_empty() => Some(Value::Null),
            Accepts::Whole(..) => number(text).map(Value::Number),
            // A decimal comma, unless it could as well be grouping thousands.
            Accepts::Real(..) | Accepts::Between(..) => match text.trim().split_once(',') {
                Some((whole, part)) if part.len() != 3 || whole.ends_with('0') && whole.len() == 1 => {
                    number(&format!("{whole}.{part}"))
                }
                _ => number(text),
            }
            .map(Value::Number),
            Accepts::Flag => text.parse().ok().map(Value::Flag),
            Accepts::Numbers { .. } => text.split(',').map(number).collect::<Option<_>>().map(Value::Numbers),
            _ => None,
        };
        read.unwrap_or_else(|| text.into())
    }

    pub fn check(&self, value: &Value) -> Result<()> {
        let fits = match (self.accepts, value) {
            (_, Value::Null) => self.default.is_empty(),
            (Accepts::Whole(least, most), Value::Number(n)) => {
                n.fract() == 0.0 && (least as f64..=most as f64).contains(n)
            }
            (Accepts::Real(least, most), Value::Number(n)) => (least..=most).contains(n),
            (Accepts::Between(low, high), Value::Number(n)) => low < *n && *n < high,
            (Accepts::OneOf(_) | Accepts::Problem, Value::Text(text)) => {
                self.choices().iter().any(|(id, _)| id == text)
            }
            (Accepts::Flag, Value::Flag(_)) => true,
            (Accepts::Text { longest }, Value::Text(text)) => text.chars().count() <= longest,
            (Accepts::Numbers { least, most, longest }, Value::Numbers(numbers)) => {
                numbers.len() <= longest && numbers.iter().all(|n| (least..=most).contains(n))
            }
            _ => false,
        };
        if !fits {
            refuse!(self.key, "{} must be {}; got {}", self.key, self.accepted(), value.described());
        }
        Ok(())
    }

    pub fn accepted(&self) -> String {
        match self.accepts {
            Accepts::Whole(least, most) if most < 1 << 32 => {
                format!("a whole number from {least} to {}", grouped(most as usize))
            }
            Accepts::Whole(least, most) => format!("a whole number from {least} to {most}"),
            Accepts::Real(least, most) => format!("a number from {} to {}", exact(least), exact(most)),
            Accepts::Between(low, high) => {
                format!("a number strictly between {} and {}", exact(low), exact(high))
            }
            Accepts::OneOf(_) | Accepts::Problem => {
                format!("one of {}", self.choices().iter().map(|(id, _)| *id).collect::<Vec<_>>().join(", "))
            }
            Accepts::Flag => "true or false".into(),
            Accepts::Text { longest } => format!("text of at most {longest} characters"),
            Accepts::Numbers { least, most, longest } => {
                format!(
                    "a list of at most {} numbers from {} to {}",
                    grouped(longest),
                    exact(least),
                    exact(most)
                )
            }
        }
    }
}
