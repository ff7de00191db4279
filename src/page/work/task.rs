//! One piece of work, with the type of its result.

use super::cache::Cache;
use crate::core::error::Result;
use crate::settings::Settings;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Tells a worker which type of task a message holds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum TaskKind {
    Run,
    Envelope,
    Table,
    Sweep,
    Calibration,
    Stationarity,
    Rate,
    Descent,
    EnvelopeGrid,
    Suggest,
    Minimum,
    Timing,
    Stretch,
    Swarm,
    Track,
    Fit,
}

pub trait Task: Serialize + DeserializeOwned {
    const KIND: TaskKind;

    type Output: Serialize + DeserializeOwned + 'static;

    fn perform(self, settings: &Settings, cache: &mut Cache) -> Result<Self::Output>;
}
