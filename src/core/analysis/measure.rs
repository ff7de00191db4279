//! The measurements that the theory view sets beside the bounds.

use super::envelope::EnvelopeSolver;
use super::guarantee::Guarantee;
use super::many_rounds::many_rounds;
use super::stationarity::{feasible_start, prox_gradient_norm, subdifferential_distance};
use super::theorem::{Calibration, DescentTerms, Theorem};
use crate::core::error::Result;
use crate::core::kernels::{Stream, axpy, linear_space, log_space};
use crate::core::methods::Step;
use crate::core::oracle::{Instance, Seed};
use crate::core::solver::{Length, Output, Plan, Run, RunSpec, Schedule};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub const DESCENT_STEP_SIZES: usize = 16;
const TOLERANCE: f64 = 1e-11;

/// How many draws of t* stand for a run of n steps. One from each equal stretch keeps their mean unbiased. Most of
/// that mean comes from the first √n steps or so, which a fixed number of draws would miss in a long run.
pub fn draws(n: u64) -> usize {
    (((n as f64).sqrt() / 6.0) as usize).max(16)
}

fn start_run(instance: &Arc<Instance>, theorem: &Theorem, plan: Plan) -> Run {
    let mut run = Run::unchecked(instance.clone(), RunSpec { method: theorem.method.create(), plan });
    run.x = feasible_start(instance);
    run
}

/// One run's value of the quantity that the theorem bounds after n steps. `seed` draws its samples and its
/// answer, and leaves the start as it is.
pub fn guaranteed_quantity(
    instance: &Instance,
    theorem: &Theorem,
    calibration: &Calibration,
    n: u64,
    seed: Seed,
) -> Result<f64> {
    let mut instance = instance.clone();
    instance.seed = seed;
    let instance = Arc::new(instance);
    let plan = theorem.plan(calibration, n);
    if theorem.guarantee.bounds_the_gap() {
        let output =
            if theorem.guarantee == Guarantee::Convex { Output::Average } else { Output::WeightedAverage };
        let mut run = start_run(&instance, theorem, plan.with_output(output));
        run.draw(n);
        return Ok(instance.objective(run.answer()) - calibration.minimum);
    }
    let mut solver = EnvelopeSolver::new(&instance, theorem.lambda(), TOLERANCE)?;
    if theorem.has_many_rounds() {
        return Ok(solver.evaluate(&many_rounds(&instance, theorem, n)).gradient_norm.powi(2));
    }
    let mut run = start_run(&instance, theorem, plan);
    if theorem.guarantee == Guarantee::TwoRound && theorem.unmet.is_none() {
        first_round(&mut run, theorem, n);
    }
    // The steps are constant, so both algorithms draw t* uniformly.
    let mut offsets = seed.random(Stream::Output);
    let first = run.drawn;
    let mut total = 0.0;
    let draws = draws(n);
    for stretch in 0..draws {
        let t = ((stretch as f64 + offsets.uniform()) / draws as f64 * n as f64) as u64;
        run.draw(first + t - run.drawn);
        if instance.objective(&run.x).is_infinite() {
            return Ok(f64::INFINITY);
        }
        let gradient = solver.evaluate(&run.x).gradient_norm;
        total += gradient * gradient;
    }
    Ok(total / draws as f64)
}

/// The classical method for convex problems: n steps of size D/(L√n), and then the mean of x₀, …, x_T.
fn first_round(run: &mut Run, theorem: &Theorem, n: u64) {
    let alpha = theorem.constants.diameter / (theorem.constants.lipschitz * (n as f64).sqrt());
    let second = std::mem::replace(&mut run.spec.plan.step_size, alpha);
    let mut mean = vec![0.0; run.x.len()];
    for _ in 0..n {
        axpy(1.0 / n as f64, &run.x, &mut mean);
        run.draw(1);
    }
    run.x = mean;
    run.spec.plan.step_size = second;
}

/// Three measures of stationarity at one iterate. All are infinite once the run has diverged.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Stationarity {
    pub step: f64,
    /// ‖∇φ_λ‖
    pub envelope_gradient: f64,
    /// dist(0, ∂φ)
    pub least_subgradient: f64,
    /// The size of the prox-gradient mapping.
    pub prox_gradient: f64,
    /// The root of the mean of ‖∇φ_λ‖² so far, weighted as t* is, and estimated from the iterates that were measured.
    pub root_mean_square: f64,
    /// The root of the paper's bound on that mean's expectation.
    pub bound: Option<f64>,
}

/// Along one run with steps γ/√(t + 1).
pub fn stationarity(
    instance: &Arc<Instance>,
    theorem: &Theorem,
    calibration: &Calibration,
    steps: u64,
) -> Result<Vec<Stationarity>> {
    let gamma = theorem.diminishing_gamma(calibration);
    let plan = Plan::new(gamma).with_schedule(Schedule::Diminishing).with_length(Length::Draws(steps));
    let mut run = start_run(instance, theorem, plan);
    let mut solver = EnvelopeSolver::new(instance, theorem.lambda(), TOLERANCE)?;
    let has_bound = theorem.descent_terms(gamma).is_some();
    // Without a bound, the weights are those of the subgradient algorithm.
    let terms = |t: u64| {
        let alpha = gamma / ((t + 1) as f64).sqrt();
        let unbounded = DescentTerms { gain: alpha, error: 0.0 };
        if has_bound { theorem.descent_terms(alpha).unwrap_or(unbounded) } else { unbounded }
    };
    let mut sums = terms(0);
    let mut weighted_squares = sums.gain * solver.evaluate(&run.x).gradient_norm.powi(2);
    let mut rows = Vec::new();
    for t in log_space(1.0, steps as f64, 100).into_iter().map(|t| t as u64) {
        if t <= run.drawn {
            continue;
        }
        let earlier_gain = sums.gain;
        for step in (run.drawn + 1..=t).map(terms) {
            sums.gain += step.gain;
            sums.error += step.error;
        }
        run.draw(t - run.drawn);
        let has_diverged = instance.objective(&run.x).is_infinite();
        let mut measures = [f64::INFINITY; 3];
        if !has_diverged {
            measures = [
                solver.evaluate(&run.x).gradient_norm,
                subdifferential_distance(instance, &run.x),
                prox_gradient_norm(instance, 1.0 / theorem.rho, &run.x),
            ];
        }
        let [envelope_gradient, least_subgradient, prox_gradient] = measures;
        weighted_squares += (sums.gain - earlier_gain) * envelope_gradient * envelope_gradient;
        rows.push(Stationarity {
            step: run.drawn as f64,
            envelope_gradient,
            least_subgradient,
            prox_gradient,
            root_mean_square: (weighted_squares / sums.gain).sqrt(),
            bound: has_bound.then(|| ((calibration.delta + sums.error) / sums.gain).sqrt()),
        });
        if has_diverged {
            break;
        }
    }
    Ok(rows)
}

/// E φ_λ(x⁺) for one step from x: the exact mean over the samples.
pub fn expected_envelope(
    instance: &Instance,
    theorem: &Theorem,
    solver: &mut EnvelopeSolver,
    alpha: f64,
    x: &[f64],
) -> f64 {
    let samples = instance.problem.samples();
    let after = |i| {
        let mut next = x.to_vec();
        theorem.method.create().step(&Step::new(instance, &[i], alpha), &mut next);
        solver.evaluate(&next).value
    };
    (0..samples).map(after).sum::<f64>() / samples as f64
}

/// What one step of size α does to the envelope.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct ExpectedChange {
    pub alpha: f64,
    /// E φ_λ(x⁺) − φ_λ(x)
    pub change: f64,
    pub bound: Option<f64>,
}

/// For steps up to a little past where the bound turns positive.
pub fn descent(instance: &Instance, theorem: &Theorem, x: &[f64]) -> Result<Vec<ExpectedChange>> {
    let mut solver = EnvelopeSolver::new(instance, theorem.lambda(), TOLERANCE)?;
    let here = solver.evaluate(x);
    let bound = |alpha| theorem.descent_bound(alpha, here.gradient_norm);
    let mut longest = (0.9 * theorem.longest_step()).min(4.0 * theorem.lambda());
    for _ in 0..30 {
        if bound(longest / 1.7).is_some_and(|change| change > 0.0) {
            longest /= 1.25;
        }
    }
    let row = |alpha: f64| {
        let change = if alpha == 0.0 {
            0.0
        } else {
            expected_envelope(instance, theorem, &mut solver, alpha, x) - here.value
        };
        ExpectedChange { alpha, change, bound: bound(alpha) }
    };
    Ok(linear_space(0.0, longest, DESCENT_STEP_SIZES).into_iter().map(row).collect())
}
