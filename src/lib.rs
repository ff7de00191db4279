#![doc = include_str!("../README.md")]
#![warn(missing_docs)]
// Much of the solver serves only the page. Builds with `web` still catch what is truly dead.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod error;
mod text;

mod analysis;
mod formula;
mod kernels;
mod problems;
mod settings;
mod solver;
mod steps;
mod tables;

#[cfg(feature = "web")]
mod browser;
#[cfg(feature = "web")]
mod plots;
#[cfg(feature = "web")]
mod views;
#[cfg(feature = "web")]
mod work;

#[cfg(test)]
mod tests;

pub use analysis::envelope::Envelope;
pub use error::Error;
pub use settings::Settings;
pub use solver::{Outcome, Status};

use analysis::envelope::EnvelopeSolver;
use std::rc::Rc;

impl Settings {
    /// Uses the table in a file's bytes in place of a generated instance, and returns notes on what was
    /// skipped or assumed. Choose the problem first. After an error nothing has changed.
    pub fn read_table(&mut self, bytes: &[u8]) -> Result<Vec<String>, Error> {
        let reading = tables::read(self.kind().layout, bytes, &tables::Choices::default())?;
        self.data = Some(Rc::new(reading.dataset?));
        Ok(reading.notes)
    }
}

/// Runs the settings' method on their problem.
pub fn run(settings: &Settings) -> Result<Outcome, Error> {
    let instance = settings.instance()?;
    let plan = settings.own_plan(&instance, settings.method())?;
    Ok(solver::Run::new(Rc::new(instance), plan).finish())
}

/// The Moreau envelope of the settings' objective, with their `lambda`, at each point in turn.
///
/// Each evaluation starts from the last one's answer, so nearby points are cheap.
pub fn envelopes(settings: &Settings, points: &[Vec<f64>]) -> Result<Vec<Envelope>, Error> {
    let instance = settings.instance()?;
    let unit = instance.problem.objective_unit();
    let mut solver = EnvelopeSolver::new(&instance, settings.number("lambda"), 1e-11)?;
    let evaluate = |x: &Vec<f64>| {
        let found = solver.evaluate(&instance.in_solver_units("x", x.clone())?);
        let (value, value_error) = (unit * found.value, found.value_error.map(|error| unit * error));
        Ok(Envelope { value, value_error, prox: instance.in_user_units(&found.prox), ..found })
    };
    points.iter().map(evaluate).collect()
}
