//! What was chosen, and changing it.

use super::defaults::resolve;
use crate::core::error::Result;
use crate::inputs::data::Dataset;
use crate::inputs::schema::{Group, Key, ProblemId, Setting, Value, Values};
use crate::problems::Kind;
use std::sync::Arc;
use strum::VariantArray;

/// An experiment on one of the page's problems, described by the same named settings as its links.
///
/// This is the edge where text is read. [`Self::experiment`] gives the typed form.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// The settings that were chosen explicitly, indexed by key.
    chosen: Vec<Option<Setting>>,
    /// Every setting's value: the chosen one, or else its default.
    values: Values,
    pub(crate) data: Option<Arc<Dataset>>,
}

impl Default for Settings {
    fn default() -> Self {
        let chosen = vec![None; Key::VARIANTS.len()];
        Self { values: resolve(&chosen, false), chosen, data: None }
    }
}

/// The names and values of `d=10&m=30`.
pub fn pairs(query: &str) -> impl Iterator<Item = (&str, &str)> {
    query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('=').unwrap_or((pair, "")))
}

impl Settings {
    /// Reads settings such as `problem=blind-deconvolution&d=10&m=50`. The rest keep their defaults.
    /// For an address copied from the page, use [`Self::from_link`].
    pub fn parse(query: &str) -> Result<Self> {
        let mut settings = Self::default();
        pairs(query).try_for_each(|(name, text)| settings.set(name, text))?;
        Ok(settings)
    }

    /// Changes one setting. A list is written with commas. After an error nothing has changed.
    pub fn set(&mut self, key: &str, value: impl ToString) -> Result<()> {
        self.choose(Setting::from_text(Key::named(key)?, &value.to_string())?)
    }

    /// Refuses a value outside the setting's range. `None` returns an optional setting to its default.
    pub(crate) fn choose(&mut self, setting: Setting) -> Result<()> {
        let key = setting.key();
        let value = setting.value();
        let setting = Setting::from_value(key, &value)?;
        let problem = self.values.problem;
        self.chosen[key as usize] = (value != Value::Null).then_some(setting);
        // A suggested setting that is chosen again counts as the user's own.
        if let Some(Setting::Suggested(Some(suggested))) = &mut self.chosen[Key::Suggested as usize] {
            suggested.retain(|other| *other != key);
        }
        self.chosen[Key::Suggested as usize]
            .take_if(|setting| *setting == Setting::Suggested(Some(Vec::new())));
        self.values = resolve(&self.chosen, self.data.is_some());
        if self.values.problem != problem {
            self.data = None;
        }
        Ok(())
    }

    pub(crate) fn choose_all(&mut self, settings: &[Setting]) -> Result<()> {
        settings.iter().try_for_each(|setting| self.choose(setting.clone()))
    }

    pub(crate) fn is_chosen(&self, key: Key) -> bool {
        self.chosen[key as usize].is_some()
    }

    /// Returns these settings to their defaults.
    pub(crate) fn forget(&mut self, keys: &[Key]) {
        self.forget_where(&|key| keys.contains(&key));
    }

    pub(crate) fn forget_where(&mut self, condition: &dyn Fn(Key) -> bool) {
        let mut has_changed = false;
        for chosen in &mut self.chosen {
            has_changed |= chosen.take_if(|setting| condition(setting.key())).is_some();
        }
        if has_changed {
            self.values = resolve(&self.chosen, self.data.is_some());
        }
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    pub(crate) fn kind(&self) -> &'static Kind {
        self.values.problem.kind()
    }

    /// The settings that were chosen explicitly, in the order of the table.
    pub(crate) fn chosen(&self) -> impl Iterator<Item = &Setting> {
        self.chosen.iter().flatten()
    }

    /// Whether the problem is a function that the user typed.
    pub(crate) fn is_typed(&self) -> bool {
        self.values.problem == ProblemId::Formula
    }

    /// Whether the problem is a typed function or a typed model.
    pub(crate) fn has_formula(&self) -> bool {
        self.kind().parameters.contains(&Key::Formula)
    }

    /// The figure on its own. A slide's name means nothing away from its deck.
    pub(crate) fn outside_slides(&self) -> Self {
        let mut settings = self.clone();
        if self.is_chosen(Key::Lesson) {
            settings.forget(&[Key::Lesson, Key::Revealed, Key::Controls]);
        }
        settings
    }

    /// Whether the setting `panel` names this one.
    pub(crate) fn lists_panel(&self, name: &str) -> bool {
        self.values.panel.as_ref().is_some_and(|list| list.split(',').any(|listed| listed == name))
    }

    /// Takes over those of these settings that were chosen in `other`.
    pub(crate) fn copy_chosen(&mut self, other: &Self, keys: &[Key]) {
        for &key in keys.iter().filter(|&&key| other.is_chosen(key)) {
            self.chosen[key as usize].clone_from(&other.chosen[key as usize]);
        }
        self.values = resolve(&self.chosen, self.data.is_some());
    }

    /// Whether both hold the same data and the same choices, apart from these.
    pub(crate) fn differs_only_in(&self, other: &Self, keys: &[Key]) -> bool {
        let agrees =
            |key: &Key| keys.contains(key) || self.chosen[*key as usize] == other.chosen[*key as usize];
        self.data.as_ref().map(Arc::as_ptr) == other.data.as_ref().map(Arc::as_ptr)
            && Key::VARIANTS.iter().all(agrees)
    }

    /// Whether both have the same values throughout these groups, and for the problem the same data.
    pub(crate) fn agrees_with(&self, other: &Self, groups: &[Group]) -> bool {
        let same_data = self.data.as_ref().map(Arc::as_ptr) == other.data.as_ref().map(Arc::as_ptr);
        let mut keys = Key::VARIANTS.iter().filter(|key| groups.contains(&key.field().group));
        (same_data || !groups.contains(&Group::Problem))
            && keys.all(|&key| self.values.get(key) == other.values.get(key))
    }
}
