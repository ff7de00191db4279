//! A problem with its regularizer, start and samples: everything that the runs of an experiment share.

use super::{Planted, Problem};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Random, Stream, axpy, norm};
use crate::core::steps::{Penalty, Regularizer};
use std::sync::{Arc, OnceLock};

/// An objective this far below the size of the data is rounding error.
const ROUNDING: f64 = 1e-14;

/// How the first iterate is chosen. All but a given point are projected on the constraint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Start {
    /// On the unit sphere, unless the problem has a random start of its own.
    Random,
    /// The planted solution, moved by 45% of its length: some 25° off in high dimension.
    Near,
    /// The problem's start computed from its data.
    Spectral,
    /// The origin of the solver's coordinates.
    Zero,
    /// In the user's units, and used as it is, feasible or not.
    Given(Vec<f64>),
}

/// Selects every random draw. The rounds of one seed are independent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seed {
    pub number: u64,
    pub round: u64,
}

impl Seed {
    pub fn random(self, stream: Stream) -> Random {
        Random::new(self.number, self.round, stream)
    }
}

/// The objective φ = f + r, with a start and a seed. Every run on an instance sees the same samples.
///
/// A clone shares the problem.
#[derive(Clone)]
pub struct Instance {
    pub(crate) problem: Arc<dyn Problem>,
    pub(crate) regularizer: Regularizer,
    /// The first iterate, in the solver's units.
    pub(crate) start: Vec<f64>,
    pub(crate) seed: Seed,
    /// A run at or below this objective has converged.
    pub(crate) rounding_level: f64,
    /// A minimum that was searched for, in the solver's units. A study measures its gaps from it.
    pub(crate) best_value: Option<f64>,
    start_rule: Start,
    weak_convexity: Arc<OnceLock<f64>>,
}

impl Instance {
    /// The problem with no regularizer, a random start and seed 1.
    ///
    /// # Panics
    /// If the problem has no samples or no coordinates.
    pub fn new(problem: impl Problem + 'static) -> Self {
        assert!(
            problem.samples() > 0 && problem.dimension() > 0,
            "a problem needs a sample and a coordinate"
        );
        let seed = Seed { number: 1, round: 0 };
        Self::build(Arc::new(problem), Regularizer::None, Start::Random, seed)
            .expect("every problem has a random start")
    }

    /// With this regularizer, unless its numbers are out of range or the problem has its own.
    pub fn with_regularizer(self, regularizer: Regularizer) -> Result<Self> {
        Self { regularizer, best_value: None, ..self }.prepared()
    }

    /// With this start, unless the problem has no such start.
    pub fn with_start(self, start: Start) -> Result<Self> {
        Self { start_rule: start, ..self }.prepared()
    }

    /// With other samples, and another start if that is random. The rounds of one seed are independent.
    pub fn with_seed(self, seed: u64, round: u64) -> Self {
        Self { seed: Seed { number: seed, round }, ..self }
            .prepared()
            .expect("a seed makes no start impossible")
    }

    pub(crate) fn build(
        problem: Arc<dyn Problem>,
        regularizer: Regularizer,
        start: Start,
        seed: Seed,
    ) -> Result<Self> {
        let rounding_level =
            problem.units().rounding_scale().map_or(f64::NEG_INFINITY, |scale| ROUNDING * scale);
        let instance = Self {
            problem,
            regularizer,
            start: Vec::new(),
            seed,
            rounding_level,
            best_value: None,
            start_rule: start,
            weak_convexity: Arc::default(),
        };
        instance.prepared()
    }

    fn prepared(mut self) -> Result<Self> {
        self.regularizer.check()?;
        if self.problem.own_penalty().is_some() && self.regularizer != Regularizer::None {
            refuse!(
                "regularizer",
                "regularizer must be none for this problem, which has its own constraints"
            );
        }
        self.start = self.starting_point()?;
        Ok(self)
    }

    fn starting_point(&self) -> Result<Vec<f64>> {
        let known = self.problem.known_points();
        let mut random = self.seed.random(Stream::Start);
        let mut x = match &self.start_rule {
            Start::Given(x) => return self.in_solver_units("x0", x),
            Start::Random => {
                known.random_start(&mut random).unwrap_or_else(|| random.start(self.problem.dimension()))
            }
            Start::Zero => vec![0.0; self.problem.dimension()],
            Start::Near => match known.planted() {
                Some(planted) => near(&planted.x, &mut random),
                None => refuse!("start", "start “near” needs a planted solution, and this instance has none"),
            },
            Start::Spectral => match known.spectral_start() {
                Some(x) => x,
                None => refuse!("start", "start “spectral” is not defined for this problem; use “random”"),
            },
        };
        self.penalty().make_feasible(&mut x);
        Ok(x)
    }

    /// f, the mean of the sample losses.
    pub fn problem(&self) -> &dyn Problem {
        &*self.problem
    }

    /// r: the problem's own penalty, or else the regularizer.
    pub fn penalty(&self) -> &dyn Penalty {
        self.problem.own_penalty().unwrap_or(&self.regularizer)
    }

    /// φ(x) in the solver's units. Infinite after an overflow or outside the domain.
    pub fn objective(&self, x: &[f64]) -> f64 {
        let value = self.problem.mean_loss(x) + self.penalty().value(x);
        if value.is_finite() { value } else { f64::INFINITY }
    }

    pub(crate) fn in_solver_units(&self, field: &str, x: &[f64]) -> Result<Vec<f64>> {
        let dimension = self.problem.dimension();
        if x.len() != dimension {
            refuse!(field, "{field} must have {dimension} entries for this instance; it has {}", x.len());
        }
        let mut x = x.to_vec();
        self.problem.units().to_solver(&mut x);
        Ok(x)
    }

    pub(crate) fn in_user_units(&self, x: &[f64]) -> Vec<f64> {
        let mut x = x.to_vec();
        self.problem.units().to_user(&mut x);
        x
    }

    pub(crate) fn objective_unit(&self) -> f64 {
        self.problem.units().objective_unit()
    }

    /// An objective in the user's units, less the best value if one was searched for.
    pub(crate) fn gap(&self, objective: f64) -> f64 {
        self.best_value.map_or(objective, |best| (objective - self.objective_unit() * best).max(0.0))
    }

    pub(crate) fn planted(&self) -> Option<&Planted> {
        self.problem.known_points().planted()
    }

    /// ρ of f alone. Infinite if none is known.
    pub(crate) fn loss_weak_convexity(&self) -> f64 {
        *self
            .weak_convexity
            .get_or_init(|| self.problem.constants().weak_convexity().unwrap_or(f64::INFINITY))
    }

    /// ρ of sample i. Infinite if none is known.
    pub(crate) fn sample_weak_convexity(&self, i: usize) -> f64 {
        self.problem.constants().sample_weak_convexity(i).unwrap_or(f64::INFINITY)
    }

    /// ρ of φ. Infinite if none is known.
    pub(crate) fn weak_convexity(&self) -> f64 {
        self.loss_weak_convexity() + self.penalty().weak_convexity()
    }

    /// Whether min φ is known to be zero, so that the objective is the gap.
    pub(crate) fn has_known_minimum(&self) -> bool {
        self.planted().is_some_and(|planted| planted.fits_exactly && self.penalty().value(&planted.x) == 0.0)
    }

    /// The objective to beat: the minimum where it is known, and otherwise that of a feasible planted solution.
    /// Without one, the losses' lower bound.
    pub(crate) fn reference_objective(&self) -> Option<f64> {
        match self.planted() {
            _ if self.best_value.is_some() => self.best_value,
            Some(_) if self.has_known_minimum() => Some(0.0),
            Some(planted) => Some(self.objective(&planted.x)).filter(|value| value.is_finite()),
            None => self.problem.constants().lower_bound(),
        }
    }
}

fn near(truth: &[f64], random: &mut Random) -> Vec<f64> {
    let mut start = truth.to_vec();
    axpy(0.45 * norm(truth), &random.on_sphere(truth.len()), &mut start);
    start
}
