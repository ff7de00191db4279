//! Finds min φ, so that a true gap can be plotted.

use super::convex_program::Program;
use super::interior_point::Solution;
use crate::core::kernels::{find_root, norm};
use crate::core::oracle::{Certainty, Instance, Minimum, PiecewiseLinear};
use crate::core::steps::Regularizer;

/// The most multiplications in one of a convex search's few dozen iterations.
const MOST_ITERATION_WORK: f64 = 1e9;
/// The relative gap that ends the search for a ball's multiplier.
const BALL_TOLERANCE: f64 = 1e-8;
const MOST_BALL_SOLVES: usize = 40;

/// Whether [`find_minimum`] applies. It is quick to ask.
pub fn has_minimum_search(instance: &Instance) -> bool {
    instance.problem.known_points().searches_for_minimum() || convex_form(instance).is_some()
}

/// Searches for the least objective. That may take seconds, so the page asks a worker.
pub fn find_minimum(instance: &Instance) -> Option<Minimum> {
    let Some(problem) = convex_form(instance) else {
        return instance.problem.known_points().minimum(&instance.regularizer);
    };
    let program = Program::new(&problem, instance.problem.samples(), instance.regularizer);
    let mut start = vec![0.0; instance.problem.dimension()];
    instance.penalty().make_feasible(&mut start);
    let mut bounds = Bounds {
        instance,
        lower: instance.problem.constants().lower_bound().unwrap_or(f64::NEG_INFINITY),
        upper: instance.objective(&start),
        x: start.clone(),
    };
    match instance.regularizer {
        Regularizer::Ball { radius } => search_ball(&program, radius, &start, &mut bounds),
        _ if problem.is_in_user_units => {
            // An interior point method is slow to leave a start that is nearly optimal.
            let centre =
                (0..start.len()).map(|j| f64::from(j < problem.simplex) / problem.simplex.max(1) as f64);
            let mut solution = program.solve(&centre.collect::<Vec<_>>());
            instance.problem.units().to_solver(&mut solution.x);
            bounds.tighten(solution);
        }
        _ => bounds.tighten(program.solve(&start)),
    }
    Some(bounds.minimum())
}

/// The problem as a linear program, if its regularizer is convex and its normal equations are small enough.
fn convex_form(instance: &Instance) -> Option<PiecewiseLinear<'_>> {
    let problem = instance.problem.closed_forms().piecewise_linear()?;
    (instance.penalty().weak_convexity() == 0.0 && !is_too_large_to_search(instance)).then_some(problem)
}

/// Whether it is piecewise linear, but with normal equations that would take too long.
pub fn is_too_large_to_search(instance: &Instance) -> bool {
    let dimension = instance.problem.dimension() as f64;
    let penalty_rows = if instance.penalty().is_zero() { 0.0 } else { dimension };
    let rows = instance.problem.samples() as f64 + penalty_rows;
    let work = rows * dimension * dimension.min(rows) / 2.0;
    work > MOST_ITERATION_WORK && instance.problem.closed_forms().piecewise_linear().is_some()
}

/// What is known of the minimum so far.
struct Bounds<'a> {
    instance: &'a Instance,
    lower: f64,
    /// The objective at x.
    upper: f64,
    x: Vec<f64>,
}

impl Bounds<'_> {
    fn tighten(&mut self, Solution { mut x, lower_bound }: Solution) {
        self.instance.penalty().make_feasible(&mut x);
        let value = self.instance.objective(&x);
        if value < self.upper {
            self.upper = value;
            self.x = x;
        }
        self.lower = self.lower.max(lower_bound);
    }

    fn gap(&self) -> f64 {
        (self.upper - self.lower).abs()
    }

    fn minimum(self) -> Minimum {
        let is_proven = self.gap() <= 1e-6 * self.upper.abs() + 1e-12 * self.rounding_scale();
        let certainty = if is_proven { Certainty::Proven(self.gap()) } else { Certainty::BestFound };
        Minimum { value: self.upper, points: vec![self.x], certainty }
    }

    /// What rounding error is measured against when the minimum is zero.
    fn rounding_scale(&self) -> f64 {
        self.instance.problem.units().rounding_scale().unwrap_or(1.0)
    }
}

/// The ball's multiplier μ is the ridge weight whose minimizer has length `radius`. For every μ, the ridge's
/// minimum less μ·radius²/2 is a lower bound.
fn search_ball(program: &Program, radius: f64, start: &[f64], bounds: &mut Bounds) {
    bounds.tighten(program.clone().solve(start));
    let mut solves = 0;
    // Zero once there is nothing left to do.
    let mut excess_length = |log_weight: f64| {
        if bounds.gap() <= BALL_TOLERANCE * bounds.upper || solves == MOST_BALL_SOLVES {
            return 0.0;
        }
        solves += 1;
        let weight = libm::exp(log_weight);
        let mut ridge = program.clone();
        ridge.add_ridge(weight);
        let Solution { x, lower_bound } = ridge.solve(start);
        let excess = libm::log(norm(&x).max(1e-30 * radius) / radius);
        bounds.tighten(Solution { x, lower_bound: lower_bound - weight * radius * radius / 2.0 });
        excess
    };
    // With this weight the minimizer is inside the ball.
    let mut heavy = libm::log(2.0 * program.lipschitz() / radius);
    let mut heavy_excess = excess_length(heavy);
    while heavy_excess < 0.0 {
        let light = heavy - 3.0;
        let light_excess = excess_length(light);
        if light_excess > 0.0 {
            find_root(&mut excess_length, (heavy, heavy_excess), (light, light_excess));
        }
        heavy = light;
        heavy_excess = light_excess;
    }
}

/// Whether the minimum is unknown and can be searched for, so that the setting `trueGap` changes something.
pub fn needs_minimum_search(instance: &Instance) -> bool {
    !instance.has_known_minimum() && has_minimum_search(instance)
}
