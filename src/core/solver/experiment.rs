//! Several runs on the same samples.

use super::{Outcome, Run, RunSpec};
use crate::core::error::Result;
use crate::core::oracle::Instance;

/// One instance and any number of named runs, which all see the same samples.
///
/// ```
/// use proxlab::{Experiment, Plan, ProxLinear, RunSpec, Settings, Status, Subgradient};
///
/// let experiment = Experiment::new(Settings::parse("d=10&m=30")?.instance()?)
///     .with_run("tangent", RunSpec::new(Subgradient::default(), Plan::new(0.5)))
///     .with_run("kink kept", RunSpec::new(ProxLinear::default(), Plan::new(0.5)));
/// let endings: Vec<Status> = experiment.run()?.iter().map(|outcome| outcome.status).collect();
/// assert_eq!(endings, [Status::Diverged, Status::Converged]);
/// # Ok::<(), proxlab::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Experiment {
    /// What the runs share.
    pub instance: Instance,
    /// The runs, each with its name.
    pub runs: Vec<(String, RunSpec)>,
}

impl Experiment {
    /// An experiment with no runs yet.
    pub fn new(instance: Instance) -> Self {
        Self { instance, runs: Vec::new() }
    }

    /// With one more run.
    pub fn with_run(mut self, name: &str, spec: RunSpec) -> Self {
        self.runs.push((name.into(), spec));
        self
    }

    /// Takes each run to its end, in order.
    pub fn run(&self) -> Result<Vec<Outcome>> {
        self.runs.iter().map(|(_, spec)| Ok(Run::new(&self.instance, spec.clone())?.finish())).collect()
    }
}
