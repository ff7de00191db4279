//! One setting: what it accepts, and how a value is checked against that.

use super::Value;
use super::stored::Stored;
use crate::core::error::{Result, refuse};
use crate::core::methods::Slider;
use crate::core::text::{exact, grouped};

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
    /// Which runs there are.
    Runs,
    Study,
    Envelope,
    Theory,
    Page,
}

impl Group {
    /// The groups that make an instance.
    pub const INSTANCE: &[Self] = &[Self::Problem, Self::Regularizer, Self::Start];
    /// The groups that can change a figure in which there is no run.
    pub const APART_FROM_RUNS: &[Self] =
        &[Self::Problem, Self::Regularizer, Self::Start, Self::Envelope, Self::Page];
}

#[derive(Clone, Copy)]
pub enum Accepts {
    Whole(u64, u64),
    /// A whole number, or the word "all".
    WholeOrAll(u64, u64),
    /// A number in this range, with both ends included.
    Real(f64, f64),
    /// A number strictly between these two.
    Between(f64, f64),
    /// One of the names that the setting's type lists.
    OneOf,
    Flag,
    Text {
        longest: usize,
    },
    Numbers {
        least: f64,
        most: f64,
        longest: usize,
    },
    /// An object of numbers, which a link writes as `beta1:0.5,beta2:0.9`.
    NamedNumbers,
}

pub struct Field {
    pub label: &'static str,
    pub group: Group,
    pub accepts: Accepts,
    /// The usual range. A typed value may lie outside it.
    pub slider: Option<Slider>,
    is_optional: bool,
    choices: fn() -> Vec<(&'static str, String)>,
}

/// Reads what was typed for a number that is no setting. A refusal calls it `name`.
pub fn read_number(name: &str, text: &str) -> Result<f64> {
    let field = Field::new(Group::Page, "", Accepts::Real(-1e100, 1e100));
    let value = field.read(text);
    field.check(name, &value).and_then(|()| f64::from_value(&value))
}

impl Field {
    pub(super) const fn new(group: Group, label: &'static str, accepts: Accepts) -> Self {
        Self { label, group, accepts, slider: None, is_optional: false, choices: Vec::new }
    }

    pub(super) const fn of_type<T: Stored>(self) -> Self {
        Self { is_optional: T::IS_OPTIONAL, choices: T::choices, ..self }
    }

    pub(super) const fn slider(self, from: f64, to: f64) -> Self {
        Self { slider: Some(Slider::linear(from, to)), ..self }
    }

    pub(super) const fn log_slider(self, from: f64, to: f64) -> Self {
        Self { slider: Some(Slider::log(from, to)), ..self }
    }

    /// Names and labels, for a setting that is a choice.
    pub fn choices(&self) -> Vec<(&'static str, String)> {
        (self.choices)()
    }

    /// Reads typed or linked text. What cannot be read stays text, for [`Self::check`] to refuse.
    pub(super) fn read(&self, text: &str) -> Value {
        let number = |text: &str| text.trim().replace('−', "-").parse().ok();
        let read = match self.accepts {
            _ if text.is_empty() && self.is_optional => Some(Value::Null),
            Accepts::Whole(..) | Accepts::WholeOrAll(..) => number(text).map(Value::Number),
            // A decimal comma, unless it could as well be grouping thousands.
            Accepts::Real(..) | Accepts::Between(..) => match text.trim().split_once(',') {
                Some((whole, part))
                    if part.len() != 3 || whole.trim_start_matches(['-', '−', '+']) == "0" =>
                {
                    number(&format!("{whole}.{part}"))
                }
                _ => number(text),
            }
            .map(Value::Number),
            Accepts::Flag => text.parse().ok().map(Value::Flag),
            Accepts::Numbers { .. } if text.trim().is_empty() => Some(Value::Numbers(Vec::new())),
            Accepts::Numbers { .. } => text.split(',').map(number).collect::<Option<_>>().map(Value::Numbers),
            Accepts::NamedNumbers => {
                let named = |part: &str| {
                    let (name, text) = part.split_once(':')?;
                    Some((name.trim().into(), Value::Number(number(text)?)))
                };
                text.split_terminator(',').map(named).collect::<Option<_>>().map(Value::Record)
            }
            _ => None,
        };
        read.unwrap_or_else(|| text.into())
    }

    pub(super) fn check(&self, name: &str, value: &Value) -> Result<()> {
        let fits = match (self.accepts, value) {
            (_, Value::Null) => self.is_optional,
            (Accepts::WholeOrAll(..), Value::Text(text)) => text == "all",
            (Accepts::Whole(least, most) | Accepts::WholeOrAll(least, most), Value::Number(n)) => {
                n.fract() == 0.0 && (least as f64..=most as f64).contains(n)
            }
            (Accepts::Real(least, most), Value::Number(n)) => (least..=most).contains(n),
            (Accepts::Between(low, high), Value::Number(n)) => low < *n && *n < high,
            (Accepts::OneOf, Value::Text(text)) => self.choices().iter().any(|(id, _)| id == text),
            (Accepts::Flag, Value::Flag(_)) => true,
            (Accepts::Text { longest }, Value::Text(text)) => text.chars().count() <= longest,
            (Accepts::Numbers { least, most, longest }, Value::Numbers(numbers)) => {
                numbers.len() <= longest && numbers.iter().all(|n| (least..=most).contains(n))
            }
            (Accepts::NamedNumbers, Value::Record(fields)) => {
                fields.iter().all(|(_, value)| value.as_number().is_some())
            }
            _ => false,
        };
        if !fits {
            refuse!(name, "{name} must be {}; got {}", self.accepted(), value.described());
        }
        Ok(())
    }

    fn accepted(&self) -> String {
        match self.accepts {
            Accepts::Whole(least, most) if most < 1 << 32 => {
                format!("a whole number from {least} to {}", grouped(most as usize))
            }
            Accepts::Whole(least, most) => format!("a whole number from {least} to {most}"),
            Accepts::WholeOrAll(least, most) => {
                format!("a whole number from {least} to {}, or all", grouped(most as usize))
            }
            Accepts::Real(least, most) => format!("a number from {} to {}", exact(least), exact(most)),
            Accepts::Between(low, high) => {
                format!("a number strictly between {} and {}", exact(low), exact(high))
            }
            Accepts::OneOf => {
                format!("one of {}", self.choices().iter().map(|(id, _)| *id).collect::<Vec<_>>().join(", "))
            }
            Accepts::Flag => "true or false".into(),
            Accepts::NamedNumbers => "names with numbers, such as beta1:0.5".into(),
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
