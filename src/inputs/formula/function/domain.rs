//! The box that a function's conditions describe, if they describe one.

use crate::core::kernels::Relation;
use crate::inputs::formula::{Node, Op};

/// No bound of the setting `regularizer` is farther out.
const FARTHEST: f64 = 1e9;

/// The interval that every variable is held to. The box of the solver has the same bounds on all of them.
pub fn common_interval(conditions: &[Node], dimension: usize) -> Option<[f64; 2]> {
    let mut intervals = [[f64::NEG_INFINITY, f64::INFINITY]; 2];
    conditions.iter().try_for_each(|condition| narrow(condition, &mut intervals))?;
    let is_settable = intervals[0].iter().all(|end| end.is_infinite() || end.abs() <= FARTHEST);
    (is_settable && intervals[0] == intervals[dimension - 1]).then_some(intervals[0])
}

/// The bounds of the box for an interval. An end at which the function is undefined moves in a little.
pub fn box_of([lower, upper]: [f64; 2], function: &Node) -> [f64; 2] {
    let end = |end: f64, inward: f64| match function.at([end; 2]).value.is_nan() && end.is_finite() {
        true => end + inward * 1e-9 * end.abs().max(1.0).min(upper - lower),
        false => end.clamp(-FARTHEST, FARTHEST),
    };
    [end(lower, 1.0), end(upper, -1.0)]
}

/// Applies a condition to each variable's interval, unless it is no bound on one variable.
fn narrow(condition: &Node, intervals: &mut [[f64; 2]; 2]) -> Option<()> {
    let (lesser, greater) = match (condition.op, &condition.args[..]) {
        (Op::And, parts) => return parts.iter().try_for_each(|part| narrow(part, intervals)),
        (Op::Compare(Relation::Less | Relation::AtMost), [a, b]) => (a, b),
        (Op::Compare(Relation::Greater | Relation::AtLeast), [a, b]) => (b, a),
        _ => return None,
    };
    let sides = match (lesser.op, &lesser.args[..]) {
        (Op::Norm, [inside]) => vec![inside.clone(), inside.clone().times(-1.0)],
        _ => vec![lesser.clone()],
    };
    for side in sides {
        let excess = Some(side.minus(greater.clone())).filter(Node::is_affine)?.at([0.0; 2]);
        let (axis, slope) = match excess.slope {
            [0.0, 0.0] => return None,
            [slope, 0.0] => (0, slope),
            [0.0, slope] => (1, slope),
            _ => return None,
        };
        // Adding zero turns −0 into 0.
        let bound = Some(-excess.value / slope + 0.0).filter(|bound| !bound.is_nan())?;
        let [lower, upper] = intervals[axis];
        intervals[axis] = if slope > 0.0 { [lower, upper.min(bound)] } else { [lower.max(bound), upper] };
    }
    Some(())
}
