//! The exact proximal step for |quadratic − b|, shared by the bilinear and low-rank problems.

/// The part of the point in one eigenspace of the quadratic.
#[derive(Clone, Copy)]
pub struct Component {
    /// The eigenvalue's size. Must be positive.
    pub curvature: f64,
    /// The point's length in the eigenspace.
    pub length: f64,
}

/// The global minimizer (P, Q) ≥ 0 of |λ₊P² − λ₋Q² − b| + ((P − P₀)² + (Q − Q₀)²)/(2α).
///
/// A length can grow from zero. The caller may then take any direction in that eigenspace.
pub fn prox(plus: Component, minus: Component, b: f64, alpha: f64) -> (f64, f64) {
    let energy = |part: Component| part.curvature * part.length * part.length;
    if energy(plus) - energy(minus) >= b {
        lower(plus, minus, b, alpha)
    } else {
        let (minus, plus) = lower(minus, plus, -b, alpha);
        (plus, minus)
    }
}

/// The case where the quadratic starts above b. With a multiplier t in [0, 2α], P = P₀/(1 + tλ₊) shrinks and
/// Q = Q₀/(1 − tλ₋) grows. The minimizer has the t that reaches b, or the largest t short of Q's pole.
fn lower(plus: Component, minus: Component, b: f64, alpha: f64) -> (f64, f64) {
    let (up, down) = (plus.curvature, minus.curvature);
    let (high, low) = (up * plus.length * plus.length, down * minus.length * minus.length);
    let reaches_pole = 2.0 * alpha * down >= 1.0;
    let limit = if reaches_pole { 1.0 / down } else { 2.0 * alpha };
    let (v, u) = (1.0 + limit * up, if reaches_pole { 0.0 } else { 1.0 - limit * down });
    let surplus = high - b * v * v;
    let falls_short = surplus >= 0.0 && surplus * u * u >= low * v * v;
    if falls_short && !reaches_pole {
        return (plus.length / v, minus.length / u);
    }
    let t = if falls_short { limit } else { multiplier(high, low, up, down, b, limit) };
    let (shrunk, u) = (plus.length / (1.0 + t * up), 1.0 - t * down);
    // Near the pole Q₀/u is 0/0 in the making, and landing on b fixes Q instead.
    let grown = if u > 1e-4 { minus.length / u } else { ((up * shrunk * shrunk - b).max(0.0) / down).sqrt() };
    (shrunk, grown)
}

/// The t in [0, limit] with high/(1 + t·up)² − low/(1 − t·down)² = b.
///
/// Newton's method runs on the reciprocal square roots of the two sides, which are nearly linear in t.
fn multiplier(high: f64, low: f64, up: f64, down: f64, b: f64, limit: f64) -> f64 {
    let (above, below) = if b > 0.0 { (b, 0.0) } else { (0.0, -b) };
    let (mut left, mut right, mut t) = (0.0, limit, 0.0);
    let tolerance = 1e-9 / (up + down);
    for _ in 0..100 {
        let (v, u) = (1.0 + t * up, 1.0 - t * down);
        let (first, second) = (1.0 / (high + below * v * v).sqrt(), 1.0 / (low + above * u * u).sqrt());
        let excess = v * first - u * second;
        let slope = up * high * first * first * first + down * low * second * second * second;
        let newton = t - excess / slope;
        // The error left is about the square of the last move, measured against the distance to the pole.
        if (newton - t).abs() <= tolerance * u {
            return newton.clamp(0.0, limit);
        }
        if excess < 0.0 {
            left = t
        } else {
            right = t
        }
        t = if newton > left && newton < right { newton } else { (left + right) / 2.0 };
        if right - left <= 2e-16 * right {
            break;
        }
    }
    t
}

/// Replaces a vector of this length with the move that gives it the new one. Zero grows along the first axis.
pub fn move_to_length(vector: &mut [f64], length: f64, new_length: f64) {
    // Below this the squares that gave the length have lost digits.
    if length > 1e-150 {
        crate::kernels::scale((new_length - length) / length, vector);
    } else {
        vector.fill(0.0);
        vector[0] = new_length - length;
    }
}
