//! The Moreau envelope φ_λ(x) = min φ(y) + ‖y − x‖²/(2λ) in any dimension, with a certificate where
//! ρ is known.

use crate::core::error::{Result, refuse};
use crate::core::kernels::{axpy, distance, dot, squared_distance};
use crate::core::oracle::Instance;
use crate::core::steps::{Accuracy, Descent, Linearization, Subproblem};
use crate::core::text::{exact, grouped};

/// The whole Jacobian is held in memory, twice.
const MOST_JACOBIAN_ENTRIES: usize = 2_000_000;
const MOST_LINEARIZATIONS: usize = 500;
/// Bounds the multiplications in one evaluation, at a few seconds' worth.
const MOST_WORK: usize = 4_000_000_000;

/// The Moreau envelope at a point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Envelope {
    /// φ_λ(x). Never too small, except that it is −∞ where φ was found to fall faster than the parabola rises.
    /// The other fields then describe a local search.
    pub value: f64,
    /// The proximal point.
    pub prox: Vec<f64>,
    /// ‖x − prox‖/λ
    pub gradient_norm: f64,
    /// How much too large `value` can be. None when λ ≥ 1/ρ or ρ is unknown or an estimate: nothing is certified.
    pub value_error: Option<f64>,
    /// How far off `gradient_norm` can be, on the same terms.
    pub gradient_error: Option<f64>,
}

impl Instance {
    /// The Moreau envelope φ_λ of the objective at each point in turn, in the user's units.
    ///
    /// Each evaluation starts from the last one's answer, so nearby points are cheap.
    pub fn envelopes(&self, lambda: f64, points: &[Vec<f64>]) -> Result<Vec<Envelope>> {
        if lambda <= 0.0 || !lambda.is_finite() {
            refuse!("lambda", "lambda must be a positive, finite number; got {}", exact(lambda));
        }
        let unit = self.objective_unit();
        let mut solver = EnvelopeSolver::new(self, lambda, 1e-11)?;
        let is_unbounded = self.envelope_looks_unbounded(lambda);
        let evaluate = |x: &Vec<f64>| {
            let found = solver.evaluate(&self.in_solver_units("x", x)?);
            Ok(Envelope {
                value: if is_unbounded { f64::NEG_INFINITY } else { unit * found.value },
                value_error: found.value_error.map(|error| unit * error),
                prox: self.in_user_units(&found.prox),
                ..found
            })
        };
        points.iter().map(evaluate).collect()
    }

    /// Whether φ_λ seems to be −∞, which the local descent of an [`EnvelopeSolver`] cannot notice.
    pub(crate) fn envelope_looks_unbounded(&self, lambda: f64) -> bool {
        self.problem.known_points().envelope_looks_unbounded(&self.regularizer, lambda)
    }
}

/// Evaluates the envelope at one point after another, each time starting from the last answer.
pub struct EnvelopeSolver<'a> {
    instance: &'a Instance,
    pub(super) lambda: f64,
    /// The certified error to reach, relative to 1 + |value|.
    tolerance: f64,
    descent: Descent,
    last_prox: Option<Vec<f64>>,
}

pub fn check_size(instance: &Instance) -> Result<()> {
    let entries = instance.problem.samples() * instance.problem.cost().jacobian_entries;
    if entries > MOST_JACOBIAN_ENTRIES {
        let (entries, most) = (grouped(entries), grouped(MOST_JACOBIAN_ENTRIES));
        refuse!("m", "m × d is {entries} here; the envelope is computed up to {most}");
    }
    Ok(())
}

pub fn linearize_all(instance: &Instance, x: &[f64], out: &mut Linearization) {
    (0..instance.problem.samples()).for_each(|i| instance.problem.linearize(i, x, out));
}

impl<'a> EnvelopeSolver<'a> {
    pub fn new(instance: &'a Instance, lambda: f64, tolerance: f64) -> Result<Self> {
        check_size(instance)?;
        let mut descent = Descent::default();
        descent.solver.only_ascends = true;
        Ok(Self { instance, lambda, tolerance, descent, last_prox: None })
    }

    /// Takes prox-linear steps on the whole sum. Damped by ρ, each minimizes an upper bound and so descends.
    pub fn evaluate(&mut self, x: &[f64]) -> Envelope {
        let (instance, lambda) = (self.instance, self.lambda);
        let (samples, penalty) = (instance.problem.samples(), instance.penalty());
        let linearize = |y: &[f64], out: &mut Linearization| linearize_all(instance, y, out);
        let problem =
            Subproblem { linearize: &linearize, weight: 1.0 / samples as f64, penalty, x, alpha: lambda };
        let convexity = 1.0 / lambda - instance.weak_convexity();
        let certifiable = convexity > 1e-12 / lambda;

        let mut y = x.to_vec();
        // Off the origin, which is stationary for every even loss and, once λ is large, a maximum.
        if !certifiable && dot(x, x) == 0.0 {
            y.clone_from(&instance.start);
        }
        penalty.prox(0.0, &mut y);
        if let Some(last) = self.last_prox.take().filter(|_| certifiable) {
            let model = &mut self.descent.model;
            if problem.value(&last, model) < problem.value(&y, model) {
                y = last;
            }
        }
        let mut value = problem.value(&y, &mut self.descent.model);
        // Descent cannot begin outside the domain of f.
        if value.is_infinite() {
            y.clone_from(&instance.start);
            penalty.prox(0.0, &mut y);
            value = problem.value(&y, &mut self.descent.model);
        }
        // With no finite ρ, the failed steps below find the damping.
        let rho = Some(instance.loss_weak_convexity()).filter(|rho| rho.is_finite()).unwrap_or(0.0);
        let knows_rho =
            instance.loss_weak_convexity().is_finite() && instance.problem.constants().bounds_model_error();
        let mut damping = rho + (1.25 * penalty.weak_convexity() - 1.0 / lambda).max(0.0);
        let (mut lower, mut gap) = (f64::NEG_INFINITY, 0.01 * (1.0 + value.abs()));
        let pass = 2 * samples * (instance.problem.cost().jacobian_entries + 20);
        let (iterations, mut setbacks) = ((MOST_WORK / pass / 40).clamp(30, 3000), 0);
        for _ in 0..MOST_LINEARIZATIONS {
            let goal = self.tolerance * (1.0 + value.abs());
            let accuracy = Accuracy { gap: (0.05 * gap).max(0.2 * goal), iterations };
            let before = value;
            match self.descent.attempt(&problem, damping, accuracy, &mut y, value) {
                Some((reached, moved)) => {
                    // A step that overshoots to the same height on the far side would go back and forth for ever.
                    if !knows_rho && value - reached < 0.01 * moved / lambda {
                        damping = 2.0 * damping + 0.5 / lambda;
                        gap = gap.max(moved / lambda);
                    }
                    value = reached;
                }
                // The inner solve was too loose, or ρ is not known for sure.
                None if !knows_rho => damping = 2.0 * damping + 0.5 / lambda,
                None => {}
            }
            if certifiable {
                lower = lower.max(self.lower_bound(&problem, &y));
            }
            let left = if certifiable { value - lower } else { (before - value).max(0.3 * gap) };
            setbacks += usize::from(left >= 0.99 * gap);
            gap = left.min(gap);
            if left <= self.tolerance * (1.0 + value.abs()) || setbacks > 40 || !value.is_finite() {
                break;
            }
            if value == before {
                gap *= 0.25;
            }
        }
        let value_error = (certifiable && knows_rho).then(|| (value - lower).max(0.0) + 1e-15 * value.abs());
        self.last_prox = Some(y.clone());
        Envelope {
            value,
            gradient_norm: distance(x, &y) / lambda,
            prox: y,
            value_error,
            gradient_error: value_error.map(|error| (2.0 * error / convexity).sqrt() / lambda),
        }
    }

    /// For multipliers s, f(z) ≥ mean ⟨s, c(z)⟩ ≥ its tangent at y − (ρ/2)‖z − y‖². With that in place of f
    /// the minimum is one proximal map of r.
    fn lower_bound(&self, problem: &Subproblem, y: &[f64]) -> f64 {
        let Descent { model, solver, .. } = &self.descent;
        let (rho, x) = (self.instance.loss_weak_convexity(), problem.x);
        let mut slope = vec![0.0; y.len()];
        model.add_gradients(problem.weight, &solver.multipliers, &mut slope);
        let alpha = 1.0 / (1.0 / self.lambda - rho);
        let mut z: Vec<f64> =
            (0..y.len()).map(|j| y[j] + alpha * ((x[j] - y[j]) / self.lambda - slope[j])).collect();
        problem.penalty.prox(alpha, &mut z);
        let rest = problem.penalty.value(&z) + squared_distance(&z, x) / (2.0 * self.lambda);
        axpy(-1.0, y, &mut z);
        problem.weight * model.weighted_values(&solver.multipliers) + dot(&slope, &z)
            - rho / 2.0 * dot(&z, &z)
            + rest
    }
}
