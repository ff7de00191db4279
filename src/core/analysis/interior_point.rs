//! Minimizes a sum of kinked, linear and squared terms by Mehrotra's primal–dual interior point method.

use crate::core::kernels::{Basis, Cholesky, Matrix, axpy, dot, norm};

const MOST_ITERATIONS: usize = 150;
/// The relative duality gap to stop at.
const TOLERANCE: f64 = 1e-10;
/// Multipliers that are this close to balancing count as feasible.
const IMBALANCE: f64 = 1e-9;
/// The share of the way to the boundary that a step may go.
const STEP_SHARE: f64 = 0.995;

/// A function of z = ⟨row, x⟩ − target.
#[derive(Clone, Copy)]
pub enum Term {
    /// max(low·z, high·z), with low < high.
    Kink { low: f64, high: f64 },
    /// z
    Linear,
    /// z²/2
    Square,
}

pub struct Solution {
    pub x: Vec<f64>,
    /// No point has a smaller sum. Minus infinity if no feasible multipliers were found.
    pub lower_bound: f64,
}

/// The variables of one kink, or a change of them. All four stay positive.
#[derive(Clone, Copy, Default)]
struct Slacks {
    /// z = above − below
    above: f64,
    below: f64,
    /// The distances from the kink's multiplier to its two slopes.
    to_high: f64,
    to_low: f64,
}

impl Slacks {
    /// The point at which both products are `product`.
    fn central(offset: f64, width: f64, product: f64) -> Self {
        let least = product / width;
        let half = offset.abs() / 2.0;
        let smaller = least + least * least / (libm::hypot(half, least) + half);
        let above = smaller + offset.max(0.0);
        let below = smaller + (-offset).max(0.0);
        Self { above, below, to_high: product / above, to_low: product / below }
    }

    fn moved(&self, change: &Self, lengths: Lengths) -> Self {
        Self {
            above: self.above + lengths.primal * change.above,
            below: self.below + lengths.primal * change.below,
            to_high: self.to_high + lengths.dual * change.to_high,
            to_low: self.to_low + lengths.dual * change.to_low,
        }
    }

    fn products(&self) -> f64 {
        self.above * self.to_high + self.below * self.to_low
    }
}

#[derive(Clone, Copy)]
struct Lengths {
    primal: f64,
    dual: f64,
}

struct Direction {
    x: Vec<f64>,
    slacks: Vec<Slacks>,
}

/// The sum at the current point, and how near the multipliers are to proving it least.
struct Measures {
    value: f64,
    lower_bound: f64,
}

struct Search<'a> {
    rows: Matrix,
    targets: &'a [f64],
    terms: &'a [Term],
    x: Vec<f64>,
    /// The slacks of each term. Only a kink's are used.
    slacks: Vec<Slacks>,
}

/// Minimizes Σ termᵢ(⟨rowᵢ, x⟩ − targetᵢ) from `start`. `typical_term` is the size of an ordinary term there.
pub fn minimize(
    rows: &Matrix,
    targets: &[f64],
    terms: &[Term],
    start: &[f64],
    typical_term: f64,
) -> Solution {
    // In an orthogonal basis neither the columns' units nor their correlation reach the normal equations.
    let (basis, q) = Basis::of(rows, rows.columns() - 1, usize::MAX);
    let pivots = basis.pivots();
    let mut x = start.to_vec();
    basis.multiply(&mut x);
    let independent = Matrix::from_fn(q.rows(), pivots.len(), |i, k| q.row(i)[pivots[k]]);
    let search =
        Search::new(independent, targets, terms, pivots.iter().map(|&j| x[j]).collect(), typical_term);
    let found = search.finish(typical_term);
    pivots.iter().zip(found.x).for_each(|(&j, entry)| x[j] = entry);
    basis.solve(&mut x);
    Solution { x, lower_bound: found.lower_bound }
}

impl<'a> Search<'a> {
    fn new(rows: Matrix, targets: &'a [f64], terms: &'a [Term], x: Vec<f64>, typical_term: f64) -> Self {
        let mut search = Self { rows, targets, terms, x, slacks: Vec::new() };
        let arguments = search.arguments();
        // With smaller products than the mean term, a few large terms would keep every step short.
        let size = |(z, term): (&f64, &Term)| match *term {
            Term::Kink { low, high } => (low * z).max(high * z),
            _ => 0.0,
        };
        let product =
            typical_term.max(arguments.iter().zip(terms).map(size).sum::<f64>() / terms.len() as f64);
        let central = |(z, term): (f64, &Term)| match *term {
            Term::Kink { low, high } => Slacks::central(z, high - low, product),
            _ => Slacks::default(),
        };
        search.slacks = arguments.into_iter().zip(terms).map(central).collect();
        search
    }

    /// Each term's z.
    fn arguments(&self) -> Vec<f64> {
        self.rows.each_row().zip(self.targets).map(|(row, target)| dot(row, &self.x) - target).collect()
    }

    fn finish(mut self, typical_term: f64) -> Solution {
        let rounding = 1e-15 * typical_term * self.terms.len() as f64;
        let mut best = Solution { x: self.x.clone(), lower_bound: f64::NEG_INFINITY };
        let mut least = f64::INFINITY;
        for _ in 0..MOST_ITERATIONS {
            let z = self.arguments();
            let Measures { value, lower_bound } = self.measure(&z);
            if value < least {
                least = value;
                best.x.clone_from(&self.x);
            }
            best.lower_bound = best.lower_bound.max(lower_bound);
            let enough = TOLERANCE * least.abs() + rounding;
            let products: f64 = self.slacks.iter().map(Slacks::products).sum();
            // Once the products have vanished, whatever gap is left is rounding error.
            if least - best.lower_bound <= enough || products < 1e-3 * enough || !value.is_finite() {
                break;
            }
            self.step(&z, products);
        }
        best
    }

    fn multiplier(&self, i: usize, z: f64) -> f64 {
        let Slacks { to_high, to_low, .. } = self.slacks[i];
        match self.terms[i] {
            Term::Kink { low, .. } if to_low < to_high => low + to_low,
            Term::Kink { high, .. } => high - to_high,
            Term::Linear => 1.0,
            Term::Square => z,
        }
    }

    /// Multipliers s with Σ sᵢ·rowᵢ = 0 make x a minimizer of the Lagrangian, which lies below the sum.
    fn measure(&self, z: &[f64]) -> Measures {
        let mut value = 0.0;
        let mut gap = 0.0;
        let mut total_multiplier = 0.0;
        let mut imbalance = vec![0.0; self.x.len()];
        for (i, &z) in z.iter().enumerate() {
            let multiplier = self.multiplier(i, z);
            axpy(multiplier, self.rows.row(i), &mut imbalance);
            total_multiplier += multiplier.abs();
            value += match self.terms[i] {
                Term::Kink { low, high } => {
                    let slope = if z > 0.0 { high } else { low };
                    gap += (slope - multiplier) * z;
                    slope * z
                }
                Term::Linear => z,
                Term::Square => z * z / 2.0,
            };
        }
        let imbalance = norm(&imbalance);
        let is_feasible = imbalance <= IMBALANCE * total_multiplier.max(1.0);
        let lower_bound =
            if is_feasible { value - gap - imbalance * norm(&self.x) } else { f64::NEG_INFINITY };
        Measures { value, lower_bound }
    }

    /// A step toward zero products predicts how far they can fall, and a second corrects it.
    fn step(&mut self, z: &[f64], products: f64) {
        let weight = |(term, slacks): (&Term, &Slacks)| match term {
            Term::Kink { .. } => 1.0 / (slacks.above / slacks.to_high + slacks.below / slacks.to_low),
            Term::Linear => 0.0,
            Term::Square => 1.0,
        };
        let weights: Vec<f64> = self.terms.iter().zip(&self.slacks).map(weight).collect();
        let factor = Cholesky::of_weighted_rows(&self.rows, &weights);

        let predictor = self.direction(z, &weights, &factor, &|_| [0.0; 2]);
        let lengths = self.lengths(&predictor);
        let moves = self.slacks.iter().zip(&predictor.slacks);
        let share =
            moves.map(|(slacks, change)| slacks.moved(change, lengths).products()).sum::<f64>() / products;
        let goal = (share * share * share).min(1.0) * products / (2 * self.terms.len()) as f64;
        // After a short prediction its second-order terms would overshoot.
        let trust = lengths.primal.min(lengths.dual);
        let corrector = self.direction(z, &weights, &factor, &|i| {
            let change = &predictor.slacks[i];
            [goal - trust * change.above * change.to_high, goal - trust * change.below * change.to_low]
        });

        let lengths = self.lengths(&corrector);
        axpy(lengths.primal, &corrector.x, &mut self.x);
        for (slacks, change) in self.slacks.iter_mut().zip(&corrector.slacks) {
            *slacks = slacks.moved(change, lengths);
        }
    }

    /// Newton's direction toward balanced multipliers, and toward the `goals` of each kink's two products.
    fn direction(
        &self,
        z: &[f64],
        weights: &[f64],
        factor: &Cholesky,
        goals: &dyn Fn(usize) -> [f64; 2],
    ) -> Direction {
        let mut x = vec![0.0; self.x.len()];
        let mut slacks = vec![Slacks::default(); z.len()];
        // First the changes that would hold if x stayed.
        for (i, change) in slacks.iter_mut().enumerate() {
            if let Term::Kink { .. } = self.terms[i] {
                let now = &self.slacks[i];
                let [upper_goal, lower_goal] = goals(i);
                let above = upper_goal / now.to_high;
                let below = lower_goal / now.to_low;
                change.above = above - now.above;
                change.below = below - now.below;
                change.to_low = weights[i] * (z[i] - above + below);
            }
            axpy(-self.multiplier(i, z[i]) - change.to_low, self.rows.row(i), &mut x);
        }
        factor.solve(&mut x);
        for (i, change) in slacks.iter_mut().enumerate() {
            if let Term::Kink { .. } = self.terms[i] {
                let now = &self.slacks[i];
                change.to_low += weights[i] * dot(self.rows.row(i), &x);
                change.to_high = -change.to_low;
                change.above -= now.above * change.to_high / now.to_high;
                change.below -= now.below * change.to_low / now.to_low;
            }
        }
        Direction { x, slacks }
    }

    fn lengths(&self, direction: &Direction) -> Lengths {
        let shorten = |length: &mut f64, now: f64, change: f64| {
            if STEP_SHARE * now + *length * change < 0.0 {
                *length = -STEP_SHARE * now / change;
            }
        };
        let mut lengths = Lengths { primal: 1.0, dual: 1.0 };
        for (now, change) in self.slacks.iter().zip(&direction.slacks) {
            shorten(&mut lengths.primal, now.above, change.above);
            shorten(&mut lengths.primal, now.below, change.below);
            shorten(&mut lengths.dual, now.to_high, change.to_high);
            shorten(&mut lengths.dual, now.to_low, change.to_low);
        }
        // A square's multiplier moves with x.
        if self.terms.iter().any(|term| matches!(term, Term::Square)) {
            let shorter = lengths.primal.min(lengths.dual);
            return Lengths { primal: shorter, dual: shorter };
        }
        lengths
    }
}
