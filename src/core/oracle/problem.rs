//! The trait that every problem implements.

use super::Accuracies;
use super::{ClosedForms, Constants, KnownPoints, Units};
use crate::core::steps::{Linearization, Penalty};

/// The mean f of sample losses fᵢ(x) = h(cᵢ(x)), where h is convex and cᵢ is smooth.
///
/// The four required methods are enough for every method to run. The rest each add something that is
/// separate from them: speed, theory, starts or units.
///
/// ```
/// use proxlab::{Instance, Linearization, Outer, Plan, Problem, ProxLinear, Run, RunSpec};
///
/// /// |x³ − 8|
/// struct CubeRoot;
///
/// impl Problem for CubeRoot {
///     fn dimension(&self) -> usize {
///         1
///     }
///
///     fn samples(&self) -> usize {
///         1
///     }
///
///     fn loss(&self, _: usize, x: &[f64]) -> f64 {
///         (x[0].powi(3) - 8.0).abs()
///     }
///
///     fn linearize(&self, _: usize, x: &[f64], out: &mut Linearization) {
///         out.term(Outer::Norm).row(x[0].powi(3) - 8.0).gradient(0, 3.0 * x[0] * x[0], &[1.0]);
///     }
/// }
///
/// let instance = Instance::new(CubeRoot).with_start(proxlab::Start::Given(vec![5.0]))?;
/// let outcome = Run::new(&instance, RunSpec::new(ProxLinear::default(), Plan::new(1.0)))?.finish();
/// assert!((outcome.x[0] - 2.0).abs() < 1e-12);
/// # Ok::<(), proxlab::Error>(())
/// ```
pub trait Problem: Send + Sync {
    /// The length of x.
    fn dimension(&self) -> usize;

    /// The number m of samples. An epoch is m draws.
    fn samples(&self) -> usize;

    /// fᵢ(x), or infinity outside its domain.
    fn loss(&self, i: usize, x: &[f64]) -> f64;

    /// Appends sample i's h, with the value and Jacobian of cᵢ at x.
    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization);

    /// f(x), for a problem that has a quicker way than one sample at a time.
    fn mean_loss(&self, x: &[f64]) -> f64 {
        (0..self.samples()).map(|i| self.loss(i, x)).sum::<f64>() / self.samples() as f64
    }

    /// For a classifier, the shares of its points that x gets right.
    fn accuracies(&self, _x: &[f64]) -> Option<Accuracies> {
        None
    }

    /// A constraint or penalty that is part of the problem. Such a problem takes no other regularizer.
    fn own_penalty(&self) -> Option<&dyn Penalty> {
        None
    }

    /// Steps that are quicker or surer than the general solvers'.
    fn closed_forms(&self) -> &dyn ClosedForms {
        &()
    }

    /// What the paper's bounds need. Without a constant there is no bound.
    fn constants(&self) -> &dyn Constants {
        &()
    }

    /// A planted solution, and starts that suit the problem.
    fn known_points(&self) -> &dyn KnownPoints {
        &()
    }

    /// How the solver's numbers relate to the user's, for a problem that rescales its data.
    fn units(&self) -> &dyn Units {
        &()
    }

    /// What a sample costs. The default suits one dense row.
    fn cost(&self) -> Cost {
        Cost { step: 2 * self.dimension(), jacobian_entries: self.dimension() }
    }
}

/// The rough cost of one sample. Limits on work and the page's time slices rest on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    /// The multiplications in a step with no regularizer.
    pub step: usize,
    /// The entries that [`Problem::linearize`] appends.
    pub jacobian_entries: usize,
}
