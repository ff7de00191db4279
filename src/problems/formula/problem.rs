//! A typed function as the solver sees it.

use super::remarks::remark;
use super::samples::{noise_slopes, of_summands, typical, typical_slope};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Random, Stream, dot, first_two, norm};
use crate::core::oracle::{
    Certainty, ClosedForms, Constants, Cost, KnownPoints, Minimum, Model, Problem, Units,
};
use crate::core::steps::{Linearization, Outer, Penalty, Regularizer, Workspace};
use crate::core::text::exact;
use crate::inputs::formula::{Formula, Point};
use crate::inputs::schema::{FormulaSampling, RegularizerKind, Values};
use crate::problems::formula::loss::Loss;
use crate::problems::formula::minima::{Minima, is_pole};
use crate::problems::formula::objective::Objective;
use crate::problems::formula::point::GraphPoint;
use crate::problems::formula::proximal_point::Sample;
use crate::problems::formula::summands::{Summand, split};
use crate::problems::formula::window::Window;
use crate::problems::{Illustrated, Recipe};
use std::sync::OnceLock;

pub struct TypedFunction {
    /// The variables' names, with an empty second one if there is only one.
    names: [String; 2],
    formula: Formula,
    pub whole: Loss,
    sampling: FormulaSampling,
    samples: Vec<Sample>,
    /// Each sample as the prox-linear method divides it into h and c.
    pub models: Vec<Loss>,
    pub window: Window,
    /// A node of the grid inside the domain.
    fallback_start: Point,
    pub rho: f64,
    smoothness: Option<f64>,
    /// In one variable a quadratic c bends alike everywhere and is steepest at an end, so the estimates are exact.
    has_exact_constants: bool,
    /// The root mean square of the gradient noise.
    deviation: Option<f64>,
    /// Whether the form of every summand shows it.
    is_nonnegative: bool,
    /// The most that noise changes a sample within the window.
    noise_height: f64,
    /// The minimum of f without a regularizer, once it has been searched for.
    minimum: OnceLock<Option<Minimum>>,
}

pub fn parse(values: &Values) -> Result<Formula> {
    Formula::parse(&values.formula).map_err(|error| error.of_setting("formula"))
}

/// A point given as a list, with zero for an entry that is missing or that the function does not take.
pub fn point_of(entries: &[f64], dimension: usize) -> Point {
    [0, 1].map(|axis| entries.get(axis).copied().filter(|_| axis < dimension).unwrap_or(0.0))
}

impl TypedFunction {
    pub fn new(recipe: &Recipe) -> Result<Self> {
        let values = recipe.values;
        let formula = parse(values)?;
        if formula.bounds.is_some() && values.regularizer != RegularizerKind::Box {
            refuse!(
                "regularizer",
                "regularizer must be the box, since the formula has a domain; remove that to choose another"
            );
        }
        let summands = split(&formula);
        let whole = Loss::new(summands.clone());
        let dimension = formula.dimension();
        let centre = point_of(values.centre.as_deref().unwrap_or_default(), dimension);
        let window = Window::new(centre, values.window, dimension, summands.iter().map(Summand::size).sum());

        let mut slopes = Vec::new();
        let samples = match values.sampling {
            FormulaSampling::Summands => of_summands(&summands, window),
            FormulaSampling::Whole => {
                vec![Sample::new(whole.clone(), window.weak_convexity(&summands), window)]
            }
            FormulaSampling::Noise => {
                let size = values.gradient_noise * typical_slope(&whole, &window);
                let rho = window.weak_convexity(&summands);
                slopes = noise_slopes(size, dimension, &mut recipe.random(Stream::Measurements));
                slopes.iter().map(|slope| Sample::new(whole.tilted(*slope, centre), rho, window)).collect()
            }
        };
        let is_inside = |node: &Point| samples.iter().all(|sample| sample.loss.value(*node).is_finite());
        let Some(fallback_start) = (0..window.nodes()).map(|k| window.node(k)).find(is_inside) else {
            let reach = exact(window.reach);
            refuse!(
                "formula",
                "formula has no finite value on a grid within {reach} of the window’s centre; change it or the window"
            );
        };
        let is_split = values.sampling == FormulaSampling::Summands && samples.len() > 1;
        let mut rho = if is_split { window.weak_convexity(&summands) } else { samples[0].rho };
        // A kink inside c can spoil the models of a function that is itself weakly convex, such as ||x| + 1|.
        if rho.is_infinite() && !whole.is_plain() {
            rho = window.weak_convexity(&summands.iter().map(Summand::undivided).collect::<Vec<_>>());
        }
        let is_smooth = whole.is_plain() && !whole.hides_kinks();
        let mirrored: Vec<_> = summands.iter().map(|summand| summand.clone().times(-1.0)).collect();
        let model = |sample: &Sample| {
            if values.gauss_newton { sample.loss.with_squares() } else { sample.loss.clone() }
        };
        let steepest_noise = slopes.iter().map(|slope| norm(slope)).fold(0.0, f64::max);
        let noise_squares: f64 = slopes.iter().map(|slope| dot(slope, slope)).sum();
        Ok(Self {
            names: [0, 1].map(|axis| formula.variables().get(axis).cloned().unwrap_or_default()),
            formula,
            whole,
            sampling: values.sampling,
            models: samples.iter().map(model).collect(),
            samples,
            window,
            fallback_start,
            rho,
            smoothness: is_smooth
                .then(|| rho.max(window.weak_convexity(&mirrored)))
                .filter(|most| most.is_finite()),
            has_exact_constants: dimension == 1
                && !values.gauss_newton
                && summands.iter().all(Summand::is_quadratic),
            deviation: (!slopes.is_empty()).then(|| (noise_squares / slopes.len() as f64).sqrt()),
            is_nonnegative: summands.iter().all(Summand::is_nonnegative),
            noise_height: steepest_noise * window.reach * (dimension as f64).sqrt(),
            minimum: OnceLock::new(),
        })
    }

    pub fn has_squares(&self) -> bool {
        self.models.iter().any(|model| model.has_outer(Outer::Square))
    }

    fn unregularized_minimum(&self) -> Option<&Minimum> {
        self.minimum.get_or_init(|| self.minimum(&Regularizer::None)).as_ref()
    }

    /// Zero if the formula's form shows that bound, and otherwise the least value found.
    fn floor(&self) -> Option<f64> {
        if self.is_nonnegative {
            return Some(0.0);
        }
        let found = self.unregularized_minimum()?;
        (found.certainty != Certainty::LooksUnbounded).then_some(found.value)
    }
}

impl Problem for TypedFunction {
    fn dimension(&self) -> usize {
        self.window.dimension
    }

    fn samples(&self) -> usize {
        self.samples.len()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        self.samples[i].loss.value(first_two(x))
    }

    fn mean_loss(&self, x: &[f64]) -> f64 {
        if self.sampling != FormulaSampling::Summands {
            return self.whole.value(first_two(x));
        }
        (0..self.samples()).map(|i| self.loss(i, x)).sum::<f64>() / self.samples() as f64
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        self.models[i].linearize(first_two(x), x.len(), out);
    }

    fn closed_forms(&self) -> &dyn ClosedForms {
        self
    }

    fn constants(&self) -> &dyn Constants {
        self
    }

    fn known_points(&self) -> &dyn KnownPoints {
        self
    }

    fn units(&self) -> &dyn Units {
        self
    }

    fn cost(&self) -> Cost {
        let step_cost = |model: &Loss| {
            let solve = model.rows() * if model.has_scalar_terms() { 150 } else { 4000 };
            let attempt = solve + 10 * model.size();
            if model.is_affine() { attempt } else { 5 * self.window.nodes() + 100 * attempt }
        };
        let most_rows = self.models.iter().map(Loss::rows).max().unwrap_or(1);
        Cost {
            // The cost of a proximal point step that searches the window. The other steps cost far less.
            step: self.models.iter().map(step_cost).sum::<usize>() / self.samples.len(),
            jacobian_entries: self.dimension() * most_rows,
        }
    }
}

impl ClosedForms for TypedFunction {
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let searches = model == Model::Exact && !self.is_affine(i);
        if searches {
            self.samples[i].prox(&Regularizer::None, alpha, x, work);
        }
        searches
    }

    fn regularized_step(
        &self,
        i: usize,
        r: &Regularizer,
        alpha: f64,
        x: &mut [f64],
        work: &mut Workspace,
    ) -> bool {
        self.samples[i].prox(r, alpha, x, work);
        true
    }

    fn is_affine(&self, i: usize) -> bool {
        self.models[i].is_affine()
    }
}

impl Constants for TypedFunction {
    fn weak_convexity(&self) -> Option<f64> {
        Some(self.rho)
    }

    fn sample_weak_convexity(&self, i: usize) -> Option<f64> {
        Some(self.samples[i].rho)
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        let slope = |summand| self.window.lipschitz(summand, radius);
        Some(self.samples[i].loss.summands().iter().map(slope).sum())
    }

    fn smoothness(&self) -> Option<f64> {
        self.smoothness
    }

    fn gradient_deviation(&self) -> Option<f64> {
        self.deviation
    }

    fn are_estimates(&self) -> bool {
        !self.has_exact_constants
    }

    // ρ is zero for x², which lies well above its tangent.
    fn bounds_model_error(&self) -> bool {
        false
    }

    fn lower_bound(&self) -> Option<f64> {
        match self.sampling {
            FormulaSampling::Summands => self.is_nonnegative.then_some(0.0),
            FormulaSampling::Whole | FormulaSampling::Noise => Some(self.floor()? - self.noise_height),
        }
    }
}

impl KnownPoints for TypedFunction {
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        // Away from the edge, where a plot would hide it.
        let mut entry = |centre: f64| centre + 0.9 * self.window.reach * (2.0 * random.uniform() - 1.0);
        let mut draws = (0..200).map(|_| self.window.centre.map(&mut entry));
        let start = draws.find(|x| self.mean_loss(x).is_finite()).unwrap_or(self.fallback_start);
        Some(start[..self.dimension()].to_vec())
    }

    fn searches_for_minimum(&self) -> bool {
        true
    }

    fn minimum(&self, r: &Regularizer) -> Option<Minimum> {
        let minima = Minima::find(&Objective::new(&self.formula, *r), Some(&self.window))?;
        let entries = |point: &GraphPoint| point.at[..self.dimension()].to_vec();
        if minima.looks_unbounded() {
            let points = vec![entries(&minima.lowest)];
            return Some(Minimum {
                value: minima.lowest.value,
                points,
                certainty: Certainty::LooksUnbounded,
            });
        }
        let points: Vec<Vec<f64>> = minima.global.iter().map(entries).collect();
        let value = points.iter().map(|x| self.mean_loss(x) + r.value(x)).fold(minima.lowest.value, f64::min);
        Some(Minimum { value, points, certainty: Certainty::BestFound })
    }

    fn envelope_looks_unbounded(&self, r: &Regularizer, lambda: f64) -> bool {
        if self.floor().is_some() {
            return false;
        }
        // A parabola can hide a slow pole from the search, but not remove it.
        let lowest = self.unregularized_minimum().map(|found| first_two(&found.points[0]));
        if lowest.is_some_and(|point| is_pole(&Objective::new(&self.formula, *r), point)) {
            return true;
        }
        // Where the parabola stands matters only if f falls exactly as fast, and then at few points.
        let centre = self.window.scattered(1).next().unwrap_or_default();
        let with_parabola = self.formula.with_parabola(centre, lambda);
        Minima::find(&Objective::new(&with_parabola, *r), None).is_some_and(|minima| minima.looks_unbounded())
    }
}

impl Units for TypedFunction {
    fn rounding_scale(&self) -> Option<f64> {
        self.is_nonnegative.then(|| match self.sampling {
            FormulaSampling::Summands => 1.0,
            _ => typical(&self.window, |point| self.whole.value(point)).min(1.0),
        })
    }
}

impl Illustrated for TypedFunction {
    fn remark(&self) -> Option<String> {
        remark(self.sampling, &self.models, self.rho)
    }

    fn sampled_summands(&self) -> Vec<String> {
        if self.sampling != FormulaSampling::Summands || self.samples.len() == 1 {
            return Vec::new();
        }
        split(&self.formula).iter().map(|summand| summand.mathml(&self.formula)).collect()
    }

    fn variable_name(&self) -> &str {
        &self.names[0]
    }

    fn coordinate_names(&self) -> [&str; 2] {
        self.names.each_ref().map(String::as_str)
    }
}
