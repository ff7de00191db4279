//! The measurements that the theory view sets beside the bounds.

use super::envelope::{EnvelopeSolver, prox_gradient_norm, subdifferential_distance};
use super::guarantee::{Calibration, Guarantee, Theorem};
use crate::error::Result;
use crate::kernels::{Random, axpy, linear_space, log_space};
use crate::solver::{Instance, Output, Plan, Run, Schedule};
use crate::steps::Workspace;
use std::rc::Rc;

/// How many draws of t* stand for one run. One from each equal stretch of the run keeps their mean unbiased.
pub const DRAWS: usize = 16;
pub const DESCENT_STEP_SIZES: usize = 16;
const TOLERANCE: f64 = 1e-11;

fn start_run(
    instance: &Rc<Instance>,
    theorem: &Theorem,
    schedule: Schedule,
    output: Output,
    steps: u64,
) -> Run {
    let mut run =
        Run::new(instance.clone(), Plan { method: theorem.method, schedule, output, steps, samples: None });
    run.x = instance.feasible_start();
    run
}

/// One run's value of the quantity that the theorem bounds after n steps.
pub fn guaranteed_quantity(
    instance: &Instance,
    theorem: &Theorem,
    calibration: &Calibration,
    n: u64,
    [sample_draws, output_draws]: [Random; 2],
) -> Result<f64> {
    let mut instance = instance.clone();
    (instance.sample_draws, instance.output_draws) = (sample_draws, output_draws);
    let (instance, schedule) = (Rc::new(instance), theorem.schedule(calibration, n as f64));
    if theorem.guarantee.bounds_the_gap() {
        let output =
            if theorem.guarantee == Guarantee::Convex { Output::Average } else { Output::WeightedAverage };
        let mut run = start_run(&instance, theorem, schedule, output, n);
        run.take_steps(n);
        return Ok(instance.objective(run.answer()) - calibration.minimum);
    }
    let mut run = start_run(&instance, theorem, schedule, Output::Last, n);
    if theorem.guarantee == Guarantee::TwoRound && theorem.unmet.is_none() {
        first_round(&mut run, theorem, n);
    }
    let mut solver = EnvelopeSolver::new(&instance, theorem.lambda(), TOLERANCE)?;
    // The steps are constant, so both algorithms draw t* uniformly.
    let (mut offsets, first, mut total) = (instance.output_draws.clone(), run.t, 0.0);
    for stretch in 0..DRAWS {
        let t = ((stretch as f64 + offsets.uniform()) / DRAWS as f64 * n as f64) as u64;
        run.take_steps(first + t - run.t);
        if instance.objective(&run.x).is_infinite() {
            return Ok(f64::INFINITY);
        }
        let gradient = solver.evaluate(&run.x).gradient_norm;
        total += gradient * gradient;
    }
    Ok(total / DRAWS as f64)
}

/// The classical method for convex problems: n steps of size D/(L√n), and then the mean of x₀, …, x_T.
fn first_round(run: &mut Run, theorem: &Theorem, n: u64) {
    let alpha = theorem.constants.diameter / (theorem.constants.lipschitz * (n as f64).sqrt());
    let second = std::mem::replace(&mut run.plan.schedule, Schedule::Constant { alpha });
    let mut mean = vec![0.0; run.x.len()];
    for _ in 0..n {
        axpy(1.0 / n as f64, &run.x, &mut mean);
        run.take_steps(1);
    }
    (run.x, run.plan.schedule) = (mean, second);
}

/// Along one run with steps γ/√(t + 1): t, ‖∇φ_λ‖, dist(0, ∂φ) and the size of the prox-gradient mapping.
pub fn stationarity(
    instance: &Rc<Instance>,
    theorem: &Theorem,
    gamma: f64,
    steps: u64,
) -> Result<Vec<[f64; 4]>> {
    let mut run = start_run(instance, theorem, Schedule::Diminishing { gamma }, Output::Last, steps);
    let mut solver = EnvelopeSolver::new(instance, theorem.lambda(), TOLERANCE)?;
    let mut rows = Vec::new();
    for t in log_space(1.0, steps as f64, 100) {
        if t as u64 > run.t {
            run.take_steps(t as u64 - run.t);
            if instance.objective(&run.x).is_infinite() {
                rows.push([run.t as f64, f64::INFINITY, f64::INFINITY, f64::INFINITY]);
                break;
            }
            let envelope = solver.evaluate(&run.x).gradient_norm;
            let mapping = prox_gradient_norm(instance, 1.0 / theorem.rho, &run.x);
            rows.push([run.t as f64, envelope, subdifferential_distance(instance, &run.x), mapping]);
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
    let (samples, mut work) = (instance.problem.samples(), Workspace::default());
    let after = |i| {
        let mut next = x.to_vec();
        instance.step(theorem.method, i, alpha, &mut next, &mut work);
        solver.evaluate(&next).value
    };
    (0..samples).map(after).sum::<f64>() / samples as f64
}

/// α, E φ_λ(x⁺) − φ_λ(x) and its bound or NaN, for steps up to a little past where the bound turns positive.
pub fn descent(instance: &Instance, theorem: &Theorem, x: &[f64]) -> Result<Vec<[f64; 3]>> {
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
        [alpha, change, bound(alpha).unwrap_or(f64::NAN)]
    };
    Ok(linear_space(0.0, longest, DESCENT_STEP_SIZES).into_iter().map(row).collect())
}
