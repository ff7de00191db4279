//! The settings with which the stochastic methods race towards a model's best fit.

use super::fit::search;
use super::loss::Loss;
use super::residuals::{Residuals, column_names};
use super::starts::defined_start;
use crate::core::error::Result;
use crate::core::text::round_to;
use crate::inputs::data::Dataset;
use crate::inputs::formula::TypedModel;
use crate::inputs::schema::Values;
use crate::inputs::schema::{Key, ScheduleKind, Setting};
use crate::problems::Recipe;
use crate::problems::Suggestion;
use crate::problems::shared::suggestion::tidy_step;

/// A run takes about this many steps for each unknown, within these numbers of epochs.
const STEPS: usize = 10_000;
const EPOCHS: [usize; 2] = [20, 2000];
/// The first step size times the number of unknowns, in coordinates where a sample's slope has about that squared length.
const FIRST_STEP: f64 = 0.02;
/// The last step, as a share of the first.
const LAST_SHARE: f64 = 1e-3;

/// The model in hand if it fits the table's columns, and otherwise a linear one to begin from.
pub fn when_loaded(data: &Dataset, values: &Values) -> Vec<Setting> {
    let is_usable =
        Residuals::new(&Recipe { values, data: Some(data) }).is_ok_and(|it| defined_start(&it).is_ok());
    let formula = if is_usable { values.formula.clone() } else { linear_model(&column_names(data)).into() };
    vec![Setting::Formula(formula), Setting::Moved(Default::default())]
}

pub fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    if let Some(data) = suggestion.data {
        suggestion.propose(Setting::Formula(linear_model(&column_names(data)).into()));
    }
    let residuals = Residuals::new(&suggestion.recipe())?;
    // A start left over from another model means nothing here.
    suggestion.values.x0.take_if(|x0| x0.len() != residuals.dimension());
    if !suggestion.is_kept(Key::ScaledAt) {
        let best = search(&residuals, suggestion.values.x0.as_deref())?;
        suggestion
            .propose(Setting::ScaledAt(Some(best.x.iter().map(|entry| round_to(*entry, 10)).collect())));
    }
    // Huber's loss is measured in its width, and not in the response's spread.
    let steepness = if let Loss::Huber(width) = residuals.loss { residuals.spread() / width } else { 1.0 };
    let step_size = tidy_step(FIRST_STEP / residuals.dimension() as f64 / (steepness * steepness.min(1.0)));
    let epochs = (STEPS * residuals.dimension() / residuals.count()).clamp(EPOCHS[0], EPOCHS[1]);
    suggestion.propose(Setting::StepSize(step_size));
    suggestion.propose(Setting::Epochs(epochs as u64));
    suggestion.propose(Setting::Schedule(ScheduleKind::Geometric));
    suggestion.propose_decay_to(LAST_SHARE);
    suggestion.propose_step_range(step_size, [-2.0, 4.0]);
    Ok(())
}

/// The last column as a linear function of the first few. The slopes' letter is one that begins no column.
fn linear_model(columns: &[String]) -> String {
    let (response, predictors) = columns.split_last().expect("a table has a response");
    let letter = "bcβθ"
        .chars()
        .find(|letter| !columns.iter().any(|column| column.starts_with(*letter)))
        .unwrap_or('ξ');
    let quoted = |column: &String| {
        if column.chars().all(char::is_alphabetic) { column.clone() } else { format!("`{column}`") }
    };
    let mut text = format!("{} ~ {letter}0", quoted(response));
    for (place, column) in predictors.iter().enumerate().take(TypedModel::MOST_UNKNOWNS - 1) {
        let term = format!(" + {letter}{} {}", place + 1, quoted(column));
        if text.len() + term.len() <= 500 {
            text += &term;
        }
    }
    text
}
