//! Sparse dictionary learning: fᵢ = ‖Drᵢ − pᵢ‖, with the ℓ₁ norms of the codes and the atoms' unit balls as r.
//!
//! x holds D row by row, an atom a column, and then the codes rᵢ.

mod crowded_directions;

use super::shared::dot_product_loss::quadratic_lipschitz;
use super::shared::exhibit::thumbnail;
use super::shared::recipe::mean_size;
use super::shared::step_search::{PilotPlan, StepSearch};
use super::shared::suggestion::Suggestion;
use super::{Content, Exhibit, Illustrated, Image, Kind, Plane, Recipe, Shading};
use crate::core::error::{Result, refuse};
use crate::core::kernels::{Matrix, Random, Stream, axpy, dot, median_size, norm, refill, scale};
use crate::core::oracle::{ClosedForms, Constants, Cost, KnownPoints, Model, Planted, Problem, Units};
use crate::core::steps::{
    Accuracy, Descent, Linearization, Outer, Penalty, Proximity, Regularizer, Subproblem, Workspace,
};
use crate::core::text::Tex;
use crate::inputs::data::Part;
use crate::inputs::schema::Setting::*;
use crate::inputs::schema::{DataScaling, Key, ProgressMetric, ScheduleKind, StartKind, StepSpacing};
use crate::problems::{Example, Topic};
use crowded_directions::crowded_directions;
use std::sync::Arc;

pub const KIND: Kind = Kind {
    generated_from: &[Key::D, Key::M, Key::Sparsity, Key::Noise, Key::Outliers],
    parameters: &[Key::Atoms, Key::CodeWeight, Key::Scaling],
    suggest,
    defaults: &[
        D(16),
        M(140),
        Atoms(8),
        CodeWeight(0.4),
        StepSize(0.25),
        Schedule(ScheduleKind::Geometric),
        Decay(0.96),
        Epochs(50),
        Metric(ProgressMetric::Distance),
    ],
    study_defaults: &[
        D(9),
        M(50),
        Atoms(4),
        Epochs(30),
        StepCount(8),
        Rounds(4),
        Spacing(StepSpacing::Log),
        MinStep(0.01),
        MaxStep(0.9),
    ],
    examples: &[Example {
        topic: Topic::Applications,
        name: "Dictionary learning",
        point: "Each sample mixes two of eight bars, and from most starts every method learns the bars from the mixtures.",
        settings: &[],
    }],
    study_sizes: &[&[D(9), M(50), Atoms(4)], &[D(16), M(60), Atoms(5)]],
    layout: &[Part::vectors("points")],
    table_hint: Some("A row for each data point."),
    ..Kind::new(Tex(r"\frac1m\sum_i \|p_i-Dr_i\|+w\|r_i\|_1"), build)
};

/// The duality gap that ends an inner solve, as a share of a typical point's length.
const TOLERANCE: f64 = 1e-8;
const MOST_ITERATIONS: usize = 600;
const MOST_LINEARIZATIONS: usize = 200;

struct Dictionary {
    /// The data, in units of `unit`, as are the codes.
    points: Matrix,
    unit: f64,
    penalty: AtomsAndCodes,
    planted: Option<Planted>,
}

/// Applies to D followed by any number of codes.
struct AtomsAndCodes {
    atoms: usize,
    /// The number of entries in D.
    size: usize,
    codes: Regularizer,
}

impl AtomsAndCodes {
    fn atom<'a>(&self, j: usize, x: &'a [f64]) -> impl Iterator<Item = &'a f64> {
        x[..self.size].chunks_exact(self.atoms).map(move |row| &row[j])
    }

    fn overlap(&self, j: usize, x: &[f64], k: usize, y: &[f64]) -> f64 {
        self.atom(j, x).zip(self.atom(k, y)).map(|(x, y)| x * y).sum()
    }
}

impl Penalty for AtomsAndCodes {
    fn value(&self, x: &[f64]) -> f64 {
        let inside = (0..self.atoms).all(|j| self.overlap(j, x, j, x) <= 1.0 + 1e-9);
        if inside { self.codes.value(&x[self.size..]) } else { f64::INFINITY }
    }

    fn prox(&self, alpha: f64, x: &mut [f64]) {
        for j in 0..self.atoms {
            let shrink = 1.0 / self.overlap(j, x, j, x).max(1.0).sqrt();
            x[..self.size].chunks_exact_mut(self.atoms).for_each(|row| row[j] *= shrink);
        }
        self.codes.prox(alpha, &mut x[self.size..]);
    }

    fn weak_convexity(&self) -> f64 {
        0.0
    }
}

/// A code is stepped once an epoch and D m times. Points of this length let one step size suit both.
fn typical_length(m: usize) -> f64 {
    5.0 / (m as f64).sqrt()
}

fn build(recipe: &Recipe) -> Result<Arc<dyn Illustrated>> {
    let given = recipe.data.map(|data| (data.parts[0].columns(), data.parts[0].rows()));
    let ((d, m), atoms) = (given.unwrap_or((recipe.values.d, recipe.values.m)), recipe.values.atoms);
    recipe.check_size("m", "d × m", d as f64 * m as f64)?;
    recipe.check_size("atoms", "(d + m) × atoms", (d + m) as f64 * atoms as f64)?;
    let (mut points, mut planted) = match recipe.data {
        Some(data) => (data.parts[0].entries().to_vec(), None),
        None => generate(recipe, d, m, atoms).map(|(points, planted)| (points, Some(planted)))?,
    };
    let length = match recipe.scaling() {
        DataScaling::None => norm(&points) / (m as f64).sqrt(),
        _ => median_size(points.chunks_exact(d).map(norm)).unwrap_or(0.0),
    };
    let unit = length / typical_length(m);
    let unit = if unit > 0.0 { unit } else { 1.0 };
    scale(1.0 / unit, &mut points);
    planted.iter_mut().for_each(|planted| scale(1.0 / unit, &mut planted.x[d * atoms..]));
    let codes = Regularizer::L1 { weight: recipe.values.code_weight / m as f64 };
    let penalty = AtomsAndCodes { atoms, size: d * atoms, codes };
    Ok(Arc::new(Dictionary { points: Matrix::new(m, d, points), unit, penalty, planted }))
}

/// The points are scaled so that one step size suits them all, which leaves nothing to try.
fn suggest(suggestion: &mut Suggestion) -> Result<()> {
    suggestion.propose_scaling(DataScaling::Columns);
    let search = StepSearch {
        step_size: Some(0.25),
        multiples: &[1.0],
        last_multiple: 0.02,
        steps_per_unknown: 25.0,
        pilots: PilotPlan::Race { settled_multiple: None, loss_cap: None },
        ..StepSearch::starting_at(&[StartKind::Spectral])
    };
    suggestion.propose_steps(build, &search).map(drop)
}

/// On a square tile the atoms are its bars, while they last. The rest are random. An outlier is a whole point.
fn generate(recipe: &Recipe, d: usize, m: usize, atoms: usize) -> Result<(Vec<f64>, Planted)> {
    let (sparsity, side, mut random) = (recipe.values.sparsity, d.isqrt(), recipe.random(Stream::Truth));
    if sparsity > atoms {
        refuse!("sparsity", "sparsity ({sparsity}) must not exceed atoms ({atoms})");
    }
    let mut x = vec![0.0; (d + m) * atoms];
    let (rows, codes) = x.split_at_mut(d * atoms);
    for j in 0..atoms {
        let is_bar = side * side == d && side > 2 && j < 2 * side;
        for (k, entry) in random.on_sphere(d).into_iter().enumerate() {
            let bar = f64::from([k / side, k % side][j % 2] == j / 2) / (side as f64).sqrt();
            rows[k * atoms + j] = if is_bar { bar } else { entry };
        }
    }
    let mut points = Vec::with_capacity(m * d);
    for code in codes.chunks_exact_mut(atoms) {
        random.choose(sparsity, atoms).into_iter().for_each(|j| code[j] = random.normal());
        points.extend(rows.chunks_exact(atoms).map(|row| dot(row, code)));
    }
    let (noise, outliers) = (recipe.values.noise, (recipe.values.outliers * m as f64).round() as usize);
    let (size, mut random) = (norm(&points) / ((m * d) as f64).sqrt(), recipe.random(Stream::Corruption));
    for (i, point) in points.chunks_exact_mut(d).enumerate() {
        if i < outliers {
            point.fill(0.0);
            codes[i * atoms..][..atoms].fill(0.0);
        }
        axpy(size * if i < outliers { 3.0 } else { noise }, &random.normals(d), point);
    }
    Ok((points, Planted { x, fits_exactly: noise == 0.0 && outliers == 0 }))
}

/// Repeats prox-linear steps from y, loosely solved at first. This is far cheaper than [`Descent::settle`],
/// which solves each from cold and to rounding level.
fn descend(descent: &mut Descent, problem: &Subproblem, accuracy: Accuracy, y: &mut [f64], mut value: f64) {
    let (mut damping, mut gap) = (0.0, 1e5 * accuracy.gap);
    for _ in 0..MOST_LINEARIZATIONS {
        // The slack accepts a step that is exact but for the inner tolerance.
        let step = descent.attempt(problem, damping, Accuracy { gap, ..accuracy }, y, value + gap);
        // The model is off by at most half the squared move, so a damping of 1 always descends.
        if step.map_or(damping == 1.0, |(_, moved)| gap == accuracy.gap && moved <= 2.0 * gap) {
            return;
        }
        // A long move that gains little has overshot.
        let overshot =
            step.is_none_or(|(reached, moved)| value + gap - reached < moved / (4.0 * problem.alpha));
        damping = if overshot { (4.0 * damping + 0.1).min(1.0) } else { damping / 1.5 };
        if let Some((reached, moved)) = step {
            (value, gap) = (reached, (0.01 * moved).min(gap / 4.0).max(accuracy.gap));
        }
    }
}

impl Dictionary {
    /// Where in x code i begins.
    fn offset(&self, i: usize) -> usize {
        self.penalty.size + i * self.penalty.atoms
    }

    /// Sample i's linearization, with its code at `offset`.
    fn linearize_at(&self, i: usize, offset: usize, x: &[f64], out: &mut Linearization) {
        let (atoms, code) = (self.penalty.atoms, &x[offset..][..self.penalty.atoms]);
        out.term(Outer::Norm);
        for (k, (row, entry)) in x.chunks_exact(atoms).zip(self.points.row(i)).enumerate() {
            out.row(dot(row, code) - entry).gradient(k * atoms, 1.0, code).gradient(offset, 1.0, row);
        }
    }

    /// Row k holds the cosines between planted atom k and the atoms of x.
    fn correlations(&self, x: &[f64], truth: &[f64]) -> Matrix {
        let (penalty, atoms) = (&self.penalty, self.penalty.atoms);
        let lengths: Vec<f64> = (0..atoms).map(|j| penalty.overlap(j, x, j, x).sqrt().max(1e-100)).collect();
        Matrix::from_fn(atoms, atoms, |k, j| penalty.overlap(k, truth, j, x) / lengths[j])
    }

    /// The atom of x and the sign to show at each place: the closest pairs with planted atoms are made first.
    fn matched(&self, x: &[f64]) -> Vec<(usize, f64)> {
        let atoms = self.penalty.atoms;
        let Some(planted) = self.planted() else { return (0..atoms).map(|j| (j, 1.0)).collect() };
        let correlations = self.correlations(x, &planted.x);
        let (cosines, mut shown) = (correlations.entries(), vec![(0, 0.0); atoms]);
        let mut open: Vec<usize> = (0..cosines.len()).collect();
        while let Some(&best) = open.iter().max_by(|a, b| cosines[**a].abs().total_cmp(&cosines[**b].abs())) {
            shown[best / atoms] = (best % atoms, 1f64.copysign(cosines[best]));
            open.retain(|pair| pair / atoms != best / atoms && pair % atoms != best % atoms);
        }
        shown
    }

    /// The size of an atom's entry that is shown at full strength.
    fn limit(&self) -> f64 {
        (2.0 / (self.points.columns() as f64).sqrt()).min(1.0)
    }

    /// The atoms as square tiles, with faint lines between them.
    fn mosaic(&self, x: &[f64]) -> Matrix {
        let (d, atoms, shown) = (self.points.columns(), self.penalty.atoms, self.matched(x));
        let [side, across] = [d, atoms].map(|count| (count - 1).isqrt() + 1);
        let pitch = side + 1;
        thumbnail(atoms.div_ceil(across) * pitch - 1, across * pitch - 1, &|i, j| {
            let pixel = i % pitch * side + j % pitch;
            let tile = shown.get(i / pitch * across + j / pitch).filter(|_| j % pitch < side && pixel < d);
            tile.map_or(f64::NAN, |(atom, sign)| sign * x[pixel * atoms + atom])
        })
    }
}

impl Problem for Dictionary {
    fn dimension(&self) -> usize {
        self.offset(self.samples())
    }

    fn samples(&self) -> usize {
        self.points.rows()
    }

    fn loss(&self, i: usize, x: &[f64]) -> f64 {
        let code = &x[self.offset(i)..self.offset(i + 1)];
        let errors = x.chunks_exact(code.len()).zip(self.points.row(i)).map(|(row, p)| dot(row, code) - p);
        errors.map(|error| error * error).sum::<f64>().sqrt()
    }

    fn linearize(&self, i: usize, x: &[f64], out: &mut Linearization) {
        self.linearize_at(i, self.offset(i), x, out);
    }

    fn own_penalty(&self) -> Option<&dyn Penalty> {
        Some(&self.penalty)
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
        Cost { step: self.dimension() + 400 * self.penalty.size, jacobian_entries: 2 * self.penalty.size }
    }
}

impl ClosedForms for Dictionary {
    /// Solves for D and code i together. The other codes are only thresholded.
    fn step(&self, model: Model, i: usize, alpha: f64, x: &mut [f64], work: &mut Workspace) -> bool {
        let Workspace { descent, vectors: [origin, y, ..], .. } = work;
        let (penalty, size, code) = (&self.penalty, self.penalty.size, self.offset(i)..self.offset(i + 1));
        refill(origin, &x[..size]);
        origin.extend_from_slice(&x[code.clone()]);
        refill(y, origin);
        let linearize = |y: &[f64], out: &mut Linearization| self.linearize_at(i, size, y, out);
        let problem = Subproblem { linearize: &linearize, weight: 1.0, penalty, x: origin, alpha };
        let accuracy =
            Accuracy { gap: TOLERANCE * typical_length(self.samples()), iterations: MOST_ITERATIONS };
        let value = problem.value(y, &mut descent.model);
        descent.model.subgradient_multipliers(&mut descent.solver.multipliers);
        match model {
            Model::Tangent => {
                descent.model.add_gradients(-alpha, &descent.solver.multipliers, y);
                penalty.prox(alpha, y);
            }
            Model::ProxLinear => {
                let near = Proximity { anchor: origin, centre: origin, alpha, weight: 1.0, penalty };
                descent.solver.solve(&descent.model, &near, accuracy, y);
            }
            Model::Exact => descend(descent, &problem, accuracy, y, value),
        }
        penalty.codes.prox(alpha, &mut x[size..]);
        x[..size].copy_from_slice(&y[..size]);
        x[code].copy_from_slice(&y[size..]);
        true
    }
}

impl Constants for Dictionary {
    /// A matrix of m multipliers in the unit ball has a spectral norm of at most √m.
    fn weak_convexity(&self) -> Option<f64> {
        Some(1.0 / (self.samples() as f64).sqrt())
    }

    fn sample_weak_convexity(&self, _: usize) -> Option<f64> {
        Some(1.0)
    }

    fn sample_lipschitz(&self, i: usize, radius: f64) -> Option<f64> {
        self.sample_weak_convexity(i).map(|curvature| quadratic_lipschitz(curvature, radius))
    }

    fn lower_bound(&self) -> Option<f64> {
        Some(0.0)
    }
}

impl KnownPoints for Dictionary {
    fn planted(&self) -> Option<&Planted> {
        self.planted.as_ref()
    }

    /// Random atoms, long enough that projection leaves them at unit length, and zero codes.
    fn random_start(&self, random: &mut Random) -> Option<Vec<f64>> {
        let mut start = random.on_sphere(self.penalty.size);
        scale(2.0 * (self.penalty.atoms as f64).sqrt(), &mut start);
        start.resize(self.dimension(), 0.0);
        Some(start)
    }

    /// Atoms where the user's points crowd, and zero codes.
    fn spectral_start(&self) -> Option<Vec<f64>> {
        let count = self.penalty.atoms;
        let atoms = self.planted.is_none().then(|| crowded_directions(&self.points, count))?;
        let mut start: Vec<f64> = (0..self.penalty.size).map(|k| atoms[k % count][k / count]).collect();
        start.resize(self.dimension(), 0.0);
        Some(start)
    }

    /// One minus the mean, over the planted atoms, of the largest |cosine| with any atom of x.
    fn distance(&self, x: &[f64]) -> Option<f64> {
        let cosines = self.correlations(x, &self.planted()?.x);
        let best = cosines.each_row().map(|row| row.iter().fold(0.0, |most, cosine| cosine.abs().max(most)));
        Some((1.0 - best.sum::<f64>() / cosines.rows() as f64).max(0.0))
    }
}

impl Units for Dictionary {
    fn rounding_scale(&self) -> Option<f64> {
        Some(typical_length(self.samples()))
    }

    fn objective_unit(&self) -> f64 {
        self.unit
    }

    fn to_user(&self, x: &mut [f64]) {
        scale(self.unit, &mut x[self.penalty.size..]);
    }

    fn to_solver(&self, x: &mut [f64]) {
        x[self.penalty.size..].iter_mut().for_each(|entry| *entry /= self.unit);
    }
}

impl Illustrated for Dictionary {
    fn data(&self) -> Vec<Matrix> {
        vec![Matrix::from_fn(self.samples(), self.points.columns(), |i, k| self.unit * self.points.row(i)[k])]
    }

    fn plane(&self) -> Plane {
        let fit =
            if self.planted.is_some() { "mean best-match correlation" } else { "mean error of the fit" };
        let solutions = self.planted.iter().map(|planted| vec![self.project(&planted.x)]).collect();
        Plane { axes: [fit, "mean ℓ₁ norm of a code"], solutions, is_projection: false }
    }

    fn project(&self, x: &[f64]) -> [f64; 2] {
        if !dot(x, x).is_finite() {
            return [f64::NAN; 2];
        }
        let fit = self.distance(x).map_or_else(|| self.unit * self.mean_loss(x), |far| 1.0 - far);
        [fit, self.unit * mean_size(&x[self.penalty.size..]) * self.penalty.atoms as f64]
    }

    fn exhibits(&self, x: &[f64]) -> Vec<Exhibit> {
        vec![Exhibit {
            title: "The atoms",
            tab: "Atoms",
            caption: "Each tile is one atom. The data fix neither their order nor their signs.",
            content: Content::Image(Image {
                reference: self.planted().map(|planted| ("planted", self.mosaic(&planted.x))),
                estimate: self.mosaic(x),
                shading: Shading::Signed { limit: self.limit() },
            }),
        }]
    }

    fn remark(&self) -> Option<String> {
        Some(
            "Prox-linear and proximal point use an inner solver, to a gap of 10⁻⁸ of a typical point’s length. \
             From α = 1 on, the proximal point step may be only a stationary point."
                .into(),
        )
    }
}
