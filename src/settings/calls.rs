//! The calls that go from settings straight to an answer, as the page's scripts do.

use crate::core::analysis::envelope::Envelope;
use crate::core::analysis::study::StudiedRun;
use crate::core::error::{Result, refuse};
use crate::core::solver::{Outcome, Run};
use crate::inputs::schema::{ProblemId, RegularizerKind, Setting, ViewId};
use crate::problems::{Fit, Recipe, best_fit};
use crate::settings::Settings;
use std::sync::Arc;

/// Runs the settings' `method` on their problem.
pub fn run(settings: &Settings) -> Result<Outcome> {
    let instance = Arc::new(settings.measured_instance()?);
    let spec = settings.single_run()?.run_spec(&instance)?;
    let mut outcome = Run::unchecked(instance.clone(), spec).finish();
    outcome.gaps.iter_mut().for_each(|gap| *gap = instance.gap(*gap));
    outcome.minimum = instance.best_value.map(|best| instance.objective_unit() * best);
    Ok(outcome)
}

/// The best fit of the settings' typed model to their table, from seeded starts and from any `x0`.
///
/// ```
/// let mut settings = proxlab::Settings::parse("problem=model&formula=y ~ a exp(k t)")?;
/// settings.set_columns(&[("t", &[0.0, 1.0, 2.0]), ("y", &[3.0, 6.0, 12.0])])?;
/// let fit = proxlab::fit(&settings)?;
/// assert!(fit.settled && (fit.x[1] - 2f64.ln()).abs() < 1e-9);
/// # Ok::<(), proxlab::Error>(())
/// ```
pub fn fit(settings: &Settings) -> Result<Fit> {
    if settings.values().problem != ProblemId::Model {
        refuse!("problem", "problem must be “model” for a fit");
    } else if settings.values().regularizer != RegularizerKind::None {
        refuse!("regularizer", "regularizer must be none for a fit; a run takes one");
    }
    best_fit(&Recipe { values: settings.values(), data: settings.data.as_deref() })
}

/// The Moreau envelope of the settings' objective, with their `lambda`, at each point in turn.
///
/// Each evaluation starts from the last one's answer, so nearby points are cheap.
pub fn envelopes(settings: &Settings, points: &[Vec<f64>]) -> Result<Vec<Envelope>> {
    settings.instance()?.envelopes(settings.values().lambda, points)
}

/// The step-size study that the page shows for these settings, on this many threads. Returns its step sizes,
/// and each run's trials at them.
pub fn study(settings: &Settings, threads: usize) -> Result<(Vec<f64>, Vec<StudiedRun>)> {
    let mut settings = settings.clone();
    settings.choose(Setting::View(ViewId::Study))?;
    let study = settings.study()?.with_threads(threads);
    // Every plan is made at one of the study's step sizes, since the playground's own may not fit it.
    settings.choose_all(&[Setting::StepSize(study.step_sizes[0]), Setting::OptimalGamma(false)])?;
    let runs = study.run(|round| {
        let mut settings = settings.clone();
        settings.choose(Setting::Round(round))?;
        settings.experiment()
    })?;
    Ok((study.step_sizes, runs))
}
