//! What the solver, the theory and the plots need to know about a problem.

use super::{Exhibit, forms::LaneProblem};
use crate::kernels::{Matrix, Random, axpy, distance, dot, first_two, norm};
use crate::steps::{Linearization, Method, Penalty, Regularizer, RidgeLoss, Workspace};

/// The mean f of sample losses fᵢ = h(cᵢ(x)).
pub trait Problem {
    fn dimension(&self) -> usize;

    fn samples(&self) -> usize;

    fn loss(&self, i: usize, x: &[f64]) -> f64;

    fn mean_loss(&self, x: &[f64]) -> f64 {
        (0..self.samples()).map(|i| self.loss(i, x)).sum::<f64>() / self.samples() as f64
    }

    /// Appends sample i's h, with the value and Jacobian of cᵢ at x.
    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization);

    /// One step with no regularizer but the problem's own. It must not allocate once `work` has grown.
    fn step(&self, method: Method, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace);

    /// About how many multiplications a step takes. Limits and time slices rest on it.
    fn step_cost(&self) -> usize {
        2 * self.dimension()
    }

    /// How many Jacobian entries [`Self::linearize`] appends.
    fn jacobian_size(&self) -> usize {
        self.dimension()
    }

    /// A constraint or penalty that is part of the problem. Such a problem takes no other regularizer.
    fn own_penalty(&self) -> Option<&dyn Penalty> {
        None
    }

    /// If fᵢ(y) = ℓ(⟨a, y⟩), writes a and returns ℓ. That gives a surer regularized proximal step.
    fn ridge(&self, _i: usize, _a: &mut Vec<f64>) -> Option<RidgeLoss> {
        None
    }

    /// Takes the regularized proximal point step, if the problem has its own way, and says whether it did.
    fn regularized_prox(
        &self,
        _i: usize,
        _: &Regularizer,
        _alpha: f64,
        _x: &mut [f64],
        _: &mut Workspace,
    ) -> bool {
        false
    }

    /// Whether every cᵢ is affine, so that the prox-linear model is the loss itself.
    fn is_affine(&self) -> bool {
        false
    }

    /// The eight-runs-at-once form, where there is one.
    fn lanes(&self) -> Option<Box<dyn LaneProblem + '_>> {
        None
    }

    /// ρ, with mean ⟨sᵢ, cᵢ⟩ ρ-weakly convex for all multipliers sᵢ of h. It makes f ρ-weakly convex.
    fn weak_convexity(&self) -> f64;

    /// The same constant for sample i alone.
    fn sample_weak_convexity(&self, i: usize) -> f64;

    /// A Lipschitz constant of all three models of sample i on the ball of this radius, which may be infinite.
    /// The default is right where cᵢ is a quadratic form plus a constant.
    fn sample_lipschitz(&self, i: usize, radius: f64) -> f64 {
        let curvature = self.sample_weak_convexity(i);
        if curvature == 0.0 { 0.0 } else { curvature * radius }
    }

    /// The Lipschitz constant of ∇f, if f is smooth.
    fn smoothness(&self) -> Option<f64> {
        None
    }

    /// Whether the constants above are estimates and not bounds.
    fn constants_are_estimates(&self) -> bool {
        false
    }

    /// For a problem whose objective cannot be negative, the size of what its losses subtract.
    /// An objective 10¹⁴ times smaller is at rounding level.
    fn rounding_scale(&self) -> Option<f64>;

    fn planted(&self) -> Option<&Planted> {
        None
    }

    /// The instance as a user would supply it, part by part. The sample files are written from this.
    fn data(&self) -> Vec<Matrix>;

    fn random_start(&self, random: &mut Random) -> Vec<f64> {
        random.start(self.dimension())
    }

    /// A start computed from the data, where the problem has one.
    fn spectral_start(&self) -> Option<Vec<f64>> {
        None
    }

    /// The relative distance to the planted solution, up to the problem's symmetry.
    fn distance(&self, x: &[f64]) -> Option<f64> {
        self.planted().map(|planted| distance(x, &planted.x) / norm(&planted.x))
    }

    /// How to draw points of more than two coordinates. The default is along and across the planted solution.
    fn plane(&self) -> Plane {
        Plane::around(self.planted(), &[1.0])
    }

    /// Where x lies in [`Self::plane`].
    fn project(&self, x: &[f64]) -> [f64; 2] {
        match self.planted() {
            Some(planted) => along_and_across(x, &planted.x),
            None => first_two(x),
        }
    }

    /// In one or two dimensions, the planted solution and its mirror images: points, or curves of points.
    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        self.planted().iter().map(|planted| vec![first_two(&planted.x)]).collect()
    }

    /// At most two pictures of the thing being recovered, as x has it.
    fn exhibits(&self, _x: &[f64]) -> Vec<Exhibit> {
        Vec::new()
    }

    /// A sentence for the page about this instance: which models coincide, say.
    fn remark(&self) -> Option<String> {
        None
    }

    /// The factor from the solver's objective to the user's, for a problem that rescales its data.
    fn objective_unit(&self) -> f64 {
        1.0
    }

    /// The same for coordinate j.
    fn coordinate_unit(&self, _j: usize) -> f64 {
        1.0
    }
}

/// The solution that a generated instance was made from.
pub struct Planted {
    pub x: Vec<f64>,
    /// Whether every loss is zero there, as it is with no noise and no outliers.
    pub fits_exactly: bool,
}

pub struct Plane {
    pub axes: [&'static str; 2],
    /// Points, or curves of points.
    pub solutions: Vec<Vec<[f64; 2]>>,
    /// Whether a ball about the origin appears as a disc of the same radius.
    pub is_projection: bool,
}

impl Plane {
    /// The plane of the default [`Problem::project`], where these multiples of the planted solution solve.
    pub fn around(planted: Option<&Planted>, multiples: &[f64]) -> Self {
        match planted {
            Some(planted) => Self {
                axes: ["along the true signal", "across the true signal"],
                solutions: multiples
                    .iter()
                    .map(|multiple| vec![[multiple * norm(&planted.x), 0.0]])
                    .collect(),
                is_projection: true,
            },
            None => Self {
                axes: ["first coordinate", "second coordinate"],
                solutions: Vec::new(),
                is_projection: true,
            },
        }
    }
}

/// The component of x along `direction`, and the length of the rest.
pub fn along_and_across(x: &[f64], direction: &[f64]) -> [f64; 2] {
    let along = dot(x, direction) / norm(direction);
    [along, (dot(x, x) - along * along).max(0.0).sqrt()]
}

/// The planted solution, moved by about 45% of its length: some 25° off in high dimension.
pub fn near(truth: &[f64], random: &mut Random) -> Vec<f64> {
    let mut start = truth.to_vec();
    axpy(0.45 * norm(truth), &random.on_sphere(truth.len()), &mut start);
    start
}
