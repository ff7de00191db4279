//! A problem with its regularizer, start and samples: everything that the three methods share.

use crate::error::{Result, refuse};
use crate::kernels::{Random, Stream};
use crate::problems::{Problem, Recipe, near};
use crate::steps::{Penalty, Regularizer};
use std::cell::OnceCell;
use std::rc::Rc;

/// An objective this far below the size of the data is rounding error.
const ROUNDING: f64 = 1e-14;

pub enum Start {
    Random,
    Near,
    Spectral,
    /// In the user's units, and used as it is, feasible or not.
    Given(Vec<f64>),
}

#[derive(Clone)]
pub struct Instance {
    pub problem: Rc<dyn Problem>,
    pub regularizer: Regularizer,
    pub start: Vec<f64>,
    pub sample_draws: Random,
    pub output_draws: Random,
    /// A run at or below this objective has converged.
    pub rounding_level: f64,
    weak_convexity: Rc<OnceCell<f64>>,
}

impl Instance {
    pub fn new(
        problem: Rc<dyn Problem>,
        regularizer: Regularizer,
        start: Start,
        recipe: &Recipe,
    ) -> Result<Self> {
        if problem.own_penalty().is_some() && regularizer != Regularizer::None {
            refuse!(
                "regularizer",
                "regularizer must be none for this problem, which has its own constraints"
            );
        }
        let mut instance = Self {
            start: Vec::new(),
            regularizer,
            sample_draws: recipe.random(Stream::Samples),
            output_draws: recipe.random(Stream::Output),
            rounding_level: problem.rounding_scale().map_or(f64::NEG_INFINITY, |scale| ROUNDING * scale),
            weak_convexity: Rc::default(),
            problem,
        };
        instance.start = instance.starting_point(start, &mut recipe.random(Stream::Start))?;
        Ok(instance)
    }

    /// The same instance from another start.
    pub fn restarted(&self, start: Start, recipe: &Recipe) -> Result<Self> {
        Ok(Self { start: self.starting_point(start, &mut recipe.random(Stream::Start))?, ..self.clone() })
    }

    fn starting_point(&self, start: Start, random: &mut Random) -> Result<Vec<f64>> {
        let mut x = match start {
            Start::Given(x) => return self.in_solver_units("x0", x),
            Start::Random => self.problem.random_start(random),
            Start::Near => match self.problem.planted() {
                Some(planted) => near(&planted.x, random),
                None => refuse!("start", "start “near” needs a planted solution, and this instance has none"),
            },
            Start::Spectral => match self.problem.spectral_start() {
                Some(x) => x,
                None => refuse!("start", "start “spectral” is not defined for this problem; use “random”"),
            },
        };
        match self.problem.own_penalty() {
            // A proximal step of no length is the projection on the domain.
            Some(penalty) => penalty.prox(0.0, &mut x),
            None => self.regularizer.make_feasible(&mut x),
        }
        Ok(x)
    }

    /// The theorems begin in the domain of r, and a given start may lie outside it.
    pub fn feasible_start(&self) -> Vec<f64> {
        let mut x = self.start.clone();
        self.penalty().prox(0.0, &mut x);
        x
    }

    pub fn in_solver_units(&self, field: &str, mut x: Vec<f64>) -> Result<Vec<f64>> {
        let dimension = self.problem.dimension();
        if x.len() != dimension {
            refuse!(field, "{field} must have {dimension} entries for this instance; it has {}", x.len());
        }
        x.iter_mut().enumerate().for_each(|(j, entry)| *entry /= self.problem.coordinate_unit(j));
        Ok(x)
    }

    pub fn in_user_units(&self, x: &[f64]) -> Vec<f64> {
        x.iter().enumerate().map(|(j, entry)| entry * self.problem.coordinate_unit(j)).collect()
    }

    pub fn penalty(&self) -> &dyn Penalty {
        self.problem.own_penalty().unwrap_or(&self.regularizer)
    }

    /// φ(x) in the solver's units. Infinite after an overflow or outside the domain.
    pub fn objective(&self, x: &[f64]) -> f64 {
        let value = self.problem.mean_loss(x) + self.penalty().value(x);
        if value.is_finite() { value } else { f64::INFINITY }
    }

    /// ρ of f alone.
    pub fn loss_weak_convexity(&self) -> f64 {
        *self.weak_convexity.get_or_init(|| self.problem.weak_convexity())
    }

    /// ρ of φ.
    pub fn weak_convexity(&self) -> f64 {
        self.loss_weak_convexity() + self.penalty().weak_convexity()
    }

    /// Whether min φ is known to be zero, so that the objective is the gap.
    pub fn has_known_minimum(&self) -> bool {
        self.problem
            .planted()
            .is_some_and(|planted| planted.fits_exactly && self.penalty().value(&planted.x) == 0.0)
    }

    /// The objective to beat: the minimum where it is known, and otherwise that of a feasible planted solution.
    /// Data whose losses cannot be negative fall back on zero.
    pub fn reference_objective(&self) -> Option<f64> {
        match self.problem.planted() {
            Some(_) if self.has_known_minimum() => Some(0.0),
            Some(planted) => Some(self.objective(&planted.x)).filter(|value| value.is_finite()),
            None => self.problem.rounding_scale().map(|_| 0.0),
        }
    }
}
