//! The constants of a typed function or rule. A slider changes one by rewriting the text.

use super::{Edit, Settings};
use crate::core::error::{Result, refuse};
use crate::core::methods::RULE;
use crate::core::text::quoted;
use crate::inputs::formula::{Constant, Formula, UpdateRule};
use crate::inputs::schema::Setting;

impl Settings {
    /// The text of the rule at this place in the race, or with no place that of the function, and its constants.
    pub(crate) fn typed_constants(&self, run: Option<usize>) -> Option<(String, Vec<Constant>)> {
        let Some(run) = run else {
            let text = &self.values().formula;
            return Some((
                text.to_string(),
                Formula::parse(text).ok().filter(|_| self.is_typed())?.constants,
            ));
        };
        let run = self.race_runs().ok()?.into_iter().nth(run).filter(|run| run.method.kind == RULE)?;
        let rule = UpdateRule::parse(&run.settings.values().rule).ok()?;
        let mut constants = rule.constants();
        // A link may give a constant another value than the text does.
        for (parameter, value) in run.method.parameters() {
            constants.iter_mut().filter(|own| own.name == parameter.name).for_each(|own| own.value = value);
        }
        Some((rule.completed_text, constants))
    }

    /// The edit that gives one constant another value.
    pub(crate) fn constant_edit(&self, run: Option<usize>, name: &str, value: f64) -> Result<Edit> {
        let (mut text, constants) = self.typed_constants(run).unwrap_or_default();
        if !constants.iter().any(|constant| constant.name == name) {
            refuse!("formula", "There is no constant {}.", quoted(name));
        }
        // From the last, so that the places of those before it hold. A function's other values stay as typed.
        for constant in constants.iter().rev().filter(|constant| constant.name == name || run.is_some()) {
            text = constant.rewritten(&text, if constant.name == name { value } else { constant.value });
        }
        Ok(match run {
            Some(run) => Edit::SetForRun(run, Setting::Rule(text.into())),
            None => Edit::SetConstants(text),
        })
    }
}
