//! The settings: what was chosen, laid over the defaults of the table, the problem and the view.

mod build;
mod field;
mod given_data;
mod table;
mod value;

pub use field::{Accepts, Field, Group, Slider};
pub use given_data::{read_dataset, write_dataset};
pub use table::{FIELDS, METHOD_STEPS};
pub use value::Value;

use crate::error::{Error, Result};
use crate::problems::{Dataset, KINDS, Kind, Parameters};
use crate::steps::Method;
use crate::text::quoted;
use std::rc::Rc;
use table::{GUARANTEE_DEFAULTS, HEAT_DEFAULTS, SHORTHANDS};

/// An experiment, described by the same named settings as the page's links.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    /// Both are indexed like [`FIELDS`].
    chosen: Vec<Option<Value>>,
    values: Vec<Value>,
    pub(crate) data: Option<Rc<Dataset>>,
}

impl Default for Settings {
    fn default() -> Self {
        let mut settings = Self { chosen: vec![None; FIELDS.len()], values: Vec::new(), data: None };
        settings.resolve();
        settings
    }
}

fn position(key: &str) -> Result<usize> {
    let found = FIELDS.iter().position(|field| field.key == key);
    found.ok_or_else(|| Error::new(key, format!("{} is not a setting", quoted(key))))
}

fn known(key: &str) -> usize {
    position(key).expect("the code names only settings in the table")
}

pub fn field(key: &str) -> &'static Field {
    &FIELDS[known(key)]
}

/// The keys and values of `d=10&m=30`.
pub fn pairs(query: &str) -> impl Iterator<Item = (&str, &str)> {
    query.split('&').filter(|pair| !pair.is_empty()).map(|pair| pair.split_once('=').unwrap_or((pair, "")))
}

/// Makes or changes settings.
impl Settings {
    /// Reads settings such as `problem=blind-deconvolution&d=10&m=50`. The rest keep their defaults.
    pub fn parse(query: &str) -> std::result::Result<Self, Error> {
        let mut settings = Self::default();
        settings.apply(query)?;
        Ok(settings)
    }

    /// Changes one setting. A list is written with commas. After an error nothing has changed.
    pub fn set(&mut self, key: &str, value: impl ToString) -> std::result::Result<(), Error> {
        self.choose(key, FIELDS[position(key)?].read(&value.to_string()))
    }

    /// Uses a table with a row for each sample, `columns` wide, in place of a generated instance.
    /// Choose the problem first. Its parts take the columns from left to right; for blind deconvolution the
    /// setting `d1` says how many belong to u.
    pub fn set_data(&mut self, columns: usize, entries: &[f64]) -> std::result::Result<(), Error> {
        self.data = Some(Rc::new(given_data::split_columns(self, columns, entries)?));
        Ok(())
    }

    pub(crate) fn apply(&mut self, query: &str) -> Result<()> {
        pairs(query).try_for_each(|(key, text)| self.set(key, text))
    }

    pub(crate) fn choose(&mut self, key: &str, value: Value) -> Result<()> {
        let (index, problem) = (position(key)?, self.kind().id);
        FIELDS[index].check(&value)?;
        self.chosen[index] = Some(value).filter(|value| *value != Value::Null);
        self.resolve();
        if self.kind().id != problem {
            self.data = None;
        }
        Ok(())
    }

    /// Returns the settings that `condition` picks to their defaults.
    pub(crate) fn forget(&mut self, condition: impl Fn(&Field) -> bool) {
        FIELDS
            .iter()
            .zip(&mut self.chosen)
            .filter(|(field, _)| condition(field))
            .for_each(|(_, chosen)| *chosen = None);
        self.resolve();
    }

    fn resolve(&mut self) {
        self.values = FIELDS.iter().map(|field| field.read(field.default)).collect();
        self.lay_chosen();
        let (view, guarantee) = (self.text("view").to_string(), self.text("guarantee"));
        let shown_on = GUARANTEE_DEFAULTS.iter().find(|(id, _)| view == "theory" && *id == guarantee);
        let shown_on = shown_on.map(|(_, defaults)| *defaults).filter(|defaults| {
            !self.is_chosen("problem") || pairs(defaults).next() == Some(("problem", self.kind().id))
        });
        self.lay(shown_on.unwrap_or_default());
        let kind = self.kind();
        for defaults in [
            kind.defaults,
            if view == "study" { kind.study_defaults } else { "" },
            shown_on.unwrap_or_default(),
        ] {
            self.lay(defaults);
        }
        if view == "study" && self.text("figures") == "heat" {
            self.lay(HEAT_DEFAULTS);
        }
        self.lay_chosen();
        let largest =
            ["d", "d1", "d2"].iter().filter(|key| self.is_chosen(key)).map(|key| self.count(key)).max();
        if let Some(size) = largest.filter(|_| !self.is_chosen("m")) {
            self.values[known("m")] = Value::Number(self.count("m").max(size * kind.oversampling) as f64);
        }
    }

    fn lay(&mut self, query: &str) {
        pairs(query).for_each(|(key, text)| self.put(known(key), field(key).read(text)));
    }

    fn lay_chosen(&mut self) {
        for index in 0..FIELDS.len() {
            if let Some(value) = self.chosen[index].clone() {
                self.put(index, value);
            }
        }
    }

    fn put(&mut self, index: usize, value: Value) {
        for (_, longhands) in SHORTHANDS.iter().filter(|(key, _)| *key == FIELDS[index].key) {
            longhands.iter().for_each(|key| self.values[known(key)] = value.clone());
        }
        self.values[index] = value;
    }
}

/// Reads settings.
impl Settings {
    pub(crate) fn get(&self, key: &str) -> &Value {
        &self.values[known(key)]
    }

    pub(crate) fn is_chosen(&self, key: &str) -> bool {
        self.chosen[known(key)].is_some()
    }

    pub(crate) fn chosen(&self) -> impl Iterator<Item = (&'static Field, &Value)> {
        FIELDS.iter().zip(&self.chosen).filter_map(|(field, chosen)| Some((field, chosen.as_ref()?)))
    }

    /// NaN for a setting left unset.
    pub(crate) fn number(&self, key: &str) -> f64 {
        self.get(key).as_number().unwrap_or(f64::NAN)
    }

    pub(crate) fn count(&self, key: &str) -> usize {
        self.number(key) as usize
    }

    pub(crate) fn text(&self, key: &str) -> &str {
        self.get(key).text()
    }

    pub(crate) fn flag(&self, key: &str) -> bool {
        *self.get(key) == Value::Flag(true)
    }

    pub(crate) fn kind(&self) -> &'static Kind {
        KINDS.iter().find(|kind| kind.id == self.text("problem")).unwrap_or(&KINDS[0])
    }

    pub(crate) fn method(&self) -> Method {
        Method::ALL
            .into_iter()
            .find(|method| method.id() == self.text("method"))
            .unwrap_or(Method::ProxLinear)
    }

    pub(crate) fn step_size(&self, method: Method) -> f64 {
        self.number(if self.flag("linked") { "stepSize" } else { METHOD_STEPS[method as usize] })
    }

    /// Whether both have the same values throughout these groups, and for the problem the same data.
    pub(crate) fn agrees_with(&self, other: &Self, groups: &[Group]) -> bool {
        let same_data = self.data.as_ref().map(Rc::as_ptr) == other.data.as_ref().map(Rc::as_ptr);
        let same = |index: usize| {
            !groups.contains(&FIELDS[index].group) || self.values[index] == other.values[index]
        };
        (same_data || !groups.contains(&Group::Problem)) && (0..FIELDS.len()).all(same)
    }
}

impl Parameters for Settings {
    fn number(&self, key: &str) -> f64 {
        self.number(key)
    }

    fn text(&self, key: &str) -> String {
        self.text(key).into()
    }
}
