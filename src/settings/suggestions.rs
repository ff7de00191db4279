//! The settings that suit a typed function or a user's data. The setting `suggested` lists those in force, so
//! that any other choice is known to be the user's own.

use super::Settings;
use crate::core::error::Result;
use crate::inputs::schema::{Key, Setting, ViewId};
use crate::problems::{Recipe, Suggestion};

impl Settings {
    /// These settings with the step size, schedule, length, start and scaling that the page chooses when this function is
    /// typed or this data is loaded. Whatever was set explicitly stays.
    pub fn with_suggestions(&self) -> Result<Self> {
        let mut settings = self.clone();
        settings.adopt_suggestions(&self.suggestions()?)?;
        Ok(settings)
    }

    /// What the page would choose, among the settings that the user has not.
    pub(crate) fn suggestions(&self) -> Result<Vec<Setting>> {
        let mut own = self.clone();
        own.forget_suggestions();
        own.choose(Setting::View(ViewId::Playground))?;
        own.choose(Setting::Problem(self.values().problem))?;
        let kept: Vec<Key> = own.chosen().map(Setting::key).collect();
        let recipe = Recipe { values: own.values(), data: self.data.as_deref() };
        let mut suggestion = Suggestion::new(&recipe, &kept);
        let is_generated = self.data.is_none() && !self.kind().layout.is_empty();
        if !is_generated || self.has_formula() && own.is_chosen(Key::Formula) {
            (self.kind().suggest)(&mut suggestion)?;
        }
        Ok(suggestion.settings)
    }

    /// Takes these suggestions in place of the earlier ones.
    pub(crate) fn adopt_suggestions(&mut self, suggestions: &[Setting]) -> Result<()> {
        self.forget_suggestions();
        let mut keys = Vec::new();
        for setting in suggestions {
            if !self.is_chosen(setting.key()) {
                self.choose(setting.clone())?;
                keys.push(setting.key());
            }
        }
        self.choose(Setting::Suggested((!keys.is_empty()).then_some(keys)))
    }

    pub(super) fn forget_suggestions(&mut self) {
        let suggested = self.values().suggested.clone().unwrap_or_default();
        self.forget(&[&suggested[..], &[Key::Suggested]].concat());
    }
}
