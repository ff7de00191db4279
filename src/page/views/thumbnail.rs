//! A small picture of a formula: its graph, or its contours.

use crate::core::kernels::linear_space;
use crate::core::steps::Regularizer;
use crate::inputs::formula::Formula;
use crate::page::plots::contours::Lattice;
use crate::page::plots::{Axis, Figure, Ink, Mark, Pen, Point, extent};
use crate::problems::Objective;

/// For functions whose minima lie within a few units of the origin, as the gallery's do.
pub fn thumbnail(text: &str) -> Figure {
    let Ok(formula) = Formula::parse(text) else { return Figure::default() };
    let objective = Objective::new(&formula, Regularizer::None);
    let square = |half_width: f64| Axis::linear("", -half_width, half_width);
    if formula.dimension() == 1 {
        let graph: Vec<Point> =
            linear_space(-1.7, 1.7, 69).into_iter().map(|x| [x, objective.height([x, 0.0])]).collect();
        let (low, high) = extent(graph.iter().map(|point| point[1]));
        let y = Axis::linear("", low - 0.15 * (high - low), high);
        let backdrop = vec![
            Mark::rectangle(Ink::Depth(0), 1.0, [-2.0, y.low], [2.0, y.high]),
            Mark::Line(Pen::new(Ink::Muted, 2.0), graph),
        ];
        return Figure { backdrop: backdrop.into(), ..Figure::new("", "", square(1.7), y) };
    }
    // The window holds the lowest twentieth of a wide square.
    let mut nodes: Vec<(f64, Point)> = Lattice::square([0.0; 2], 6.0, 16)
        .nodes()
        .into_iter()
        .map(|node| (objective.height(node), node))
        .collect();
    nodes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let lowest = nodes[..nodes.len() / 20].iter().map(|(_, [x, y])| x.abs().max(y.abs()));
    let half_width = (1.2 * lowest.fold(0.0, f64::max)).min(5.0);
    let lattice = Lattice::square([0.0; 2], half_width, 30);
    let values: Vec<f64> = lattice.nodes().into_iter().map(|node| objective.height(node)).collect();
    Figure {
        backdrop: lattice.contours(&values, false).into(),
        ..Figure::new("", "", square(half_width), square(half_width))
    }
}
