//! A parsed rule, as the rest of the crate sees it.

use super::compiler::compile;
use super::lines::Lines;
use super::offered::{OFFERED_RULES, OfferedRule};
use crate::core::error::Error;
use crate::core::methods::program::{CompiledRule, Program};
use crate::core::methods::{MethodChoice, Parameter, RULE};
use crate::inputs::formula::Constant;
use crate::inputs::formula::recent::Recent;
use crate::inputs::formula::syntax::error::SyntaxError;
use crate::inputs::formula::syntax::reading::whole_name;
use std::sync::{Arc, LazyLock};

/// The programs of the offered rules, in their order.
static OFFERED_PROGRAMS: LazyLock<Vec<Option<Program>>> = LazyLock::new(|| {
    let program = |offered: &OfferedRule| Some(compile(&Lines::read(offered.text).ok()?).ok()?.0);
    OFFERED_RULES.iter().map(program).collect()
});

#[derive(Clone)]
pub struct UpdateRule {
    compiled: Arc<CompiledRule>,
    typed: Arc<Lines>,
    /// The text, after a line for each customary constant that it left out. The constants' places are in this.
    pub completed_text: String,
}

impl UpdateRule {
    /// Papers leave β and ε without a value, so they get their customary ones. Any other name must be set.
    pub fn parse(text: &str) -> Result<Self, SyntaxError> {
        thread_local!(static RECENT: Recent<Result<UpdateRule, SyntaxError>> = const { Recent::new() });
        let error = match RECENT.with(|recent| recent.get_or_read(text, Self::read)) {
            Ok(rule) => return Ok(rule),
            Err(error) => error,
        };
        let Some(offer) = error.offer.as_ref().filter(|offer| offer.names[0].starts_with(['β', 'ε']))
        else {
            return Err(error);
        };
        let added = offer.text.chars().count() - text.chars().count();
        Self::parse(&offer.text).map_err(|error| SyntaxError {
            at: error.at.start.saturating_sub(added)..error.at.end.saturating_sub(added),
            ..error
        })
    }

    fn read(text: &str) -> Result<Self, SyntaxError> {
        let typed = Lines::read(text)?;
        let (program, constants) = compile(&typed)?;
        let constant = |name| typed.lines.iter().find(|line| line.name == name)?.constant.clone();
        let parameter = |Constant { name, symbol, value, slider, .. }| Parameter {
            name,
            symbol,
            default: value,
            range: [f64::MIN, f64::MAX],
            slider,
        };
        let parameters = constants.into_iter().filter_map(constant).map(parameter).collect();
        let offered = OFFERED_PROGRAMS.iter().position(|offered| offered.as_ref() == Some(&program));
        let name = offered.map(|place| OFFERED_RULES[place].name);
        Ok(Self {
            compiled: Arc::new(CompiledRule { program, parameters, name }),
            typed: Arc::new(typed),
            completed_text: text.into(),
        })
    }

    /// The method, with these values in place of those in the text. `beta1` and `β₁` name the same constant.
    pub fn with_values(&self, values: &[(String, f64)]) -> Result<MethodChoice, Error> {
        let parameters = &self.compiled.parameters;
        let mut values = values.to_vec();
        // A slider uses the spelling of the text, and has the last word.
        values.sort_by_key(|(name, _)| parameters.iter().any(|parameter| parameter.name == *name));
        for (name, _) in &mut values {
            if let Some(same) =
                parameters.iter().find(|parameter| whole_name(&parameter.name) == whole_name(name))
            {
                name.clone_from(&same.name);
            }
        }
        RULE.with_rule(self.compiled.clone()).with_values(&values)
    }

    /// The offered rule that this one is, whatever its names, spelling and constants' values.
    pub fn offered(&self) -> Option<&'static OfferedRule> {
        OFFERED_RULES.iter().find(|offered| Some(offered.name) == self.compiled.name)
    }

    /// In the order in which they were typed.
    pub fn constants(&self) -> Vec<Constant> {
        self.typed.lines.iter().filter_map(|line| line.constant.clone()).collect()
    }

    /// A sentence for each place that could be read in two ways.
    pub fn warnings(&self) -> &[String] {
        &self.typed.reader.warnings
    }

    /// Each line as it was read, with a `<math>` element for each of its terms.
    pub fn mathml(&self) -> Vec<String> {
        self.typed.mathml()
    }
}
