//! How the page draws and describes a problem. The solver knows none of this.

use crate::core::kernels::{Matrix, dot, first_two, norm};
use crate::core::oracle::{Planted, Problem};
use crate::problems::Exhibit;
use std::any::Any;

/// Every method has a default, so `impl Illustrated for Mine {}` is enough to put a problem on the page.
pub trait Illustrated: Problem + Any {
    /// The names of the axes in two dimensions.
    fn coordinate_names(&self) -> [&str; 2] {
        ["x₁", "x₂"]
    }

    /// The name of the axis in one dimension.
    fn variable_name(&self) -> &str {
        "x"
    }

    /// In one or two dimensions, the planted solution and its mirror images: points, or curves of points.
    fn solutions(&self) -> Vec<Vec<[f64; 2]>> {
        self.known_points().planted().iter().map(|planted| vec![first_two(&planted.x)]).collect()
    }

    /// How to draw points of more than two coordinates. The default is along and across the planted solution.
    fn plane(&self) -> Plane {
        Plane::around(self.known_points().planted(), &[1.0])
    }

    /// Where x lies in [`Self::plane`].
    fn project(&self, x: &[f64]) -> [f64; 2] {
        match self.known_points().planted() {
            Some(planted) => along_and_across(x, &planted.x),
            None => first_two(x),
        }
    }

    /// At most two pictures of the thing being recovered, as x has it.
    fn exhibits(&self, _x: &[f64]) -> Vec<Exhibit> {
        Vec::new()
    }

    /// Which of the exhibits is shown large at first.
    fn leading_exhibit(&self) -> usize {
        0
    }

    /// What the answer's table calls the objective.
    fn objective_name(&self) -> &'static str {
        "objective"
    }

    /// Clears the entries of the user's x that are zero but for rounding, where the problem knows their scale.
    fn clear_rounding(&self, _x: &mut [f64]) {}

    /// A label for each entry of the user's x, where x is a list of named quantities.
    fn answer_names(&self) -> Option<Vec<String>> {
        None
    }

    /// A sentence about this instance: which models coincide, say.
    fn remark(&self) -> Option<String> {
        None
    }

    /// Where the samples are a typed function's summands, each of them as MathML.
    fn sampled_summands(&self) -> Vec<String> {
        Vec::new()
    }

    /// The names of the columns of [`Self::data`], for a problem whose settings call them by name.
    fn column_names(&self) -> &[String] {
        &[]
    }

    /// For a problem that takes data, the instance as a user would supply it. Its sample file is written from this.
    fn data(&self) -> Vec<Matrix> {
        Vec::new()
    }
}

pub struct Plane {
    pub axes: [&'static str; 2],
    /// Points, or curves of points.
    pub solutions: Vec<Vec<[f64; 2]>>,
    /// Whether a ball about the origin appears as a disc of the same radius.
    pub is_projection: bool,
}

impl Plane {
    /// The plane of the default [`Illustrated::project`], where these multiples of the planted solution solve.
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
    with_rest_of_length(along, x)
}

/// `along`, and what is left of x's length across it. Undefined once the squares overflow.
pub fn with_rest_of_length(along: f64, x: &[f64]) -> [f64; 2] {
    let rest = dot(x, x) - along * along;
    if rest.is_finite() { [along, rest.max(0.0).sqrt()] } else { [f64::NAN; 2] }
}
