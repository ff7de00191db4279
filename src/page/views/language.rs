//! The three kinds of typed text, and how one was read.

use crate::inputs::formula::{Formula, SyntaxError, TypedModel, UpdateRule};
use crate::inputs::schema::Key;
use crate::problems::{Recipe, model_columns};
use crate::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Language {
    Function,
    Model,
    Rule,
}

/// How a text was read.
pub struct Typeset {
    /// Each line as MathML.
    pub lines: Vec<String>,
    pub warnings: Vec<String>,
}

impl Language {
    /// What the setting `formula` holds, for a problem that reads it.
    pub fn of_formula(settings: &Settings) -> Option<Self> {
        settings.has_formula().then_some(if settings.is_typed() { Self::Function } else { Self::Model })
    }

    pub fn key(self) -> Key {
        match self {
            Self::Function | Self::Model => Key::Formula,
            Self::Rule => Key::Rule,
        }
    }

    /// A model is read with the columns that the settings have.
    pub fn read(self, text: &str, settings: &Settings) -> Result<Typeset, SyntaxError> {
        match self {
            Self::Model => {
                let columns = columns(settings);
                let read = TypedModel::parse(text, &columns.iter().map(String::as_str).collect::<Vec<_>>())?;
                Ok(Typeset { lines: vec![read.mathml], warnings: read.warnings })
            }
            Self::Function => Formula::parse(text)
                .map(|read| Typeset { lines: vec![read.mathml()], warnings: read.warnings }),
            Self::Rule => UpdateRule::parse(text)
                .map(|read| Typeset { lines: read.mathml(), warnings: read.warnings().into() }),
        }
    }
}

pub fn columns(settings: &Settings) -> Vec<String> {
    model_columns(&Recipe { values: settings.values(), data: settings.data.as_deref() })
}
