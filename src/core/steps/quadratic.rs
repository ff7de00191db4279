//! The exact proximal step for |quadratic − b|, shared by the bilinear and low-rank problems.
//!
//! Say the quadratic starts above b; otherwise its two parts trade places. With a multiplier t in [0, 2α],
//! P = P₀/(1 + tλ₊) shrinks and Q = Q₀/(1 − tλ₋) grows. The minimizer has the t that reaches b, or else the
//! largest t short of Q's pole. It is written without branches so that a study can solve many at once.

use crate::core::kernels::Pair;

/// The part of the point in one eigenspace of the quadratic.
#[derive(Clone, Copy)]
pub struct Component<T = f64> {
    /// The eigenvalue's size. Must be positive.
    pub curvature: T,
    /// The point's length in the eigenspace.
    pub length: T,
}

/// The global minimizer (P, Q) ≥ 0 of |λ₊P² − λ₋Q² − b| + ((P − P₀)² + (Q − Q₀)²)/(2α).
///
/// A length can grow from zero. The caller may then take any direction in that eigenspace.
pub fn prox(plus: Component, minus: Component, b: f64, alpha: f64) -> (f64, f64) {
    let both = |part: Component| Component {
        curvature: Pair::splat(part.curvature),
        length: Pair::splat(part.length),
    };
    let mut search = [Search::new(both(plus), both(minus), Pair::splat(b), Pair::splat(alpha))];
    Search::finish(&mut search);
    let [plus, minus] = search[0].lengths();
    (plus.first(), minus.first())
}

/// Two of those problems on their way to a solution. Neither's result depends on the other.
#[derive(Clone, Copy)]
pub struct Search {
    /// Negative where the parts have traded places.
    order: Pair,
    shrinking: Component<Pair>,
    growing: Component<Pair>,
    /// λ₊P₀² and λ₋Q₀².
    energies: [Pair; 2],
    b: Pair,
    t: Pair,
    /// Around t. It has no width once t is found.
    bracket: [Pair; 2],
    /// Q is found from the kink when 1 − tλ₋ is below this, since Q₀/(1 − tλ₋) is 0/0 in the making.
    near_pole: Pair,
}

impl Search {
    #[inline(always)]
    pub fn new(plus: Component<Pair>, minus: Component<Pair>, b: Pair, alpha: Pair) -> Self {
        let (zero, one) = (Pair::zero(), Pair::splat(1.0));
        let energies =
            (plus.curvature * plus.length * plus.length, minus.curvature * minus.length * minus.length);
        let order = energies.0 - energies.1 - b;
        let (up, down) = order.swap_if_negative(plus.curvature, minus.curvature);
        let (lengths, (high, low)) = (
            order.swap_if_negative(plus.length, minus.length),
            order.swap_if_negative(energies.0, energies.1),
        );
        let (b, reach) = (b.signed_like(order), (alpha + alpha) * down);
        let limit = reach.if_less(one, alpha + alpha, one / down);
        let (v, u) = (one + limit * up, (one - reach).at_least(zero));
        let surplus = high - b * v * v;
        // Negative where b is reached before the limit.
        let shortfall = surplus.at_most(surplus * u * u - low * v * v);
        let (t, near) = (shortfall.if_less(zero, zero, limit), Pair::splat(1e-4));
        Self {
            order,
            shrinking: Component { curvature: up, length: lengths.0 },
            growing: Component { curvature: down, length: lengths.1 },
            energies: [high, low],
            b,
            t,
            bracket: [t, limit],
            near_pole: shortfall.if_less(zero, near, reach.if_less(one, zero, near)),
        }
    }

    /// The searches take turns, so that one's divisions run while another's are awaited.
    #[inline(always)]
    pub fn finish(searches: &mut [Self]) {
        for _ in 0..100 {
            let mut widths = Pair::zero();
            for search in searches.iter_mut() {
                search.refine();
                widths = widths + (search.bracket[1] - search.bracket[0]);
            }
            if widths.values() == [0.0; 2] {
                break;
            }
        }
    }

    /// One safeguarded Newton step on λ₊P² − λ₋Q² = b. With b moved to the side where it is positive, the
    /// reciprocal square roots of the two sides are nearly linear in t.
    #[inline(always)]
    fn refine(&mut self) {
        let (zero, one, t) = (Pair::zero(), Pair::splat(1.0), self.t);
        let ([high, low], [left, right]) = (self.energies, self.bracket);
        let (up, down) = (self.shrinking.curvature, self.growing.curvature);
        let (v, u) = (one + t * up, one - t * down);
        let squares = (high + (zero - self.b).at_least(zero) * v * v, low + self.b.at_least(zero) * u * u);
        let (first, second) = (squares.0.sqrt(), squares.1.sqrt());
        let excess = v * second - u * first;
        let slope = up * high * squares.1 * second + down * low * squares.0 * first;
        let step = excess * squares.0 * squares.1 / slope;
        let (low_end, high_end) = (excess.if_less(zero, t, left), excess.if_less(zero, right, t));
        let (newton, middle) = (t - step, (low_end + high_end) * Pair::splat(0.5));
        let next = low_end.if_less(newton, newton.if_less(high_end, newton, middle), middle);
        // The error left is about the square of the step, measured against the distance to the pole.
        let (size, small) = (step.abs() * (up + down), Pair::splat(1e-8) * u);
        let found = newton.at_least(left).at_most(right);
        let is_narrow =
            |then, otherwise| (high_end - low_end).if_less(Pair::splat(4e-16) * high_end, then, otherwise);
        let choose = |going_on| left.if_less(right, size.if_less(small, found, is_narrow(next, going_on)), t);
        (self.t, self.bracket) = (choose(next), [choose(low_end), choose(high_end)]);
    }

    /// P and Q.
    #[inline(always)]
    pub fn lengths(&self) -> [Pair; 2] {
        let (one, Self { shrinking, growing, t, .. }) = (Pair::splat(1.0), *self);
        let (shrunk, u) = (shrinking.length / (one + t * shrinking.curvature), one - t * growing.curvature);
        let mut grown = growing.length / u;
        if (u - self.near_pole).values().iter().any(|margin| *margin <= 0.0) {
            let on_kink = ((shrinking.curvature * shrunk * shrunk - self.b).at_least(Pair::zero())
                / growing.curvature)
                .sqrt();
            grown = self.near_pole.if_less(u, grown, on_kink);
        }
        self.order.swap_if_negative(shrunk, grown).into()
    }
}

/// Replaces a vector of this length with the move that gives it the new one. Zero grows along the first axis.
pub fn move_to_length(vector: &mut [f64], length: f64, new_length: f64) {
    // Below this the squares that gave the length have lost digits.
    if length > 1e-150 {
        crate::core::kernels::scale((new_length - length) / length, vector);
    } else {
        vector.fill(0.0);
        vector[0] = new_length - length;
    }
}
