//! The Moreau envelope of a function of the plane, from its values on a square grid.
//!
//! The parabola is a sum over the two coordinates, so rows and then columns are treated alone.

/// `values` has `side` rows of `side` nodes, `spacing` apart, and is infinite outside the domain. The minimum is
/// taken over the grid's square, with the function linear between neighbouring nodes.
pub fn grid_envelope(values: &[f64], side: usize, spacing: f64, lambda: f64) -> Vec<f64> {
    // In units of one spacing the parabola is stiffness·distance².
    let stiffness = spacing * spacing / (2.0 * lambda);
    let transposing_pass = |values: &[f64]| {
        let mut result = vec![0.0; values.len()];
        let mut hull = Vec::new();
        for (row, line) in values.chunks(side).enumerate() {
            lower_hull(line, stiffness, &mut hull);
            let mut piece = 0;
            for place in 0..side {
                while hull.get(piece + 1).is_some_and(|next: &Piece| next.from < place as f64) {
                    piece += 1;
                }
                result[place * side + row] = hull
                    .get(piece)
                    .map_or(f64::INFINITY, |piece| refined(line, stiffness, piece.node, place));
            }
        }
        result
    };
    transposing_pass(&transposing_pass(values))
}

/// The parabola that stands on `node` is the lowest from the place `from` on.
struct Piece {
    node: usize,
    from: f64,
}

/// After Felzenszwalb and Huttenlocher's distance transform.
fn lower_hull(line: &[f64], stiffness: f64, hull: &mut Vec<Piece>) {
    hull.clear();
    for (node, value) in line.iter().enumerate().filter(|(_, value)| value.is_finite()) {
        let mut from = f64::NEG_INFINITY;
        while let Some(last) = hull.last() {
            let (here, there) = (node as f64, last.node as f64);
            from = (value - line[last.node]) / (2.0 * stiffness * (here - there)) + (here + there) / 2.0;
            if from > last.from || hull.len() == 1 {
                break;
            }
            hull.pop();
        }
        hull.push(Piece { node, from });
    }
}

/// The least value over the two segments beside the best node. The nodes alone would leave ripples.
fn refined(line: &[f64], stiffness: f64, node: usize, place: usize) -> f64 {
    let offset = place as f64 - node as f64;
    let mut least = line[node] + stiffness * offset * offset;
    for (neighbour, ahead) in [(node + 1, offset), (node.wrapping_sub(1), -offset)] {
        if let Some(slope) =
            line.get(neighbour).filter(|value| value.is_finite()).map(|value| value - line[node])
        {
            let along = (ahead - slope / (2.0 * stiffness)).clamp(0.0, 1.0);
            least = least.min(line[node] + slope * along + stiffness * (ahead - along) * (ahead - along));
        }
    }
    least
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_envelope_of_the_l1_norm_is_hubers_function_and_of_a_point_a_parabola() {
        let node = |k: usize| [k % 41, k / 41].map(|index| index as f64 / 10.0 - 2.0);
        let l1: Vec<f64> = (0..41 * 41).map(|k| node(k)[0].abs() + 2.0 * node(k)[1].abs()).collect();
        let point: Vec<f64> = (0..41 * 41).map(|k| if k == 30 { 0.0 } else { f64::INFINITY }).collect();
        for lambda in [0.013, 0.3, 0.77] {
            let huber = |x: f64, weight: f64| match x.abs() < lambda * weight {
                true => x * x / (2.0 * lambda),
                false => weight * x.abs() - lambda * weight * weight / 2.0,
            };
            let (of_l1, of_point) =
                (grid_envelope(&l1, 41, 0.1, lambda), grid_envelope(&point, 41, 0.1, lambda));
            for k in 0..41 * 41 {
                let [x, y] = node(k);
                assert!((of_l1[k] - huber(x, 1.0) - huber(y, 2.0)).abs() < 1e-12);
                assert!(
                    (of_point[k] - ((x - 1.0) * (x - 1.0) + (y + 2.0) * (y + 2.0)) / (2.0 * lambda)).abs()
                        < 1e-9
                );
            }
        }
    }
}
