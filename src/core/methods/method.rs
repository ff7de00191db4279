//! The trait that every method implements, and what it is given for a step.

use crate::core::error::Result;
use crate::core::oracle::{ClosedForms, Instance, Model};
use crate::core::steps::{Linearization, Regularizer, Workspace};
use dyn_clone::DynClone;

/// A model of the loss, as a function of the point y.
pub type ModelFunction<'a> = Box<dyn Fn(&[f64]) -> f64 + 'a>;

/// A rule that turns an iterate and some samples into the next iterate.
///
/// A method owns whatever it remembers between steps. It must be `Clone`: each run takes a copy of its own,
/// and a copy made in mid-run goes on from there.
///
/// ```
/// use proxlab::{Method, Plan, Run, RunSpec, Settings, Step, Tangent};
///
/// /// Moves each coordinate by α, against the sign of its slope.
/// #[derive(Clone, Default)]
/// struct SignDescent(Tangent);
///
/// impl Method for SignDescent {
///     fn step(&mut self, step: &Step, x: &mut [f64]) {
///         self.0.update(step, x);
///         for (x, slope) in x.iter_mut().zip(self.0.gradient()) {
///             *x -= step.alpha * slope.signum();
///         }
///         step.instance.penalty().prox(step.alpha, x);
///     }
/// }
///
/// let instance = Settings::parse("problem=least-absolute-deviations")?.instance()?;
/// let outcome = Run::new(&instance, RunSpec::new(SignDescent::default(), Plan::new(0.002)))?.finish();
/// assert!(outcome.objective < 0.1 * outcome.gaps[0]);
/// # Ok::<(), proxlab::Error>(())
/// ```
#[allow(unused_variables)]
pub trait Method: DynClone + Send + Sync {
    /// Replaces x with the next iterate, which must lie in the domain of the instance's penalty.
    fn step(&mut self, step: &Step, x: &mut [f64]);

    /// For a method whose step minimizes model(y) + r(y) + ‖y − x‖²/(2α), that model around x.
    /// The page draws it, and the tests hold each step against a brute-force search of it.
    fn model<'a>(&self, step: &Step<'a>, x: &[f64]) -> Option<ModelFunction<'a>> {
        None
    }

    /// Whether its step honours [`Step::centre`]. A plan with momentum is refused otherwise.
    fn takes_momentum(&self) -> bool {
        false
    }

    /// Refuses an instance on which the method has no meaning.
    fn check(&self, instance: &Instance) -> Result<()> {
        Ok(())
    }

    /// About how many multiplications a step on this many samples takes, beyond one subgradient and a pass or two
    /// over x. The page uses it to refuse runs that would take too long.
    fn own_cost(&self, instance: &Instance, batch: usize) -> usize {
        0
    }

    /// Which of the paper's three methods this is. Only those have the paper's bounds.
    fn paper_model(&self) -> Option<Model> {
        None
    }
}

dyn_clone::clone_trait_object!(Method);

/// What a method is given for one step.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The problem and its regularizer.
    pub instance: &'a Instance,
    /// The samples drawn for this step. Their mean loss stands for f.
    pub samples: &'a [usize],
    /// The step size α.
    pub alpha: f64,
    /// With momentum, the centre of the parabola ‖y − centre‖²/(2α). The model is still built at x.
    pub centre: Option<&'a [f64]>,
    /// The problem's closed forms, looked up once for many steps.
    pub(crate) closed_forms: &'a dyn ClosedForms,
}

impl<'a> Step<'a> {
    /// A step of size α on these samples.
    pub fn new(instance: &'a Instance, samples: &'a [usize], alpha: f64) -> Self {
        Self { instance, samples, alpha, centre: None, closed_forms: instance.problem.closed_forms() }
    }

    /// The mean loss of the samples at x.
    pub fn loss(&self, x: &[f64]) -> f64 {
        self.samples.iter().map(|&i| self.instance.problem.loss(i, x)).sum::<f64>()
            / self.samples.len() as f64
    }

    /// Makes `out` the linearization at x of the samples' summed loss.
    pub fn linearize(&self, x: &[f64], out: &mut Linearization) {
        out.clear();
        self.samples.iter().for_each(|&i| self.instance.problem.linearize(i, x, out));
    }

    /// The factor that turns the samples' summed loss into their mean.
    pub(crate) fn weight(&self) -> f64 {
        1.0 / self.samples.len() as f64
    }

    pub(crate) fn is_regularized(&self) -> bool {
        !matches!(self.instance.regularizer, Regularizer::None)
    }

    /// Takes the problem's own step, which leaves out the regularizer and momentum. Returns whether it has one.
    #[inline(always)]
    pub(crate) fn take_closed_form(&self, model: Model, x: &mut [f64], work: &mut Workspace) -> bool {
        self.centre.is_none()
            && matches!(*self.samples, [i] if self.closed_forms.step(model, i, self.alpha, x, work))
    }
}
