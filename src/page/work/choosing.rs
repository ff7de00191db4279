//! The searches behind a scene's settings and its true gap, as tasks.

use super::cache::Cache;
use super::task::{Task, TaskKind};
use crate::core::analysis::minimum::find_minimum;
use crate::core::error::Result;
use crate::core::oracle::Minimum;
use crate::inputs::schema::{Setting, Value};
use crate::inputs::whitened::Whitened;
use crate::settings::{Settings, saved};
use serde::{Deserialize, Serialize};

/// The settings that suit the function or the data.
#[derive(Serialize, Deserialize)]
pub struct SuggestTask;

#[derive(Serialize, Deserialize)]
pub struct Suggestions {
    /// The settings, in the form of a saved experiment.
    settings: Value,
    /// Made on the way, and sent along so that the page need not stop to make it again.
    pub whitened: Vec<Whitened>,
}

impl Suggestions {
    pub fn settings(&self) -> Result<Vec<Setting>> {
        saved::read_list(&self.settings)
    }
}

impl Task for SuggestTask {
    const KIND: TaskKind = TaskKind::Suggest;
    type Output = Suggestions;

    fn perform(self, settings: &Settings, _: &mut Cache) -> Result<Suggestions> {
        let chosen = saved::write_list(settings.suggestions()?.iter());
        let whitened = settings.data.iter().flat_map(|data| data.whitened.all()).collect();
        Ok(Suggestions { settings: chosen, whitened })
    }
}

#[derive(Serialize, Deserialize)]
pub struct MinimumTask;

#[derive(Clone, Serialize, Deserialize)]
pub struct FoundMinimum {
    pub minimum: Minimum,
    /// Sentences on how far it can be trusted.
    pub remarks: Vec<String>,
}

impl Task for MinimumTask {
    const KIND: TaskKind = TaskKind::Minimum;
    type Output = Option<FoundMinimum>;

    fn perform(self, settings: &Settings, _: &mut Cache) -> Result<Self::Output> {
        let (instance, problem) = settings.illustrated_instance()?;
        Ok(match problem.model() {
            Some(model) => {
                model.best(&instance.regularizer).map(|(minimum, remarks)| FoundMinimum { minimum, remarks })
            }
            None => find_minimum(&instance).map(|minimum| FoundMinimum { minimum, remarks: Vec::new() }),
        })
    }
}
