//! A function that the user typed. With m summands, sample i is m times summand i, so that the mean is the sum.

use super::{Kind, Problem, Recipe};
use crate::error::{Error, Result, refuse};
use crate::formula::{Formula, Point, Sample, Summand, Window};
use crate::kernels::{Matrix, Random, first_two};
use crate::steps::{Accuracy, Linearization, Method, Outer, Proximity, Regularizer, Workspace};
use crate::text::{Tex, exact};

pub const KIND: Kind = Kind {
    id: "formula",
    name: "Your own function",
    formula: Tex(r"\sum_i h_i(c_i(x))"),
    generated_from: &[],
    parameters: &["formula", "window"],
    defaults: "panels=models",
    study_defaults: "stepCount=30&rounds=5",
    oversampling: 0,
    presets: &[
        ("Two wells", "formula=|x^2 - 1|"),
        ("Three summands", "formula=|xy - 1| + |x - y|/2 + max(0, x^2 + y^2 - 4)"),
        ("A norm", "formula=‖x^2 - y^2 - 1, 2xy‖"),
        ("A maximum", "formula=max(x^2 + y^2 - 1, 1 - x^2 - 2y, y - x)"),
        ("Smooth", "formula=(x^2 - 1)^2/4 + (y - sin(2x))^2/2"),
        ("Not weakly convex", "formula=-|x|"),
    ],
    study_sizes: &[],
    layout: &[],
    build,
};

const EXACT: Accuracy = Accuracy { gap: 1e-15, iterations: 2000 };

struct Custom {
    samples: Vec<Sample>,
    window: Window,
    /// A node of the grid inside the domain.
    refuge: Point,
    rho: f64,
    smoothness: Option<f64>,
}

fn build(recipe: &Recipe) -> Result<Box<dyn Problem>> {
    let formula = Formula::parse(&recipe.parameters.text("formula")).map_err(|error| {
        Error::new("formula", format!("formula, at character {}: {}", error.at.start + 1, error.message))
    })?;
    let summands = formula.summands();
    let window =
        Window::new(recipe.number("window"), formula.dimension(), summands.iter().map(Summand::size).sum());
    let (mut grid, count) = ((0..window.nodes()).map(|k| window.node(k)), summands.len() as f64);
    let samples: Vec<_> = summands.iter().map(|one| Sample::new(one.clone().times(count), window)).collect();
    let is_inside = |node: &Point| samples.iter().all(|sample| sample.summand.value(*node).is_finite());
    let Some(refuge) = grid.find(is_inside) else {
        let reach = exact(window.reach);
        refuse!(
            "formula",
            "formula has no finite value on a grid from −{reach} to {reach}; change it or the window"
        );
    };
    let mut rho = if let [only] = &samples[..] { only.rho } else { window.weak_convexity(&summands) };
    // A kink inside c can spoil the models of a function that is itself weakly convex, such as ||x| + 1|.
    if rho.is_infinite() && summands.iter().any(|summand| summand.outer != Outer::Identity) {
        rho = window.weak_convexity(&summands.iter().map(Summand::undivided).collect::<Vec<_>>());
    }
    let is_smooth = summands.iter().all(|summand| summand.outer == Outer::Identity && !summand.hides_kinks());
    let mirrored: Vec<_> = summands.into_iter().map(|summand| summand.times(-1.0)).collect();
    let smoothness =
        is_smooth.then(|| rho.max(window.weak_convexity(&mirrored))).filter(|most| most.is_finite());
    Ok(Box::new(Custom { samples, window, refuge, rho, smoothness }))
}

impl Problem for Custom {
    fn dimension(&self) -> usize {
        self.window.dimension
    }

    fn samples(&self) -> usize {
        self.samples.len()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        self.samples[i].summand.value(first_two(x))
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        self.samples[i].summand.linearize(first_two(x), x.len(), out);
    }

    fn step(&self, method: Method, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) {
        let sample = &self.samples[i];
        if method == Method::ProximalPoint && !sample.is_affine {
            return sample.prox(&Regularizer::None, alpha, x, work);
        }
        let Workspace { model, descent, .. } = work;
        let (origin, solver) = (first_two(x), &mut descent.solver);
        model.clear();
        self.linearize(i, x, model);
        model.subgradient_multipliers(&mut solver.multipliers);
        if method == Method::Subgradient {
            model.add_gradients(-alpha, &solver.multipliers, x);
        } else {
            let anchor = &origin[..x.len()];
            let near = Proximity { anchor, centre: anchor, alpha, weight: 1.0, penalty: &Regularizer::None };
            solver.solve(model, &near, EXACT, x);
        }
    }

    fn regularized_prox(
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

    /// That of a proximal point step that searches the window. The other steps cost far less.
    fn step_cost(&self) -> usize {
        let cost = |Sample { summand, is_affine, .. }: &Sample| {
            let solve = if summand.rows() == 1 { 150 } else { 4000 * summand.rows() };
            let attempt = solve + 10 * summand.size();
            if *is_affine { attempt } else { 5 * self.window.nodes() + 100 * attempt }
        };
        self.samples.iter().map(cost).sum::<usize>() / self.samples.len()
    }

    fn jacobian_size(&self) -> usize {
        self.dimension() * self.samples.iter().map(|sample| sample.summand.rows()).max().unwrap_or(1)
    }

    fn is_affine(&self) -> bool {
        self.samples.iter().all(|sample| sample.is_affine)
    }

    fn weak_convexity(&self) -> f64 {
        self.rho
    }

    fn sample_weak_convexity(&self, i: usize) -> f64 {
        self.samples[i].rho
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> f64 {
        self.window.lipschitz(&self.samples[i].summand, radius)
    }

    fn smoothness(&self) -> Option<f64> {
        self.smoothness
    }

    fn constants_are_estimates(&self) -> bool {
        true
    }

    fn rounding_scale(&self) -> Option<f64> {
        self.samples.iter().all(|sample| sample.summand.is_nonnegative()).then_some(1.0)
    }

    fn data(&self) -> Vec<Matrix> {
        Vec::new()
    }

    fn random_start(&self, random: &mut Random) -> Vec<f64> {
        // Away from the edge, where a plot would hide it.
        let mut entry = || 0.9 * self.window.reach * (2.0 * random.uniform() - 1.0);
        let mut draws = (0..200).map(|_| [entry(), entry()]);
        let start = draws.find(|x| self.mean_loss(x).is_finite()).unwrap_or(self.refuge);
        start[..self.dimension()].to_vec()
    }

    fn remark(&self) -> Option<String> {
        let summands = || self.samples.iter().map(|sample| &sample.summand);
        let remarks = [
            (
                self.rho.is_infinite(),
                "This function is not weakly convex on the window: no finite ρ fits, so the guarantees do not apply.",
            ),
            (
                summands().any(Summand::hides_kinks),
                "A nonsmooth summand is not a convex h of a smooth c, so it is differentiated almost everywhere.",
            ),
            (
                summands().all(|summand| summand.outer == Outer::Identity),
                "Each summand is linearized whole, so prox-linear and subgradient coincide.",
            ),
            (self.is_affine(), "c is linear here, so prox-linear and proximal point coincide."),
        ];
        let apt: Vec<_> = remarks.iter().filter(|remark| remark.0).map(|remark| remark.1).collect();
        (!apt.is_empty()).then(|| apt.join(" "))
    }
}
