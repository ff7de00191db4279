//! The settings for a network on a user's table.

use super::samples::class_count;
use crate::core::error::Result;
use crate::inputs::data::Dataset;
use crate::inputs::schema::Values;
use crate::inputs::schema::{DataScaling, LossKind, ScheduleKind, Setting};
use crate::problems::Suggestion;

/// A run takes about this many steps, within these numbers of epochs.
const STEPS: usize = 40_000;
const EPOCHS: [usize; 2] = [10, 100];
/// On standardized columns all three default methods work from this step size down to a share of it.
const FIRST_STEP: f64 = 0.02;
const LAST_SHARE: f64 = 0.05;

fn suitable_loss(data: &Dataset) -> LossKind {
    match class_count(data) {
        None => LossKind::Square,
        Some(..=2) => LossKind::Logistic,
        // With several outputs, prox-linear's step is about ten times as quick on the hinge.
        Some(_) => LossKind::Hinge,
    }
}

pub fn when_loaded(data: &Dataset, _: &Values) -> Vec<Setting> {
    // The preview has settled whether a table's numbers are classes.
    let loss = if data.classes.is_empty() { LossKind::Square } else { LossKind::Logistic };
    vec![Setting::Loss(loss), Setting::HeldOut(0.2)]
}

pub fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    let Some(data) = suggestion.data else { return Ok(()) };
    suggestion.propose(Setting::Loss(suitable_loss(data)));
    suggestion.propose(Setting::Scaling(DataScaling::Columns));
    suggestion.propose(Setting::Epochs((STEPS / data.parts[0].rows()).clamp(EPOCHS[0], EPOCHS[1]) as u64));
    suggestion.propose(Setting::StepSize(FIRST_STEP));
    suggestion.propose(Setting::Schedule(ScheduleKind::Geometric));
    suggestion.propose_decay_to(LAST_SHARE);
    Ok(())
}
