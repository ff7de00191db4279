//! Says which runs lie on top of each other, so that a hidden curve is not taken for a missing one.

use crate::core::text::listed;
use crate::page::plots::Series;

/// A sentence for each group of `curves` that agree to nine digits, or to within `floor`, at every point.
pub fn describe(curves: &[Series], floor: f64) -> Vec<String> {
    let near = |a: f64, b: f64| a == b || (a - b).abs() <= 1e-9 * a.abs().min(b.abs()) + floor;
    let agree = |first: &Series, second: &Series| {
        let pairs = || first.points.iter().zip(&second.points);
        // All runs start alike, and all that overflow end alike.
        pairs().filter(|(a, _)| a[1].is_finite()).count() > 1
            && first.points.len() == second.points.len()
            && pairs().all(|(a, b)| near(a[1], b[1]))
    };
    let mut sentences = Vec::new();
    for (index, curve) in curves.iter().enumerate() {
        let group: Vec<&str> =
            curves[index..].iter().filter(|other| agree(curve, other)).map(|other| &*other.name).collect();
        if group.len() > 1 && !curves[..index].iter().any(|earlier| agree(earlier, curve)) {
            sentences.push(format!("The curves of {} coincide.", listed(&group)));
        }
    }
    sentences
}
